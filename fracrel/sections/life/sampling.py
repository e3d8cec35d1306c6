"""The times to failure of a case's samples, in the unit in which its service is counted."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, Self

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtr, ndtri
from fracrel.cases.probability import problem_of, variables_of
from fracrel.reliability import Distribution, Estimate
from fracrel.reliability.estimate import failures_of
from fracrel.reliability.mixture import Mixture
from fracrel.reliability.problem import RandomVector
from fracrel.sections.growth.model import first_margin, rate_factor
from fracrel.sections.life.cracks import Growth, as_given
from fracrel.sections.life.inputs import LifeCase
from fracrel.service.goals import SKETCHED, Band, Goal
from fracrel.service.proposals import failure_regions
from fracrel.service.sampling import Budget, Sample, Sampler
from fracrel.service.series import SeriesLives

BLOCK = 4096
Variant = Callable[[Any], Any]


@dataclass(frozen=True)
class Clock:
    """Rows of times at points of standard normal space, with the rate factor at its mean.

    Attributes
    ----------
    ranged : Whether each life is followed by the time until the crack leaves its solution's range.
    """

    case: LifeCase
    growths: Sequence[Growth]
    ranged: bool

    @classmethod
    def of(cls, case: LifeCase, variants: Sequence[Variant], *, ranged: bool = False) -> Self:
        return cls(case, [Growth(case, variant) for variant in variants], ranged)

    @cached_property
    def vector(self) -> RandomVector:
        return variables_of(self.case)

    @cached_property
    def rate_path(self) -> str | None:
        return rate_factor(self.case)

    @property
    def rate(self) -> Distribution | None:
        return self.vector.variables[self.rate_path] if self.rate_path else None

    def __call__(self, u: FloatArray, block: int = 0) -> FloatArray:
        values = {k: v for k, v in self.vector.from_normal(u).items() if k != self.rate_path}
        if self.ranged:
            rows = [row for growth in self.growths for row in growth.life_and_range(values)]
        else:
            rows = [growth.life(values) for growth in self.growths]
        sampled, service = self.case.with_values(values), self.case.service
        return np.stack([np.broadcast_to(sampled.time_of(x, service), u.shape[1]) for x in rows])


@dataclass(frozen=True)
class LifeSample:
    """Weighted points `u`, and the rows of `times` that a `Clock` gave for them."""

    clock: Clock
    u: FloatArray
    weights: FloatArray
    times: FloatArray

    @classmethod
    def of(cls, clock: Clock, sample: Sample[FloatArray]) -> Self:
        return cls(clock, sample.u, sample.weight, np.hstack(sample.blocks))

    def lifetimes(self, times: FloatArray) -> SeriesLives:
        return SeriesLives(times=times[None], common=self.weights, rate=self.clock.rate)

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
    case: Any, margin: Callable[[Any], FloatArray] = first_margin
) -> Mixture | None:
    """Where flaws fracture before they grow. Life falls to zero there with little to lead to it."""
    if not case.checks_fracture:
        return None
    return failure_regions(problem_of(case, margin), case.assessment.seed)


def life_sampler(
    clock: Clock, goals: Callable[[LifeSample], Iterator[Goal]], budget: Budget, *key: int
) -> Sampler[FloatArray, LifeSample]:
    case = clock.case
    early = early_fractures(case, partial(_first_margin, clock.growths[0].variant))
    weigh, seed = partial(LifeSample.of, clock), (case.assessment.seed, *key)
    return Sampler(clock, clock.vector.dimension, weigh, goals, budget, seed, early)


def _first_margin(variant: Variant, case: Any) -> FloatArray:
    return first_margin(variant(case))


def life_budget(clock: Clock, pilot: int, first: int, most: int) -> Budget:
    """An integrated rate leads the pilot to the failures in fewer rounds."""
    return Budget(pilot, pilot, 2 if clock.rate else 4, first, first, max(first, most))


def goal_at(name: str, lives: SeriesLives, pf: float, needed: float = SKETCHED) -> Goal:
    """The earliest failures, which make up a probability of `pf`."""
    time = lives.time_at(pf)
    return Goal((name, str(pf)), [Band(lives, 0, max(time, 1e-300), needed, 0 < time < np.inf)])


def sample_at(
    case: LifeCase, variants: Sequence[Variant], pfs: Sequence[float], blocks: int = 1
) -> LifeSample:
    """So many `blocks` of lives, a row for each variant, drawn to resolve each of `pfs`."""

    def goals(sample: LifeSample) -> Iterator[Goal]:
        for row, times in enumerate(sample.times):
            yield from (goal_at(str(row), sample.lifetimes(times), pf) for pf in pfs)

    clock = Clock.of(case, variants)
    return life_sampler(clock, goals, life_budget(clock, 512, blocks * BLOCK, 0)).run()[0]


def lives_at(
    case: LifeCase, pfs: Sequence[float], variants: Sequence[Variant] = (as_given,)
) -> FloatArray:
    """For each variant and each of `pfs`, the time by which that share has failed.

    A case with no random input gives its one time for all of them.
    """
    if not case.random_inputs():
        times = [case.time_of(Growth(case, variant).life({})) for variant in variants]
        return floats(np.repeat(times, len(pfs), axis=1))
    sample = sample_at(case, variants, pfs)
    return floats([[sample.lifetimes(row).time_at(pf) for pf in pfs] for row in sample.times])
