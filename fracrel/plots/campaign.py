"""The chart of an inspection campaign."""

from collections import Counter
from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fracrel.plots.style import COLOURS, MARKERS, literal, new_figure

_MOST_NAMED = 40
_HATCHES = ("", "////", "....", "xxxx", "\\\\\\\\", "++++")


def campaign_chart(visits: Sequence[tuple[int, str, str]], x_label: str) -> Figure:
    """Each visit is a year, a hot spot and what is done there. They come in order of year."""
    rows = {name: row for row, name in enumerate(dict.fromkeys(name for _, name, _ in visits))}
    named, tall = len(rows) <= _MOST_NAMED, min(0.8 + 0.14 * len(rows), 5.0)
    figure, (totals, spots) = new_figure(
        rows=2, height=2.4 + tall, sharex=True, height_ratios=[1.7, tall]
    )
    years = sorted({year for year, *_ in visits})
    below = np.zeros(len(years))
    styles = cycle(zip(COLOURS, MARKERS, _HATCHES, strict=True))
    for task, _ in Counter(task for *_, task in visits).most_common():
        colour, marker, hatch = next(styles)
        own = [(year, rows[name]) for year, name, done in visits if done == task]
        counts = Counter(year for year, _ in own)
        heights = [counts[year] for year in years]
        style = {"color": colour, "hatch": hatch, "edgecolor": "white", "linewidth": 0}
        totals.bar(years, heights, bottom=below, label=literal(task), **style)  # type: ignore[arg-type]
        below += heights
        x, y = zip(*own, strict=True)
        spots.plot(x, y, marker, color=colour, markersize=5 if named else 2.5)
    totals.set(ylabel="Inspections", ylim=(0, 1.1 * below.max(initial=1)))
    totals.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    spots.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    spots.ticklabel_format(axis="x", useOffset=False)
    spots.set(xlabel=x_label, ylim=(len(rows) - 0.5 + (not named), -1))
    if named:
        spots.set_yticks(list(rows.values()), list(map(literal, rows)), fontsize=8)
    else:
        spots.set_ylabel("Hot spots, in order of their first inspection")
    if visits:
        figure.legend(loc="outside upper center", ncols=3, fontsize=9, frameon=False)
    return figure
