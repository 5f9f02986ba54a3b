"""Where a batch's tasks run: on threads, or on a dask.distributed cluster."""

import os
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

from star.errors import InputError, check_whole, import_extra
from star.version import __version__

_CONNECT_SECONDS = 10
_WORKER_WAIT_SECONDS = 120


class Workers(NamedTuple):
    executor: Executor
    threads: int


@contextmanager
def workers(threads: int | None = None, scheduler: str | None = None) -> Iterator[Workers]:
    if scheduler is not None:
        if threads is not None:
            raise InputError(
                "give threads or a scheduler, not both: a cluster's workers set their own.", "threads"
            )
        with _cluster(scheduler) as cluster:
            yield cluster
        return
    if threads is None:
        threads = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    check_whole("threads", threads, 1, 1024)
    pool = ThreadPoolExecutor(int(threads))
    try:
        yield Workers(pool, int(threads))
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    """A task carries its own weather and roofs, so a worker needs no disk and a lost one costs no data."""
    distributed = import_extra("distributed", "cluster")
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}.", "scheduler") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_WAIT_SECONDS)
        except TimeoutError:
            raise InputError(f"the scheduler at {address} has no workers. Start some.", "scheduler") from None
        for worker, version in client.run(_installed_version, on_error="return").items():
            if version != __version__:
                raise InputError(
                    f"the worker {worker} lacks STAR {__version__}. Install it there.", "scheduler"
                )
        yield Workers(client.get_executor(pure=False), sum(client.nthreads().values()))


def _installed_version() -> str:
    return __version__
