"""The families of distributions that have a shape, a scale and a least value."""

from abc import abstractmethod
from functools import lru_cache
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base import special
from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import gammaln, log_ndtr, ndtr, ndtri_exp
from fracrel.reliability.distribution import Distribution, normal_from_tails, unwrapped
from fracrel.reliability.families import Given


class _Shaped(Distribution):
    """A family with a `shape` and a `scale`, whose values begin at `location`."""

    forms = (*Distribution.forms, ("shape", "scale"))

    def __init__(
        self,
        *,
        mean: Given = None,
        sd: Given = None,
        cov: Given = None,
        shape: Given = None,
        scale: Given = None,
        location: ArrayLike = 0.0,
    ) -> None:
        self._check_form(mean=mean, sd=sd, cov=cov, shape=shape, scale=scale)
        self.location = self._checked("location", location, positive=False)
        if shape is None:
            self._set_moments(mean, sd, cov, positive=not self.location.any())
            excess = self._checked("mean - location", self.mean - self.location, positive=True)
            self.shape = unwrapped(self._shape_for(self.sd / excess))
            self.scale = unwrapped(excess / self._unit_moments()[0])
        else:
            self.shape = self._checked("shape", shape, positive=True)
            self.scale = self._checked("scale", scale, positive=True)
            unit_mean, unit_sd = self._unit_moments()
            self.mean = unwrapped(self.location + self.scale * unit_mean)
            self.sd = unwrapped(self.scale * unit_sd)

    def _reduced(self, x: ArrayLike) -> FloatArray:
        return floats(np.maximum(floats(x) - self.location, 0) / self.scale)

    @abstractmethod
    def _shape_for(self, cov: FloatArray) -> FloatArray: ...

    @abstractmethod
    def _unit_moments(self) -> tuple[FloatArray, FloatArray]: ...


class _PowerOfExponential(_Shaped):
    """location + scale * E ** (sign / shape), where E is a unit exponential variable."""

    _sign: ClassVar[int]

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return self._from_exponential(-log_ndtr(-self._sign * floats(u)))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        with np.errstate(divide="ignore", over="ignore"):
            return floats(-self._sign * ndtri_exp(-(self._reduced(x) ** (self._sign * self.shape))))

    def sample(self, generator: np.random.Generator, size: int) -> FloatArray:
        return self._from_exponential(generator.standard_exponential(size))

    def _from_exponential(self, exponential: FloatArray) -> FloatArray:
        with np.errstate(divide="ignore"):
            power = np.exp(np.log(exponential) * (self._sign / self.shape))
        return floats(self.location + self.scale * power)

    def _shape_for(self, cov: FloatArray) -> FloatArray:
        if cov.ndim == 0:
            return floats(_one_shape(float(cov), self._sign))
        return _shapes(cov, self._sign)

    def _unit_moments(self) -> tuple[FloatArray, FloatArray]:
        power = self._sign / self.shape
        with np.errstate(all="ignore"):
            mean = np.where(power > -1, special.gamma(1 + power), np.inf)
            return mean, np.where(power > -0.5, mean * np.sqrt(np.expm1(_spread(power))), np.inf)


def _spread(power: FloatArray) -> FloatArray:
    """ln(1 + cov^2) of a unit exponential variable raised to `power`."""
    return floats(gammaln(1 + 2 * power) - 2 * gammaln(1 + power))


def _shapes(cov: FloatArray, sign: int) -> FloatArray:
    """Bisection on the logarithm of the shape, over whole arrays."""
    wanted = np.log1p(cov**2)
    low = np.full_like(cov, -5.0 if sign > 0 else np.log(2))
    for step in 25 * 0.5 ** np.arange(1, 50):
        low = low + step * (_spread(sign * np.exp(-low - step)) > wanted)
    return floats(np.exp(low))


@lru_cache(maxsize=1024)
def _one_shape(cov: float, sign: int) -> float:
    return float(_shapes(floats(cov), sign))


class Weibull(_PowerOfExponential):
    """Of smallest values: P(X > x) = exp(-((x - location) / scale) ** shape).

    Give `mean` with `sd` or `cov`, or `shape` and `scale`. A `location` makes it three-parameter.
    """

    _sign = 1


class Frechet(_PowerOfExponential):
    """Of largest values, heavy-tailed: P(X < x) = exp(-((x - location) / scale) ** -shape).

    Give `mean` with `sd` or `cov`, or `shape` and `scale`. `sd` is infinite for a shape up to 2,
    and `mean` for one up to 1.
    """

    _sign = -1


class Gamma(_Shaped):
    """Gamma, by `mean` with `sd` or `cov`, or by `shape` and `scale`. It begins at `location`."""

    def from_normal(self, u: ArrayLike) -> FloatArray:
        u, shape = np.broadcast_arrays(floats(u), self.shape)
        low, reduced = u < 0, np.empty(u.shape)
        reduced[low] = special.gammaincinv(shape[low], ndtr(u[low]))
        reduced[~low] = special.gammainccinv(shape[~low], ndtr(-u[~low]))
        return floats(self.location + self.scale * reduced)

    def to_normal(self, x: ArrayLike) -> FloatArray:
        at = self.shape, self._reduced(x)
        return normal_from_tails(special.gammainc(*at), special.gammaincc(*at))

    def sample(self, generator: np.random.Generator, size: int) -> FloatArray:
        return floats(self.location + self.scale * generator.standard_gamma(self.shape, size))

    def _shape_for(self, cov: FloatArray) -> FloatArray:
        return floats(cov**-2)

    def _unit_moments(self) -> tuple[FloatArray, FloatArray]:
        return self.shape, np.sqrt(self.shape)
