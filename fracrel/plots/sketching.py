"""The drawing conventions shared by all sketches, which are never to scale."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from fracrel.plots.style import BLUE, INK, STEEL, VERMILION, new_figure

Point = tuple[float, float]


def sheet(x_range: Point, y_range: Point) -> tuple[Figure, Axes]:
    """A blank figure with equal scales."""
    height = min(3.2, 6.6 * (y_range[1] - y_range[0]) / (x_range[1] - x_range[0]))
    figure, (axes,) = new_figure(height=height)
    axes.set(xlim=x_range, ylim=y_range, aspect="equal")
    axes.set_axis_off()
    return figure, axes


def solid(axes: Axes, corners: Sequence[Point], colour: str = STEEL) -> None:
    axes.add_patch(Polygon(corners, facecolor=colour, edgecolor=INK, linewidth=1))


def plate(axes: Axes, left: float, bottom: float, right: float, top: float) -> None:
    solid(axes, [(left, bottom), (right, bottom), (right, top), (left, top)])


def crack(axes: Axes, start: Point, end: Point) -> None:
    """A crack seen edge on."""
    axes.plot(*zip(start, end, strict=True), "-", color=VERMILION, lw=3, solid_capstyle="butt")


def crack_face(axes: Axes, centre: Point, half_length: float, depth: float, arc: float) -> None:
    """An elliptical crack seen face on: half of one for an `arc` of 180 degrees, whole for 360."""
    angle = np.radians(np.linspace(0, arc, 60))
    x, y = centre[0] + half_length * np.cos(angle), centre[1] - depth * np.sin(angle)
    solid(axes, list(zip(x, y, strict=True)), VERMILION)


def dimension(axes: Axes, start: Point, end: Point, text: str, side: str) -> None:
    """A dimension line, with its text above, below, left or right of the middle."""
    arrow = {"arrowstyle": "<|-|>", "color": INK, "lw": 0.8, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", start, end, arrowprops=arrow | {"mutation_scale": 7})
    note(axes, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), text, side)


def note(axes: Axes, at: Point, text: str, side: str, colour: str = INK) -> None:
    offset, across, up = {
        "above": ((0, 3), "center", "bottom"),
        "below": ((0, -4), "center", "top"),
        "left": ((-4, 0), "right", "center"),
        "right": ((4, 0), "left", "center"),
    }[side]
    axes.annotate(text, at, offset, textcoords="offset points", ha=across, va=up, color=colour)


def load(axes: Axes, start: Point, end: Point, text: str = r"$\sigma$") -> None:
    """An arrow for an applied stress."""
    axes.annotate("", end, start, arrowprops={"arrowstyle": "-|>", "color": BLUE, "lw": 2})
    note(axes, end, text, "above", BLUE)


def flow_chart(steps: Sequence[str]) -> Figure:
    """Boxes from left to right, joined by arrows."""
    figure, axes = sheet((-0.5, len(steps) - 0.5), (-0.3, 0.3))
    for index, step in enumerate(steps):
        plate(axes, index - 0.42, -0.22, index + 0.42, 0.22)
        axes.text(index, 0, step, ha="center", va="center", fontsize=9)
        if index:
            load(axes, (index - 0.6, 0), (index - 0.4, 0), "")
    return figure
