"""Samples that each have one known life, so that records can weigh them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray
from fracrel.service.risk import FEWEST_FAILURES, FEWEST_SURVIVORS, Lives, Sums, effective_size


@dataclass(frozen=True)
class KnownLives(Lives):
    """Lives in rising order, weighted by what is known at some date.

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
        return int(self.life.searchsorted(year, side="right")) if year > 0 else 0

    def surviving(self, year: float) -> Self:
        first = self.failed_by(year)
        if not first:
            return self
        return type(self)(self.life[first:], self.log_weight[first:], self.index[first:])

    def given(self, log_likelihood: FloatArray) -> Self:
        """Bayes' rule, for a likelihood in the samples' original order."""
        return replace(self, log_weight=self.log_weight + log_likelihood[self.index])

    def share_of(self, whole: Self) -> float:
        """The weight of these samples over that of the `whole` from which they were narrowed."""
        if not (self.weight.any() and whole.weight.any()):
            return 0.0 if whole.weight.any() else math.nan
        scale = math.exp(self.log_weight.max() - whole.log_weight.max())
        return float(scale * self.weight.sum() / whole.weight.sum())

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

    def sums(self, start: float, end: float) -> Sums:
        last = self.failed_by(end)
        failing, lasting = self.weight[self.failed_by(start) : last], self.weight[last:]
        return Sums(
            *map(float, (failing.sum(), lasting.sum(), failing @ failing, lasting @ lasting))
        )

    def heaviest(self, start: float) -> float:
        return float(self.weight[self.failed_by(start) :].max())

    def later_failures(self, start: float, end: float) -> float:
        first = self.failed_by(start)
        sums, squares = np.cumsum(self.weight[first:]), np.cumsum(self.weight[first:] ** 2)
        enough = (sums**2 >= FEWEST_FAILURES * squares) & (squares > 0)
        enough[: max(self.failed_by(end) - first - 1, 0)] = False
        return float(sums[enough.argmax()]) if enough.any() else math.inf

    def examples(
        self, start: float, end: float | None, at_least: int
    ) -> tuple[NDArray[np.intp], FloatArray]:
        first = self.failed_by(start)
        places = first + np.flatnonzero(np.isfinite(self.log_weight[first:]))
        if end is not None:
            places = places[np.isfinite(self.life[places])]
            places = places[: max(at_least, int(places.searchsorted(self.failed_by(end))))]
        return self.index[places], self.log_weight[places]
