"""R and U, the steady temperatures, and the decrement factor and time lag of a roof or wall.

Both film coefficients combine convection and radiation here, so there is no sky term.

examples:
  star assembly --r-value 20 --outdoor-temp 95F --solar 900
  star assembly --roof wall.toml --tilt 90 --outdoor-temp -10 --units si --plot wall.png
"""

from argparse import ArgumentParser, Namespace

from star.cli import flags, inputs, outputs
from star.studies.assembly import assembly
from star.units import quantities

_KINDS = {
    "outdoor_temp": "temperature",
    "indoor_temp": "temperature",
    "solar": "flux",
    "period_hours": "number",
    "h_outside": "coefficient",
    "h_inside": "coefficient",
}


def add_flags(parser: ArgumentParser) -> None:
    flags.add(parser, "roof", *flags.ROOF)
    flags.add(
        parser,
        "conditions",
        "indoor-temp",
        outdoor_temp=("TEMP", "outside air (35 °C)"),
        solar=("FLUX", "sun on the surface, W/m² (0)"),
        h_outside=("H", "outside film, W/m²K (25)"),
        h_inside=("H", "inside film, W/m²K (ISO 6946's: 10 up, 7.7 sideways, 5.9 down)"),
        period_hours=("HOURS", "of the cycle (24)"),
    )
    flags.add(parser, "output", "units", "json", "plot")


def run(args: Namespace) -> None:
    outputs.check_outputs(args)
    result = assembly(inputs.roof_from(args), **quantities(vars(args), _KINDS))
    outputs.deliver(args, result, result.notes)
