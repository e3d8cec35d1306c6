"""The material, which has a Young's modulus of 1, its elements, and the spacing of meshes."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray, floats

POISSON = 0.3
SHEAR = 0.5 / (1 + POISSON)
LAME = POISSON / ((1 + POISSON) * (1 - 2 * POISSON))
PLANE_MODULUS = 1 / (1 - POISSON**2)

Indices: TypeAlias = NDArray[np.intp]
Stress: TypeAlias = Callable[[FloatArray], FloatArray]
"""The stress normal to the crack, against the depth below the cracked face."""


def tension(depth: FloatArray) -> FloatArray:
    return np.ones_like(depth)


def bending(depth: FloatArray) -> FloatArray:
    return 1 - 2 * depth


def stiffnesses(gradients: FloatArray, measure: FloatArray) -> FloatArray:
    """The matrix of each element, in plane strain or in three dimensions.

    `gradients` are of the shape functions, by element, Gauss point, node and axis. `measure` is the
    area or volume that each Gauss point stands for.
    """
    _, _, nodes, axes = gradients.shape
    flat = gradients.reshape(*measure.shape, nodes * axes)
    products = (flat * measure[..., None]).transpose(0, 2, 1) @ flat
    pairs = products.reshape(-1, nodes, axes, nodes, axes)
    matrices = LAME * pairs + SHEAR * pairs.swapaxes(2, 4)
    dot_products = SHEAR * np.einsum("enkmk->enm", pairs)
    for axis in range(axes):
        matrices[:, :, axis, :, axis] += dot_products
    return floats(matrices.reshape(products.shape))


def unknowns(nodes: Indices, axes: int) -> Indices:
    """The displacements of these nodes, in turn along the last axis of `nodes`."""
    return (axes * nodes[..., None] + np.arange(axes)).reshape(*nodes.shape[:-1], -1)


def graded(first: float, last: float, ratio: float) -> FloatArray:
    """Zero, and then distances from `first` to `last` that grow by at most `ratio`."""
    count = max(1, int(np.ceil(np.log(last / first) / np.log(ratio))))
    return floats(np.r_[0, np.geomspace(first, last, count + 1)])


def graded_about(tip: float, end: float, first: float, ratio: float) -> FloatArray:
    """Positions from zero to `end`, which are closest together at the `tip`."""
    behind, ahead = graded(first, tip, ratio), graded(first, end - tip, ratio)
    return floats(np.r_[tip - behind[::-1], tip + ahead[1:]])
