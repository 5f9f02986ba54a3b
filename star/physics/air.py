"""Properties of dry air, and the dimensionless groups built on them.

Viscosity and conductivity are quadratics within 0.5 % of the U.S. Standard Atmosphere (1976)
formulas from −60 to 150 °C.
"""

from star.arrays import Numbers
from star.physics.elementary import formula

ZERO_CELSIUS = 273.15
STANDARD_PRESSURE = 101325.0
GRAVITY = 9.80665
GAS_CONSTANT = 287.05
SPECIFIC_HEAT = 1006.0


@formula
def density(temp: float, pressure: float) -> float:
    return pressure / (GAS_CONSTANT * (temp + ZERO_CELSIUS))


@formula
def viscosity(temp: Numbers) -> Numbers:
    return 1.716e-5 + temp * (4.96e-8 - 3.7e-11 * temp)


@formula
def conductivity(temp: Numbers) -> Numbers:
    return 0.02414 + temp * (7.98e-5 - 4.0e-8 * temp)


@formula
def prandtl(temp: Numbers) -> Numbers:
    return viscosity(temp) * SPECIFIC_HEAT / conductivity(temp)


@formula
def diffusivity(temp: float, pressure: float) -> float:
    return conductivity(temp) / (density(temp, pressure) * SPECIFIC_HEAT)


@formula
def inverse_kinematic_viscosity(temp: Numbers, pressure: float) -> Numbers:
    return pressure / (GAS_CONSTANT * (temp + ZERO_CELSIUS) * viscosity(temp))


@formula
def reynolds(speed: Numbers, length: float, temp: Numbers, pressure: float) -> Numbers:
    return speed * length * inverse_kinematic_viscosity(temp, pressure)


@formula
def rayleigh(difference: float, length: float, temp: float, pressure: float) -> float:
    buoyancy = GRAVITY * length**3 * abs(difference) / (temp + ZERO_CELSIUS)
    return buoyancy * prandtl(temp) * inverse_kinematic_viscosity(temp, pressure) ** 2


def pressure_at(elevation: float) -> float:
    """The standard atmosphere's pressure, Pa, at a height in metres."""
    return float(STANDARD_PRESSURE * (1 - 2.25577e-5 * elevation) ** 5.2559)
