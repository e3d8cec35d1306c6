"""When flaws in one plane count as one, and what a flaw becomes once its ligament breaks.

A flaw is its bounding rectangle, in mm. Every number may be an array. The gaps along the length
of ASME XI, and of BS 7910 for surface flaws, were confirmed in secondary sources. The other rules
are recalled by a model, and not confirmed.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats

Rule: TypeAlias = Literal["most_cautious", "bs7910", "asme_xi", "api579"]
NAMED_RULES: tuple[Rule, ...] = ("bs7910", "asme_xi", "api579")

# A gap typed exactly on a limit must not fall outside it through rounding.
ROUNDING = 1e-9
_FAR = 1e6


class Rectangle(NamedTuple):
    """From `start` to `end` along the weld, and from `top` to `bottom` below one face."""

    start: FloatArray
    end: FloatArray
    top: FloatArray
    bottom: FloatArray

    @property
    def length(self) -> FloatArray:
        return self.end - self.start

    @property
    def height(self) -> FloatArray:
        return self.bottom - self.top

    def faces_reached(self, thickness: FloatArray) -> tuple[BoolArray, BoolArray]:
        """Whether it is open to the face that depth is measured from, and to the opposite one."""
        return np.asarray(self.top <= ROUNDING), np.asarray(self.bottom >= thickness - ROUNDING)


class Gaps(NamedTuple):
    """Between two flaws, along their length and through the wall. An overlap is negative."""

    along: FloatArray
    across: FloatArray


def gaps(first: Rectangle, second: Rectangle) -> Gaps:
    return Gaps(
        np.maximum(first.start - second.end, second.start - first.end),
        np.maximum(first.top - second.bottom, second.top - first.bottom),
    )


def interacting_gaps(
    first: Rectangle, second: Rectangle, thickness: FloatArray, rule: Rule
) -> Gaps:
    """The widest gaps at which two flaws interact, by one of `NAMED_RULES`.

    For BS 7910 the gap along is the largest that its 2013 edition, the edition before and the
    proposal for 2019 give.
    """
    pair = (first, second)
    faces = [flaw.faces_reached(thickness) for flaw in pair]
    surface = [near | far for near, far in faces]
    a = [np.where(surface[i], flaw.height, flaw.height / 2) for i, flaw in enumerate(pair)]
    half_height = np.maximum(first.height, second.height) / 2
    if rule == "asme_xi":
        return Gaps(half_height, half_height)
    if rule == "api579":
        return Gaps((first.length + second.length) / 2, a[0] + a[1])
    # Cracks through the wall have no a/c, and keep the older rule as round ones do.
    older = [
        (2 * a[i] >= flaw.length - ROUNDING) | (faces[i][0] & faces[i][1])
        for i, flaw in enumerate(pair)
    ]
    shorter = np.where(older[0] | older[1], np.minimum(first.length, second.length), 0.0)
    deep = surface[0] & surface[1] & (np.minimum(*a) > thickness / 2)
    return Gaps(np.maximum(np.where(deep, np.maximum(*a), half_height), shorter), a[0] + a[1])


def separation(
    first: Rectangle, second: Rectangle, thickness: FloatArray, rule: Rule, reach: float = 1.0
) -> FloatArray:
    """Negative if two flaws interact; else the gap that must close, over their mean height.

    `reach` multiplies the gaps that the rule allows. A flaw of no size interacts with none.
    """
    if rule == "most_cautious":
        each = (separation(first, second, thickness, name, reach) for name in NAMED_RULES)
        return floats(reduce(np.minimum, each))
    found, allowed = gaps(first, second), interacting_gaps(first, second, thickness, rule)
    spare = np.maximum(found.along - reach * allowed.along, found.across - reach * allowed.across)
    sizes = (first.height, first.length, second.height, second.length)
    scale = np.maximum((first.height + second.height) / 2, ROUNDING)
    return np.where(reduce(np.minimum, sizes) > 0, (spare - ROUNDING) / scale, _FAR)


def chained_separations(
    flaws: Sequence[Rectangle], thickness: FloatArray, rule: Rule, reach: float = 1.0
) -> FloatArray:
    """For each pair, on the first two axes: negative if a chain of interacting flaws links them.

    The flaws are compared as found. A combined flaw is not tested again against the others.
    """
    shape = np.broadcast_shapes(np.shape(thickness), *(np.shape(x) for f in flaws for x in f))
    apart = np.full((len(flaws), len(flaws), *shape), -1.0)
    for i, j in combinations(range(len(flaws)), 2):
        apart[i, j] = apart[j, i] = separation(flaws[i], flaws[j], thickness, rule, reach)
    return chained(apart)


def chained(apart: FloatArray) -> FloatArray:
    """The widest link in the best chain between each pair (Floyd and Warshall's method)."""
    for k in range(len(apart)):
        apart = np.minimum(apart, np.maximum(apart[:, k, np.newaxis], apart[np.newaxis, k]))
    return apart


def groups_of(apart: FloatArray) -> list[tuple[int, ...]]:
    """The flaws that count as one, from the `chained_separations` of a single sample."""
    return sorted({tuple(np.flatnonzero(row < 0).tolist()) for row in apart})


def around(flaws: Sequence[Rectangle], chosen: BoolArray | bool = True) -> Rectangle:
    """The rectangle round some flaws. `chosen` has a first axis with an entry for each."""
    kept = chosen if isinstance(chosen, np.ndarray) else [chosen] * len(flaws)

    def least(edges: Iterator[FloatArray]) -> FloatArray:
        own = (np.where(keep, edge, np.inf) for keep, edge in zip(kept, edges, strict=True))
        return floats(reduce(np.minimum, own))

    return Rectangle(
        least(flaw.start for flaw in flaws),
        -least(-flaw.end for flaw in flaws),
        least(flaw.top for flaw in flaws),
        -least(-flaw.bottom for flaw in flaws),
    )


def possible_groups(
    flaws: Sequence[Rectangle], thickness: FloatArray, rule: Rule, reach: float = 1.0
) -> Iterator[tuple[Rectangle, FloatArray]]:
    """Each combined flaw of each sample, and each that would form as the gaps closed.

    With it comes its separation, which is negative where it does form. That leads a search for
    failure to a combination that only rare samples have. Some may come twice.
    """
    apart = chained_separations(flaws, thickness, rule, reach)
    for index in range(1, len(flaws)):
        nearest = apart[index, :index].min(axis=0)
        yield around(flaws, np.asarray(apart[index] <= np.maximum(nearest, 0))), nearest


def broken_to_surface(flaw: Rectangle, thickness: FloatArray) -> Rectangle:
    """An embedded flaw once its shorter ligament has gone: 2a + p deep and 2c + 2a + p long."""
    near = flaw.top <= thickness - flaw.bottom
    top, bottom = np.where(near, 0.0, flaw.top), np.where(near, flaw.bottom, thickness)
    return Rectangle(flaw.start - (bottom - top) / 2, flaw.end + (bottom - top) / 2, top, bottom)


def broken_through(flaw: Rectangle, thickness: FloatArray) -> Rectangle:
    """A surface flaw once its ligament has gone: 2c + B long."""
    return Rectangle(flaw.start - thickness / 2, flaw.end + thickness / 2, floats(0.0), thickness)
