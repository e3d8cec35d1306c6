"""What to do about NaN that was met only by searching far into the tails."""

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.reliability.blocks import Tally
from fracrel.reliability.chains import Probe
from fracrel.reliability.estimate import Estimate
from fracrel.reliability.problem import Problem, describe_sample, undefined_error

_HARMLESS = 1e-3
_UNNOTICED = 1e-6


def undefined_share(probe: Probe, failed: FloatArray) -> float:
    """The fraction of the points `failed` that only count as failed because they gave NaN."""
    if probe.undefined_at is None:
        return 0.0
    return float(np.isnan(probe.problem.evaluate(failed, allow_nan=True)).mean())


def with_undefined(problem: Problem, found: Estimate, tally: Tally) -> Estimate:
    """An error if NaN accounts for a noticeable part of pf, and a warning if for a trace."""
    if tally.undefined_at is None or tally.undefined <= _UNNOTICED * tally.total:
        return found
    sample, first = problem.from_normal(tally.undefined_at), np.array([True])
    if tally.undefined > _HARMLESS * tally.total:
        raise undefined_error(sample, first)
    return found.warned(
        "nan_counted_as_failure",
        f"The limit state returned NaN far in the tails, as at {describe_sample(sample, first)}. "
        f"Such samples count as failures, and make up less than {_HARMLESS:.1%} of pf.",
    )
