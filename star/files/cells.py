"""Columns of unquoted rows, cut out with array operations: splitting line by line takes twice as long."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from star.arrays import Ints

_WIDEST = 64  # bytes in a cell
_WORD = 8  # cells this short are sorted as integers


class Cells(Sequence[str]):
    """A column as its distinct cells, which are few, and each row's place among them."""

    def __init__(self, distinct: list[str], places: Ints) -> None:
        self.distinct, self.places = distinct, places

    @cached_property
    def _text(self) -> list[str]:
        return [self.distinct[place] for place in self.places.tolist()]

    def __getitem__(self, index: Any) -> Any:
        return self._text[index]

    def __iter__(self) -> Iterator[str]:
        return iter(self._text)

    def __len__(self) -> int:
        return len(self.places)


class Grid:
    """Where every cell lies."""

    def __init__(self, lines: list[str], separator: str) -> None:
        self._lines, self._separator = lines, separator
        self._bytes = np.frombuffer("\n".join(["", *lines, " " * _WIDEST]).encode(), np.uint8)
        self._borders = np.flatnonzero((self._bytes == ord(separator)) | (self._bytes == ord("\n")))
        newlines = np.flatnonzero(self._bytes[self._borders] == ord("\n"))
        self._first_cells, self._counts = newlines[:-1], np.diff(newlines)

    def fits(self, fewest: int, most: int) -> bool:
        """Whether every line has that many cells, not counting empty ones past the most."""
        ends, surplus = self._first_cells + self._counts, np.maximum(self._counts - most, 0)
        only_padding = self._borders[ends] - self._borders[ends - surplus] == surplus
        return bool(self._counts.min() >= fewest and only_padding.all())

    def column(self, position: int) -> Sequence[str]:
        """Every line must reach that position."""
        starts = self._borders[self._first_cells + position] + 1
        lengths = self._borders[self._first_cells + position + 1] - starts
        width = max(int(lengths.max()), _WORD)
        if width > _WIDEST:
            return [line.split(self._separator)[position] for line in self._lines]
        kept = np.tri(width + 1, width, -1, np.uint8).take(lengths, axis=0)
        padded = sliding_window_view(self._bytes, width)[starts] * kept
        keys = padded.view(np.uint64 if width == _WORD else f"S{width}").ravel()
        ordered = np.sort(keys)
        distinct = ordered[np.append(True, ordered[1:] != ordered[:-1])]
        text = [cell.decode() for cell in distinct.view(f"S{width}").tolist()]
        return Cells(text, np.searchsorted(distinct, keys))
