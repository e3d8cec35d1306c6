"""A semi-elliptical crack at the weld toe of a T-butt joint, at its deepest point.

The fits are those of Brennan et al. (1999) as Puatatsananon et al. (2006) print them, with the
corrections listed in the book's chapter on that paper.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.elliptical_cracks import SurfaceCrack
from fracrel.mechanics.geometry import NO_FACTOR, Factors, Geometry, Limit
from fracrel.mechanics.shortfall import lifted, t_butt_by_elements
from fracrel.mechanics.straight_cracks import Restraint

_DEPTH_RANGE = (0.01, 1.0)
_ASPECT_RANGE = (0.0, 1.0)
_ANGLE_RANGE = (30.0, 60.0)
_RADIUS_RANGE = (0.01, 0.066)
_ATTACHMENT_RANGE = (0.3, 4.0)
# Williams's singularity at a sharp 60 degree toe: no toe in the range concentrates stress faster.
_SHARP_TOE_EXPONENT = 0.384


def _correction(
    distance: FloatArray, power: float, scale: ArrayLike, aspect: FloatArray, aspect_power: float
) -> FloatArray:
    """The shared form of C3 to C5: zero until `distance` is positive, NaN there if a/c > 1.1."""
    d = np.maximum(distance, 0)
    with np.errstate(invalid="ignore"):
        shape = (1.1 - aspect) ** aspect_power
    return np.where(d > 0, d**power * -np.expm1(-((d / floats(scale)) ** 2)) * shape, 0.0)


def t_butt_tension_y(
    depth_ratio: ArrayLike,
    aspect_ratio: ArrayLike,
    weld_angle: ArrayLike,
    radius_ratio: ArrayLike,
    attachment_ratio: ArrayLike,
) -> FloatArray:
    """Y for membrane stress: the bare fit. Below a/T = 0.2 it rests on unconfirmed corrections.

    Parameters
    ----------
    depth_ratio : a/T. Valid from 0.01 to 1.
    aspect_ratio : a/c. Valid from 0 to 1.
    weld_angle : Weld angle in degrees. Fitted at 30, 45 and 60.
    radius_ratio : Toe radius over T. Valid from 0.01 to 0.066.
    attachment_ratio : Attachment width L over T. Valid from 0.3 to 4.

    References
    ----------
    Puatatsananon et al. (2006), eq. 17.
    """
    x, r, p, w = map(floats, (depth_ratio, aspect_ratio, radius_ratio, attachment_ratio))
    s, alpha = np.sqrt(r), np.radians(floats(weld_angle))

    power = -0.365 + 0.207 * s - 0.144 * r + (0.172 - 0.155 * alpha - 0.0016 / p)
    c0 = -0.963 + 1.102 * s - 1.430 * r + (0.284 - 0.178 * alpha - 0.0046 / p)
    b1 = np.where(r < 0.156, 3.084 - 6.542 * s + 9.023 * r, 2.913 - 3.245 * s + 1.761 * r)
    c1 = b1 + (-0.317 + 0.0115 * alpha + 0.0099 / p)
    b2 = np.where(r < 0.2, 2.627 - 10.767 * s + 9.553 * r, -0.0625 - 0.557 * s + 0.156 * r)
    c2 = np.minimum(b2, 0.914) + (0.0045 + 0.206 * alpha - 0.0054 / p)
    c3 = -0.45 * _correction(0.2 - x, 0.409, 0.15, r, 0.3) * w**-0.549
    s4 = np.where((alpha > 0.6109) & (p < 0.035) & (w < 0.35), 0.018, 0.006)
    c4 = -2.5 * _correction(0.03 - x, 1.28, s4, r, 2.285) * alpha**1.5 * p**-0.7 * w**-0.394
    return floats(1.03 * x**power * np.exp(c0 + c1 * x + c2 * x**2) + c3 + c4)


def t_butt_bending_y(
    depth_ratio: ArrayLike,
    aspect_ratio: ArrayLike,
    weld_angle: ArrayLike,
    radius_ratio: ArrayLike,
    attachment_ratio: ArrayLike,
) -> FloatArray:
    """Y for bending stress: the bare fit. Arguments and range as `t_butt_tension_y`.

    No published result tests it, and finite elements show it low from a/T = 0.1: see
    `TButtToe.raised`. It is negative for deep, round cracks.

    References
    ----------
    Puatatsananon et al. (2006), eq. 18.
    """
    x, r, p, w = map(floats, (depth_ratio, aspect_ratio, radius_ratio, attachment_ratio))
    s, alpha = np.sqrt(r), np.radians(floats(weld_angle))
    long = r < 0.1

    slope = np.where(long, -0.388 - 0.958 * s + 1.111 * r, -0.686 + 0.310 * s + 0.0622 * r)
    slope = slope + (0.597 - 0.649 * alpha - 0.0028 / p)
    c0 = np.where(long, 0.544 - 4.125 * s + 4.018 * r, -0.645 + 1.111 * s - 0.648 * r)
    c0 = c0 + (1.282 - 1.325 * alpha - 0.0077 / p)
    c1 = np.where(long, -2.664 + 22.408 * s - 22.264 * r, 3.860 - 6.128 * s + 2.876 * r)
    c1 = c1 + (-2.222 + 2.154 * alpha + 0.0170 / p)
    c2 = np.where(long, 8.758 - 41.156 * s + 29.768 * r, -1.648 + 0.926 * s + 0.00393 * r)
    c2 = c2 + (0.789 - 0.621 * alpha - 0.0097 / p)
    c3 = -0.25 * _correction(0.25 - x, 0.5, 0.15, r, 0.16) * alpha**2 * p**-0.16 * w**-0.37
    s4 = np.where((alpha > 0.6109) & (p < 0.04) & (w < 0.35), 0.06, 0.05)
    narrow = np.maximum(0.455 - w, 0) ** 0.204
    c4 = -4.0 * _correction(0.05 - x, 0.565, s4, r, 0.3) * alpha**1.35 * p**-0.3 * narrow
    c5 = -0.14 * _correction(x - 0.35, 0.098, 0.2, r, 0.862) * alpha**0.675 * p**-0.077 * w**0.148
    return floats(0.96 * slope * np.log(x) + c0 + c1 * x + c2 * x**2 + c3 + c4 + c5)


@dataclass(frozen=True, kw_only=True)
class TButtToe(Geometry):
    """A toe crack of `depth` a and whole `length` 2c in a plate of `thickness` T.

    `attachment_length` L runs from toe to toe, and `weld_angle` is in degrees.
    """

    depth: FloatArray
    length: FloatArray
    thickness: FloatArray
    attachment_length: FloatArray
    weld_angle: FloatArray
    toe_radius: FloatArray
    restraint: Restraint = "restrained"

    size_name = "depth"
    points = ("deepest",)
    may_be_low = True

    @property
    def section(self) -> FloatArray:
        return self.thickness

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        limits = self.limits()
        *ratios, attachment = (np.clip(limit.value, limit.lower, limit.upper) for limit in limits)
        shallow = np.minimum(limits[0].value / _DEPTH_RANGE[0], 1) ** -_SHARP_TOE_EXPONENT
        longer = np.maximum(limits[-1].value, attachment)

        def y(fit: Callable[..., FloatArray]) -> FloatArray:
            return floats(shallow * np.maximum(fit(*ratios, attachment), fit(*ratios, longer)))

        fit = Factors(y(t_butt_tension_y), y(t_butt_bending_y) if bending else NO_FACTOR)
        if not self.is_raised:
            return fit
        depth, aspect, angle, radius = ratios
        found = t_butt_by_elements(fit, depth, aspect, angle, radius, attachment)
        return Factors(
            lifted(fit.membrane, found.membrane),
            lifted(fit.bending, found.bending) if bending else NO_FACTOR,
        )

    def bare_plate(self) -> SurfaceCrack:
        """The same flaw with no attachment."""
        return SurfaceCrack(
            depth=self.depth,
            length=self.length,
            thickness=self.thickness,
            restraint=self.restraint,
            is_raised=self.is_raised,
        )

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        """That of the bare plate, since the attachment can only add strength."""
        return self.bare_plate().reference_stress(membrane, bending)

    def limits(self) -> list[Limit]:
        return [
            Limit(
                "a/T",
                self.depth / self.thickness,
                *_DEPTH_RANGE,
                safe_below="Y rises from its value at a/T = 0.01 as it would at a sharp toe",
            ),
            Limit("a/c", 2 * self.depth / self.length, *_ASPECT_RANGE),
            Limit("weld angle in degrees", self.weld_angle, *_ANGLE_RANGE),
            Limit("toe radius/T", self.toe_radius / self.thickness, *_RADIUS_RANGE),
            Limit(
                "L/T",
                self.attachment_length / self.thickness,
                *_ATTACHMENT_RANGE,
                safe_above="Y is the larger of the fit and its value at L/T = 4",
            ),
        ]
