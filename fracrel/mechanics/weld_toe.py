"""A semi-elliptical crack at a weld toe: the plate's solution magnified by Mk."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.bowness_lee import bowness_lee_deepest_mk, bowness_lee_surface_mk
from fracrel.mechanics.elliptical_cracks import SurfaceCrack
from fracrel.mechanics.geometry import NO_FACTOR, Factors, Limit

_DEPTH_RANGE = (0.005, 0.9)
_ASPECT_RANGE = (0.1, 1.0)
_ATTACHMENT_RANGE = (0.5, 2.75)
_ANGLE_RANGE = (30.0, 75.0)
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
    x, z = floats(depth_ratio), floats(attachment_ratio)
    if bending:
        z = np.minimum(z, 1)
        switch, shallow, deep, power = 0.03 * z**0.55, 0.45 * z**0.21, 0.68, -0.19 * z**0.21
    else:
        switch = np.where(z > 2, 0.073, 0.05 * z**0.55)
        shallow = np.where(z > 2, 0.615, 0.51 * z**0.27)
        deep, power = 0.83, np.where(z > 2, -0.20, -0.15 * z**0.46)
    near = x <= switch
    return floats(np.maximum(np.where(near, shallow, deep) * x ** np.where(near, -0.31, power), 1))


def two_dimensional_mk(
    point: str, depth: FloatArray, thickness: FloatArray, attachment: FloatArray, *, bending: bool
) -> Factors:
    """`weld_toe_mk` at the deepest or the surface point, from dimensions in mm."""
    x = (depth if point == "deepest" else np.minimum(depth, _SURFACE_DEPTH)) / thickness
    z = attachment / thickness
    return Factors(weld_toe_mk(x, z), weld_toe_mk(x, z, bending=True) if bending else NO_FACTOR)


@dataclass(frozen=True, kw_only=True)
class WeldToeCrack(SurfaceCrack):
    """A surface crack at the toe of a weld whose `attachment_length` L runs from toe to toe.

    Attributes
    ----------
    mk : The two-dimensional factors, or Bowness and Lee's three-dimensional ones.
    weld_angle : In degrees, for Bowness and Lee's unconfirmed angle terms at the deepest point.
        None uses their confirmed fit for 45 degrees.
    mk_floor : Whether Bowness and Lee's Mk is kept from falling below 1, as design codes keep it.
    """

    attachment_length: FloatArray
    mk: Literal["2d", "bowness_lee"] = "2d"
    weld_angle: FloatArray | None = None
    mk_floor: bool = True

    def magnified(self, point: str, secondary: Factors, *, bending: bool = True) -> Factors:
        plate = super().magnified(point, secondary)
        return plate.times(*self.mk_at(point, bending=bending))

    def mk_at(self, point: str, *, bending: bool = True) -> Factors:
        """Mk for membrane stress and for bending at one of `points`."""
        if self.mk == "2d":
            return two_dimensional_mk(
                point, self.depth, self.thickness, self.attachment_length, bending=bending
            )
        x = self.depth / self.thickness
        ratios = (
            np.clip(x, *_DEPTH_RANGE),
            np.clip(self.aspect_ratio, *_ASPECT_RANGE),
            np.clip(self.attachment_length / self.thickness, *_ATTACHMENT_RANGE),
        )
        angle = None if self.weld_angle is None else np.clip(self.weld_angle, *_ANGLE_RANGE)
        sharper = floats(1.0)
        if np.any(x < _DEPTH_RANGE[0]):
            exponent = np.interp(45.0 if angle is None else angle, *_SHARP_TOE_EXPONENTS)
            sharper = np.minimum(x / _DEPTH_RANGE[0], 1) ** -exponent

        def mk(bends: bool) -> FloatArray:
            if point == "deepest":
                fit = sharper * bowness_lee_deepest_mk(*ratios, angle, bending=bends)
            else:
                fit = sharper * bowness_lee_surface_mk(*ratios, bending=bends)
            return np.maximum(fit, 1) if self.mk_floor else fit

        return Factors(mk(False), mk(True) if bending else NO_FACTOR)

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
