"""Steady and periodic behaviour of a roof or wall between two combined film coefficients."""

import cmath
import math
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np

from star.arrays import Floats
from star.errors import ConvergenceError, check_range
from star.physics import air_space
from star.physics.radiation import black_body_slope, effective_emittance
from star.roof.layers import AirSpace, Layer, air_space_notes, mean_value
from star.roof.model import Roof
from star.solver.simulation import check_types
from star.units import R_VALUE

# ISO 6946's inside surface resistances, for an emittance of 0.9 at 20 °C.
_INSIDE_UP, _INSIDE_SIDEWAYS, _INSIDE_DOWN = 0.10, 0.13, 0.17
_WALL_FROM = 60.0  # degrees of tilt
_NO_MASS = 1e-5  # penetration depths; below this, rounding would spoil the hyperbolic functions
_ITERATIONS, _TOLERANCE = 500, 1e-9


@dataclass(frozen=True)
class Resistance:
    """U is from air to air. The resistances are from face to face; `r_value` is in h·ft²·°F/Btu."""

    u_value_w_m2k: float
    rsi_m2k_w: float
    r_value: float


@dataclass(frozen=True, kw_only=True, repr=False)
class Assembly(Resistance):
    """The steady state, with heat flux positive into the room, and ISO 13786's periodic figures.

    `up` and `down` hold the resistance for heat flowing out of and into the room, at the same mean
    temperature and difference. `interface_temps_c` runs from the outer face to the inner.
    """

    roof: Roof
    outdoor_temp_c: float
    indoor_temp_c: float
    solar_w_m2: float
    h_outside_w_m2k: float
    h_inside_w_m2k: float
    sol_air_temp_c: float
    heat_flux_w_m2: float
    outer_surface_temp_c: float
    inner_surface_temp_c: float
    interface_temps_c: tuple[float, ...]
    layer_rsi_m2k_w: tuple[float, ...]
    up: Resistance
    down: Resistance
    period_h: float
    periodic_transmittance_w_m2k: float
    decrement_factor: float
    time_lag_h: float
    notes: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        return {field: value for field, value in asdict(self).items() if field != "roof"}

    def __repr__(self) -> str:
        return (
            f"<Assembly: U {self.u_value_w_m2k:.3f} W/m²K; {self.heat_flux_w_m2:.2f} W/m² into the room; "
            f"decrement {self.decrement_factor:.3f}, lag {self.time_lag_h:.2f} h>"
        )


class _Steady(NamedTuple):
    resistances: Floats  # the outside film, each layer, the inside film
    temps: Floats  # of the faces and interfaces

    @property
    def summary(self) -> Resistance:
        rsi = float(self.resistances[1:-1].sum())
        return Resistance(1 / float(self.resistances.sum()), rsi, rsi / R_VALUE)


