"""Sketches of welded joints, with their dimensions named as a case file names them."""

from matplotlib.figure import Figure

from fracrel.plots.sketching import crack, crack_face, dimension, load, note, plate, sheet, solid
from fracrel.plots.style import WELD


def cruciform_root() -> Figure:
    figure, axes = sheet((-8.5, 8.5), (-3.8, 3.8))
    plate(axes, -1, -3.6, 1, 3.6)
    for side in (-1, 1):
        plate(axes, side, -1, 6.5 * side, 1)
        for up in (-1, 1):
            solid(axes, [(side, up), (2.2 * side, up), (side, 2.2 * up)], WELD)
        crack(axes, (side, -0.7), (side, 0.7))
        load(axes, (6.6 * side, 0), (8 * side, 0))
    dimension(axes, (1.4, -0.7), (1.4, 0.7), "length $2a$", "right")
    dimension(axes, (-6.1, -1), (-6.1, 1), "thickness $B$", "right")
    dimension(axes, (2.5, 1), (2.5, 2.2), "leg $h$", "right")
    dimension(axes, (-0.5, -2.2), (-0.5, 2.2), "$W$", "right")
    return figure


def t_butt_toe() -> Figure:
    figure, axes = sheet((-7.5, 15), (-3.2, 4.4))
    plate(axes, -5.5, -2, 6, 0)
    plate(axes, -0.8, 0, 0.8, 3)
    for side in (-1, 1):
        solid(axes, [(0.8 * side, 0), (2.2 * side, 0), (0.8 * side, 1.4)], WELD)
        axes.plot([2.2 * side] * 2, [0.1, 3.5], ":", color=WELD, linewidth=1)
    crack(axes, (2.2, 0), (2.2, -1))
    load(axes, (-5.6, -1), (-7, -1))
    load(axes, (6.1, -1), (7.5, -1))
    dimension(axes, (2.6, 0), (2.6, -1), "depth $a$", "right")
    dimension(axes, (-5, -2), (-5, 0), "thickness $T$", "right")
    dimension(axes, (-2.2, 3.4), (2.2, 3.4), "attachment length $L$", "above")
    note(axes, (2.2, 0.5), r"toe radius $\rho$", "right")
    note(axes, (-2.2, 0.5), r"weld angle $\alpha$", "left")
    plate(axes, 8.8, -2, 14.6, 0)
    crack_face(axes, (11.7, 0), 1.9, 1, 180)
    dimension(axes, (9.8, 0.4), (13.6, 0.4), "length $2c$", "above")
    note(axes, (11.7, -2), "Section on the crack", "below")
    return figure
