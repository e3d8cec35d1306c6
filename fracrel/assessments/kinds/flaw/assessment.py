"""Runs flaw cases and reaches their verdicts. A single case is a stack of one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from fracrel._base.lazy import LazySequence
from fracrel._base.numbers import format_probability
from fracrel.assessments.kinds.flaw import factored, wording
from fracrel.assessments.kinds.flaw.factor_lookup import Factoring
from fracrel.assessments.kinds.flaw.figures import flaw_figures
from fracrel.assessments.kinds.flaw.findings import Findings, find
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.assessments.kinds.flaw.method import method_steps
from fracrel.assessments.kinds.flaw.probabilities import (
    find_probabilities,
    pinned_outcome,
    toughness_notices,
)
from fracrel.assessments.kinds.flaw.tolerable import has_two_dimensions, tolerable_sizes
from fracrel.assessments.probability import importance_table
from fracrel.assessments.result import Result
from fracrel.assessments.stacking import stacks
from fracrel.assessments.verdict import Verdict, describe, meets
from fracrel.reliability import Estimate, Notice

_SECTIONS = ("geometry", "stress", "material", "assessment")
# The published factors were calibrated on designs that stay below this load ratio.
_CALIBRATED_LR = 0.9


@dataclass(frozen=True)
class _FactoredCheck:
    factoring: Factoring
    point: factored.FactoredPoint
    passes_pinned: bool


def assess_flaw(case: FlawCase) -> Result:
    (result,) = assess_flaws([case])
    if not has_two_dimensions(case):
        return result
    return replace(result, tables=[*result.tables, tolerable_sizes(case).table()])


def assess_flaws(cases: Sequence[FlawCase]) -> list[Result]:
    """The result of each case, without its table of tolerable sizes."""
    results: dict[int, Result] = {}
    for positions, stack in stacks(cases, _SECTIONS, shared=("material.stress_strain",)):
        members = [cases[position] for position in positions]
        rows = zip(members, find(stack, len(members)), _checks(stack, members), strict=True)
        results |= dict(zip(positions, (_result(*row) for row in rows), strict=True))
    return [results[position] for position in range(len(cases))]


def _checks(stack: FlawCase, members: Sequence[FlawCase]) -> Sequence[_FactoredCheck | None]:
    factorings = [factoring for case in members if (factoring := case.factoring())]
    if not factorings:
        return [None] * len(members)
    points, pinned = factored.factored_points(stack, factorings), stack.pinned()
    others = factored.factored_points(pinned, factorings) if pinned else points
    rows = zip(factorings, points, others, strict=True)
    return [_FactoredCheck(factoring, point, other.passes) for factoring, point, other in rows]


def _result(case: FlawCase, found: Findings, check: _FactoredCheck | None) -> Result:
    verdict, estimate, tables = wording.verdict_at_means(case, found), None, []
    entries, warnings = (
        wording.entries_at_means(case, found),
        wording.warnings_at_means(case, found),
    )
    if_pinned = _pinned_outcome(found, check)
    if case.random_inputs():
        probabilities = find_probabilities(case)
        estimate, judged = probabilities.whole.estimate, probabilities.whole.verdict
        entries += probabilities.entries()
        warnings += [*probabilities.whole.warnings, *toughness_notices(case)]
        tables += importance_table(case, estimate)
        if_pinned = pinned_outcome(case, estimate) or if_pinned
        # A point at the means can only add to the doubts about a probability.
        if case.target is None or verdict.acceptable or judged.acceptable is False:
            verdict = judged
    elif case.target is not None and check is None:
        warnings.append(Notice("target_unused", "No input is random, so target_pf is not used."))
    if check is not None:
        verdict = _with_factors(verdict, check, random=estimate is not None)
        entries += factored.factored_entries(check.point, lefm=case.assessment.curve == "lefm")
        warnings += _factor_notices(case, check, estimate)
        tables.append(factored.factor_table(check.factoring))
    if if_pinned:
        message = (
            'The verdict depends on the bending restraint: with restraint = "pinned", '
            f"{if_pinned}. Make sure that the structure around the flaw restrains it."
        )
        warnings.append(Notice("restraint_matters", message))
    design = check.point if check else None
    return Result(
        case=case,
        verdict=verdict,
        entries=entries,
        tables=tables,
        figures=LazySequence(partial(flaw_figures, case, found, estimate, design)),
        method=LazySequence(partial(method_steps, case)),
        warnings=warnings,
        sketch=case.geometry.sketch(),
    )


def _pinned_outcome(found: Findings, check: _FactoredCheck | None) -> str:
    outcomes = {True: "the flaw would pass", False: "the flaw would fail"}
    if found.passes_pinned != found.passes:
        return outcomes[found.passes_pinned]
    if check is not None and check.passes_pinned != check.point.passes:
        return f"{outcomes[check.passes_pinned]} with partial factors"
    return ""


def _with_factors(verdict: Verdict, check: _FactoredCheck, *, random: bool) -> Verdict:
    """The factors decide a fixed case. A probability overrules them, as they stand for one."""
    by_factors = factored.factored_verdict(check.factoring, check.point)
    acceptable, reason = verdict.acceptable, f"{verdict.reason} {by_factors.reason}"
    if not random:
        both = (acceptable, by_factors.acceptable)
        return Verdict(False if False in both else None if None in both else True, reason)
    if acceptable and not by_factors.acceptable and check.factoring.unsampled:
        left_out = " and ".join(check.factoring.unsampled)
        return Verdict(None, f"{reason} The probability leaves out the scatter of {left_out}.")
    if acceptable is False and by_factors.acceptable:
        reason += " The factors are not safe enough for this flaw."
    return Verdict(acceptable, reason)


def _factor_notices(
    case: FlawCase, check: _FactoredCheck, estimate: Estimate | None
) -> list[Notice]:
    notices = [Notice("partial_factor_note", note) for note in check.factoring.notes]
    target = case.target or 0.0
    if estimate is not None and check.point.passes and meets(estimate, target) is False:
        message = (
            "The partial factors pass this flaw, but its probability of failure, "
            f"{describe(estimate)}, misses the target of {format_probability(target)}. Do not "
            "rely on the factors here."
        )
        notices.append(Notice("factors_miss_target", message))
    elif estimate is None and check.point.passes and check.point.lr > _CALIBRATED_LR:
        message = (
            "The factored point is close to plastic collapse, where the factors are known to miss "
            "their target. Give the inputs as distributions to find the probability of failure."
        )
        notices.append(Notice("factors_near_collapse", message))
    return notices
