"""Tables as CSV or Parquet, written a part at a time."""

import itertools
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from star.errors import InputError
from star.files.atomic import replacing

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_ROWS_PER_GROUP = 20_000

Columns = Mapping[str, Any]


def is_parquet(path: str | PathLike[str]) -> bool:
    suffix = Path(path).suffix.lower()
    if suffix not in (".csv", ".txt", "", ".parquet", ".pq"):
        raise InputError(f"cannot write {path}: a table's name must end in .csv or .parquet.")
    return suffix in (".parquet", ".pq")


def write_table(path: str | PathLike[str], parts: Iterable[Columns]) -> None:
    write = _write_parquet if is_parquet(path) else write_csv
    with replacing(path) as temporary, temporary.open("wb") as file:
        write(file, parts)


def write_csv(file: Any, parts: Iterable[Columns]) -> None:
    """Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    from pyarrow import csv

    def inert(text: str) -> str:
        return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text

    for number, part in enumerate(parts):
        safe = {
            inert(name): np.frompyfunc(inert, 1, 1)(values) if values.dtype == object else values
            for name, values in part.items()
        }
        csv.write_csv(_arrow(safe), file, csv.WriteOptions(include_header=number == 0))


def _write_parquet(file: Any, parts: Iterable[Columns]) -> None:
    import pyarrow as pa
    from pyarrow import parquet

    tables = map(_arrow, parts)
    first = next(tables)
    with parquet.ParquetWriter(file, first.schema) as writer:
        group: list[Any] = []
        for table in itertools.chain([first], tables):
            if sum(map(len, group)) >= _ROWS_PER_GROUP:
                writer.write_table(pa.concat_tables(group))
                group = []
            group.append(table)
        writer.write_table(pa.concat_tables(group))


def _arrow(columns: Columns) -> Any:
    import pyarrow as pa

    return pa.table(
        {name: pa.array(np.ascontiguousarray(v), from_pandas=True) for name, v in columns.items()}
    )
