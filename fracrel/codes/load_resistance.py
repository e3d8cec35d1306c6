"""One load against one independent resistance, of any distributions, by quadrature."""

import math

import numpy as np

from fracrel._base.numbers import format_number
from fracrel._base.special import ndtr
from fracrel.codes.factor import NoFactorError, require_scatter
from fracrel.reliability import Distribution, Normal

LOAD_QUANTILE = 0.99  # DNV-OS-C501, Section 8 B302
STRENGTH_DEVIATIONS = 1.959964  # the 2.5% quantile of a normal strength, B304

_U = np.linspace(-9.0, 9.0, 1801)
_WEIGHTS = np.exp(-(_U**2) / 2) / np.exp(-(_U**2) / 2).sum()
_WIDEST_SCALE = math.log(1e6)


def overload_probability(
    load: Distribution | float, resistance: Distribution | float, scale: float = 1.0
) -> float:
    """P(scale * resistance < load). Either may be a fixed number."""
    if not isinstance(resistance, Distribution):
        if not isinstance(load, Distribution):
            return float(scale * resistance < load)
        return float(ndtr(-load.to_normal(scale * resistance)))
    if not isinstance(load, Distribution):
        return float(resistance.cdf(load / scale))
    # Summing over the narrower of the two keeps the integrand smooth.
    if load.sd < scale * resistance.sd:
        return float(_WEIGHTS @ resistance.cdf(load.from_normal(_U) / scale))
    return float(_WEIGHTS @ ndtr(-load.to_normal(scale * resistance.from_normal(_U))))


def characteristic_load(load: Distribution | float) -> float:
    """The 100-year value of an annual extreme load effect."""
    return float(load.quantile(LOAD_QUANTILE)) if isinstance(load, Distribution) else load


def computed_composite_factor(
    load: Distribution | float, strength_cov: float, target_annual_pf: float
) -> float:
    """The combined factor γFM at which a composite just meets a target. It is not a code value.

    The characteristic values are the 99% quantile of the load effect and the 2.5% quantile of a
    normal strength.

    Parameters
    ----------
    load : The annual extreme load effect in any unit, or a number for a known maximum.
    strength_cov : Below 1 / beta, from where no factor reaches the target.
    target_annual_pf : From 1e-12 to 0.5.

    References
    ----------
    DNV-OS-C501, Section 8, B106, B201, B302 and B304.
    """
    from scipy.optimize import brentq

    require_scatter("strength_cov", strength_cov)
    if not 1e-12 <= target_annual_pf <= 0.5:
        raise NoFactorError("target_annual_pf", "The target must lie between 1e-12 and 0.5.")
    effect = characteristic_load(load)
    if not effect > 0:
        raise NoFactorError("load", "The 100-year load effect must be above zero.")
    strength = Normal(mean=1.0, cov=strength_cov) if strength_cov else 1.0
    fractile = 1 - STRENGTH_DEVIATIONS * strength_cov

    def excess(log_factor: float) -> float:
        pf = overload_probability(load, strength, math.exp(log_factor) * effect / fractile)
        return math.log(max(pf, 1e-300) / target_annual_pf)

    if fractile <= 0 or excess(_WIDEST_SCALE) > 0:
        raise NoFactorError(
            "strength_cov",
            f"A normal strength with a COV of {strength_cov:g} is too often near zero for any "
            f"factor to reach {format_number(target_annual_pf)}. Reduce the scatter.",
        )
    return math.exp(brentq(excess, -_WIDEST_SCALE, _WIDEST_SCALE, xtol=1e-10))
