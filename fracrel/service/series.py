"""The lives of one or more parts in series that have no records, at any time."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtr, ndtri
from fracrel.reliability import Distribution, Estimate
from fracrel.service.risk import FEWEST_FAILURES, Lives, Sums, effective_size

_LOG_TIMES = (math.log(1e-12), math.log(1e24))
_LATER = 2.0 ** np.cumsum([0.25] * 4 + [0.5] * 4 + [1] * 4 + [3] * 4)


@dataclass(frozen=True, kw_only=True)
class SeriesLives(Lives):
    """`times` to failure, with a row for each part and a column for each sample.

    Attributes
    ----------
    common : The weights of the variables that the parts share, or of a single part's. Their mean
        is 1.
    weights : The same for each part's own variables.
    rate : A variable to which the times are inversely proportional. It is integrated out exactly,
        and `times` are for its mean.
    rate_is_shared : Whether all the parts have one value of it.
    """

    times: FloatArray
    common: FloatArray
    weights: FloatArray = field(default_factory=lambda: np.ones((1, 1)))
    rate: Distribution | None = None
    rate_is_shared: bool = False

    def failing(self, times: FloatArray, time: float) -> FloatArray:
        """The probability that each of `times` is over by `time`, which may be infinite."""
        if self.rate is None or math.isinf(time) or time <= 0:
            return floats((times <= time) & np.isfinite(times))
        open_ = np.isfinite(times) & (times > 0)
        if open_.all():
            return floats(ndtr(-self.rate.to_normal(times * (self.rate.mean / time))))
        chance = floats(times == 0)
        chance[open_] = ndtr(-self.rate.to_normal(times[open_] * (self.rate.mean / time)))
        return chance

    def scores(self, time: float) -> FloatArray:
        """One unbiased estimate of pf from each sample.

        Given the shared variables the parts are independent, so the chances of surviving multiply.
        """
        if self._add_up:
            sample, times, weights = self._mortal
            scores = weights * self.failing(times, time)
            return floats(np.bincount(sample, scores, self.times.shape[1]))
        return floats(self.common * _first(self.weights * self.failing(self.times, time)).sum(0))

    def pf(self, time: float) -> float:
        scores = self.scores(time)
        return min(max(float(scores.sum()) / len(scores), 0.0), 1.0)

    def estimate(self, end: float, start: float = 0.0) -> Estimate:
        """The probability of failure by `end`, given survival to `start`."""
        exact = "" if self.rate is None else ", with the growth constant integrated out"
        found = self.risk(start, end).estimate(
            f"Importance sampling of lives{exact}", self.times.size
        )
        if not (start or found.is_upper_bound):
            found = replace(found, pf=self.pf(end))  # the same, but for rounding
        few = f"Too few of {self.times.size:,} samples fail: pf is an upper bound."
        return found.warned("upper_bound", few) if found.is_upper_bound else found

    def time_at(self, pf: float) -> float:
        """The time by which the probability of failure is `pf`; infinite if it never is."""
        return time_reaching(self.pf, pf, self.typical_time)

    def time_interval(self, pf: float) -> tuple[float, float]:
        """The 95% interval of `time_at`."""
        seen, near = bool(np.isfinite(self.times).any()), self.time_at(pf)
        resolved = 0 < near < math.inf and not self.risk(0, near).is_upper_bound

        def end(side: int, time: float) -> float:
            # Before the sampled failures there is only a loose bound, which later times beat.
            found, raw = self.risk(0, max(time, 1e-300)), self.pf(time)
            if found.is_upper_bound and (resolved or (seen and not raw)):
                return raw
            return found.upper if side else found.lower

        return time_reaching(partial(end, 1), pf, near), time_reaching(partial(end, 0), pf, near)

    def curve(self, times: Sequence[float] | FloatArray) -> FloatArray:
        """Rows of pf and the two ends of its interval, at rising `times`. None of them falls."""
        found = [self.risk(0, float(time)) for time in times]
        pf, lower, upper = floats(
            [(0 if r.is_upper_bound else r.pf, r.lower, r.upper) for r in found]
        ).T
        # A bound at one time holds for every earlier time too.
        upper = np.minimum.accumulate(upper[::-1])[::-1]
        pf, lower = np.maximum.accumulate(pf), np.maximum.accumulate(lower)
        return np.stack([pf, lower, np.maximum(upper, pf)])

    def sums(self, start: float, end: float) -> Sums:
        failing, lasting = self._split(start, end)
        parts = failing @ failing, lasting @ lasting, failing @ lasting
        return Sums(*(max(float(x), 0.0) for x in (failing.sum(), lasting.sum(), *parts)))

    def heaviest(self, start: float) -> float:
        return float(np.max(self.common * self.weights.sum(axis=0)))

    def later_failures(self, start: float, end: float) -> float:
        for time in end * _LATER:
            if effective_size(failing := self._split(start, time)[0]) >= FEWEST_FAILURES:
                return float(failing.sum())
        return math.inf

    def examples(
        self, start: float, end: float | None, at_least: int
    ) -> tuple[NDArray[np.intp], FloatArray]:
        weights = self._split(0, start)[1] if end is None else self._split(start, end)[0]
        later = np.sort(self.times[np.isfinite(self.times) & (self.times >= start)])
        if end is not None and np.count_nonzero(weights > 0) < at_least and later.size:
            weights = self._split(start, max(end, later[:at_least][-1]))[0]
        kept = np.flatnonzero(weights > 1e-30 * weights.max())
        return kept, np.log(weights[kept])

    @cached_property
    def typical_time(self) -> float:
        """Where a search in time may start."""
        finite = self.times[np.isfinite(self.times) & (self.times > 0)]
        return float(np.quantile(finite, 0.2)) if finite.size else 1.0

    def _split(self, start: float, end: float) -> tuple[FloatArray, FloatArray]:
        """Each sample's weight on failing in the period, and on outlasting it."""
        by_end = self.scores(end)
        failing = by_end - self.scores(start) if start > 0 else by_end
        if by_end.mean() < 0.5:
            # The weights are known to have a mean of 1, which is better than their sampled one.
            return failing, 1 - by_end
        whole = self._in_order[1].sum(axis=0)
        return failing, whole / whole.mean() - by_end

    @property
    def _add_up(self) -> bool:
        """Whether a sample's parts fail in a fixed order, so that each has a weight of its own."""
        return self.rate is None or self.rate_is_shared or len(self.times) == 1

    @cached_property
    def _mortal(self) -> tuple[NDArray[np.intp], FloatArray, FloatArray]:
        """The sample, time and weight of each part that ever fails."""
        times, weights = self._in_order
        mortal = np.isfinite(times)
        return np.nonzero(mortal)[1], times[mortal], weights[mortal]

    @cached_property
    def _in_order(self) -> tuple[FloatArray, FloatArray]:
        order, weights = (
            np.argsort(self.times, axis=0),
            np.broadcast_to(self.weights, self.times.shape),
        )
        times, weights = (np.take_along_axis(x, order, axis=0) for x in (self.times, weights))
        return times, self.common * _first(weights)


