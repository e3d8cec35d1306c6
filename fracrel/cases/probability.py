"""The probability of an event over the random inputs of a case."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.case import Case
from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.cases.verdict import meets
from fracrel.inputs.fields import Number
from fracrel.inputs.units import NUMBER
from fracrel.reliability import Estimate, Problem, failure_probability
from fracrel.reliability.problem import RandomVector

CaseT = TypeVar("CaseT", bound=Case)

_ACCURACY = 0.04
_ACCURACY_NEAR_TARGET = 0.01
_ROUGH_ACCURACY, _ROUGH_BUDGET = 0.2, 30_000
_SIDE_ACCURACY = 0.1

# Ever better estimates, or none, for a case, a limit state and a probability that is negligible.
Shortcut: TypeAlias = Callable[[Any, Any, float], Iterable[Estimate]]
_shortcut: ContextVar[Shortcut | None] = ContextVar("shortcut", default=None)


@contextmanager
def trying_first(shortcut: Shortcut) -> Iterator[None]:
    """Take each probability in this block from `shortcut`, where that is accurate enough."""
    token = _shortcut.set(shortcut)
    try:
        yield
    finally:
        _shortcut.reset(token)


def _by_shortcut(
    case: Case, margin: object, negligible: float, target: float | None, accuracy: float
) -> Estimate | None:
    shortcut = _shortcut.get()
    for found in shortcut(case, margin, negligible) if shortcut else ():
        decided = target is None or meets(found, target) is not None
        if decided and (found.interval[1] <= negligible or found.accuracy <= accuracy):
            return found
    return None


@dataclass(frozen=True)
class _LimitState(Generic[CaseT]):
    """A class and not a closure, so that it can be sent to another process."""

    case: CaseT
    margin: Callable[[CaseT], ArrayLike]

    def __call__(self, **sample: FloatArray) -> FloatArray:
        margin = floats(self.margin(self.case.with_values(sample)))
        return np.broadcast_arrays(margin, *sample.values())[0]


def variables_of(case: Case) -> RandomVector:
    """The case's random inputs by their paths, with their correlation."""
    return RandomVector(case.random_inputs(), case.correlation)


def problem_of(case: CaseT, margin: Callable[[CaseT], ArrayLike]) -> Problem:
    """The problem whose variables are the case's random inputs, named by their paths.

    `margin` is given the case with arrays of samples as its values, and fails below zero.
    """
    return Problem(_LimitState(case, margin), case.random_inputs(), case.correlation)


def probability(
    case: CaseT,
    margin: Callable[[CaseT], ArrayLike],
    target: float | None = None,
    negligible: float = 1e-12,
) -> Estimate:
    """The probability that `margin` is negative, sampled further if it is close to `target`.

    A probability that is surely below `negligible` is left rough, or given as a bound.
    """
    negligible = negligible if target is None else min(negligible, target / 100)
    if quick := _by_shortcut(case, margin, negligible, target, _ACCURACY):
        return quick
    run = partial(
        failure_probability, problem_of(case, margin), seed=case.seed or 0, negligible=negligible
    )
    estimate = run(accuracy=_ACCURACY)
    # A run that fell short has spent its budget, and would only do the same again.
    if target is not None and meets(estimate, target) is None and estimate.accuracy <= _ACCURACY:
        return run(accuracy=_ACCURACY_NEAR_TARGET)
    return estimate


def side_probability(
    case: CaseT,
    margin: Callable[[CaseT], ArrayLike],
    negligible: float,
    target: float | None = None,
) -> Estimate:
    """`probability` for a side question: a small search settles one that is clearly negligible."""
    if quick := _by_shortcut(case, margin, negligible, target, _SIDE_ACCURACY):
        return quick
    rough = failure_probability(
        problem_of(case, margin),
        seed=case.seed or 0,
        accuracy=_ROUGH_ACCURACY,
        budget=_ROUGH_BUDGET,
        negligible=negligible,
    )
    if rough.interval[1] <= negligible:
        return rough
    return probability(case, margin, target, negligible)


def estimate_entries(
    name: str, label: str, estimate: Estimate, *, digits: int = 3, headline: bool = False
) -> list[Entry]:
    """Any sampled probability, with its interval and whether it is only a bound."""
    bound = estimate.is_upper_bound
    return [
        Entry(name, label + ", at most" * bound, estimate.pf, digits=digits, headline=headline),
        Entry(f"{name}_interval", "Its 95% interval", estimate.interval, digits=digits),
        Entry(f"{name}_is_upper_bound", "Only an upper bound", bound, shown=False),
    ]


def probability_entries(estimate: Estimate) -> list[Entry]:
    """A probability of failure with all that must accompany it, under the same keys in any kind."""
    pf, *others = estimate_entries("pf", "Probability of failure", estimate, headline=True)
    beta_label = "Reliability index" + (", at least" if estimate.is_upper_bound else "")
    return [
        replace(pf, symbol="p_f"),
        *others,
        Entry("beta", beta_label, estimate.beta, symbol=r"\beta", digits=3, headline=True),
        Entry("pf_method", "Method", estimate.method),
        Entry("evaluations", "Evaluations", estimate.evaluations),
    ]


def importance_table(case: Case, estimate: Estimate) -> list[Table]:
    """What drives the probability, most important first; nothing if no input stands out."""
    shares = estimate.importance
    if estimate.failures is None or not any(shares.values()):
        return []
    paths = sorted(shares, key=lambda path: -shares[path])
    declared = {item.path: item.about for item in case.inputs() if item.path in shares}
    failures, variables = estimate.failures, case.random_inputs()

    def shown(path: str, value: ArrayLike) -> str:
        about = declared[path]
        dimension = about.dimension if isinstance(about, Number) else NUMBER
        return case.units.format(value, dimension, digits=3)

    columns = [
        Column("label", "Random input", [declared[path].label for path in paths]),
        Column("input", "Path", paths),
        Column("share", "Share", [round(shares[path], 2) for path in paths]),
        Column("mean", "Mean", [shown(path, variables[path].mean) for path in paths]),
        Column(
            "mean_at_failure",
            "Mean at failure",
            [shown(path, failures.weights @ failures.values[path]) for path in paths],
        ),
    ]
    note = "Knowing more about the inputs with the largest shares would change the result most."
    return [Table("What drives the probability of failure", columns, name="importance", note=note)]
