"""A semi-elliptical crack at a weld toe: the plate's solution magnified by Mk."""

from dataclasses import dataclass
from functools import reduce
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.bowness_lee import bowness_lee_deepest_mk, bowness_lee_surface_mk
from fracrel.mechanics.elliptical_cracks import SemiEllipse, SurfaceCrack
from fracrel.mechanics.geometry import NO_FACTOR, Factors, Limit
from fracrel.mechanics.shortfall import bending_mk_by_elements, lifted

AttachedFaces: TypeAlias = Literal["one", "both"]

_DEPTH_RANGE = (0.005, 0.9)
_ASPECT_RANGE = (0.1, 1.0)
_ATTACHMENT_RANGE = (0.5, 2.75)
_ANGLE_RANGE = (30.0, 75.0)
_PEAK_ANGLES = (60.0, 68.0)
# Williams's singularity at a sharp toe of each angle: no toe concentrates stress faster.
_SHARP_TOE_EXPONENTS = ((45.0, 60.0, 75.0), (0.326, 0.384, 0.426))
# The 2D factor is infinite at the surface, so by convention it is read at this depth in mm.
_SURFACE_DEPTH = 0.15


def weld_toe_mk(
    depth_ratio: ArrayLike, attachment_ratio: ArrayLike, *, bending: bool = False
) -> FloatArray:
    """The two-dimensional Mk of a crack at the sharp toe of a 45 degree weld; at least 1.

    Parameters
    ----------
    depth_ratio : a/B, above 0.
    attachment_ratio : L/B, with L from toe to toe. Mk stops rising at 2, or at 1 in bending.

    References
    ----------
    Maddox, Lechocki and Andrews (1986), as given in the JCSS Probabilistic Model Code, part 3.
    """
    v, w = weld_toe_constants(depth_ratio, attachment_ratio, bending=bending)
    return floats(np.maximum(v * floats(depth_ratio) ** w, 1))


def weld_toe_constants(
    depth_ratio: ArrayLike, attachment_ratio: ArrayLike, *, bending: bool = False
) -> tuple[FloatArray, FloatArray]:
    """The v and w of `weld_toe_mk`, which is v (a/B)^w."""
    x, z = floats(depth_ratio), floats(attachment_ratio)
    if bending:
        z = np.minimum(z, 1)
        switch, shallow, deep, power = 0.03 * z**0.55, 0.45 * z**0.21, 0.68, -0.19 * z**0.21
    else:
        switch = np.where(z > 2, 0.073, 0.05 * z**0.55)
        shallow = np.where(z > 2, 0.615, 0.51 * z**0.27)
        deep, power = 0.83, np.where(z > 2, -0.20, -0.15 * z**0.46)
    near = x <= switch
    return np.where(near, shallow, deep), np.where(near, -0.31, power)


def mk_depth_ratio(point: str, crack: SemiEllipse) -> FloatArray:
    """The a/B at which the two-dimensional Mk is read for a point of the front."""
    depth = crack.depth if point == "deepest" else np.minimum(crack.depth, _SURFACE_DEPTH)
    return floats(depth / crack.thickness)


def two_dimensional_mk(
    point: str,
    crack: SemiEllipse,
    attachment: FloatArray,
    faces: AttachedFaces,
    *,
    bending: bool = True,
) -> Factors:
    """`weld_toe_mk` at the deepest or the surface point, for an `attachment` length in mm."""
    x, z = mk_depth_ratio(point, crack), attachment / crack.thickness
    if not bending:
        return Factors(weld_toe_mk(x, z), NO_FACTOR)
    fit = weld_toe_mk(x, z, bending=True)
    if crack.is_raised and faces == "one":
        found = bending_mk_by_elements(x, crack.aspect_ratio, z, floats(45.0))
        fit = lifted(fit, found * _sharper(x, None))
    return Factors(weld_toe_mk(x, z), fit)


def _sharper(depth_ratio: FloatArray, angle: FloatArray | None) -> FloatArray:
    """How far Mk has risen above its value at a/B = 0.005, for a crack shallower than that."""
    if not np.any(depth_ratio < _DEPTH_RANGE[0]):
        return floats(1.0)
    exponent = np.interp(45.0 if angle is None else angle, *_SHARP_TOE_EXPONENTS)
    return floats(np.minimum(depth_ratio / _DEPTH_RANGE[0], 1) ** -exponent)


