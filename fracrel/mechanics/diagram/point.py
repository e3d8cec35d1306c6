"""Where a flaw lies on the failure assessment diagram, over means or samples alike."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.mechanics.diagram.stresses import Primary
from fracrel.mechanics.geometry import Geometry, Limit
from fracrel.mechanics.secondary_stress import CHI_LIMIT, NO_INTERACTION

_WIDEST_RATIO = 1e12


@dataclass(frozen=True)
class FrontPoint:
    """One point of the crack front. K is in N/mm^1.5, and is zero where the crack is shut."""

    primary_k: FloatArray
    secondary_k: FloatArray
    chi: FloatArray
    rho: FloatArray
    kr: FloatArray

    @property
    def k(self) -> FloatArray:
        return self.primary_k + self.secondary_k


@dataclass(frozen=True)
class Recharacterised:
    """An embedded flaw as the surface flaw that it would be if its ligament broke.

    Attributes
    ----------
    nearness : Infinite where the flaw must pass as this one. Elsewhere it is below 1, and rises
        towards the face, so that a search for failure can find its way there.
    """

    flaw: Geometry
    point: "AssessmentPoint"
    nearness: FloatArray

    @property
    def applies(self) -> BoolArray:
        return np.asarray(self.nearness > 1)


@dataclass(frozen=True)
class Torn:
    """A flaw after some `tearing`, in mm."""

    tearing: FloatArray
    flaw: Geometry


@dataclass(frozen=True)
class AssessmentPoint:
    """A flaw's Lr and Kr, with the working that led to them.

    Attributes
    ----------
    lr : Zero for lefm, which has no such axis.
    collapse_ratio : Lr over its limit, or the unflawed section's ratio if that is greater.
        Infinite with no section or strength left.
    allowed_kr : The curve at this Lr, or at its cut-off if Lr is beyond that.
    recharacterised : For an embedded flaw, unless it is too far from a face for that to matter.
    torn : With a J-R curve, the flaw that this point is for.
    ranges : Those of any weight function that K rests on.
    """

    stresses: Primary
    residual: FloatArray
    toughness: FloatArray
    front: Mapping[str, FrontPoint]
    lr: FloatArray
    collapse_ratio: FloatArray
    allowed_kr: FloatArray
    recharacterised: Recharacterised | None = None
    torn: Torn | None = None
    ranges: Sequence[Limit] = ()

    @property
    def kr(self) -> FloatArray:
        """At the governing point of the front; infinite with no toughness left."""
        return floats(reduce(np.maximum, (point.kr for point in self.front.values())))

    @property
    def own_ratio(self) -> FloatArray:
        """The share of its limit that the flaw as it is has used, in fracture or collapse."""
        return floats(np.maximum(self.kr / self.allowed_kr, self.collapse_ratio))

    @property
    def fracture_margin(self) -> FloatArray:
        """Negative above the curve, or where the flaw fails as a surface flaw."""
        return self._margin(self.kr / self.allowed_kr)

    @property
    def collapse_margin(self) -> FloatArray:
        """Negative beyond the cut-off."""
        return ratio_margin(self.collapse_ratio)

    @property
    def margin(self) -> FloatArray:
        """Negative for a failure of either sort, and graded so that a search can find one."""
        return self._margin(self.own_ratio)

    def _margin(self, ratio: FloatArray) -> FloatArray:
        if (other := self.recharacterised) is not None:
            ratio = np.maximum(ratio, np.minimum(other.point.own_ratio, other.nearness))
        return ratio_margin(ratio)

    def limits(self) -> list[Limit]:
        """The ranges of the plasticity correction, of a weight function and of a surface flaw."""
        chi = reduce(np.maximum, (point.chi for point in self.front.values()))
        acting = np.where(self.lr < NO_INTERACTION, chi, 0.0)
        limits = [
            Limit("For the plasticity correction, Ks Lr/Kp", acting, 0.0, CHI_LIMIT),
            *self.ranges,
        ]
        if (other := self.recharacterised) is not None:
            for limit in (*other.flaw.limits(), *other.point.limits()):
                value = np.where(other.applies, limit.value, limit.lower)
                limits.append(replace(limit, name=f"As a surface flaw: {limit.name}", value=value))
        for limit in self.torn.flaw.limits() if self.torn else ():
            value = np.where(limit.violated, limit.value, limit.lower)
            limits.append(replace(limit, name=f"After tearing: {limit.name}", value=value))
        return limits


def ratio_margin(ratio: FloatArray) -> FloatArray:
    """Minus the logarithm of demand over capacity, kept finite."""
    return floats(-np.log(np.clip(ratio, 1 / _WIDEST_RATIO, _WIDEST_RATIO)))
