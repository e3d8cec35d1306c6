"""The checks that every fit makes of its arrays."""

from collections.abc import Collection

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError


def columns(*, positive: Collection[str] = (), **given: ArrayLike) -> list[FloatArray]:
    """The arguments as finite arrays of one length. A single value stands for every test."""
    try:
        arrays = np.broadcast_arrays(*(np.ravel(floats(values)) for values in given.values()))
    except ValueError:
        raise InputError(f"Give {', '.join(given)} as numbers, one for each test.") from None
    for name, values in zip(given, arrays, strict=True):
        if not np.isfinite(values).all():
            raise InputError(f"A value of {name} is not a finite number. Remove that test.")
        if name in positive and np.any(values <= 0):
            raise InputError(f"A value of {name} is not above zero. Correct it.")
    return [values.copy() for values in arrays]
