"""Published upper bounds on the residual stress across a weld, through the wall."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel.mechanics.diagram.through_wall import (
    PiecewiseProfile,
    reversed_profile,
    thickness_of,
)
from fracrel.mechanics.geometry import Geometry
from fracrel.mechanics.stress_profiles import Piece, StressProfile

WeldType: TypeAlias = Literal["butt", "girth", "tubular", "t_butt"]
Face: TypeAlias = Literal["cap", "root"]

POLYNOMIALS = {
    "butt": (0.9415, -0.0319, -8.3394, 8.660),
    "tubular": (0.97, 2.327, -24.125, 42.485, -21.087),
    "low heat": (1, -6.80, 24.30, -28.68, 11.18),
    "medium heat": (1, -4.33, 13.53, -16.93, 7.03),
    "high heat": (1, -0.22, -3.06, 1.88, 0),
}
"""Stress over yield, in rising powers of depth over thickness. The last three are girth welds."""
_HEATS = ("low heat", "medium heat", "high heat")
# Heat input over thickness in J/mm^2, at which one band of girth welds gives way to the next.
_BANDS = (50.0, 120.0)
_KNEE = 0.275


@dataclass(frozen=True, kw_only=True)
class WeldResidual:
    """The weld that a flaw runs along. None of the profiles covers a repair.

    Attributes
    ----------
    face : That from which the flaw's depth or ligament is measured, if known. The cap is the side
        of the last pass or of the toe. A flaw in a pipe's girth weld knows its own.
    heat_input : Of a girth weld in J/mm, if known.
    yield_strength : In MPa, in place of the steel's.

    References
    ----------
    API 579 Annex 9D, as implemented in Sandia's HELPR.
    """

    weld: WeldType
    face: Face | None = None
    heat_input: FloatArray | float | None = None
    yield_strength: FloatArray | float | None = None

    def profiles(
        self, flaw: Geometry, strength: FloatArray, far_face: BoolArray | bool = False
    ) -> dict[tuple[str, Face], StressProfile]:
        """Each that the flaw may lie in, by its shape and face. The worst of them is to be used."""
        wall, face = thickness_of(flaw), self.face
        if self.weld == "girth" and hasattr(flaw, "side"):
            face = "root" if flaw.side == "inside" else "cap"
            far_face = getattr(flaw, "on_other_side", False)
        origin = "root" if self.weld == "girth" else "cap"
        faces: tuple[Face, ...] = (face,) if face else ("cap", "root")
        shapes = self._shapes(
            wall, strength if self.yield_strength is None else self.yield_strength
        )
        return {
            (name, own): reversed_profile(shape, wall, np.not_equal(own != origin, far_face))
            for name, shape in shapes.items()
            for own in faces
        }

    def heat_band(self, wall: FloatArray) -> FloatArray:
        """0, 1 or 2 for a girth weld of low, medium or high heat input."""
        assert self.heat_input is not None
        return np.searchsorted(_BANDS, self.heat_input / wall)  # type: ignore[return-value]

    def _shapes(self, wall: FloatArray, strength: FloatArray | float) -> dict[str, StressProfile]:
        def polynomial(terms: FloatArray | tuple[float, ...]) -> StressProfile:
            scaled = tuple(strength * term / wall**k for k, term in enumerate(terms))
            return PiecewiseProfile(parts=(Piece(0.0, np.inf, scaled),))

        if self.weld == "t_butt":
            return {"t_butt": _t_butt(wall, strength)}
        if self.weld != "girth":
            return {self.weld: polynomial(POLYNOMIALS[self.weld])}
        if self.heat_input is None:
            return {name: polynomial(POLYNOMIALS[name]) for name in _HEATS}
        band = self.heat_band(wall)
        terms = np.transpose([POLYNOMIALS[name] for name in _HEATS])[:, band]
        return {_HEATS[int(band.max())]: polynomial(terms)}


def t_butt_points(wall: FloatArray) -> list[tuple[float, FloatArray | float]]:
    """The corners of a T-butt's profile: depth over thickness, and stress over yield."""
    held = np.clip(wall, 6.35, 25)
    return [(0.0, 1.0), (_KNEE, 1.340 - 0.0536 * held), (1.0, 1.170 - 0.0268 * held)]


def _t_butt(wall: FloatArray, strength: FloatArray | float) -> StressProfile:
    top, knee, back = (strength * share for _, share in t_butt_points(wall))
    corner = _KNEE * wall
    slope = (back - knee) / (wall - corner)
    falling = Piece(0.0, corner, (top, (knee - top) / corner))
    return PiecewiseProfile(parts=(falling, Piece(corner, np.inf, (knee - slope * corner, slope))))
