"""Where each of many margins first runs out, though none need be monotonic or continuous."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray

Margin = Callable[[FloatArray], FloatArray]

# Each pass narrows a bracket eightfold. A fixed count keeps a column's answer its own.
_PARTS, _PASSES, _DIP_PASSES = 8, 8, 6


class Crossing(NamedTuple):
    """Either side of each crossing: the grid's start if that fails, infinite if nothing does."""

    safe: FloatArray
    failed: FloatArray


def first_crossing(margin: Margin, grid: FloatArray, passes: int = _PASSES) -> Crossing:
    """The lowest x at which `margin(x)` is zero or less, or undefined, for each column of `grid`.

    `grid` rises down its first axis, and `margin` takes and returns arrays with the same columns.
    The deepest dip that comes before any failed node is searched too, in case it fails between
    nodes.
    """
    values = margin(grid)
    fails = ~(values > 0)
    found = fails.any(axis=0)
    first = np.where(found, fails.argmax(axis=0), len(grid) - 1)
    safe, failed = _pick(grid, np.maximum(first - 1, 0)), _pick(grid, first)

    inner = values[1:-1]
    earlier = np.arange(1, len(grid) - 1).reshape(-1, *[1] * (grid.ndim - 1)) < first
    dips = (inner < values[:-2]) & (inner <= values[2:]) & earlier
    if dips.any():
        at = np.where(dips, inner, np.inf).argmin(axis=0)
        before = _pick(grid, at)
        bottom, lowest = _bottom(margin, before, _pick(grid, at + 2), passes)
        hidden = dips.any(axis=0) & ~(lowest > 0)
        safe, failed = np.where(hidden, before, safe), np.where(hidden, bottom, failed)
        found = found | hidden

    for _ in range(passes):
        nodes = _divided(safe, failed)
        fails = np.concatenate([~(margin(nodes[1:-1]) > 0), np.ones_like(nodes[:1], dtype=bool)])
        first = fails.argmax(axis=0)
        safe, failed = _pick(nodes, first), _pick(nodes, first + 1)
    return Crossing(np.where(found, safe, np.inf), np.where(found, failed, np.inf))


def _bottom(
    margin: Margin, lower: FloatArray, upper: FloatArray, passes: int
) -> tuple[FloatArray, FloatArray]:
    """Where the margin is least between two nodes, and its value there."""
    for _ in range(min(passes, _DIP_PASSES)):
        nodes = _divided(lower, upper)
        values = margin(nodes[1:-1])
        at = values.argmin(axis=0)
        lower, upper = _pick(nodes, at), _pick(nodes, at + 2)
    return _pick(nodes, at + 1), _pick(values, at)


def _divided(lower: FloatArray, upper: FloatArray) -> FloatArray:
    steps = np.linspace(0, 1, _PARTS + 1).reshape(-1, *[1] * lower.ndim)
    nodes = lower + steps * (upper - lower)
    nodes[-1] = upper
    return nodes


def _pick(rows: FloatArray, index: NDArray[np.intp]) -> FloatArray:
    picked: FloatArray = np.take_along_axis(rows, index[np.newaxis], axis=0)[0]
    return picked
