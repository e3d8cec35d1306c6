"""Probabilities of failure from weighted samples of life, with intervals that own up to doubt."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray

# Below these effective numbers of samples, a variance estimated from the weights means nothing.
FEWEST_FAILURES = 10
FEWEST_SURVIVORS = 50
_Z = 1.96


@dataclass(frozen=True)
class Risk:
    """The probability of failure from year `start` to `end`, given survival to `start`.

    Attributes
    ----------
    pf : NaN where too few samples are left to say anything.
    lower, upper : Its 95% interval.
    failures, survivors : The effective numbers of samples that fail and that last to `end`.
    is_upper_bound : Too few samples fail, so `pf` is the top of the interval.
    """

    start: float
    end: float
    pf: float
    lower: float
    upper: float
    failures: float = 0.0
    survivors: float = 0.0
    is_upper_bound: bool = False

    def annual(self) -> Self:
        """The probability for a whole year at the same rate of failure."""

        def scaled(pf: float) -> float:
            return 1.0 if pf >= 1 else -math.expm1(math.log1p(-pf) / (self.end - self.start))

        return replace(self, pf=scaled(self.pf), lower=scaled(self.lower), upper=scaled(self.upper))


@dataclass(frozen=True)
class Lives:
    """Samples of life in rising order, weighted by what is known at some date.

    Attributes
    ----------
    index : The place of each sample in the arrays that it came from.
    """

    life: FloatArray
    log_weight: FloatArray
    index: NDArray[np.intp]

    @classmethod
    def of(cls, life: FloatArray, log_weight: FloatArray) -> Self:
        index = np.argsort(life)
        return cls(life[index], log_weight[index], index)

    @cached_property
    def weight(self) -> FloatArray:
        """Scaled so that the largest is 1, unless all are zero."""
        top = self.log_weight.max(initial=-np.inf)
        return np.exp(self.log_weight - top) if np.isfinite(top) else np.zeros_like(self.life)

    @property
    def effective_size(self) -> float:
        return effective_size(self.weight)

    def failed_by(self, year: float) -> int:
        # What fails on first loading counts against the first year: nothing has yet survived it.
        return int(np.searchsorted(self.life, year, side="right")) if year > 0 else 0

    def surviving(self, year: float) -> Self:
        first = self.failed_by(year)
        if not first:
            return self
        return type(self)(self.life[first:], self.log_weight[first:], self.index[first:])

    def given(self, log_likelihood: FloatArray) -> Self:
        """Bayes' rule, for a likelihood in the samples' original order."""
        return replace(self, log_weight=self.log_weight + log_likelihood[self.index])

    def mean(self, values: FloatArray) -> float:
        """The mean of `values`, which are in the samples' original order."""
        total = self.weight.sum()
        return float(self.weight @ values[self.index] / total) if total else math.nan

    def quantiles(self, values: FloatArray, levels: tuple[float, ...]) -> FloatArray:
        """Quantiles of `values`, which are in the samples' original order."""
        if self.effective_size < FEWEST_SURVIVORS:
            return np.full(len(levels), np.nan)
        counted = self.weight > 1e-12
        values, weight = values[self.index[counted]], self.weight[counted]
        return np.asarray(np.quantile(values, levels, weights=weight, method="inverted_cdf"))

    def risk(self, start: float, end: float) -> Risk:
        first, last = self.failed_by(start), self.failed_by(end)
        alive = self.weight[first:]
        if effective_size(alive) < FEWEST_SURVIVORS:
            return Risk(start, end, math.nan, 0.0, 1.0)
        failing, lasting = alive[: last - first], alive[last - first :]
        failures, survivors = effective_size(failing), effective_size(lasting)
        failed, total = float(failing.sum()), float(alive.sum())
        if failures < FEWEST_FAILURES:
            bound = min(1.0, _bound_on_sum(alive, last - first) / total)
            return Risk(start, end, bound, 0.0, bound, failures, survivors, is_upper_bound=True)
        if survivors < FEWEST_FAILURES:
            lower = failed / (total + _bound_on_sum(alive[::-1], len(lasting)))
            return Risk(start, end, failed / total, lower, 1.0, failures, survivors)
        # The two sums share no sample, so the variance of their log-odds is the sum of two parts.
        spread, lasted = math.exp(_Z * math.sqrt(1 / failures + 1 / survivors)), lasting.sum()
        pf, lower, upper = (float(failed / (failed + lasted * k)) for k in (1, spread, 1 / spread))
        return Risk(start, end, pf, lower, upper, failures, survivors)


def effective_size(weight: FloatArray) -> float:
    """Kish's number of equally weighted samples that would be as precise."""
    squares = float(weight @ weight)
    return float(weight.sum()) ** 2 / squares if squares > 0 else 0.0


def _bound_on_sum(weight: FloatArray, count: int) -> float:
    """An upper bound on what the first `count` weights estimate, when they are too few to say.

    Either take in the following ones until they are enough, since failing by a later date is no
    less likely, or allow for three unseen samples of the largest weight.
    """
    bound = float(2 * weight[:count].sum() + 3 * weight.max())
    sums, squares = np.cumsum(weight), np.cumsum(weight**2)
    enough = (sums**2 >= FEWEST_FAILURES * squares) & (squares > 0)
    enough[: max(count - 1, 0)] = False
    if enough.any():
        return min(bound, float(sums[enough.argmax()]) * math.exp(_Z / math.sqrt(FEWEST_FAILURES)))
    return bound
