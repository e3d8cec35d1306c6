"""Fracture toughness from other measures. Every K here is in N/mm^1.5."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.mechanics.assessment_curves import STEEL_MODULUS

_MPA_ROOT_M = 1000**0.5
# No ferritic steel cleaves below this, by the master curve.
_THRESHOLD = 20 * _MPA_ROOT_M
_RARE = 0.01
# About the highest cleavage toughness within the master curve's range: 95% at T0 + 50 °C.
_TEARING = 300 * _MPA_ROOT_M
T0_BELOW_CHARPY = {27: 18.0, 40: 24.0}
"""How far T0 lies below the temperature of each Charpy energy in J, in °C."""


def master_curve_toughness(
    above_t0: ArrayLike, front_length: ArrayLike, fractile: ArrayLike, *, slope: float = 0.019
) -> FloatArray:
    """The cleavage toughness of ferritic steel that a share `fractile` of specimens fall below.

    Parameters
    ----------
    above_t0 : T - T0 in °C, less any margin. Valid in the transition, to about 50 °C above T0.
    front_length : Of the crack in mm, usually taken as the thickness.
    slope : Per °C. Burdekin and Hamour (2002) write it as 1/52.

    References
    ----------
    Wallin's master curve, as given in the JCSS Probabilistic Model Code, part 3.
    """
    scale = 11 + 77 * np.exp(np.minimum(slope * floats(above_t0), 50))
    weakest_link = (-np.log1p(-floats(fractile)) * 25 / floats(front_length)) ** 0.25
    return floats(_MPA_ROOT_M * (20 + scale * weakest_link))


def charpy_lower_bound(energy: ArrayLike, front_length: ArrayLike) -> FloatArray:
    """A lower bound to toughness near the lower shelf, from the Charpy energy in J there.

    Valid from 3 J, and up to `charpy_ceiling`. From SINTAP, through secondary sources.
    """
    size = (25 / floats(front_length)) ** 0.25
    return floats(_MPA_ROOT_M * ((12 * np.sqrt(floats(energy)) - 20) * size + 20))


def charpy_ceiling(energy: ArrayLike) -> FloatArray:
    """The most that may be inferred from a Charpy energy in J, lest the steel tear instead.

    Valid for yield strengths below 480 MPa. From BS 7910, through secondary sources.
    """
    return floats(_MPA_ROOT_M * (0.54 * floats(energy) + 55))


def toughness_from_j(
    j_integral: ArrayLike,
    elastic_modulus: ArrayLike = STEEL_MODULUS,
    poisson_ratio: ArrayLike = 0.3,
) -> FloatArray:
    """K in plane strain for a J in N/mm and a modulus in MPa."""
    return floats(
        np.sqrt(np.multiply(j_integral, elastic_modulus) / (1 - np.square(poisson_ratio)))
    )


def ctod_constraint_factor(yield_strength: ArrayLike, tensile_strength: ArrayLike) -> FloatArray:
    """The m of J = m yield CTOD. From BS 7910, through secondary sources."""
    ratio = floats(yield_strength) / floats(tensile_strength)
    return np.where((ratio > 0.3) & (ratio < 0.98), 1.517 * ratio**-0.3188, 1.5)


def lowest_of_three_rank(count: int) -> int:
    """Which of 3 to 15 test results, counted from the lowest, stands for the lowest of three."""
    if not 3 <= count <= 15:
        raise ValueError(f"The rule covers 3 to 15 results, not {count}.")
    return (count + 4) // 5


def size_corrected(toughness: ArrayLike, tested: ArrayLike, front_length: ArrayLike) -> FloatArray:
    """The cleavage toughness of a crack front longer than the one `tested`, both in mm.

    A shorter front gains nothing, since the test may not have ended in cleavage.

    References
    ----------
    Wallin's weakest-link rule, as in ASTM E1921, through secondary sources.
    """
    k = floats(toughness)
    share = np.minimum(floats(tested) / floats(front_length), 1) ** 0.25
    return floats(np.minimum(k, _THRESHOLD + (k - _THRESHOLD) * share))


def too_scattered(results: FloatArray, discarded: int) -> BoolArray:
    """Whether one master curve population would seldom give one of the `discarded` lowest results.

    `results` rise down the first axis, and seldom is less than 1% of the time. In one population
    (K - 20)^4 is exponential. So, whatever T0 is, the total up to the i-th lowest, over the total
    of all n, is distributed as the i-th lowest of n - 1 uniform numbers.

    Small specimens that tear bunch far above those that cleave. Lest that alone condemn a set,
    results count as no more than 300 MPa√m once the lowest has been judged.
    """
    count, rare = len(results), np.zeros(results.shape[1:], dtype=bool)
    for rank in range(1, discarded + 1):
        x = (np.clip(results, _THRESHOLD, np.inf if rank == 1 else _TEARING) - _THRESHOLD) ** 4
        share = np.minimum(x, x[rank - 1]).sum(axis=0) / np.maximum(x.sum(axis=0), 1e-300)
        higher = sum(
            math.comb(count - 1, below) * share**below * (1 - share) ** (count - 1 - below)
            for below in range(rank)
        )
        rare = rare | (1 - higher < _RARE)
    return rare


def specimen_capacity(
    ligament: ArrayLike, yield_strength: ArrayLike, modulus: ArrayLike, poisson_ratio: ArrayLike
) -> FloatArray:
    """The highest K that a specimen measures before it loses constraint (ASTM E1921)."""
    return floats(
        np.sqrt(
            floats(modulus)
            * floats(ligament)
            * floats(yield_strength)
            / 30
            / (1 - floats(poisson_ratio) ** 2)
        )
    )
