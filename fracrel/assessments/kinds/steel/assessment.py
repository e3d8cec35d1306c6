"""Runs a steel case and reaches its verdict or its answer."""

import math
from functools import partial

from fracrel._base.numbers import format_number
from fracrel.assessments.exhibits import Column, Entry, Table
from fracrel.assessments.kinds.steel.figures import steel_figures
from fracrel.assessments.kinds.steel.inputs import SteelCase
from fracrel.assessments.kinds.steel.method import method_steps
from fracrel.assessments.kinds.steel.selection import Selection
from fracrel.assessments.result import Result
from fracrel.assessments.validity import range_notices
from fracrel.assessments.verdict import Verdict
from fracrel.codes.steel_selection import T27J, THICKEST, limiting_thickness, subgrade_for
from fracrel.inputs.units import LENGTH, STRESS, STRESS_INTENSITY, TEMPERATURE
from fracrel.reliability import Notice

_OUTSIDE = "But that rests on a formula outside its range: see the warnings."


def assess_steel(case: SteelCase) -> Result:
    found = Selection(case)
    return Result(
        case=case,
        verdict=_verdict(found),
        entries=[*_answers(found), *_workings(found)],
        tables=_subgrade_table(found),
        figures=steel_figures(found),
        method=method_steps(found),
        warnings=_warnings(found),
    )


def _verdict(found: Selection) -> Verdict:
    case, units = found.case, found.case.units
    outside = any(limit.violated for limit in found.limits())
    if case.thickness is None:
        heading, reason = _thickness_answer(found)
        outside = found.limit_in_range() != found.limit
    elif found.yields:
        lr = format_number(float(found.demand.lr), 3)
        return Verdict(False, f"The section yields: Lr is {lr}. No toughness can make up for that.")
    elif found.has_toughness:
        needed, offered = (
            units.format(k, STRESS_INTENSITY)
            for k in (found.demand.needed, found.toughness(case.thickness))
        )
        reason = f"The detail needs a toughness of {needed}, and the steel has {offered}."
        if found.passes and outside:
            return Verdict(None, f"{reason} {_OUTSIDE}")
        return Verdict(found.passes, reason)
    else:
        heading, reason = _temperature_answer(found)
    return Verdict(None, f"{reason} {_OUTSIDE}" if outside else reason, heading)


def _thickness_answer(found: Selection) -> tuple[str, str]:
    thinnest, thickest, limit = (
        found.case.units.format(t, LENGTH, 3)
        for t in (found.case.detail().thinnest, THICKEST, found.thickness)
    )
    if found.limit == 0:
        cause = "yields" if found.yields else "lacks the toughness needed"
        return "No limiting thickness: the thinnest plate fails", f"Even {thinnest} {cause}."
    if found.limit == math.inf:
        return (
            f"No limit up to {thickest}",
            f"Every thickness from {thinnest} to {thickest} passes.",
        )
    at_yield = found.case.stress.primary and found.demand.lr > 1 - 1e-6
    cause = "the section yields" if at_yield else "toughness runs out"
    return (
        f"The limiting thickness is {limit}",
        f"Plates pass from {thinnest} to there, where {cause}.",
    )


def _temperature_answer(found: Selection) -> tuple[str, str]:
    case, shift = found.case, found.needed_shift
    t27j, needed = case.material.charpy_temperature, found.demand.needed
    reason = f"The detail needs a toughness of {case.units.format(needed, STRESS_INTENSITY)}"
    if shift == -math.inf:
        heading = "Any sub-grade will do" if t27j is None else "No lowest temperature"
        return heading, f"{reason}, which the correlation gives even on the lower shelf."
    if t27j is not None:
        lowest = case.units.format(t27j + shift, TEMPERATURE, 3)
        return (
            f"The lowest temperature is {lowest}",
            f"{reason}, which the steel has down to there.",
        )
    assert case.temperature is not None
    subgrade = subgrade_for(case.temperature - shift)
    highest = case.units.format(case.temperature - shift, TEMPERATURE, 3)
    heading = f"Sub-grade {subgrade} is needed" if subgrade else "No listed sub-grade is enough"
    return heading, f"{reason}, which takes 27 J at {highest} or colder."


