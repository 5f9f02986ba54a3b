"""From a file's bytes to text: size limits, archives, workbooks and encodings, told from the content."""

import codecs
import gzip
import io
import zipfile
import zlib
from os import PathLike
from pathlib import Path, PurePosixPath

from star import limits
from star.errors import InputError

_MAX_NESTING = 2
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DATA_SUFFIXES = (".epw", ".tm2", ".csv", ".xlsx")
# zipfile reports a damaged directory or an encrypted member through all of these.
_ARCHIVE_FAULTS = (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, ValueError, OverflowError)


def read_bytes(path: str | PathLike[str], limit: int = limits.FILE_BYTES) -> bytes:
    try:
        with Path(path).open("rb") as file:
            size = Path(path).stat().st_size
            content = b"" if size > limit else file.read(size or limit + 1)  # a pipe has no size
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read ({getattr(error, 'strerror', error)}).") from None
    if max(size, len(content)) > limit:
        raise InputError(f"{path}: the file is larger than the limit of {limit >> 20} MB.")
    return content


def read_text(
    path: str | PathLike[str], limit: int = limits.FILE_BYTES, unpacked_limit: int = limits.UNPACKED_BYTES
) -> str:
    content = read_bytes(path, limit)
    try:
        return decode(content, unpacked_limit)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def decode(content: bytes, unpacked_limit: int = limits.UNPACKED_BYTES) -> str:
    """Text with \\n line ends. A workbook's sheet comes out as tab-separated text."""
    for _ in range(_MAX_NESTING):
        try:
            if content.startswith(b"\x1f\x8b"):
                content = _within(unpacked_limit, gzip.GzipFile(fileobj=io.BytesIO(content)))
            elif content.startswith(b"PK\x03\x04"):
                content = _unzip(content, unpacked_limit)
        except InputError:
            raise
        except _ARCHIVE_FAULTS as error:
            raise InputError(f"the archive is damaged or cut off ({error}). Get the file again.") from None
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old Excel workbook. Save it as .xlsx or CSV.")
    text = _characters(content).replace("\ufeff", "").rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError("this is not a text file.")
    if not text or text.isspace():
        raise InputError("the file is empty.")
    return io.IncrementalNewlineDecoder(None, translate=True).decode(text, final=True)


def _too_large(limit: int) -> InputError:
    return InputError(f"it unpacks to more than the limit of {limit >> 20} MB.")


def _within(limit: int, stream: io.BufferedIOBase | zipfile.ZipExtFile) -> bytes:
    pieces, size = [], 0
    while piece := stream.read(2**22):
        size += len(piece)
        if size > limit:
            raise _too_large(limit)
        pieces.append(piece)
    return b"".join(pieces)


def _unzip(content: bytes, limit: int) -> bytes:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > limit:
        raise _too_large(limit)
    if "xl/workbook.xml" in archive.namelist():
        from star.files.workbook import sheet_text

        return sheet_text(content, limit).encode()
    names = [
        name for name in archive.namelist() if not name.endswith("/") and PurePosixPath(name).name[:1] != "."
    ]
    for suffix in _DATA_SUFFIXES:
        if preferred := [name for name in names if name.lower().endswith(suffix)]:
            names = preferred
            break
    if len(names) != 1:
        raise InputError(
            f"the archive holds {len(names)} files that could be meant. Unpack the one you want."
        )
    with archive.open(names[0]) as member:
        return _within(limit, member)  # type: ignore[arg-type]


def _characters(content: bytes) -> str:
    marked = [encoding for mark, encoding in _MARKS if content.startswith(mark)]
    start = content[:400]
    if not marked and start.count(0) > len(start) / 3:
        marked = ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    for encoding in marked[:1] or ["utf-8", "cp1252", "latin-1"]:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise InputError(f"it starts as {marked[0].upper()} text, but is damaged or cut off.")
