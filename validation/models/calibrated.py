"""Cases in which something was fitted or chosen to suit the data."""

import functools
import math
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import star
from star.studies.aging.regression import Interval, retained
from star.studies.replay.fitting import Fit
from star.units import INCH, MPH, fahrenheit
from validation import data, generated
from validation.models import Row, Values, one_air_space
from validation.models.measured import LANE

_UNSHADED = (21, 11)
_ESRA_WEATHER = Path(__file__).parents[1] / "cases" / "esra_weather.csv"


@functools.cache
def _ottawa_fit() -> Fit:
    sensors = [star.Sensor("conv_roof_C", "surface"), star.Sensor("conv_room_C", "room")]
    log = star.read_log(
        data.path("ottawa_roof_2016.csv"), sensors, latitude=45.38, longitude=-75.70, time_zone=-5
    )
    layers = (
        star.Layer.of("concrete", 0.02),
        star.Layer(0.1, 0.1 / 3.52, 32, 920),
        star.Layer.of("concrete", 0.3),
    )
    free = ["reflectance", "sky_view", "thickness:1"]
    return star.fit(star.Roof(layers, reflectance=0.5), log, free, fit_period="2016-06", hours=_UNSHADED)


def ottawa_roof(row: Row) -> Values:
    fit = _ottawa_fit()
    score = star.replay(fit.roof, fit.training.log, period=row.month, hours=_UNSHADED).scores["conv_roof_C"]
    return {"model": score.overall.rmse or math.nan, "air": score.air_rmse or math.nan}


@functools.cache
def _generated_fit() -> Fit:
    with tempfile.TemporaryDirectory() as folder:
        log = star.read_log(generated.write_log(Path(folder) / "generated.csv"), generated.SENSORS[::2])
    return star.fit(star.Roof.from_file(LANE), log, ["reflectance", "emittance", "conductivity:3"])


def generated_fit(row: Row) -> Values:
    estimate = _generated_fit().estimates[row.parameter]
    return {"value": estimate.value, "half_interval": (estimate.high - estimate.low) / 2}


def first_year_loss(row: Row) -> Values:
    year = pd.read_csv(_ESRA_WEATHER).query("exposure_days <= 365")
    columns = year[["exposure_days", "rh_pct", "solar_w_m2", "rain_days", "daily_range_k"]]
    measured = np.array([star.Soiling.measured(code).reflectances for code in row.group.split()])
    return {
        "loss": 1 - retained(row.group, map(Interval._make, columns.to_numpy()))[-1],
        "expected_loss": 1 - (measured[:, 1] / measured[:, 0]).mean(),
    }


def air_space_convection(row: Row) -> Values:
    return {"h_c_btu_h_ft2_f": 1 / one_air_space(row, 0, mean_f=75, difference_f=row.delta_t_f)}


def _air_temps(finish: float, inches: float = 0.5, mph: float = 5) -> tuple[float, float]:
    unit = star.rtu(star.Cabinet(absorptance=finish, emittance=finish, lining=inches * INCH), wind=mph * MPH)
    return fahrenheit(unit.supply_air_temp_c), fahrenheit(unit.mixed_air_temp_c)


def coating_effect(row: Row) -> Values:
    supply, mixed = np.subtract(_air_temps(row.before), _air_temps(row.after))
    return {"supply": supply, "mixed": mixed}


def rooftop_unit(row: Row) -> Values:
    supply, mixed = _air_temps(row.absorptance_and_emittance, row.insulation_in, row.wind_mph)
    return {"supply_air_f": supply, "mixed_air_f": mixed}
