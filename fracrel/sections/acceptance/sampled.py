"""The largest mean size of a flaw that meets a target probability."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from fracrel._base.arrays import floats
from fracrel.reliability import Estimate
from fracrel.sections.acceptance.judge import Judge, SampledTrial
from fracrel.sections.acceptance.search import (
    SHORTER_STEPS,
    SMALLEST,
    Limit,
    flaws_of,
    held_to,
    shorter_lengths,
)

# A size is taken once its probability is this little below the most that is allowed.
_NEAR_ENOUGH = 0.08
_NARROW_ENOUGH, _MOST_TRIALS = 0.01, 16
# How pf goes as a power of the size, until two trials show it.
_FIRST_POWER = 3.0
_FAILURES = 32
# Where pf may fall as the flaw grows, these shares of a limit are tried until pf is seen to rise.
_SMALLER, _CLEARLY = (0.7, 0.45, 0.25, 0.1, 0.03), 0.2


def sampled_limit(judge: Judge, at_means: Limit, guess: float) -> Limit:
    """Lowers the limit `at_means` until the target is met, starting from a `guess` at the size."""

    def case_of(size: float, length: float) -> Any:
        flaw = flaws_of(judge, floats(size), floats(length), floats(at_means.ligament))
        return judge.moved(dict(flaw))

    def tried(step: int, size: float) -> SampledTrial:
        length = float(shorter_lengths(judge, floats(size), floats(at_means.length))[step])
        # A shorter flaw that is only outside the range is covered by the longer one.
        return judge.sampled(case_of(size, length), ranged=step == 0)

    largest = _largest if judge.rises_with_size else _largest_below_peak
    if at_means.size == 0:
        return at_means
    size, found = largest(partial(tried, 0), min(guess, at_means.size), at_means.size)
    limit = at_means if size == at_means.size else held_to(at_means, size, found.cause)
    if size == 0:
        return limit
    steps = {_worst_step(judge, case_of(size, at_means.length), limit, found.estimate)}
    if judge.has_length and not judge.rises_with_size:
        # The shortest flaw is the hardest to find, though it may not be the soonest to fail.
        steps.add(len(SHORTER_STEPS) - 1)
    for step in sorted(steps - {0}):
        size, found = _largest(partial(tried, step), limit.size, limit.size)
        if size < limit.size:
            lengths = shorter_lengths(judge, floats(max(size, SMALLEST)), floats(limit.length))
            limit = held_to(limit, size, found.cause, float(lengths[step]))
        if size == 0:
            break
    return limit


def _worst_step(judge: Judge, case: Any, limit: Limit, estimate: Estimate) -> int:
    """Which of the `shorter_lengths` is worst for the samples that fail at the whole length."""
    if not judge.has_length or (failed := judge.failed_samples(case, estimate, _FAILURES)) is None:
        return 0
    shares = shorter_lengths(judge, floats(limit.size), floats(limit.length)) / limit.length
    values = {path: np.tile(x, len(shares)) for path, x in failed.items()}
    whole = values.get("geometry.length", limit.length)
    values["geometry.length"] = whole * np.repeat(shares, _FAILURES)
    severity = judge.severity(case.with_values(values))
    return int(severity.reshape(len(shares), _FAILURES).mean(axis=1).argmax())


def _largest_below_peak(
    tried: Callable[[float], SampledTrial], size: float, top: float
) -> tuple[float, SampledTrial]:
    """`_largest`, for a pf with one peak: a large flaw can pass because it would have been seen."""
    size, found = _largest(tried, size, top)
    for smaller in (share * size for share in _SMALLER if share * size > SMALLEST):
        below = tried(smaller)
        if below.margin < 0:
            return _largest_below_peak(tried, smaller / 2, smaller)
        if size < top and below.margin > found.margin + _CLEARLY:
            break
    return size, found


def _largest(
    tried: Callable[[float], SampledTrial], size: float, top: float
) -> tuple[float, SampledTrial]:
    """A size that was tried and passed, or zero. Secants in logarithms, kept within a bracket."""
    passed: tuple[float, SampledTrial] | None = None
    failed, power, last = math.inf, _FIRST_POWER, None
    cause = ""
    for _ in range(_MOST_TRIALS):
        found = tried(size)
        if found.margin >= 0:
            passed = size, found
            if found.margin <= _NEAR_ENOUGH or size >= top:
                return passed
        else:
            failed, cause = size, found.cause
        low = passed[0] if passed else 0.0
        if failed <= max(low * (1 + _NARROW_ENOUGH), SMALLEST):
            break
        if last is not None and abs(run := math.log(size / last[0])) > _NARROW_ENOUGH:
            power = max((last[1] - found.margin) / run, 0.3)
        last = size, found.margin
        size *= math.exp(min(max((found.margin - _NEAR_ENOUGH / 2) / power, -2), 1))
        size = min(max(size, SMALLEST), top)
        if passed and not low * 1.003 < size < failed / 1.003:
            size = math.sqrt(low * failed) if failed < math.inf else min(low * 1.01, top)
    size, found = passed or (0.0, found)
    return size, found._replace(cause=cause or found.cause)
