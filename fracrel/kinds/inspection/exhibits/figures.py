"""The figures of an inspection result."""

from collections.abc import Iterator, Sequence

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Chart
from fracrel.inputs.units import AREA, LENGTH
from fracrel.kinds.inspection.calculation.cracks import CrackModel
from fracrel.kinds.inspection.calculation.findings import LEVELS, Findings
from fracrel.kinds.inspection.exhibits.costs import cost_chart
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.sections.life.calibrated.exhibits import time_label
from fracrel.service.risk import Risk

_DECADES_SHOWN = 4


def figures_of(case: InspectionCase, found: Findings) -> Iterator[Chart]:
    caption = "The annual probability of failure, given survival and the records up to each year."
    yield curve_chart(caption, _annual, case, found)
    if found.costing:
        yield cost_chart(case, found.costing)
    caption = "The cumulative probability of failure, with no further inspection."
    yield curve_chart(caption, _cumulative, case, found)
    if found.is_resolved:
        caption = "The crack's size, given all the records. A failed crack keeps its final size."
        yield curve_chart(caption, _sizes, case, found)
    yield curve_chart("The probability that each technique detects a crack.", _detection, case)


def _annual(case: InspectionCase, found: Findings) -> Curves:
    series = {"With no inspection": (*found.past, *found.future)}
    if found.calendar.records:
        series = {
            "Given the records": (*found.past, *found.future),
            "With no records": found.unseen,
        }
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
    return Curves(
        Axis(time_label(case)),
        Axis("Annual probability of failure", log=True, ends=(floor, None)),
        lines,
        points={
            name: (list(map(case.dated, years)), [1.3 * floor] * len(years))
            for name, years in dates.items()
        },
        levels={"Target": found.target},
    )


def _cumulative(case: InspectionCase, found: Findings) -> Curves:
    series = {"From now, given the records": found.cumulative}
    if found.calendar.now or found.calendar.records:
        series["From new, with no records"] = found.unseen_cumulative
    lines = {
        name: ([case.dated(r.end) for r in risks], _estimates(risks))
        for name, risks in series.items()
    }
    floor = _floor([y for _, y in lines.values()], case.assessment.target)
    pf = Axis("Probability of failure", log=True, ends=(floor, None))
    return Curves(Axis(time_label(case)), pf, lines, levels={"Target": case.assessment.target})


def _estimates(risks: Sequence[Risk]) -> FloatArray:
    """With a gap where there is only a bound, unless there is nothing else."""
    if all(risk.is_upper_bound for risk in risks):
        return floats([risk.pf for risk in risks])
    return floats([np.nan if risk.is_upper_bound else risk.pf for risk in risks])


def _floor(series: Sequence[FloatArray], target: float | None) -> float:
    values = np.concatenate(series)
    highest = float(np.max(values[values > 0], initial=1e-12))
    return min(highest / 10.0**_DECADES_SHOWN, (target or 1) / 300)


def _sizes(case: InspectionCase, found: Findings) -> Curves:
    cracks, visits = list(CrackModel(case).spells(found.examples)), case.visits()
    repairs = [visit.year for visit in visits if visit.record.outcome == "repaired"]
    spells = zip([0.0, *repairs], [*repairs, found.calendar.end], strict=True)
    dates = [
        (year, spell)
        for spell, span in enumerate(spells)
        for year in np.linspace(*span, max(2, 120 // (len(repairs) + 3)))
    ]
    years = [case.dated(year) for year, _ in dates]
    sizes = [np.quantile(cracks[spell].size(year), LEVELS) for year, spell in dates]
    low, median, high = np.transpose(sizes)
    sized = [
        (case.dated(visit.year), float(visit.record.size))
        for visit in visits
        if visit.record.size and visit.sizing
        if visit.sizing.reads != "length" or "area" not in case.dimensions()
    ]
    return Curves(
        Axis(time_label(case)),
        Axis(f"Crack {case.geometry.solution.size_name}", LENGTH, ends=(0, None)),
        {"Median": (years, median), "95%": (years, high), "5%": (years, low)},
        points={"Reported": ([year for year, _ in sized], [size for _, size in sized])},
    )


def _detection(case: InspectionCase) -> Curves:
    used = {technique.name: technique.detection for technique in case.inspection.all_techniques}
    for visit in case.visits():
        if visit.record.detection:
            used[f"{visit.technique}, year {case.dated(visit.year):g}"] = visit.record.detection
    curves = {name: (detection.build(), detection.reads) for name, detection in used.items()}
    levelled = max(float(curve.size_at(0.95 * curve.pod(np.inf))) for curve, _ in curves.values())
    lines, sizes, units = {}, np.geomspace(0.1, np.clip(3 * levelled, 10, 1000), 400), case.units
    # Lengths and areas share the axis, so each line is converted on its own.
    shown_in = {}
    for name, (curve, reads) in curves.items():
        dimension = AREA if reads == "area" else LENGTH
        read = case.geometry.solution.size_name if reads == "size" else reads
        shown_in[read] = units.unit(dimension)
        lines[f"{name}: {read}"] = (units.convert(sizes, dimension), curve.pod(sizes))
    label = " or ".join(f"{read} [{unit}]" for read, unit in shown_in.items())
    return Curves(Axis(f"Crack {label}", log=True), Axis("Probability of detection"), lines)
