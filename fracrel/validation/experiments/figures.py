"""Figures drawn from a summary alone, so that they need no measurements."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from fracrel._base.arrays import FloatArray
from fracrel.plots.charts import curves
from fracrel.plots.style import BLUE, INK, VERMILION, legend, literal, new_figure
from fracrel.validation.experiments.summary import Rows


def histograms(groups: Rows, edges: FloatArray, x_label: str) -> Figure:
    """One panel for each group. Bars below 1 are hatched, and uneven `edges` are logarithmic."""
    count = max(len(groups), 1)
    figure, panels = new_figure(rows=count, height=1.2 + 1.15 * count, sharex=True)
    low = (edges[1:] + edges[:-1]) / 2 < 1
    for axes, (name, row) in zip(panels, groups.items(), strict=False):
        for part, colour, hatch in ((low, VERMILION, "////"), (~low, BLUE, "")):
            counts = np.where(part, row["histogram"], 0)
            axes.stairs(counts, edges, fill=True, facecolor=colour, edgecolor="white", hatch=hatch)
        axes.axvline(1, color=INK, lw=1, linestyle="--")
        axes.set_title(literal(f"{name} ({row['Tests']})"), fontsize=9.5, loc="left")
        axes.locator_params("y", nbins=3, integer=True)
        axes.set_ylabel("Tests")
    if not np.allclose(np.diff(edges, 2), 0):
        panels[-1].set_xscale("log", base=2)
        panels[-1].set_xticks(edges[::2], [f"{edge:.3g}" for edge in edges[::2]])
    panels[-1].set(xlabel=x_label, xlim=(edges[0], edges[-1]))
    return figure


def coverage(models: Mapping[str, Rows]) -> Figure:
    """The share of lives inside their 90% interval, against the cycles at the sizing."""
    lines = {
        name: (
            [float(date.replace(",", "")) / 1000 for date in rows],
            [row["Inside, %"] for row in rows.values()],
        )
        for name, rows in models.items()
    }
    labels = ("Sized after, in thousands of cycles", "Lives inside the 90% interval, %")
    figure = curves(lines, *labels, levels={"90%": 90})
    figure.axes[0].set_ylim(0, 100)
    return figure


def share_found(classes: Rows) -> Figure:
    figure, (axes,) = new_figure(width=5, height=4.2)
    predicted, found = (
        [row[heading] / row["Results"] for row in classes.values()]
        for heading in ("Predicted", "Found")
    )
    axes.plot((0, 1), (0, 1), color=INK, lw=1, linestyle="--", label="Equal")
    axes.plot(predicted, found, "o", color=BLUE, label="Held-back flaws, in classes")
    axes.set(xlabel="Predicted probability of detection", ylabel="Share found")
    legend(axes)
    return figure
