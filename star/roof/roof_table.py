"""Tables of roofs, one a row."""

from os import PathLike
from pathlib import Path

from star import limits
from star.errors import InputError, unknown
from star.files.decode import read_text
from star.files.table import Table, field_name
from star.roof.model import Roof
from star.roof.options import OPTION_KINDS, OPTIONS, build_roof

_IGNORED = ("notes", "remarks", "comments")  # any other unknown heading may be a misspelt option
_COLUMNS = (*OPTIONS, "roof", *_IGNORED)


def read_roofs(path: str | PathLike[str]) -> list[Roof]:
    """Columns are the roof flags. A `roof` column names a roof file, relative to the table."""
    text = read_text(path)
    try:
        return _roofs(Table(text), Path(path).parent)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _column(heading: str) -> tuple[str, str]:
    """The option that a heading names, and a unit for its cells: "Reflectance (%)"."""
    name = field_name(heading)
    return ("r_value" if name == "rvalue" else name), "%" if "%" in heading else ""


def _roofs(table: Table, folder: Path) -> list[Roof]:
    known_counts = [sum(_column(cell)[0] in _COLUMNS for cell in row) for row in table.head]
    if not any(known_counts):
        raise InputError(f"no header row found. Name the columns from: {', '.join(_COLUMNS)}.")
    header_at = known_counts.index(max(known_counts))
    headings = table.row(header_at)
    columns = [_column(heading) for heading in headings]
    names = [name for name, _ in columns if name]
    for heading, (name, _) in zip(headings, columns, strict=True):
        if name and name not in _COLUMNS:
            raise unknown("column", heading, _COLUMNS)
        if names.count(name) > 1:
            raise InputError(f"the column {name} stands twice.")
    if not 1 <= len(table) - header_at - 1 <= limits.BATCH_ROOFS:
        raise InputError(f"it needs 1 to {limits.BATCH_ROOFS:,} roofs under its header.")
    files: dict[str, Roof] = {}
    roofs = []
    for index in range(header_at + 1, len(table)):
        if table.width(index) < len(headings):
            raise InputError(
                f"line {table.line_number(index)} is cut off: it has {table.width(index)} of "
                f"{len(headings)} fields. For a default, leave the field blank but keep its separator."
            )
        try:
            options = _options(columns, table.row(index))
            file = options.pop("roof", None)
            if file and file not in files:
                files[file] = Roof.from_file(folder / file)
            roofs.append(build_roof(options, files[file] if file else None))
        except InputError as error:
            raise InputError(f"line {table.line_number(index)}: {error}") from None
    return roofs


def _options(columns: list[tuple[str, str]], cells: list[str]) -> dict[str, str]:
    options = {}
    for position, cell in enumerate(cells):
        name, unit = columns[position] if position < len(columns) else ("", "")
        if cell and not name:
            raise InputError(f"{cell[:40]!r} stands under no heading. Is a decimal comma unquoted?")
        if cell:
            options[name] = cell + unit if name in OPTION_KINDS and not cell.endswith("%") else cell
    return options
