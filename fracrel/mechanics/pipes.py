"""Axial and circumferential cracks in thin-walled pipes."""

from dataclasses import dataclass
from typing import Any, ClassVar, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.mechanics.elliptical_cracks import SemiEllipse, finite_width_factor, lost_fraction
from fracrel.mechanics.geometry import NEARLY_ONE, Factors, Geometry, Limit
from fracrel.mechanics.weld_toe import AttachedFaces, two_dimensional_mk

Side: TypeAlias = Literal["inside", "outside"]

# A1, A2 and A3 of a circumferential through crack, in rising powers of rm/B.
_TENSION_FIT = (
    (-2.02917, 1.67763, -0.07987, 0.00176),
    (7.09987, -4.42394, 0.21036, -0.00463),
    (7.79661, 5.16676, -0.24577, 0.00541),
)
_GLOBAL_BENDING_FIT = (
    (-3.26543, 1.52784, -0.072698, 0.0016011),
    (11.36322, -3.91412, 0.18619, -0.004099),
    (-3.18609, 3.84763, -0.18304, 0.00403),
)
_SLENDERNESS_RANGE = (5.0, 20.0)


def folias_factor(half_length: ArrayLike, radius: ArrayLike, thickness: ArrayLike) -> FloatArray:
    """Folias's (1965) bulging factor MT of an axial through crack in a thin cylinder; mm."""
    return floats(np.sqrt(1 + 1.6 * floats(half_length) ** 2 / np.multiply(radius, thickness)))


def circumferential_crack_y(
    cracked_fraction: ArrayLike, slenderness: ArrayLike, *, global_bending: bool = False
) -> FloatArray:
    """Y of a circumferential through crack under axial force, or a moment on the pipe.

    Parameters
    ----------
    cracked_fraction : The crack's share of the mean circumference, a/(pi rm).
    slenderness : rm/B. Valid from 5 to 20, a range that is unconfirmed.

    References
    ----------
    ASME Code Case N-513, as implemented in Sakai's FFSeval.
    """
    y = floats(cracked_fraction)
    fit = _GLOBAL_BENDING_FIT if global_bending else _TENSION_FIT
    a1, a2, a3 = (polyval(floats(slenderness), row) for row in fit)
    return floats(1 + y**1.5 * (a1 + y * (a2 + y * a3)))


class Membrane(NamedTuple):
    """The membrane stresses in MPa that stand for all of a pipe's loads, in K and in collapse."""

    opening: FloatArray
    collapse: FloatArray


@dataclass(frozen=True, kw_only=True)
class Pipe(Geometry):
    """What cracks in a long pipe of `outer_diameter` and wall `thickness` B share."""

    outer_diameter: FloatArray
    thickness: FloatArray

    axial: ClassVar[bool]
    """Whether the crack runs along the pipe, so that the hoop stress opens it."""

    @property
    def inner_radius(self) -> FloatArray:
        """To the inside face."""
        return floats(np.maximum(self.outer_diameter / 2 - self.thickness, 1e-6 * self.thickness))

    @property
    def mean_radius(self) -> FloatArray:
        """To the middle of the wall."""
        return self.inner_radius + self.thickness / 2

    @property
    def wetted(self) -> BoolArray | bool:
        """Whether the pipe's contents reach the faces of the crack."""
        return True

    def pressure_stress(self, pressure: ArrayLike) -> FloatArray:
        """The hoop stress, or for a circumferential crack the axial stress with closed ends."""
        return floats(pressure) * self.mean_radius / self.thickness / (1 if self.axial else 2)

    def global_bending_weights(self) -> Membrane:
        """The membrane stress that acts as 1 MPa from a moment on the whole pipe does."""
        return Membrane(floats(1.0), floats(1.0))

    def membrane_stresses(
        self, membrane: ArrayLike, pressure: ArrayLike = 0.0, global_bending: ArrayLike = 0.0
    ) -> Membrane:
        """Adds internal pressure, and a moment whose greatest tension is taken at the crack."""
        uniform = floats(membrane) + self.pressure_stress(pressure)
        faces = np.maximum(pressure, 0) * self.wetted
        opening, collapse = uniform + faces, np.abs(uniform)
        if np.any(global_bending):
            weights, moment = self.global_bending_weights(), np.abs(global_bending)
            opening = opening + weights.opening * moment
            collapse = collapse + weights.collapse * moment
        return Membrane(opening, collapse)

    def wall_limit(self) -> Limit:
        return Limit("B/ri", self.thickness / self.inner_radius, 0.0, 0.2)


def wall_bending_stress(bending: ArrayLike, remaining: ArrayLike) -> FloatArray:
    return floats(2 * np.abs(bending) / (3 * floats(remaining)))


@dataclass(frozen=True, kw_only=True)
class _PipeSurfaceCrack(Pipe, SemiEllipse):
    side: Side
    on_other_side: Any = False
    """For samples of an embedded flaw that break out at the face opposite to `side`."""

    @property
    def wetted(self) -> BoolArray | bool:
        return np.asarray(np.not_equal(self.side == "inside", self.on_other_side))

    @property
    def radius(self) -> FloatArray:
        """Of the cracked face."""
        return floats(self.inner_radius + np.where(self.wetted, 0.0, self.thickness))


