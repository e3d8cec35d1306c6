"""Likelihood and confidence bounds for y = location + scale * z, with censored values of y.

The normal is of this form, and so are the lognormal and the Weibull in their logarithms.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import log_ndtr, ndtri
from fracrel.reliability.fitting.observations import Observations

# Standard errors from the estimate: close at the centre, and wide enough for three tests.
_GRID = 2 * np.sinh(np.linspace(-3.6, 3.6, 145))
_BLOCK = 64


@dataclass(frozen=True)
class Shape:
    """The distribution of z, by the logarithms of its density and of its two tails.

    Attributes
    ----------
    density : Summed over z = x - shift, for the x along the last axis. The sum separates, so that
        a grid of shifts costs no more than one.
    """

    density: Callable[[FloatArray, FloatArray], FloatArray]
    above: Callable[[FloatArray], FloatArray]
    below: Callable[[FloatArray], FloatArray]
    quantile: Callable[[ArrayLike], FloatArray]


def _exp(z: FloatArray) -> FloatArray:
    return floats(np.exp(np.clip(z, -300, 300)))


def _gaussian_density(x: FloatArray, shift: FloatArray) -> FloatArray:
    squares = x.var(axis=-1) + (x.mean(axis=-1) - shift) ** 2
    return floats(-x.shape[-1] * (squares + np.log(2 * np.pi)) / 2)


def _extreme_density(x: FloatArray, shift: FloatArray) -> FloatArray:
    exponentials = _exp(np.logaddexp.reduce(x, axis=-1) - shift)
    return floats(x.sum(axis=-1) - x.shape[-1] * shift - exponentials)


GAUSSIAN = Shape(
    density=_gaussian_density,
    above=lambda z: log_ndtr(-z),
    below=lambda z: log_ndtr(z),
    quantile=lambda p: ndtri(p),
)
SMALLEST_EXTREME = Shape(
    density=_extreme_density,
    above=lambda z: -_exp(z),
    below=lambda z: np.where(z < -30, z, np.log(-np.expm1(-_exp(z)))),
    quantile=lambda p: np.log(-np.log1p(-floats(p))),
)


class LocationScale:
    """The maximum likelihood fit of `shape` to `data`."""

    def __init__(self, shape: Shape, data: Observations) -> None:
        from scipy.optimize import minimize

        self.shape, self._measured = shape, len(data.values)
        self._centre, self._spread = float(data.values.mean()), float(data.every.std())
        self._values = (data.values - self._centre) / self._spread
        self._tails = [
            (term, *np.unique((part - self._centre) / self._spread, return_counts=True))
            for term, part in ((shape.above, data.greater_than), (shape.below, data.less_than))
        ]
        # A scale that spans the data keeps the first step out of the flat tails.
        start = [0.0, np.log(np.ptp(data.every) / self._spread / 2)]
        best = minimize(
            lambda x: -self._log_likelihood(*x) / self._measured,
            start,
            method="BFGS",
            jac="3-point",
            options={"gtol": 1e-8},
        )
        self.converged = bool(np.abs(best.jac).max() < 1e-4)
        self._best = floats(best.x)
        self.scale = self._spread * float(np.exp(best.x[1]))
        self.location = self._centre + self.scale * float(best.x[0])
        self.log_likelihood = float(-self._measured * (best.fun + np.log(self._spread)))

    def _log_likelihood(self, shift: ArrayLike, log_scale: ArrayLike) -> FloatArray:
        """For the standardised data, with the location as `shift` scales from their centre."""
        shift, log_scale = floats(shift), floats(log_scale)
        inverse = _exp(-log_scale)[..., None]
        total = self.shape.density(self._values * inverse, shift) - self._measured * log_scale
        for term, values, counts in self._tails:
            for i in range(0, len(values), _BLOCK):
                z = values[i : i + _BLOCK] * inverse - shift[..., None]
                total = total + term(z) @ counts[i : i + _BLOCK]
        return total

    def quantile(self, probability: ArrayLike) -> FloatArray:
        return self.location + self.scale * self.shape.quantile(probability)

    def bound(self, probability: float, level: float) -> float:
        """The value that the true quantile lies below with confidence `level`.

        This is the conditional method of Lawless (1978): the likelihood is integrated over the
        location and the logarithm of the scale. It is exact at any sample size for complete data,
        and for tests stopped at a set number of failures.
        """
        from scipy.optimize import brentq

        scales, shifts, cumulative = self._integrated
        z, rows = float(self.shape.quantile(probability)), np.arange(len(scales))

        def excess(y: float) -> float:
            place = np.interp(y / scales - z, shifts, np.arange(len(shifts)))
            left = np.minimum(place.astype(int), len(shifts) - 2)
            lower, upper = cumulative[rows, left], cumulative[rows, left + 1]
            return float(np.sum(lower + (place - left) * (upper - lower))) - level

        ends = np.outer(scales, shifts[[0, -1]] + z)
        # The root is sought in arcsinh, because the ends span many decades.
        root = brentq(lambda t: excess(np.sinh(t)), *np.arcsinh([ends.min(), ends.max()]))
        return self._centre + self._spread * float(np.sinh(root))

    @cached_property
    def _integrated(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Scales, shifts, and the share of the likelihood at each scale and below each shift."""
        from scipy.interpolate import CubicSpline

        error = 1 / np.sqrt(self._measured)
        shifts, log_scales = self._best[0] + error * _GRID, self._best[1] + 0.7 * error * _GRID
        log_density = self._log_likelihood(shifts[None, :], log_scales[:, None])
        log_density = log_density + log_scales[:, None]
        density = np.exp(log_density - log_density.max()) * np.gradient(log_scales)[:, None]
        finer = np.interp(np.arange(0, len(shifts) - 0.9, 0.125), np.arange(len(shifts)), shifts)
        cumulative = CubicSpline(shifts, density, axis=1).antiderivative()(finer)
        return np.exp(log_scales), finer, cumulative / cumulative[:, -1].sum()
