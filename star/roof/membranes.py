"""The 18 membranes measured on ORNL's test roof, ESRA (Miller et al. 2002, Tables 6 and 12)."""

from typing import NamedTuple

from star.errors import unknown
from star.roof.layers import Layer
from star.roof.materials import MATERIALS
from star.units import FACTORS, INCH

_ASSUMED_THICKNESS = 0.001
_BALLAST_MASS = 73.0  # kg/m²


class Membrane(NamedTuple):
    reflectances: tuple[float, float, float, float]  # new, and after 1, 2 and 3 years
    emittance: float
    sheet: tuple[float, float, float] | None  # in, lb/ft³ and Btu·in/h·ft²·°F, as published
    note: str = ""


MEMBRANES = {
    "A": Membrane((0.865, 0.624, 0.499, 0.466), 0.879, (0.036, 74.1, 0.79), "white thermoplastic"),
    "B": Membrane((0.655, 0.385, 0.273, 0.294), 0.901, (0.045, 77.6, 0.96)),
    "C": Membrane((0.049, 0.037, 0.037, 0.033), 0.9, None, "smooth built-up roof"),
    "E": Membrane((0.14, 0.15, 0.146, 0.153), 0.9, None, "under 73 kg/m² of ballast"),
    "F": Membrane((0.772, 0.59, 0.52, 0.538), 0.906, (0.041, 63.5, 1.32), "white thermoplastic"),
    "G": Membrane((0.854, 0.673, 0.54, 0.458), 0.904, (0.045, 82.4, 1.0), "white thermoplastic"),
    "H": Membrane((0.282, 0.282, 0.263, 0.251), 0.805, (0.161, 66.4, 1.01)),
    "I": Membrane((0.813, 0.64, 0.577, 0.584), 0.918, (0.042, 58.9, 0.65), "white thermoplastic"),
    "J": Membrane((0.859, 0.681, 0.631, 0.636), 0.919, (0.044, 59.0, 1.19), "white thermoplastic"),
    "K": Membrane((0.856, 0.676, 0.576, 0.526), 0.92, (0.058, 81.9, 1.1), "white thermoplastic"),
    "L": Membrane((0.075, 0.069, 0.07, 0.061), 0.867, (0.045, 70.6, 1.96)),
    "M": Membrane((0.844, 0.705, 0.612, 0.583), 0.92, None, "white thermoplastic"),
    "N": Membrane((0.496, 0.371, 0.304, 0.292), 0.83, None),
    "O": Membrane((0.179, 0.181, 0.179, 0.17), 0.86, None),
    "P": Membrane((0.664, 0.552, 0.492, 0.475), 0.892, None),
    "Q": Membrane((0.368, 0.272, 0.233, 0.232), 0.904, None),
    "R": Membrane(
        (0.59, 0.481, 0.389, 0.393), 0.855, (0.047, 72.3, 1.8), "under 73 kg/m² of ballast painted white"
    ),
    "S": Membrane((0.21, 0.219, 0.22, 0.221), 0.9, None, "under 73 kg/m² of ballast"),
}


def find_membrane(code: str) -> Membrane:
    try:
        return MEMBRANES[str(code).strip().upper()]
    except KeyError:
        raise unknown("membrane", code, MEMBRANES, "membrane") from None


def covering(membrane: Membrane | None) -> tuple[Layer, ...]:
    """The layers above the insulation. What ORNL did not measure is assumed."""
    sheet = Layer.of("membrane", _ASSUMED_THICKNESS)
    if membrane and membrane.sheet:
        thickness, density, conductivity = membrane.sheet
        conductivity *= FACTORS["conductivity"]["btuin/hft2f"]
        density *= FACTORS["density"]["lb/ft3"]
        sheet = Layer(thickness * INCH, conductivity, density, sheet.specific_heat, "membrane")
    if membrane and "ballast" in membrane.note:
        return Layer.of("ballast", _BALLAST_MASS / MATERIALS["ballast"].density), sheet
    return (sheet,)
