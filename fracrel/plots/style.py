"""The one look of every figure: readable in grey and to colour-blind readers."""

import io
import math
import threading
from typing import Any, Literal

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogFormatterSciNotation, LogLocator, NullLocator

# Okabe and Ito's palette. Series differ in dash or marker too, so colour is never the only cue.
BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY = COLOURS = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
)
INK, GREY, STEEL, WELD = "#1c2530", "#6b7580", "#dde2e7", "#aab4be"
DASHES = ("-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1)), (0, (8, 3)))
MARKERS = ("o", "s", "^", "D", "v", "P")
GRID: dict[str, Any] = {"color": "#e6e9ec", "linewidth": 0.7}
TICK_SIZE = 9
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# A panel and its report draw in different threads, and share Matplotlib's settings and parser.
RENDERING = threading.Lock()


def new_figure(
    columns: int = 1, rows: int = 1, *, width: float = 6.6, height: float = 3.8, **sharing: Any
) -> tuple[Figure, list[Axes]]:
    """A figure and its axes, row by row. It is unknown to pyplot, so it needs no closing."""
    figure = Figure(figsize=(width, height), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **sharing).flat)
    for panel in axes:
        panel.set_prop_cycle(color=COLOURS, linestyle=DASHES)
        panel.spines[["top", "right"]].set_visible(False)
        panel.grid(**GRID)
        panel.set_axisbelow(True)
        panel.tick_params(labelsize=TICK_SIZE)
    return figure, axes


def legend(axes: Axes, **placement: Any) -> None:
    axes.legend(fontsize=9, framealpha=0.9, edgecolor="none", **placement)


def literal(text: str) -> str:
    """A user's words as a label, with dollars kept from starting maths."""
    return text.replace("$", r"\$")


def render(
    figure: Figure, file_type: Literal["svg", "png"], dpi: int = 130, *, outlined: bool = True
) -> bytes:
    """The figure as a file's content, the same on every run. `outlined` text needs no font."""
    lighten_log_axes(figure)
    buffer = io.BytesIO()
    stamps = ("Date", "Creator", "Type", "Format") if file_type == "svg" else ("Software",)
    fonts = "path" if outlined else "none"
    with RENDERING, rc_context({"svg.hashsalt": "fracrel", "svg.fonttype": fonts}):
        figure.savefig(buffer, format=file_type, dpi=dpi, metadata=dict.fromkeys(stamps))
    return buffer.getvalue()


def lighten_log_axes(figure: Figure) -> None:
    """Over three decades or more, minor ticks and labels set as maths are slow to draw."""
    for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
        low, high = sorted(axis.get_view_interval())
        usual = isinstance(axis.get_major_formatter(), LogFormatterSciNotation)
        if usual and isinstance(axis.get_major_locator(), LogLocator) and 0 < 1000 * low <= high:
            axis.set_minor_locator(NullLocator())
            axis.set_major_formatter(_power_of_ten)


def _power_of_ten(value: float, _position: float) -> str:
    if not 0 < value < math.inf:
        return ""
    return "10" + str(round(math.log10(value))).translate(_SUPERSCRIPTS)