def _answers(found: Selection) -> list[Entry]:
    case, limit, entries = found.case, found.limit, []
    if limit is not None:
        entries += [
            Entry("limiting_thickness", "Limiting thickness", limit or None, LENGTH, headline=True),
            Entry("no_thickness_limit", "No plate fails", limit == math.inf, shown=False),
            Entry("thinnest_fails", "The thinnest plate fails", limit == 0, shown=False),
        ]
    if case.thickness is None or case.material.toughness:
        return entries
    shift, t27j = found.needed_shift, case.material.charpy_temperature
    if t27j is not None:
        label = "Lowest temperature"
        entries.append(Entry("lowest_temperature", label, t27j + shift, TEMPERATURE, headline=True))
    if case.temperature is not None:
        highest = case.temperature - shift
        entries += [
            Entry("subgrade_needed", "Sub-grade needed", subgrade_for(highest), headline=True),
            Entry("highest_t27j", "Highest 27 J temperature", highest, TEMPERATURE),
        ]
    any_cold = Entry("lower_shelf_suffices", "Passes at any cold", shift == -math.inf, shown=False)
    return [*entries, any_cold]


def _workings(found: Selection) -> list[Entry]:
    demand = found.demand
    entries = [
        Entry("thickness", "Thickness of the values below", found.thickness, LENGTH, symbol="t"),
        Entry("reduced_yield_strength", "Yield strength", demand.yield_strength, STRESS),
        Entry("depth", "Crack depth", demand.depth, LENGTH, symbol="a_d"),
        Entry("lr", "Load ratio", demand.lr, symbol="L_r"),
        Entry("yields", "The section yields", found.yields, shown=False),
        Entry("residual_stress", "Residual stress", demand.residual, STRESS, symbol=r"\sigma_s"),
        Entry("rho", "Plasticity correction", demand.rho, symbol=r"\rho"),
        Entry("k", "Stress intensity", demand.k, STRESS_INTENSITY, symbol="K"),
        Entry("required_toughness", "Toughness needed", demand.needed, STRESS_INTENSITY),
    ]
    if found.has_toughness:
        toughness = found.toughness(found.thickness)
        judged = found.case.thickness is not None
        entries += [
            Entry("toughness", "Toughness", toughness, STRESS_INTENSITY, symbol=r"K_\mathrm{mat}"),
            Entry("utilisation", "Utilisation", demand.needed / toughness, headline=judged),
        ]
    return entries


def _subgrade_table(found: Selection) -> list[Table]:
    case = found.case
    if case.temperature is None or case.material.toughness:
        return []
    detail, charpy = case.detail(), case.charpy()
    # Unlike the answer, this table takes no credit beyond the range of the master curve.
    shifts = [min(case.temperature - t27j, charpy.warmest) for t27j in T27J.values()]
    limits = [limiting_thickness(detail, partial(charpy.toughness, shift)) for shift in shifts]
    outcomes = {0.0: "the thinnest plate fails", math.inf: "no limit"}
    remarks = [
        outcomes.get(limit, "end of the correlation's range" if shift == charpy.warmest else "")
        for limit, shift in zip(limits, shifts, strict=True)
    ]
    finite = [None if limit in outcomes else limit for limit in limits]
    columns = [
        Column("subgrade", "Sub-grade", list(T27J)),
        Column("t27j", "27 J temperature", list(T27J.values()), TEMPERATURE),
        Column("limiting_thickness", "Limiting thickness", finite, LENGTH, digits=3),
        Column("remark", "Remark", remarks),
    ]
    return [Table("Each sub-grade at this temperature", columns, name="subgrades")]


def _warnings(found: Selection) -> list[Notice]:
    case = found.case
    warnings = range_notices(found.limits())
    if (safe := found.limit_in_range()) is not None and safe != found.limit:
        within = f"is {case.units.format(safe, LENGTH, 3)}" if safe else "vanishes"
        message = (
            "The steel is so far above its 27 J temperature that the Charpy correlation is beyond "
            f"its range. With no credit for that, the limiting thickness {within}."
        )
        warnings.append(Notice("outside_range", message))
    if found.passes_again():
        message = (
            "Some plates above the limiting thickness pass, because the crack does not grow in "
            "step with the plate. The limiting thickness is the first that fails."
        )
        warnings.append(Notice("thicker_plates_pass", message))
    if case.geometry.weld_coefficient is None:
        message = (
            "Burdekin and Hamour do not print their Y and Mk. Those of a surface crack at a weld "
            "toe are assumed, and the answer is sensitive to geometry.aspect_ratio."
        )
        warnings.append(Notice("inferred_equation", message))
    if not case.material.toughness and case.assessment.margin_rule == "printed":
        message = (
            "Burdekin and Hamour's temperature margin is used as printed, and is unconfirmed. "
            'assessment.margin_rule = "quantile" is safer, the more so at a low fractile.'
        )
        warnings.append(Notice("unconfirmed_equation", message))
    message = (
        "The procedure was tuned to experience with bridges, and stands for no target probability "
        "of failure. It assumes static loading, and weld toes shown by testing to be free of flaws."
    )
    return [*warnings, Notice("no_target_reliability", message)]
