"""A random variable as a map from standard normal space, and those made from another."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import cache
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import ndtr, ndtri


class Distribution(ABC):
    """A random variable, with its `mean` and standard deviation `sd`.

    A family of your own needs those two attributes, `from_normal` and `to_normal`.
    """

    mean: FloatArray
    sd: FloatArray
    forms: ClassVar[tuple[tuple[str, ...], ...]] = (("mean", "sd"), ("mean", "cov"))

    @abstractmethod
    def from_normal(self, u: ArrayLike) -> FloatArray:
        """The value that is as likely to be exceeded as the standard normal value `u`."""

    @abstractmethod
    def to_normal(self, x: ArrayLike) -> FloatArray:
        """The inverse of `from_normal`; infinite beyond the variable's range."""

    @property
    def cov(self) -> FloatArray:
        """The coefficient of variation."""
        return unwrapped(self.sd / np.abs(self.mean))

    def cdf(self, x: ArrayLike) -> FloatArray:
        """The probability of `x` or less."""
        return unwrapped(ndtr(self.to_normal(x)))

    def sf(self, x: ArrayLike) -> FloatArray:
        """The probability of more than `x`, without loss in the upper tail."""
        return unwrapped(ndtr(-self.to_normal(x)))

    def quantile(self, probability: ArrayLike) -> FloatArray:
        """The inverse of `cdf`."""
        return unwrapped(self.from_normal(ndtri(probabilities("probability", probability))))

    def sample(self, generator: np.random.Generator, size: int) -> FloatArray:
        """`size` independent values."""
        return self.from_normal(generator.standard_normal(size))

    def __repr__(self) -> str:
        return f"{type(self).__name__}(mean={self.mean}, sd={self.sd})"

    def _checked(self, name: str, value: ArrayLike | None, *, positive: bool) -> FloatArray:
        try:
            array = floats(np.nan if value is None else value)
        except (TypeError, ValueError):
            raise self._error(f"{name} = {value!r} must be a number.") from None
        good = np.isfinite(array) & (array > 0) if positive else np.isfinite(array)
        if not good.all():
            rule = "above zero" if positive else "finite"
            raise self._error(f"{name} = {array[~good][0]:g} must be {rule}.")
        return unwrapped(array)

    def _check_form(self, **parameters: ArrayLike | None) -> None:
        given = {name for name, value in parameters.items() if value is not None}
        if given not in map(set, self.forms):
            raise self._error(f"give {describe_forms(self.forms)}.")
        shapes = {name: np.shape(value) for name, value in parameters.items() if value is not None}
        try:
            np.broadcast_shapes(*shapes.values())
        except ValueError:
            raise self._error(f"the shapes of its arrays do not match: {shapes}.") from None

    def _set_moments(
        self, mean: ArrayLike | None, sd: ArrayLike | None, cov: ArrayLike | None, *, positive: bool
    ) -> None:
        self.mean = self._checked("mean", mean, positive=positive)
        if sd is None:
            if not self.mean.all():
                raise self._error("a mean of zero has no cov. Give sd.")
            sd = np.abs(self.mean) * self._checked("cov", cov, positive=True)
        self.sd = self._checked("sd", sd, positive=True)

    def _error(self, message: str) -> InputError:
        return InputError(f"{type(self).__name__}: {message}")


