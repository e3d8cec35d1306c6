"""The figures of a choice of steel."""

import numpy as np

from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Chart
from fracrel.codes.steel_selection import T27J, Subgrade
from fracrel.inputs.units import LENGTH, STRESS_INTENSITY, TEMPERATURE
from fracrel.kinds.steel.calculation import Selection
from fracrel.kinds.steel.inputs import SteelCase

_DRAWN: tuple[Subgrade, ...] = ("JR", "J0", "J2", "J4", "J6")


def steel_figures(found: Selection) -> list[Chart]:
    charts = []
    if not found.case.material.toughness:
        caption = "The lowest temperature of each sub-grade. A design passes above its curve."
        charts.append(curve_chart(caption, _temperature_against_thickness, found.case, found))
    caption = "The toughness needed against thickness. A curve ends where the section yields."
    return [*charts, curve_chart(caption, _toughness_against_thickness, found.case, found)]


def _temperature_against_thickness(case: SteelCase, found: Selection) -> Curves:
    t = found.thicknesses
    demand = case.detail().demand(t)
    shift = case.charpy().shift_in_range(demand.needed, t)
    shift = np.where((demand.lr <= 1) & np.isfinite(shift), shift, np.nan)
    steels: dict[str, float] = {name: T27J[name] for name in _DRAWN}
    t27j = case.material.charpy_temperature
    if t27j is not None and t27j not in steels.values():
        steels[case.material.subgrade or "This steel"] = t27j
    temperature = case.temperature
    if temperature is None:
        temperature = (t27j or 0.0) + found.needed_shift
    return Curves(
        Axis("Thickness", LENGTH),
        Axis("Lowest temperature", TEMPERATURE),
        {name: (t, own + shift) for name, own in steels.items()},
        points={"This design": (found.thickness, temperature)},
    )


def _toughness_against_thickness(case: SteelCase, found: Selection) -> Curves:
    t = found.thicknesses
    demand = case.detail().demand(t)
    lines = {"Needed": (t, np.where(demand.lr <= 1, demand.needed, np.nan))}
    if found.has_toughness:
        lines["Of the steel"] = (t, np.broadcast_to(found.toughness(t), t.shape))
    axes = Axis("Thickness", LENGTH), Axis("Toughness", STRESS_INTENSITY)
    return Curves(*axes, lines, points={"This design": (found.thickness, found.demand.needed)})
