"""The chart from which an inspector accepts or rejects a flaw."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from fracrel._base.arrays import FloatArray
from fracrel.plots.style import INK, legend, literal, new_figure


def acceptance_chart(
    limits: Mapping[str, FloatArray], flaw: FloatArray, x_label: str, y_label: str
) -> Figure:
    """Each limit is a row of lengths over a row of sizes, and a size holds up to its length."""
    figure, (axes,) = new_figure(height=2.9)
    for name, (lengths, sizes) in limits.items():
        x, y = np.append(0, lengths), np.append(sizes[0], sizes)
        (line,) = axes.step(x, y, where="pre", label=literal(name))
        axes.plot(lengths, sizes, "o", color=line.get_color(), markersize=4, clip_on=False)
        if len(limits) == 1:
            axes.fill_between(
                x, y, step="pre", label="Acceptable", color=line.get_color(), alpha=0.12, lw=0
            )
    axes.plot(*flaw, "x", color=INK, label="This flaw")
    axes.set(xlabel=literal(x_label), ylabel=literal(y_label), xlim=(0, None))
    axes.set_ylim(0, 1.15 * axes.get_ylim()[1])
    legend(axes)
    return figure
