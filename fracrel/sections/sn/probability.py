"""The probability of failure in time by the S-N model, for any kind that has its sections.

A detail fails when its Miner damage reaches the sum at failure, times the scatter of its life.
Given every other input that is a normal probability, so only those inputs are integrated.
"""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtr
from fracrel.cases.case import Case
from fracrel.reliability import Estimate, LogNormal
from fracrel.reliability.estimate import Failures, failures_of
from fracrel.reliability.lines import Lines, aim, draw_lines, ratio_of_sums
from fracrel.reliability.problem import RandomVector
from fracrel.sections.sn.damage import detail_of, load_factors, with_design_load

METHOD = "Line integration"
MINER_SUM = "uncertainty.miner_sum"
USUAL_MINER_SUM = LogNormal(mean=1, cov=0.3)
"""That of the JCSS model code."""

_INPUTS = ("loading.", "sn_curve.", "tubular_joint.", "uncertainty.load", "uncertainty.scf")
_STRESS_LEVEL = (
    *(f"loading.{name}" for name in ("stress_range", "bending_range", "scf", "weibull.scale")),
    *("loading.weibull.largest_range", "tubular_joint.ranges", "tubular_joint.shares"),
    *("loading.nominal_ranges", "uncertainty.load", "uncertainty.scf"),
)
_LINES_IN_GROUP = (8, 32, 128)
_ACCURACY = 0.01
# The lines end ten standard deviations out, so they cannot measure less than this.
_LEAST_PF = 1e-20
_LOG_SPAN = 60.0


@dataclass(frozen=True)
class _Lives:
    """For each sample, in standard deviations of log N.

    Attributes
    ----------
    median : The logarithm of the median life.
    ceiling : A stronger detail than this is spared by its fatigue limit.
    """

    median: FloatArray
    ceiling: FloatArray
    scatter: float

    def deviate(self, time: float) -> FloatArray:
        """Details that are weaker than this have failed by `time`."""
        if time <= 0:
            return np.full_like(self.median, -np.inf)
        return np.minimum(math.log10(time) / self.scatter - self.median, self.ceiling)


@dataclass(frozen=True)
class SnReliability:
    """Failure against time, in the unit that `sn_reliability` was given."""

    lives: _Lives
    lines: Lines
    variables: RandomVector

    def pf(self, times: ArrayLike) -> FloatArray:
        """The probability of failure by each time."""
        weights = self.lines.weights.ravel()
        found = [weights @ ndtr(self.lives.deviate(time)) for time in np.ravel(floats(times))]
        return np.minimum(found, 1.0).reshape(np.shape(times))

    def estimate(self, end: float, start: float = 0.0) -> Estimate:
        """The probability of failure by `end`, given survival to `start`."""
        before, after = self.lives.deviate(start), self.lives.deviate(end)
        alive = ndtr(-before)
        # Each difference is taken in the tail where it keeps its figures.
        failing = np.where(before > 0, alive - ndtr(-after), ndtr(after) - ndtr(before))
        survivors = self.lines.sums(alive)
        pf, error = 1.0, 0.0
        if survivors.sum() > 1e-12:
            pf, error = ratio_of_sums(self.lines.sums(failing), survivors)
        bound, error = pf < _LEAST_PF, max(error, 1e-6 * pf)
        return Estimate(
            pf=min(max(pf, _LEAST_PF), 1.0),
            interval=(0.0, _LEAST_PF) if bound else (max(pf - error, 0.0), min(pf + error, 1.0)),
            method=METHOD,
            evaluations=alive.size,
            is_upper_bound=bound,
        )

    def time_at(self, pf: float) -> tuple[float, tuple[float, float]]:
        """The time at which the probability reaches `pf`, and its 95% interval."""
        time = self._first_time(pf)
        if not 0 < time < math.inf:
            return time, (time, time)
        lower, upper = self.estimate(time).interval
        return time, (self._first_time(lower), self._first_time(upper))

    def failures(self, time: float, paths: Collection[str]) -> Failures | None:
        """These random inputs, in the details that have failed by `time`."""
        weights = self.lines.weights.ravel() * ndtr(self.lives.deviate(time))
        variables = {path: own for path, own in self.variables.variables.items() if path in paths}
        values = self.variables.from_normal(self.lines.points)
        vector = RandomVector(variables, self.variables.correlation)
        return failures_of(vector, {path: values[path] for path in variables}, weights)

    def _first_time(self, pf: float) -> float:
        low, high = -12.0, 24.0
        if not self.pf(10**low) < pf <= self.pf(10**high):
            return 0.0 if self.pf(10**low) >= pf else math.inf
        for _ in range(28):
            middle = (low + high) / 2
            low, high = (middle, high) if self.pf(10**middle) < pf else (low, middle)
        return float(10**low)


