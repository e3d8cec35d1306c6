"""The one way from weighted lives to a probability of failure and its interval."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray
from fracrel.reliability import Estimate

# Below these effective numbers of samples, a variance estimated from the weights means nothing.
FEWEST_FAILURES = 10
FEWEST_SURVIVORS = 50
_Z = 1.96


@dataclass(frozen=True)
class Risk:
    """The probability of failure from `start` to `end`, given survival to `start`.

    Attributes
    ----------
    pf : NaN where too few samples are left to say anything.
    lower, upper : Its 95% interval.
    failures : The effective number of samples that fail.
    is_upper_bound : Too few samples fail, so `pf` is the top of the interval.
    """

    start: float
    end: float
    pf: float
    lower: float
    upper: float
    failures: float = 0.0
    is_upper_bound: bool = False

    def annual(self) -> Self:
        """The probability for a whole year at the same rate of failure."""

        def scaled(pf: float) -> float:
            return 1.0 if pf >= 1 else -math.expm1(math.log1p(-pf) / (self.end - self.start))

        return replace(self, pf=scaled(self.pf), lower=scaled(self.lower), upper=scaled(self.upper))

    def exceeds(self, target: float) -> bool:
        """Whether the estimate itself is over the target. A bound never is."""
        return self.pf > target and not self.is_upper_bound

    def estimate(self, method: str = "Adaptive importance sampling", samples: int = 0) -> Estimate:
        return Estimate(
            pf=self.pf,
            interval=(self.lower, self.upper),
            method=method,
            evaluations=samples,
            is_upper_bound=self.is_upper_bound,
        )


class Sums(NamedTuple):
    """Of the weight that each sample puts on failing in a period, and on outlasting it."""

    failed: float
    lasted: float
    failed_squares: float
    lasted_squares: float
    products: float = 0.0

    @property
    def failures(self) -> float:
        return _kish(self.failed, self.failed_squares)

    @property
    def survivors(self) -> float:
        return _kish(self.lasted, self.lasted_squares)

    @property
    def alive(self) -> float:
        squares = self.failed_squares + self.lasted_squares + 2 * self.products
        return _kish(self.failed + self.lasted, squares)

    @property
    def precision(self) -> float:
        """The number of equally weighted failures that would give a rare pf as accurately."""
        if min(self.failures, self.survivors) < FEWEST_FAILURES:
            return self.failures
        return max(self.failures, (1 + self.failed / self.lasted) ** 2 / self.log_odds_variance)

    @property
    def log_odds_variance(self) -> float:
        """That of independent points, which is on the safe side for quasi-random ones."""
        shared = self.products / self.failed / self.lasted
        return max(1 / self.failures + 1 / self.survivors - 2 * shared, 1e-12)


class Lives(ABC):
    """Weighted samples of life. What fails on first loading counts against the first period."""

    @abstractmethod
    def sums(self, start: float, end: float) -> Sums:
        """For the period from `start` to `end`."""

    @abstractmethod
    def heaviest(self, start: float) -> float:
        """The largest weight of a sample that is alive at `start`."""

    @abstractmethod
    def later_failures(self, start: float, end: float) -> float:
        """The weight that fails from `start` to the first time from `end` on at which there are
        `FEWEST_FAILURES`. Infinite if there never are."""

    @abstractmethod
    def examples(
        self, start: float, end: float | None, at_least: int
    ) -> tuple[NDArray[np.intp], FloatArray]:
        """The indices and log weights of the samples that fail in a period, or with no `end` that
        outlast its start. If the failures are too few, the next to fail make up the number."""

    def risk(self, start: float, end: float) -> Risk:
        sums = self.sums(start, end)
        if sums.alive < FEWEST_SURVIVORS:
            return Risk(start, end, math.nan, 0.0, 1.0)
        failed, lasted, total = sums.failed, sums.lasted, sums.failed + sums.lasted
        if sums.failures < FEWEST_FAILURES:
            # Allow for three unseen samples of the largest weight, or go by a later date.
            later = self.later_failures(start, end) * math.exp(_Z / math.sqrt(FEWEST_FAILURES))
            bound = min(total, 2 * failed + 3 * self.heaviest(start), later) / total
            return Risk(start, end, bound, 0.0, bound, sums.failures, is_upper_bound=True)
        if sums.survivors < FEWEST_FAILURES:
            lower = failed / (total + 2 * lasted + 3 * self.heaviest(start))
            return Risk(start, end, failed / total, lower, 1.0, sums.failures)
        spread = math.exp(_Z * math.sqrt(sums.log_odds_variance))
        pf, lower, upper = (failed / (failed + lasted * k) for k in (1, spread, 1 / spread))
        return Risk(start, end, pf, lower, upper, sums.failures)


def samples_for(accuracy: float) -> float:
    """The effective number of failures that gives a 95% interval of ±`accuracy`."""
    return (_Z / accuracy) ** 2


def effective_size(weight: FloatArray) -> float:
    """Kish's number of equally weighted samples that would be as precise."""
    return _kish(float(weight.sum()), float(weight @ weight))


def _kish(total: float, squares: float) -> float:
    return total**2 / squares if squares > 0 and total > 0 else 0.0
