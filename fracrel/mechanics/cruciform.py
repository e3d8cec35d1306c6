"""Lack of penetration at the root of a load-carrying cruciform joint."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.geometry import Factors, Geometry, Limit

# A0, A1 and A2, in rising powers of h/B. The paper misprints 6.210 as 0.6210.
_MK_COEFFICIENTS = (
    (0.956, -0.343),
    (-1.219, 6.210, -12.220, 9.704, -2.741),
    (1.954, -7.938, 13.299, -9.541, 2.513),
)
_LENGTH_RANGE = (0.1, 0.7)
_LEG_RANGE = (0.2, 1.2)


def cruciform_mk(length_ratio: ArrayLike, leg_ratio: ArrayLike) -> FloatArray:
    """Weld factor Mk of a root crack between plates of equal thickness: the bare fit.

    Parameters
    ----------
    length_ratio : 2a/W, with W = B + 2h. Valid from 0.1 to 0.7.
    leg_ratio : h/B. Valid from 0.2 to 1.2; the fit is negative at 2.

    References
    ----------
    Frank and Fisher (1979), as given by Puatatsananon et al. (2006), eq. 15.
    """
    x = floats(length_ratio)
    a0, a1, a2 = (polyval(floats(leg_ratio), row) for row in _MK_COEFFICIENTS)
    return floats(a0 + a1 * x + a2 * x**2)


def cruciform_y(length_ratio: ArrayLike, leg_ratio: ArrayLike) -> FloatArray:
    """Y for the membrane stress in the loaded plate. Arguments and range as `cruciform_mk`."""
    return cruciform_mk(length_ratio, leg_ratio) * _width_factor(floats(length_ratio))


def _width_factor(length_ratio: FloatArray) -> FloatArray:
    return floats(np.cos(np.pi / 2 * length_ratio) ** -0.5)


@dataclass(frozen=True, kw_only=True)
class CruciformRoot(Geometry):
    """An unfused root of whole `length` 2a, between fillet welds of leg h on plates of thickness B.

    There is no solution for bending, whose factor is zero.
    """

    length: FloatArray
    thickness: FloatArray
    leg: FloatArray

    size_name = "length"
    points = ("root",)

    @property
    def section(self) -> FloatArray:
        return self.thickness + 2 * self.leg

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        x = np.clip(self.length / self.section, 0, 1)
        leg_ratio = np.clip(self.leg / self.thickness, *_LEG_RANGE)
        mk = np.maximum(
            cruciform_mk(np.clip(x, *_LENGTH_RANGE), leg_ratio),
            cruciform_mk(np.minimum(x, _LENGTH_RANGE[1]), leg_ratio),
        )
        y = mk * _width_factor(x)
        return Factors(y, np.zeros_like(y))

    def secondary_factors_at(self, point: str, *, bending: bool = True) -> Factors:
        # Y is below 1 where the welds spread the plate's load, but not the residual stress.
        y = self.factors_at(point)
        return Factors(np.maximum(y.membrane, 1), y.bending)

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        """By von Mises on the throats, so it goes with the yield strength of the weld metal."""
        # The plain net section would allow the welds to shear along their legs.
        left = np.maximum(self.section - self.length, 1e-9)
        return floats(np.abs(membrane) * np.maximum(2 * self.thickness / left, 1))

    def limits(self) -> list[Limit]:
        return [
            Limit(
                "2a/W",
                self.length / self.section,
                *_LENGTH_RANGE,
                safe_below="Mk is the larger of the fit and its value at 2a/W = 0.1",
            ),
            Limit("h/B", self.leg / self.thickness, *_LEG_RANGE),
        ]
