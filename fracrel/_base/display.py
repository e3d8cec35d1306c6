"""Shows things in a notebook's cell, whether a kernel runs it or this process does."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

_outputs: ContextVar[list[dict[str, Any]] | None] = ContextVar("outputs", default=None)
_FORMATS = {"text/markdown": "_repr_markdown_", "text/html": "_repr_html_"}


@contextmanager
def collect_outputs() -> Iterator[list[dict[str, Any]]]:
    """All that this thread displays, as the outputs of a cell."""
    outputs: list[dict[str, Any]] = []
    token = _outputs.set(outputs)
    try:
        yield outputs
    finally:
        _outputs.reset(token)


def display(*items: Any, raw: bool = False, metadata: dict[str, Any] | None = None) -> None:
    """As IPython's `display`, for objects that show themselves as Markdown or HTML."""
    if (outputs := _outputs.get()) is None:
        import IPython.display

        IPython.display.display(*items, raw=raw, metadata=metadata)
        return
    for item in items:
        if hasattr(item, "_ipython_display_"):
            item._ipython_display_()
            continue
        data, notes = (item, {}) if raw else _formatted(item)
        notes |= metadata or {}
        outputs.append({"output_type": "display_data", "data": data, "metadata": notes})


def _formatted(item: object) -> tuple[dict[str, str], dict[str, Any]]:
    data, notes = {"text/plain": repr(item)}, {}
    for media_type, method in _FORMATS.items():
        if hasattr(item, method):
            shown = getattr(item, method)()
            if isinstance(shown, tuple):
                shown, notes[media_type] = shown
            data[media_type] = shown
    return data, notes
