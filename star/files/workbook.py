"""An xlsx sheet as text, so that the text readers serve for workbooks too."""

import io
import warnings
from datetime import datetime, time, timedelta
from typing import Any

from star import limits
from star.errors import InputError, import_extra


def sheet_text(content: bytes, size_limit: int) -> str:
    """The workbook's longest sheet, tab-separated."""
    openpyxl = import_extra("openpyxl", "excel")
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = [_lines(sheet, size_limit // len(book.worksheets)) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own
        raise InputError(f"the workbook is damaged ({error}). Save it again, or as CSV.") from None
    longest: list[str] = max(sheets, key=len, default=[])
    return "\n".join(longest)


def _lines(sheet: Any, size_limit: int) -> list[str]:
    sheet.reset_dimensions()  # some writers state the wrong size
    lines, size, width = [], 0, 0
    for row in sheet.iter_rows(values_only=True):
        width = max(width, len(row))  # blank cells at a row's end are not stored, and it is not cut off
        lines.append("\t".join(map(_cell, row)) + "\t" * (width - len(row)))
        size += len(lines[-1]) + 1
        if size > size_limit or len(lines) > limits.RECORDS:
            raise InputError("the sheet is larger than the limit on unpacked size or records.")
    return lines


def _cell(value: object) -> str:
    if isinstance(value, datetime):  # stored as a float of days, so 01:00 can come back as 00:59:59.999
        return (value + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(value, time):
        value = timedelta(
            hours=value.hour, minutes=value.minute, seconds=value.second + value.microsecond / 1e6
        )
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return "" if value is None else " ".join(str(value).replace('"', "'").split())
