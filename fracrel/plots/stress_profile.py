"""Stress through a wall, with the flaw's place in it."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from fracrel._base.arrays import FloatArray
from fracrel.plots.style import GREY, new_figure


def stress_profile(
    depth: FloatArray, stresses: Mapping[str, FloatArray], flaw: FloatArray, labels: tuple[str, str]
) -> Figure:
    """`flaw` holds the depths at which it starts and ends."""
    figure, (axes,) = new_figure()
    for name, stress in stresses.items():
        axes.plot(depth, stress, label=name)
    axes.axvspan(*flaw, color=GREY, alpha=0.2, linewidth=0, label="The flaw")
    axes.axhline(0, color=GREY, linewidth=0.8, linestyle="-")
    axes.set(xlabel=labels[0], ylabel=labels[1], xlim=(0, depth[-1]))
    figure.legend(loc="outside lower center", ncols=3, fontsize=9, frameon=False)
    return figure
