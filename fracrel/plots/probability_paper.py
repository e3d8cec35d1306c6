"""Probability plots, on which the right family of distributions is a straight line."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtri
from fracrel.plots.style import BLUE, INK, STEEL, VERMILION, legend, literal, new_figure
from fracrel.plots.ticks import plain_log_ticks

_TICKS = np.array([1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.2, 0.5, 0.9, 0.999, 0.99999])


@dataclass(frozen=True, kw_only=True)
class Paper:
    """One fit: its quantiles, and a lower and an upper bound on each in two columns."""

    title: str
    weibull: bool
    logarithmic: bool
    fitted: FloatArray
    bounds: FloatArray

    def height(self, probability: ArrayLike) -> FloatArray:
        p = floats(probability)
        return floats(np.log(-np.log1p(-p)) if self.weibull else ndtri(p))


def probability_papers(
    papers: Sequence[Paper],
    probabilities: FloatArray,
    results: tuple[FloatArray, FloatArray],
    censored: tuple[FloatArray, FloatArray],
    fractile: float,
    x_label: str,
) -> Figure:
    """A panel for each paper.

    `results` are the measured values and their plotting positions; `censored` are the values
    that results are known to be above, and below.
    """
    columns, rows = min(len(papers), 2), (len(papers) + 1) // 2
    figure, panels = new_figure(columns, rows, height=3.8 if rows == 1 else 5.6)
    for axes, paper in zip(panels, papers, strict=False):
        y = paper.height(probabilities)
        axes.fill_betweenx(y, *paper.bounds.T, color=STEEL, label="Confidence bounds")
        axes.plot(paper.fitted, y, "-", color=BLUE, label="Fitted")
        axes.plot(results[0], paper.height(results[1]), "o", color=INK, ms=3.5, label="Measured")
        edges = zip(
            censored, y[[-1, 0]], "><", ("Known to be above", "Known to be below"), strict=True
        )
        for limits, edge, marker, name in edges:
            if len(limits):
                heights = np.full_like(limits, edge)
                axes.plot(limits, heights, marker, color=VERMILION, clip_on=False, label=name)
        axes.axhline(float(paper.height(fractile)), color=INK, lw=0.8, ls=":", label="Fractile")
        if paper.logarithmic:
            axes.set_xscale("log")
            plain_log_ticks(axes.xaxis)
        axes.set_yticks(paper.height(_TICKS), [f"{100 * p:.6g}" for p in _TICKS])
        axes.set(ylim=y[[0, -1]], xlabel=literal(x_label), ylabel="Probability below [%]")
        if len(papers) > 1:
            axes.set_title(paper.title, fontsize=10)
    for spare in panels[len(papers) :]:
        spare.remove()
    if len(papers) == 1:
        legend(panels[0], loc="upper left")
    return figure
