"""A weighted sample of times to failure, which gives the probability of failure at any time."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy.special import ndtr

from fracrel._base.arrays import FloatArray, floats
from fracrel.reliability.distribution import Distribution
from fracrel.reliability.estimate import Estimate, Notice

_Z = 1.96
_NO_FAILURE_IN = 3.69  # -ln(0.025)
_TIMES = (1e-12, 1e24)


@dataclass(frozen=True, kw_only=True)
class Lifetimes:
    """The times to failure of the parts of a series system: a row for each, a column per sample.

    Attributes
    ----------
    weights : Of the variables that are each part's own. Their mean is 1.
    common : The weights of the variables that the parts share.
    rate : A variable to which the times are inversely proportional. It is integrated out exactly,
        and `times` are for its mean.
    rate_is_shared : Whether all the parts have one value of it.
    """

    times: FloatArray
    weights: FloatArray
    common: FloatArray | float = 1.0
    rate: Distribution | None = None
    rate_is_shared: bool = False

    @property
    def method(self) -> str:
        exact = "" if self.rate is None else ", with the growth constant integrated out"
        return f"Importance sampling of lives{exact}"

    def failing(self, times: FloatArray, time: float) -> FloatArray:
        """The probability that each of `times` is over by `time`, which may be infinite."""
        if self.rate is None or math.isinf(time) or time <= 0:
            return floats((times <= time) & np.isfinite(times))
        chance = floats(times == 0)
        open_ = np.isfinite(times) & (times > 0)
        chance[open_] = ndtr(-self.rate.to_normal(times[open_] * (self.rate.mean / time)))
        return chance

    def scores(self, time: float) -> FloatArray:
        """One unbiased estimate of pf from each sample.

        Given the shared variables the parts are independent, so the chances of surviving multiply.
        """
        if self.rate is None or self.rate_is_shared:
            times, weights = self._in_order
            return floats((weights * self.failing(times, time)).sum(axis=0))
        return floats(self.common * _first(self.weights * self.failing(self.times, time)).sum(0))

    def pf(self, time: float) -> float:
        return float(np.clip(self.scores(time).mean(), 0, 1))

    def estimate(self, time: float) -> Estimate:
        """The probability of failure by `time`."""
        return self._estimate(self.scores(time))

    def hazard(self, start: float, end: float) -> Estimate:
        """The probability of failure from `start` to `end`, given survival to `start`."""
        before = self.scores(start) if start > 0 else np.zeros(self.times.shape[1])
        survival = 1 - before.mean()
        if survival < 1e-3:
            unknown = "Too few samples survive to give an annual probability, so it is taken as 1."
            certain = self._estimate(np.ones_like(before))
            return certain.warned("few_survivors", unknown)
        return self._estimate((self.scores(end) - before) / survival)

    def time_at(self, pf: float) -> float:
        """The time by which the probability of failure is `pf`; infinite if it never is."""
        return time_reaching(self.pf, pf)

    def time_interval(self, pf: float) -> tuple[float, float]:
        """The 95% interval of `time_at`."""
        seen = bool(np.isfinite(self.times).any())

        def end(side: int, time: float) -> float:
            # Before the first sampled failure there is only a loose bound, which later times beat.
            found = self.estimate(time)
            return 0.0 if found.is_upper_bound and seen else found.interval[side]

        return time_reaching(partial(end, 1), pf), time_reaching(partial(end, 0), pf)

    @cached_property
    def _in_order(self) -> tuple[FloatArray, FloatArray]:
        order = np.argsort(self.times, axis=0)
        times, weights = (np.take_along_axis(x, order, axis=0) for x in (self.times, self.weights))
        return times, self.common * _first(weights)

    def _estimate(self, scores: FloatArray) -> Estimate:
        count, mean = len(scores), float(scores.mean())
        if mean <= 0:
            heaviest = float(np.max(self.common * self.weights.sum(axis=0)))
            bound = min(_NO_FAILURE_IN * heaviest / count, 1.0)
            notice = Notice(
                "upper_bound", f"No failure in {count:,} samples: pf is an upper bound."
            )
            return Estimate(
                pf=bound,
                interval=(0.0, bound),
                method=self.method,
                evaluations=self.times.size,
                is_upper_bound=True,
                warnings=(notice,),
            )
        # The points are quasi-random, so this error of independent points is on the safe side.
        factor = math.exp(min(_Z * float((scores / mean).std()) / math.sqrt(count), 50))
        pf = min(mean, 1.0)
        interval = (pf / factor, min(mean * factor, 1.0))
        return Estimate(pf=pf, interval=interval, method=self.method, evaluations=self.times.size)


def _first(chances: FloatArray) -> FloatArray:
    """For each row, the chance that it happens and that no earlier row does."""
    first = chances.copy()
    first[1:] *= np.cumprod(1 - chances[:-1], axis=0)
    return first


def time_reaching(pf_by: Callable[[float], float], pf: float) -> float:
    """The time at which a probability that rises with time reaches `pf`."""
    from scipy.optimize import brentq

    if pf_by(_TIMES[1]) < pf:
        return math.inf
    if pf_by(_TIMES[0]) >= pf:
        return 0.0

    def gap(log_time: float) -> float:
        return math.log(max(pf_by(math.exp(log_time)), 1e-30 * pf) / pf)

    return math.exp(brentq(gap, *np.log(_TIMES), xtol=1e-4))


def pf_curve(lifetimes: Lifetimes, times: Sequence[float] | FloatArray) -> FloatArray:
    """Rows of pf and the two ends of its interval, at rising `times`. None of them falls."""
    found = [lifetimes.estimate(float(time)) for time in times]
    pf, lower, upper = floats([(0 if e.is_upper_bound else e.pf, *e.interval) for e in found]).T
    # A bound at one time holds for every earlier time too.
    upper = np.minimum.accumulate(upper[::-1])[::-1]
    pf, lower = np.maximum.accumulate(pf), np.maximum.accumulate(lower)
    return np.stack([pf, lower, np.maximum(upper, pf)])
