"""Where work runs: in this process, in others on this machine, or on a Dask cluster."""

import gc
import os
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import closing, contextmanager, suppress
from typing import Any

from fracrel._base.errors import InputError
from fracrel._base.parallel import spread
from fracrel.batch.pools import _POLL_S, Pool, RemotePool, lost_workers
from fracrel.inputs.limits import WORKERS

# The processes share out the cores, so threads inside NumPy would only contend.
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class LocalPool(RemotePool):
    """Processes on this machine, started when the first task comes."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._executor: Any = None

    def submit(self, function: Callable[..., Any], /, *args: Any) -> "Future[Any]":
        # Unlike the standard pool, loky needs no main guard in the user's script.
        from loky import ProcessPoolExecutor

        if self._executor is None:
            self._executor = ProcessPoolExecutor(
                self.size, initializer=_start_worker, initargs=(os.getpid(),), env=_ONE_THREAD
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


def open_pool(workers: int | None, scheduler: str | None) -> Pool:
    """The pool that these options ask for: by default, a process for each core."""
    if scheduler is not None:
        if workers is not None:
            raise InputError("Give the number of workers or a scheduler, and not both.")
        from fracrel.batch.cluster import ClusterPool

        return ClusterPool(scheduler)
    if workers is None:
        from loky import cpu_count

        workers = min(cpu_count(), WORKERS)
    if not isinstance(workers, int) or not 1 <= workers <= WORKERS:
        raise InputError(f"workers = {workers} is impossible. Give a number from 1 to {WORKERS}.")
    return LocalPool(workers) if workers > 1 else Pool()


@contextmanager
def use_workers(workers: int | None = None, *, scheduler: str | None = None) -> Iterator[None]:
    """Share out the long simulations in a `with` block. Their results do not change.

    Parameters
    ----------
    workers : The number of processes on this machine. By default, one for each core.
    scheduler : The address of a Dask scheduler to use instead, such as "tcp://127.0.0.1:8786".
    """
    with closing(open_pool(workers, scheduler)) as pool:
        try:
            with spread(pool if isinstance(pool, RemotePool) else None, workers=pool.size):
                yield
        except BrokenExecutor:
            raise lost_workers() from None
