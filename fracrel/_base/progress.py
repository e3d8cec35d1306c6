"""How a long loop tells whoever is watching how far it has come, and lets them stop it."""

import sys
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias, TypeVar

T = TypeVar("T")
Watcher: TypeAlias = Callable[[str, float], None]

_PATIENCE = 2.0
_REDRAW = 0.2
_WIDTH = 30


class Cancelled(Exception):
    """Raised by a watcher to stop the run that it watches."""


class _Bar:
    """The watcher when there is no other: a line on stderr, once a loop has proved long."""

    def __init__(self) -> None:
        self._label, self._fraction, self._due, self._drawn = "", 1.0, 0.0, 0

    def __call__(self, label: str, fraction: float) -> None:
        now = time.monotonic()
        if label != self._label or fraction < self._fraction or fraction >= 1:
            self._write("")
            self._due = now + _PATIENCE
        self._label, self._fraction = label, fraction
        if now >= self._due:
            self._due = now + _REDRAW
            if _someone_is_looking():
                self._write(f"{label} [{'#' * int(fraction * _WIDTH):.<{_WIDTH}}] {fraction:.0%}")

    def _write(self, line: str) -> None:
        if line or self._drawn:
            print(f"\r{line:<{self._drawn}}", end="" if line else "\r", file=sys.stderr, flush=True)
            self._drawn = len(line)


def _someone_is_looking() -> bool:
    ipython = sys.modules.get("IPython")
    if kernel := getattr(ipython.get_ipython() if ipython else None, "kernel", None):
        # A notebook that is run unattended, as for a report, accepts no input.
        return bool(kernel.get_parent().get("content", {}).get("allow_stdin"))
    return sys.stderr is not None and sys.stderr.isatty()


_BAR = _Bar()
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=_BAR)


@contextmanager
def watch(watcher: Watcher | None) -> Iterator[None]:
    """Send progress in this thread to `watcher(label, fraction)`, which may raise to stop it."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def report_progress(label: str, fraction: float) -> None:
    """Say that the loop named `label` has done `fraction` of its work. End with 1."""
    if (watcher := _watcher.get()) is not None:
        watcher(label, fraction)


def tracked(items: Collection[T], label: str) -> Iterator[T]:
    """`items`, with progress reported as each is taken."""
    for done, item in enumerate(items):
        report_progress(label, done / len(items))
        yield item
    report_progress(label, 1.0)
