"""The default estimator, which chooses and tunes its own method."""

import math
from dataclasses import dataclass, replace

from fracrel._base.errors import InputError
from fracrel._base.numbers import format_probability
from fracrel._base.parallel import Executor
from fracrel._base.progress import report_progress
from fracrel.reliability import blocks, crude, subset
from fracrel.reliability.blocks import Tally
from fracrel.reliability.chains import SEARCHING, Probe
from fracrel.reliability.estimate import Estimate
from fracrel.reliability.importance import METHOD, WeightedBlock
from fracrel.reliability.problem import Problem
from fracrel.reliability.search import REACH, Effort, find_failures
from fracrel.reliability.tuning import Tuner, is_negligible
from fracrel.reliability.undefined import with_undefined

_SEARCH_STREAM, _FINAL_STREAM = 2, 3
_SMALLEST_BUDGET = 5000
_FLAT_BOUND = 1e-9


def failure_probability(
    problem: Problem,
    *,
    seed: int = 0,
    accuracy: float = 0.04,
    budget: int = 5 * 10**6,
    negligible: float = 1e-15,
    executor: Executor | None = None,
) -> Estimate:
    """The probability of failure, from near 1 down to 1e-9 and beyond, with no tuning.

    A likely failure is counted by crude simulation. A rare one is searched for, and estimated by
    importance sampling from a density fitted to all the regions found; if no density fits, by
    subset simulation. No sampler can find a narrow region that nothing leads to.

    Parameters
    ----------
    accuracy : Sample until the 95% interval is within this fraction of pf. The result warns if
        it is not.
    budget : About the most evaluations of the limit state to spend.
    negligible : A probability that is surely below this is left rough, or given as a bound.
    executor : A pool of `concurrent.futures` or a Dask client. It does not change the result.
    """
    budget = blocks.whole_number("budget", budget)
    if not 0 <= negligible < 1:
        raise InputError(f"negligible = {negligible} must be a probability, such as 1e-12.")
    with blocks.sampling(problem, seed, accuracy, executor):
        if budget < _SMALLEST_BUDGET:
            found = crude.count_failures(problem, seed, budget, accuracy)
        else:
            found = _Run(problem, seed, accuracy, budget, max(negligible, 1e-30)).estimate()
    return blocks.with_shortfall(found, accuracy, negligible)


@dataclass
class _Run:
    problem: Problem
    seed: int
    accuracy: float
    budget: int
    negligible: float
    spent: int = 0

    def estimate(self) -> Estimate:
        problem, generator = self.problem, blocks.stream(self.seed, _SEARCH_STREAM, 0)
        effort = Effort.suited_to(problem.dimension, self.budget)
        u = generator.standard_normal((problem.dimension, effort.crude))
        sample = problem.from_normal(u)
        margin = problem.margin(sample)
        pilot, self.spent = crude.counted(sample, margin), effort.crude
        if pilot.total and self._needed(1 / pilot.mean - 1) < 2 * effort.evaluations:
            return self._counted(pilot)

        counted = crude.binomial_estimate(problem, pilot)
        probe = Probe(problem, self.spent, expected=effort.evaluations)
        scouts, descent = find_failures(probe, generator, u, margin, effort, self.negligible / 10)
        report_progress(SEARCHING, 1.0)
        self.spent = probe.evaluations
        if not scouts.size:
            reached = _FLAT_BOUND if descent.stalled else 10 * descent.probability
            return self._bound(min(reached, counted.pf))

        tuner = Tuner(problem, self.seed, effort.widened, self._left // 3, self.negligible)
        block, trial = tuner.best(scouts, self._needed(1.0))
        self.spent += tuner.spent
        if is_negligible(trial, self.negligible) and descent.probability < self.negligible:
            return self._bound(self.negligible)
        if pilot.total and 1 / pilot.mean - 1 < min(trial.variance, self._affordable()):
            return self._counted(pilot)
        found, tally = self._weighted(block, trial)
        found = with_undefined(problem, found, tally)
        # The descent's own estimate is rough, but far more than was found means a missed region.
        missed = descent.failed.size and descent.probability > 10 * found.interval[1]
        doubtful = missed or not (tally.is_well_spread or found.interval[1] < self.negligible)
        if doubtful or not blocks.is_enough(found, self.accuracy, self.negligible):
            found = self._second_opinion(_doubted(found, counted) if doubtful else found)
        return replace(found, evaluations=self.spent)

    @property
    def _left(self) -> int:
        return self.budget - self.spent

    def _needed(self, variance: float) -> float:
        """The samples that reach the accuracy, if each has this variance relative to pf squared."""
        return variance * (1.96 / self.accuracy) ** 2

    def _affordable(self) -> float:
        return self._left / self._needed(1.0)

    def _counted(self, pilot: Tally) -> Estimate:
        pilot.evaluations = self.spent
        found = crude.binomial_estimate(self.problem, pilot)
        if found.accuracy <= self.accuracy or self._left < 1:
            return found
        return crude.count_failures(self.problem, self.seed, self._left, self.accuracy, pilot)

    def _bound(self, reached: float) -> Estimate:
        bound = max(reached, self.negligible)
        return Estimate(
            pf=bound,
            interval=(0.0, bound),
            method="Search of the tails",
            evaluations=self.spent,
            is_upper_bound=True,
        ).warned(
            "upper_bound",
            f"A search to {REACH:g} standard deviations found no failure likely enough to measure, "
            f"so pf is an upper bound, {format_probability(bound)}. It assumes that there is no "
            "narrow failure region that nothing leads to.",
        )

    def _weighted(self, block: WeightedBlock, trial: Tally) -> tuple[Estimate, Tally]:
        """Fresh samples, since those that chose the density would bias the estimate."""
        block = replace(block, key=_FINAL_STREAM)
        # Where the weights promise little, most of the budget is left for another method.
        hopeless = trial.variance > min(4 * self._affordable(), trial.count / 20)
        most = max(self._left // (4 if hopeless else 1) // block.size, 1)
        planned = min(self._needed(trial.variance) / block.size, most)
        found, tally = blocks.run_blocks(
            block,
            block.estimate,
            label=METHOD,
            most=most,
            accuracy=self.accuracy,
            first=2 if trial.mean < self.negligible else max(math.ceil(planned), 2),
            negligible=self.negligible,
        )
        self.spent += tally.evaluations
        return found, tally

    def _second_opinion(self, found: Estimate) -> Estimate:
        """Subset simulation's estimate, if it is the better. Either method errs by missing some."""
        if self._left >= 50_000:
            other = subset.replicated(self.problem, self.seed, self._left, self.accuracy)
            self.spent += other.evaluations
            lower = other.interval[1] < found.interval[0]
            higher = other.interval[0] > found.interval[1]
            return other if higher or (not lower and other.accuracy < found.accuracy) else found
        return found


def _doubted(found: Estimate, counted: Estimate) -> Estimate:
    """`found`, with only crude sampling's word for how high pf could be."""
    top = counted.interval[1]
    if found.is_upper_bound:
        return counted
    return replace(found, interval=(found.interval[0], max(found.interval[1], top))).warned(
        "poor_weights",
        "Importance sampling did not cover the failure region well, so pf may be far too low. "
        "The top of its interval is that of crude sampling.",
    )
