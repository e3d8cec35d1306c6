"""What every pool of workers does, here or elsewhere."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from itertools import islice
from typing import Any, TypeVar

from fracrel._base.errors import BuildError

T = TypeVar("T")
_RESTARTS = 2
_POLL_S = 0.5


class Pool:
    """Runs each task at once, in this process. `size` is how many can run side by side."""

    size = 1

    def submit(self, function: Callable[..., Any], /, *args: Any) -> "Future[Any]":
        future: Future[Any] = Future()
        future.set_result(function(*args))
        return future

    def check(self) -> None:
        """Raise if waiting has become hopeless."""

    def close(self) -> None:
        """Stop whatever was started."""

    def completed(
        self, function: Callable[..., Any], tasks: Iterable[tuple[T, tuple[Any, ...]]]
    ) -> Iterator[tuple[T, Any]]:
        """Each task's label with its result, as they finish. Tasks are drawn only when needed."""
        for label, arguments in tasks:
            yield label, function(*arguments)


class RemotePool(Pool):
    """A pool whose tasks run elsewhere, and may be lost.

    If this process `joins_in`, it is one of the `size`, and takes a task whenever it would wait.
    """

    joins_in = False

    def completed(
        self, function: Callable[..., Any], tasks: Iterable[tuple[T, tuple[Any, ...]]]
    ) -> Iterator[tuple[T, Any]]:
        waiting, restarts = iter(tasks), 0
        running: dict[Future[Any], tuple[T, tuple[Any, ...]]] = {}
        while True:
            # While this process is busy it hands nothing out, so each worker then has one more.
            queued = 3 * (self.size - 1) if self.joins_in else 2 * self.size
            for task in islice(waiting, max(0, queued - len(running))):
                running[self.submit(function, *task[1])] = task
            if not running:
                return
            own = next(waiting, None) if self.joins_in else None
            if own:
                yield own[0], function(*own[1])
            done, _ = wait(running, 0 if own else _POLL_S, FIRST_COMPLETED)
            self.check()
            for future in done:
                if not isinstance(future.exception(), BrokenExecutor):
                    yield running.pop(future)[0], future.result()
            if any(future in running for future in done):
                if (restarts := restarts + 1) > _RESTARTS:
                    raise lost_workers()
                self.close()
                running = {self.submit(function, *task[1]): task for task in running.values()}


def lost_workers() -> BuildError:
    return BuildError(
        "Workers were lost, perhaps for want of memory. Run the same command again, with fewer "
        "workers if need be; a batch continues from what was finished."
    )
