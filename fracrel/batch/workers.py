"""Where work runs: in this process, in others on this machine, or on a Dask cluster."""

import gc
import os
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import closing, contextmanager, suppress
from functools import cached_property
from typing import Any

from fracrel._base.errors import InputError
from fracrel._base.parallel import ONE_THREAD, spread
from fracrel.batch.pools import _POLL_S, Pool, RemotePool, lost_workers
from fracrel.inputs.limits import WORKERS


class LocalPool(RemotePool):
    """Processes on this machine, started when the first task comes."""

    def __init__(self, size: int | None = None, *, joins_in: bool = False) -> None:
        if size is not None:
            self.size = size
        self.joins_in = joins_in
        self._executor: Any = None

    @cached_property
    def size(self) -> int:  # type: ignore[override]
        """Unless it is given, one for each core. Counting them takes a slow import."""
        from loky import cpu_count

        return int(min(cpu_count(), WORKERS))

    def submit(self, function: Callable[..., Any], /, *args: Any) -> "Future[Any]":
        # Unlike the standard pool, loky needs no main guard in the user's script.
        from loky import ProcessPoolExecutor

        if self._executor is None:
            self._executor = ProcessPoolExecutor(
                self.size - self.joins_in,
                initializer=_start_worker,
                initargs=(os.getpid(),),
                env=ONE_THREAD,
            )
        future: Future[Any] = Future()
        try:
            future = self._executor.submit(function, *args)
        except BrokenExecutor as error:
            future.set_exception(error)
        return future

    def close(self) -> None:
        if self._executor is not None:
            self._executor.shutdown(kill_workers=True)
            self._executor = None


def _start_worker(parent: int) -> None:
    """A worker whose parent is killed would otherwise wait for ever."""
    import psutil  # on Windows, os.getppid goes on naming a parent that has died

    def watch_parent() -> None:
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(_POLL_S)
        os._exit(1)

    gc.set_threshold(100_000)  # a task makes many small objects, and few cycles
    threading.Thread(target=watch_parent, daemon=True).start()


def open_pool(workers: int | None, scheduler: str | None, *, joins_in: bool = False) -> Pool:
    """The pool that these options ask for: by default, a process for each core."""
    if scheduler is not None:
        if workers is not None:
            raise InputError("Give the number of workers or a scheduler, and not both.")
        from fracrel.batch.cluster import ClusterPool

        return ClusterPool(scheduler)
    workers = LocalPool().size if workers is None else workers
    if not isinstance(workers, int) or not 1 <= workers <= WORKERS:
        raise InputError(f"workers = {workers} is impossible. Give a number from 1 to {WORKERS}.")
    return LocalPool(workers, joins_in=joins_in) if workers > 1 else Pool()


@contextmanager
def use_workers(workers: int | None = None, *, scheduler: str | None = None) -> Iterator[None]:
    """Share out the long simulations in a `with` block. Their results do not change.

    Parameters
    ----------
    workers : The number of processes on this machine. By default, one for each core.
    scheduler : The address of a Dask scheduler to use instead, such as "tcp://127.0.0.1:8786".
    """
    pool = LocalPool() if workers is None and scheduler is None else open_pool(workers, scheduler)
    with closing(pool):
        try:
            with spread(pool, workers=lambda: pool.size if scheduler or pool.size > 1 else 0):
                yield
        except BrokenExecutor:
            raise lost_workers() from None
