"""K of a surface crack under any stress through the wall."""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial.legendre import leggauss

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.elliptical_cracks import SemiEllipse
from fracrel.mechanics.geometry import NEARLY_ONE, Factors, Geometry, Limit
from fracrel.mechanics.long_pipe_cracks import LongPipeCrack
from fracrel.mechanics.straight_cracks import LongSurfaceCrack
from fracrel.mechanics.stress_profiles import StressProfile
from fracrel.mechanics.t_butt import TButtToe

Weight = Callable[[FloatArray], FloatArray]
"""Against v, the root of the distance from the point of the front over a. Y is its integral."""

# Deeper than these, finite elements show that a long crack takes too much relief from compression.
_PLATE_DEPTH, _PIPE_DEPTH = 0.7, 0.6


def profile_intensity(flaw: Geometry, profile: StressProfile, point: str = "deepest") -> FloatArray:
    """K in N/mm^1.5 at one of the `points` of a surface flaw, from a stress `profile`.

    The flaw is taken to lie in a wide, plain plate, as it is for a uniform residual stress: there
    is no factor for width, bulging or a weld toe. `profile_limits` gives its range.
    A semi-ellipse takes Shen and Glinka's form, fitted so that a uniform or a linear stress gives
    exactly Newman and Raju's K. A long crack takes Tada's function for a strip free to bend.

    References
    ----------
    Shen and Glinka (1991); Tada, Paris and Irwin (2000).
    """
    if point not in flaw.points:
        raise ValueError(f'point = "{point}" is not known. Use one of: {", ".join(flaw.points)}.')
    if isinstance(flaw, TButtToe):
        return _t_butt_intensity(flaw, profile)
    if isinstance(flaw, SemiEllipse):
        return ellipse_intensity(flaw, profile, point, flaw.secondary_factors_at(point))
    if isinstance(flaw, LongPipeCrack):
        y = _integral(profile, flaw.a, _held_strip(flaw), point, spare=6)
    elif isinstance(flaw, LongSurfaceCrack):
        y = _integral(profile, flaw.a, _tada(flaw.depth / flaw.thickness), point, spare=6)
    else:
        raise ValueError(f"{type(flaw).__name__} has no weight function. Use a surface crack.")
    return floats(y * np.sqrt(np.pi * flaw.a))


def profile_limits(flaw: Geometry) -> list[Limit]:
    """Where the weight function holds over less than the whole range of the flaw."""
    if not isinstance(flaw, LongSurfaceCrack):
        return []
    deepest = _PIPE_DEPTH if isinstance(flaw, LongPipeCrack) else _PLATE_DEPTH
    return [Limit("a/B under a stress profile", flaw.depth / flaw.thickness, 0.0, deepest)]


def ellipse_intensity(
    flaw: SemiEllipse, profile: StressProfile, point: str, plain: Factors
) -> FloatArray:
    """`profile_intensity`, for a caller that has the secondary factors at that point already."""
    y = _integral(profile, flaw.a, _shen_glinka(flaw, point, plain), point, spare=2)
    return floats(y * np.sqrt(np.pi * flaw.a))


def _t_butt_intensity(flaw: TButtToe, profile: StressProfile) -> FloatArray:
    """A uniform stress takes this joint's own Y, so tension does here too. Compression does not."""
    plate = flaw.bare_plate()
    k = profile_intensity(plate, profile)
    own, plain = (each.factors_at("deepest", bending=False).membrane for each in (flaw, plate))
    return np.where(k > 0, k * own / plain, k)


def _shen_glinka(flaw: SemiEllipse, point: str, plain: Factors) -> Weight:
    # Y under a stress of 1 on the faces, and under one that rises from 0 to 1 at the tip.
    y0, bending = plain
    y1 = (y0 - bending) / (2 * flaw.depth_ratio)
    if point == "deepest":
        c0 = np.sqrt(8) / np.pi
        c1, c2, c3 = 4 * (3 * y1 - y0) - 4.8 * c0, 3 * c0, 12 * (y0 - 2 * y1) + 1.6 * c0
    else:
        c0 = 4 / np.pi
        c1, c2 = 12 * (2 * y0 - 5 * y1) - 8 * c0, 60 * (3 * y1 - y0) + 15 * c0
        c3 = 12 * (3 * y0 - 10 * y1) - 8 * c0
    return lambda v: c0 + v * (c1 + v * (c2 + v * c3))


def _tada(depth_ratio: FloatArray) -> Weight:
    x = np.minimum(depth_ratio, NEARLY_ONE)
    w = 1 - x
    e, root, fifth = (x * w) ** 2, w**1.5, w**5
    g1 = 0.46 + 3.06 * x + 0.84 * fifth + 0.66 * e
    g2 = -3.52 * x * x
    g3 = 6.17 + x * (-28.22 + x * (34.54 - 14.39 * x)) - root - 5.88 * fifth - 2.64 * e
    g4 = -6.63 + x * (25.16 + x * (-31.04 + 14.41 * x)) + 2 * root + 5.04 * fifth + 1.98 * e

    def weight(v: FloatArray) -> FloatArray:
        u = 1 - v * v
        return floats(4 / np.pi * (g1 + u * (g2 + u * (g3 + u * g4))) / (root * np.sqrt(1 + u)))

    return weight


def _held_strip(flaw: LongPipeCrack) -> Weight:
    """As far between a half plane and a free strip as the pipe's own Y is."""
    held, strip, free = _tada(floats(0.0)), _tada(flaw.depth_ratio), flaw.freedom()
    return lambda v: (1 - free) * held(v) + free * strip(v)


def _integral(
    profile: StressProfile, a: FloatArray, weight: Weight, point: str, *, spare: int
) -> FloatArray:
    """By Gauss's rule on each piece, with `spare` more nodes than its degree.

    Two make it exact for a cubic weight.
    """
    deepest, total = point == "deepest", floats(0.0)
    for piece in profile.pieces():
        if not np.any(piece.start < a):
            break
        shares = (np.minimum(depth / a, 1) for depth in (piece.start, piece.end))
        first, last = (np.sqrt(1 - u if deepest else u) for u in shares)
        span, mean = last - first, floats(0.0)
        for node, share in _gauss(len(piece.coefficients) - 1 + spare):
            v = first + span * node
            depth = a * (1 - v * v if deepest else v * v)
            mean = mean + share * piece.stress(depth) * weight(v)
        total = total + np.abs(span) * mean
    return total


@cache
def _gauss(count: int) -> list[tuple[float, float]]:
    """Nodes and weights between 0 and 1."""
    nodes, weights = leggauss(count)
    return list(zip((nodes + 1) / 2, weights / 2, strict=True))
