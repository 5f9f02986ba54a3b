"""Dates and times of day in the spellings that loggers and spreadsheets write."""

import re
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from star.arrays import Floats, Ints, Times
from star.errors import InputError

DAY = 86400
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
LEAP_MONTH_DAYS = np.array([31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
DATE_ORDERS = ("dmy", "mdy", "ymd")

_CLOCK = re.compile(
    r"(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?\s*(z|utc|gmt)?\s*(?:([-+]\d\d?):?(\d\d)?)?",
    re.ASCII,
)
_STAMP = re.compile(r"(.*?\d)(?:t|,?\s+|_)(\d{1,2}:\d\d.*)", re.ASCII)
_COMPACT_STAMP = re.compile(r"(\d{8})[t:_ ]?(\d\d)(\d\d)(\d\d)?(z?)", re.ASCII)
_MONTH_NUMBERS = {name.lower(): number for number, name in enumerate(MONTHS, 1)}
_MONTH_NAME = re.compile("|".join(_MONTH_NUMBERS))
_SERIAL = re.compile(r"\d{5}([.,]\d+)?", re.ASCII)
_SERIAL_ZERO = date(1899, 12, 30)  # spreadsheets count days from here


class Stamps(NamedTuple):
    """Each record's label. `seconds` runs from midnight and may reach 24:00."""

    year: Ints
    month: Ints
    day: Ints
    seconds: Ints
    utc_offset: Floats | None = None  # hours, where the labels state it


def split_stamp(text: str) -> tuple[str, str]:
    """A timestamp's date and clock time."""
    text = text.strip().lower()
    if match := _COMPACT_STAMP.fullmatch(text):
        return match[1], f"{match[2]}:{match[3]}:{match[4] or '00'}{match[5]}"
    if match := _STAMP.fullmatch(text):
        return match[1], match[2]
    if re.fullmatch(r"\d{9,10}", text, re.ASCII) and int(text) < 1_900_000_000:  # seconds since 1970
        days, seconds = divmod(int(text), DAY)
        return str(date(1970, 1, 1) + timedelta(days)), f"{timedelta(seconds=seconds)}z"
    if match := _SERIAL.fullmatch(text):
        return text[:5], "0" + (match[1] or ".0")
    return text, "0:00"  # a spreadsheet leaves midnight out


def parse_stamps(
    dates: Sequence[str], clocks: Sequence[str], order: str | None, where: Callable[[int], str]
) -> Stamps:
    """Read a column of dates and one of clock times. `where` names a record in a message."""
    distinct_dates, distinct_clocks = dict.fromkeys(dates), dict.fromkeys(clocks)
    for kind, parse, cells, distinct in (
        ("date", _date_parts, dates, distinct_dates),
        ("time", _clock, clocks, distinct_clocks),
    ):
        for cell in distinct:
            try:
                distinct[cell] = parse(cell.strip().lower())
            except (ValueError, OverflowError):
                raise InputError(
                    f"{where(cells.index(cell))}: {cell.strip()[:40]!r} is not a {kind}."
                ) from None
    position = {cell: index for index, cell in enumerate(distinct_dates)}
    days = _ordered(np.array(list(distinct_dates.values())), order)[[position[cell] for cell in dates]]
    position = {cell: index for index, cell in enumerate(distinct_clocks)}
    seconds, offsets = np.array(list(distinct_clocks.values()))[[position[cell] for cell in clocks]].T
    if np.isnan(offsets).any() and not np.isnan(offsets).all():
        raise InputError(
            f"{where(int(np.isnan(offsets).argmax()))}: the time has no UTC offset, but others do."
        )
    year, month, day = days.T
    return Stamps(year, month, day, seconds.astype(int), None if np.isnan(offsets[0]) else offsets)


def _date_parts(text: str) -> tuple[int, int, int, bool]:
    """Three numbers, and whether they are certain to be year, month and day."""
    text = split_stamp(text)[0]
    if _SERIAL.fullmatch(text):
        text = str(_SERIAL_ZERO + timedelta(int(text)))
    if re.fullmatch(r"\d{8}", text):
        return int(text[:4]), int(text[4:6]), int(text[6:]), True
    numbers = re.findall(r"\d{1,5}", text, re.ASCII)
    named = [_MONTH_NUMBERS[name] for name in _MONTH_NAME.findall(text)]
    if len(named) == 1 and len(numbers) == 2:
        year, day = numbers if len(numbers[0]) == 4 else reversed(numbers)
        return int(year), named[0], int(day), True
    first, second, third = numbers
    return int(first), int(second), int(third), len(first) == 4


def _ordered(parts: Ints, order: str | None) -> Ints:
    """Rows of (year, month, day). An order is inferred only where no other makes a run of days."""

    def arranged(order: str) -> Ints:
        days = np.where(parts[:, 3:] == 1, parts[:, :3], parts[:, [order.index(part) for part in "ymd"]])
        days[:, 0] = full_year(days[:, 0])
        return days

    def leaps(days: Ints) -> float:
        if ((days[:, 1] < 1) | (days[:, 1] > 12) | (days[:, 2] < 1) | (days[:, 2] > 31)).any():
            return np.inf
        return float((np.abs(np.diff(days[:, 1] * 31 + days[:, 2])) > 4).sum())

    if order or parts[:, 3].all():
        return arranged(order or "ymd")
    day_first, month_first = arranged("dmy"), arranged("mdy")
    if len(parts) > 1 and parts[:, 2].max() < 100 and (np.diff(parts[:, 2]) != 0).mean() > 0.5:
        return arranged("ymd")  # the last number changes daily, so it is no year
    if (day_first == month_first).all() or leaps(day_first) < leaps(month_first):
        return day_first
    if leaps(month_first) < leaps(day_first) or np.isinf(leaps(month_first)):
        return month_first
    raise InputError(
        "the dates could be day-first or month-first. Add --date-order dmy or mdy.", "date_order"
    )


def leap_year_day(times: Times) -> Ints:
    """The day of the year from 0, counted as in a leap year."""
    months = times.astype("datetime64[M]")
    month_starts = (np.cumsum(LEAP_MONTH_DAYS) - LEAP_MONTH_DAYS)[months.astype(int) % 12]
    days: Ints = month_starts + (times.astype("datetime64[D]") - months).astype(int)
    return days


def full_year(year: Ints) -> Ints:
    return np.where(year < 50, year + 2000, np.where(year < 100, year + 1900, year))


def _clock(text: str) -> tuple[float, float]:
    """Seconds from midnight, and the UTC offset in hours or NaN."""
    if re.fullmatch(r"0[.,]\d+", text):  # a spreadsheet's fraction of a day
        return round(float(text.replace(",", ".")) * 1440) * 60, np.nan
    if text.isdigit():  # an hour, or hhmm
        text = f"{text}:00" if len(text) <= 2 else f"{text[:-2]}:{text[-2:]}"
    match = _CLOCK.fullmatch(text) or _CLOCK.fullmatch(split_stamp(text)[1] if "1900" in text else "")
    if not match:
        raise ValueError(text)
    hour, minute, second, half, utc, zone_hours, zone_minutes = match.groups()
    hours = int(hour) % 12 + 12 * (half == "p") if half else int(hour)
    seconds = hours * 3600 + int(minute) * 60 + round(float((second or "0").replace(",", ".")))
    if seconds > DAY or int(minute) > 59:
        raise ValueError(text)
    if zone_hours:
        return seconds, int(zone_hours) + int(zone_hours[0] + (zone_minutes or "0")) / 60
    return seconds, 0.0 if utc else np.nan
