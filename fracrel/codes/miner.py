"""Miner's sum of the damage that a spectrum does on an S-N curve."""

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import gamma, gammainc, gammaincc
from fracrel.codes.sn_curves import SnCurve


def miner_damage(
    curve: SnCurve, stress_ranges: ArrayLike, cycles: ArrayLike, *, factor: ArrayLike = 1.0
) -> FloatArray:
    """The sum of n / N over one range, a histogram, or the counted cycles of a history.

    It is zero if no range exceeds the curve's fatigue limit.

    Parameters
    ----------
    stress_ranges : In MPa.
    cycles : The count of each range.
    factor : Multiplies every range. The result has its shape.

    References
    ----------
    Palmgren (1924); Miner (1945).
    """
    ranges, counts = np.abs(floats(stress_ranges)).ravel(), floats(cycles).ravel()
    if counts.size not in (1, ranges.size) or not np.all(counts >= 0) or np.isnan(ranges).any():
        raise InputError("Give a count of 0 or more for each stress range, and no NaN.")
    order, size = np.argsort(ranges), np.abs(floats(factor))
    ranges, counts = ranges[order], np.broadcast_to(counts, ranges.shape)[order]
    # With running sums, a long history costs one search for each factor.
    ends = floats([curve.cut_off, max(curve.knee, curve.cut_off)]).reshape(2, *[1] * size.ndim)
    cut, knee = ranges.searchsorted(ends / np.maximum(size, 1e-100))
    upper = np.append(np.cumsum((counts * ranges**curve.m1)[::-1])[::-1], 0)[knee]
    lower = np.append(0, np.cumsum(counts * ranges**curve.m2))
    damage = upper * size**curve.m1 / 10**curve.log_a1
    damage = damage + (lower[knee] - lower[cut]) * size**curve.m2 / 10**curve.log_a2
    return np.where(size * ranges[counts > 0].max(initial=0) <= curve.fatigue_limit, 0.0, damage)


def weibull_damage(
    curve: SnCurve, scale: ArrayLike, shape: ArrayLike, cycles: ArrayLike
) -> FloatArray:
    """Miner's sum for `cycles` ranges that exceed S with probability exp(-(S / scale)^shape).

    Such ranges have no upper limit, so a fatigue limit never spares them. `scale` is in MPa.

    References
    ----------
    DNV-RP-C203 (2016), for two slopes. The cut-off is one more incomplete gamma function.
    """
    if np.any(floats(scale) < 0) or np.any(floats(shape) <= 0) or np.any(floats(cycles) < 0):
        raise InputError("Give a Weibull shape above 0, and a scale and cycles of 0 or more.")
    upper, lower = weibull_parts(curve, scale, shape)
    return floats(cycles) * (upper + lower)


def weibull_parts(
    curve: SnCurve, scale: ArrayLike, shape: ArrayLike
) -> tuple[FloatArray, FloatArray]:
    """The mean damage of one cycle, from the ranges above the knee and from those below it."""
    q, h = floats(scale), floats(shape)
    with np.errstate(over="ignore"):
        cut = (curve.cut_off / np.maximum(q, 1e-100)) ** h
        knee = np.maximum((curve.knee / np.maximum(q, 1e-100)) ** h, cut)
    first, second = 1 + curve.m1 / h, 1 + curve.m2 / h
    share = gammainc(second, knee) - gammainc(second, cut)
    return (
        floats(q**curve.m1 / 10**curve.log_a1 * gamma(first) * gammaincc(first, knee)),
        floats(q**curve.m2 / 10**curve.log_a2 * gamma(second) * share),
    )
