"""A figure as SVG for a panel, which draws it again after every edit.

Matplotlib spends most of its time on solving a layout, and on five artists for every tick. A plain
chart needs neither: its margins follow from its labels, and one line can hold a whole grid.
"""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.cbook import is_math_text
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.markers import TICKDOWN, TICKLEFT
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox, offset_copy

from fracrel.plots.style import GRID, RENDERING, TICK_SIZE, lighten_log_axes, render

# In points.
_EDGE, _GAP, _LINE, _LEGEND_ROW = 4.0, 7.0, 14.0, 14.5
_LEGEND_COLUMNS = 3
Ticks = list[tuple[float, str]]


def screen_svg(figure: Figure) -> bytes:
    """Its text is left to the browser to draw."""
    with RENDERING:
        if _is_plain(figure):
            _lay_out(figure, figure.axes[0])
        elif engine := figure.get_layout_engine():
            engine.execute(figure)
    # Left with its layout engine, a figure is drawn twice when it is saved.
    figure.set_layout_engine(None)
    return render(figure, "svg", outlined=False)


def _is_plain(figure: Figure) -> bool:
    """Whether it is one chart with two labels, and with nothing else around it but a legend."""
    if len(figure.axes) != 1 or figure.texts:
        return False
    axes = figure.axes[0]
    legend, labels = axes.get_legend(), (axes.get_xlabel(), axes.get_ylabel())
    beside = legend is not None and legend.get_bbox_to_anchor() is not axes.bbox
    others = axes.child_axes or axes.texts or axes.get_title() or beside
    return all(labels) and "\n" not in "".join(labels) and not others


def _lay_out(figure: Figure, axes: Axes) -> None:
    lighten_log_axes(figure)
    width, height = 72 * figure.get_size_inches()
    rows = sum(-(-len(legend.texts) // _LEGEND_COLUMNS) + 0.5 for legend in figure.legends)
    axes.set_position((0.1, 0.13, 0.87, 0.8))  # the number of ticks depends on the room
    across, up = _ticks(axes.xaxis), _ticks(axes.yaxis)
    left = _EDGE + _LINE + _EDGE + _widest(up) + _GAP
    bottom = rows * _LEGEND_ROW + _EDGE + 2 * _LINE + _GAP
    right, top = _EDGE + _widest(across) / 2, _EDGE + _LINE
    corners = left / width, bottom / height, 1 - right / width, 1 - top / height
    axes.set_position(Bbox.from_extents(*corners))
    axes.set_title("", y=1)  # or room would be sought for the title that it lacks
    _scale(figure, axes, axes.xaxis, across, _GAP + _LINE)
    _scale(figure, axes, axes.yaxis, up, left - _EDGE - _LINE)


def _ticks(axis: Axis) -> Ticks:
    """The place and the label of each in view."""
    low, high = sorted(axis.get_view_interval())
    found: Ticks = []
    for formatter, places in (
        (axis.get_major_formatter(), axis.get_majorticklocs()),
        (axis.get_minor_formatter(), axis.get_minorticklocs()),
    ):
        found += zip(places, formatter.format_ticks(list(places)), strict=True)
    below, above = (low, high) if axis.get_scale() == "log" else (high - low, high - low)
    return [tick for tick in found if low - 1e-9 * below <= tick[0] <= high + 1e-9 * above]


def _widest(ticks: Ticks) -> float:
    longest = sorted((label for _, label in ticks if label), key=len)[-2:]
    font, measure = FontProperties(size=TICK_SIZE), text_to_path.get_text_width_height_descent
    return max((measure(label, font, is_math_text(label))[0] for label in longest), default=0)


def _scale(figure: Figure, axes: Axes, axis: Axis, ticks: Ticks, label_gap: float) -> None:
    """The ticks, grid and labels of one axis, in place of its own."""
    is_x = axis is axes.xaxis
    along = axes.get_xaxis_transform() if is_x else axes.get_yaxis_transform()
    turn = 1 if is_x else -1  # (along, across) to (x, y)

    def write(text: str, place: float, gap: float, in_data: bool, **style: Any) -> None:
        x, y = (0, -gap)[::turn]
        frame = offset_copy(along if in_data else axes.transAxes, figure, x, y, "points")
        anchor = {"ha": "center", "va": "top"} if is_x else {"ha": "right", "va": "center"}
        x, y = (place, 0)[::turn]
        label = Text(x, y, text, transform=frame, clip_on=False, **anchor | style)
        axes.add_artist(label)

    places = np.array([place for place, _ in ticks])
    ruled = places[np.isin(places, axis.get_majorticklocs())]
    grid = (np.repeat(ruled, 3), np.tile([0, 1, np.nan], len(ruled)))[::turn]
    axes.add_artist(Line2D(*grid, transform=along, zorder=0.5, **GRID))
    marks = Line2D(*(places, 0 * places)[::turn], transform=along, color="black", linestyle="none")
    marks.set(marker=TICKDOWN if is_x else TICKLEFT, markersize=3.5, mew=0.8, clip_on=False)
    axes.add_artist(marks)
    for place, label in ticks:
        if label:
            write(label, place, _GAP, True, size=TICK_SIZE)
    write(axis.get_label_text(), 0.5, label_gap, False, rotation=0 if is_x else 90)
    if factor := axis.get_major_formatter().get_offset():
        corner = {"ha": "right"} if is_x else {"ha": "left", "va": "bottom"}
        write(factor, 1.0, label_gap * is_x, False, size=TICK_SIZE, **corner)
    axis.set_visible(False)
