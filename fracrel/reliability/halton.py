"""Points that fill a cube more evenly than random ones do."""

import math
from functools import cache

import numpy as np

from fracrel._base.arrays import FloatArray, floats


def even_points(dimension: int, count: int, stream: np.random.Generator) -> FloatArray:
    """Halton's sequence in the unit cube, with each digit scrambled given those before it.

    Unlike Sobol's it is even for any count. Unlike a shifted lattice it cannot resonate with a thin
    band of failures, so the error of independent points stays a fair measure.
    """
    cube, numbers = stream.random((dimension, count)), np.arange(count)
    for row, base in zip(cube, _primes(dimension), strict=True):
        cell, cells = np.zeros_like(numbers), 1
        while cells < count:
            shift = stream.integers(base, size=cells)[numbers % cells]
            digit = stream.permutation(base)[(numbers // cells + shift) % base]
            cell, cells = cell * base + digit, cells * base
        row[:] = (cell + row) / cells
    return floats(np.clip(cube, 1e-16, 1 - 1e-16))


@cache
def _primes(count: int) -> list[int]:
    numbers = range(2, 20 * count + 3)
    return [n for n in numbers if all(n % d for d in range(2, math.isqrt(n) + 1))][:count]
