"""The paths of many growing cracks, and interpolation along them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray, floats

Indices = NDArray[np.intp]
CYCLES, LOG_SIZE, LOG_LENGTH = range(3)
_ROOT_ROUNDS, _ROOT_GAP = 22, 1e-8


class Nodes(NamedTuple):
    """Nodes at `s`, and the sample of each. `values` and `slopes` have a row for each quantity."""

    samples: Indices
    s: FloatArray
    values: FloatArray
    slopes: FloatArray


@dataclass(frozen=True)
class Path:
    """Quantities that never fall, against a variable s, for one sample after another.

    Each sample has its own number of nodes. A *position* is the index of a node, plus the share
    of the way to the next.

    Attributes
    ----------
    values, slopes : One row for each quantity, and its derivative in s.
    first, last : Each sample's first and last node.
    """

    s: FloatArray
    values: FloatArray
    slopes: FloatArray
    owner: Indices
    first: Indices
    last: Indices

    @classmethod
    def gather(cls, pieces: Sequence[Nodes]) -> Self:
        """Join pieces that are in the order of growth, and that leave no sample out."""
        owner, s, values, slopes = (np.concatenate(x, axis=-1) for x in zip(*pieces, strict=True))
        order, counts = np.argsort(owner, kind="stable"), np.bincount(owner)
        s, values, slopes = (array.take(order, axis=-1) for array in (s, values, slopes))
        ends = np.cumsum(counts)
        return cls(s, values, slopes, owner[order], ends - counts, ends - 1)

    def at(self, row: int, position: FloatArray) -> FloatArray:
        """One quantity at these positions."""
        node = position.astype(np.intp)
        t = position - node
        # A search along the path asks for little but its nodes.
        values, between = self.values[row][node], np.nonzero(t)
        node, t = node[between], t[between]
        c0, c1, c2, c3 = self._cubic(row, node, node + 1)
        values[between] = c0 + t * (c1 + t * (c2 + t * c3))
        return floats(values)

    def reaching(self, row: int, value: FloatArray) -> FloatArray:
        """The position at which a quantity first reaches `value`, or infinity if it never does."""
        values = self.values[row]
        low, high, value = np.broadcast_arrays(self.first, self.last, value)
        never = values[high] < value
        for _ in range(int((self.last - self.first).max()).bit_length()):
            middle = (low + high + 1) // 2
            before = values[middle] < value
            low, high = np.where(before, middle, low), np.where(before, high, middle - 1)
            high = np.maximum(low, high)
        c0, c1, c2, c3 = self._cubic(row, low, np.minimum(low + 1, self.last))
        rise = c1 + c2 + c3 + 1e-300
        wanted = np.clip(value - c0, 0, rise)
        t = wanted / rise
        for _ in range(5):
            excess = t * (c1 + t * (c2 + t * c3)) - wanted
            t = np.clip(t - excess / np.maximum(c1 + t * (2 * c2 + 3 * t * c3), 0.1 * rise), 0, 1)
        return np.where(never, np.inf, np.minimum(low + t, self.last))

    def crossing(
        self, gap: Callable[[Indices, FloatArray], FloatArray], until: FloatArray
    ) -> FloatArray:
        """The first position up to `until` at which `gap(samples, positions)` is negative."""
        nodes = np.flatnonzero(np.arange(len(self.s)) - 1 < until[self.owner])
        owner = self.owner[nodes]
        positions = np.minimum(nodes, until[owner])
        blocks = [slice(start, start + 2**14) for start in range(0, len(nodes), 2**14)]
        gaps = np.concatenate([gap(owner[block], positions[block]) for block in blocks])
        negative = np.flatnonzero(~(gaps >= 0))
        samples, earliest = np.unique(owner[negative], return_index=True)
        found = np.full(len(self.first), np.inf)
        found[samples] = self.first[samples]
        later = nodes[negative[earliest]] > self.first[samples]
        samples, index = samples[later], negative[earliest][later]
        ends = positions[index - 1], positions[index], gaps[index - 1], gaps[index]
        found[samples] = root(gap, samples, *ends)
        return found

    def _cubic(self, row: int, node: Indices, following: Indices) -> tuple[FloatArray, ...]:
        """Hermite's cubic, with its slopes limited so that it cannot fall."""
        start, width = self.values[row][node], self.s[following] - self.s[node]
        rise = self.values[row][following] - start
        d0, d1 = (np.minimum(width * self.slopes[row][i], 3 * rise) for i in (node, following))
        return start, d0, 3 * rise - 2 * d0 - d1, d0 + d1 - 2 * rise


def root(
    gap: Callable[[Indices, FloatArray], FloatArray],
    samples: Indices,
    low: FloatArray,
    high: FloatArray,
    above: FloatArray,
    below: FloatArray,
) -> FloatArray:
    """Where `gap` falls through zero, from `above` at `low` to `below` at `high`.

    Secants and halvings alternate, so a smooth gap closes at once and a jump is still found.
    """
    found, active = np.empty(len(samples)), np.arange(len(samples))
    for turn in range(_ROOT_ROUNDS):
        if not active.size:
            break
        share = 0.5 if turn % 2 else np.nan_to_num(above / (above - below))
        found[active] = middle = low + (high - low) * share
        here = gap(samples[active], middle)
        on, open_ = here >= 0, ~(np.abs(here) < _ROOT_GAP)
        low, above = np.where(on, middle, low)[open_], np.where(on, here, above)[open_]
        high, below = np.where(on, high, middle)[open_], np.where(on, below, here)[open_]
        active = active[open_]
    return found
