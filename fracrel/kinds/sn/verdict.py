"""The verdict on a detail by its S-N curve, and the doubts that keep it from being acceptable."""

from collections.abc import Iterator
from dataclasses import replace

from fracrel._base.numbers import format_number
from fracrel.cases.verdict import Verdict, all_met, annual_reason, describe, judge, meets
from fracrel.inputs.units import STRESS
from fracrel.kinds.sn.calculation import DesignCheck, Reliability
from fracrel.kinds.sn.inputs import SnCase
from fracrel.reliability import Estimate, Notice
from fracrel.reliability.blocks import with_shortfall
from fracrel.sections.sn.damage import IIW_ALLOWED_DAMAGE
from fracrel.sections.sn.doubts import (
    CurveDoubt,
    edition_doubts,
    face_doubts,
    limit_doubts,
    probability_doubts,
    range_doubts,
    tubular_doubts,
)
from fracrel.sections.tubular_joint import OUTSIDE_RANGE

_LEAST_DEVIATIONS = 1.6  # 95% survival
_GREATEST_FATIGUE_FACTOR = 10
_GREATEST_PARTIAL_FACTOR = 1.35


def judgement(
    case: SnCase, check: DesignCheck, reliability: Reliability | None
) -> tuple[Verdict, list[Notice]]:
    verdict = _verdict(case, check, reliability)
    doubts = [
        *_stress_doubts(case, check),
        *_curve_doubts(case, check),
        *_joint_doubts(case, check),
    ]
    if reliability is not None:
        doubts += [*probability_doubts(case), *_sampling_doubts(case, reliability)]
    elif verdict.acceptable:
        doubts += _factor_doubts(case, check)
    if verdict.acceptable and (buts := list(dict.fromkeys(d.but for d in doubts if d.but))):
        verdict = Verdict(None, f"{verdict.reason} But {', and '.join(buts)}.")
    return verdict, [Notice(doubt.code, doubt.message) for doubt in doubts]


def _verdict(case: SnCase, check: DesignCheck, reliability: Reliability | None) -> Verdict:
    if case.service is None:
        return _life_only(case, check, reliability)
    design = _design_reason(case, check)
    if reliability is None:
        return Verdict(check.passes, f"{design} The stresses are taken as design values.")
    found = _targets_verdict(case, reliability)
    if check.passes:
        return replace(found, reason=f"{found.reason} {design}")
    # A target may stand in for the check of damage, unless the case asks for that check too.
    asked = case.assessment.design_fatigue_factor or case.assessment.allowed_damage
    return Verdict(
        all_met((found.acceptable, False if asked else None)), f"{found.reason} {design}"
    )


def _life_only(case: SnCase, check: DesignCheck, reliability: Reliability | None) -> Verdict:
    name, life = "Life on the curve", check.life_cycles / float(case.pace(case))
    if reliability and reliability.life:
        name, life = "Life at the target", reliability.life[0]
    shown = "unlimited" if life == float("inf") else f"{format_number(life, 3)} {case.time_unit}"
    reason = "Give assessment.years or assessment.cycles for the damage and a verdict."
    return Verdict(None, reason, f"{name}: {shown}")


def _design_reason(case: SnCase, check: DesignCheck) -> str:
    if check.is_spared:
        limit = case.units.format(check.detail.curve.fatigue_limit, STRESS, digits=3)
        return f"No range exceeds the fatigue limit of {limit}, so the damage is zero."
    digits = 3 if abs(check.utilisation - 1) > 0.01 else 6
    return (
        f"The damage is {format_number(check.damage, digits)}, which with a design fatigue factor "
        f"of {check.fatigue_factor:g} {'is within' if check.passes else 'exceeds'} the allowed "
        f"{check.allowed:g}."
    )


def _targets_verdict(case: SnCase, reliability: Reliability, extra: float = 0.0) -> Verdict:
    """`extra` is added to the top of each interval."""
    assert reliability.in_service

    def widened(found: Estimate) -> Estimate:
        return replace(found, interval=(found.interval[0], min(found.interval[1] + extra, 1.0)))

    settings, annual = case.assessment, reliability.annual
    period = f"in {format_number(case.service or 0, 3)} {case.time_unit} of service"
    verdict = judge(widened(reliability.in_service), settings.target, period)
    if settings.target_annual_pf is None or annual is None:
        return verdict
    met = meets(widened(annual), limit := float(settings.target_annual_pf))
    reason = annual_reason(reliability.worst_year or 1, annual, limit, met, period)
    if settings.target is None:
        return Verdict(met, reason)
    return Verdict(all_met((met, verdict.acceptable)), f"{verdict.reason} {reason}")


