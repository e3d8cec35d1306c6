"""Cracks with a straight front in a flat plate: through, edge and long surface cracks."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.geometry import NEARLY_ONE, NO_FACTOR, Factors, Geometry, Limit

Restraint: TypeAlias = Literal["restrained", "pinned"]

_TENSION_FIT = (1.12, -0.23, 10.6, -21.7, 30.4)
_BENDING_FIT = (1.12, -1.39, 7.32, -13.1, 14.0)
_FIT_LIMIT = 0.6


def width_factor(cracked_fraction: ArrayLike) -> FloatArray:
    """Feddersen's secant correction for a central crack of 2a/W = `cracked_fraction`, below 1."""
    return floats(1 / np.sqrt(np.cos(np.pi / 2 * np.minimum(cracked_fraction, NEARLY_ONE))))


def tada_tension_y(depth_ratio: ArrayLike) -> FloatArray:
    """Y of a single edge crack in tension, within 0.5% for any a/B below 1.

    References
    ----------
    Tada, Paris and Irwin (2000), the single edge notch specimen.
    """
    x = floats(depth_ratio)
    return _tada_envelope(x) * (0.752 + 2.02 * x + 0.37 * (1 - np.sin(np.pi / 2 * x)) ** 3)


def tada_bending_y(depth_ratio: ArrayLike) -> FloatArray:
    """Y of a single edge crack in pure bending. Range and reference as `tada_tension_y`."""
    x = floats(depth_ratio)
    return _tada_envelope(x) * (0.923 + 0.199 * (1 - np.sin(np.pi / 2 * x)) ** 4)


def _tada_envelope(x: FloatArray) -> FloatArray:
    # sqrt(tan(h)/h)/cos(h), written with sinc so that it is 1 and not 0/0 at h = 0.
    return floats(np.sqrt(np.sinc(x / 2)) * np.cos(np.pi / 2 * x) ** -1.5)


def edge_crack_y(depth_ratio: ArrayLike, *, bending: bool = False) -> FloatArray:
    """Y of a single edge crack: Brown and Srawley's (1966) fit to a/B = 0.6, and Tada's beyond."""
    x = np.minimum(depth_ratio, NEARLY_ONE)
    y = floats(polyval(np.minimum(x, _FIT_LIMIT), _BENDING_FIT if bending else _TENSION_FIT))
    if np.any(x > _FIT_LIMIT):
        deep = tada_bending_y(x) if bending else tada_tension_y(x)
        return np.where(x > _FIT_LIMIT, np.maximum(y, deep), y)
    return y


def plate_reference_stress(
    membrane: ArrayLike,
    bending: ArrayLike,
    lost_fraction: ArrayLike = 0.0,
    restraint: Restraint = "restrained",
) -> FloatArray:
    """Reference stress in MPa of a plate that has lost part of its thickness from one face.

    Parameters
    ----------
    lost_fraction : The effective a/B, alpha. Valid below 1.
    restraint : Pinned ends leave the ligament to carry the moment of the offset load as well.

    References
    ----------
    Willoughby and Davey (1989).
    """
    pm, alpha = np.abs(membrane), np.minimum(lost_fraction, NEARLY_ONE)
    moment = np.abs(bending) + 3 * pm * alpha if restraint == "pinned" else np.abs(bending)
    ligament = (1 - alpha) ** 2
    return floats((moment + np.sqrt(moment**2 + 9 * pm**2 * ligament)) / (3 * ligament))


def _deep_edge_limit(name: str, ratio: FloatArray) -> Limit:
    rule = "Y is from Tada's formula, which holds at any depth"
    return Limit(name, ratio, 0.0, _FIT_LIMIT, safe_above=rule)


@dataclass(frozen=True, kw_only=True)
class _ThroughThickness(Geometry):
    width: FloatArray | None = None
    thickness: FloatArray | None = None

    points = ("tip",)
    opened_by_either_bending = True

    @property
    def section(self) -> FloatArray:
        return floats(np.inf) if self.width is None else self.width

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        lost = np.minimum(self.size / self.section, NEARLY_ONE)
        return floats(plate_reference_stress(membrane, bending) / (1 - lost))


@dataclass(frozen=True, kw_only=True)
class ThroughCrack(_ThroughThickness):
    """A central crack of whole `length` 2a, through a plate that is wide unless `width` is given.

    Bending is through the thickness. K and the reference stress do not depend on `thickness`.
    """

    length: FloatArray

    size_name = "length"

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        if self.width is None:
            return self.secondary_factors_at(point)
        y = width_factor(self.length / self.width)
        return Factors(y, y)

    def secondary_factors_at(self, point: str, *, bending: bool = True) -> Factors:
        one = np.ones_like(self.length)
        return Factors(one, one)

    def limits(self) -> list[Limit]:
        return []


@dataclass(frozen=True, kw_only=True)
class EdgeCrack(_ThroughThickness):
    """A crack through the thickness, reaching `depth` a from one edge of a plate of `width` W.

    Bending is through the thickness, and takes the membrane factor, which is on the safe side.
    K is that of a plate free to rotate in its plane. `restraint` says whether it is free to do so
    in collapse as well.
    """

    depth: FloatArray
    restraint: Restraint = "restrained"

    size_name = "depth"

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        y = edge_crack_y(self.depth / self.section)
        return Factors(y, y)

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        lost = np.minimum(self.depth / self.section, NEARLY_ONE)
        in_plane = plate_reference_stress(membrane, 0.0, lost, self.restraint)
        return plate_reference_stress(in_plane, floats(bending) / (1 - lost))

    def limits(self) -> list[Limit]:
        return [_deep_edge_limit("a/W", self.depth / self.section)]


@dataclass(frozen=True, kw_only=True)
class LongSurfaceCrack(Geometry):
    """A crack of `depth` a across the whole width of a plate of `thickness` B."""

    depth: FloatArray
    thickness: FloatArray
    restraint: Restraint = "restrained"

    size_name = "depth"
    points = ("deepest",)

    @property
    def section(self) -> FloatArray:
        return self.thickness

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        x = self.depth / self.thickness
        return Factors(edge_crack_y(x), edge_crack_y(x, bending=True) if bending else NO_FACTOR)

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        lost = self.depth / self.thickness
        return plate_reference_stress(membrane, bending, lost, self.restraint)

    def limits(self) -> list[Limit]:
        return [_deep_edge_limit("a/B", self.depth / self.thickness)]
