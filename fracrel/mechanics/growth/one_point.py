"""Life of cracks that grow at one point, by adaptive quadrature in the logarithm of their size.

The rate depends on the size alone, so all the steps of all the samples are taken at once, and those
that prove too wide are divided. A few such rounds cost far less than one step after another.
"""

from itertools import chain, repeat
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyvander

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.mechanics.growth.crack import Crack, select
from fracrel.mechanics.growth.path import Indices, Nodes

# The four-point Lobatto rule within its Kronrod extension (Gander and Gautschi, 2000).
_X = (1 + np.array([-1, -((2 / 3) ** 0.5), -(0.2**0.5), 0, 0.2**0.5, (2 / 3) ** 0.5, 1])) / 2
_CUMULATIVE = (polyvander(_X, 7)[1:, 1:] / np.arange(1, 8)) @ np.linalg.inv(polyvander(_X, 6))
_ERROR = _CUMULATIVE[-1] - np.array([1, 0, 5, 0, 5, 0, 1]) / 12

ENDLESS = 1e25
"""A crack that needs more cycles than this to grow by a factor of e has stopped."""
ARREST_RESOLUTION = 1e-4
_WIDEST, _NARROWEST = 2.5, 1e-12
# Into how many a step is divided in each round. Few steps reach the later ones.
_PARTS, _LATER_PARTS = (3, 3, 4), 8


class _Steps(NamedTuple):
    """Steps of width `h` from `s`, with a row of `slopes` for each node."""

    owner: Indices
    s: FloatArray
    h: FloatArray
    slopes: FloatArray

    def take(self, which: Indices) -> "_Steps":
        return _Steps._make(array.take(which, axis=-1) for array in self)

    def only(self, kept: BoolArray) -> "_Steps":
        return self if kept.all() else self.take(np.flatnonzero(kept))


def _slope(crack: Crack, s: FloatArray) -> FloatArray:
    """Cycles for each unit of ln(size)."""
    geometry = crack.grown(np.exp(s))
    rate = crack.rate(geometry)
    if np.isnan(rate).any():
        raise FloatingPointError("The growth rate is not a number.")
    with np.errstate(divide="ignore", over="ignore"):
        return np.minimum(geometry.a / np.maximum(rate, 0), ENDLESS)


def march(
    crack: Crack,
    samples: Indices,
    final_size: FloatArray,
    tolerance: float,
    pieces: list[Nodes] | None,
) -> FloatArray:
    """The cycles to `final_size`, which are infinite for a crack that arrests on the way.

    With `pieces`, their nodes are added to it under the numbers `samples`, and a crack that will
    arrest is followed until it does.
    """
    count = len(samples)
    first = np.broadcast_to(np.log(crack.geometry.size), count).copy()
    stop = np.maximum(np.log(final_size), first)
    kinks = [np.log(np.maximum(size, 1e-100)) for size in crack.kinks()]
    initial = _slope(crack, first[None])[0]
    barrier = np.where((initial >= ENDLESS) & (stop > first), first, np.inf)

    # Each row of `edges` divides a stretch of its owner's path, which starts `before` cycles in.
    owner, slope, before = np.arange(count), initial, np.zeros(count)
    edges, accepted = _first_edges(first, np.minimum(stop, barrier), kinks), []
    lives = np.zeros(count)
    for parts in chain(_PARTS, repeat(_LATER_PARTS)):
        row, steps = _divided(crack, owner, edges, slope)
        owner, s, h, slopes = steps
        gain, error = h * (_CUMULATIVE[-1] @ slopes), h * np.abs(_ERROR @ slopes)
        blocked = slopes.max(axis=0) >= ENDLESS
        if not (fine := ~blocked & (error <= tolerance * gain)).all():
            # Only what is sure of the earlier steps may loosen the tolerance of the later ones.
            sure = np.maximum(gain - 2 * error, h * slopes.min(axis=0))
            before = before[row] + _earlier(sure, row)
            fine = ~blocked & ((error <= tolerance * (before + gain)) | (h <= _NARROWEST))
        lives += np.bincount(owner, gain * fine, count)
        accepted += [] if pieces is None else [steps.only(fine)]
        if fine.all():
            break
        if blocked.any():
            h = np.where(blocked, h * _X[np.argmax(slopes >= ENDLESS, axis=0)], h)
            np.minimum.at(barrier, owner[blocked], (s + h)[blocked])
        matters = np.isinf(barrier[owner]) if pieces is None else s < barrier[owner]
        again = np.flatnonzero(~fine & matters & ~(blocked & (h < ARREST_RESOLUTION)))
        if not again.size:
            break
        owner, slope, before = owner[again], slopes[0, again], before[again]
        edges = s[again, None] + h[again, None] * np.linspace(0, 1, parts + 1)

    if pieces is not None:
        steps = _Steps(*(np.concatenate(each, axis=-1) for each in zip(*accepted, strict=True)))
        steps = steps.only(steps.s < barrier[steps.owner])
        pieces += [_nodes(samples, first, np.zeros(count), initial), _path(samples, steps)]
    return np.where(np.isfinite(barrier), np.inf, lives)


