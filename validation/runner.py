"""Load the cases, run each one's model on its rows, and judge the results."""

import importlib
import io
import math
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from validation import data

CASES = Path(__file__).parent / "cases"
KINDS = ("analytical", "programs", "measured", "calibrated")


@dataclass(frozen=True, kw_only=True)
class Check:
    """One column, for the rows that `where` picks.

    The tolerance is the larger of `absolute` and `relative` times `of`, by default the expected value.
    With neither, the rows are only shown. `published_miss` is the label and error of a row that is known
    to miss: it is reported as a miss, and fails the run only if it grows.
    """

    column: str
    name: str
    decimals: int
    unit: str = ""
    where: str | None = None
    absolute: float = 0.0
    relative: float = 0.0
    of: str | None = None
    plot: bool = False
    published_miss: tuple[str, float] = ("", 0.0)


@dataclass(frozen=True, kw_only=True)
class Case:
    """`model` names a function in validation.models, which takes a row and gives STAR's values by column.

    Where the reference itself comes from a data file, the model gives it as `expected_<column>`.
    """

    kind: str
    model: str
    title: str
    source: str
    label: str
    checks: tuple[Check, ...]
    rows: str | None = None
    table: str | None = None
    method: str = ""
    needs: str | None = None


class Row(NamedTuple):
    label: str
    expected: float
    ours: float
    tolerance: float | None
    published_error: float = 0.0

    @property
    def error(self) -> float:
        return self.ours - self.expected

    @property
    def missed(self) -> bool:
        return not (
            math.isfinite(self.ours) and (self.tolerance is None or abs(self.error) <= self.tolerance)
        )

    @property
    def fails(self) -> bool:
        return self.missed and not abs(self.error) <= self.published_error


class Outcome(NamedTuple):
    case: Case
    rows: dict[Check, list[Row]]
    not_run: str | None = None

    @property
    def misses(self) -> list[Row]:
        return [row for rows in self.rows.values() for row in rows if row.missed]


def kind_file(kind: str) -> dict[str, Any]:
    return tomllib.loads((CASES / f"{kind}.toml").read_text(encoding="utf-8"))


def cases() -> Iterator[Case]:
    for kind in KINDS:
        for fields in kind_file(kind)["case"]:
            frozen = (
                {k: tuple(v) if isinstance(v, list) else v for k, v in check.items()}
                for check in fields.pop("check")
            )
            checks = tuple(Check(**check) for check in frozen)  # type: ignore[arg-type]
            yield Case(kind=kind, checks=checks, **fields)


def run(case: Case) -> Outcome:
    if case.needs and (reason := data.lacking(case.needs)):
        return Outcome(case, {}, reason)
    model = getattr(importlib.import_module(f"validation.models.{case.kind}"), case.model)
    table = pd.read_csv(CASES / case.table if case.table else io.StringIO(case.rows))
    ours = pd.DataFrame([model(row) for row in table.itertuples()])
    for column in ours.columns.difference([check.column for check in case.checks]):
        table[column.removeprefix("expected_")] = ours[column]
    return Outcome(case, {check: _rows(case, check, table, ours[check.column]) for check in case.checks})


def _rows(case: Case, check: Check, table: pd.DataFrame, ours: pd.Series) -> list[Row]:
    chosen = (table.query(check.where) if check.where else table).dropna(subset=check.column)
    scales = chosen.eval(check.of or check.column).abs()
    judged = check.absolute or check.relative
    return [
        Row(
            label := case.label.format(**fields),
            float(fields[check.column]),
            float(ours[index]),
            max(check.absolute, check.relative * scales[index]) if judged else None,
            check.published_miss[1] if label == check.published_miss[0] else 0.0,
        )
        for index, fields in chosen.to_dict("index").items()
    ]
