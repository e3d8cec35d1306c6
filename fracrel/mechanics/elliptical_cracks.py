"""Semi-elliptical surface cracks and elliptical embedded cracks in a flat plate."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.mechanics.geometry import NEARLY_ONE, NO_FACTOR, Factors, Geometry, Limit
from fracrel.mechanics.newman_raju import check_point, embedded_crack_y, surface_front_y
from fracrel.mechanics.shortfall import lifted, plate_by_elements
from fracrel.mechanics.straight_cracks import Restraint, plate_reference_stress, width_factor

_TALLEST = 2.0


def lost_fraction(
    height: FloatArray, length: FloatArray, thickness: FloatArray, width: FloatArray | None
) -> FloatArray:
    """Alpha: the flaw's share of a section that reaches one thickness past each of its ends."""
    reach = length + 2 * thickness
    carrying = reach if width is None else np.maximum(np.minimum(reach, width), length)
    return floats(np.minimum(height / thickness * length / carrying, NEARLY_ONE))


def finite_width_factor(
    depth_ratio: FloatArray, length: FloatArray, width: FloatArray | None
) -> FloatArray:
    """Newman and Raju's fw, which is 1 for a wide plate."""
    if width is None:
        return floats(1.0)
    return width_factor(np.minimum(length / width, 1) * np.sqrt(depth_ratio))


def ellipse_limits(name: str, depth_ratio: FloatArray, aspect_ratio: FloatArray) -> list[Limit]:
    """The range of Newman and Raju's fits, with the depth ratio under `name`."""
    return [
        Limit(name, depth_ratio, 0.0, np.minimum(1.25 * (aspect_ratio + 0.6), 1)),
        Limit("a/c", aspect_ratio, 0.0, _TALLEST),
    ]


@dataclass(frozen=True, kw_only=True)
class SemiEllipse(Geometry):
    """What all surface cracks of `depth` a and whole `length` 2c in a wall of `thickness` share."""

    depth: FloatArray
    length: FloatArray
    thickness: FloatArray

    size_name = "depth"
    points = ("deepest", "surface")
    may_be_low = True

    @property
    def section(self) -> FloatArray:
        return self.thickness

    @property
    def depth_ratio(self) -> FloatArray:
        """a/B, held below 1."""
        return floats(np.minimum(self.depth / self.thickness, NEARLY_ONE))

    @property
    def aspect_ratio(self) -> FloatArray:
        """a/c."""
        return 2 * self.depth / self.length

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        plate = self.secondary_factors_at(point, bending=bending)
        return self.magnified(point, plate, bending=bending)

    @abstractmethod
    def magnified(self, point: str, secondary: Factors, *, bending: bool = True) -> Factors:
        """The factors of a wide, plain plate, times those for this body."""

    def secondary_factors_at(self, point: str, *, bending: bool = True) -> Factors:
        check_point(point)
        return self.secondary_factors((point,), bending=bending)[0]

    def secondary_factors(self, points: Sequence[str], *, bending: bool = True) -> list[Factors]:
        x, aspect = self.depth_ratio, np.minimum(self.aspect_ratio, _TALLEST)
        front = surface_front_y(x, aspect, points, bending=bending)
        if self.is_raised and "deepest" in points:
            fit = front[deepest := points.index("deepest")]
            found = plate_by_elements(x, aspect, fit)
            front[deepest] = Factors(
                lifted(fit.membrane, found.membrane),
                lifted(fit.bending, found.bending) if bending else NO_FACTOR,
            )
        return front

    def limits(self) -> list[Limit]:
        return ellipse_limits("a/B", self.depth / self.thickness, self.aspect_ratio)


@dataclass(frozen=True, kw_only=True)
class SurfaceCrack(SemiEllipse):
    """A semi-elliptical crack in a plate, which is wide unless `width` is given."""

    width: FloatArray | None = None
    restraint: Restraint = "restrained"

    def magnified(self, point: str, secondary: Factors, *, bending: bool = True) -> Factors:
        if self.width is None:
            return secondary
        return secondary.times(finite_width_factor(self.depth_ratio, self.length, self.width))

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        lost = lost_fraction(self.depth, self.length, self.thickness, self.width)
        return plate_reference_stress(membrane, bending, lost, self.restraint)

    def limits(self) -> list[Limit]:
        narrow = [] if self.width is None else [Limit("2c/W", self.length / self.width, 0.0, 0.8)]
        return [*super().limits(), *narrow]


