"""Bowness and Lee's weld toe factors Mk for a semi-elliptical crack at a sharp, as-welded toe.

Coefficients run from the highest power down, as they are published.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats

# The bending fit at the deepest point diverges for deeper cracks at steep angles.
_DEEPEST_BENDING = 0.5


Constants = tuple[FloatArray | float, ...]
Fit = tuple[Constants, Constants, Constants]
"""The constants of the three terms of a fit, each in the order in which its formula has them."""


class _AngleTerms(NamedTuple):
    """The seven coefficients of the deepest-point fits that depend on the weld angle."""

    c1: FloatArray | float
    c2: FloatArray | float
    c3: FloatArray | float
    c4: FloatArray | float
    c5: FloatArray | float
    c6: FloatArray | float
    c7: FloatArray | float


def _poly(x: FloatArray, *coefficients: FloatArray | float) -> FloatArray:
    total = coefficients[0] * x + coefficients[1]
    for coefficient in coefficients[2:]:
        total = total * x + coefficient
    return total


def bowness_lee_deepest_mk(
    depth_ratio: ArrayLike,
    aspect_ratio: ArrayLike,
    attachment_ratio: ArrayLike,
    weld_angle: ArrayLike | None = None,
    *,
    bending: bool = False,
) -> FloatArray:
    """Mk at the deepest point: the bare fit, which falls below 1 for deep cracks.

    Parameters
    ----------
    depth_ratio : a/B. Valid from 0.005 to 0.9. In bending it is held at 0.5 beyond that.
    aspect_ratio : a/c. Valid from 0.1 to 1.
    attachment_ratio : L/B. Valid from 0.5 to 2.75.
    weld_angle : In degrees, from 30 to 75. The angle terms and their range are unconfirmed;
        None gives the confirmed fit for 45 degrees.

    References
    ----------
    Bowness and Lee (2000).
    """
    ratios = map(floats, (depth_ratio, aspect_ratio, attachment_ratio))
    f1, f2, f3 = deepest_terms(*deepest_fit(*ratios, angle=weld_angle, bending=bending))
    return floats(f1 + f2 + f3)


def deepest_fit(
    x: FloatArray, r: FloatArray, w: FloatArray, *, angle: ArrayLike | None, bending: bool
) -> tuple[FloatArray, Fit]:
    """The a/B at which the fit is read, and its constants."""
    t = None if angle is None else np.radians(floats(angle))
    if not bending:
        return x, _deepest_membrane(x, r, w, _membrane_terms(w, t))
    x = np.minimum(x, _DEEPEST_BENDING)
    return x, _deepest_bending(x, r, w, _bending_terms(w, t))


def deepest_terms(x: FloatArray, fit: Fit) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Their sum is Mk."""
    (a, g1, ln_g2, g3, b, p, g4), (c1, c2, c3, q), (c4, c5, c6, c7, *square) = fit
    # One logarithm serves every power of x, which is most of the cost of a fatigue life.
    ln_x = np.log(x)
    # The exponent reaches minus thousands, where exp is slow and its value is nothing.
    f1 = a * np.exp(np.maximum(ln_x * (g1 + np.exp(g3 * (ln_g2 + ln_x))), -50))
    return (
        f1 + b * np.exp(np.exp(p * ln_x)) + g4,
        c1 * (1 - x) ** c2 + c3 * np.exp(q * ln_x),
        c4 * np.exp(c5 * ln_x) + c6 * np.exp(c7 * ln_x) + _poly(x, *square),
    )


def _deepest_membrane(x: FloatArray, r: FloatArray, w: FloatArray, m: _AngleTerms) -> Fit:
    g1 = _poly(r, -1.0343, -0.15657, 1.3409)
    ln_g2 = np.log(1.3218) - 0.61153 * np.log(r)
    g3 = -0.87238 * r + 1.2788
    g4 = _poly(r, -0.46190, 0.67090, -0.37571, 4.6511)
    g5 = _poly(w, -0.20136, 0.93311, -0.41496)
    g6 = _poly(w, 0.20188, -0.97857, 0.068225)
    g7 = _poly(w, -0.027338, 0.12551, -11.218)
    first = (0.43358, g1, ln_g2, g3, 0.93163, -0.050966, g4)
    return first, (*m[:3], -0.10740 * x), (*m[3:], g5, g6, g7)


def _deepest_bending(x: FloatArray, r: FloatArray, w: FloatArray, b: _AngleTerms) -> Fit:
    h1 = _poly(r, -0.014992, -0.021401, -0.23851)
    ln_h2 = np.log(0.61775) - 1.0278 * np.log(r)
    h3 = 0.00013242 * r - 1.4744
    h4 = _poly(r, -0.28783, 0.58706, -0.37198, -0.89887)
    h5 = _poly(x, -17.195, 12.468, -0.51662)
    h6 = _poly(w, -0.35848, 1.3975, -1.7535)
    h7 = _poly(w, 0.31288, -1.3599, 1.6611)
    h8 = _poly(w, -0.001470, -0.0025074, -0.0089846)
    first = (0.065916, h1, ln_h2, h3, 0.52086, -0.10364, h4)
    return first, (*b[:3], h5), (*b[3:], h6, h7, h8)


