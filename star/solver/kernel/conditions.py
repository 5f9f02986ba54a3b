"""The boundary conditions at one instant inside a record."""

from typing import NamedTuple

from star.physics.elementary import formula
from star.solver.kernel.layout import Struct


class Moment(NamedTuple):
    start: Struct
    end: Struct
    record: Struct
    part: float  # of the way through the record


class Conditions(NamedTuple):
    temp_air: float
    temp_dew: float
    wind: float
    pressure: float
    infrared: float
    sun: float
    room: float
    inner_flux: float


@formula
def conditions_at(moment: Moment) -> Conditions:
    """Interpolate the readings. The sun adds a triangle, which gives the record its true mean."""
    start, end, record, part = moment
    rest = 1 - part
    return Conditions(
        rest * start.temp_air + part * end.temp_air,
        rest * start.temp_dew + part * end.temp_dew,
        rest * start.wind + part * end.wind,
        rest * start.pressure + part * end.pressure,
        rest * start.infrared + part * end.infrared,
        rest * start.sun + part * end.sun + record.sun_peak * (1 - abs(part - rest)),
        rest * start.room + part * end.room,
        rest * start.inner_flux + part * end.inner_flux,
    )
