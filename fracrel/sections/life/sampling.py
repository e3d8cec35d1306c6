"""The times to failure of a case's samples, in the unit in which its service is counted."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

import numpy as np
from scipy.special import ndtr, ndtri

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.parallel import map_blocks
from fracrel.cases.probability import problem_of, variables_of
from fracrel.reliability import Distribution, Estimate
from fracrel.reliability.estimate import failures_of
from fracrel.reliability.mixture import Mixture
from fracrel.reliability.problem import RandomVector
from fracrel.sections.growth.inputs import GrowthInputs
from fracrel.sections.growth.model import first_margin, growth_history, growth_life, rate_factor
from fracrel.sections.life.inputs import LifeCase
from fracrel.service.life_sampling import Goal, defended, draw, explore, failure_regions
from fracrel.service.lifetimes import Lifetimes

BLOCK = 4096


Measure = Callable[[Any], Sequence[FloatArray]]
"""Rows of cycles from a case that holds samples, each inversely proportional to the rate."""


def life_alone(case: GrowthInputs) -> list[FloatArray]:
    return [growth_life(case)]


def life_and_range(case: GrowthInputs) -> list[FloatArray]:
    """The life, and the cycles until the crack leaves the range of its solution."""
    history = growth_history(case)
    return [history.life, history.cycles_in_range]


@dataclass(frozen=True)
class Clock:
    """Rows of times at points of standard normal space, with the rate factor at its mean."""

    case: LifeCase
    measure: Measure
    vector: RandomVector
    rate_path: str | None

    @classmethod
    def of(cls, case: LifeCase, measure: Measure) -> Self:
        return cls(case, measure, variables_of(case), rate_factor(case))

    @property
    def rate(self) -> Distribution | None:
        return self.vector.variables[self.rate_path] if self.rate_path else None

    def __call__(self, u: FloatArray) -> FloatArray:
        values = self.vector.from_normal(u)
        sampled = self.case.with_values({k: v for k, v in values.items() if k != self.rate_path})
        times = [sampled.time_of(row, self.case.service) for row in self.measure(sampled)]
        return np.stack([np.broadcast_to(row, u.shape[1]) for row in times])


@dataclass(frozen=True)
class LifeSample:
    """Weighted points `u`, and the rows of `times` that a `Clock` gave for them."""

    clock: Clock
    u: FloatArray
    weights: FloatArray
    times: FloatArray

    def lifetimes(self, times: FloatArray) -> Lifetimes:
        weights = self.weights / self.weights.mean()
        return Lifetimes(times=times[None], weights=weights[None], rate=self.clock.rate)

    def with_failures(self, row: int, time: float) -> Estimate:
        """The estimate at `time`, with the failed samples that show what drives it."""
        lifetimes, clock = self.lifetimes(self.times[row]), self.clock
        scores = lifetimes.scores(time)
        failed = scores > 1e-9 * scores.max()
        u = self.u[:, failed]
        if clock.rate_path is not None:
            # The factor's own point played no part, so it serves to draw the factor given failure.
            index = list(clock.vector.variables).index(clock.rate_path)
            chance = lifetimes.failing(self.times[row][failed], time)
            u[index] = -ndtri(np.clip(chance * ndtr(-u[index]), 1e-300, 1 - 1e-16))
        failures = failures_of(clock.vector, clock.vector.from_normal(u), scores[failed])
        return replace(lifetimes.estimate(time), failures=failures)


def early_fractures(
    case: LifeCase, margin: Callable[[Any], FloatArray] = first_margin
) -> Mixture | None:
    """Where flaws fracture before they grow. Life falls to zero there with little to lead to it."""
    if not case.checks_fracture:
        return None
    return failure_regions(problem_of(case, margin), case.assessment.seed)


def sample_lives(
    case: LifeCase,
    measure: Measure,
    goals: Sequence[Goal],
    enough: Callable[[LifeSample], bool] = lambda sample: True,
    *,
    first: int = 2,
    pilot: int = 1024,
) -> LifeSample:
    """Sample `first` blocks, and then twice as many until they are `enough` or the budget ends."""
    clock, seed = Clock.of(case, measure), case.assessment.seed
    dimension, early = clock.vector.dimension, early_fractures(case)
    aimed = explore(clock, dimension, goals, clock.rate, seed, size=pilot, suspected=early)
    proposal = defended(aimed, 0.25)
    most = max(first, 16 if case.loading.is_variable else 64)
    blocks: list[tuple[FloatArray, ...]] = []
    while True:
        wanted = range(len(blocks), min(max(2 * len(blocks), first), most))
        blocks += map_blocks(partial(_block, clock, proposal, seed), wanted, "Growing cracks")
        sample = LifeSample(clock, *(np.hstack(part) for part in zip(*blocks, strict=True)))
        if len(blocks) >= most or enough(sample):
            return sample


def _block(clock: Clock, proposal: Mixture, seed: int, index: int) -> tuple[FloatArray, ...]:
    u = draw(proposal, BLOCK, seed, 1, index)
    return u, proposal.weights(u), clock(u)


def lives_at(
    case: LifeCase, measure: Measure, rows: int, pfs: Sequence[float], *, blocks: int = 1
) -> FloatArray:
    """For each row of `measure` and each of `pfs`, the time by which that share has failed.

    A case with no random input gives its one time for all of them.
    """
    if not case.random_inputs():
        times = [case.time_of(row) for row in measure(case)]
        return floats(np.repeat(times, len(pfs), axis=1))
    goals = [Goal(row, pf=pf) for row in range(rows) for pf in pfs]
    sample = sample_lives(case, measure, goals, first=blocks, pilot=512)
    return floats([[sample.lifetimes(row).time_at(pf) for pf in pfs] for row in sample.times])
