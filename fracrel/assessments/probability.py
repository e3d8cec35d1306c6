"""The probability of an event over the random inputs of a case."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.assessments.case import Case
from fracrel.assessments.exhibits import Entry
from fracrel.assessments.verdict import meets
from fracrel.reliability import Estimate, Problem, failure_probability

CaseT = TypeVar("CaseT", bound=Case)

_ACCURACY = 0.04
_ACCURACY_NEAR_TARGET = 0.01


@dataclass(frozen=True)
class _LimitState(Generic[CaseT]):
    """A class and not a closure, so that it can be sent to another process."""

    case: CaseT
    margin: Callable[[CaseT], ArrayLike]

    def __call__(self, **sample: FloatArray) -> FloatArray:
        margin = floats(self.margin(self.case.with_values(sample)))
        return np.broadcast_arrays(margin, *sample.values())[0]


def problem_of(case: CaseT, margin: Callable[[CaseT], ArrayLike]) -> Problem:
    """The problem whose variables are the case's random inputs, named by their paths.

    `margin` is given the case with arrays of samples as its values, and fails below zero.
    """
    return Problem(_LimitState(case, margin), case.random_inputs())


def probability(
    case: CaseT, margin: Callable[[CaseT], ArrayLike], target: float | None = None
) -> Estimate:
    """The probability that `margin` is negative, sampled further if it is close to `target`."""
    problem, seed = problem_of(case, margin), case.seed or 0
    estimate = failure_probability(problem, seed=seed, accuracy=_ACCURACY)
    if target is not None and meets(estimate, target) is None:
        return failure_probability(problem, seed=seed, accuracy=_ACCURACY_NEAR_TARGET)
    return estimate


def probability_entries(estimate: Estimate) -> list[Entry]:
    """A probability of failure with all that must accompany it, under the same keys in any kind."""
    bound = estimate.is_upper_bound
    pf_label = "Probability of failure" + (", at most" if bound else "")
    beta_label = "Reliability index" + (", at least" if bound else "")
    return [
        Entry("pf", pf_label, estimate.pf, symbol="p_f", digits=3, headline=True),
        Entry("pf_interval", "Its 95% interval", estimate.interval, digits=3),
        Entry("pf_is_upper_bound", "No failure was sampled", bound, shown=False),
        Entry("beta", beta_label, estimate.beta, symbol=r"\beta", digits=3, headline=True),
        Entry("pf_method", "Method", estimate.method),
        Entry("evaluations", "Evaluations", estimate.evaluations),
    ]
