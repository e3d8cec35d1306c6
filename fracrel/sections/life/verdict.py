"""The verdict on the probabilities of a `fatigue` or `joint` case, and their warnings."""

import math
from collections.abc import Iterator

from fracrel._base.numbers import format_number, format_probability
from fracrel.cases.verdict import Verdict, annual_reason, describe, judge
from fracrel.reliability import Notice
from fracrel.reliability.blocks import with_shortfall
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.outlook import NEGLIGIBLE, Outlook


def service_verdict(outlook: Outlook) -> Verdict:
    case, settings, unit = outlook.case, outlook.case.assessment, outlook.case.time_unit
    if outlook.found is None or case.service is None:
        reason = "Give assessment.cycles or assessment.years for a probability of failure."
        life = outlook.life_at_target
        return Verdict(
            None, reason, f"Life at the target: {format_time(life[0], unit)}" if life else ""
        )
    service, reasons = f"in {format_time(case.service, unit)} of service", []
    if settings.target is not None or outlook.annual is None:
        reasons.append(judge(outlook.found, settings.target, service).reason)
    if outlook.annual is not None:
        (year, annual), limit = outlook.annual, float(settings.target_annual_pf or 0)
        reasons.append(annual_reason(year, annual, limit, outlook.annual_met, service))
    if (acceptable := outlook.acceptable) is not outlook.met:
        reasons.append("But that depends on samples outside the range of the solution.")
    return Verdict(acceptable, " ".join(reasons))


def service_notices(outlook: Outlook) -> Iterator[Notice]:
    yield from _on_life_at_target(outlook)
    if outlook.found is None:
        return
    yield from with_shortfall(outlook.found, 0.1, NEGLIGIBLE).warnings
    if outlook.range_matters:
        yield Notice(
            "samples_outside_range",
            "The probability that a crack leaves the range of its solution in service is "
            f"{'at most ' * outlook.outside.is_upper_bound}{format_probability(outlook.outside.pf)}"
            ". With those samples counted as failed, the probability of failure is "
            f"{describe(outlook.outside_failed)}.",
        )
    yield from outlook.annual[1].warnings if outlook.annual else ()


def _on_life_at_target(outlook: Outlook) -> Iterator[Notice]:
    target, outcomes = outlook.case.assessment.target, outlook.outcomes
    if target is None or outlook.life_at_target is None:
        return
    life, soonest, _ = outlook.life_at_target
    if math.isinf(life) and soonest < math.inf:
        message = (
            "The probability of failure never reached the target in the sample. It may still do "
            "so, so the life at the target is not sure to be unlimited."
        )
        yield Notice("target_not_resolved", message)
    elif (cautious := outcomes.either.time_at(target)) < 0.99 * outcomes.failure.time_at(target):
        yield Notice(
            "life_outside_range",
            "If a crack that leaves the range of its solution is counted as failed, the life at "
            f"the target is {format_time(cautious, outlook.case.time_unit)}.",
        )


def unused_targets(case: LifeCase) -> list[Notice]:
    """For a case with no random input."""
    if case.assessment.target is None and case.assessment.target_annual_pf is None:
        return []
    return [Notice("target_unused", "No input is random, so the target is not used.")]


def format_time(time: float, unit: str) -> str:
    return "unlimited" if math.isinf(time) else f"{format_number(time, 3)} {unit}"
