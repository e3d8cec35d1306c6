"""A measured history, however long."""

import numpy as np
from matplotlib.figure import Figure

from fracrel._base.arrays import FloatArray
from fracrel.plots.style import new_figure


def history_figure(
    positions: FloatArray, least: FloatArray, greatest: FloatArray, labels: tuple[str, str]
) -> Figure:
    """One line through the least and the greatest value at each position."""
    figure, (axes,) = new_figure(height=2.8)
    axes.plot(np.repeat(positions, 2), np.column_stack([least, greatest]).ravel(), linewidth=0.7)
    axes.set(xlabel=labels[0], ylabel=labels[1])
    return figure
