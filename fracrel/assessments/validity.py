"""What to tell the user when a case leaves the range of a solution."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.numbers import format_number, format_probability
from fracrel.assessments.exhibits import Entry
from fracrel.assessments.probability import CaseT, probability, probability_entries
from fracrel.assessments.verdict import Verdict, describe, judge, meets
from fracrel.mechanics import Limit
from fracrel.reliability import Estimate, Notice


def range_notices(limits: Iterable[Limit]) -> list[Notice]:
    """One notice for each limit that a single flaw passes, with the quantity, value and range."""
    notices = []
    for limit in limits:
        if not (limit.below or limit.above):
            continue
        value, lower, upper = (
            format_number(float(x)) for x in (limit.value, limit.lower, limit.upper)
        )
        fact = f"{limit.name} = {value} is outside the range of the solution, {lower} to {upper}."
        if limit.violated:
            notices.append(Notice("outside_range", f"{fact} The results are only indicative."))
        else:
            rule = limit.safe_below if limit.below else limit.safe_above
            notices.append(Notice("safe_continuation", f"{fact} To be safe, {rule}."))
    return notices


def range_margin(limits: Iterable[Limit]) -> FloatArray:
    """Negative where a limit is violated, and graded so that a sampler can find its way there."""
    margin = np.asarray(np.inf)
    for limit in limits:
        span = np.asarray(limit.upper - limit.lower)
        span = np.where(np.isfinite(span) & (span > 0), span, 1.0)
        for distance, safe, passed in (
            (limit.value - limit.lower, limit.safe_below, limit.below),
            (limit.upper - limit.value, limit.safe_above, limit.above),
        ):
            if not safe:
                margin = np.minimum(margin, np.where(passed, -1, 1) * np.abs(distance) / span)
    return margin


@dataclass(frozen=True)
class RangeAwareProbability:
    """A probability of failure, and how far it rests on samples beyond a solution's range."""

    estimate: Estimate
    outside: Estimate
    outside_failed: Estimate
    verdict: Verdict
    warnings: tuple[Notice, ...]

    def entries(self) -> list[Entry]:
        outside = self.outside
        return [
            *probability_entries(self.estimate),
            Entry(
                "probability_outside_range",
                "Probability of lying outside the solution's range"
                + (", at most" if outside.is_upper_bound else ""),
                outside.pf,
                digits=2,
            ),
            Entry(
                "pf_outside_counted_failed",
                "Probability of failure with those samples counted as failed",
                self.outside_failed.pf,
                digits=3,
            ),
        ]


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
    outside = probability(case, inside)
    verdict = judge(estimate, target)
    # Below this the samples outside cannot move pf by as much as its own sampling error.
    if outside.pf < 1e-3 * estimate.pf or outside.is_upper_bound:
        return RangeAwareProbability(estimate, outside, estimate, verdict, estimate.warnings)

    worst = probability(case, partial(_fails_or_outside, margin, inside), target)
    worst = max(worst, estimate, key=lambda found: found.pf)
    notice = Notice(
        "samples_outside_range",
        f"The probability of lying outside the range of the solution is "
        f"{format_probability(outside.pf)}. With those samples counted as failed, the probability "
        f"of failure is {describe(worst)}.",
    )
    if target is not None and verdict.acceptable is not None:
        opposite = worst
        if not verdict.acceptable:
            opposite = probability(case, partial(_fails_inside, margin, inside), target)
        if meets(opposite, target) is not verdict.acceptable:
            doubt = "But that depends on samples outside the range of the solution."
            verdict = Verdict(None, f"{verdict.reason} {doubt}")
    return RangeAwareProbability(estimate, outside, worst, verdict, (*estimate.warnings, notice))


def _fails_or_outside(
    margin: Callable[[CaseT], FloatArray], inside: Callable[[CaseT], FloatArray], case: CaseT
) -> FloatArray:
    return np.minimum(margin(case), inside(case))


def _fails_inside(
    margin: Callable[[CaseT], FloatArray], inside: Callable[[CaseT], FloatArray], case: CaseT
) -> FloatArray:
    return np.maximum(margin(case), -inside(case))
