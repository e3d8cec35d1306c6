"""The paper's drawings of the joint and of the crack, from what its text says of them."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from fracrel.cases.exhibits import Chart
from fracrel.plots.flaw_sketches import weld_toe_crack
from fracrel.plots.sketching import dimension, load, note, plate, sheet, solid
from fracrel.plots.style import BLUE, VERMILION
from fracrel.validation.redrawn import FROM_THE_TEXT, Redrawn, redraw
from fracrel.validation.walbridge2007 import PAPER

_TOE, _HEEL, _HEIGHT, _LEAN = 0.35, 1.95, 1.5, 1.5 / np.tan(np.radians(60))
# On the right brace: where each site is, and the side of it on which its name goes.
_SITES = {
    "1": (_TOE - 0.1, 0.0, "below"),
    "11": (_TOE + 0.14, 0.25, "right"),
    "2": (1.15, -0.25, "below"),
    "3": (_HEEL + 0.15, 0.0, "below"),
    "31": (_HEEL + 0.14, 0.25, "right"),
    "4": (1.65, -0.17, "below"),
}


def sketches() -> dict[str, Redrawn]:
    joint = Chart(
        "After Figures 1 and 5. Peening Site 1 moved the crack to Site 1c.",
        lambda: _k_joint({"1": ("1", "L"), "1c": ("1", "R")}),
    )
    both = {"Figure 1": "The K-joint", "Figure 5": "The two sites that cracked"}
    crack = ("A crack at a weld toe. B and L are the paper's T and Lw", weld_toe_crack)
    sites = (
        "The 16 sites. Sites 2 and 4 are repeated on the far side of each brace. The text places "
        "only Site 1, so we inferred the others from the usual numbering",
        lambda: _k_joint({f"{name}{side}": (name, side) for name in _SITES for side in "LR"}),
    )
    return {
        "Figure 1": Redrawn(joint, [PAPER.redrawn(*each, FROM_THE_TEXT) for each in both.items()]),
        **redraw(PAPER, {"Figure 7": crack}, FROM_THE_TEXT),
        **redraw(PAPER, {"Figure 19": sites}, FROM_THE_TEXT, inferred=True),
    }


def _k_joint(sites: Mapping[str, tuple[str, str]]) -> Figure:
    figure, axes = sheet((-4.4, 4.4), (-1.7, 2.6))
    plate(axes, -3.6, -1.5, 3.6, 0)
    x = np.linspace(_TOE, _HEEL, 20)
    saddle = list(zip(x, -0.25 * np.sin(np.pi * (x - _TOE) / (_HEEL - _TOE)), strict=True))
    outline = [*saddle, (_HEEL + _LEAN * 0.55, _HEIGHT * 0.55), (_TOE + _LEAN, _HEIGHT)]
    for sign in (-1, 1):
        solid(axes, [(sign * px, py) for px, py in outline])
    load(axes, (-1.85, 1.2), (-2.3, 2.0), "Tension")
    load(axes, (2.3, 2.0), (1.85, 1.2), "")
    note(axes, (2.3, 2.0), "Compression", "above", BLUE)
    dimension(axes, (3.85, -1.5), (3.85, 0), "$D$", "right")
    dimension(axes, (-_TOE, 0.12), (_TOE, 0.12), "$g$", "above")
    for label, (name, brace) in sites.items():
        px, py, side = _SITES[name]
        if brace == "L":
            px, side = -px, side.replace("right", "left")
        axes.plot(px, py, "o", color=VERMILION, markersize=5)
        note(axes, (px, py), label, side)
    return figure
