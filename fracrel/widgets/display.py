"""How a panel or an explorer shows itself: live where widgets work, and elsewhere as a picture."""

import base64
from typing import Any

from fracrel.widgets.controls import Widget

_SECONDS_TO_WAIT = 3.0


def patience() -> float | None:
    """How long a display may wait for its picture: briefly for a person, and else without limit."""
    from IPython.core.getipython import get_ipython

    kernel = getattr(get_ipython(), "kernel", None)
    attended = kernel is not None and kernel.get_parent().get("content", {}).get("allow_stdin")
    return _SECONDS_TO_WAIT if attended else None


def bundle(widget: Widget, text: str, png: bytes) -> dict[str, Any]:
    picture = {"text/plain": text, "image/png": base64.b64encode(png).decode()}
    return dict(widget._repr_mimebundle_()) | picture
