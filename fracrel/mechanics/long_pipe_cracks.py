"""Surface cracks of one depth that run far along a pipe, or all round it."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.geometry import NEARLY_ONE, NO_FACTOR, Factors, Limit
from fracrel.mechanics.pipes import Pipe, Side, wall_bending_stress
from fracrel.mechanics.shortfall import lifted, ring_by_elements
from fracrel.mechanics.straight_cracks import LongSurfaceCrack, edge_crack_y

# Y of an edge crack in a half plane: for a uniform stress, and one that rises from 0 to 1 at a.
_HALF_PLANE, _HALF_PLANE_RISING = 1.12, 0.683
_SLENDERNESS = (5.0, 20.0)
_STRIP_RULE = "Y is that of a flat strip, which is higher than any pipe's"


@dataclass(frozen=True, kw_only=True)
class LongPipeCrack(Pipe, LongSurfaceCrack):
    """Zahoor's (1985) Y where it holds, and that of a strip that is free to bend elsewhere."""

    side: Side

    deepest_fitted: ClassVar[float]
    """The greatest a/B of the fit."""

    @property
    def wetted(self) -> bool:
        return self.side == "inside"

    @property
    def depth_ratio(self) -> FloatArray:
        """a/B, held below 1."""
        return floats(np.minimum(self.depth / self.thickness, NEARLY_ONE))

    @property
    def slenderness(self) -> FloatArray:
        """ri/B, held within the range of the fit."""
        return floats(np.clip(self.inner_radius / self.thickness, *_SLENDERNESS))

    @property
    def wall_term(self) -> FloatArray:
        """Zahoor's A."""
        e = self.slenderness
        thin = 0.2 * e - 1 if self.axial else 0.4 * e - 3
        return floats(np.where(e <= 10, 0.125 * e - 0.25, thin) ** 0.25)

    @property
    def has_fit(self) -> bool:
        """False for an axial crack on the outside, which has no fit of its own."""
        return self.wetted or not self.axial

    @abstractmethod
    def fitted_y(self) -> FloatArray:
        """The bare fit, for a uniform stress."""

    def takes_strip(self) -> FloatArray:
        """1 where an edge crack in a free strip stands in for the pipe's fit, and else 0."""
        beyond = [limit.above for limit in self._fit_limits()]
        return floats(beyond[0] | beyond[1] | (not self.has_fit))

    def membrane_y(self) -> FloatArray:
        """Y for membrane stress."""
        return np.where(self.takes_strip(), edge_crack_y(self.depth_ratio), self.fitted_y())

    def freedom(self) -> FloatArray:
        """Where the pipe's Y lies between that of a half plane, 0, and that of a free strip, 1."""
        gained = np.maximum(edge_crack_y(self.depth_ratio) - _HALF_PLANE, 1e-9)
        share = np.clip((self.membrane_y() - _HALF_PLANE) / gained, 0, 1)
        return floats(np.maximum(share, self.takes_strip()))

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        if not bending:
            return Factors(self.membrane_y(), NO_FACTOR)
        # The strip's own factor would give too much relief where bending closes the crack.
        x, free = self.depth_ratio, self.freedom()
        held = _HALF_PLANE - 2 * x * _HALF_PLANE_RISING
        y, between = self.membrane_y(), held + free * (edge_crack_y(x, bending=True) - held)
        return Factors(y, y * between / (_HALF_PLANE + free * (edge_crack_y(x) - _HALF_PLANE)))

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        left = 1 - self.depth_ratio
        tension = (1.2 if self.axial else 1.0) * np.abs(membrane) / left
        return floats(tension + wall_bending_stress(bending, left**2))

    def _fit_limits(self) -> list[Limit]:
        ratios = (self.depth / self.thickness, self.inner_radius / self.thickness)
        return [
            Limit("a/B", ratios[0], 0.0, self.deepest_fitted, safe_above=_STRIP_RULE),
            Limit("ri/B", ratios[1], *_SLENDERNESS, safe_above=_STRIP_RULE),
        ]

    def limits(self) -> list[Limit]:
        return self._fit_limits() if self.has_fit else [*super().limits(), self.wall_limit()]


@dataclass(frozen=True, kw_only=True)
class PipeLongAxialCrack(LongPipeCrack):
    """A crack of `depth` a along the whole of a pipe, on its inside or outside."""

    axial = True
    deepest_fitted = 0.6
    may_be_low = True

    def fitted_y(self) -> FloatArray:
        x = self.depth_ratio
        return floats(1.1 + self.wall_term * (4.951 * x**2 + 1.092 * x**4))

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        fit = super().factors_at(point, bending=bending)
        if not self.is_raised:
            return fit
        found, strip = ring_by_elements(fit, self.slenderness, self.depth_ratio), self.takes_strip()
        return Factors(*(np.where(strip, y, lifted(y, z)) for y, z in zip(fit, found, strict=True)))


@dataclass(frozen=True, kw_only=True)
class PipeAllRoundCrack(LongPipeCrack):
    """A crack of `depth` a all round a pipe, on its inside or outside."""

    axial = False
    deepest_fitted = 0.8

    def fitted_y(self) -> FloatArray:
        x = self.depth_ratio
        inside = 1.1 + self.wall_term * (1.948 * x**1.5 + 0.3342 * x**4.2)
        return floats(inside if self.wetted else inside * (1 + 1 / self.slenderness))
