"""The `flaw` kind."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from fracrel._base.lazy import LazySequence
from fracrel.cases.kind import Kind
from fracrel.cases.probability import importance_table
from fracrel.cases.result import Result
from fracrel.cases.stacking import stacks
from fracrel.kinds.flaw.calculation.factored import FactoredCheck, factored_checks
from fracrel.kinds.flaw.calculation.findings import Findings, find
from fracrel.kinds.flaw.calculation.probabilities import find_probabilities
from fracrel.kinds.flaw.calculation.tolerable import has_two_dimensions, tolerable_sizes
from fracrel.kinds.flaw.exhibits.figures import flaw_figures
from fracrel.kinds.flaw.exhibits.method import method_steps
from fracrel.kinds.flaw.exhibits.tables import entries_at_means, factor_table, factored_entries
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.kinds.flaw.verdict import (
    factored_notices,
    factored_verdict,
    pinned_at_means,
    pinned_outcome,
    verdict_at_means,
    warnings_at_means,
)
from fracrel.reliability import Notice
from fracrel.sections.fracture.notices import toughness_notices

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
    verdict, estimate, tables = verdict_at_means(case, found), None, []
    entries, warnings = (
        entries_at_means(case, found),
        warnings_at_means(case, found),
    )
    if_pinned = pinned_at_means(found, check)
    if case.random_inputs():
        probabilities = find_probabilities(case)
        estimate, judged = probabilities.whole.estimate, probabilities.whole.verdict
        entries += probabilities.entries()
        warnings += [*probabilities.whole.warnings, *toughness_notices(case.material)]
        tables += importance_table(case, estimate)
        if_pinned = pinned_outcome(case, estimate) or if_pinned
        # A point at the means can only add to the doubts about a probability.
        if case.target is None or verdict.acceptable or judged.acceptable is False:
            verdict = judged
    elif case.target is not None and check is None:
        warnings.append(Notice("target_unused", "No input is random, so the target is not used."))
    if check is not None:
        verdict = factored_verdict(verdict, check, random=estimate is not None)
        entries += factored_entries(check.point, lefm=case.assessment.curve == "lefm")
        warnings += factored_notices(case, found, check, estimate)
        tables.append(factor_table(check.factoring))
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


KIND = Kind(
    name="flaw",
    question="Is this flaw acceptable, by what margin, with what probability of failure?",
    model=FlawCase,
    assess=assess_flaw,
    assess_many=assess_flaws,
    ranked_by={"pf": "highest", "load_reserve_factor": "lowest"},
)
