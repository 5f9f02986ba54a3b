"""What a roof saves against a baseline, which by default is the same roof in black.

A price for an area is per m² unless a unit follows it: 0.50/ft2.

examples:
  star compare --city phoenix --r-value 10 --membrane A
  star compare --city atlanta --area 20000ft2 --extra-cost 0.25/ft2 --report savings.html
  star compare --city chicago --heating heat-pump --baseline-reflectance 0.25
"""

from argparse import ArgumentParser, Namespace

from star.cli import flags, inputs, outputs
from star.roof.model import Roof
from star.studies.savings.options import compare_options


def add_flags(parser: ArgumentParser) -> None:
    flags.add_weather(parser)
    flags.add(parser, "proposed roof", *flags.ROOF, "aged-reflectance")
    flags.add(
        parser,
        "baseline",
        baseline_roof=("FILE.toml", "another build-up, with its own surface"),
        baseline_reflectance=("FRACTION", "(0.05)"),
        baseline_emittance=("FRACTION", "(0.90)"),
        baseline_membrane=("CODE", "the surface of one of ORNL's membranes"),
        baseline_r_value=("R", "h·ft²·°F/Btu (the proposed roof's)"),
    )
    flags.add(parser, "prices", *flags.PRICES)
    flags.add(
        parser,
        "investment",
        "area",
        extra_cost=("PRICE", "of the roof over the baseline, per area"),
        insulation_price=("PRICE", "per area and unit of R-value (ORNL's prices of 2002)"),
        years=("N", "the roof's life, for the present value (20)"),
        discount_rate=("FRACTION", "a year (0.05)"),
    )
    flags.add(parser, "model", *flags.MODEL)
    flags.add(parser, "output", "units", "json", "hourly", "plot", "report", "energyplus", "zone")


def run(args: Namespace) -> None:
    outputs.check_outputs(args)
    baseline = None if args.baseline_roof is None else Roof.from_file(args.baseline_roof)
    roof, weather, settings = inputs.roof_from(args), inputs.weather_from(args), inputs.settings_from(args)
    result = compare_options(vars(args), roof, weather, settings, baseline)
    outputs.write_energyplus(args, result.proposed)
    outputs.write_hourly(args, result._hourly_columns)
    outputs.deliver(args, result, (*result.proposed.notes, *result.baseline.notes))
