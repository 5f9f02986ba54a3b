"""Whole processes: start-up, the first compile and the national study."""

import tempfile
from pathlib import Path

from benchmarks.timing import Lines, python
from validation import data

_TRIVIAL = "import numba\n@numba.njit(cache=True)\ndef one(x):\n    return x + 1\none(1.0)\n"
_RUN = ("-m", "star.run", "--city", "phoenix")


def startup() -> Lines:
    with tempfile.TemporaryDirectory() as folder:
        trivial, cache = Path(folder) / "trivial.py", {"NUMBA_CACHE_DIR": folder}
        trivial.write_text(_TRIVIAL)
        yield f"First run, compiling: {python(*_RUN, env=cache).seconds:.1f} s"
        turns = [
            [python(*command, env=cache).seconds for command in ([str(trivial)], _RUN)] for _ in range(20)
        ]
        theirs, ours = map(min, zip(*turns, strict=True))
        yield f"Warm command: {ours:.2f} s; trivial numba process {theirs:.2f} s; ratio {ours / theirs:.2f}"
        yield f"Its peak memory: {python(*_RUN, env=cache).megabytes:.0f} MB"


def _study(reflectances: str) -> Lines:
    if reason := data.lacking("tmy2"):
        yield f"Not run: it {reason}."
        return
    import pyarrow.parquet

    python(*_RUN)
    grid = ("--r-value", "5:30:5", "--reflectance", reflectances, "--emittance", "0.05,0.25,0.5,0.75,0.9")
    with tempfile.TemporaryDirectory() as folder:
        out, stations = f"{folder}/loads.parquet", str(data.path("AZ-Phoenix.tm2").parent)
        cost = python("-m", "star", "batch", "--weather", stations, *grid, "--out", out)
        rows = pyarrow.parquet.read_metadata(out).num_rows
    yield f"{rows:,} roof-years: {cost.seconds:.0f} s, peak memory {cost.megabytes:.0f} MB"


def national() -> Lines:
    return _study("0.05:0.85:0.1")


def national_x10() -> Lines:
    return _study("0.01:0.9:0.01")