@dataclass(frozen=True, kw_only=True)
class EmbeddedCrack(Geometry):
    """An elliptical crack of whole `height` 2a and `length` 2c, a `ligament` p from one face.

    The shorter of the two ligaments is used, and bending is taken to pull on that side. `resized`
    keeps the centre where it is, as growth does.

    Attributes
    ----------
    weak_ligament : Whether a flaw that is `near_face` takes at least the K of `as_surface_flaw`.
    """

    height: FloatArray
    length: FloatArray
    ligament: FloatArray
    thickness: FloatArray
    width: FloatArray | None = None
    weak_ligament: bool = False

    size_name = "height"
    points = ("near_tip", "end")
    opened_by_either_bending = True

    @property
    def shorter_ligament(self) -> FloatArray:
        """From the flaw to the nearer face."""
        return floats(np.minimum(self.ligament, self.thickness - self.height - self.ligament))

    @property
    def section(self) -> FloatArray:
        return self.height + 2 * self.shorter_ligament

    @property
    def room(self) -> FloatArray:
        return self.thickness - self.ligament

    @property
    def depth_ratio(self) -> FloatArray:
        """a/(a + p)."""
        return floats(self.a / (self.a + np.maximum(self.shorter_ligament, 0)))

    @property
    def aspect_ratio(self) -> FloatArray:
        """a/c."""
        return self.height / self.length

    def resized(self, size: ArrayLike) -> Self:
        height = floats(size)
        return replace(self, height=height, ligament=self.ligament - (height - self.height) / 2)

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        y = self.secondary_factors_at(point, bending=bending)
        return y.times(finite_width_factor(self.depth_ratio, self.length, self.width))

    def secondary_factors_at(self, point: str, *, bending: bool = True) -> Factors:
        own = self._buried_factors(point, bending)
        if not (self.weak_ligament and (near := self.near_face()).any()):
            return own
        opened = self.as_surface_flaw()
        there = opened.secondary_factors_at(opened.points[self.points.index(point)])
        scale = np.where(near, np.sqrt(opened.a / self.a), 0.0)
        return Factors(*(np.maximum(a, b) for a, b in zip(own, there.times(scale), strict=True)))

    def _buried_factors(self, point: str, bending: bool) -> Factors:
        aspect = np.minimum(self.aspect_ratio, _TALLEST)
        mm = embedded_crack_y(self.depth_ratio, aspect, point)
        if not bending:
            return Factors(mm, NO_FACTOR)
        p = np.maximum(self.shorter_ligament, 0) / self.thickness
        a = np.minimum(self.a / self.thickness, 0.5)
        # Ovchinnikov and Vasiltchenko's form: the stress part of the way from centre to tip.
        reach = 0.0 if point == "end" else 0.5 + 0.17 * aspect
        return Factors(mm, mm * (1 - 2 * (p + a) + 2 * a * reach))

    def near_face(self) -> BoolArray:
        """Where the ligament is less than half the height, so that it cannot be relied on.

        Such a flaw must also pass `as_surface_flaw`. The rule is that of ASME Code Case 2235.
        """
        return np.asarray(self.shorter_ligament < self.a)

    def as_surface_flaw(self) -> SemiEllipse:
        """The flaw once its shorter ligament has broken: 2a + p deep and 2c + 2a + p long.

        Its ends are pinned, as the embedded flaw's reference stress takes them to be.
        """
        depth = self.height + np.maximum(self.shorter_ligament, 0)
        length = self.length + depth
        return SurfaceCrack(
            depth=depth,
            length=length if self.width is None else np.minimum(length, self.width),
            thickness=self.thickness,
            width=self.width,
            restraint="pinned",
            is_raised=self.is_raised,
        )

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        alpha = lost_fraction(self.height, self.length, self.thickness, self.width)
        pm, p = np.abs(membrane), np.maximum(self.shorter_ligament, 0)
        d = (1 - alpha) ** 2 + 4 * p * alpha / self.thickness
        moment = np.abs(bending) + 3 * pm * alpha
        return floats((moment + np.sqrt(moment**2 + 9 * pm**2 * d)) / (3 * d))

    def limits(self) -> list[Limit]:
        narrow = [] if self.width is None else [Limit("2c/W", self.length / self.width, 0.0, 0.5)]
        return [*ellipse_limits("a/(a + p)", self.depth_ratio, self.aspect_ratio), *narrow]
