"""From times to failure to the probabilities and the verdict of a `fatigue` or `joint` case."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.numbers import format_number, format_probability
from fracrel.cases.exhibits import Entry
from fracrel.cases.probability import estimate_entries
from fracrel.cases.validity import RangeAwareProbability
from fracrel.cases.verdict import Verdict, all_met, describe, judge, meets
from fracrel.reliability import Estimate, Notice
from fracrel.reliability.blocks import is_enough, with_shortfall
from fracrel.sections.life.inputs import LifeCase
from fracrel.service.life_sampling import Goal
from fracrel.service.lifetimes import Lifetimes

_ACCURACY, _NEAR_TARGET, _NEGLIGIBLE = 0.04, 0.01, 1e-14
_LADDER = (1e-3, 1e-6)


class Outcomes(NamedTuple):
    """Times to failure, and the same with the range of the solutions taken into account."""

    failure: Lifetimes
    outside: Lifetimes
    either: Lifetimes
    inside: Lifetimes


def outcome_times(life: FloatArray, in_range: FloatArray) -> list[FloatArray]:
    """The times of each of the `Outcomes`."""
    return [life, in_range, np.minimum(life, in_range), np.where(in_range < np.inf, np.inf, life)]


def goals_of(case: LifeCase, row: int = 0) -> list[Goal]:
    """The failures that the results rest on, and rarer ones for the curve."""
    goals = [Goal(row, pf=pf, share=0.5) for pf in _LADDER]
    if case.service is not None:
        goals.append(Goal(row, time=case.service, share=2))
    if case.assessment.target is not None:
        goals.append(Goal(row, pf=case.assessment.target))
    return goals


def is_settled(
    case: LifeCase,
    lifetimes: Lifetimes,
    accuracy: float = _ACCURACY,
    near_target: float = _NEAR_TARGET,
) -> bool:
    """Whether more samples would change nothing that matters."""
    service, target = case.service, case.assessment.target
    time = math.inf if target is None else lifetimes.time_at(target)
    if 0 < time < math.inf and not is_enough(lifetimes.estimate(time), accuracy):
        return False
    if service is None:
        return True
    found = lifetimes.estimate(service)
    pairs = [(found, target)]
    if case.assessment.target_annual_pf is not None:
        pairs.append((worst_year(lifetimes, service)[1], float(case.assessment.target_annual_pf)))
    for estimate, limit in pairs:
        close = limit is not None and meets(estimate, limit) is None
        if not is_enough(estimate, near_target if close else accuracy, _NEGLIGIBLE):
            return False
    return True


def worst_year(lifetimes: Lifetimes, years: float) -> tuple[int, Estimate]:
    """The year with the highest probability of failure given survival to it, and that value.

    Where the service ends within a year, its last twelve months stand for that year.
    """
    ends = [min(year, years) for year in range(1, math.ceil(years) + 1)]
    times = {*ends, *(end - 1 for end in ends)}
    pfs = {time: lifetimes.pf(time) if time > 0 else 0.0 for time in times}
    hazards = [(pfs[end] - pfs[end - 1]) / max(1 - pfs[end - 1], 1e-3) for end in ends]
    worst = int(np.argmax(hazards))
    return worst + 1, lifetimes.hazard(ends[worst] - 1, ends[worst])


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    entries: list[Entry]
    warnings: list[Notice]


def judge_service(
    case: LifeCase,
    outcomes: Outcomes,
    found: Estimate | None,
    time_at: Callable[[float], float] | None = None,
) -> Judgement:
    """`found` is the probability of failure in service, if the case gives a time in service.

    `time_at` finds the life at the target, where there is a better way than the sample's own.
    """
    target, unit = case.assessment.target, case.time_unit
    life = math.nan if target is None else (time_at or outcomes.failure.time_at)(target)
    entries, warnings = _target_entries(case, outcomes, life)
    if found is None or case.service is None:
        reason = "Give assessment.cycles or assessment.years for a probability of failure."
        heading = ""
        if target is not None:
            heading = f"Life at the target: {format_time(life, unit)}"
        return Judgement(Verdict(None, reason, heading), entries, warnings)

    found = with_shortfall(found, 0.1, _NEGLIGIBLE)
    outside, either = (part.estimate(case.service) for part in outcomes[1:3])
    matters = _matters(outside, found)
    either = max(either, found, key=lambda estimate: estimate.pf) if matters else found
    verdict = range_aware_verdict(case, outcomes, found)
    entries = RangeAwareProbability(found, outside, either, verdict, ()).entries() + entries
    warnings += found.warnings
    if matters:
        message = (
            "The probability that a crack leaves the range of its solution in service is "
            f"{format_probability(outside.pf)}. With those samples counted as failed, the "
            f"probability of failure is {describe(either)}."
        )
        warnings.append(Notice("samples_outside_range", message))
    if case.assessment.target_annual_pf is not None:
        year, annual = worst_year(outcomes.failure, case.service)
        entries += [
            *estimate_entries("annual_pf", "Highest annual probability", annual, headline=True),
            Entry("worst_year", "In year", year),
        ]
        warnings += [notice for notice in annual.warnings if notice.code == "few_survivors"]
    return Judgement(verdict, entries, warnings)


def range_aware_verdict(case: LifeCase, outcomes: Outcomes, found: Estimate) -> Verdict:
    """Undecided if it would change with the samples that leave the range in service."""
    verdict, service = _verdict(case, outcomes.failure, found), case.service or math.inf
    if verdict.acceptable is None or not _matters(outcomes.outside.estimate(service), found):
        return verdict
    other = outcomes.either if verdict.acceptable else outcomes.inside
    if _verdict(case, other, other.estimate(service)).acceptable is verdict.acceptable:
        return verdict
    doubt = "But that depends on samples outside the range of the solution."
    return Verdict(None, f"{verdict.reason} {doubt}")


def unused_targets(case: LifeCase) -> list[Notice]:
    """For a case with no random input."""
    if case.assessment.target is None and case.assessment.target_annual_pf is None:
        return []
    return [Notice("target_unused", "No input is random, so the target is not used.")]


def _matters(outside: Estimate, found: Estimate) -> bool:
    """Whether the samples outside could move pf by more than a trace."""
    return not outside.is_upper_bound and outside.pf > 1e-3 * found.pf


def _verdict(case: LifeCase, lifetimes: Lifetimes, found: Estimate) -> Verdict:
    settings = case.assessment
    verdict = judge(found, settings.target)
    if settings.target_annual_pf is None or case.service is None:
        return verdict
    (year, annual), limit = worst_year(lifetimes, case.service), float(settings.target_annual_pf)
    # No year is worse than the whole service, which settles it where no failure was sampled.
    met = True if found.interval[1] <= limit else meets(annual, limit)
    relation = {True: "meets", False: "misses", None: "is too close to tell from"}[met]
    reason = (
        f"The annual probability is highest in year {year}, at {describe(annual)}, which "
        f"{relation} the annual target of {format_probability(limit)}."
    )
    if settings.target is None:
        return Verdict(met, reason)
    return Verdict(all_met((met, verdict.acceptable)), f"{verdict.reason} {reason}")


def _target_entries(
    case: LifeCase, outcomes: Outcomes, life: float
) -> tuple[list[Entry], list[Notice]]:
    target, unit = case.assessment.target, case.time_unit
    if target is None:
        return [], []
    soonest, latest = outcomes.failure.time_interval(target)
    interval = (min(soonest, life), max(latest, life))
    cautious = outcomes.either.time_at(target)
    entries = [
        Entry(
            f"life_at_target_{unit}",
            f"Life at the target, in {unit}",
            life,
            digits=3,
            headline=True,
        ),
        Entry(f"life_at_target_interval_{unit}", "Its 95% interval", interval, digits=3),
        Entry("target_never_reached", "Never reached", math.isinf(life), shown=False),
    ]
    if math.isinf(life) and soonest < math.inf:
        message = "pf was not seen to reach the target, but the sample cannot rule that out."
        return entries, [Notice("target_not_resolved", message)]
    if not cautious < 0.99 * outcomes.failure.time_at(target):
        return entries, []
    message = (
        "If a crack that leaves the range of its solution is counted as failed, the life at the "
        f"target is {format_time(cautious, unit)}."
    )
    return entries, [Notice("life_outside_range", message)]


def format_time(time: float, unit: str) -> str:
    return "unlimited" if math.isinf(time) else f"{format_number(time, 3)} {unit}"
