"""Counted cycles, from a history or a histogram, in a form small enough to travel with a case."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import InputError
from fracrel.mechanics.growth.counting import group_cycles, merge_ranges
from fracrel.sections.growth.record_times import Duration

Classes = dict[str, tuple[float, ...]]

IN_BANDS = "Each row adds up the classes from its range down to the next."
_MOST_ROWS = 40


@dataclass(frozen=True, eq=False)
class Cycles:
    """The cycles of one repeat of the loading.

    Attributes
    ----------
    by_range_and_mean, by_range : The arguments of a `Histogram`, with the means and without them.
    counted : Ranges and their counts, hardly grouped at all.
    """

    by_range_and_mean: Classes
    by_range: Classes
    counted: tuple[FloatArray, FloatArray]
    has_means: bool
    duration: Duration | None = None

    @classmethod
    def of(
        cls,
        ranges: FloatArray,
        means: FloatArray | None,
        counts: FloatArray,
        duration: Duration | None = None,
    ) -> "Cycles":
        if not (used := counts > 0).any():
            raise InputError("It holds no cycle. Give stresses that rise and fall.")
        if not used.all():
            ranges, counts = ranges[used], counts[used]
            means = None if means is None else means[used]
        by_range = _grouped(ranges, np.zeros_like(ranges), counts)
        both = by_range if means is None else _grouped(ranges, means, counts)
        return cls(both, by_range, merge_ranges(ranges, counts), means is not None, duration)


def bands_of(ranges: FloatArray) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The order of falling range, and where in it each row of a table that fits a page starts."""
    order = np.argsort(-ranges)
    if len(ranges) <= _MOST_ROWS:
        return order, np.arange(len(ranges))
    bands = np.floor((1 - ranges[order] / ranges.max()) * (_MOST_ROWS - 1))
    return order, np.unique(bands, return_index=True)[1]


def _grouped(*cycles: FloatArray) -> Classes:
    columns = zip(("ranges", "means", "counts"), group_cycles(*cycles), strict=True)
    return {name: tuple(column.tolist()) for name, column in columns}
