"""Heat flow across an enclosed air space (RIMA 2014): 1/R = E·hr + hc.

RIMA's table of hc at a mean of 75 °F collapses onto one Nu(Ra) curve for each direction of heat
flow. Each curve is straight between the points below on log-log axes.
"""

import functools
from typing import NamedTuple

import numpy as np

from star.physics import air
from star.physics.elementary import TINY, exp, formula, larger, log
from star.physics.radiation import black_body_slope

# The first point is pure conduction. The others are least-squares values for RIMA's Table 4.
_RAYLEIGH = (300, 560, 1200, 3400, 1e4, 3e4, 1e5, 3e5, 7.3e5)
_UP = (1, 1.056, 1.197, 1.593, 2.180, 2.990, 4.224, 5.796, 7.477)
_SIDEWAYS = (1, 1.000, 1.010, 1.092, 1.207, 1.845, 2.938, 4.314, 5.754)
_DOWN = (1, 1.000, 1.001, 1.014, 1.037, 1.071, 1.115, 1.213, 1.374)
# Past the table, turbulent cells make hc independent of thickness (Ra^⅓). A stable layer heated
# from above follows the law of a plate facing down (Ra^⅕).
_TURBULENT_EXPONENT, _STABLE_EXPONENT = 1 / 3, 1 / 5

_KNOTS = tuple(log(rayleigh) for rayleigh in _RAYLEIGH)
_KNOT_COUNT = len(_KNOTS)


class Curves(NamedTuple):
    """At each knot, the change in slope of ln Nu against ln Ra."""

    up: tuple[float, ...]
    down: tuple[float, ...]


@functools.lru_cache
def curves(tilt: float) -> Curves:
    """The curves at a tilt in degrees. Between level and vertical, ln Nu is interpolated (assumed)."""

    def bends(nusselt: tuple[float, ...], final_slope: float) -> np.ndarray:
        return np.diff([0, *(np.diff(np.log(nusselt)) / np.diff(_KNOTS)), final_slope])

    share = tilt / 90
    sideways = share * bends(_SIDEWAYS, _TURBULENT_EXPONENT)
    up = sideways + (1 - share) * bends(_UP, _TURBULENT_EXPONENT)
    down = sideways + (1 - share) * bends(_DOWN, _STABLE_EXPONENT)
    return Curves(tuple(up.tolist()), tuple(down.tolist()))


@formula
def rayleigh(outer: float, inner: float, thickness: float) -> float:
    return air.rayleigh(outer - inner, thickness, 0.5 * (outer + inner), air.STANDARD_PRESSURE)


@formula
def conductance(outer: float, inner: float, thickness: float, emittance: float, shape: Curves) -> float:
    """W/m²K between faces at two temperatures, for an effective emittance, at sea-level pressure."""
    log_rayleigh = log(rayleigh(outer, inner, thickness) + TINY)
    log_nusselt = 0.0
    for knot in range(_KNOT_COUNT):
        bend = shape.up[knot] if inner > outer else shape.down[knot]
        log_nusselt += bend * larger(log_rayleigh - _KNOTS[knot], 0.0)
    mean = 0.5 * (outer + inner)
    return emittance * black_body_slope(mean) + exp(log_nusselt) * air.conductivity(mean) / thickness
