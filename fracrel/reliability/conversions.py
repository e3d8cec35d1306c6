"""Between the reliability index and the probability of failure."""

from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from fracrel._base.arrays import FloatArray, floats


def pf_from_beta(beta: ArrayLike) -> FloatArray:
    """Phi(-beta), without loss in the tail."""
    return floats(ndtr(-floats(beta)))


def beta_from_pf(pf: ArrayLike) -> FloatArray:
    """The inverse of `pf_from_beta`: infinite at 0 and negative above one half."""
    return floats(-ndtri(floats(pf)))
