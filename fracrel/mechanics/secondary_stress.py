"""How residual stress relaxes under load, and how it interacts with the primary stress."""

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats

CHI_LIMIT = 4.0
"""The end of the range of `plasticity_correction`."""
NO_INTERACTION = 1.05
"""The Lr from which rho is zero."""
_CHI_PLATEAU = 5.2


def plasticity_correction(chi: ArrayLike, lr: ArrayLike) -> FloatArray:
    """Shift rho added to Kr where primary and secondary stresses interact.

    Parameters
    ----------
    chi : Ks * Lr / Kp. Valid up to 4. From 5.2 on, rho is that for rho1 = 0.25.
    lr : Load ratio. Rho fades from 0.8 to nothing at 1.05.

    References
    ----------
    Burdekin and Hamour (2002), Appendix, eq. 5; JCSS Probabilistic Model Code, part 3.
    """
    x = np.clip(floats(chi), 0, _CHI_PLATEAU)
    square = x * x
    fit = 0.1 * x**0.714 - 0.007 * square + 0.00003 * square * square * x
    fading = np.clip(4 * (NO_INTERACTION - floats(lr)), 0, 1)
    return floats(np.where(x < _CHI_PLATEAU, fit, 0.25) * fading)


def relaxed_residual_stress(
    reference_stress: ArrayLike, yield_strength: ArrayLike, flow_strength: ArrayLike
) -> FloatArray:
    """The residual stress left in an as-welded joint under load: from yield down to 0.4 of it; MPa.

    References
    ----------
    Burdekin and Hamour (2002), Appendix, eq. 4, where the flow strength is 1.2 times yield.
    """
    share = np.clip(1.4 - floats(reference_stress) / floats(flow_strength), 0.4, 1)
    return floats(share * floats(yield_strength))
