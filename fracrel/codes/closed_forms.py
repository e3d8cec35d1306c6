"""Partial factors for a normal load against a normal resistance, in closed form."""

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats


def load_factor(
    beta: ArrayLike, cov: ArrayLike, *, alpha: ArrayLike = 0.7, deviations: ArrayLike = 0.0
) -> FloatArray:
    """The factor that takes a characteristic normal load to its design value.

    Parameters
    ----------
    beta : Target reliability index.
    cov : Coefficient of variation of the load.
    alpha : The load's share of beta, from 0 to 1.
    deviations : Standard deviations from the mean up to the characteristic value.

    References
    ----------
    Burdekin and Hamour (2002), section 2 and Figure 1.
    """
    cov = floats(cov)
    return (1 + floats(alpha) * floats(beta) * cov) / (1 + floats(deviations) * cov)


def resistance_factor(
    beta: ArrayLike, cov: ArrayLike, *, alpha: ArrayLike = 0.8, deviations: ArrayLike = 1.0
) -> FloatArray:
    """The divisor that takes a characteristic normal resistance to its design value.

    It is infinite from cov = 1 / (alpha * beta) on, where the design value is zero or less.

    Parameters
    ----------
    beta : Target reliability index.
    cov : Coefficient of variation of the resistance.
    alpha : The resistance's share of beta, from 0 to 1.
    deviations : Standard deviations from the mean down to the characteristic value.

    References
    ----------
    Burdekin and Hamour (2002), section 2 and Figure 2.
    """
    cov = floats(cov)
    design = 1 - floats(alpha) * floats(beta) * cov
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(design <= 0, np.inf, (1 - floats(deviations) * cov) / design)
