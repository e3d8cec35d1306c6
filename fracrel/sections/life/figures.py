"""The figures of the growth of a crack at its mean inputs."""

import numpy as np

from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Chart
from fracrel.inputs.units import LENGTH, STRESS
from fracrel.mechanics.growth import GrowthHistory, PeenedProfile
from fracrel.mechanics.stress_profiles import StressProfile
from fracrel.sections.fracture.profile_steps import profile_charts
from fracrel.sections.life.at_means import sizes_on_the_way
from fracrel.sections.life.inputs import LifeCase


def growth_charts(case: LifeCase, histories: dict[str, GrowthHistory]) -> list[Chart]:
    """The first of `histories` is the case as given."""
    crack = next(iter(histories.values())).crack
    stopped = any(history.arrested[0] for history in histories.values())
    caption = (
        "Growth with every input at its mean."
        + " A level line means that the crack has arrested." * stopped
    )
    charts = [curve_chart(caption, _growth, case, histories)]
    if isinstance(profile := crack.residual, StressProfile):
        wall = float(crack.thickness)
        charts.append(curve_chart("Residual stress in the wall.", _residual, case, profile, wall))
    if case.fracture is not None:
        flaw = case.geometry.build().geometry
        charts += profile_charts(case.fracture_diagram(), flaw, case.units)
    return charts


def _growth(case: LifeCase, histories: dict[str, GrowthHistory]) -> Curves:
    lines = {}
    paths = {name: sizes_on_the_way(history, 120) for name, history in histories.items()}
    times = {name: case.time_of(cycles, case.service) for name, (_, cycles) in paths.items()}
    ends = [times[name][-1] for name, history in histories.items() if not history.arrested[0]]
    last = 1.05 * max(*ends, case.service or 0, 0) or max(*(t[-1] for t in times.values()), 1)
    for name, history in histories.items():
        time, sizes = times[name], paths[name][0]
        if history.arrested[0]:
            time, sizes = np.append(time, max(last, time[-1])), np.append(sizes, sizes[-1])
        lines[name] = (time, sizes)
    size = Axis(f"Crack {history.crack.geometry.size_name}", LENGTH, ends=(0, None))
    return Curves(Axis(case.time_unit.capitalize(), ends=(0, last)), size, lines)


def _residual(case: LifeCase, profile: StressProfile, thickness: float) -> Curves:
    depth, named = np.linspace(0, thickness, 400), {"Residual stress": profile}
    if isinstance(profile, PeenedProfile):
        named = {"Peened": profile, "Before peening": profile.before}
    lines = {name: (depth, own.stress(depth)) for name, own in named.items()}
    return Curves(Axis("Depth", LENGTH), Axis("Residual stress", STRESS), lines)
