"""Array types, and the conversion that every array function starts with."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

FloatArray: TypeAlias = NDArray[np.float64]
BoolArray: TypeAlias = NDArray[np.bool_]


def floats(value: ArrayLike) -> FloatArray:
    """`value` as an array of doubles, without a copy where it already is one."""
    return np.asarray(value, dtype=np.float64)
