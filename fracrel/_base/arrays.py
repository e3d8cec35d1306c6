"""Array types, and the conversion that every array function starts with."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

FloatArray: TypeAlias = NDArray[np.float64]
BoolArray: TypeAlias = NDArray[np.bool_]


def floats(value: ArrayLike) -> FloatArray:
    """`value` as an array of doubles, without a copy where it already is one."""
    return np.asarray(value, dtype=np.float64)


# glibc hands freed memory back to the system until it has once freed a block this large. A fresh
# worker would otherwise spend a third of its time asking for the same pages again.
np.empty(3 * 2**20)