class Truncated(Distribution):
    """`parent`, given that it lies between `lower` and `upper`. Either may be left out.

    `mean` and `sd` are those after truncation.
    """

    def __init__(
        self, parent: Any, *, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
    ) -> None:
        self.parent = as_distribution(parent, "Truncated: the parent")
        self.lower, self.upper = floats(lower), floats(upper)
        if not (self.lower < self.upper).all():
            raise self._error(f"lower = {self.lower} must be below upper = {self.upper}.")
        self._from, self._to = self.parent.to_normal(self.lower), self.parent.to_normal(self.upper)
        self._kept = _between(self._from, self._to)
        if not (self._kept > 1e-200).all():
            raise self._error(
                f"{self.parent} has no values between {self.lower} and {self.upper}. Widen them."
            )
        u, weights = hermite_rule()
        x = self.from_normal(u.reshape(-1, *[1] * self._kept.ndim))
        self.mean = floats(np.tensordot(weights, x, 1))
        self.sd = floats(np.sqrt(np.tensordot(weights, (x - self.mean) ** 2, 1)))
        # Quadrature would give a finite moment where a heavy upper tail has none.
        unbounded = np.isinf(self.upper)
        self.mean = unwrapped(np.where(unbounded & np.isinf(self.parent.mean), np.inf, self.mean))
        self.sd = unwrapped(np.where(unbounded & np.isinf(self.parent.sd), np.inf, self.sd))

    def from_normal(self, u: ArrayLike) -> FloatArray:
        below = ndtr(self._from) + self._kept * ndtr(u)
        above = ndtr(-self._to) + self._kept * ndtr(-floats(u))
        x = self.parent.from_normal(normal_from_tails(below, above))
        return floats(np.clip(x, self.lower, self.upper))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        z = np.clip(self.parent.to_normal(x), self._from, self._to)
        below, above = _between(self._from, z), _between(z, self._to)
        return normal_from_tails(below / self._kept, above / self._kept)

    def __repr__(self) -> str:
        return f"Truncated({self.parent}, lower={self.lower}, upper={self.upper})"


def _between(lower: FloatArray, upper: FloatArray) -> FloatArray:
    """The standard normal probability of an interval, taken from the nearer tail."""
    inside = np.where(lower > 0, ndtr(-lower) - ndtr(-upper), ndtr(upper) - ndtr(lower))
    return floats(np.maximum(inside, 0))


class _FromScipy(Distribution):
    def __init__(self, frozen: Any) -> None:
        self._frozen = frozen
        newer = hasattr(frozen, "iccdf")  # scipy.stats.Normal and make_distribution
        self._names = ("icdf", "iccdf", "ccdf") if newer else ("ppf", "isf", "sf")
        self.mean = floats(frozen.mean())
        self.sd = floats(frozen.standard_deviation() if newer else frozen.std())

    def from_normal(self, u: ArrayLike) -> FloatArray:
        low, high = (getattr(self._frozen, name) for name in self._names[:2])
        tail = ndtr(-np.abs(u))
        return floats(np.where(floats(u) < 0, low(tail), high(tail)))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return normal_from_tails(self._frozen.cdf(x), getattr(self._frozen, self._names[2])(x))


def as_distribution(variable: Any, place: str) -> Distribution:
    """One of ours as it is, or a frozen continuous scipy.stats distribution dressed as one."""
    if isinstance(variable, Distribution):
        return variable
    frozen = hasattr(variable, "dist") or hasattr(variable, "iccdf")
    if not (frozen and hasattr(variable, "pdf")):
        raise InputError(
            f"{place} = {variable!r} is not a continuous distribution. "
            "Give one such as Normal(mean=0, sd=1) or scipy.stats.norm(0, 1)."
        )
    if np.isnan(variable.median()).any():
        raise InputError(f"{place} has impossible parameters, such as a negative scale.")
    return _FromScipy(variable)


def unwrapped(value: ArrayLike) -> FloatArray:
    """An array of doubles; but one number as a NumPy float, which prints and compares as such."""
    return floats(value)[()]


def describe_forms(forms: Iterable[tuple[str, ...]]) -> str:
    """The ways to define a distribution, in words."""
    ways = ", or ".join(" and ".join(form) for form in forms)
    return ways.replace("mean and sd, or mean and cov", "mean with sd or cov")


def normal_from_tails(below: ArrayLike, above: ArrayLike) -> FloatArray:
    """The standard normal value with these probabilities on its two sides, from the smaller."""
    depth = ndtri(np.minimum(below, above))
    return floats(np.where(np.less(below, above), depth, -depth))


def probabilities(name: str, value: ArrayLike) -> FloatArray:
    """`value`, checked to lie from 0 to 1."""
    array = floats(value)
    if not (good := (array >= 0) & (array <= 1)).all():
        raise InputError(f"{name} = {array[~good][0]:g} must be from 0 to 1.")
    return array


@cache
def hermite_rule() -> tuple[FloatArray, FloatArray]:
    """Points and weights for the mean of a smooth function of a standard normal variable."""
    points, weights = np.polynomial.hermite_e.hermegauss(96)
    return floats(points), floats(weights / weights.sum())
