"""Failure assessment curves f(Lr). Stresses are in MPa.

None of them is cut off: a point is safe if Kr < f(Lr) and Lr < `load_ratio_limit`. Keeping the two
conditions apart lets fracture and collapse be told from one another.
"""

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats

STEEL_MODULUS = 207_000.0
PLATEAU_YIELD_LIMIT = 946.0
"""The yield strength up to which the length of the yield plateau can be estimated."""


def load_ratio_limit(yield_strength: ArrayLike, tensile_strength: ArrayLike) -> FloatArray:
    """Lr,max: the flow strength, midway between yield and tensile strength, over yield."""
    return floats(0.5 + 0.5 * floats(tensile_strength) / floats(yield_strength))


def level2a_curve(lr: ArrayLike) -> FloatArray:
    """The older general curve, Level 2A.

    References
    ----------
    Burdekin and Hamour (2002), who print 0.66 for the 0.65 of the curve's other sources.
    """
    square = floats(lr) ** 2
    return floats(np.maximum(1 - 0.14 * square, 0) * (0.3 + 0.7 * np.exp(-0.65 * square**3)))


def sintap_appendix_curve(lr: ArrayLike) -> FloatArray:
    """The curve of a steel that is elastic up to yield. Valid for Lr below 1.

    References
    ----------
    Burdekin and Hamour (2002), Appendix.
    """
    return floats(1 / np.sqrt(1 + 0.5 * floats(lr) ** 2))


def option1_curve(
    lr: ArrayLike,
    yield_strength: ArrayLike,
    tensile_strength: ArrayLike,
    elastic_modulus: ArrayLike = STEEL_MODULUS,
) -> FloatArray:
    """Option 1, for a steel that yields continuously.

    References
    ----------
    BS 7910, from secondary sources.
    """
    below = np.minimum(lr, 1)
    mu = np.minimum(0.001 * floats(elastic_modulus) / floats(yield_strength), 0.6)
    square = below * below
    f = sintap_appendix_curve(below) * (0.3 + 0.7 * np.exp(-mu * square * square * square))
    return floats(f * _hardening(lr, yield_strength, tensile_strength))


def option1_plateau_curve(
    lr: ArrayLike,
    yield_strength: ArrayLike,
    tensile_strength: ArrayLike,
    elastic_modulus: ArrayLike = STEEL_MODULUS,
) -> FloatArray:
    """Option 1 for a steel with a yield plateau, which drops at Lr = 1. Yield below 946 MPa.

    References
    ----------
    BS 7910, from secondary sources.
    """
    plateau = 0.0375 * (1 - np.minimum(yield_strength, PLATEAU_YIELD_LIMIT) / 1000)
    stretch = 1 + floats(elastic_modulus) * plateau / floats(yield_strength)
    yielded = _hardening(lr, yield_strength, tensile_strength) / np.sqrt(stretch + 0.5 / stretch)
    return np.where(floats(lr) < 1, sintap_appendix_curve(lr), yielded)


def option2_curve(lr: ArrayLike, strain_ratio: ArrayLike) -> FloatArray:
    """Option 2, from the steel's own stress-strain curve.

    Parameters
    ----------
    strain_ratio : The true strain at a true stress of Lr times yield, over its elastic part.

    References
    ----------
    Ainsworth (1984).
    """
    ratio = floats(strain_ratio)
    return floats(1 / np.sqrt(ratio + 0.5 * floats(lr) ** 2 / ratio))


def _hardening(lr: ArrayLike, yield_strength: ArrayLike, tensile_strength: ArrayLike) -> FloatArray:
    """The fall of Option 1 beyond Lr = 1, which is sheer for a steel that does not harden."""
    n = np.maximum(0.3 * (1 - floats(yield_strength) / floats(tensile_strength)), 1e-9)
    return floats(np.exp(np.maximum((n - 1) / (2 * n) * np.log(np.maximum(lr, 1)), -50)))
