"""What every sampler shares: seeded blocks, their running sums, and the rule for stopping."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from numbers import Real

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.numbers import format_probability
from fracrel._base.parallel import Executor, map_blocks, spread
from fracrel._base.special import stdtrit
from fracrel.reliability.estimate import Estimate, Failures, failures_of
from fracrel.reliability.problem import Problem

KEPT_FAILURES = 4096
_LARGEST_COUNT = 10**11  # hours of sampling, even on a cluster

_FEWEST_EFFECTIVE = 30


def stream(seed: int, *key: int) -> np.random.Generator:
    """The random numbers of one block. They depend on nothing but `seed` and `key`."""
    return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=key)))


def block_size(problem: Problem) -> int:
    """Small enough to stay in the processor's cache, and to bound memory in high dimension."""
    return int(2 ** np.clip(20 - math.ceil(math.log2(problem.dimension)), 8, 14))


def whole_number(name: str, value: object, least: int = 1) -> int:
    if not isinstance(value, Real) or not least <= float(value) < math.inf or value % 1:
        raise InputError(f"{name} = {value!r} must be a whole number, {least} or more.")
    if float(value) > _LARGEST_COUNT:
        raise InputError(
            f"{name} = {value!r} is beyond the limit of {_LARGEST_COUNT:,}. Give fewer."
        )
    return int(float(value))


@contextmanager
def sampling(
    problem: Problem, seed: int, accuracy: float | None, executor: Executor | None
) -> Iterator[None]:
    """Checks the arguments that all samplers take, and lends `executor` to their blocks."""
    if problem.shape:
        raise InputError(
            f"The variables have array parameters, of shape {problem.shape}. Only form and sorm "
            "solve many cases at once: sample one case at a time."
        )
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"seed = {seed!r} must be a whole number, 0 or more.")
    if accuracy is not None and not 0 < accuracy < 1:
        raise InputError(f"accuracy = {accuracy} must be between 0 and 1, such as 0.05 for 5%.")
    if executor is None:
        yield
    else:
        with spread(executor, always=True):
            yield


@dataclass
class Tally:
    """Sums over independent scores whose mean is pf: one for each sample, or each replicate.

    Attributes
    ----------
    kept : Failed samples, one column each, with their weights as the last row.
    undefined : The part of `total` that comes from samples at which the limit state is NaN.
    undefined_at : One such point of standard normal space.
    bound : The most that pf could be, according to replicates that reached no failure.
    """

    count: int = 0
    evaluations: int = 0
    total: float = 0.0
    squares: float = 0.0
    undefined: float = 0.0
    kept: list[FloatArray] = field(default_factory=list)
    undefined_at: FloatArray | None = None
    bound: float = 0.0

    def add(self, other: "Tally") -> None:
        self.count += other.count
        self.evaluations += other.evaluations
        self.total += other.total
        self.squares += other.squares
        if self.undefined_at is None or other.undefined > self.undefined:
            self.undefined_at = other.undefined_at
        self.undefined += other.undefined
        self.bound = max(self.bound, other.bound)
        if sum(part.shape[1] for part in self.kept) < KEPT_FAILURES:
            self.kept += [part for part in other.kept if part.size]
            if len(self.kept) > 16:
                self.kept = [np.hstack(self.kept)]

    @property
    def mean(self) -> float:
        return self.total / self.count

    @property
    def variance(self) -> float:
        """Of one score, relative to the square of their mean."""
        return self.squares / self.total * self.count / self.total - 1 if self.squares else math.inf

    @property
    def is_well_spread(self) -> bool:
        """Whether enough scores share the total for its standard error to mean something."""
        return self.count > _FEWEST_EFFECTIVE * (self.variance + 1)

    def failures(self, problem: Problem) -> Failures | None:
        if not self.kept:
            return None
        *rows, weights = np.hstack(self.kept)
        return failures_of(problem, dict(zip(problem.variables, rows, strict=True)), weights)

    def estimate(self, problem: Problem, method: str) -> Estimate:
        """The mean score with Student's interval, taken on a log scale as scores are skewed."""
        variance = max(self.squares / self.count - self.mean**2, 0) / max(self.count - 1, 1)
        width = float(stdtrit(max(self.count - 1, 1), 0.975)) * math.sqrt(variance) / self.mean
        factor = math.exp(min(width, 50))
        return Estimate(
            pf=min(self.mean, 1.0),
            interval=(min(self.mean, 1.0) / factor, min(self.mean * factor, 1.0)),
            method=method,
            evaluations=self.evaluations,
            failures=self.failures(problem),
        )


def kept(values: dict[str, FloatArray], weights: FloatArray) -> list[FloatArray]:
    """Failed samples in the form that a `Tally` keeps."""
    return [floats([row[:KEPT_FAILURES] for row in (*values.values(), weights)])]


def run_blocks(
    block: Callable[[int], Tally],
    estimate: Callable[[Tally], Estimate],
    *,
    label: str,
    most: int,
    accuracy: float | None,
    first: int = 1,
    negligible: float = 0.0,
    tally: Tally | None = None,
) -> tuple[Estimate, Tally]:
    """Run blocks until `accuracy` is reached or there are `most` of them.

    Each round is planned from the rounds before it, so the result cannot depend on the executor.
    """
    tally, done = tally or Tally(), 0
    goal = most if accuracy is None else min(first, most)
    while True:
        for part in map_blocks(block, range(done, goal), label):
            tally.add(part)
        done, found = goal, estimate(tally)
        if accuracy is None or done >= most or is_enough(found, accuracy, negligible):
            return found, tally
        growth = min(1.05 * (min(found.accuracy, 1e3) / accuracy) ** 2, 30)
        goal = min(math.ceil(done * (growth if found.accuracy < 0.5 else min(growth, 4))), most)


def is_enough(found: Estimate, accuracy: float, negligible: float = 0.0) -> bool:
    return found.accuracy <= accuracy or found.interval[1] < negligible


def with_shortfall(found: Estimate, accuracy: float | None, negligible: float = 0.0) -> Estimate:
    """`found`, with a warning if it is less accurate than was asked."""
    if accuracy is None or found.is_upper_bound or is_enough(found, accuracy, negligible):
        return found
    lower, upper = map(format_probability, found.interval)
    return found.warned(
        "accuracy_not_reached",
        f"After {found.evaluations:,} evaluations the 95% interval of the probability, {lower} to "
        f"{upper}, is still wider than the {100 * accuracy:.3g}% either way that was sought.",
    )
