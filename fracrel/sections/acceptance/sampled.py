"""The largest mean size of a flaw that meets a target probability."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from fracrel._base.arrays import floats
from fracrel.reliability import Estimate
from fracrel.sections.acceptance.judge import Judge, SampledTrial
from fracrel.sections.acceptance.search import SMALLEST, Limit, flaws_of, held_to, shorter_lengths

# A size is taken once its probability is this little below the most that is allowed.
_NEAR_ENOUGH = 0.08
_NARROW_ENOUGH, _MOST_TRIALS = 0.01, 16
# How pf goes as a power of the size, until two trials show it.
_FIRST_POWER = 3.0
_FAILURES = 32


def sampled_limit(judge: Judge, at_means: Limit, guess: float) -> Limit:
    """Lowers the limit `at_means` until the target is met, starting from a `guess` at the size."""

    def case_of(size: float, length: float) -> Any:
        flaw = flaws_of(judge, floats(size), floats(length), floats(at_means.ligament))
        return judge.moved(dict(flaw))

    def tried(step: int, size: float) -> SampledTrial:
        length = float(shorter_lengths(judge, floats(size), floats(at_means.length))[step])
        # A shorter flaw that is only outside the range is covered by the longer one.
        return judge.sampled(case_of(size, length), ranged=step == 0)

    if at_means.size == 0:
        return at_means
    size, found = _largest(partial(tried, 0), min(guess, at_means.size), at_means.size)
    limit = at_means if size == at_means.size else held_to(at_means, size, found.cause)
    if size == 0:
        return limit
    if step := _worst_step(judge, case_of(size, at_means.length), limit, found.estimate):
        smaller, found = _largest(partial(tried, step), size, size)
        if smaller < size:
            lengths = shorter_lengths(judge, floats(max(smaller, SMALLEST)), floats(limit.length))
            return held_to(limit, smaller, found.cause, float(lengths[step]))
    return limit


def _worst_step(judge: Judge, case: Any, limit: Limit, estimate: Estimate) -> int:
    """Which of the `shorter_lengths` is worst for the samples that fail at the whole length."""
    if not judge.has_length or estimate.failures is None:
        return 0
    shares = shorter_lengths(judge, floats(limit.size), floats(limit.length)) / limit.length
    failed = estimate.failures.resample(_FAILURES)
    values = {path: np.tile(x, len(shares)) for path, x in failed.items()}
    whole = values.get("geometry.length", limit.length)
    values["geometry.length"] = whole * np.repeat(shares, _FAILURES)
    severity = judge.severity(case.with_values(values))
    return int(severity.reshape(len(shares), _FAILURES).mean(axis=1).argmax())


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
