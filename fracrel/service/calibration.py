"""The lognormal growth constant that gives sampled lives a wanted reliability over time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtr, ndtri

USUAL_LOG_SD = 0.5
LEAST_LOG_SD, _MOST_LOG_SD = 0.05, 3.0
# Lives are put in classes of their logarithm, which are far narrower than the least scatter.
_CLASS, _SPAN = 0.01, 30.0


@dataclass(frozen=True)
class RateFit:
    """The logarithm of a factor on the rate of growth is normal, with this mean and deviation.

    Attributes
    ----------
    wanted, found : The reliability index at each of the `times`.
    """

    log_mean: float
    log_sd: float
    times: FloatArray
    wanted: FloatArray
    found: FloatArray

    @property
    def misfit(self) -> float:
        return float(np.abs(self.found - self.wanted).max())


def fit_rate(
    lives: FloatArray,
    weights: FloatArray,
    times: FloatArray,
    wanted: FloatArray,
    *,
    cautious: bool = False,
) -> RateFit:
    """By least squares in the reliability index, which is `wanted` at the `times`.

    Life is inversely proportional to the factor, so one set of `lives` serves every trial. Their
    `weights` add up to 1, and some must be finite and above zero. A `cautious` factor is then
    raised until the lives are at no time more reliable than is wanted.
    """
    from scipy.optimize import brentq, least_squares

    grows = (lives > 0) & np.isfinite(lives)
    logs, shares = _in_classes(np.log(lives[grows]), weights[grows])
    failed_at_once = weights[~(lives > 0)].sum()
    gaps = np.log(times)[:, None] - logs

    def betas(log_mean: float, log_sd: float) -> FloatArray:
        pf = failed_at_once + ndtr((gaps + log_mean) / log_sd) @ shares
        return floats(-ndtri(np.clip(pf, 1e-300, 1 - 1e-16)))

    first = _first_mean(lambda log_mean: betas(log_mean, USUAL_LOG_SD)[-1] - wanted[-1], gaps[-1])
    log_mean, log_sd = least_squares(
        lambda trial: betas(*trial) - wanted,
        [first, USUAL_LOG_SD],
        bounds=([first - _SPAN / 2, LEAST_LOG_SD], [first + _SPAN / 2, _MOST_LOG_SD]),
        xtol=1e-7,
        ftol=1e-7,
    ).x

    def excess(trial: float) -> float:
        return float((betas(trial, log_sd) - wanted).max())

    if cautious and excess(log_mean) > 0:
        highest = log_mean + _SPAN / 2
        log_mean = brentq(excess, log_mean, highest) if excess(highest) < 0 else highest
    return RateFit(float(log_mean), float(log_sd), times, wanted, betas(log_mean, log_sd))


def _in_classes(logs: FloatArray, weights: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Each weight is shared between the two classes beside it, which keeps the mean exact."""
    lowest = np.average(logs, weights=weights) - _SPAN
    place = np.clip(logs - lowest, 0, 2 * _SPAN) / _CLASS
    below, size = place.astype(np.intp), round(2 * _SPAN / _CLASS) + 2
    shares = np.bincount(below, weights * (1 + below - place), size)
    shares += np.bincount(below + 1, weights * (place - below), size)
    kept = np.flatnonzero(shares > 1e-24)
    return floats(lowest + _CLASS * kept), floats(shares[kept])


def _first_mean(excess: Callable[[float], float], gaps: FloatArray) -> float:
    """Roughly where `excess`, which falls as the mean rises, is zero."""
    low, high = -gaps.max() - 10, -gaps.min() + 10
    for _ in range(10):
        middle = (low + high) / 2
        low, high = (middle, high) if excess(middle) > 0 else (low, middle)
    return float(middle)
