"""The method of an inspection assessment, with the case's numbers put in."""

from fracrel._base.markup import escape
from fracrel._base.numbers import format_number, tex_number
from fracrel.cases.exhibits import Step
from fracrel.inputs.fields import Value
from fracrel.kinds.inspection.calculation.findings import Findings
from fracrel.kinds.inspection.exhibits.costs import cost_step
from fracrel.kinds.inspection.inputs import InspectionCase, Visit
from fracrel.kinds.inspection.verdict import listed
from fracrel.sections.detection import DetectionInputs, MethodInputs
from fracrel.sections.growth.method import growth_steps
from fracrel.sections.life.fracture_check import FractureCheck

_REVIEW = "as reviewed by Burdekin and Hamour (2002)"
_BY_NAME = "attributed to DNV-RP-C210 by public secondary sources"
_VIRKLER = "the scatter is taken from the tests of Virkler, Hillberry and Goel (1979)"


def method_steps(case: InspectionCase, found: Findings, check: FractureCheck) -> list[Step]:
    visits, techniques = case.visits(), case.inspection.all_techniques
    curves = {technique.name: technique.detection for technique in techniques}
    curves |= {
        f"year {case.dated(v.year):g}": v.record.detection for v in visits if v.record.detection
    }
    steps = [
        *growth_steps(case, check.history),
        *check.steps(),
        *(_detection_step(case, name, detection) for name, detection in curves.items()),
        *(_record_step(case, visit) for visit in visits),
        *_assumption_steps(case),
        _updating_step(case, found),
    ]
    if found.target is not None:
        steps.append(_planning_step(found.target))
    return [*steps, cost_step(case)] if found.costing else steps


def _detection_step(case: InspectionCase, name: str, detection: DetectionInputs) -> Step:
    reads = case.geometry.solution.size_name if detection.reads == "size" else detection.reads
    given = [
        f"{item.about.symbol} = {tex_number(float(item.value))}"
        for item in detection.inputs()
        if isinstance(item.value, Value) and item.about.symbol
    ]
    source = f"{detection.author}, {_REVIEW}" if detection.author else ""
    model = "detection_curve" if source else ""
    if isinstance(detection, MethodInputs):
        curve, source, model = detection.build(), _BY_NAME, "detection_by_method"
        given = [f"x_{{50}} = {tex_number(curve.median)}", rf"\nu = {tex_number(curve.slope)}"]
    unit = "mm²" if reads == "area" else "mm"
    return Step(
        f"The detection curve ({escape(name)}) gives the probability $M$ of missing a crack whose "
        f"{reads} is $x$, in {unit}.",
        [r", \quad ".join([f"M(x) = {detection.missed_tex}", *given])],
        source=source,
        model=model,
    )


def _record_step(case: InspectionCase, visit: Visit) -> Step:
    record, date = visit.record, format_number(case.dated(visit.year), 8)
    x = f"x_{{{date}}}"
    factors = [f"M({x})" if record.outcome == "nothing_found" else f"(1 - M({x}))"]
    factors = factors if visit.is_search else []
    if visit.sizing and record.size:
        sizing = visit.sizing.build()
        mean = x if sizing.slope == 1 else rf"{tex_number(sizing.slope)}\, {x}"
        mean = f"({tex_number(sizing.bias)} + {mean})" if sizing.bias else mean
        error = rf"\frac{{{tex_number(float(record.size))} - {mean}}}{{{tex_number(sizing.sd)}}}"
        factors.append(rf"\varphi\left({error}\right)")
    text = {
        "nothing_found": "nothing was found",
        "found": "a crack was found",
        "repaired": "a crack was repaired. Growth then starts again from "
        + ("the flaw that the repair left" if record.size_after else "a new first flaw")
        + (", with new growth constants" if record.new_growth_constants else ", in the same steel")
        + " and under the same load",
    }[record.outcome]
    return Step(
        f"In {listed(case, [visit.year])} ({escape(visit.technique)}), {text}. Each sample is "
        "weighted by the likelihood of that, for its size at the time.",
        [f"L_{{{date}}} = " + (r"\,".join(factors) or "1")],
        model="sizing_error" if visit.sizing and visit.sizing.model != "normal" else "",
    )


def _assumption_steps(case: InspectionCase) -> list[Step]:
    steps = [Step("Each inspection misses a crack independently, so their likelihoods multiply.")]
    if case.inspection.misses == "dependent":
        text = (
            "A crack that hid once hides again until it is easier to find. So one likelihood "
            "stands for the factors $M$ and $1 - M$ of all the inspections of one crack, "
            "planned ones too."
        )
        least = r"\min_\mathrm{missed} M(x) - \max_\mathrm{found} M(x)"
        steps = [Step(text, [rf"L = \max\left(0,\ {least}\right)"])]
    if (year := case.last_sizing()) is not None:
        scatter, date = map(tex_number, (float(case.inspection.remaining_life_scatter), year))
        text = (
            f"No sizing reveals how the crack will grow afterwards. So from "
            f"{listed(case, [year])} on, its remaining life has a further lognormal scatter, "
            "with $U$ standard normal."
        )
        source = "" if "remaining_life_scatter" in case.inspection.model_fields_set else _VIRKLER
        equation = rf"T = {date} + (T_\mathrm{{law}} - {date})\, e^{{{scatter}\, U}}"
        steps.append(Step(text, [equation], source=source))
    return steps


def _updating_step(case: InspectionCase, found: Findings) -> Step:
    now, end = tex_number(found.calendar.now), tex_number(found.calendar.end)
    since = f" Here $T$ is counted from {listed(case, [0])}." if case.dated(0) else ""
    survival = rf"\, [T > {now}]" if found.calendar.now else ""
    window = rf"{now} < T \le {end}" if found.calendar.now else rf"T \le {end}"
    return Step(
        "Bayes' rule gives the probability that the life $T$ ends within service. $L$ is the "
        "product of the likelihoods, and a bracket is 1 where its condition holds. The means are "
        f"over {found.evaluations:,} cracks, sampled where they matter most and weighted to undo "
        f"that. An annual probability is the same ratio over one year.{since}",
        [
            rf"p_f = \frac{{\mathrm{{E}}(L \, [{window}])}}{{\mathrm{{E}}(L{survival})}} = "
            + tex_number(found.risk.pf, 3)
        ],
        model="inspection_updating",
    )


def _planning_step(target: float) -> Step:
    return Step(
        "The plan goes forward through the years. Where the annual probability comes too close to "
        f"{format_number(target)} for sampling error to be ruled out, it inspects at the start of "
        "that year, and on earlier dates too if one inspection is not enough. Each inspection is "
        "taken to find nothing."
    )
