"""From a measured stress history to a histogram of cycles."""

import numpy as np
import rainflow
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError

_RANGE_CLASSES = 100
_MEAN_CLASSES = 12


def count_cycles(history: ArrayLike) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The range, mean and count of each rainflow cycle (ASTM E1049) in a history that repeats.

    The record is taken from its highest peak round to the same peak, so every cycle closes.
    """
    stress = floats(history)
    if stress.ndim != 1 or stress.size < 2:
        raise InputError("A history needs at least two values.")
    if (gaps := np.flatnonzero(~np.isfinite(stress))).size:
        raise InputError(f"The history has a gap at value {gaps[0] + 1}. Fill it or cut it out.")
    top = int(stress.argmax())
    closed = np.concatenate([stress[top:], stress[: top + 1]])
    cycles = floats([cycle[:3] for cycle in rainflow.extract_cycles(closed.tolist())])
    ranges, means, counts = cycles.reshape(-1, 3).T
    return ranges[ranges > 0], means[ranges > 0], counts[ranges > 0]


def group_cycles(
    ranges: FloatArray, means: FloatArray, counts: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The same cycles in fewer classes, which keep the count and the sum of the cubed ranges.

    Classes are equal in the root of the range, since the many small cycles lie near a threshold.
    The largest range has a class to itself, so the highest peak is kept.
    """
    if ranges.size <= _RANGE_CLASSES:
        return ranges, means, counts
    row = np.floor(np.sqrt(ranges / ranges.max()) * _RANGE_CLASSES)
    column = np.floor((means - means.min()) / (np.ptp(means) or 1) * (_MEAN_CLASSES - 1e-9))
    member = np.unique(row * _MEAN_CLASSES + column, return_inverse=True)[1]
    cubes = counts * ranges**3
    count, cube, moment = (np.bincount(member, w) for w in (counts, cubes, cubes * means))
    return floats(np.cbrt(cube / count)), floats(moment / cube), floats(count)
