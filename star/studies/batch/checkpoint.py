"""Finished blocks, kept under a digest of everything that decides them."""

import dataclasses
import hashlib
import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from star.arrays import Structs
from star.errors import InputError
from star.solver.lanes import LOADS, Block
from star.solver.settings import Settings
from star.version import __version__
from star.weather.model import Weather

FORMAT = 1


def digest(*parts: object) -> str:
    """Of arrays, and of dataclasses by every field."""
    total = hashlib.sha256()
    for part in parts:
        if dataclasses.is_dataclass(part):
            total.update(digest(*(getattr(part, field.name) for field in dataclasses.fields(part))).encode())
        elif isinstance(part, np.ndarray):
            total.update(hashlib.sha256(part.tobytes()).digest())
        else:
            total.update(json.dumps(part, default=_plain).encode() + b"\n")
    return total.hexdigest()[:32]


def _plain(value: object) -> object:
    return vars(value) if dataclasses.is_dataclass(value) else repr(value)


def station_key(weather: Weather, settings: Settings) -> str:
    return digest(__version__, weather, settings)


def block_key(block: Block) -> str:
    return digest(block.roofs)


class Checkpoint:
    """An SQLite file, whose transactions survive a kill; or, without a path, memory."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path
        with self._explained():
            self._database = sqlite3.connect(path or ":memory:")
            if self._database.execute("PRAGMA user_version").fetchone()[0] > FORMAT:
                raise sqlite3.DatabaseError("it is from a later version of STAR")
            self._database.executescript(
                "CREATE TABLE IF NOT EXISTS loads (station, block, data, PRIMARY KEY (station, block));"
                f"PRAGMA user_version = {FORMAT};"
            )

    def finished(self, station: str) -> set[str]:
        with self._explained():
            rows = self._database.execute("SELECT block FROM loads WHERE station = ?", (station,))
            return {block for (block,) in rows}

    def save(self, station: str, loads: Mapping[str, Structs]) -> None:
        rows = [(station, block, values.tobytes()) for block, values in loads.items()]
        with self._explained(), self._database:
            self._database.executemany("INSERT OR REPLACE INTO loads VALUES (?, ?, ?)", rows)

    def load(self, station: str, block: str) -> Structs:
        query = "SELECT data FROM loads WHERE station = ? AND block = ?"
        with self._explained():
            return np.frombuffer(self._database.execute(query, (station, block)).fetchone()[0], LOADS)

    def is_empty(self) -> bool:
        with self._explained():
            return self._database.execute("SELECT 1 FROM loads LIMIT 1").fetchone() is None

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            advice = "Delete it to start afresh." if self.path and self.path.exists() else "Check the folder."
            raise InputError(f"cannot use the checkpoint {self.path}: {error}. {advice}") from None
