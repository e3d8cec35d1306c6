"""The families of distributions that have no shape parameter of their own.

Parameters are keyword-only and may be arrays. `mean`, `sd` and `cov` always describe the variable
itself, never its logarithm. Each tail is computed from its own small probability, never as one
minus the other.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import log_ndtr, ndtr, ndtri_exp
from fracrel.reliability.distribution import Distribution, normal_from_tails, unwrapped

Given: TypeAlias = ArrayLike | None


class Normal(Distribution):
    """Gaussian, by `mean` with `sd` or `cov`."""

    def __init__(self, *, mean: ArrayLike, sd: Given = None, cov: Given = None) -> None:
        self._check_form(mean=mean, sd=sd, cov=cov)
        self._set_moments(mean, sd, cov, positive=False)

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return self.mean + self.sd * floats(u)

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return (floats(x) - self.mean) / self.sd


class LogNormal(Distribution):
    """A variable whose natural logarithm is Gaussian.

    Give its `mean` with `sd` or `cov`; or `log_sd` with its `median` or `log_mean`.
    """

    forms = (*Distribution.forms, ("median", "log_sd"), ("log_mean", "log_sd"))

    def __init__(
        self,
        *,
        mean: Given = None,
        sd: Given = None,
        cov: Given = None,
        median: Given = None,
        log_mean: Given = None,
        log_sd: Given = None,
    ) -> None:
        self._check_form(mean=mean, sd=sd, cov=cov, median=median, log_mean=log_mean, log_sd=log_sd)
        if log_sd is None:
            self._set_moments(mean, sd, cov, positive=True)
            self.log_sd = unwrapped(np.sqrt(np.log1p(self.cov**2)))
            self.log_mean = unwrapped(np.log(self.mean) - self.log_sd**2 / 2)
            return
        if median is not None:
            log_mean = np.log(self._checked("median", median, positive=True))
        self.log_mean = self._checked("log_mean", log_mean, positive=False)
        self.log_sd = self._checked("log_sd", log_sd, positive=True)
        with np.errstate(over="ignore"):
            mean = np.exp(self.log_mean + self.log_sd**2 / 2)
            sd = mean * np.sqrt(np.expm1(self.log_sd**2))
        if not np.isfinite(sd).all():
            raise self._error("log_mean and log_sd are too large. They describe the logarithm.")
        self.mean, self.sd = unwrapped(mean), unwrapped(sd)

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return floats(np.exp(self.log_mean + self.log_sd * floats(u)))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        with np.errstate(divide="ignore"):
            return floats((np.log(np.maximum(x, 0)) - self.log_mean) / self.log_sd)


class Gumbel(Distribution):
    """Of largest values: P(X < x) = exp(-exp(-(x - location) / scale)).

    Give `mean` with `sd` or `cov`, or `location` (the mode) and `scale`.
    """

    forms = (*Distribution.forms, ("location", "scale"))

    def __init__(
        self,
        *,
        mean: Given = None,
        sd: Given = None,
        cov: Given = None,
        location: Given = None,
        scale: Given = None,
    ) -> None:
        self._check_form(mean=mean, sd=sd, cov=cov, location=location, scale=scale)
        if scale is not None:
            scale = self._checked("scale", scale, positive=True)
            mean = self._checked("location", location, positive=False) + np.euler_gamma * scale
            sd = scale * np.pi / np.sqrt(6)
        self._set_moments(mean, sd, cov, positive=False)
        self.scale = unwrapped(self.sd * np.sqrt(6) / np.pi)
        self.location = unwrapped(self.mean - np.euler_gamma * self.scale)

    def from_normal(self, u: ArrayLike) -> FloatArray:
        with np.errstate(divide="ignore"):
            return floats(self.location - self.scale * np.log(-log_ndtr(u)))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        with np.errstate(over="ignore"):
            return floats(ndtri_exp(-np.exp((self.location - floats(x)) / self.scale)))

    def sample(self, generator: np.random.Generator, size: int) -> FloatArray:
        return floats(self.location - self.scale * np.log(generator.standard_exponential(size)))


class Exponential(Distribution):
    """Exponential, by its `mean` or its `scale` (one over the rate). It begins at `location`."""

    forms = (("mean",), ("scale",))

    def __init__(
        self, *, mean: Given = None, scale: Given = None, location: ArrayLike = 0.0
    ) -> None:
        self._check_form(mean=mean, scale=scale)
        self.location = self._checked("location", location, positive=False)
        if scale is None:
            mean = self._checked("mean", mean, positive=not self.location.any())
            scale = self._checked("mean - location", mean - self.location, positive=True)
        self.scale = self.sd = self._checked("scale", scale, positive=True)
        self.mean = unwrapped(self.location + self.scale)

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return floats(self.location - self.scale * log_ndtr(-floats(u)))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return floats(-ndtri_exp(-np.maximum(floats(x) - self.location, 0) / self.scale))

    def sample(self, generator: np.random.Generator, size: int) -> FloatArray:
        return floats(self.location + self.scale * generator.standard_exponential(size))


class Uniform(Distribution):
    """Equally likely anywhere from `lower` to `upper`; or by `mean` with `sd` or `cov`."""

    forms = (("lower", "upper"), *Distribution.forms)

    def __init__(
        self,
        *,
        lower: Given = None,
        upper: Given = None,
        mean: Given = None,
        sd: Given = None,
        cov: Given = None,
    ) -> None:
        self._check_form(lower=lower, upper=upper, mean=mean, sd=sd, cov=cov)
        if mean is not None:
            self._set_moments(mean, sd, cov, positive=False)
            lower, upper = self.mean - np.sqrt(3) * self.sd, self.mean + np.sqrt(3) * self.sd
        self.lower = self._checked("lower", lower, positive=False)
        self.upper = self._checked("upper", upper, positive=False)
        self.width = self._checked("upper - lower", self.upper - self.lower, positive=True)
        self.mean, self.sd = (
            unwrapped(self.lower + self.width / 2),
            unwrapped(self.width / np.sqrt(12)),
        )

    def from_normal(self, u: ArrayLike) -> FloatArray:
        inset = self.width * ndtr(-np.abs(u))
        return floats(np.where(floats(u) < 0, self.lower + inset, self.upper - inset))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        x = np.clip(floats(x), self.lower, self.upper)
        return normal_from_tails((x - self.lower) / self.width, (self.upper - x) / self.width)

    def sample(self, generator: np.random.Generator, size: int) -> FloatArray:
        return floats(self.lower + self.width * generator.random(size))
