"""The figures of a forecast."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Chart
from fracrel.kinds.markov.inputs import MarkovCase
from fracrel.markov import Forecast

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_BANDS = 7


def forecast_figures(
    case: MarkovCase, names: Sequence[str], found: Forecast, alone: Forecast
) -> list[Chart]:
    return [
        Chart("The stock at each year's end, after any repair.", lambda: _shares(names, found)),
        curve_chart("The probability that a detail has failed.", _pf, case, found, alone),
    ]


def _shares(names: Sequence[str], found: Forecast) -> "Figure":
    from fracrel.plots.states import stacked_shares

    sound = len(names) - 1
    groups = [*np.array_split(np.arange(sound), min(sound, _MOST_BANDS)), np.array([sound])]
    names = [
        names[group[0]] if len(group) == 1 else f"States {group[0] + 1} to {group[-1] + 1}"
        for group in groups
    ]
    return stacked_shares(found.years, [found.shares[:, g].sum(axis=1) for g in groups], names)


def _pf(case: MarkovCase, found: Forecast, alone: Forecast) -> Curves:
    lines = {"By that year": found.pf, "In that year": found.annual_pf}
    if case.inspection:
        lines["By that year, with no inspection"] = alone.pf
    targets = {"Target": case.assessment.target, "Annual target": case.assessment.target_annual_pf}
    levels = [float(target) for target in targets.values() if target]
    floor = min([found.annual_pf.max() / 1e4, *(level / 10 for level in levels)])
    top = min(3 * max([alone.pf[-1], *levels]), 1.0) or 1.0
    return Curves(
        Axis("Year", ends=(0, found.years[-1])),
        Axis("Probability of failure", log=bool(floor > 0), ends=(floor, top)),
        {name: (found.years, np.where(pf > floor / 1e3, pf, np.nan)) for name, pf in lines.items()},
        levels=targets,
    )
