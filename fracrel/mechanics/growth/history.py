"""How cracks grow from their first size to their end."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.mechanics.geometry import Geometry, Limit
from fracrel.mechanics.growth.crack import Crack, select
from fracrel.mechanics.growth.path import CYCLES, LOG_LENGTH, LOG_SIZE, Indices, Path

Margin = Callable[[Indices, Geometry], FloatArray]
"""For some samples and their grown geometry, a value that is negative once an event has come."""

Limits = Callable[[Indices, Geometry], list[Limit]]


def range_sign(limits: list[Limit]) -> FloatArray:
    """A margin that is negative where any of `limits` is violated."""
    return floats(0.5 - (sum(limit.violated for limit in limits) > np.zeros(())))


class Ending(IntEnum):
    """Why growth ended: at the final SIZE, by FRACTURE, through the whole SECTION, or ARRESTED."""

    SIZE = 0
    FRACTURE = 1
    SECTION = 2
    ARRESTED = 3


@dataclass(frozen=True)
class GrowthHistory:
    """The growth of each of n cracks. Make one with `grow`.

    Arguments broadcast against the n samples, which are on the last axis. Sizes are in mm.

    Attributes
    ----------
    ending : The `Ending` of each.
    further_limits : The ranges of the equations by which fracture was judged.
    broken_after : The cycles after which a load broke the crack, whatever its size by then.
    """

    crack: Crack
    path: Path
    end: FloatArray
    ending: Indices
    further_limits: Limits | None = None
    broken_after: FloatArray | float = np.inf

    @property
    def arrested(self) -> BoolArray:
        """Which cracks stop growing before any other end."""
        return np.asarray(self.ending == Ending.ARRESTED)

    @cached_property
    def life(self) -> FloatArray:
        """Cycles to the end: infinite if arrested, and zero for a crack that starts beyond it."""
        grown = np.where(self.arrested, np.inf, self.path.at(CYCLES, self.end))
        return np.where(np.isfinite(self.broken_after), self.broken_after, grown)

    @property
    def final_size(self) -> FloatArray:
        """The depth, length or height at which growth ends."""
        return self._size(self.end)

    @property
    def final_length(self) -> FloatArray:
        """The whole length at which growth ends."""
        return self._length(self.crack, self.end)

    def size_after(self, cycles: ArrayLike) -> FloatArray:
        """The size, which stays at the final one after the end."""
        return self._size(self._after(cycles))

    def length_after(self, cycles: ArrayLike) -> FloatArray:
        """The whole length, which stays at the final one after the end."""
        return self._length(self.crack, self._after(cycles))

    def cycles_to(self, size: ArrayLike) -> FloatArray:
        """Cycles until the crack has this size, or its `life` if that ends first."""
        return self._cycles(self.path.reaching(LOG_SIZE, np.log(np.maximum(size, 1e-100))))

    def geometry_at(self, samples: Indices, position: FloatArray) -> Geometry:
        """The flaws of these samples, each at a position on its path."""
        crack, is_free = select(self.crack, samples), len(self.path.values) > LOG_LENGTH
        return crack.grown(self._size(position), self._length(crack, position) if is_free else None)

    def limits(self, samples: Indices, geometry: Geometry) -> list[Limit]:
        """The ranges of all the equations that were used on this grown `geometry`."""
        further = self.further_limits(samples, geometry) if self.further_limits else []
        return [*select(self.crack, samples).limits(geometry), *further]

    def first(self, margin: Margin) -> FloatArray:
        """The position on the path at which `margin` turns negative; infinite if not by the end."""

        def gap(samples: Indices, position: FloatArray) -> FloatArray:
            value = margin(samples, self.geometry_at(samples, position))
            return np.broadcast_to(value, samples.shape)

        return self.path.crossing(gap, self.end)

    @cached_property
    def cycles_in_range(self) -> FloatArray:
        """Cycles until the crack leaves the range of its solution; infinite if it ends within."""
        left = self.first(lambda samples, geometry: range_sign(self.limits(samples, geometry)))
        cycles = self.path.at(CYCLES, np.minimum(left, self.end))
        certain = (self.ending != Ending.FRACTURE) & (self.life == 0)
        return np.where(np.isinf(left) | certain, np.inf, cycles)

    def cut_short(self, margin: Margin, limits: Limits | None = None) -> Self:
        """The same growth, ended by fracture where `margin` turns negative."""
        position = self.first(margin)
        sooner = (position < self.end) | (np.isfinite(position) & self.arrested)
        end = np.where(sooner, position, self.end)
        ending = np.where(sooner, Ending.FRACTURE, self.ending)
        return replace(self, end=end, ending=ending, further_limits=limits or self.further_limits)

    def broken(self, cycles: FloatArray) -> Self:
        """The same growth, ended by fracture after so many cycles if it lasts that long."""
        sooner = cycles < self.life
        return replace(
            self,
            end=np.where(sooner, self._after(np.where(sooner, cycles, 0.0)), self.end),
            ending=np.where(sooner, Ending.FRACTURE, self.ending),
            broken_after=np.where(sooner, cycles, np.inf),
        )

    def settled(self, where: ArrayLike, ending: Ending) -> Self:
        """The same growth, but for samples whose `ending` is known from the start."""
        end = np.where(where, floats(self.path.first), self.end)
        return replace(self, end=end, ending=np.where(where, ending, self.ending))

    def _after(self, cycles: ArrayLike) -> FloatArray:
        return np.minimum(self.path.reaching(CYCLES, floats(cycles)), self.end)

    def _cycles(self, position: FloatArray) -> FloatArray:
        cycles = self.path.at(CYCLES, np.minimum(position, self.end))
        return np.where(position > self.end, self.life, cycles)

    def _size(self, position: FloatArray) -> FloatArray:
        return np.exp(self.path.at(LOG_SIZE, position))

    def _length(self, crack: Crack, position: FloatArray) -> FloatArray:
        if len(self.path.values) > LOG_LENGTH:
            return np.exp(self.path.at(LOG_LENGTH, position))
        return crack.prescribed_length(self._size(position))
