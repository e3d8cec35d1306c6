"""Residual stress from welding and peening, and its K."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError, suggest
from fracrel._base.special import ellipe
from fracrel.mechanics.elliptical_cracks import SurfaceCrack
from fracrel.mechanics.straight_cracks import LongSurfaceCrack
from fracrel.mechanics.stress_profiles import Piece, StressProfile
from fracrel.mechanics.weight_functions import profile_intensity

WeightFunction: TypeAlias = Literal["shen_glinka", "albrecht_yamada"]

_WELDING = (0.62, 2.327, -24.125, 42.485, -21.087)
_PLATEAU = 0.1
_PEENING_SLOPE = 5 / 6


@dataclass(frozen=True, kw_only=True)
class WeldingProfile(StressProfile):
    """The mean residual stress at the weld toe of a tubular joint: 0.62 of yield at the surface.

    References
    ----------
    Walbridge and Nussbaumer (2007), eqs 11 and 17, after Stacey et al. (2000).
    """

    yield_strength: FloatArray | float
    thickness: FloatArray | float

    def pieces(self) -> list[Piece]:
        terms = (self.yield_strength * c / self.thickness**k for k, c in enumerate(_WELDING))
        return [Piece(0.0, np.inf, tuple(terms))]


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

    def pieces(self) -> list[Piece]:
        corner = np.minimum(_PLATEAU * self.imprint, self.reach)
        level = -self.yield_strength * self.intensity
        slope = self.yield_strength * _PEENING_SLOPE / self.imprint
        below = [
            Piece(np.maximum(start, self.reach), np.maximum(end, self.reach), coefficients)
            for start, end, coefficients in self.before.pieces()
        ]
        rising = Piece(corner, self.reach, (level - slope * _PLATEAU * self.imprint, slope))
        return [Piece(0.0, corner, (level,)), rising, *below]


def residual_intensity(
    profile: StressProfile,
    depth: ArrayLike,
    aspect_ratio: ArrayLike,
    thickness: ArrayLike,
    *,
    weight_function: WeightFunction = "shen_glinka",
) -> FloatArray:
    """K in N/mm^1.5 from a stress `profile`, at the deepest point of a surface crack.

    Parameters
    ----------
    depth, thickness : a and T, in mm.
    aspect_ratio : a/c, which is 0 for a long crack.
    weight_function : "shen_glinka" is that of `profile_intensity`. "albrecht_yamada" is valid up
        to a/T = 0.5. It leaves out the bending of the ligament, and is low beyond a/T = 0.1.

    References
    ----------
    Albrecht and Yamada (1977), as given by Walbridge and Nussbaumer (2007), eqs 6 to 10.
    """
    if weight_function not in (names := get_args(WeightFunction)):
        fix = suggest(weight_function, names)
        raise InputError(f'weight_function = "{weight_function}" is not known. {fix}')
    a, ratio, wall = floats(depth), floats(aspect_ratio), floats(thickness)
    if weight_function == "shen_glinka":
        ellipse = SurfaceCrack(depth=a, length=2 * a / np.maximum(ratio, 1e-9), thickness=wall)
        long = LongSurfaceCrack(depth=a, thickness=wall)
        return np.where(ratio > 0, *(profile_intensity(flaw, profile) for flaw in (ellipse, long)))
    angle = np.pi / 2 * np.minimum(a / wall, 1 - 1e-9)
    shape = (1 + 0.12 * (1 - 0.75 * np.minimum(ratio, 1))) / ellipe(1 - ratio * ratio)
    return floats(shape * np.sqrt(np.pi * a * np.tan(angle) / angle) * weighted_stress(profile, a))


def weighted_stress(profile: StressProfile, a: FloatArray) -> FloatArray:
    """The uniform stress with the same K by Albrecht and Yamada, in closed form (eq. 10)."""
    total, pieces = floats(0.0), profile.pieces()
    count = max(len(piece.coefficients) for piece in pieces)
    moments = _tail_moments(floats(0.0), count)
    for piece in pieces:
        end = floats(1.0) if piece is pieces[-1] else np.minimum(piece.end / a, 1)
        beyond = _tail_moments(end, count)
        terms = (c * (m - n) for c, m, n in zip(piece.coefficients, moments, beyond, strict=False))
        total, moments = total + piece._replace(coefficients=tuple(terms)).stress(a), beyond
    return total


def _tail_moments(x: FloatArray, count: int) -> Sequence[FloatArray]:
    """(2/pi) times the integral of u^k / sqrt(1 - u^2) from x to 1, for k below `count`."""
    edge = 2 / np.pi * np.sqrt(1 - x * x)
    moments = [2 / np.pi * np.arccos(x), edge]
    for k in range(2, count):
        edge = edge * x
        moments.append(((k - 1) * moments[k - 2] + edge) / k)
    return moments
