"""Array types, and the conversion that every array function starts with."""

from collections.abc import Sequence
from typing import Any, TypeAlias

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


def interpolate_grids(
    grids: Sequence[ArrayLike], axes: Sequence[ArrayLike], at: Sequence[FloatArray]
) -> list[FloatArray]:
    """Each grid at these coordinates: linear along each axis, and level beyond its ends.

    SciPy does the same, but takes longer to import than a deterministic assessment takes to run.
    """
    corners: list[tuple[Any, Any]] = [(0, 1.0)]  # the flat index and the weight of each
    for x, axis in zip(at, map(floats, axes), strict=True):
        place = np.interp(x, axis, range(axis.size))
        below = np.fmin(place, axis.size - 2).astype(int)
        sides = ((below, 1 - (place - below)), (below + 1, place - below))
        corners = [(i * axis.size + j, w * share) for i, w in corners for j, share in sides]
    flat = (floats(grid).ravel() for grid in grids)
    return [floats(sum(weight * values[i] for i, weight in corners)) for values in flat]
