"""A table and a figure for each family of solutions."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from fracrel.plots.style import COLOURS, GREY, INK, MARKERS, new_figure
from fracrel.plots.ticks import plain_log_ticks
from fracrel.validation.finite_elements.comparison import ALLOWED, Points
from fracrel.validation.layout import Cell, Layout, StatusOf

# An error above this is drawn at the top of its panel, so that the low ones stay readable.
_HIGHEST_SHOWN = 0.5


def error_table(family: Sequence[Points]) -> Layout:
    rows: list[list[Cell]] = []
    for points in family:
        within, *_ = points.checks()
        rows.append(
            [
                points.comparison.title,
                points.load.partition(",")[0],
                str(len(points.x)),
                _percent(points.error.min()),
                _percent(points.error.max()),
                StatusOf(within),
                _allowance(points),
            ]
        )
    headings = ("Solution", "Load", "Cases", "Lowest", "Highest", "At most 5% low", "Once raised")
    return Layout("The lowest and highest error of each solution", headings, rows)


def _percent(error: float) -> str:
    return f"{error:+z.1%}".replace("-", "−")


def _allowance(points: Points) -> str:
    if not points.low.any():
        return "–"
    if points.comparison.otherwise:
        return "not raised"
    return _percent(points.raised[points.low].min())


def error_figure(family: Sequence[Points]) -> Figure:
    solutions = [list(own) for _, own in groupby(family, lambda points: points.comparison.title)]
    rows = math.ceil(len(solutions) / 2)
    figure, panels = new_figure(2, rows, width=7.2, height=0.6 + 2.1 * rows)
    loads = list(dict.fromkeys(points.load.partition(",")[0] for points in family))
    for axes, own in zip(panels, solutions, strict=False):
        _panel(axes, own, loads)
    for spare in panels[len(solutions) :]:
        spare.remove()
    signed = family[0].comparison.signed
    figure.supylabel("Error in Y" if signed else "Ratio of fracrel to finite elements", size=10)
    keys = [
        Line2D([], [], color=colour, marker=marker, linestyle="none", label=load.capitalize())
        for load, colour, marker in zip(loads, COLOURS, MARKERS, strict=False)
    ]
    if any((points.raised > points.error)[points.low].any() for points in family):
        keys.append(Line2D([], [], color=INK, marker="+", linestyle="none", label="Raised"))
    keys.append(Line2D([], [], color=INK, lw=1, linestyle="--", label="5% low"))
    figure.legend(handles=keys, loc="outside upper center", ncols=5, fontsize=9, frameon=False)
    return figure


def _panel(axes: Axes, own: Sequence[Points], loads: list[str]) -> None:
    about = own[0].comparison
    level = 0 if about.signed else 1
    axes.axhline(level, color=GREY, lw=0.8, linestyle="-")
    axes.axhline(level - ALLOWED, color=INK, lw=1, linestyle="--")
    for points in own:
        index = loads.index(points.load.partition(",")[0])
        x, y = points.x, level + np.minimum(points.error, _HIGHEST_SHOWN)
        for chosen, fill, size in ((~points.live, "none", 3.5), (points.live, "full", 5)):
            style = {"color": COLOURS[index], "fillstyle": fill, "markeredgewidth": 0.7}
            axes.plot(x[chosen], y[chosen], MARKERS[index], markersize=size, **style)  # type: ignore[arg-type]
        lifted = points.low & (points.raised > points.error)
        axes.plot(x[lifted], level + points.raised[lifted], "+", color=INK, markersize=4, mew=0.7)
    if own[0].x.max() > 50 * own[0].x.min() and len(own[0].x) > 20:
        axes.set_xscale("log")
        plain_log_ticks(axes.xaxis)
    axes.set_title(about.title, fontsize=9.5, loc="left")
    axes.set_xlabel(about.along[1], fontsize=9)
