"""Reading weather, against pvlib; and long files."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib

import star
from benchmarks.timing import Lines, python, race
from validation import energyplus


def reading() -> Lines:
    samples = Path(pvlib.__file__).parent / "data"
    with tempfile.TemporaryDirectory() as folder:
        epw = Path(folder) / "phoenix.epw"
        epw.write_text(energyplus.epw_text(star.weather.load("phoenix")))
        for name, path, peer in (
            ("TMY2", samples / "12839.tm2", pvlib.iotools.read_tmy2),
            ("TMY3", samples / "723170TYA.CSV", pvlib.iotools.read_tmy3),
            ("EPW", epw, pvlib.iotools.read_epw),
        ):
            ours, theirs = race(9, partial(star.weather.read, path), partial(peer, path))
            yield f"{name}: {ours * 1e3:.0f} ms; pvlib {theirs * 1e3:.0f} ms; ratio {theirs / ours:.1f}"


def long_files() -> Lines:
    year = star.weather.load("phoenix").to_frame()[
        ["temp_air", "temp_dew", "wind_speed", "ghi", "total_sky_cover"]
    ]
    costs = {}
    with tempfile.TemporaryDirectory() as folder:
        for years in (1, 5, 10):
            time = pd.date_range("2001-01-01 00:15", f"{2001 + years}-01-01", freq="15min", name="time")
            pd.DataFrame(
                np.resize(year.to_numpy().repeat(4, axis=0), (len(time), 5)), time, year.columns
            ).to_csv(path := f"{folder}/{years}.csv")
            costs[years] = min(python("-m", "star.run", "--weather", path) for _ in range(3))
    for years, cost in costs.items():
        yield f"{years} years of 15-minute data: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB"
