"""Independent blocks of work, run here or on whatever executor the caller has lent."""

import pickle
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

from fracrel._base.errors import InputError
from fracrel._base.progress import report_progress, watch

T = TypeVar("T")
R = TypeVar("R")

ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
"""For processes that share out the cores, where threads inside NumPy would only contend."""

_WORTH_STARTING = 1.0  # seconds of work; a process takes about half of that to start
_TASK = 0.1  # seconds; long enough to hide the cost of sending a task


class Executor(Protocol):
    """A pool of `concurrent.futures`, or a Dask client."""

    def submit(self, function: Callable[..., Any], /, *args: Any) -> Any: ...


@dataclass
class _Loan:
    executor: Executor
    workers: Callable[[], int]
    worth: float


_loan: ContextVar[_Loan | None] = ContextVar("loan", default=None)


@contextmanager
def spread(
    executor: Executor | None, *, workers: Callable[[], int] = lambda: 16, always: bool = False
) -> Iterator[None]:
    """Let long loops in this thread use `executor`; or, with `always`, short ones too.

    `workers` says about how many tasks it can run at once, or 0 if it is not worth using. It is
    asked only once a loop proves long. Results never depend on any of this.
    """
    worth = 0.0 if always else _WORTH_STARTING
    token = _loan.set(None if executor is None else _Loan(executor, workers, worth))
    try:
        yield
    finally:
        _loan.reset(token)


def map_blocks(function: Callable[[T], R], items: Sequence[T], label: str) -> Iterator[R]:
    """`function` of each item, in order, with progress reported under `label`."""
    report_progress(label, 0.0)
    for done, result in enumerate(_results(function, items), 1):
        report_progress(label, done / len(items))
        yield result


def _results(function: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
    loan, start = _loan.get(), time.perf_counter()
    for done, item in enumerate(items, 1):
        yield function(item)
        each, left = (time.perf_counter() - start) / done, len(items) - done
        if loan and left and each * left > loan.worth and loan.workers():
            loan.worth = min(loan.worth, 2 * _TASK)  # the workers are running from now on
            size = max(1, min(int(_TASK / max(each, 1e-6)), left // loan.workers()))
            yield from _on_executor(loan, function, items[done:], size)
            return


def _on_executor(
    loan: _Loan, function: Callable[[T], R], items: Sequence[T], size: int
) -> Iterator[R]:
    from concurrent.futures import ProcessPoolExecutor

    if isinstance(loan.executor, ProcessPoolExecutor):
        _check_portable(function)
    pending: deque[Any] = deque()
    try:
        for first in range(0, len(items), size):
            pending.append(loan.executor.submit(_run, function, items[first : first + size]))
            if len(pending) > 2 * loan.workers():  # a short queue bounds memory
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _check_portable(function: object) -> None:
    try:
        pickle.dumps(function)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InputError(
            f"The calculation cannot be sent to another process ({error}). "
            "Define its function with def, at the top level of a module."
        ) from None


def _run(function: Callable[[T], R], items: Sequence[T]) -> list[R]:
    # A forked worker inherits the loan and the watcher, and must use neither.
    with spread(None), watch(None):
        return [function(item) for item in items]
