"""Runs a flaw case and reaches its verdict."""

from fracrel._base.numbers import format_number
from fracrel.assessments.exhibits import Entry
from fracrel.assessments.kinds.flaw.figures import flaw_figures
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.assessments.kinds.flaw.method import method_steps
from fracrel.assessments.kinds.flaw.point import assessment_point, inside_range, margin
from fracrel.assessments.result import Result
from fracrel.assessments.validity import range_aware_probability, range_notices
from fracrel.assessments.verdict import Verdict
from fracrel.inputs.units import STRESS_INTENSITY
from fracrel.reliability import Notice


def assess_flaw(case: FlawCase) -> Result:
    geometry, point = case.geometry.build().geometry, assessment_point(case)
    target = float(case.assessment.target_pf) if case.assessment.target_pf else None
    verdict = _verdict_at_means(float(point.kr), outside=bool(geometry.outside()))
    entries = [
        Entry("k", "Stress intensity", point.k, STRESS_INTENSITY, symbol="K"),
        Entry("kr", "Fracture ratio", point.kr, symbol="K_r", headline=True),
    ]
    warnings = [
        *range_notices(geometry.limits()),
        *case.geometry.notices(bending=case.stress.has_bending),
        Notice("collapse_not_checked", "The lefm curve does not check plastic collapse."),
    ]
    if case.random_inputs():
        found = range_aware_probability(case, margin, inside_range, target)
        entries += found.entries()
        warnings += found.warnings
        if target is None or verdict.acceptable or found.verdict.acceptable is False:
            verdict = found.verdict
    elif target is not None:
        warnings.append(Notice("target_unused", "No input is random, so target_pf is not used."))
    return Result(
        case=case,
        verdict=verdict,
        entries=entries,
        figures=flaw_figures(case),
        method=method_steps(case, point),
        warnings=warnings,
        sketch=case.geometry.sketch(),
    )


def _verdict_at_means(kr: float, *, outside: bool) -> Verdict:
    found = f"The fracture ratio is {format_number(kr, 3)}"
    if kr >= 1:
        return Verdict(False, f"{found}, which is not below 1.")
    if outside:
        return Verdict(None, f"{found}, but the flaw is outside the range of the solution.")
    return Verdict(True, f"{found}, which is below 1.")
