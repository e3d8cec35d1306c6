"""What to tell the user when a case leaves the range of a solution."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.numbers import format_number, format_probability
from fracrel.cases.exhibits import Entry
from fracrel.cases.probability import (
    CaseT,
    probability,
    probability_entries,
    side_probability,
)
from fracrel.cases.verdict import Verdict, describe, judge, meets
from fracrel.mechanics import Limit
from fracrel.reliability import Estimate, Notice

# Below this share of pf, the samples outside cannot move it by as much as its sampling error.
_NEGLIGIBLE_SHARE = 1e-3


def range_fact(limit: Limit) -> str:
    """The quantity, value and range of a limit that a single flaw passes."""
    value, lower, upper = (format_number(float(x)) for x in (limit.value, limit.lower, limit.upper))
    span = f"{lower} to {upper}" if np.isfinite(limit.lower) else f"up to {upper}"
    span = span if np.isfinite(limit.upper) else f"{lower} or more"
    return f"{limit.name} = {value} is outside the range of the solution, {span}."


def range_notices(limits: Iterable[Limit]) -> list[Notice]:
    """One notice for each limit that a single flaw passes."""
    notices = []
    for limit in limits:
        if limit.violated:
            caution = "The results are only indicative."
            notices.append(Notice("outside_range", f"{range_fact(limit)} {caution}"))
        elif limit.below or limit.above:
            rule = limit.safe_below if limit.below else limit.safe_above
            notices.append(Notice("safe_continuation", f"{range_fact(limit)} To be safe, {rule}."))
    return notices


def range_margin(limits: Iterable[Limit]) -> FloatArray:
    """Negative where a limit is violated, and graded so that a sampler can find its way there."""
    margin = np.asarray(np.inf)
    for limit in limits:
        span = np.asarray(limit.upper - limit.lower)
        span = np.where(np.isfinite(span) & (span > 0), span, 1.0)
        if not limit.safe_below:
            distance = np.abs(limit.value - limit.lower) / span
            # A size nears zero without passing it, which would lead a search the wrong way.
            inside = np.where(limit.lower == 0, np.inf, distance)
            margin = np.minimum(margin, np.where(limit.below, -distance, inside))
        if not limit.safe_above:
            distance = np.abs(limit.upper - limit.value) / span
            margin = np.minimum(margin, np.where(limit.above, -distance, distance))
    return margin


def limit_at(limit: Limit, row: int) -> Limit:
    """The limit of one row, from that of a stack of cases."""
    value, lower, upper = (
        floats(x).flat[row if np.ndim(x) else 0] for x in (limit.value, limit.lower, limit.upper)
    )
    return replace(limit, value=floats(value), lower=floats(lower), upper=floats(upper))


@dataclass(frozen=True)
class RangeAwareProbability:
    """A probability of failure, and how far it rests on samples beyond a solution's range."""

    estimate: Estimate
    outside: Estimate
    outside_failed: Estimate
    verdict: Verdict
    warnings: tuple[Notice, ...]

    def entries(self) -> list[Entry]:
        counted_failed = max(self.outside_failed.pf, self.estimate.pf)
        return [
            *probability_entries(self.estimate),
            *outside_entries(self.outside.pf, counted_failed, bound=self.outside.is_upper_bound),
        ]


def outside_entries(
    outside: float, counted_failed: float | None = None, *, bound: bool = False
) -> list[Entry]:
    """The probability of lying outside a solution's range, or with `bound` its upper bound."""
    name, shown = "probability_outside_range", outside > 0
    label = "Probability of lying outside the solution's range" + ", at most" * bound
    entries = [
        Entry(name, label, outside, digits=2, shown=shown),
        Entry(f"{name}_is_upper_bound", "Only an upper bound", bound, shown=False),
    ]
    if counted_failed is not None:
        label = "Probability of failure with those samples counted as failed"
        entries.append(
            Entry("pf_outside_counted_failed", label, counted_failed, digits=3, shown=shown)
        )
    return entries


def range_aware_probability(
    case: CaseT,
    margin: Callable[[CaseT], FloatArray],
    inside: Callable[[CaseT], FloatArray],
    target: float | None,
) -> RangeAwareProbability:
    """Judge a case only if the verdict holds whether or not the samples outside the range fail.

    `margin` is negative for a failure and `inside` for a sample outside the range. A sample that
    fails whatever the solution says, such as a flaw through the wall, counts as inside.
    """
    estimate = probability(case, margin, target)
    verdict = judge(estimate, target)
    negligible = max(_NEGLIGIBLE_SHARE * estimate.pf, 1e-12)
    outside = side_probability(case, inside, min(negligible, (target or 1) / 1000))
    # The tops of the intervals count: that no sample was seen outside does not mean that none is.
    worst = replace(estimate, interval=(estimate.interval[0], _top_of_either(estimate, outside)))
    undisturbed = target is None or meets(worst, target) is verdict.acceptable
    if outside.interval[1] <= negligible and undisturbed:
        return RangeAwareProbability(estimate, outside, estimate, verdict, estimate.warnings)

    worst = probability(case, partial(fails_or_outside, margin, inside), target)
    if worst.pf < max(estimate.pf, outside.pf):
        # By chance, or because the search for either missed what the search for one had found.
        worst = max(worst, estimate, outside, key=lambda found: found.interval[0])
    if target is not None and verdict.acceptable is not None:
        opposite = worst
        if not verdict.acceptable:
            opposite = estimate
            if estimate.interval[0] - outside.interval[1] <= target:
                opposite = probability(case, partial(fails_inside, margin, inside), target)
        if meets(opposite, target) is not verdict.acceptable:
            doubt = "But that depends on samples outside the range of the solution."
            verdict = Verdict(None, f"{verdict.reason} {doubt}")
    warnings = estimate.warnings
    large = outside.pf > _NEGLIGIBLE_SHARE * max(estimate.pf, target or 0)
    if (large and not outside.is_upper_bound) or not undisturbed:
        notice = Notice(
            "samples_outside_range",
            "The probability of lying outside the range of the solution is "
            f"{'at most ' * outside.is_upper_bound}{format_probability(outside.pf)}. With those "
            f"samples counted as failed, the probability of failure is {describe(worst)}.",
        )
        warnings = (*warnings, notice)
    return RangeAwareProbability(estimate, outside, worst, verdict, warnings)


def _top_of_either(first: Estimate, second: Estimate) -> float:
    return min(1.0, first.interval[1] + second.interval[1])


def fails_or_outside(
    margin: Callable[[CaseT], FloatArray], inside: Callable[[CaseT], FloatArray], case: CaseT
) -> FloatArray:
    return np.minimum(margin(case), inside(case))


def fails_inside(
    margin: Callable[[CaseT], FloatArray], inside: Callable[[CaseT], FloatArray], case: CaseT
) -> FloatArray:
    return np.maximum(margin(case), -inside(case))