def _first_edges(first: FloatArray, stop: FloatArray, kinks: list[FloatArray]) -> FloatArray:
    """Even steps, with an edge at each kink. The last edge repeats to fill its row."""
    parts = np.maximum(np.ceil((stop - first) / _WIDEST), 1)
    shares = np.minimum(np.arange(parts.max() + 1)[:, None] / parts, 1)
    even = first + (stop - first) * shares
    if not kinks:
        return floats(even.T)
    inner = [np.where((kink > first + 1e-3) & (kink < stop), kink, first) for kink in kinks]
    return np.sort(np.vstack([even, *inner]).T, axis=1)


def _divided(
    crack: Crack, owner: Indices, edges: FloatArray, slope: FloatArray
) -> tuple[Indices, _Steps]:
    """The steps between `edges`, and the row of each. `slope` is that at the start of a row."""
    widths = np.diff(edges, axis=1)
    kept = np.flatnonzero(widths > 0)
    row = kept // max(widths.shape[1], 1)
    owner, s, h = owner[row], edges.take(kept + row), widths.take(kept)
    slopes = np.empty((len(_X), len(row)))
    for start in range(0, len(row), size := crack.block_size):
        some = slice(start, start + size)
        slopes[1:, some] = _slope(select(crack, owner[some]), s[some] + h[some] * _X[1:, None])
    opening = np.flatnonzero(np.diff(row, prepend=-1))
    slopes[0, 1:], slopes[0, opening] = slopes[-1, :-1], slope[row[opening]]
    return row, _Steps(owner, s, h, slopes)


def _earlier(values: FloatArray, group: Indices) -> FloatArray:
    """The sum of the earlier values in each one's group. Groups must be in order.

    Each is summed apart, since one of 1e25 cycles would swamp those that follow it.
    """
    counts = np.bincount(group)
    rank = np.arange(len(group)) - (np.cumsum(counts) - counts)[group]
    table = np.zeros((counts.max(initial=0) + 1, len(counts)))
    table[rank + 1, group] = values
    return floats(np.cumsum(table, axis=0)[rank, group])


def _path(samples: Indices, steps: _Steps) -> Nodes:
    owner, s, h, slopes = steps.take(np.lexsort((steps.s, steps.owner)))
    gains = h * (_CUMULATIVE @ slopes)
    cycles = _earlier(gains[-1], owner) + np.maximum.accumulate(np.clip(gains, 0, gains[-1]))
    in_order = (array.T.ravel() for array in (s + h * _X[1:, None], cycles, slopes[1:]))
    return _nodes(np.repeat(samples[owner], len(gains)), *in_order)


def _nodes(samples: Indices, s: FloatArray, cycles: FloatArray, slopes: FloatArray) -> Nodes:
    return Nodes(samples, s, np.stack([cycles, s]), np.stack([slopes, np.ones_like(s)]))
