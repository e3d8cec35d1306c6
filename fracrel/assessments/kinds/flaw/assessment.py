"""Runs flaw cases and reaches their verdicts. A single case is a stack of one."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from fracrel._base.lazy import LazySequence
from fracrel.assessments.kinds.flaw import factored_wording, wording
from fracrel.assessments.kinds.flaw.factored import FactoredCheck, factored_checks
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
from fracrel.reliability import Notice

_SECTIONS = ("geometry", "stress", "material", "assessment")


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
        rows = zip(members, find(stack, len(members)), factored_checks(stack, members), strict=True)
        results |= dict(zip(positions, (_result(*row) for row in rows), strict=True))
    return [results[position] for position in range(len(cases))]


def _result(case: FlawCase, found: Findings, check: FactoredCheck | None) -> Result:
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
        warnings.append(Notice("target_unused", "No input is random, so the target is not used."))
    if check is not None:
        verdict = factored_wording.verdict(verdict, check, random=estimate is not None)
        entries += factored_wording.entries(check.point, lefm=case.assessment.curve == "lefm")
        warnings += factored_wording.notices(case, found, check, estimate)
        tables.append(factored_wording.table(check.factoring))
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


def _pinned_outcome(found: Findings, check: FactoredCheck | None) -> str:
    outcomes = {True: "the flaw would pass", False: "the flaw would fail"}
    if found.passes_pinned != found.passes:
        return outcomes[found.passes_pinned]
    if check is not None and check.passes_pinned != check.point.passes:
        return f"{outcomes[check.passes_pinned]} with partial factors"
    return ""
