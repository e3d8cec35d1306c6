"""The verdict or the answer of a choice of steel, and its warnings."""

import math

from fracrel._base.numbers import format_number
from fracrel.cases.validity import range_notices
from fracrel.cases.verdict import Verdict
from fracrel.codes.steel_selection import THICKEST, subgrade_for
from fracrel.inputs.units import LENGTH, STRESS_INTENSITY, TEMPERATURE
from fracrel.kinds.steel.calculation import Selection
from fracrel.reliability import Notice

_OUTSIDE = "But that rests on a formula outside its range: see the warnings."
_NO_MARGIN = "There it only just passes."


def verdict_of(found: Selection) -> Verdict:
    case, units = found.case, found.case.units
    outside = any(limit.violated for limit in found.limits())
    doubts = " ".join(notice.message for notice in _other_ways_to_fail(found))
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
        if found.passes and (outside or found.too_cold):
            return Verdict(None, f"{reason} {_OUTSIDE}")
        if found.passes and doubts:
            return Verdict(None, f"{reason} {doubts}")
        return Verdict(found.passes, reason)
    else:
        heading, reason = _temperature_answer(found)
    return Verdict(None, " ".join(filter(None, [reason, _OUTSIDE * outside, doubts])), heading)


def _other_ways_to_fail(found: Selection) -> list[Notice]:
    """What the procedure does not look at, where it would undo a pass or an answer."""
    if found.yields or (found.case.thickness and found.has_toughness and not found.passes):
        return []
    units, notices = found.case.units, []
    if found.collapse_ratio > 1:
        message = (
            f"At a thickness of {units.format(found.thickness, LENGTH, 3)} the cracked section "
            f"may collapse: its stress is {format_number(found.collapse_ratio, 3)} times the flow "
            "strength. Assess the crack with the flaw kind."
        )
        notices.append(Notice("section_collapses", message))
    if front := found.long_front:
        length = units.format(front, LENGTH, 3)
        message = (
            f"The crack is longer than the procedure's own, and over a front of {length} the "
            f'steel lacks the toughness needed. Give geometry.effective_thickness = "{length}".'
        )
        notices.append(Notice("crack_front_length", message))
    return notices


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
        f"Plates pass from {thinnest} to there, where {cause}. {_NO_MARGIN}",
    )


def _temperature_answer(found: Selection) -> tuple[str, str]:
    case, shift = found.case, found.needed_shift
    t27j, needed = case.material.charpy_temperature, found.demand.needed
    reason = f"The detail needs a toughness of {case.units.format(needed, STRESS_INTENSITY)}"
    if shift == -math.inf:
        heading = "Any sub-grade will do" if t27j is None else "No lowest temperature"
        return heading, f"{reason}, which ferritic steel has even on the lower shelf."
    at_end = shift == case.charpy().coldest
    if t27j is not None:
        remark = "The correlation does not hold in greater cold." if at_end else _NO_MARGIN
        lowest = case.units.format(t27j + shift, TEMPERATURE, 3)
        return (
            f"The lowest temperature is {lowest}",
            f"{reason}, which the steel has down to there. {remark}",
        )
    assert case.temperature is not None
    subgrade = subgrade_for(case.temperature - shift)
    highest = case.units.format(case.temperature - shift, TEMPERATURE, 3)
    heading = f"Sub-grade {subgrade} is needed" if subgrade else "No listed sub-grade is enough"
    link = ". The correlation holds only for" if at_end else ", which takes"
    return heading, f"{reason}{link} 27 J at {highest} or colder."


def warnings_of(found: Selection) -> list[Notice]:
    case = found.case
    warnings = [*range_notices(found.limits()), *_other_ways_to_fail(found)]
    if (safe := found.limit_in_range()) is not None and safe != found.limit:
        within = f"is {case.units.format(safe, LENGTH, 3)}" if safe else "vanishes"
        side = "below" if found.shift is not None and found.shift < 0 else "above"
        message = (
            f"The steel is so far {side} its 27 J temperature that the Charpy correlation is "
            f"beyond its range. With no credit for that, the limiting thickness {within}."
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
