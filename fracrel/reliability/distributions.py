"""Random variables, as maps from standard normal space.

Parameters are keyword-only and may be arrays. `mean`, `sd` and `cov` always describe the variable
itself, never its logarithm.
"""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln, log_ndtr, ndtr, ndtri, ndtri_exp

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError


class Distribution(ABC):
    """A random variable, with its `mean` and standard deviation `sd`."""

    mean: FloatArray
    sd: FloatArray

    @abstractmethod
    def from_normal(self, u: ArrayLike) -> FloatArray:
        """The value that is as likely to be exceeded as the standard normal value `u`."""

    @abstractmethod
    def to_normal(self, x: ArrayLike) -> FloatArray:
        """The inverse of `from_normal`."""

    def cdf(self, x: ArrayLike) -> FloatArray:
        return floats(ndtr(self.to_normal(x)))

    def quantile(self, probability: ArrayLike) -> FloatArray:
        return self.from_normal(ndtri(probability))

    def __repr__(self) -> str:
        return f"{type(self).__name__}(mean={self.mean}, sd={self.sd})"

    def _checked(self, name: str, value: ArrayLike, *, positive: bool) -> FloatArray:
        array = floats(value)
        bad = ~np.isfinite(array) | (positive & (array <= 0))
        if bad.any():
            rule = "above zero" if positive else "finite"
            raise InputError(f"{type(self).__name__}: {name} = {array[bad][0]:g} must be {rule}.")
        return array

    def _set_moments(
        self, mean: ArrayLike, sd: ArrayLike | None, cov: ArrayLike | None, *, positive: bool
    ) -> None:
        self.mean = self._checked("mean", mean, positive=positive)
        if sd is None and cov is not None:
            sd = np.abs(self.mean) * self._checked("cov", cov, positive=True)
        elif sd is None or cov is not None:
            raise InputError(f"{type(self).__name__}: give either sd or cov with the mean.")
        self.sd = self._checked("sd", sd, positive=True)


class Normal(Distribution):
    """Gaussian."""

    def __init__(
        self, *, mean: ArrayLike, sd: ArrayLike | None = None, cov: ArrayLike | None = None
    ) -> None:
        self._set_moments(mean, sd, cov, positive=False)

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return self.mean + self.sd * floats(u)

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return (floats(x) - self.mean) / self.sd


class LogNormal(Distribution):
    """A variable whose logarithm is Gaussian."""

    def __init__(
        self, *, mean: ArrayLike, sd: ArrayLike | None = None, cov: ArrayLike | None = None
    ) -> None:
        self._set_moments(mean, sd, cov, positive=True)
        self.log_sd = np.sqrt(np.log1p((self.sd / self.mean) ** 2))
        self.log_mean = np.log(self.mean) - self.log_sd**2 / 2

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return floats(np.exp(self.log_mean + self.log_sd * floats(u)))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        with np.errstate(divide="ignore"):
            return floats((np.log(np.maximum(x, 0)) - self.log_mean) / self.log_sd)


class Weibull(Distribution):
    """Two-parameter Weibull, of smallest values."""

    def __init__(
        self, *, mean: ArrayLike, sd: ArrayLike | None = None, cov: ArrayLike | None = None
    ) -> None:
        self._set_moments(mean, sd, cov, positive=True)
        self.shape = _weibull_shape(self.sd / self.mean)
        self.scale = self.mean / np.exp(gammaln(1 + 1 / self.shape))

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return floats(self.scale * (-log_ndtr(-floats(u))) ** (1 / self.shape))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return floats(-ndtri_exp(-((np.maximum(x, 0) / self.scale) ** self.shape)))


def _weibull_shape(cov: FloatArray) -> FloatArray:
    """Bisection on the logarithm of the shape, over whole arrays."""
    low, high = np.full_like(cov, -5.0), np.full_like(cov, 20.0)
    for _ in range(56):
        middle = (low + high) / 2
        inverse = np.exp(-middle)
        too_wide = gammaln(1 + 2 * inverse) - 2 * gammaln(1 + inverse) > np.log1p(cov**2)
        low, high = np.where(too_wide, middle, low), np.where(too_wide, high, middle)
    return floats(np.exp(low))


class Gumbel(Distribution):
    """Gumbel, of largest values."""

    def __init__(
        self, *, mean: ArrayLike, sd: ArrayLike | None = None, cov: ArrayLike | None = None
    ) -> None:
        self._set_moments(mean, sd, cov, positive=False)
        self.scale = self.sd * np.sqrt(6) / np.pi
        self.location = self.mean - np.euler_gamma * self.scale

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return floats(self.location - self.scale * np.log(-log_ndtr(u)))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return floats(ndtri_exp(-np.exp((self.location - floats(x)) / self.scale)))


class Exponential(Distribution):
    """Exponential, from zero."""

    def __init__(self, *, mean: ArrayLike) -> None:
        self._set_moments(mean, mean, None, positive=True)

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return floats(-self.mean * log_ndtr(-floats(u)))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return floats(-ndtri_exp(-np.maximum(x, 0) / self.mean))


class Uniform(Distribution):
    """Equally likely anywhere between two bounds."""

    def __init__(self, *, lower: ArrayLike, upper: ArrayLike) -> None:
        self.lower = self._checked("lower", lower, positive=False)
        self.width = self._checked("upper - lower", floats(upper) - self.lower, positive=True)
        self.mean = self.lower + self.width / 2
        self.sd = self.width / np.sqrt(12)

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return floats(self.lower + self.width * ndtr(u))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return floats(ndtri(np.clip((floats(x) - self.lower) / self.width, 0, 1)))
