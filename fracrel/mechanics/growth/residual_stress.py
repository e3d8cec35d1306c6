"""Residual stress through the wall, and its K by the weight function of Albrecht and Yamada."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike
from scipy.special import ellipe

from fracrel._base.arrays import FloatArray, floats

_WELDING = (0.62, 2.327, -24.125, 42.485, -21.087)
_PLATEAU = 0.1
_PEENING_SLOPE = 5 / 6


@dataclass(frozen=True, kw_only=True)
class StressProfile(ABC):
    """A stress in MPa against the depth in mm below the cracked surface."""

    @abstractmethod
    def stress(self, depth: ArrayLike) -> FloatArray:
        """The stress at `depth` in the uncracked wall."""

    @abstractmethod
    def weighted(self, a: FloatArray, start: FloatArray | None = None) -> FloatArray:
        """The uniform stress with the same K on a crack of depth `a`, leaving out the stress at
        depths less than `start` (Walbridge and Nussbaumer, 2007, eq. 10, in closed form)."""


def _tail_moments(start: FloatArray | None, a: FloatArray, count: int) -> Sequence[FloatArray]:
    """(2/pi) times the integral of x^k / sqrt(1 - x^2) from start/a to 1, for k below `count`."""
    x = floats(0.0) if start is None else np.minimum(start / a, 1)
    edge = 2 / np.pi * np.sqrt(1 - x * x)
    moments = [2 / np.pi * np.arccos(x), edge]
    for k in range(2, count):
        edge = edge * x
        moments.append(((k - 1) * moments[k - 2] + edge) / k)
    return moments


def _ramp(corner: FloatArray, a: FloatArray, start: FloatArray | None) -> FloatArray:
    """The weighted value of max(depth - corner, 0)."""
    j0, j1 = _tail_moments(corner if start is None else np.maximum(corner, start), a, 2)
    return a * j1 - corner * j0


@dataclass(frozen=True, kw_only=True)
class WeldingProfile(StressProfile):
    """The mean residual stress at the weld toe of a tubular joint: 0.62 of yield at the surface.

    References
    ----------
    Walbridge and Nussbaumer (2007), eqs 11 and 17, after Stacey et al. (2000).
    """

    yield_strength: FloatArray | float
    thickness: FloatArray | float

    def stress(self, depth: ArrayLike) -> FloatArray:
        return floats(self.yield_strength * polyval(floats(depth) / self.thickness, _WELDING))

    def weighted(self, a: FloatArray, start: FloatArray | None = None) -> FloatArray:
        x, moments = a / self.thickness, _tail_moments(start, a, len(_WELDING))
        total = floats(0.0)
        for coefficient, moment in zip(_WELDING[::-1], moments[::-1], strict=True):
            total = total * x + coefficient * moment
        return self.yield_strength * total


@dataclass(frozen=True, kw_only=True)
class TabulatedProfile(StressProfile):
    """`stresses` at `depths` that rise from 0, times `factor`: straight between, level beyond."""

    depths: tuple[float, ...]
    stresses: tuple[float, ...]
    factor: FloatArray | float = 1.0

    def stress(self, depth: ArrayLike) -> FloatArray:
        return floats(self.factor * np.interp(floats(depth), self.depths, self.stresses))

    def weighted(self, a: FloatArray, start: FloatArray | None = None) -> FloatArray:
        bends = np.diff(np.diff(self.stresses) / np.diff(self.depths), prepend=0, append=0)
        total = self.stresses[0] * _tail_moments(start, a, 2)[0]
        for corner, bend in zip(floats(self.depths), bends, strict=True):
            if bend:
                total = total + bend * _ramp(corner, a, start)
        return self.factor * total


@dataclass(frozen=True, kw_only=True)
class PeenedProfile(StressProfile):
    """A compressive layer laid over the profile `before` peening, down to where the two meet.

    Attributes
    ----------
    intensity : The compression at the surface, as a share of `yield_strength`.
    imprint : The diameter of the tool's imprint, in mm.

    References
    ----------
    Walbridge and Nussbaumer (2007), eqs 12, 13 and 18, after Bremen (1989).
    """

    before: StressProfile
    yield_strength: FloatArray | float
    intensity: FloatArray | float
    imprint: FloatArray | float

    def layer(self, depth: ArrayLike) -> FloatArray:
        """The stress from peening alone."""
        rise = _PEENING_SLOPE * np.maximum(floats(depth) / self.imprint - _PLATEAU, 0)
        return floats(self.yield_strength * (rise - self.intensity))

    @cached_property
    def reach(self) -> FloatArray:
        """The depth at which the layer first meets the earlier profile."""

        def gap(depth: FloatArray) -> FloatArray:
            return self.layer(depth) - self.before.stress(depth)

        # At this depth the layer has risen to twice yield, beyond any earlier stress.
        step = self.imprint * (_PLATEAU + (2 + np.abs(self.intensity)) / _PEENING_SLOPE) / 12
        low = np.zeros_like(gap(floats(step)))
        searching = gap(low) < 0
        for _ in range(12):
            searching = searching & (gap(low + step) < 0)
            low = low + step * searching
            if not searching.any():
                break
        high = low + step
        below, above = np.minimum(gap(low), 0), np.maximum(gap(high), 1e-100)
        for _ in range(5):
            middle = low + (high - low) * below / (below - above)
            here = gap(middle)
            under = here < 0
            low, below = np.where(under, middle, low), np.where(under, here, below)
            high, above = np.where(under, high, middle), np.where(under, above, here + 1e-100)
        return floats(middle)

    def stress(self, depth: ArrayLike) -> FloatArray:
        return np.where(floats(depth) < self.reach, self.layer(depth), self.before.stress(depth))

    def weighted(self, a: FloatArray, start: FloatArray | None = None) -> FloatArray:
        reach = self.reach if start is None else np.maximum(self.reach, start)
        corner = floats(_PLATEAU * self.imprint)
        level = _tail_moments(start, a, 2)[0] - _tail_moments(reach, a, 2)[0]
        rise = (_ramp(corner, a, start) - _ramp(corner, a, reach)) * _PEENING_SLOPE / self.imprint
        layer = self.yield_strength * (rise - self.intensity * level)
        return floats(layer + self.before.weighted(a, reach))


def residual_intensity(
    profile: StressProfile, depth: ArrayLike, aspect_ratio: ArrayLike, thickness: ArrayLike
) -> FloatArray:
    """K in N/mm^1.5 from a stress `profile`, at the deepest point of a surface crack.

    Parameters
    ----------
    depth, thickness : a and T, in mm. Valid up to a/T = 0.5.
    aspect_ratio : a/c, which is 0 for a long crack.

    References
    ----------
    Albrecht and Yamada (1977), as given by Walbridge and Nussbaumer (2007), eqs 6 to 10.
    """
    a, ratio = floats(depth), floats(aspect_ratio)
    angle = np.pi / 2 * np.minimum(a / floats(thickness), 1 - 1e-9)
    shape = (1 + 0.12 * (1 - 0.75 * np.minimum(ratio, 1))) / ellipe(1 - ratio * ratio)
    return floats(shape * np.sqrt(np.pi * a * np.tan(angle) / angle) * profile.weighted(a))