@dataclass(frozen=True, kw_only=True)
class PipeAxialSurfaceCrack(_PipeSurfaceCrack):
    """A semi-elliptical crack along a pipe, on its inside or outside."""

    axial = True

    def bulging_factor(self, radius: FloatArray) -> FloatArray:
        """Ms, after Kiefner et al. (1973)."""
        x = self.depth_ratio
        return (1 - x / folias_factor(self.length / 2, radius, self.thickness)) / (1 - x)

    def magnified(self, point: str, secondary: Factors, *, bending: bool = True) -> Factors:
        return secondary.times(self.bulging_factor(self.mean_radius))

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        alpha = lost_fraction(self.depth, self.length, self.thickness, None)
        hoop = 1.2 * self.bulging_factor(self.radius) * np.abs(membrane)
        return floats(hoop + wall_bending_stress(bending, (1 - alpha) ** 2))

    def limits(self) -> list[Limit]:
        return [*super().limits(), self.wall_limit()]


@dataclass(frozen=True, kw_only=True)
class PipeCircumferentialSurfaceCrack(_PipeSurfaceCrack):
    """A semi-elliptical crack around a pipe, on its inside or outside.

    With an `attachment_length`, it is at the toe of a weld that wide and takes the 2D Mk.
    `attached_faces` is as for `WeldToeCrack`.
    """

    attachment_length: FloatArray | None = None
    attached_faces: AttachedFaces = "one"

    axial = False

    @property
    def circumference(self) -> FloatArray:
        """Of the cracked face."""
        return 2 * np.pi * self.radius

    def magnified(self, point: str, secondary: Factors, *, bending: bool = True) -> Factors:
        y = secondary.times(finite_width_factor(self.depth_ratio, self.length, self.circumference))
        if self.attachment_length is None:
            return y
        toe = (self.attachment_length, self.attached_faces)
        return y.times(*two_dimensional_mk(point, self, *toe, bending=bending))

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        """After Kastner et al. (1981)."""
        x, angle = self.depth_ratio, np.minimum(self.length / 2 / self.radius, np.pi)
        alpha = lost_fraction(self.depth, self.length, self.thickness, self.circumference)
        tension = (np.pi * (1 - x) + 2 * x * np.sin(angle)) / ((1 - x) * (np.pi - x * angle))
        return floats(tension * np.abs(membrane) + wall_bending_stress(bending, (1 - alpha) ** 2))

    def limits(self) -> list[Limit]:
        around = Limit("2c/circumference", self.length / self.circumference, 0.0, 0.8)
        return [*super().limits(), around, self.wall_limit()]


@dataclass(frozen=True, kw_only=True)
class _PipeThroughCrack(Pipe):
    length: FloatArray

    size_name = "length"
    points = ("tip",)
    opened_by_either_bending = True

    def secondary_factors_at(self, point: str, *, bending: bool = True) -> Factors:
        one = np.ones_like(self.length)
        return Factors(one, one)


@dataclass(frozen=True, kw_only=True)
class PipeAxialThroughCrack(_PipeThroughCrack):
    """A crack of whole `length` 2a along a pipe and through its wall."""

    axial = True

    @property
    def section(self) -> FloatArray:
        return floats(np.inf)

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        y = folias_factor(self.a, self.mean_radius, self.thickness)
        return Factors(y, y)

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        hoop = 1.2 * folias_factor(self.a, self.inner_radius, self.thickness) * np.abs(membrane)
        return floats(hoop + wall_bending_stress(bending, 1.0))

    def limits(self) -> list[Limit]:
        return [self.wall_limit()]


@dataclass(frozen=True, kw_only=True)
class PipeCircumferentialThroughCrack(_PipeThroughCrack):
    """A crack of whole `length` 2a around a pipe and through its wall.

    One that reaches half way round the bore is taken to have severed the pipe.
    """

    axial = False

    @property
    def section(self) -> FloatArray:
        return np.pi * self.inner_radius

    @property
    def half_angle(self) -> FloatArray:
        """a/ri, held below a quarter turn."""
        return floats(np.minimum(self.a / self.inner_radius, NEARLY_ONE * np.pi / 2))

    def _y(self, *, global_bending: bool = False) -> FloatArray:
        fraction = self.half_angle * self.inner_radius / (np.pi * self.mean_radius)
        slenderness = np.clip(self.mean_radius / self.thickness, *_SLENDERNESS_RANGE)
        return circumferential_crack_y(fraction, slenderness, global_bending=global_bending)

    def _tension_ratio(self) -> FloatArray:
        u = self.half_angle
        return floats(np.pi / (np.pi - u - 2 * np.arcsin(np.sin(u) / 2)))

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        y = self._y()
        return Factors(y, y)

    def global_bending_weights(self) -> Membrane:
        u, inner, outer = self.half_angle, self.inner_radius, self.inner_radius + self.thickness
        modulus = (outer**4 - inner**4) / (4 * outer * self.mean_radius**2 * self.thickness)
        arc = np.pi - u - 2 * np.sin(u) ** 2 / (np.pi - u) - np.sin(2 * u) / 2
        # The fit for K takes the moment over pi rm^2 B, which is `modulus` times the fibre stress.
        return Membrane(
            modulus * self._y(global_bending=True) / self._y(),
            modulus * np.pi / arc / self._tension_ratio(),
        )

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        wall = wall_bending_stress(bending, 1 - 2 * self.half_angle / np.pi)
        return floats(self._tension_ratio() * np.abs(membrane) + wall)

    def limits(self) -> list[Limit]:
        return [
            Limit("a/ri", self.a / self.inner_radius, 0.0, np.pi / 4),
            Limit("rm/B", self.mean_radius / self.thickness, *_SLENDERNESS_RANGE),
            self.wall_limit(),
        ]
