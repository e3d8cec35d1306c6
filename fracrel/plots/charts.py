"""General charts: curves, and computed against published values."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from fracrel._base.arrays import floats
from fracrel.plots.style import COLOURS, GREY, INK, MARKERS, STEEL, legend, literal, new_figure
from fracrel.plots.ticks import plain_log_ticks

Series = Mapping[str, tuple[ArrayLike, ArrayLike]]


def curves(
    lines: Series,
    x_label: str,
    y_label: str,
    *,
    points: Series | None = None,
    levels: Mapping[str, float] | None = None,
    log: str = "",
) -> Figure:
    """Named (x, y) lines and points, with horizontal `levels`. `log` holds "x", "y" or both."""
    figure, (axes,) = new_figure()
    for name, (x, y) in lines.items():
        axes.plot(x, y, label=literal(name))
    for index, (name, (x, y)) in enumerate((points or {}).items()):
        colour = COLOURS[(index + len(lines)) % len(COLOURS)]
        marker = MARKERS[index % len(MARKERS)]
        axes.plot(x, y, marker=marker, color=colour, linestyle="none", label=literal(name))
    for index, (name, level) in enumerate((levels or {}).items()):
        axes.axhline(level, color=INK, lw=1, linestyle=(0, (2 + 4 * index, 2)), label=literal(name))
    axes.set(xlabel=literal(x_label), ylabel=literal(y_label))
    axes.set(**{f"{axis}scale": "log" for axis in log})
    for axis in (axes.xaxis, axes.yaxis):
        low, high = axis.get_view_interval()
        # Powers of ten would give such an axis one or two labels.
        if axis.get_scale() == "log" and low >= 0.01 and high <= min(1e4, 300 * low):
            plain_log_ticks(axis)
    if len(axes.lines) > 1:
        legend(axes)
    return figure


def histogram(values: ArrayLike, counts: ArrayLike, x_label: str, y_label: str) -> Figure:
    """The `counts` of positive `values` in equal classes from zero, on a logarithmic scale."""
    figure, (axes,) = new_figure(height=3.2)
    reach = (0.0, float(np.max(floats(values))))
    axes.hist(values, 30, range=reach, weights=counts, log=True, color=STEEL, edgecolor=GREY)
    axes.set(xlabel=literal(x_label), ylabel=literal(y_label), xlim=(0, None))
    return figure


def dots(rows: Sequence[tuple[str, float]], x_label: str, levels: Mapping[str, float]) -> Figure:
    """A value for each named row, from the top down, against upright `levels`."""
    figure, (axes,) = new_figure(height=1.4 + 0.32 * len(rows))
    axes.plot([value for _, value in rows], range(len(rows)), MARKERS[0], color=COLOURS[0])
    for name, level in levels.items():
        axes.axvline(level, color=INK, lw=1, linestyle="--", label=literal(name))
    axes.set_yticks(range(len(rows)), [literal(name) for name, _ in rows])
    axes.set(xlabel=literal(x_label), ylim=(len(rows), -1))
    axes.margins(x=0.15)
    legend(axes)
    return figure


def parity(groups: Series, x_label: str, y_label: str, limits: tuple[float, float]) -> Figure:
    """Pairs that should be equal, on logarithmic axes, about the line of equality."""
    figure, (axes,) = new_figure(width=5.4, height=4.8)
    axes.plot(limits, limits, color=GREY, linewidth=1, label="Equal")
    for (name, (x, y)), colour, marker in zip(groups.items(), COLOURS, MARKERS, strict=False):
        axes.plot(x, y, marker, color=colour, markersize=3.5, fillstyle="none", label=name)
    axes.set(xscale="log", yscale="log", xlim=limits, ylim=limits, xlabel=x_label, ylabel=y_label)
    legend(axes)
    return figure


def standardised_errors(errors: ArrayLike, x_label: str) -> Figure:
    """A histogram of errors in standard errors, against what sampling alone would give."""
    figure, (axes,) = new_figure(height=3.2)
    reach = max(4.0, float(np.ceil(np.abs(floats(errors)).max())))
    bins = np.arange(-reach - 0.125, reach + 0.25, 0.25).tolist()
    axes.hist(errors, bins, density=True, color=STEEL, edgecolor=GREY, label="Observed")
    z = np.linspace(-reach, reach, 200)
    axes.plot(z, np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi), label="Sampling error alone")
    axes.set(xlabel=x_label, ylabel="Density")
    legend(axes)
    return figure
