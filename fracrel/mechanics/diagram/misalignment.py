"""The bending that a membrane stress causes at a joint whose sides are out of line."""

from dataclasses import dataclass
from typing import Literal, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.assessment_curves import STEEL_MODULUS
from fracrel.mechanics.cruciform import CruciformRoot
from fracrel.mechanics.diagram.through_wall import thickness_of
from fracrel.mechanics.geometry import NEARLY_ONE, Geometry
from fracrel.mechanics.pipes import Pipe

_PLANE_STRAIN = 1 - 0.3**2


def is_girth(flaw: Geometry) -> bool:
    return isinstance(flaw, Pipe) and not flaw.axial


def is_root(flaw: Geometry) -> TypeGuard[CruciformRoot]:
    """The root of a cruciform joint has no solution for bending, so km multiplies its membrane."""
    return isinstance(flaw, CruciformRoot)


@dataclass(frozen=True, kw_only=True)
class Misalignment:
    """Dimensions in mm. The signs are ignored, so that every term opens the flaw.

    Attributes
    ----------
    hi_lo : The step in the face that should be flush. Half of any change of thickness adds to it.
    offset : Of the mid-planes, in place of `hi_lo`.
    other_thickness : Of the thicker side. The flaw lies in the thinner.
    weld_width : Of a girth weld between unequal walls.
    longer_share : Of the span between two supports, on one side of an offset in equal plates.
    kink, span : The height of a peak at the weld, and the distance between its two supports.
    """

    hi_lo: FloatArray | float | None = None
    offset: FloatArray | float | None = None
    other_thickness: FloatArray | float | None = None
    weld_width: FloatArray | float = 0.0
    longer_share: FloatArray | float = 0.5
    kink: FloatArray | float | None = None
    span: FloatArray | float = 0.0
    ends: Literal["pinned", "fixed"] = "pinned"

    def factor(self, flaw: Geometry, membrane: ArrayLike = 0.0) -> FloatArray:
        """km under this membrane stress in MPa."""
        return 1 + self.from_offset(flaw) + self.from_kink(flaw, membrane)

    def thickness_ratio(self, flaw: Geometry) -> FloatArray:
        if self.other_thickness is None:
            return floats(1.0)
        return floats(np.maximum(self.other_thickness / thickness_of(flaw), 1))

    def mid_plane_offset(self, flaw: Geometry) -> FloatArray:
        if self.offset is not None:
            return floats(np.abs(self.offset))
        step = 0.0 if self.hi_lo is None else np.abs(self.hi_lo)
        return floats(step + thickness_of(flaw) * (self.thickness_ratio(flaw) - 1) / 2)

    def from_offset(self, flaw: Geometry) -> FloatArray:
        """Bending over membrane stress.

        References
        ----------
        DNV-RP-C203, through secondary sources. The share for unequal plates, and the factor at a
        cruciform root, are unconfirmed.
        """
        wall, ratio = thickness_of(flaw), self.thickness_ratio(flaw)
        if is_root(flaw):
            return floats(self.mid_plane_offset(flaw) / (wall + flaw.leg))
        whole = 6 * self.mid_plane_offset(flaw) / wall
        if not (isinstance(flaw, Pipe) and is_girth(flaw)):
            return floats(2 * self.longer_share * whole / (1 + ratio**1.5))
        diameter = np.maximum(flaw.outer_diameter, 2 * wall)
        if self.other_thickness is None:
            return floats(whole / 2 * np.exp(-np.sqrt(wall / diameter)))
        slender = np.log10(diameter / wall)
        share = 1 / (1 + ratio ** (1.5 - 1 / slender + 3 / slender**2))
        decay = 1.82 * np.maximum(self.weld_width, 0) * share / np.sqrt(diameter * wall)
        return floats(whole * share * np.exp(-decay))

    def straightening(self, flaw: Geometry, membrane: ArrayLike) -> FloatArray:
        """The b of tanh(b)/b, halved for fixed ends. The wall of a pipe cannot contract."""
        strain = np.abs(membrane) / STEEL_MODULUS * (_PLANE_STRAIN if isinstance(flaw, Pipe) else 1)
        b = np.abs(self.span) / thickness_of(flaw) * np.sqrt(3 * strain)
        return floats(b if self.ends == "pinned" else b / 2)

    def from_kink(self, flaw: Geometry, membrane: ArrayLike = 0.0) -> FloatArray:
        """Bending over membrane stress, for a strip that tension straightens and compression bows.

        It has no practical bound once the strip buckles.
        """
        if self.kink is None:
            return floats(0.0)
        b = np.maximum(self.straightening(flaw, membrane), 1e-9)
        bowed = np.tan(np.minimum(b, NEARLY_ONE * np.pi / 2))
        rigid = (6 if self.ends == "pinned" else 3) * np.abs(self.kink) / thickness_of(flaw)
        return floats(rigid * np.where(floats(membrane) < 0, bowed, np.tanh(b)) / b)
