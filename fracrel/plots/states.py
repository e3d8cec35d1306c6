"""Figures of a stock that moves through condition states."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.plots.style import MARKERS, VERMILION, legend, literal, new_figure


def stacked_shares(years: ArrayLike, shares: Sequence[ArrayLike], names: Sequence[str]) -> Figure:
    """Shares against time, darker as the state worsens, with the last (failure) at the bottom."""
    figure, (axes,) = new_figure()
    colours = [*colormaps["Blues"](np.linspace(0.12, 0.8, len(names) - 1)), VERMILION]
    bands = axes.stackplot(
        years,
        [100 * floats(share) for share in reversed(shares)],
        colors=colours[::-1],
        labels=[literal(name) for name in reversed(names)],
        edgecolor="white",
        linewidth=0.4,
    )
    bands[0].set_hatch("///")
    axes.set(xlabel="Year", ylabel="Share of details [%]", ylim=(0, 100))
    axes.margins(x=0)
    legend(axes, loc="center left", bbox_to_anchor=(1, 0.5), reverse=True)
    return figure


def chain_against_simulation(
    years: FloatArray, chain: FloatArray, simulated: FloatArray, names: Sequence[str]
) -> Figure:
    """The shares that have reached each size, in a column for each, and their difference."""
    figure, (top, bottom) = new_figure(1, 2, height=5.4, sharex=True, height_ratios=(2.2, 1))
    for index, name in enumerate(names):
        ours, theirs = 100 * chain[:, index], 100 * simulated[:, index]
        (line,) = top.plot(years, ours, linewidth=1.3, label=literal(name))
        style: dict[str, Any] = {"color": line.get_color(), "marker": MARKERS[index % len(MARKERS)]}
        top.plot(
            years[::10], theirs[::10], linestyle="none", markersize=4, fillstyle="none", **style
        )
        bottom.plot(years, ours - theirs, linewidth=1.3)
    top.set(ylabel="Share that has reached it [%]")
    bottom.set(xlabel="Year", ylabel="Chain's error [%]")
    legend(top, loc="center left", bbox_to_anchor=(1, 0.5))
    return figure
