"""From loads to money."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from star.arrays import Structs
from star.errors import InputError, check_choice, check_fraction, check_range
from star.units import THERM_KWH

# The usual efficiency of each kind of heating. The heat pump's seasonal COP is assumed.
HEATING = {"fuel": 0.85, "heat-pump": 2.0, "resistance": 1.0}
PRICE_KINDS = {
    **dict.fromkeys(("electricity_price", "cop", "fuel_price", "demand_charge"), "number"),
    "heating": "text",
    "heating_efficiency": "fraction",
}
HIGHEST_PRICE = 1e6  # in any currency


@dataclass(frozen=True, kw_only=True)
class Prices:
    """Energy prices and equipment, in any one currency. The defaults are ORNL's averages of 2002.

    electricity_price: per kWh.
    cop: the air conditioner's seasonal coefficient of performance.
    heating: "fuel", "heat-pump" or "resistance".
    fuel_price: per therm.
    heating_efficiency: seasonal. By default 0.85 for fuel, 2.0 for a heat pump and 1 for resistance.
    demand_charge: per kW of each month's peak.
    """

    electricity_price: float = 0.10
    cop: float = 1.75
    heating: str = "fuel"
    fuel_price: float = 0.70
    heating_efficiency: float | None = None
    demand_charge: float = 0.0

    def __post_init__(self) -> None:
        for field in ("electricity_price", "fuel_price", "demand_charge"):
            check_range(field, getattr(self, field), 0, HIGHEST_PRICE)
        check_range("cop", self.cop, 0.1, 20)
        check_choice("heating", self.heating, HEATING)
        if self.heating != "heat-pump":
            check_fraction("heating_efficiency", efficiency(self))
        check_range("heating_efficiency", efficiency(self), 0.05, 20)


class Costs(NamedTuple):
    """Per m² and year."""

    cooling: float
    heating: float
    demand: float


def efficiency(prices: Prices) -> float:
    return HEATING[prices.heating] if prices.heating_efficiency is None else prices.heating_efficiency


def cooling_cost(kwh: float, prices: Prices) -> float:
    return kwh * prices.electricity_price / prices.cop


def costs(loads: Structs, prices: Prices) -> Costs:
    """Of one roof's loads. A month in which the deck never gains heat draws no demand."""
    heat_price = prices.fuel_price / THERM_KWH if prices.heating == "fuel" else prices.electricity_price
    peaks_kw = float(np.maximum(loads["peak_gain"], 0).sum()) / 1000
    return Costs(
        cooling_cost(float(loads["cooling"].sum()), prices),
        float(loads["heating"].sum()) * heat_price / efficiency(prices),
        peaks_kw * prices.demand_charge / prices.cop,
    )


def saved(baseline: Structs, proposed: Structs, prices: Prices) -> Costs:
    return Costs(
        *(old - new for old, new in zip(costs(baseline, prices), costs(proposed, prices), strict=True))
    )


def check_prices(prices: Prices | None) -> Prices:
    if not isinstance(prices, Prices | None):
        raise InputError(
            f"prices must be a Prices, not {type(prices).__name__}. Use star.Prices(...).", "prices"
        )
    return prices or Prices()
