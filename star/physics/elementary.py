"""The elementary functions that formulas may call. The kernel swaps in versions that vectorise."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

FORMULAS: list[Callable[..., Any]] = []
TINY = 1e-30  # keeps a logarithm's argument positive


def formula(function: Function) -> Function:
    """Mark a function as callable from the compiled kernel, without importing numba."""
    FORMULAS.append(function)
    return function


def exp(x: float) -> float:
    return math.exp(x)


def log(x: float) -> float:
    return math.log(x)


@formula
def power(base: float, exponent: float) -> float:
    """base ** exponent, for a base that is not negative."""
    return exp(exponent * log(base + TINY))


@formula
def clamp(x: float, low: float, high: float) -> float:
    above = x if x > low else low
    return above if above < high else high
