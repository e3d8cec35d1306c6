"""Charts against time or cycles: reliability, and S-N curves."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, ScalarFormatter
from numpy.typing import ArrayLike

from fracrel._base.arrays import floats
from fracrel._base.numbers import format_number
from fracrel._base.special import ndtr, ndtri
from fracrel.plots.charts import Series, curves
from fracrel.plots.style import COLOURS, GREY, legend

_BETA_RANGE = (-1.5, 7.0)
_PF_MARKS = (0.5, 0.1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9, 1e-12)


def reliability_curves(
    times: ArrayLike,
    pfs: Mapping[str, ArrayLike],
    time_label: str,
    *,
    target: float | None = None,
    service: float | None = None,
) -> Figure:
    """The reliability index against time, with a scale of pf beside it.

    An entry of `pfs` is one row, or three: pf, and the two ends of a band around it.
    """
    betas = {name: -ndtri(np.atleast_2d(floats(rows))) for name, rows in pfs.items()}
    lines = {name: (times, rows[0]) for name, rows in betas.items()}
    levels = None if target is None else {"Target": float(-ndtri(target))}
    figure = curves(lines, time_label, "Reliability index β", levels=levels, log="x")
    axes = figure.axes[0]
    shown = np.concatenate([*(rows[0] for rows in betas.values()), list((levels or {}).values())])
    shown = np.clip(np.append(shown[np.isfinite(shown)], 3.0), *_BETA_RANGE)
    for index, rows in enumerate(betas.values()):
        if len(rows) == 3:
            top, bottom = np.clip(rows[1:], -10, 10)
            colour = COLOURS[index % len(COLOURS)]
            axes.fill_between(floats(times), bottom, top, color=colour, alpha=0.18, linewidth=0)
    if service is not None:
        axes.axvline(service, color=GREY, linewidth=1, linestyle="-", label="End of service")
        legend(axes)
    low, high = shown.min() - 0.3, shown.max() + 0.3
    axes.set_ylim(low, high)
    marks = [pf for pf in _PF_MARKS if ndtr(-high) < pf < ndtr(-low)]
    scale = axes.secondary_yaxis("right")
    scale.set_ticks(-ndtri(marks), [format_number(pf) for pf in marks], fontsize=9)
    scale.set_ylabel("Probability of failure")
    return figure


def sn_curves(lines: Series, life_label: str, stress_label: str) -> Figure:
    """Named (life, stress) curves on logarithmic axes. Unlimited lives are left out."""
    figure = curves(lines, life_label, stress_label)
    axes = figure.axes[0]
    if any((np.isfinite(life) & (floats(life) > 0)).any() for life, _ in lines.values()):
        axes.set(xscale="log", yscale="log")
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7)))
        axes.yaxis.set_major_formatter(ScalarFormatter())
        axes.yaxis.set_minor_formatter(NullFormatter())
    return figure
