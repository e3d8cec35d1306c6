"""The figures of a choice of steel."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel.cases.exhibits import Chart
from fracrel.codes.steel_selection import T27J, Subgrade
from fracrel.inputs.units import LENGTH, STRESS_INTENSITY, TEMPERATURE
from fracrel.kinds.steel.calculation import Selection

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DRAWN: tuple[Subgrade, ...] = ("JR", "J0", "J2", "J4", "J6")


def steel_figures(found: Selection) -> list[Chart]:
    charts = []
    if not found.case.material.toughness:
        caption = "The lowest temperature of each sub-grade. A design passes above its curve."
        charts.append(Chart(caption, lambda: _temperature_against_thickness(found)))
    caption = "The toughness needed against thickness. A curve ends where the section yields."
    return [*charts, Chart(caption, lambda: _toughness_against_thickness(found))]


def _temperature_against_thickness(found: Selection) -> "Figure":
    from fracrel.plots.charts import curves

    case, units, t = found.case, found.case.units, found.thicknesses
    demand = case.detail().demand(t)
    shift = case.charpy().shift_in_range(demand.needed, t)
    shift = np.where((demand.lr <= 1) & np.isfinite(shift), shift, np.nan)
    steels: dict[str, float] = {name: T27J[name] for name in _DRAWN}
    t27j = case.material.charpy_temperature
    if t27j is not None and t27j not in steels.values():
        steels[case.material.subgrade or "This steel"] = t27j
    x = units.convert(t, LENGTH)
    lines = {name: (x, units.convert(own + shift, TEMPERATURE)) for name, own in steels.items()}
    temperature = case.temperature
    if temperature is None:
        temperature = (t27j or 0.0) + found.needed_shift
    here = (units.convert(found.thickness, LENGTH), units.convert(temperature, TEMPERATURE))
    return curves(
        lines,
        units.label("Thickness", LENGTH),
        units.label("Lowest temperature", TEMPERATURE),
        points={"This design": here},
    )


def _toughness_against_thickness(found: Selection) -> "Figure":
    from fracrel.plots.charts import curves

    units, t = found.case.units, found.thicknesses
    demand = found.case.detail().demand(t)
    values = {"Needed": np.where(demand.lr <= 1, demand.needed, np.nan)}
    if found.has_toughness:
        values["Of the steel"] = np.broadcast_to(found.toughness(t), t.shape)
    x = units.convert(t, LENGTH)
    needed = units.convert(found.demand.needed, STRESS_INTENSITY)
    return curves(
        {name: (x, units.convert(k, STRESS_INTENSITY)) for name, k in values.items()},
        units.label("Thickness", LENGTH),
        units.label("Toughness", STRESS_INTENSITY),
        points={"This design": (units.convert(found.thickness, LENGTH), needed)},
    )
