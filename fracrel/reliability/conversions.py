"""Between the reliability index, the probability of failure and design values."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import ndtr, ndtri
from fracrel.reliability.distribution import as_distribution, probabilities, unwrapped


def pf_from_beta(beta: ArrayLike) -> FloatArray:
    """Phi(-beta), without loss in the tail."""
    return unwrapped(ndtr(-floats(beta)))


def beta_from_pf(pf: ArrayLike) -> FloatArray:
    """The inverse of `pf_from_beta`: infinite at 0 and negative above one half."""
    pf = floats(pf)
    # A sum of probabilities may pass 1 by its rounding.
    pf = np.where(np.abs(pf - 1) < 1e-12, np.minimum(pf, 1), pf)
    probabilities("pf", pf[~np.isnan(pf)])
    return unwrapped(0.0 - ndtri(pf))


def convert_period(pf: ArrayLike, *, from_period: ArrayLike, to_period: ArrayLike) -> FloatArray:
    """The probability of failure in `to_period`, from `pf` in `from_period`, in the same unit.

    It is 1 - (1 - pf) ** (to_period / from_period), which takes the periods to be independent.
    That holds when the load's scatter governs. Where resistance governs, pf changes less: the
    result is then too high for a longer period, and too low for a shorter one.
    """
    before, after = floats(from_period), floats(to_period)
    if not (np.all(before > 0) and np.all(after > 0)):
        raise InputError(f"from_period = {before} and to_period = {after} must be above zero.")
    with np.errstate(divide="ignore"):
        return unwrapped(-np.expm1(np.log1p(-probabilities("pf", pf)) * after / before))


def beta_two_normals(
    mean_resistance: ArrayLike,
    sd_resistance: ArrayLike,
    mean_load: ArrayLike,
    sd_load: ArrayLike,
    correlation: ArrayLike = 0.0,
) -> FloatArray:
    """The exact reliability index of a normal resistance minus a normal load.

    For two lognormals, give the means and standard deviations of their logarithms.
    """
    first, second, rho = floats(sd_resistance), floats(sd_load), floats(correlation)
    if not (np.all(first >= 0) and np.all(second >= 0)):
        raise InputError(f"sd_resistance = {first} and sd_load = {second} must be zero or more.")
    if not np.all(np.abs(rho) <= 1):
        raise InputError(f"correlation = {rho} must be from -1 to 1.")
    sd = np.sqrt((first - second) ** 2 + 2 * (1 - rho) * first * second)
    margin = floats(mean_resistance) - floats(mean_load)
    with np.errstate(divide="ignore", invalid="ignore"):
        return unwrapped(np.where((sd == 0) & (margin == 0), np.inf, margin / sd))


def characteristic_value(distribution: Any, fractile: ArrayLike) -> FloatArray:
    """The value below which the variable lies with probability `fractile`.

    That is often 0.05 for a resistance and 0.95 or 0.98 for a load. The distribution is taken as
    known: one fitted to a few tests needs an allowance for their number too.
    """
    fractile = probabilities("fractile", fractile)
    return as_distribution(distribution, "distribution").quantile(fractile)
