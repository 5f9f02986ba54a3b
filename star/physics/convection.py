"""Convection at a roof's faces: ASTM C1340's correlations, mixed by Churchill's rule."""

import math
from typing import NamedTuple

from star.physics import air
from star.physics.elementary import TINY, formula, power

LEVEL_BELOW = 2.0  # degrees of tilt
VERTICAL_ABOVE = 88.0
TURBULENT_REYNOLDS = 5e5
_NOMINAL_PRANDTL = 0.71  # only places the transition on a tilted plate


class Regime(NamedTuple):
    """Nu = laminar · Ra^exponent up to the transition, and turbulent · Ra^⅓ + offset above it."""

    laminar: float
    exponent: float
    transition: float = math.inf
    turbulent: float = 0.0
    offset: float = 0.0


def _meeting(laminar: float, turbulent: float) -> Regime:
    # The published limits (Ra 8e6 level, 1e9 vertical) leave a 4 % jump on which an iteration can
    # chatter, so the branches change over where they meet.
    return Regime(laminar, 0.25, (laminar / turbulent) ** 12, turbulent)


def regimes(tilt: float) -> tuple[Regime, Regime]:
    """The natural-convection correlations for heat flowing (up, down) at a tilt in degrees."""
    if tilt < LEVEL_BELOW:
        return _meeting(0.54, 0.15), Regime(0.58, 0.2)
    if tilt > VERTICAL_ABOVE:
        return _meeting(0.59, 0.10), _meeting(0.59, 0.10)
    grashof = 1e6 if tilt < 15 else 5e9 if tilt > 75 else 10 ** (tilt / (1.187 + 0.087 * tilt))
    transition = grashof * _NOMINAL_PRANDTL
    laminar = 0.56 * math.sin(math.radians(tilt)) ** 0.25
    offset = laminar * transition**0.25 - 0.14 * transition ** (1 / 3)
    return Regime(laminar, 0.25, transition, 0.14, offset), Regime(laminar, 0.25)


@formula
def _natural_nusselt(rayleigh: float, flows_up: bool, up: Regime, down: Regime) -> tuple[float, float]:
    regime = up if flows_up else down
    turbulent = rayleigh > regime.transition
    exponent = 1 / 3 if turbulent else regime.exponent
    factor = regime.turbulent if turbulent else regime.laminar
    return factor * power(rayleigh, exponent) + (regime.offset if turbulent else 0.0), exponent


@formula
def _forced_nusselt_cubed(reynolds: float, prandtl: float) -> float:
    turbulent = reynolds > TURBULENT_REYNOLDS
    scaled = power(reynolds, 0.8 if turbulent else 0.5)
    return (0.037 * scaled - 871 if turbulent else 0.664 * scaled) ** 3 * prandtl


@formula
def ceiling_convection(
    surface: float, room: float, pressure: float, length: float, up: Regime, down: Regime
) -> tuple[float, float]:
    """Natural convection under the deck: h, and the slope of h·ΔT with surface temperature."""
    film = 0.5 * (surface + room)
    rayleigh = air.rayleigh(surface - room, length, film, pressure)
    nusselt, exponent = _natural_nusselt(rayleigh, surface < room, up, down)
    h = nusselt * air.conductivity(film) * (1 / length)
    return h, h * (1 + exponent)


@formula
def roof_convection(
    surface: float, temp_air: float, wind: float, pressure: float, length: float, up: Regime, down: Regime
) -> tuple[float, float]:
    """Mixed convection outside, h = (forced³ + natural³)^⅓: h, and the slope of h·ΔT."""
    film = 0.5 * (surface + temp_air)
    rayleigh = air.rayleigh(surface - temp_air, length, film, pressure)
    natural, exponent = _natural_nusselt(rayleigh, surface > temp_air, up, down)
    cubed = natural**3 + _forced_nusselt_cubed(air.reynolds(wind, length, film, pressure), air.prandtl(film))
    h = power(cubed, 1 / 3) * air.conductivity(film) * (1 / length)
    return h, h * (1 + exponent * natural**3 / (cubed + TINY))
