"""Calculations in the background, so that a form stays alive while they run."""

import atexit
import threading
import time
from collections.abc import Callable
from contextlib import suppress

import ipywidgets

from fracrel._base.progress import Cancelled, watch
from fracrel.widgets.controls import Action, box, button, lines, make, markup, set_class

_SECONDS_BETWEEN_REPORTS = 0.2
_SECONDS_TO_STOP = 30

_threads: dict["Worker", threading.Thread] = {}


@atexit.register
def _stop_all() -> None:
    """Python aborts if it ends while a thread is inside a compiled library."""
    for worker, thread in list(_threads.items()):
        worker.cancel()
        thread.join(_SECONDS_TO_STOP)


def wait_for_all(seconds: float) -> None:
    """Until every worker has ended its task, or has had that long."""
    for worker in list(_threads):
        worker.wait(seconds)


class Job:
    """One run of a task. Once it is cancelled, nothing more of it reaches the screen."""

    def __init__(self, task: Callable[["Job"], object], worker: "Worker") -> None:
        self.task, self._worker = task, worker
        self.cancelled = False
        self._reported = 0.0

    def publish(self, action: Action) -> None:
        """Change the screen, or raise `Cancelled`."""
        with self._worker.lock:
            if self.cancelled:
                raise Cancelled
            action()

    def announce(self, text: str, fraction: float | None = None) -> None:
        self.publish(lambda: self._worker.status(text, fraction))

    def heard(self, text: str, fraction: float) -> None:
        """As `announce`, for the library's reports, which come too fast to show them all."""
        if self.cancelled or time.monotonic() - self._reported > _SECONDS_BETWEEN_REPORTS:
            self._reported = time.monotonic()
            self.announce(text, fraction)


class Worker:
    """Runs the latest task given to it, under a progress bar with a Cancel button.

    `failed` is given any error of a task, and `cancelled` is called if the user stops one.
    """

    def __init__(self, failed: Callable[[Exception], None], cancelled: Action) -> None:
        self.lock = threading.RLock()
        self._failed, self._cancelled = failed, cancelled
        self._latest: Job | None = None
        self._idle = threading.Event()
        self._idle.set()
        self._text = markup("fr-status")
        self.bar = make(ipywidgets.FloatProgress, "fr-bar", max=1)
        self.stop = button("fr-cancel", "Cancel", self._stopped)
        self.widget = box("fr-progress", [self._text, self.bar, self.stop])

    def start(self, task: Callable[[Job], object], text: str) -> None:
        with self.lock:
            if self._latest:
                self._latest.cancelled = True
            self._latest = Job(task, self)
            self._idle.clear()
            self.status(text, None)
            set_class(self.widget, "fr-busy", True)
            if self not in _threads:
                _threads[self] = thread = threading.Thread(target=self._work, daemon=True)
                thread.start()

    def cancel(self) -> None:
        """The task itself stops at its next report of progress."""
        with self.lock:
            if self._latest:
                self._latest.cancelled = True
            self._rest()

    def wait(self, seconds: float | None = None) -> bool:
        """Whether the latest task has ended, within that time."""
        return self._idle.wait(seconds)

    def status(self, text: str, fraction: float | None) -> None:
        self._text.value = lines(text)
        self.bar.value = fraction or 0.0
        set_class(self.bar, "fr-endless", fraction is None)

    def _stopped(self) -> None:
        with self.lock:
            if self._latest:
                self._cancelled()
                self.cancel()

    def _rest(self) -> None:
        self._latest = None
        set_class(self.widget, "fr-busy", False)
        self._idle.set()

    def _work(self) -> None:
        while True:
            with self.lock:
                job = self._latest
                if job is None:
                    del _threads[self]
                    return
            with suppress(Cancelled):
                try:
                    self._run(job)
                finally:
                    with self.lock:
                        if job is self._latest:
                            self._rest()

    def _run(self, job: Job) -> None:
        try:
            with watch(job.heard):
                job.task(job)
        except Cancelled:
            raise
        except Exception as error:
            failure = error
            job.publish(lambda: self._failed(failure))