def assembly(
    roof: Roof,
    *,
    outdoor_temp: float = 35.0,
    solar: float = 0.0,
    indoor_temp: float = 22.5,
    h_outside: float = 25.0,
    h_inside: float | None = None,
    period_hours: float = 24.0,
) -> Assembly:
    """R, U, temperatures and time lag. Temperatures are °C, and `solar` is W/m² on the surface.

    Both film coefficients, W/m²K, combine convection and radiation, so there is no sky term. The
    defaults are ISO 6946's: the inside one follows the direction of heat flow and the inner emittance.
    """
    check_types(roof=roof)
    for field, temp in (("outdoor_temp", outdoor_temp), ("indoor_temp", indoor_temp)):
        check_range(field, temp, -90, 70, "°C", "For Fahrenheit, write 95F.")
    check_range("solar", solar, 0, 2000, "W/m²")
    check_range("h_outside", h_outside, 1, 1e9, "W/m²K")
    if h_inside is not None:
        check_range("h_inside", h_inside, 0.01, 1e9, "W/m²K")
    check_range("period_hours", period_hours, 0.01, 1e5)
    sol_air = outdoor_temp + (1 - roof.reflectance) * solar / h_outside
    cold, hot = sorted((sol_air, indoor_temp))
    up = _steady(roof, cold, hot, h_outside, h_inside or _inside_film(roof, _INSIDE_UP))
    down = _steady(roof, hot, cold, h_outside, h_inside or _inside_film(roof, _INSIDE_DOWN))
    state = up if sol_air < indoor_temp else down
    transmittance = _periodic_transmittance(roof, state, period_hours * 3600)
    u_value = state.summary.u_value_w_m2k
    return Assembly(
        **asdict(state.summary),
        roof=roof,
        outdoor_temp_c=outdoor_temp,
        indoor_temp_c=indoor_temp,
        solar_w_m2=solar,
        h_outside_w_m2k=h_outside,
        h_inside_w_m2k=1 / float(state.resistances[-1]),
        sol_air_temp_c=sol_air,
        heat_flux_w_m2=u_value * (sol_air - indoor_temp),
        outer_surface_temp_c=float(state.temps[0]),
        inner_surface_temp_c=float(state.temps[-1]),
        interface_temps_c=tuple(state.temps.tolist()),
        layer_rsi_m2k_w=tuple(state.resistances[1:-1].tolist()),
        up=up.summary,
        down=down.summary,
        period_h=period_hours,
        periodic_transmittance_w_m2k=math.exp(transmittance.real),
        decrement_factor=math.exp(transmittance.real) / u_value,
        time_lag_h=max(0.0, -transmittance.imag) / (2 * math.pi) * period_hours % period_hours,
        notes=tuple(air_space_notes(roof.layers)),
    )


def _inside_film(roof: Roof, resistance: float) -> float:
    standard = 1 / (_INSIDE_SIDEWAYS if roof.tilt >= _WALL_FROM else resistance)
    return standard + (roof.inner_emittance - 0.9) * black_body_slope(20.0)


def _steady(roof: Roof, outside: float, inside: float, h_outside: float, h_inside: float) -> _Steady:
    curves = air_space.curves(roof.tilt)

    def resistance(layer: Layer | AirSpace, outer: float, inner: float) -> float:
        if isinstance(layer, Layer):
            return layer.thickness / mean_value(layer.conductivity, outer, inner)
        emittance = effective_emittance(*layer.emittances)
        return 1 / air_space.conductance(outer, inner, layer.thickness, emittance, curves)

    temps = np.linspace(outside, inside, len(roof.layers) + 1)
    for iteration in range(_ITERATIONS):
        layers = map(resistance, roof.layers, temps[:-1], temps[1:])
        resistances = np.array([1 / h_outside, *layers, 1 / h_inside])
        solution = outside + (inside - outside) * np.cumsum(resistances[:-1]) / resistances.sum()
        if np.abs(solution - temps).max() < _TOLERANCE:
            return _Steady(resistances, solution)
        temps += (solution - temps) * max(0.1, 0.95**iteration)  # damped, as k(T) can make it swing
    raise ConvergenceError(f"the steady state did not converge for {roof}.")


def _periodic_transmittance(roof: Roof, state: _Steady, period: float) -> complex:
    """The logarithm of ISO 13786's Y12, so that a very thick layer cannot overflow it."""
    capacities = [
        layer.thickness * layer.density * mean_value(layer.specific_heat, outer, inner)
        if isinstance(layer, Layer)
        else 0.0
        for layer, outer, inner in zip(roof.layers, state.temps, state.temps[1:], strict=False)
    ]
    matrix, log_scale = np.eye(2, dtype=complex), 0j
    for resistance, capacity in zip(state.resistances, (0, *capacities, 0), strict=True):
        depth = cmath.sqrt(2j * math.pi * resistance * capacity / period)
        if abs(depth) < _NO_MASS:
            matrix = matrix @ [[1, resistance], [0, 1]]
            continue
        decay = cmath.exp(-2 * depth)
        cosh, sinh = (1 + decay) / 2, (1 - decay) / 2  # both over e^depth
        matrix = matrix @ [[cosh, sinh * resistance / depth], [sinh * depth / resistance, cosh]]
        log_scale += depth
    return -cmath.log(matrix[0, 1]) - log_scale