def sn_reliability(
    case: Case,
    time: float,
    *,
    pace: Callable[[Any], ArrayLike] | None = None,
    variant: Callable[[Any], Any] = lambda case: case,
) -> SnReliability:
    """The S-N model of a case that has the `SnSections`, integrated to about 1% at `time`.

    `sn_reliability(case, 20).pf([5, 10, 20])` takes a few milliseconds. Time is in years, unless
    `pace` gives the cycles in another unit of time, from the case with its samples in place.
    A `variant` turns that case into the one to assess, such as a site of a joint.
    """
    case = with_design_load(case)
    variables = _variables(case)

    def lives_at(points: FloatArray) -> _Lives:
        sample = variables.from_normal(points)
        miner_sum = sample.pop(MINER_SUM, None)
        own = variant(case.with_values(sample))
        cycles = pace(own) if pace else own.loading.yearly_cycles
        if miner_sum is None:
            miner_sum = np.full(points.shape[1], float(own.uncertainty.miner_sum))
        return _lives(own, floats(cycles), miner_sum)

    direction = aim(lambda points: lives_at(points).deviate(time), variables.dimension)
    generator = np.random.default_rng(case.seed)
    for count in _LINES_IN_GROUP:
        lines = draw_lines(direction, count, generator)
        found = SnReliability(lives_at(lines.points), lines, variables)
        estimate = found.estimate(time)
        if estimate.accuracy <= _ACCURACY:
            break
        if estimate.pf < 0.5:
            direction = lines.centre(ndtr(found.lives.deviate(time)))
    return found


def has_uncertain_load(case: Case) -> bool:
    """Whether the level of the stresses is random. Without that, pf is far too low."""
    return any(path.startswith(_STRESS_LEVEL) for path in case.random_inputs())


def _variables(case: Case) -> RandomVector:
    """The random inputs that the S-N model reads. Leaving out the others changes none of them."""
    wanted = (*_INPUTS, MINER_SUM, "assessment.cycles")
    variables = {path: own for path, own in case.random_inputs().items() if path.startswith(wanted)}
    if getattr(getattr(case, "uncertainty", None), "miner_sum", None) is None:
        variables[MINER_SUM] = USUAL_MINER_SUM
    pairs = {pair: rho for pair, rho in case.correlation.items() if set(pair) <= variables.keys()}
    return RandomVector(variables, pairs)


def _lives(case: Any, cycles: FloatArray, miner_sum: FloatArray) -> _Lives:
    with np.errstate(all="ignore"):
        detail = detail_of(case).times(*load_factors(case))
        curve, deviations = detail.curve, float(case.sn_curve.deviations)
        assert curve.scatter, "the case calls check_scatter"
        log_life = np.log10(miner_sum / (detail.damage_without_limit() * cycles))
        # The fatigue limit of a weak detail falls with its curve. That of a strong one stays.
        excess = np.log10(detail.largest_range() / np.float64(curve.fatigue_limit))
        ceiling = np.where(excess <= 0, curve.m1 * excess / curve.scatter - deviations, np.inf)
    # A sample with no wall or no sum at failure has failed, as has any whose life is undefined.
    wall = case.sn_curve.thickness.value if case.sn_curve.thickness else 1.0
    broken = np.isnan(log_life) | (miner_sum <= 0) | (wall <= 0)
    log_life = np.where(broken, -_LOG_SPAN, np.clip(log_life, -_LOG_SPAN, _LOG_SPAN))
    median = log_life / curve.scatter + deviations
    return _Lives(median, np.where(broken, np.inf, ceiling), curve.scatter)