def _bowness_lee_shortfall(
    ratios: tuple[FloatArray, FloatArray, FloatArray], angle: FloatArray | None, bending: bool
) -> FloatArray:
    """The factor by which the fit is low at the deepest point, which the surface point takes too.

    In tension finite elements never show it 5% low, but its angle terms peak near 68 degrees, and
    a steeper weld is not given the benefit of that.
    """
    if not bending and (angle is None or np.all(angle <= _PEAK_ANGLES[0])):
        return floats(1.0)
    fit = np.maximum(bowness_lee_deepest_mk(*ratios, angle, bending=bending), 1)
    steepest = floats(45.0) if angle is None else angle
    if bending:
        return lifted(fit, bending_mk_by_elements(*ratios, steepest)) / fit
    flatter = (bowness_lee_deepest_mk(*ratios, np.minimum(steepest, at)) for at in _PEAK_ANGLES)
    return floats(reduce(np.maximum, flatter, fit) / fit)


@dataclass(frozen=True, kw_only=True)
class WeldToeCrack(SurfaceCrack):
    """A surface crack at the toe of a weld whose `attachment_length` L runs from toe to toe.

    Attributes
    ----------
    mk : The two-dimensional factors, or Bowness and Lee's three-dimensional ones.
    weld_angle : In degrees, for Bowness and Lee's unconfirmed angle terms at the deepest point.
        None uses their confirmed fit for 45 degrees.
    mk_floor : Whether Bowness and Lee's Mk is kept from falling below 1, as design codes keep it.
    attached_faces : Whether one face has the attachment or both. It matters only once `raised`,
        and only to the two-dimensional factors, which are not low with both.
    """

    attachment_length: FloatArray
    mk: Literal["2d", "bowness_lee"] = "2d"
    weld_angle: FloatArray | None = None
    mk_floor: bool = True
    attached_faces: AttachedFaces = "one"

    def magnified(self, point: str, secondary: Factors, *, bending: bool = True) -> Factors:
        plate = super().magnified(point, secondary)
        return plate.times(*self.mk_at(point, bending=bending))

    def mk_at(self, point: str, *, bending: bool = True) -> Factors:
        """Mk for membrane stress and for bending at one of `points`."""
        if self.mk == "2d":
            toe = (self.attachment_length, self.attached_faces)
            return two_dimensional_mk(point, self, *toe, bending=bending)
        ratios, angle, sharper = self.fit_arguments()

        def mk(bends: bool) -> FloatArray:
            if point == "deepest":
                fit = sharper * bowness_lee_deepest_mk(*ratios, angle, bending=bends)
            else:
                fit = sharper * bowness_lee_surface_mk(*ratios, bending=bends)
            fit = np.maximum(fit, 1) if self.mk_floor else fit
            return fit * _bowness_lee_shortfall(ratios, angle, bends) if self.is_raised else fit

        return Factors(mk(False), mk(True) if bending else NO_FACTOR)

    def fit_arguments(
        self,
    ) -> tuple[tuple[FloatArray, FloatArray, FloatArray], FloatArray | None, FloatArray]:
        """For Bowness and Lee: a/B, a/c and L/B and the angle, all held in range, and the factor
        for a crack that is shallower than that."""
        x = self.depth / self.thickness
        ratios = (
            np.clip(x, *_DEPTH_RANGE),
            np.clip(self.aspect_ratio, *_ASPECT_RANGE),
            np.clip(self.attachment_length / self.thickness, *_ATTACHMENT_RANGE),
        )
        angle = None if self.weld_angle is None else np.clip(self.weld_angle, *_ANGLE_RANGE)
        return ratios, angle, _sharper(x, angle)

    def limits(self) -> list[Limit]:
        if self.mk == "2d":
            return super().limits()
        limits = [
            *(limit for limit in super().limits() if limit.name != "a/c"),
            Limit(
                "a/B for Mk",
                self.depth / self.thickness,
                *_DEPTH_RANGE,
                safe_below="Mk rises from its value at a/B = 0.005 as it would at a sharp toe",
            ),
            Limit("a/c", self.aspect_ratio, *_ASPECT_RANGE),
            Limit(
                "L/B",
                self.attachment_length / self.thickness,
                *_ATTACHMENT_RANGE,
                safe_below="Mk is that of the longer attachment, L/B = 0.5",
                safe_above="Mk is that at L/B = 2.75, where it has stopped rising",
            ),
        ]
        if self.weld_angle is not None:
            rule = "Mk is that of the steeper weld, 30 degrees"
            limits.append(
                Limit("weld angle in degrees", self.weld_angle, *_ANGLE_RANGE, safe_below=rule)
            )
        return limits
