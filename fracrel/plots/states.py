"""Figures of a stock that moves through condition states."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from fracrel._base.arrays import floats
from fracrel.plots.style import VERMILION, legend, literal, new_figure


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
