"""The outcomes as docs/validation.md and its figure."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from star.files.atomic import write_text
from star.report.display import fixed
from star.report.document import Table
from star.report.figures import style
from validation.runner import KINDS, Check, Outcome, Row, kind_file

_FOLDED_ABOVE = 12  # rows
_INTRODUCTION = """\
# Validation

`python -m validation` runs every case in `validation/cases`, and writes this page, so edit the cases.
A miss fails the run, unless it is marked as published here and has not grown. Some cases need files that
cannot be shipped: put them under a folder and name it in `STAR_DATA`. Without them, those cases are listed as
not run, with where to get the files.

No blind test against a measured roof is possible with public data. If you hold such a file, see
[replay](replay.md).

![STAR against the references](images/validation.png)
"""


def quantity(check: Check) -> str:
    return f"{check.name}, {check.unit}" if check.unit else check.name


def verdict(rows: Sequence[Row]) -> str:
    if any(row.missed for row in rows):
        return "MISS" if any(row.fails for row in rows) else "MISS, published"
    return "shown" if rows[0].tolerance is None else "pass"


def rows_table(check: Check, rows: Sequence[Row]) -> Table:
    cells = [
        [
            row.label,
            *(fixed(value, check.decimals) for value in (row.expected, row.ours, row.error, row.tolerance)),
            verdict([row]),
        ]
        for row in rows
    ]
    return Table(quantity(check), ["Expected", "STAR", "Error", "Tolerance", "Result"], cells)


def write(outcomes: Sequence[Outcome], folder: Path) -> None:
    (folder / "images").mkdir(parents=True, exist_ok=True)
    parts = [_INTRODUCTION.strip(), "## Summary", _markdown(_summary(outcomes))]
    for kind in KINDS:
        parts += [f"## {kind_file(kind)['title']}", kind_file(kind)["about"]]
        parts += [part for outcome in outcomes if outcome.case.kind == kind for part in _section(outcome)]
    write_text(folder / "validation.md", "\n\n".join(parts) + "\n")
    _plot(outcomes, folder / "images" / "validation.png")


def _summary(outcomes: Sequence[Outcome]) -> Table:
    lines = []
    for outcome in outcomes:
        title = f"{kind_file(outcome.case.kind)['title']}: {outcome.case.title}"
        if outcome.not_run:
            lines.append([title, "", "", "", "", "not run"])
        for check, rows in outcome.rows.items():
            errors = np.abs([row.error for row in rows])
            figures = (fixed(float(value), check.decimals) for value in (errors.mean(), errors.max()))
            lines.append([title, quantity(check), str(len(rows)), *figures, verdict(rows)])
            title = ""
    return Table("Case", ["Quantity", "Rows", "Mean absolute error", "Largest", "Result"], lines)


def _section(outcome: Outcome) -> Iterator[str]:
    yield f"### {outcome.case.title}"
    yield f"Source: {outcome.case.source}. {outcome.case.method}".strip().replace("$", r"\$")
    if outcome.not_run:
        yield f"Not run: {outcome.not_run}."
    for check, rows in outcome.rows.items():
        table = _markdown(rows_table(check, rows))
        folded = f"<details><summary>{quantity(check)}: {len(rows)} rows</summary>\n\n{table}\n\n</details>"
        yield folded if len(rows) > _FOLDED_ABOVE else table


def _markdown(table: Table) -> str:
    lines = [[table.title, *table.header], ["---", *["--:"] * len(table.header)], *table.rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _plot(outcomes: Sequence[Outcome], path: Path) -> None:
    panels = [(o.case, check, rows) for o in outcomes for check, rows in o.rows.items() if check.plot]
    with style.applied():
        lines = max(1, math.ceil(len(panels) / 3))
        figure = style.new_figure("", 10, 3.2 * lines)
        for place, (case, check, rows) in enumerate(panels, 1):
            axes = figure.add_subplot(lines, 3, place)
            axes.plot(
                [row.expected for row in rows],
                [row.ours for row in rows],
                "o",
                color=style.BLUE,
                markersize=4,
            )
            axes.axline((rows[0].expected, rows[0].expected), slope=1, color=style.DARK, linewidth=0.6)
            axes.set(title=case.title, xlabel=case.source.split(" (M")[0], ylabel=f"STAR: {quantity(check)}")
        style.save(figure, path)
