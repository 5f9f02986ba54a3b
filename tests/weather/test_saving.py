"""However a file was saved, it gives the clean file's weather or a message that names the cause."""

import csv
import gzip
import io
import re
import zipfile

import pytest

import star
from star import limits
from star.files.decode import decode
from tests import samples
from tests.samples import assert_same_weather, every_format, records


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name.replace("_", "."), text)
    return content.getvalue()


def cells(text):
    return list(csv.reader(text.splitlines()))


def joined(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def padded(text):
    return joined(row + [""] * (40 - len(row)) for row in cells(text))


def european(text):
    return joined(
        ([re.sub(r"(\d)\.(\d)", r"\1,\2", cell) for cell in row] for row in cells(text)), delimiter=";"
    )


def typed(cell):
    return float(cell) if re.fullmatch(r"-?\d+(\.\d+)?", cell) else cell


WAYS = {
    "latin-1": lambda text: text.encode("latin-1"),
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no final newline": str.rstrip,
    "blank rows": lambda text: "\n" + text.replace("\n", "\n\n"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "zip": lambda text: zipped(site_epw=text, site_stat="statistics"),
    "upper case": str.upper,
    "lower case": str.lower,
    "padded": padded,
    "semicolons and decimal commas": european,
    "tabs": lambda text: joined(cells(text), delimiter="\t"),
    "all quoted": lambda text: joined(cells(text), quoting=csv.QUOTE_ALL),
    "title row": lambda text: "Weather for the roof study,,\n" + text,
    "workbook": lambda text: samples.workbook([typed(cell) for cell in row] for row in cells(text)),
}


@every_format
@pytest.mark.parametrize("save", WAYS.values(), ids=WAYS)
def test_the_same_as_the_clean_file(tmp_path, write, save):
    text = write(records())
    content = save(text)
    path = tmp_path / "site.ANYTHING"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    assert_same_weather(star.weather.read(path), samples.read(text))


@pytest.mark.parametrize("spelling", [r"\2/\3/\1", r"\3.\2.\1", r"\1/\2/\3", r"\3-Jul-\1", r"\3/\2/01"])
@pytest.mark.parametrize("write", [samples.tmy3, samples.plain])
def test_dates_respelled(write, spelling):
    clean = write(records())
    iso = re.sub(r"(\d\d)/(\d\d)/(\d{4})", r"\3-\1-\2", clean)
    assert_same_weather(samples.read(re.sub(r"(2001)-(07)-(\d\d)", spelling, iso)), samples.read(clean))


@pytest.mark.parametrize("write", [samples.epw, samples.tmy2, samples.tmy3, samples.sam])
@pytest.mark.parametrize("name", ["Las Vegas", "Washington, DC", "Coeur d'Alene", "São Paulo"])
def test_a_station_name_stays_whole(write, name):
    weather = samples.read(decode(write(records(), name).encode("latin-1")))
    assert weather.name == f"{name}, TN"
    assert (weather.latitude, weather.longitude, weather.utc_offset, weather.elevation) == (
        35.8,
        -82,
        -5,
        293,
    )


@pytest.mark.parametrize("write", [samples.tmy3, samples.sam, samples.pvgis, samples.plain])
def test_columns_in_another_order_under_an_inserted_title(write):
    rows = cells(write(records()))
    header = len(rows) - 193 - 2 * (write is samples.pvgis)
    rows[header:] = [["Roof study"], *(row[::-1] for row in rows[header:])]
    assert_same_weather(samples.read(joined(rows, lineterminator="\n")), samples.read(write(records())))


@pytest.mark.parametrize("write", [samples.epw, samples.tmy3, samples.sam, samples.pvgis, samples.plain])
def test_a_stray_separator_shifts_no_column_silently(write):
    lines = write(records()).splitlines()
    lines[99] = lines[99].replace(".", ",", 1)
    with pytest.raises(star.InputError, match=r"line 100 has \d+ fields"):
        samples.read("\n".join(lines))


def test_odd_or_absent_header_lines_are_ignored():
    location, *lines = samples.epw(records()).splitlines(keepends=True)
    for header in ("", 'COMMENTS 1,"unclosed, 5 ft\nDESIGN CONDITIONS,???\n'):
        assert_same_weather(
            samples.read(location + header + "".join(lines[7:])), samples.read(samples.epw(records()))
        )


@every_format
def test_a_row_that_is_cut_off_names_its_line_and_field(write):
    lines = write(records()).splitlines()[:100]
    with pytest.raises(star.InputError, match=r"line 100 is cut off before \w+"):
        samples.read("\n".join([*lines[:-1], lines[-1][:20]]))


@pytest.mark.parametrize("write", [samples.epw, samples.tmy3, samples.sam, samples.pvgis, samples.plain])
def test_text_among_the_numbers_names_its_line_and_field(write):
    frame = records().astype({"temp_air": object})
    frame.loc[frame.index[50], "temp_air"] = "warm"
    text = write(frame)
    line = text[: text.index("warm")].count("\n") + 1
    with pytest.raises(star.InputError, match=f"line {line}, temp_air: 'warm' is not a number"):
        samples.read(text)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"Dear diary,\nit rained.\n", "line 1 starts 'Dear diary,'"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 99, "not a text file"),
        (b"\xd0\xcf\x11\xe0", "old Excel workbook"),
        (gzip.compress(b"weather" * 999, mtime=0)[:-12], "damaged or cut off"),
        (zipped(a_epw="a", b_epw="b"), "holds 2 files"),
    ],
    ids=range(6),
)
def test_what_is_not_weather_is_refused(tmp_path, content, message):
    (tmp_path / "site.epw").write_bytes(content)
    with pytest.raises(star.InputError, match=f"site.epw: .*{message}"):
        star.weather.read(tmp_path / "site.epw")


def test_the_limit_on_file_size(tmp_path):
    with (tmp_path / "huge.epw").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(star.InputError, match="larger than the limit of 256 MB"):
        star.weather.read(tmp_path / "huge.epw")


@pytest.mark.parametrize("way", ["gzip", "zip"])
def test_the_limit_on_unpacked_size(way):
    with pytest.raises(star.InputError, match="unpacks to more than the limit of 1 MB"):
        decode(WAYS[way]("0" * 2**21), unpacked_limit=2**20)


@every_format
def test_the_limit_on_records(write, monkeypatch):
    monkeypatch.setattr(limits, "RECORDS", 100)
    with pytest.raises(star.InputError, match="limit of 100 records"):
        samples.read(write(records()))
