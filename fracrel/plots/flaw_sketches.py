"""Sketches of flaws in plates and pipes, with their dimensions named as a case file names them."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fracrel.plots.sketching import crack, crack_face, dimension, load, note, plate, sheet, solid
from fracrel.plots.style import STEEL, VERMILION, WELD


def _pulled_plate() -> tuple[Figure, Axes]:
    """A plate seen face on, pulled up and down."""
    figure, axes = sheet((-8, 8), (-4.4, 4.6))
    plate(axes, -4, -2.6, 4, 2.6)
    load(axes, (0, 2.7), (0, 3.9))
    load(axes, (0, -2.7), (0, -3.9), "")
    dimension(axes, (-4, -2), (4, -2), "width $W$", "above")
    return figure, axes


def through_crack() -> Figure:
    figure, axes = _pulled_plate()
    crack(axes, (-1.5, 0), (1.5, 0))
    dimension(axes, (-1.5, 0.5), (1.5, 0.5), "length $2a$", "above")
    return figure


def edge_crack() -> Figure:
    figure, axes = _pulled_plate()
    crack(axes, (-4, 0), (-1.4, 0))
    dimension(axes, (-4, 0.5), (-1.4, 0.5), "depth $a$", "above")
    return figure


def _cross_section(across: str) -> tuple[Figure, Axes]:
    """A wall cut on the plane of the crack."""
    figure, axes = sheet((-8.5, 10.5), (-4.6, 1.5))
    plate(axes, -7, -3, 7, 0)
    dimension(axes, (7.4, -3), (7.4, 0), "thickness $B$", "right")
    if across:
        dimension(axes, (-7, -3.4), (7, -3.4), across, "below")
    return figure, axes


def _semi_ellipse(axes: Axes) -> None:
    crack_face(axes, (0, 0), 2.8, 1.4, 180)
    dimension(axes, (-2.8, 0.4), (2.8, 0.4), "length $2c$", "above")
    dimension(axes, (3.2, -1.4), (3.2, 0), "depth $a$", "right")
    note(axes, (0, -1.4), "deepest point", "below")
    note(axes, (-2.8, -0.4), "surface point", "left")


def surface_crack() -> Figure:
    figure, axes = _cross_section("width $W$")
    _semi_ellipse(axes)
    return figure


def embedded_crack() -> Figure:
    figure, axes = _cross_section("width $W$")
    crack_face(axes, (0, -1.3), 2.6, 0.5, 360)
    dimension(axes, (-2.6, 0.4), (2.6, 0.4), "length $2c$", "above")
    dimension(axes, (3, -1.8), (3, -0.8), "height $2a$", "right")
    dimension(axes, (0, -0.8), (0, 0), "ligament $p$", "left")
    return figure


def _side_view(right: float) -> tuple[Figure, Axes]:
    """A plate seen edge on, with a crack from its upper face."""
    figure, axes = sheet((-8, right), (-3.2, 4.2 if right > 8 else 0.8))
    plate(axes, -6, -2.2, 6, 0)
    load(axes, (-6.1, -1.1), (-7.5, -1.1))
    load(axes, (6.1, -1.1), (7.5, -1.1))
    crack(axes, (2.2, 0), (2.2, -1))
    dimension(axes, (2.6, 0), (2.6, -1), "depth $a$", "right")
    dimension(axes, (-5.4, -2.2), (-5.4, 0), "thickness $B$", "right")
    return figure, axes


def long_surface_crack() -> Figure:
    figure, axes = _side_view(8)
    note(axes, (0, -2.2), "The crack runs across the whole width", "below")
    return figure


def weld_toe_crack() -> Figure:
    figure, axes = _side_view(15)
    plate(axes, -0.8, 0, 0.8, 2.6)
    for side in (-1, 1):
        solid(axes, [(0.8 * side, 0), (2.2 * side, 0), (0.8 * side, 1.4)], WELD)
    dimension(axes, (-2.2, 3), (2.2, 3), "attachment length $L$", "above")
    note(axes, (-2.2, 0.6), r"weld angle $\theta$", "left")
    plate(axes, 8.8, -2.2, 14.6, 0)
    crack_face(axes, (11.7, 0), 1.9, 1, 180)
    dimension(axes, (9.8, 0.4), (13.6, 0.4), "length $2c$", "above")
    note(axes, (11.7, -2.2), "Section on the crack", "below")
    return figure


def _pipe(*, axial: bool, form: str) -> Figure:
    """A pipe from the side with the crack on it, and its end with the wall cut at the crack."""
    figure, axes = sheet((-11.5, 11.5), (-4.2, 4.2))
    plate(axes, -9.5, -2.8, -0.5, 2.8)
    length, long = "length $2a$" if form == "through" else "length $2c$", form == "long"
    if axial:
        crack(axes, (-9.5 if long else -6.6, 0), (-0.5 if long else -3.4, 0))
        if not long:
            dimension(axes, (-6.6, 0.5), (-3.4, 0.5), length, "above")
        load(axes, (-2, 0.3), (-2, 1.7))
        load(axes, (-2, -0.3), (-2, -1.7), "")
    else:
        crack(axes, (-5.5, -2.8 if long else -1.2), (-5.5, 2.8 if long else 1.2))
        if not long:
            dimension(axes, (-5, -1.2), (-5, 1.2), length, "right")
        load(axes, (-9.6, 0), (-11, 0))
        load(axes, (-0.4, 0), (1, 0))
    for radius, colour in ((2.8, STEEL), (2.0, "white")):
        solid(axes, _arc(radius, 0, 360), colour)
    spread = 2 if axial else 180 if long else 25
    inner, outer = {"through": (2.0, 2.8), "embedded": (2.22, 2.58)}.get(form, (2.35, 2.8))
    tip = _arc(inner, 90 + spread, 90 - spread)
    solid(axes, _arc(outer, 90 - spread, 90 + spread) + tip, VERMILION)
    if form != "through":
        size = "height $2a$, ligament $p$" if form == "embedded" else "depth $a$,"
        note(axes, (5, 2.8), f"{size} from either face", "above")
    dimension(axes, (2.2, -3.2), (7.8, -3.2), "outer diameter $D$", "below")
    dimension(axes, (7, 0), (7.8, 0), "", "above")
    note(axes, (7.8, 0), "thickness $B$", "right")
    return figure


def _arc(radius: float, start: float, end: float) -> list[tuple[float, float]]:
    angles = np.radians(np.linspace(start, end, 80))
    return list(zip(5 + radius * np.cos(angles), radius * np.sin(angles), strict=True))


pipe_axial_surface = partial(_pipe, axial=True, form="surface")
pipe_axial_through = partial(_pipe, axial=True, form="through")
pipe_circumferential_surface = partial(_pipe, axial=False, form="surface")
pipe_circumferential_through = partial(_pipe, axial=False, form="through")
pipe_axial_embedded = partial(_pipe, axial=True, form="embedded")
pipe_circumferential_embedded = partial(_pipe, axial=False, form="embedded")
pipe_axial_long = partial(_pipe, axial=True, form="long")
pipe_all_round = partial(_pipe, axial=False, form="long")


def table() -> Figure:
    figure, axes = _side_view(8)
    note(axes, (0, -2.2), r"Any body, with $K = Y\sigma\sqrt{\pi a}$ from your table", "below")
    return figure