def _stress_doubts(case: SnCase, check: DesignCheck) -> Iterator[CurveDoubt]:
    curve, given = check.detail.curve, case.sn_curve
    largest = check.largest_range / float(given.partial_factor or 1) / check.size_factor
    yield from range_doubts(case, curve, largest, check.size_factor)
    yield from face_doubts(case.loading)
    unfactored = check.scaled(1 / float(given.partial_factor or 1))
    by_damage = check.is_spared and not (check.cycles and check.with_curve(fatigue_limit=0).passes)
    if by_damage or (unfactored.is_spared and case.assessment.has_target):
        yield from limit_doubts(case, curve)


def _curve_doubts(case: SnCase, check: DesignCheck) -> Iterator[CurveDoubt]:
    given, curve = case.sn_curve, check.detail.curve
    if float(given.deviations) < _LEAST_DEVIATIONS and not case.assessment.has_target:
        yield CurveDoubt(
            "no_margin",
            f"The curve lies {float(given.deviations):g} standard deviations below the mean, so "
            "its damage and life hold too little margin. Give a design curve, or a target.",
            "the curve is not a design curve",
        )
    yield from edition_doubts(given)
    yield from (CurveDoubt(own.code, own.message) for own in case.loading.notices())
    if given.family != "iiw_2016":
        return
    if check.passes and not check.with_curve(m2=curve.m1, log_a2=curve.log_a1).passes:
        message = (
            f"The verdict rests on a slope of {curve.m2:g} beyond the knee. That slope was "
            "recalled by a model, and not confirmed."
        )
        yield CurveDoubt("unconfirmed_equation", f"{message} Check it in the IIW recommendations.")
    halved = check.allowed == IIW_ALLOWED_DAMAGE and not case.assessment.allowed_damage
    if halved and not check.passes and replace(check, allowed=1.0).passes:
        message = (
            "The verdict rests on an allowed damage of 0.5 for a spectrum. That value was "
            "recalled by a model, and not confirmed."
        )
        yield CurveDoubt(
            "unconfirmed_equation", f"{message} Check it, and set assessment.allowed_damage."
        )


def _joint_doubts(case: SnCase, check: DesignCheck) -> Iterator[CurveDoubt]:
    if case.tubular_joint is None:
        return
    for notice in case.tubular_joint.notices():
        yield CurveDoubt(notice.code, notice.message, OUTSIDE_RANGE)
    yield from tubular_doubts(case.sn_curve)


def _factor_doubts(case: SnCase, check: DesignCheck) -> Iterator[CurveDoubt]:
    """Factors that were left at 1, where a usual one would change the verdict."""
    family, stated = case.sn_curve.family, case.assessment.design_fatigue_factor
    if family == "dnv_2016" and not stated and check.utilisation * _GREATEST_FATIGUE_FACTOR > 1:
        yield CurveDoubt(
            "factor_not_given",
            "No design fatigue factor is given, and the detail fails with one above "
            f"{format_number(1 / check.utilisation, 3)}. Give assessment.design_fatigue_factor.",
        )
    unfactored = family == "en_1993_2005" and not case.sn_curve.partial_factor
    if unfactored and not check.scaled(_GREATEST_PARTIAL_FACTOR).passes:
        yield CurveDoubt(
            "factor_not_given",
            f"No partial factor is given, and the detail fails with {_GREATEST_PARTIAL_FACTOR}, "
            "the value for a safe life and high consequence. Give sn_curve.partial_factor.",
        )


def _sampling_doubts(case: SnCase, reliability: Reliability) -> Iterator[CurveDoubt]:
    found, outside = reliability.in_service, reliability.outside
    if found is None:
        return
    yield from (CurveDoubt(w.code, w.message) for w in with_shortfall(found, 0.1, 1e-14).warnings)
    if outside is None:
        return
    holds = _targets_verdict(case, reliability, outside.interval[1]).acceptable
    changes = holds is not _targets_verdict(case, reliability).acceptable
    if changes or (outside.pf > 0.01 * found.pf and not outside.is_upper_bound):
        yield CurveDoubt(
            "samples_outside_range",
            "The probability that the joint's dimensions lie outside the range of its equations "
            f"is {describe(outside)}. Counted as failed, those joints add as much to pf.",
            "that depends on samples outside the range of the equations" if changes else "",
        )
