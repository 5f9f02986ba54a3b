"""Results to the terminal and to files, as the output flags ask."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from star import report
from star.errors import InputError
from star.files.atomic import check_writable, write_text
from star.report.display import Display
from star.report.energyplus import schedule_path
from star.report.tables import is_parquet, write_table
from star.solver.result import Result
from star.units import quantity

_READ = ("weather", "roof", "baseline_roof", "roofs", "log")
_WRITTEN = ("hourly", "out", "plot", "report", "energyplus")


def check_outputs(args: Namespace, also_read: Iterable[Path] = ()) -> None:
    """Refuse a hopeless output before the work is done, and one that would destroy an input."""
    given = {flag: value for flag, value in vars(args).items() if value is not None}
    Display(units_of(args))
    targets = [check_writable(given[flag]) for flag in _WRITTEN if flag in given]
    for flag in given.keys() & {"hourly", "out"}:
        is_parquet(given[flag])
    if "plot" in given:
        from star.report.figures.style import plot_format

        plot_format(args.plot)
    if "energyplus" in given:
        targets.append(schedule_path(args.energyplus))
        if not given.keys() >= {"zone", "area"}:
            raise InputError(
                "--energyplus needs the zone's name and the roof's area: --zone NAME --area 500."
            )
    named = (given[flag] for flag in _READ if flag in given)
    sources = [
        *also_read,
        *(path for value in named for path in ([value] if isinstance(value, str) else value)),
    ]
    taken = set(map(os.path.realpath, sources))
    for target in targets:
        if os.path.realpath(target) in taken:
            raise InputError(
                f"cannot write {target}: this command also reads or writes it. Give another name."
            )
        taken.add(os.path.realpath(target))


def units_of(args: Namespace) -> str:
    return str(getattr(args, "units", None) or "ip").lower()


def print_notes(notes: Iterable[str]) -> None:
    for note in dict.fromkeys(notes):
        print(f"Note: {note}", file=sys.stderr)


def print_json(content: Mapping[str, Any]) -> None:
    print(json.dumps(content, indent=2, allow_nan=False))


def deliver(
    args: Namespace, result: Any, notes: Iterable[str], as_json: Callable[[], Mapping[str, Any]] | None = None
) -> None:
    """Write the plot and the report, if the command has them, then print the result."""
    if getattr(args, "plot", None):
        report.plot(result, args.plot, units_of(args))
    if getattr(args, "report", None):
        write_text(args.report, report.html(result, units_of(args)))
    print_notes(notes)
    if args.json:
        print_json((as_json or result.to_dict)())
    else:
        print(report.text(result, units_of(args)))


def write_hourly(args: Namespace, columns: Mapping[str, Any]) -> None:
    if args.hourly:
        write_table(args.hourly, [columns])


def write_energyplus(args: Namespace, result: Result) -> None:
    if args.energyplus:
        report.write_energyplus(
            result, args.energyplus, zone=args.zone, area=quantity(args.area, "area", "area")
        )
