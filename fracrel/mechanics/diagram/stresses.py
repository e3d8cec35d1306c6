"""The stresses on a flaw when it is checked for fracture."""

from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError, suggest
from fracrel.mechanics.diagram.misalignment import Misalignment, is_root
from fracrel.mechanics.diagram.proof_test import ProofTest
from fracrel.mechanics.diagram.through_wall import (
    Linear,
    reversed_profile,
    section_line,
    thickness_of,
    wall_intensity,
    without_toe,
)
from fracrel.mechanics.diagram.weld_residual import WeldResidual
from fracrel.mechanics.geometry import Geometry
from fracrel.mechanics.pipes import Pipe
from fracrel.mechanics.stress_profiles import StressProfile, TabulatedProfile

PRIMARY = ("membrane", "bending", "pressure", "global_bending")

_RESIDUAL_WORDS = ("as_welded", "heat_treated")


class Primary(NamedTuple):
    """The primary stresses at a flaw in MPa. In a pipe, K and collapse see different membranes.

    They see different bending too where it closes the flaw, since misalignment may act either way.
    """

    opening: FloatArray
    collapse: FloatArray
    bending: FloatArray
    collapse_bending: FloatArray


@dataclass(frozen=True, kw_only=True)
class Stresses:
    """Stresses in MPa at the flaw's place in the unflawed body. Each may be an array.

    Attributes
    ----------
    membrane, bending : Normal to the flaw. Bending is through the wall, and opens it if positive.
    residual : A uniform stress; "as_welded", which is yield relaxed by the load; or "heat_treated".
    pressure, global_bending : For a pipe: inside it, and the greatest stress from a moment on it.
    concentration : Of a local notch. It multiplies the primary K, but not the reference stress.
    misalignment : km, which adds (km - 1) times the membrane stress to the bending stress.
    profile, secondary : A further primary stress and a thermal one, from face to face.
    profile_includes_toe : Whether `profile` holds the peak at a weld toe, and so takes no Mk.
    residual_profile, proof_test : Each may lower an "as_welded" residual stress.
    from_far_face : Where the profiles start at the face opposite to that of the flaw.
    """

    membrane: FloatArray | float = 0.0
    bending: FloatArray | float = 0.0
    residual: FloatArray | float | Literal["as_welded", "heat_treated"] | None = None
    pressure: FloatArray | float | None = None
    global_bending: FloatArray | float | None = None
    residual_bending: FloatArray | float | None = None
    concentration: FloatArray | float | None = None
    misalignment: FloatArray | float | Misalignment | None = None
    profile: TabulatedProfile | None = None
    profile_includes_toe: bool = False
    secondary: TabulatedProfile | None = None
    residual_profile: WeldResidual | None = None
    proof_test: ProofTest | None = None
    from_far_face: BoolArray | bool = False

    def __post_init__(self) -> None:
        if isinstance(self.residual, str) and self.residual not in _RESIDUAL_WORDS:
            fix = suggest(self.residual, _RESIDUAL_WORDS)
            raise InputError(f'residual = "{self.residual}" is not known. {fix}')

    @property
    def has_residual(self) -> bool:
        """Whether there is any secondary stress, residual or thermal."""
        return any(x is not None for x in (self.residual, self.residual_bending, self.secondary))

    @property
    def varies(self) -> bool:
        """Whether any stress has a profile through the wall."""
        return any(x is not None for x in (self.profile, self.secondary, self.residual_profile))

    @property
    def has_kink(self) -> bool:
        """Whether the misalignment has an angle, which the load straightens."""
        return isinstance(self.misalignment, Misalignment) and self.misalignment.kink is not None

    def at_flaw(self, profile: TabulatedProfile, geometry: Geometry) -> StressProfile:
        """One of these profiles, stretched to span the wall, and from the flaw's own face."""
        wall = thickness_of(geometry)
        depths: Any = tuple(depth * wall / profile.depths[-1] for depth in profile.depths)
        return reversed_profile(replace(profile, depths=depths), wall, self.from_far_face)

    def profile_line(self, geometry: Geometry) -> Linear:
        """The force and moment of the primary profile, as membrane and bending stress."""
        assert self.profile is not None
        return section_line(self.at_flaw(self.profile, geometry), thickness_of(geometry))

    def mean_stress(self, geometry: Geometry) -> FloatArray:
        """The membrane stress with that of the profile, but none from the loads on a pipe."""
        if self.profile is None:
            return floats(self.membrane)
        return self.membrane + self.profile_line(geometry).membrane

    def primary(self, geometry: Geometry, load: ArrayLike = 1.0) -> Primary:
        """The primary stresses with every load multiplied by `load`, which is not negative."""
        opening = self.mean_stress(geometry)
        collapse = np.abs(opening)
        if isinstance(geometry, Pipe):
            others = (0.0 if x is None else x for x in (self.pressure, self.global_bending))
            opening, collapse = geometry.membrane_stresses(opening, *others)
        bending = _pulling(self.bending, geometry)
        if self.profile is not None:
            bending = bending + _pulling(self.profile_line(geometry).bending, geometry)
        size, factor = np.abs(bending), floats(load)
        if self.misalignment is not None and is_root(geometry):
            factor = factor * self.misalignment_factor(geometry)
        elif self.misalignment is not None:
            added = np.abs(self.misalignment_factor(geometry, load) - 1) * collapse
            bending, size = bending + added, size + added
        return Primary(opening * factor, collapse * factor, bending * factor, size * factor)

    def misalignment_factor(self, geometry: Geometry, load: ArrayLike = 1.0) -> FloatArray:
        """km, which for a kink depends on the load."""
        if isinstance(self.misalignment, Misalignment):
            return self.misalignment.factor(geometry, floats(load) * self.uniform(geometry))
        return floats(1.0 if self.misalignment is None else self.misalignment)

    def beside_profile(self, geometry: Geometry, total: Primary, load: ArrayLike = 1.0) -> Linear:
        """What opens the flaw in `total`, other than the primary profile."""
        if self.profile is None:
            return Linear(total.opening, total.bending)
        membrane, bending = (floats(load) * part for part in self.profile_line(geometry))
        return Linear(total.opening - membrane, total.bending - _pulling(bending, geometry))

    def profile_k(self, geometry: Geometry, point: str) -> FloatArray:
        """K of the primary profile in N/mm^1.5, with no notch."""
        assert self.profile is not None
        flaw = without_toe(geometry) if self.profile_includes_toe else geometry
        profile = self.at_flaw(self.profile, geometry)
        return wall_intensity(flaw, profile, point, flaw.factors_at(point))

    def uniform(self, geometry: Geometry) -> FloatArray:
        """The membrane stress with that from pressure, but none from a moment on a pipe."""
        uniform = self.mean_stress(geometry)
        if isinstance(geometry, Pipe) and self.pressure is not None:
            uniform = uniform + geometry.pressure_stress(self.pressure)
        return uniform

    def compresses(self, geometry: Geometry) -> BoolArray:
        """Where the membrane stress is compressive, though a moment on a pipe may outweigh it."""
        return np.asarray(self.uniform(geometry) < 0)


def _pulling(bending: ArrayLike, geometry: Geometry) -> FloatArray:
    return floats(np.abs(bending) if geometry.opened_by_either_bending else bending)
