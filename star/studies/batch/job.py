"""One batch: cut into tasks, saved as they finish, and read back in order."""

import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any, NamedTuple

import numpy as np

from star import limits
from star.arrays import Structs
from star.errors import InputError, StarError
from star.roof.model import Roof
from star.solver.lanes import LOADS, blocks
from star.solver.settings import Settings
from star.solver.simulation import run_blocks
from star.studies.batch.checkpoint import Checkpoint, block_key, station_key
from star.studies.batch.columns import Columns, roof_columns, station_facts, table_columns
from star.studies.batch.workers import Workers
from star.weather.model import Weather
from star.weather.sky import sky_infrared

_BLOCKS_PER_TASK = 16  # about half a second, the most that an interruption loses
_TASKS_PER_THREAD = 2
_ROWS_AT_ONCE = 10_000


class Source(NamedTuple):
    """A station, read only when its turn comes, so that memory does not grow with their number."""

    label: str
    load: Callable[[], Weather]


class _Task(NamedTuple):
    station: int
    block_keys: list[str]
    rows: int


class Job:
    """`failures` holds the error of each source that has no rows; `reused` counts the checkpoint's rows."""

    def __init__(
        self, roofs: Sequence[Roof], sources: Sequence[Source], settings: Settings, checkpoint: Checkpoint
    ) -> None:
        if not sources or not 1 <= len(roofs) <= limits.BATCH_ROOFS:
            raise InputError(f"a batch needs some weather, and 1 to {limits.BATCH_ROOFS:,} roofs.")
        self.roofs, self.sources, self.settings, self._checkpoint = roofs, sources, settings, checkpoint
        self._blocks = [(block_key(block), block) for block in blocks(roofs, settings)]
        self._stations: dict[int, tuple[str, dict[str, Any]]] = {}
        self._pending: dict[Future[list[Structs]], _Task] = {}
        self.failures: dict[int, StarError] = {}
        self.reused = 0

    def run(self, workers: Workers, advance: Callable[[int], object] = lambda rows: None) -> None:
        """Compute what the checkpoint lacks. `advance` hears of every row that is settled."""
        for station in range(len(self.sources)):
            self._submit(station, workers, advance)
        self._collect(0, advance)

    def tables(self) -> Iterator[Columns]:
        """The rows, a few thousand at a time: station by station, and roof by roof within each."""
        roofs = roof_columns(self.roofs)
        for station, (key, facts) in self._stations.items():
            if station in self.failures:
                continue
            loads = np.zeros(len(self.roofs), LOADS)
            for name, block in self._blocks:
                loads[block.places] = self._checkpoint.load(key, name)
            for start in range(0, len(loads), _ROWS_AT_ONCE):
                part = slice(start, start + _ROWS_AT_ONCE)
                some_roofs = {column: values[part] for column, values in roofs.items()}
                yield table_columns(facts, some_roofs, loads[part], self.settings)

    @property
    def noted(self) -> int:
        """How many stations carry a note."""
        return sum(bool(facts["notes"]) for _, facts in self._stations.values())

    def _submit(self, station: int, workers: Workers, advance: Callable[[int], object]) -> None:
        try:
            weather = self.sources[station].load()
            sky = sky_infrared(weather, self.settings.sky)
        except InputError as error:
            self.failures[station] = error
            advance(len(self.roofs))
            return
        key = station_key(weather, self.settings)
        self._stations[station] = key, station_facts(weather, sky, self.sources[station].label)
        finished = self._checkpoint.finished(key)
        missing = [(name, block) for name, block in self._blocks if name not in finished]
        reused = len(self.roofs) - sum(len(block.roofs) for _, block in missing)
        self.reused += reused
        advance(reused)
        # Tasks shrink towards the end, so that all threads finish together.
        share = len(missing) * (len(self.sources) - station) / (4 * workers.threads)
        size = min(_BLOCKS_PER_TASK, max(1, math.floor(share)))
        for start in range(0, len(missing), size):
            self._collect(_TASKS_PER_THREAD * workers.threads - 1, advance)
            names, grouped = zip(*missing[start : start + size], strict=True)
            future = workers.executor.submit(run_blocks, grouped, weather, sky.infrared, self.settings)
            self._pending[future] = _Task(station, list(names), sum(len(block.roofs) for block in grouped))

    def _collect(self, leave: int, advance: Callable[[int], object]) -> None:
        while len(self._pending) > leave:
            for future in wait(self._pending, return_when=FIRST_COMPLETED).done:
                task = self._pending.pop(future)
                error = None if future.cancelled() else future.exception()
                if isinstance(error, StarError):
                    self.failures.setdefault(task.station, error)
                elif error or future.cancelled():
                    raise StarError(f"a task was lost ({error!r}). Run the batch again to go on.") from error
                else:
                    loads = dict(zip(task.block_keys, future.result(), strict=True))
                    self._checkpoint.save(self._stations[task.station][0], loads)
                advance(task.rows)
