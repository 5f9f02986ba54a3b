"""The calculator and its web page, counted in single-roof simulations."""

import json
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from urllib.request import ProxyHandler, build_opener

import star
from benchmarks.timing import Lines, race

_CLIENTS = 20


@contextmanager
def served() -> Iterator[str]:
    """The address of a `star serve` on a free port."""
    command = [sys.executable, "-m", "star", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            yield re.findall(r"http://\S+/", server.stdout.readline())[0]
        finally:
            server.terminate()


def compare() -> Lines:
    roof, weather = star.Roof.low_slope(), star.weather.load("phoenix")
    one, whole = race(30, lambda: star.simulate(roof, weather), lambda: star.compare(roof, weather))
    yield f"star.compare: {whole * 1e3:.0f} ms, or {whole / one:.1f} single-roof simulations"


def web() -> Lines:
    roof, weather = star.Roof.low_slope(), star.weather.load("phoenix")
    with served() as address:

        def ask(reflectance: float) -> float:
            url = f"{address}api/compare?city=phoenix&reflectance={reflectance}"
            with build_opener(ProxyHandler({})).open(url) as reply:
                return float(json.load(reply)["net_savings_per_m2"])

        one, whole = race(30, lambda: star.simulate(roof, weather), lambda: ask(0.7))
        yield f"A whole answer over HTTP: {whole * 1e3:.0f} ms, or {whole / one:.1f} single-roof simulations"
        reflectances, start = [0.3 + client / 40 for client in range(_CLIENTS)], time.perf_counter()
        with ThreadPoolExecutor(_CLIENTS) as clients:
            answers = list(clients.map(ask, reflectances))
        seconds = time.perf_counter() - start
    expected = (
        star.compare(roof.replace(reflectance=value), weather).net_savings_per_m2 for value in reflectances
    )
    right = sum(abs(answer - value) < 1e-9 for answer, value in zip(answers, expected, strict=True))
    yield f"{_CLIENTS} clients at once: {right} right answers in {seconds:.1f} s"
