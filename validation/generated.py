"""A logger's file that STAR generates, with seeded noise. It is not a measurement.

example: python -m validation.generated log.csv
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

import star
from validation.models import bundled
from validation.models.measured import LANE

SENSORS = (
    star.Sensor("generated_membrane_c", "surface"),
    star.Sensor("generated_deck_c", "deck"),
    star.Sensor("generated_flux_w_m2", 0.0136, "flux"),
)
_NOISE = (0.3, 0.05, 0.5)
_WEATHER = ["temp_air", "temp_dew", "wind_speed", "pressure", "ghi", "total_sky_cover"]


def true_roof() -> star.Roof:
    lane = star.Roof.from_file(LANE)
    layers = list(lane.layers)
    assert isinstance(layers[2], star.Layer)
    layers[2] = replace(layers[2], conductivity=0.06)
    return lane.replace(layers=layers, reflectance=0.62, emittance=0.85)


def write_log(path: Path, seed: int = 0, settings: star.Settings | None = None) -> Path:
    """Three weeks of Knoxville's typical late summer, every 15 minutes."""
    weather = bundled("knoxville").to_frame()["2001-08-14":"2001-09-03"][_WEATHER]
    table = (
        weather.resample("15min").interpolate().round(2).assign(**{sensor.column: 0.0 for sensor in SENSORS})
    )
    table.to_csv(path)
    series = star.replay(true_roof(), star.read_log(path, SENSORS), settings).series.filter(like="_modelled_")
    noise = np.random.default_rng(seed).normal(0, _NOISE, series.shape)
    table[[sensor.column for sensor in SENSORS]] = pd.DataFrame(series + noise).round(3).to_numpy()
    table.to_csv(path)
    return path


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m validation.generated", description=__doc__)
    parser.add_argument("path", type=Path, help="the CSV file to write")
    write_log(parser.parse_args().path)
