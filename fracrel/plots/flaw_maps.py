"""Flaws in a wall, drawn to scale as they were found and as they are assessed."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from fracrel.plots.sketching import plate, solid
from fracrel.plots.style import GREY, INK, VERMILION, literal, new_figure

_ROOM_FOR_NAMES = 0.06


class Outline(NamedTuple):
    """A flaw's bounding rectangle."""

    name: str
    start: float
    end: float
    top: float
    bottom: float


def flaw_map(
    found: Sequence[Outline], assessed: Sequence[Outline], wall: float, unit: str
) -> Figure:
    first, last = min(flaw.start for flaw in found), max(flaw.end for flaw in found)
    spare = max(0.06 * (last - first), (4 * wall - (last - first)) / 2)
    left, right = first - spare, last + spare
    room = _ROOM_FOR_NAMES * (right - left)
    figure, panels = new_figure(1, 2, height=1.3 + 12 * (wall + 2 * room) / (right - left))
    for axes, flaws, title in zip(panels, (found, assessed), ("found", "assessed"), strict=True):
        plate(axes, left, 0, right, wall)
        # Flaws in the first face are named above it, and the others below the wall.
        for below in (False, True):
            own = sorted((f for f in flaws if (f.top > 0) == below), key=lambda f: f.start + f.end)
            for number, flaw in enumerate(own):
                away = room * (0.12 + 0.42 * (number % 2))
                _flaw(axes, flaw, wall, wall + away if below else -away)
        axes.set(xlim=(left, right), ylim=(wall + room, -room), aspect="equal", yticks=(0, wall))
        axes.set_ylabel(f"Depth [{unit}]")
        axes.set_title(f"As {title}", loc="left", fontsize=10)
        axes.spines["left"].set_visible(False)
        axes.grid(visible=False)
    for flaw in found:
        _box(panels[1], flaw, INK, ":")
    panels[1].set_xlabel(f"From the start of the main flaw [{unit}]")
    return figure


def _flaw(axes: Axes, flaw: Outline, wall: float, name_at: float) -> None:
    """As the ellipse, or the half of one, that the calculation takes it to be."""
    middle, c = (flaw.start + flaw.end) / 2, (flaw.end - flaw.start) / 2
    near, far = flaw.top <= 1e-9 * wall, flaw.bottom >= (1 - 1e-9) * wall
    centre = 0 if near else wall if far else (flaw.top + flaw.bottom) / 2
    a = (flaw.bottom - flaw.top) / (1 if near or far else 2)
    angle = np.linspace(0, 2 * np.pi, 121)
    x, y = middle + c * np.cos(angle), np.clip(centre + a * np.sin(angle), 0, wall)
    if near and far:
        x, y = middle + c * np.array([-1, 1, 1, -1]), wall * np.array([0, 0, 1, 1])
    solid(axes, list(zip(x, y, strict=True)), VERMILION)
    _box(axes, flaw, GREY, "--")
    edge, side = (flaw.top, "bottom") if name_at < 0 else (flaw.bottom, "top")
    axes.plot([middle, middle], [edge, name_at], "-", color=INK, linewidth=0.5)
    axes.text(middle, name_at, literal(flaw.name), ha="center", va=side, fontsize=9)


def _box(axes: Axes, flaw: Outline, colour: str, dashes: str) -> None:
    size = flaw.end - flaw.start, flaw.bottom - flaw.top
    box = Rectangle((flaw.start, flaw.top), *size, fill=False, color=colour, ls=dashes, lw=0.7)
    axes.add_patch(box)
