"""The `flaw` kind."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import partial

from fracrel._base.lazy import LazySequence
from fracrel.cases.kind import Kind
from fracrel.cases.probability import importance_table, trying_first
from fracrel.cases.result import Result
from fracrel.cases.stacking import stacks
from fracrel.kinds.flaw.calculation.acceptance import FlawJudge
from fracrel.kinds.flaw.calculation.critical_sizes import critical_sizes
from fracrel.kinds.flaw.calculation.factored import FactoredCheck, factored_checks
from fracrel.kinds.flaw.calculation.findings import Findings, find
from fracrel.kinds.flaw.calculation.other_flaws import Source
from fracrel.kinds.flaw.calculation.probabilities import find_probabilities
from fracrel.kinds.flaw.calculation.shortcut import FlawShortcut
from fracrel.kinds.flaw.exhibits.figures import flaw_figures
from fracrel.kinds.flaw.exhibits.method import method_steps
from fracrel.kinds.flaw.exhibits.tables import (
    critical_size_table,
    entries_at_means,
    factor_table,
    factored_entries,
    probability_entries,
)
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.kinds.flaw.other_flaws import assess_neighbours, recharacterised
from fracrel.kinds.flaw.verdict import (
    factored_notices,
    factored_verdict,
    probability_verdict,
    side_notices,
    verdict_at_means,
    warnings_at_means,
)
from fracrel.reliability import Notice
from fracrel.sections.acceptance.exhibits import with_acceptance
from fracrel.sections.fracture.doubts import material_notices
from fracrel.sections.fracture.notices import toughness_notices
from fracrel.sections.geometries.own_table import TABLE_PATHS

_SECTIONS = ("geometry", "stress", "alignment", "material", "assessment")
_SHARED = ("material.stress_strain", *TABLE_PATHS)


def assess_flaw(case: FlawCase) -> Result:
    if case.neighbours:
        result, case = assess_neighbours(case, _result)
    else:
        (result,) = assess_flaws([case], quickly=False)
    if not case.geometry.has_two_dimensions:
        return result
    return replace(result, tables=[*result.tables, critical_size_table(critical_sizes(case))])


def assess_flaws(cases: Sequence[FlawCase], *, quickly: bool = True) -> list[Result]:
    """The result of each case, without its tables of critical and acceptable sizes."""
    lone = [case for case in cases if not case.neighbours]
    results: dict[int, Result] = {}
    for positions, stack in stacks(lone, _SECTIONS, shared=_SHARED):
        members = [lone[position] for position in positions]
        rows = zip(members, find(stack, len(members)), factored_checks(stack, members), strict=True)
        results |= dict(zip(positions, (_lone_result(*row, quickly) for row in rows), strict=True))
    in_order = (results[position] for position in range(len(lone)))
    return [
        assess_neighbours(case, _result)[0] if case.neighbours else next(in_order) for case in cases
    ]


def _lone_result(
    case: FlawCase, found: Findings, check: FactoredCheck | None, quickly: bool
) -> Result:
    quick = quickly and case.random_inputs()
    with trying_first(FlawShortcut(case)) if quick else nullcontext():
        result = _result(case, found, check, Source(case))
    if case.assessment.recharacterise:
        result = recharacterised(result, case, _result)
    return with_acceptance(result, FlawJudge, for_a_row=quickly)


def _result(case: FlawCase, found: Findings, check: FactoredCheck | None, source: Source) -> Result:
    random = bool(source.case.random_inputs())
    verdict, tables = verdict_at_means(case, found), []
    entries = entries_at_means(case, found, random=random)
    warnings = [*warnings_at_means(case, found), *material_notices(case.stress, case.material)]
    sampled = find_probabilities(case, found, source) if random else None
    estimate = sampled.whole.estimate if sampled else None
    if sampled is not None:
        verdict = probability_verdict(case, verdict, sampled)
        entries += probability_entries(sampled)
        warnings += [*sampled.whole.warnings, *toughness_notices(case.material)]
        tables += importance_table(source.case, sampled.whole.estimate)
    elif case.target is not None and check is None:
        warnings.append(Notice("target_unused", "No input is random, so the target is not used."))
    if check is not None:
        verdict = factored_verdict(verdict, check, random=random)
        entries += factored_entries(check.point, lefm=case.assessment.curve == "lefm")
        warnings += factored_notices(case, found, check, estimate)
        tables.append(factor_table(check.factoring))
    warnings += side_notices(found, check, sampled, case.units)
    design = check.point if check else None
    # The samples of several flaws cannot be drawn on the diagram of one.
    estimate = estimate if source.case is case else None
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
