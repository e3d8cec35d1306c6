"""Crack growth laws: mm per cycle from stress intensities in N/mm^1.5."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats


class Stage(NamedTuple):
    """da/dN = c dK^m, for ranges above `start` and up to the start of the next stage."""

    c: FloatArray | float
    m: FloatArray | float
    start: FloatArray | float


def _power(base: FloatArray, m: FloatArray | float) -> FloatArray:
    # The usual exponent is several times quicker as a product.
    return base * base * base if np.ndim(m) == 0 and m == 3 else base**m


@dataclass(frozen=True, kw_only=True)
class GrowthLaw(ABC):
    """A growth rate in mm per cycle. Constants are for K in N/mm^1.5, and may be arrays.

    Attributes
    ----------
    threshold : The range of K at and below which nothing grows.
    """

    threshold: FloatArray | float = 0.0

    uses_mean_stress: ClassVar[bool] = False

    def rate(self, delta_k: ArrayLike, k_max: ArrayLike = np.nan) -> FloatArray:
        """da/dN for a cycle of range `delta_k` and peak `k_max`, which includes residual stress."""
        delta_k = floats(delta_k)
        rate = self._rate(delta_k, floats(k_max))
        return np.where(delta_k <= self.threshold, 0.0, rate) if np.any(self.threshold) else rate

    def stages(self) -> list[Stage]:
        """The law as powers of the range, which a spectrum can sum exactly; none if it is not."""
        return []

    @abstractmethod
    def _rate(self, delta_k: FloatArray, k_max: FloatArray) -> FloatArray: ...


@dataclass(frozen=True, kw_only=True)
class Paris(GrowthLaw):
    """da/dN = C dK^m, on the whole range, compressive or not (Paris and Erdogan, 1963)."""

    c: FloatArray | float
    m: FloatArray | float

    def _rate(self, delta_k: FloatArray, k_max: FloatArray) -> FloatArray:
        return floats(self.c * _power(delta_k, self.m))

    def stages(self) -> list[Stage]:
        return [Stage(self.c, self.m, self.threshold)] if np.ndim(self.m) == 0 else []


@dataclass(frozen=True, kw_only=True)
class TwoStage(GrowthLaw):
    """The lower of two Paris laws: stage A near the threshold, and stage B beyond the knee."""

    c_a: FloatArray | float
    m_a: FloatArray | float
    c_b: FloatArray | float
    m_b: FloatArray | float

    def _rate(self, delta_k: FloatArray, k_max: FloatArray) -> FloatArray:
        return floats(np.minimum(self.c_a * delta_k**self.m_a, self.c_b * delta_k**self.m_b))

    def stages(self) -> list[Stage]:
        if np.ndim(self.m_a) or np.ndim(self.m_b) or self.m_a < self.m_b + 0.1:
            return []
        ratio = np.minimum(self.c_b / np.maximum(self.c_a, 1e-100), 1e30)
        knee = np.maximum(ratio ** (1 / (self.m_a - self.m_b)), self.threshold)
        return [Stage(self.c_a, self.m_a, self.threshold), Stage(self.c_b, self.m_b, knee)]


@dataclass(frozen=True, kw_only=True)
class Forman(GrowthLaw):
    """da/dN = C dK^m / ((1 - R) Kc - dK): infinite once the peak reaches `toughness` Kc.

    References
    ----------
    Forman, Kearney and Engle (1967).
    """

    c: FloatArray | float
    m: FloatArray | float
    toughness: FloatArray | float

    uses_mean_stress = True

    def _rate(self, delta_k: FloatArray, k_max: FloatArray) -> FloatArray:
        peak = np.maximum(k_max, 0)
        with np.errstate(divide="ignore", invalid="ignore"):
            rate = self.c * delta_k ** (self.m - 1) * peak / (self.toughness - peak)
        return np.where(delta_k == 0, 0.0, np.where(peak >= self.toughness, np.inf, rate))


@dataclass(frozen=True, kw_only=True)
class Walker(GrowthLaw):
    """da/dN = C (dK / (1 - R)^(1 - gamma))^m, with C for R = 0 and `gamma` from 0 to 1.

    The formula is kept for R below 0, where it is safer than counting the tensile part alone.

    References
    ----------
    Walker (1970).
    """

    c: FloatArray | float
    m: FloatArray | float
    gamma: FloatArray | float

    uses_mean_stress = True

    def _rate(self, delta_k: FloatArray, k_max: FloatArray) -> FloatArray:
        equivalent = delta_k**self.gamma * np.maximum(k_max, 0) ** (1 - self.gamma)
        return floats(self.c * equivalent**self.m)


@dataclass(frozen=True, kw_only=True)
class TabulatedLaw(GrowthLaw):
    """Measured `rates` at rising `ranges` of K, times `factor`: straight between them on
    logarithmic axes, and along the first and the last segment beyond them."""

    ranges: tuple[float, ...]
    rates: tuple[float, ...]
    factor: FloatArray | float = 1.0

    def _rate(self, delta_k: FloatArray, k_max: FloatArray) -> FloatArray:
        ranges, rates = floats(self.ranges), floats(self.rates)
        slopes = np.diff(np.log(rates)) / np.diff(np.log(ranges))
        segment = np.searchsorted(ranges[1:-1], delta_k)
        return floats(self.factor * rates[segment] * (delta_k / ranges[segment]) ** slopes[segment])


@dataclass(frozen=True, kw_only=True)
class ClosureLaw(GrowthLaw):
    """da/dN = C (dK_eff^m - threshold^m), on the part of the cycle in which the crack is open.

    References
    ----------
    Walbridge and Nussbaumer (2007), eq. 1.
    """

    c: FloatArray | float
    m: FloatArray | float

    uses_mean_stress = True

    def rate(self, delta_k: ArrayLike, k_max: ArrayLike = np.nan) -> FloatArray:
        return self._rate(floats(delta_k), floats(k_max))

    def _rate(self, delta_k: FloatArray, k_max: FloatArray) -> FloatArray:
        excess = _power(effective_range(delta_k, k_max), self.m) - self.threshold**self.m
        return floats(self.c * np.maximum(excess, 0))


def effective_range(delta_k: ArrayLike, k_max: ArrayLike) -> FloatArray:
    """The part of a range of K over which the crack is open: all of it from R = 0.2764 on.

    Parameters
    ----------
    delta_k : The applied range.
    k_max : The peak, applied and residual together, in the same unit.

    References
    ----------
    Walbridge and Nussbaumer (2007), eqs 2 to 5, after Bremen (1989).
    """
    delta_k, peak = floats(delta_k), np.maximum(floats(k_max), 0)
    opening = np.minimum(0.2 * peak / np.maximum(delta_k, 1e-100), 0.28)
    return floats(np.minimum(delta_k, peak * (1 - opening)))
