"""Numbers with units, read into SI (temperatures in °C)."""

import math
import re
from collections.abc import Mapping
from numbers import Real
from typing import Any

from star.errors import InputError

INCH = 0.0254
FOOT = 0.3048
SQUARE_FOOT = FOOT**2
POUND = 0.45359237
BTU = 1055.05585262
MPH = 0.44704
KWH = 3.6e6
THERM_KWH = 1e5 * BTU / KWH
BTU_FT2 = BTU / SQUARE_FOOT / KWH  # in kWh/m²
BTU_H_FT2 = BTU / 3600 / SQUARE_FOOT  # in W/m²
R_VALUE = 1 / (1.8 * BTU_H_FT2)  # h·ft²·°F/Btu, in m²K/W
CFM = FOOT**3 / 60

# Each kind's units as factors to the first one, in the spelling that `canonical` gives.
FACTORS: dict[str, dict[str, float]] = {
    "number": {},
    "fraction": {"%": 0.01, "pct": 0.01, "percent": 0.01, "fraction": 1},
    "temperature": {"c": 1, "f": 1 / 1.8, "k": 1, "0.1c": 0.1},
    "length": {"m": 1, "cm": 0.01, "mm": 0.001, "km": 1000, "in": INCH, "ft": FOOT, "mil": INCH / 1000},
    "area": {"m2": 1, "ft2": SQUARE_FOOT, "sqft": SQUARE_FOOT},
    "angle": {"deg": 1},
    "speed": {"m/s": 1, "mph": MPH, "km/h": 1 / 3.6, "kn": 1852 / 3600, "ft/s": FOOT, "0.1m/s": 0.1},
    "flow": {"m3/s": 1, "l/s": 0.001, "m3/h": 1 / 3600, "cfm": CFM},
    "pressure": {"pa": 1, "hpa": 100, "mbar": 100, "kpa": 1000, "inhg": 3386.39, "mmhg": 133.322},
    "flux": {"w/m2": 1, "kw/m2": 1000, "btu/hft2": BTU_H_FT2},
    "coefficient": {"w/m2k": 1, "btu/hft2f": 1 / R_VALUE},
    "resistance": {"m2k/w": 1, "hft2f/btu": R_VALUE},
    "r_value": {"hft2f/btu": 1, "m2k/w": 1 / R_VALUE},
    "conductivity": {"w/mk": 1, "btu/hftf": FOOT / R_VALUE, "btuin/hft2f": INCH / R_VALUE},
    "density": {"kg/m3": 1, "lb/ft3": POUND / FOOT**3, "pcf": POUND / FOOT**3},
    "specific_heat": {"j/kgk": 1, "kj/kgk": 1000, "btu/lbf": 1.8 * BTU / POUND},
    "price_per_area": {"/m2": 1, "/ft2": 1 / SQUARE_FOOT, "/sqft": 1 / SQUARE_FOOT},
    "cover": {"tenths": 1, "oktas": 1.25, "%": 0.1, "pct": 0.1, "percent": 0.1, "fraction": 10},
    "minutes": {"min": 1, "h": 60},
}
_ZERO = {"f": 32.0, "k": 273.15}
_SPELLINGS = {
    **dict.fromkeys(("degc", "celsius", "degreesc", "oc"), "c"),
    **dict.fromkeys(("degf", "fahrenheit", "degreesf", "of"), "f"),
    **dict.fromkeys(("inch", "inches", '"'), "in"),
    **dict.fromkeys(("ms", "mps", "ms-1", "meters/second"), "m/s"),
    **dict.fromkeys(("kmh", "kph", "km/hr"), "km/h"),
    **dict.fromkeys(("kt", "kts", "knot", "knots"), "kn"),
    **dict.fromkeys(("wm2", "wm-2"), "w/m2"),
    **dict.fromkeys(("btuhft2", "btu/h/ft2", "btu/hrft2"), "btu/hft2"),
    "kelvin": "k",
    "feet": "ft",
    "degrees": "deg",
    "mb": "mbar",
    "okta": "oktas",
    "kwm2": "kw/m2",
    "w/m/k": "w/mk",
    "w/m2/k": "w/m2k",
    "j/kg/k": "j/kgk",
    "mi/h": "mph",
}
_QUANTITY = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.ASCII | re.DOTALL)
_SUPERSCRIPTS = str.maketrans("²³¹⁻−", "231--")


def canonical(unit: str) -> str:
    bare = re.sub(r"[\s°º·*^()_]", "", unit.lower().translate(_SUPERSCRIPTS))
    return _SPELLINGS.get(bare, bare)


def conversion(kind: str, unit: str, field: str) -> tuple[float, float]:
    """The (zero, factor) for which SI = (value − zero) · factor."""
    key = canonical(unit)
    if not key:
        return 0.0, 1.0
    if key not in FACTORS[kind]:
        choices = f"Use {', '.join(FACTORS[kind])}." if FACTORS[kind] else "Give a plain number."
        raise InputError(f"{field.replace('_', ' ')} cannot be in {unit[:40]!r}. {choices}", field)
    return (_ZERO.get(key, 0.0) if kind == "temperature" else 0.0), FACTORS[kind][key]


def quantity(value: object, kind: str, field: str) -> float:
    """Read 0.05, "2 in", "72.5F", "70%" or "0,7". A bare number is SI."""
    label = field.replace("_", " ")
    if isinstance(value, Real) and not isinstance(value, bool):
        value = str(value)
    text = value.strip().replace("−", "-") if isinstance(value, str) else ""
    text = re.sub(r"^[rR]-?(?=\d)", "", text) if kind == "r_value" else text.removeprefix("$")
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise InputError(f"{label} must be a number, not {str(value)[:40]!r}.", field)
    digits, unit = match.groups()
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        options = f"{digits.replace(',', '')} or {digits.replace(',', '.')}"
        raise InputError(f"{label} {digits!r} can be read in two ways. Write {options}.", field)
    zero, factor = conversion(kind, unit, field)
    # Fifteen digits drop the last-bit noise that would make 70% differ from 0.7.
    number = float(f"{(float(digits.replace(',', '.')) - zero) * factor:.15g}")
    if not math.isfinite(number):
        raise InputError(f"{label} must be a finite number, not {text[:40]!r}.", field)
    return number


def fahrenheit(celsius: float) -> float:
    return celsius * 1.8 + 32


def celsius(fahrenheit: float) -> float:
    return (fahrenheit - 32) / 1.8


def quantities(options: Mapping[str, object], kinds: Mapping[str, str]) -> dict[str, Any]:
    """Those of the options that are given and have a kind, in SI. The kind "text" is left as it is."""
    given = {field: options[field] for field in kinds if options.get(field) is not None}
    return {
        field: str(value) if kinds[field] == "text" else quantity(value, kinds[field], field)
        for field, value in given.items()
    }
