"""The stress intensity of the usual specimens for crack growth."""

from typing import Literal, TypeAlias

import numpy as np
from numpy.polynomial.polynomial import polyval

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.straight_cracks import width_factor

Specimen: TypeAlias = Literal["centre_crack", "compact"]
SIZE_RANGE: dict[Specimen, tuple[float, float]] = {
    "centre_crack": (0, 0.475),
    "compact": (0.2, 0.95),
}
"""The a/W for which each solution holds."""


def specimen_k(
    specimen: Specimen, size: FloatArray, width: FloatArray, load: FloatArray
) -> FloatArray:
    """K in N/mm^1.5, with `size` as a and `width` as W, in mm.

    Parameters
    ----------
    load : The gross stress on a centre crack, or force over thickness for a compact specimen.

    References
    ----------
    Feddersen's secant and Srawley's (1976) fit, as in ASTM E647. The latter was recalled by a
    model, and not confirmed.
    """
    x = size / width
    if specimen == "centre_crack":
        return floats(load * np.sqrt(np.pi * size) * width_factor(2 * x))
    shape = (2 + x) / (1 - x) ** 1.5 * polyval(x, (0.886, 4.64, -13.32, 14.72, -5.6))
    return floats(load / np.sqrt(width) * shape)
