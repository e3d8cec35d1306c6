"""The figures of an inspection result."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.exhibits import Chart
from fracrel.inputs.units import AREA, LENGTH
from fracrel.kinds.inspection.calculation.cracks import CrackModel
from fracrel.kinds.inspection.calculation.findings import LEVELS, Findings
from fracrel.kinds.inspection.exhibits.costs import cost_chart
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.sections.life.calibrated.exhibits import time_label
from fracrel.service.risk import Risk

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DECADES_SHOWN = 4


def figures_of(case: InspectionCase, found: Findings) -> list[Chart]:
    charts = [
        Chart(
            "The annual probability of failure, given survival and the records up to each year.",
            partial(_annual, case, found),
        ),
        Chart(
            "The cumulative probability of failure, with no further inspection.",
            partial(_cumulative, case, found),
        ),
    ]
    if found.costing:
        charts.insert(1, cost_chart(case, found.costing))
    if found.is_resolved:
        caption = "The crack's size, given all the records. A failed crack keeps its final size."
        charts.append(Chart(caption, partial(_sizes, case, found)))
    return [*charts, Chart("The detection curves.", partial(_detection, case))]


def _annual(case: InspectionCase, found: Findings) -> "Figure":
    from fracrel.plots.charts import curves

    series = {"Given the records": (*found.past, *found.future)}
    if found.calendar.records:
        series["With no records"] = found.unseen
    else:
        series = {"With no inspection": series["Given the records"]}
    plan, dates = found.plan, {"Inspected": found.calendar.records}
    if plan and plan.years:
        label = "With the plan" if plan.feasible is not False else "Inspected on every date"
        if planned := tuple(risk for risk in plan.annual if risk.start >= plan.years[0]):
            series[label] = planned
        dates["Planned"] = plan.years if plan.feasible is not False else ()
    lines = {
        name: (
            [case.dated(year) for risk in risks for year in (risk.start, risk.end)],
            np.repeat(_estimates(risks), 2),
        )
        for name, risks in series.items()
    }
    floor = _floor([y for _, y in lines.values()], found.target)
    figure = curves(
        lines,
        time_label(case),
        "Annual probability of failure",
        points={
            name: (list(map(case.dated, years)), [1.3 * floor] * len(years))
            for name, years in dates.items()
            if years
        },
        levels={"Target": found.target} if found.target else None,
        log="y",
    )
    figure.axes[0].set_ylim(bottom=floor)
    return figure


def _cumulative(case: InspectionCase, found: Findings) -> "Figure":
    from fracrel.plots.charts import curves

    series = {"From now, given the records": found.cumulative}
    if found.calendar.now or found.calendar.records:
        series["From new, with no records"] = found.unseen_cumulative
    lines = {
        name: ([case.dated(r.end) for r in risks], _estimates(risks))
        for name, risks in series.items()
    }
    target = case.assessment.target
    floor = _floor([y for _, y in lines.values()], target)
    levels = {"Target": target} if target else None
    figure = curves(lines, time_label(case), "Probability of failure", levels=levels, log="y")
    figure.axes[0].set_ylim(bottom=floor)
    return figure


def _estimates(risks: Sequence[Risk]) -> FloatArray:
    """With a gap where there is only a bound, unless there is nothing else."""
    if all(risk.is_upper_bound for risk in risks):
        return floats([risk.pf for risk in risks])
    return floats([np.nan if risk.is_upper_bound else risk.pf for risk in risks])


def _floor(series: Sequence[FloatArray], target: float | None) -> float:
    values = np.concatenate(series)
    highest = float(np.max(values[values > 0], initial=1e-12))
    return min(highest / 10.0**_DECADES_SHOWN, (target or 1) / 300)


def _sizes(case: InspectionCase, found: Findings) -> "Figure":
    from fracrel.plots.charts import curves

    cracks, units, visits = list(CrackModel(case).spells(found.examples)), case.units, case.visits()
    repairs = [visit.year for visit in visits if visit.record.outcome == "repaired"]
    spells = zip([0.0, *repairs], [*repairs, found.calendar.end], strict=True)
    dates = [
        (year, spell)
        for spell, span in enumerate(spells)
        for year in np.linspace(*span, max(2, 120 // (len(repairs) + 3)))
    ]
    years = [case.dated(year) for year, _ in dates]
    sizes = [np.quantile(cracks[spell].size(year), LEVELS) for year, spell in dates]
    low, median, high = units.convert(sizes, LENGTH).T
    name = case.geometry.solution.size_name
    sized = [
        (case.dated(visit.year), float(units.convert(visit.record.size.value, LENGTH)))
        for visit in visits
        if visit.record.size and visit.sizing
        if visit.sizing.reads != "length" or "area" not in case.dimensions()
    ]
    figure = curves(
        {"Median": (years, median), "95%": (years, high), "5%": (years, low)},
        time_label(case),
        units.label(f"Crack {name}", LENGTH),
        points={"Reported": (floats(sized)[:, 0], floats(sized)[:, 1])} if sized else None,
    )
    figure.axes[0].set_ylim(bottom=0)
    return figure


def _detection(case: InspectionCase) -> "Figure":
    from fracrel.plots.charts import curves

    used = {technique.name: technique.detection for technique in case.inspection.all_techniques}
    for visit in case.visits():
        if visit.record.detection:
            used[f"{visit.technique}, year {case.dated(visit.year):g}"] = visit.record.detection
    lines, sizes, units = {}, np.geomspace(0.1, 1000, 400), case.units
    for name, detection in used.items():
        dimension = AREA if detection.reads == "area" else LENGTH
        reads = case.geometry.solution.size_name if detection.reads == "size" else detection.reads
        label = f"{name}: {units.label(reads, dimension)}"
        lines[label] = (units.convert(sizes, dimension), detection.build().pod(sizes))
    axis = units.label(reads.capitalize(), dimension) if len(used) == 1 else "Size of the crack"
    return curves(lines, axis, "Probability of detection", log="x")