def _membrane_terms(w: FloatArray, t: FloatArray | None) -> _AngleTerms:
    if t is None:
        m5 = _poly(w, -0.015647, 0.090889, -0.17180, -0.24587)
        return _AngleTerms(-0.21521, 176.4199, 2.8141, 0.33994, m5, 1.9493, 0.23003)
    return _AngleTerms(
        _poly(t, -0.00038737, 0.64771, -0.72368),
        _poly(t, 0.24183, 176.23),
        _poly(t, -0.00027743, 2.8143),
        _poly(t, -0.082502, 0.0084862, 0.38417),
        _poly(
            t,
            _poly(w, 0.010766, -0.060159, 0.13667, -0.023400),
            _poly(w, -0.028378, 0.16489, -0.35584, -0.00024554),
            _poly(w, -0.0015061, 0.023369, -0.23124),
        ),
        _poly(t, 0.051554, 0.025447, 1.8975),
        _poly(t, -0.12914, 0.21863, 0.13798),
    )


def _bending_terms(w: FloatArray, t: FloatArray | None) -> _AngleTerms:
    if t is None:
        b5 = _poly(w, -0.059798, 0.38091, -0.802202, 0.31906)
        return _AngleTerms(-0.021950, 2.8086, 0.021403, 0.23344, b5, -0.14827, -0.20077)
    return _AngleTerms(
        _poly(t, 0.11052, -0.19007, 0.059156),
        _poly(t, -15.124, 15.459, -0.0036148),
        _poly(t, -0.047620, 0.16780, -0.081012),
        _poly(t, 0.75722, -1.8264, 1.2008),
        _poly(
            t,
            _poly(w, -0.013885, -0.014872, 0.55052, -0.072404),
            _poly(w, -0.065232, 0.54052, -1.8188, -0.0022170),
            _poly(w, -0.034436, 0.28669, 0.36546),
        ),
        _poly(t, -0.61998, 1.4489, -0.90380),
        _poly(t, 0.43912, -1.3345, 0.57647),
    )


def bowness_lee_surface_mk(
    depth_ratio: ArrayLike,
    aspect_ratio: ArrayLike,
    attachment_ratio: ArrayLike,
    *,
    bending: bool = False,
) -> FloatArray:
    """Mk at the surface point of a 45 degree weld. Otherwise as `bowness_lee_deepest_mk`.

    The transcriptions of this fit disagree on two coefficients, which move it by 0.7% at most.
    """
    x, r, w = floats(depth_ratio), floats(aspect_ratio), floats(attachment_ratio)
    f1, f2, f3 = surface_terms(x, surface_fit(x, r, w, bending=bending))
    return floats(f1 * f2 * f3)


def surface_fit(x: FloatArray, r: FloatArray, w: FloatArray, *, bending: bool) -> Fit:
    return _surface_bending(x, r, w) if bending else _surface_membrane(r, w)


def surface_terms(x: FloatArray, fit: Fit) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Their product is Mk."""
    (a1, e1, a2, e2, a3), (b1, e3, b2, e4), (d1, e5, d2, e6) = fit
    return (
        a1 * x**e1 + a2 * (1 - x) ** e2 + a3,
        b1 * x**e3 + b2 * (1 - x) ** e4,
        d1 * x**e5 + d2 * np.exp(x**e6),
    )


def _surface_membrane(r: FloatArray, w: FloatArray) -> Fit:
    q = 1 / r
    e1 = _poly(
        q,
        _poly(w, -0.000054546, 0.00013651, -0.00047844),
        _poly(w, 0.00049192, -0.0013595, 0.011400),
        _poly(w, 0.0071654, -0.033399, -0.25064),
    )
    e2 = _poly(
        q,
        _poly(w, -0.0016713, 0.0090620, -0.016479),
        _poly(w, -0.0031615, -0.010944, 0.13967),
        _poly(w, -0.045206, 0.32380, -0.68935, 1.4954),
    )
    a1, a2 = _poly(q, 0.0078157, -0.070664, 1.8508), _poly(q, -0.018640, 0.24311, -1.7644)
    b1, e3 = _poly(r, -0.28639, 0.35411, 1.6430), _poly(r, -0.25473, 0.40928, 0.0021892)
    e4, e6 = _poly(r, 37.423, -15.741, 64.903), _poly(r, -0.011411, 0.004369, 0.51732)
    d1 = _poly(w, -0.10553, 0.59894, -1.0942, -1.2650)
    d2 = _poly(w, 0.043891, -0.24898, 0.44732, 0.60136)
    return (a1, e1, a2, e2, 0.0), (b1, e3, 0.27449, e4), (d1, 0.75429, d2, e6)


def _surface_bending(x: FloatArray, r: FloatArray, w: FloatArray) -> Fit:
    q = 1 / r
    e1 = _poly(
        q,
        _poly(w, -0.000044010, 0.00014425, -0.00086706),
        _poly(w, 0.00039951, -0.0013715, 0.014251),
        _poly(w, 0.0046169, -0.017917, -0.16335),
    )
    e2 = _poly(
        q,
        _poly(w, -0.00037981, 0.0025078, 0.00014693),
        _poly(w, -0.0038508, 0.0023212, -0.026862),
        _poly(w, -0.011911, 0.082625, -0.16086, 1.2302),
    )
    a1, a2 = _poly(q, 0.0023232, -0.00037156, 4.5985), _poly(q, -0.018524, 0.27810, -5.4253)
    a3 = _poly(x, 0.27798, -1.2144, -2.4680, 0.099981)
    b1, e3 = _poly(r, -0.35006, 0.40768, 1.7053), _poly(r, -0.25922, 0.39566, 0.011759)
    e4, e6 = _poly(r, 6.5964, 55.787, 37.053), _poly(r, -0.01343, 0.0066702, 0.75939)
    d1 = _poly(w, -0.14895, 0.815, -1.4795, -0.89808)
    d2 = _poly(w, 0.055459, -0.30180, 0.54154, 0.53433)
    return (a1, e1, a2, e2, a3), (b1, e3, 0.24988, e4), (d1, 0.94761, d2, e6)
