"""What a stress that varies through the wall does to the section, and to any sort of flaw."""

from dataclasses import dataclass, replace
from itertools import zip_longest
from math import comb
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.mechanics.elliptical_cracks import EmbeddedCrack, SemiEllipse, SurfaceCrack
from fracrel.mechanics.geometry import Factors, Geometry
from fracrel.mechanics.straight_cracks import LongSurfaceCrack
from fracrel.mechanics.stress_profiles import Piece, StressProfile
from fracrel.mechanics.t_butt import TButtToe
from fracrel.mechanics.weight_functions import profile_intensity
from fracrel.mechanics.weld_toe import WeldToeCrack

SURFACE_FLAWS = (SemiEllipse, LongSurfaceCrack, TButtToe)
"""Those that have a weight function."""
_ALONG_A_CURVE = np.linspace(0, 1, 17)


class Linear(NamedTuple):
    """A straight line through the wall, in MPa. Positive bending pulls at depth zero."""

    membrane: FloatArray
    bending: FloatArray


@dataclass(frozen=True, kw_only=True)
class PiecewiseProfile(StressProfile):
    """A profile whose pieces are known already."""

    parts: tuple[Piece, ...]

    def pieces(self) -> list[Piece]:
        return list(self.parts)


def thickness_of(flaw: Geometry) -> FloatArray:
    if (wall := getattr(flaw, "thickness", None)) is None:
        raise InputError("Stress through the wall and misalignment need the thickness. Give it.")
    return floats(wall)


def reversed_profile(
    profile: StressProfile, wall: FloatArray, where: BoolArray | bool = True
) -> StressProfile:
    """The same stress, against depth from the other face, in the samples `where` that is asked."""
    if not np.any(where):
        return profile
    pieces, parts = profile.pieces(), []
    for own, other in zip(pieces, reversed(pieces), strict=True):
        terms = other.coefficients
        flipped = (
            (-1) ** k * sum(comb(n, k) * terms[n] * wall ** (n - k) for n in range(k, len(terms)))
            for k in range(len(terms))
        )
        pairs = zip_longest(flipped, own.coefficients, fillvalue=0.0)
        start = np.where(where, np.maximum(wall - other.end, 0), own.start)
        end = np.where(where, np.maximum(wall - other.start, 0), own.end)
        parts.append(Piece(start, end, tuple(np.where(where, *pair) for pair in pairs)))
    return PiecewiseProfile(parts=(*parts[:-1], parts[-1]._replace(end=np.inf)))


def section_line(profile: StressProfile, wall: FloatArray) -> Linear:
    """The line with the same force and moment. It serves for collapse, and is far too low for K."""
    force = moment = floats(0.0)
    for start, end, terms in profile.pieces():
        first, last = np.minimum(start, wall), np.minimum(end, wall)
        for n, term in enumerate(terms, 1):
            force = force + term * (last**n - first**n) / n
            moment = moment + term * (last ** (n + 1) - first ** (n + 1)) / (n + 1)
    return Linear(force / wall, 3 * force / wall - 6 * moment / wall**2)


def highest_stress(
    profile: StressProfile, first: FloatArray, last: FloatArray, slope: FloatArray | float = 0.0
) -> FloatArray:
    """The greatest value of the stress less `slope` times depth, between two depths."""
    highest = profile.stress(first) - slope * first
    for piece in profile.pieces():
        start, end = np.clip(piece.start, first, last), np.clip(piece.end, first, last)
        for share in _ALONG_A_CURVE if len(piece.coefficients) > 2 else (1.0,):
            depth = start + share * (end - start)
            here = np.maximum(highest, piece.stress(depth) - slope * depth)
            highest = np.where(end > start, here, highest)
    return highest


def flaw_line(profile: StressProfile, flaw: Geometry) -> Linear:
    """A line that is nowhere below the stress on a flaw that has no weight function.

    Across an embedded flaw it is the chord, raised as far as need be, and turned about the flaw's
    centre if it rises away from the nearer face. Through the wall it is the peak stress.
    """
    wall = thickness_of(flaw)
    if not isinstance(flaw, EmbeddedCrack):
        return Linear(highest_stress(profile, floats(0.0), wall), floats(0.0))
    first = np.maximum(flaw.ligament, 0)
    last = first + flaw.height
    slope = (profile.stress(last) - profile.stress(first)) / flaw.height
    at_centre = highest_stress(profile, first, last, slope) + slope * (first + flaw.a)
    bending = np.abs(slope) * wall / 2
    centre = np.maximum(flaw.shorter_ligament, 0) + flaw.a
    return Linear(at_centre - bending * (1 - 2 * centre / wall), bending)


def without_toe(flaw: Geometry) -> Geometry:
    """The same flaw in the same body, with no weld to magnify K."""
    if isinstance(flaw, TButtToe | WeldToeCrack):
        names = ("depth", "length", "thickness", "width", "is_raised")
        return SurfaceCrack(**{name: getattr(flaw, name, None) for name in names})  # type: ignore[arg-type]
    if isinstance(flaw, SemiEllipse) and getattr(flaw, "attachment_length", None) is not None:
        return replace(flaw, attachment_length=None)  # type: ignore[call-arg]
    return flaw


def wall_intensity(flaw: Geometry, profile: StressProfile, point: str, y: Factors) -> FloatArray:
    """K in N/mm^1.5 of a `profile`, at a point where membrane and bending stress take `y`.

    On a surface flaw the section's line takes `y`, so that a linear profile is exactly membrane
    plus bending. The rest goes through the weight function, and is magnified as membrane stress
    is; but where it closes the flaw, a weld toe does not add to that relief.
    """
    if not isinstance(flaw, SURFACE_FLAWS):
        return flaw.intensity(y, *flaw_line(profile, flaw))
    line, bare = section_line(profile, flaw.thickness), without_toe(flaw)
    rest = profile_intensity(bare, _less(profile, line, flaw.thickness), point)
    plain = bare.secondary_factors_at(point, bending=False)
    relieving = np.minimum(y.membrane, bare.magnified(point, plain, bending=False).membrane)
    magnified = np.where(rest > 0, y.membrane, relieving) / plain.membrane
    return flaw.intensity(y, *line) + magnified * rest


def _less(profile: StressProfile, line: Linear, wall: FloatArray) -> StressProfile:
    straight, parts = (line.membrane + line.bending, -2 * line.bending / wall), []
    for piece in profile.pieces():
        pairs = zip_longest(piece.coefficients, straight, fillvalue=0.0)
        parts.append(piece._replace(coefficients=tuple(a - b for a, b in pairs)))
    return PiecewiseProfile(parts=tuple(parts))
