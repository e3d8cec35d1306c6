"""The figures of a fatigue assessment."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel.cases.exhibits import Chart
from fracrel.inputs.units import LENGTH, STRESS
from fracrel.mechanics.growth import GrowthHistory, PeenedProfile
from fracrel.mechanics.stress_profiles import StressProfile
from fracrel.sections.fracture.profile_steps import profile_charts
from fracrel.sections.life.at_means import sizes_on_the_way
from fracrel.sections.life.inputs import LifeCase

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def growth_charts(case: LifeCase, histories: dict[str, GrowthHistory]) -> list[Chart]:
    """The first of `histories` is the case as given."""
    crack = next(iter(histories.values())).crack
    stopped = any(history.arrested[0] for history in histories.values())
    caption = "Growth with every input at its mean." + " A level line is an arrest." * stopped
    charts = [Chart(caption, lambda: _growth(case, histories))]
    if isinstance(profile := crack.residual, StressProfile):
        wall = float(crack.thickness)
        charts.append(Chart("Residual stress in the wall.", lambda: _residual(case, profile, wall)))
    if case.fracture is not None:
        flaw = case.geometry.build().geometry
        charts += profile_charts(case.fracture_diagram(), flaw, case.units)
    return charts


def _growth(case: LifeCase, histories: dict[str, GrowthHistory]) -> "Figure":
    from fracrel.plots.charts import curves

    units, lines = case.units, {}
    paths = {name: sizes_on_the_way(history, 120) for name, history in histories.items()}
    times = {name: case.time_of(cycles, case.service) for name, (_, cycles) in paths.items()}
    ends = [times[name][-1] for name, history in histories.items() if not history.arrested[0]]
    last = 1.05 * max(*ends, case.service or 0, 0) or max(*(t[-1] for t in times.values()), 1)
    for name, history in histories.items():
        time, sizes = times[name], paths[name][0]
        if history.arrested[0]:
            time, sizes = np.append(time, max(last, time[-1])), np.append(sizes, sizes[-1])
        lines[name] = (time, units.convert(sizes, LENGTH))
    size = units.label(f"Crack {history.crack.geometry.size_name}", LENGTH)
    figure = curves(lines, case.time_unit.capitalize(), size)
    figure.axes[0].set(xlim=(0, last), ylim=(0, None))
    return figure


def _residual(case: LifeCase, profile: StressProfile, thickness: float) -> "Figure":
    from fracrel.plots.charts import curves

    units, depth = case.units, np.linspace(0, thickness, 400)
    named = {"Residual stress": profile}
    if isinstance(profile, PeenedProfile):
        named = {"Peened": profile, "Before peening": profile.before}
    x = units.convert(depth, LENGTH)
    lines = {name: (x, units.convert(own.stress(depth), STRESS)) for name, own in named.items()}
    return curves(lines, units.label("Depth", LENGTH), units.label("Residual stress", STRESS))
