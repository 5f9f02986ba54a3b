"""The elementary functions that formulas may call. The kernel swaps in versions that vectorise."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])
Cubic = tuple[float, float, float, float]  # coefficients, the constant first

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


def inverse_cube_root(x: float) -> float:
    return float(x ** (-1 / 3))


@formula
def power(base: float, exponent: float) -> float:
    """base ** exponent, for a base that is not negative."""
    return exp(exponent * log(base + TINY))


@formula
def larger(x: float, y: float) -> float:
    """One instruction, where `max` also tests for NaN."""
    return x if x > y else y


@formula
def clamp(x: float, low: float, high: float) -> float:
    above = larger(x, low)
    return above if above < high else high


@formula
def cubic(c: Cubic, x: float) -> float:
    return c[0] + x * (c[1] + x * (c[2] + x * c[3]))


def cubic_through(function: Callable[[float], float], low: float, high: float) -> Cubic:
    """The cubic that meets a smooth function at the four Chebyshev points of a range."""
    points = 0.5 * (low + high) + 0.5 * (high - low) * np.cos(np.pi * np.arange(0.5, 4) / 4)
    a, b, c, d = np.linalg.solve(np.vander(points, increasing=True), list(map(function, points))).tolist()
    return a, b, c, d
