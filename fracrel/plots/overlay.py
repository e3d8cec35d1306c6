"""One figure's lines under those of another, to compare the two."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

_MOST_MARKERS = 60  # more are a cloud of samples, which would hide the other figure


def have_same_axes(first: Figure, second: Figure) -> bool:
    """Whether both plot the same two quantities, in the same units, with lines alone."""
    plotted = [_plotted(axes) for axes in first.axes]
    return all(plotted) and plotted == [_plotted(axes) for axes in second.axes]


def _plotted(axes: Axes) -> tuple[str, ...] | None:
    labels = (axes.get_xlabel(), axes.get_ylabel())
    if not (all(labels) and axes.lines) or axes.patches or axes.images:
        return None
    return (*labels, axes.get_title(), axes.get_xscale(), axes.get_yscale())


def underlay(figure: Figure, earlier: Figure) -> None:
    """Draw the lines of `earlier`, broad and pale, and widen the axes to hold them."""
    for axes, old in zip(figure.axes, earlier.axes, strict=True):
        x = _spanning(axes.get_xlim(), old.get_xlim())
        y = _spanning(axes.get_ylim(), old.get_ylim())
        for line in old.lines:
            dotted = line.get_linestyle() == "None"
            if dotted and np.size(line.get_xdata()) > _MOST_MARKERS:
                continue
            frames = {
                id(old.get_xaxis_transform()): axes.get_xaxis_transform(),
                id(old.get_yaxis_transform()): axes.get_yaxis_transform(),
            }
            axes.plot(
                *line.get_data(),
                transform=frames.get(id(line.get_transform()), axes.transData),
                color=line.get_color(),
                linestyle="none" if dotted else "-",
                drawstyle=line.get_drawstyle(),
                linewidth=4.5,
                marker=line.get_marker(),
                markersize=1.7 * line.get_markersize(),
                alpha=0.25,
                zorder=1.8,
            )
        axes.set(xlim=x, ylim=y)


def _spanning(own: tuple[float, float], other: tuple[float, float]) -> tuple[float, float]:
    low, high = min(*own, *other), max(*own, *other)
    return (low, high) if own[0] < own[1] else (high, low)
