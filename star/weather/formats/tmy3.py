"""NREL's TMY3 CSV: a station line, then headings with units; hours labelled by their end."""

from star.files.table import Table, field_name
from star.weather.formats.delimited import read_columns, site_from
from star.weather.formats.headings import find_columns
from star.weather.records import Options, Records, Site

_SITE_FIELDS = ("utc_offset", "latitude", "longitude", "elevation")


def read(table: Table, options: Options) -> Records | None:
    for index, headings in enumerate(table.head):
        if (
            len(headings) > 2
            and field_name(headings[0]).startswith("date")
            and "etr" in field_name(headings[2])
        ):
            station = table.row(index - 1) if index else []
            site = Site()
            if len(station) >= 6:
                site = site_from(
                    table, index - 1, station[1:-4], dict(zip(_SITE_FIELDS, station[-4:], strict=True))
                )
            rows = range(index + 1, len(table))
            return read_columns("TMY3", site, table, index, rows, find_columns(headings, options), options)
    return None
