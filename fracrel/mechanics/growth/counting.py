"""From a measured stress history to a histogram of cycles."""

from itertools import chain

import numpy as np
import rainflow
from numpy.typing import ArrayLike, NDArray

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError

_RANGE_CLASSES = 100
_MEAN_CLASSES = 12
_FINE_CLASSES = 20_000
_FEW_POINTS = 2000
_BLOCK = 1_000_000


def count_cycles(history: ArrayLike) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The range, mean and count of each rainflow cycle (ASTM E1049) in a history that repeats.

    The record is taken from its highest peak round to the same peak, so every cycle closes.
    """
    stress = floats(history)
    if stress.ndim != 1 or stress.size < 2:
        raise InputError("A history needs at least two values.")
    if (gaps := np.flatnonzero(~np.isfinite(stress))).size:
        raise InputError(f"The history has a gap at value {gaps[0] + 1}. Fill it or cut it out.")
    points, found = _closed_turning_points(stress), []
    while points.size > _FEW_POINTS:
        first = _innermost_cycles(points)
        if first.size < points.size / 500:  # a long decay gives up only one cycle in each pass
            break
        start, end = points[first], points[first + 1]
        found.append((np.abs(end - start), (start + end) / 2, np.ones(first.size)))
        points = np.delete(points, np.concatenate([first, first + 1]))
    cycles = (cycle[:3] for cycle in rainflow.extract_cycles(points.data))
    rest = np.fromiter(chain.from_iterable(cycles), float).reshape(-1, 3)
    ranges, means, counts = map(np.concatenate, zip(*found, rest[rest[:, 0] > 0].T, strict=True))
    return ranges, means, counts


def _closed_turning_points(stress: FloatArray) -> FloatArray:
    top = int(stress.argmax())
    halves = (stress[top:], stress[: top + 1])
    blocks = (half[n : n + _BLOCK] for half in halves for n in range(0, half.size, _BLOCK))
    return _turning_points(np.concatenate([_turning_points(block) for block in blocks]))


def _turning_points(stress: FloatArray) -> FloatArray:
    """The peaks and valleys, with the first value and the last."""
    stress = stress[np.append(True, stress[1:] != stress[:-1])]
    rising = stress[1:] > stress[:-1]
    return floats(
        stress[np.concatenate([[True], rising[1:] != rising[:-1], [True]])[: stress.size]]
    )


def _innermost_cycles(points: FloatArray) -> NDArray[np.intp]:
    """Where a range begins that exceeds neither neighbour, which makes it a whole cycle."""
    steps = np.abs(np.diff(points))
    inner = np.zeros(points.size, bool)
    inner[1:-2] = (steps[1:-1] <= steps[:-2]) & (steps[1:-1] <= steps[2:])
    # Equal ranges side by side share a point, so only every other one can go.
    inner[1:-1:2] &= ~(inner[:-2:2] | inner[2::2])
    return np.flatnonzero(inner)


def merge_ranges(ranges: FloatArray, counts: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The cycles as they are, or if very many, in classes too narrow to change a sum."""
    if ranges.size <= _FINE_CLASSES or not ranges.any():
        return ranges, counts
    member = (ranges * (_FINE_CLASSES / ranges.max())).astype(np.intp)
    count, cube = (np.bincount(member, w) for w in (counts, counts * ranges**3))
    return floats(np.cbrt(cube[count > 0] / count[count > 0])), floats(count[count > 0])


def group_cycles(
    ranges: FloatArray, means: FloatArray, counts: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The same cycles in fewer classes, which keep the count and the sum of the cubed ranges.

    Classes are equal in the root of the range, since the many small cycles lie near a threshold.
    The largest range has a class to itself, so the highest peak is kept.
    """
    if ranges.size <= _RANGE_CLASSES:
        return ranges, means, counts
    row = np.floor(np.sqrt(ranges / (ranges.max() or 1)) * _RANGE_CLASSES)
    column = np.floor((means - means.min()) / (np.ptp(means) or 1) * (_MEAN_CLASSES - 1e-9))
    member = (row * _MEAN_CLASSES + column).astype(np.intp)
    cubes = counts * ranges**3
    count, cube, moment = (np.bincount(member, w) for w in (counts, cubes, cubes * means))
    count, cube, moment = (sums[count > 0] for sums in (count, cube, moment))
    # A class may hold nothing but ranges of zero.
    return (
        floats(np.cbrt(cube / count)),
        floats(moment / np.where(cube > 0, cube, 1)),
        floats(count),
    )