def _first(chances: FloatArray) -> FloatArray:
    """For each row, the chance that it happens and that no earlier row does."""
    first = chances.copy()
    first[1:] *= np.cumprod(1 - chances[:-1], axis=0)
    return first


def time_reaching(pf_by: Callable[[float], float], pf: float, near: float = 1.0) -> float:
    """The time at which a probability that rises with time reaches `pf`, searched from `near`.

    The reliability index is nearly straight in the logarithm of time, so secants close quickly.
    """
    if pf_by(math.inf) < pf:
        return math.inf
    if pf_by(0.0) >= pf:
        return 0.0
    (low, high), last = _LOG_TIMES, (math.nan, math.nan)
    x = math.log(near) if 0 < near < math.inf else 0.0
    for turn in range(100):
        gap = float(ndtri(np.clip(pf_by(math.exp(x)), 1e-300, 1 - 1e-16)) - ndtri(pf))
        low, high = (low, x) if gap >= 0 else (x, high)
        if abs(gap) < 1e-5 or high - low < 1e-4:
            break
        slope = (gap - last[1]) / (x - last[0])
        last, x = (x, gap), x - gap / (slope if slope > 0 else 1.5 / 2**turn)
        if not low < x < high or (turn > 5 and turn % 2):
            x = (low + high) / 2
    return math.inf if x > _LOG_TIMES[1] - 1e-3 else math.exp(x)
