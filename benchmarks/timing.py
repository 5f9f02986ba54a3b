"""Timing that survives a noisy machine."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

Lines = Iterator[str]

# A child starts with its parent's peak memory, so a small process stands between.
_MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], capture_output=True, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def race(rounds: int, *contestants: Callable[[], object]) -> list[float]:
    """Each one's best time. They take turns, so that a slow spell meets them all."""
    best = [float("inf")] * len(contestants)
    for _ in range(rounds):
        for place, contestant in enumerate(contestants):
            start = time.perf_counter()
            contestant()
            best[place] = min(best[place], time.perf_counter() - start)
    return best


def python(*arguments: str, env: Mapping[str, str] | None = None) -> Cost:
    """Run a Python process, which may keep its bytecode, and measure it."""
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", **(env or {})}
    command = [sys.executable, "-c", _MEASURE, sys.executable, *arguments]
    seconds, peak = map(float, subprocess.check_output(command, env=environment).split())
    return Cost(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))
