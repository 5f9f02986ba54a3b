"""A comparison from named options, as flags and the web form give them."""

from collections.abc import Mapping
from typing import Any

from star.errors import InputError
from star.roof.model import Roof
from star.roof.options import build_roof
from star.solver.settings import Settings
from star.studies.aging.soiling import soiling_from
from star.studies.savings.compare import compare
from star.studies.savings.comparison import Comparison
from star.studies.savings.prices import PRICE_KINDS, Prices
from star.units import quantities
from star.weather.model import Weather

BASELINE_OPTIONS = ("baseline_reflectance", "baseline_emittance", "baseline_membrane", "baseline_r_value")
STUDY_KINDS = {
    "aged_reflectance": "fraction",
    "area": "area",
    "years": "number",
    "discount_rate": "fraction",
    **dict.fromkeys(("extra_cost", "insulation_price"), "price_per_area"),
}


def compare_options(
    options: Mapping[str, Any], roof: Roof, weather: Weather, settings: Settings, baseline: Roof | None = None
) -> Comparison:
    changes = {option.removeprefix("baseline_"): options.get(option) for option in BASELINE_OPTIONS}
    try:
        baseline = build_roof(changes, baseline or roof.in_black().replace(name=""))
    except InputError as error:
        raise InputError(f"baseline: {error}", f"baseline_{error.field}") from None
    study = quantities(options, STUDY_KINDS)
    if options.get("membrane") is not None:
        study["aged_reflectance"] = soiling_from(options, roof.reflectance).reflectances[-1]
    prices = Prices(**quantities(options, PRICE_KINDS))
    return compare(roof, weather, baseline, prices=prices, settings=settings, **study)
