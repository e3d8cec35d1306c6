"""Where each of many margins first runs out, though none need be monotonic or continuous."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray, floats

Margin = Callable[[FloatArray], FloatArray]

# Each pass narrows a bracket at least eightfold.
_PARTS, _PASSES, _DIP_PASSES = 8, 8, 6
_CLOSED = 2e-8  # a bracket that the grid itself has made this narrow takes no pass
_EVEN = np.linspace(0, 1, _PARTS + 1)
# Between its nodes, a dip is taken to fall at most this many times as far as it does to them.
_STEEPEST_DIP = 8


class Crossing(NamedTuple):
    """Either side of each crossing: the grid's start if that fails, infinite if nothing does."""

    safe: FloatArray
    failed: FloatArray


def first_crossing(margin: Margin, grid: FloatArray, passes: int = _PASSES) -> Crossing:
    """The lowest x at which `margin(x)` is zero or less, or undefined, for each column of `grid`.

    `grid` rises down its first axis, and `margin` takes and returns arrays with the same columns.
    The deepest dip that comes before any failed node is searched too, in case it fails between
    nodes. No column's answer depends on another's.
    """
    values = margin(grid)
    fails = ~(values > 0)
    found = fails.any(axis=0)
    first = np.where(found, fails.argmax(axis=0), len(grid) - 1)
    ends = np.stack([np.maximum(first - 1, 0), first])
    bracket, margins = _pick(grid, ends), _pick(values, ends)

    inner = values[1:-1]
    earlier = np.arange(1, len(grid) - 1).reshape(-1, *[1] * (grid.ndim - 1)) < first
    dips = (inner < values[:-2]) & (inner <= values[2:]) & earlier
    dips &= (1 + 1 / _STEEPEST_DIP) * inner < np.maximum(values[:-2], values[2:])
    if dips.any():
        at = np.where(dips, inner, np.inf).argmin(axis=0)[np.newaxis]
        before, after = _pick(grid, np.concatenate([at, at + 2]))
        bottom, lowest = _bottom(margin, before, after, passes)
        hidden = dips.any(axis=0) & ~(lowest > 0)
        bracket = np.where(hidden, [before, bottom], bracket)
        margins = np.where(hidden, [_pick(values, at)[0], lowest], margins)
        found = found | hidden

    left = floats(found & (bracket[1] - bracket[0] > _CLOSED * np.abs(bracket[1])))
    safe, failed = _narrowed(margin, bracket, margins, left, passes)
    return Crossing(np.where(found, safe, np.inf), np.where(found, failed, np.inf))


def _narrowed(
    margin: Margin, bracket: FloatArray, margins: FloatArray, left: FloatArray, passes: int
) -> FloatArray:
    """Each bracket, once the share of it that is `left` is what so many even `passes` would leave.

    Two more nodes stand either side of a secant's root, so a smooth margin takes half the passes.
    """
    even = np.multiply.outer(_EVEN, np.ones(left.shape))
    while (open_ := left > 1.001 / _PARTS**passes).any():
        with np.errstate(all="ignore"):
            root, reach = margins[0] / (margins[0] - margins[1]), left / _PARTS
        aimed = np.fmin(np.fmax([root - reach, root + reach], 1e-9), 1 - 1e-9)  # never NaN
        shares = np.sort(np.concatenate([even, aimed]), axis=0)
        nodes = _between(bracket[0], bracket[1], shares)
        values = np.concatenate([margins[:1], margin(nodes[1:-1]), margins[1:]])
        first = (values[1:] > 0).argmin(axis=0)
        ends = np.array([first, first + 1])
        bracket, margins = np.where(open_, _pick(nodes, ends), bracket), _pick(values, ends)
        low, high = _pick(shares, ends)
        left = left * (high - low)
    return bracket


def _bottom(
    margin: Margin, lower: FloatArray, upper: FloatArray, passes: int
) -> tuple[FloatArray, FloatArray]:
    """Where the margin is least between two nodes, and its value there."""
    for _ in range(min(passes, _DIP_PASSES)):
        nodes = _between(lower, upper, _EVEN.reshape(-1, *[1] * lower.ndim))
        values = margin(nodes[1:-1])
        at = values.argmin(axis=0)[np.newaxis]
        lower, bottom, upper = _pick(nodes, np.concatenate([at, at + 1, at + 2]))
    return bottom, _pick(values, at)[0]


def _between(lower: FloatArray, upper: FloatArray, shares: FloatArray) -> FloatArray:
    nodes = lower + shares * (upper - lower)
    nodes[-1] = upper
    return nodes


def _pick(rows: FloatArray, index: NDArray[np.intp]) -> FloatArray:
    """As `take_along_axis` on the first axis, whose checks cost more than a single flaw's work."""
    columns = np.arange(rows[0].size).reshape(rows.shape[1:])
    return floats(rows.take(index * columns.size + columns))
