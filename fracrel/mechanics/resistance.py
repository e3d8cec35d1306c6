"""J-R curves: a steel's resistance in N/mm against ductile tearing in mm."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats

INITIATION = 0.2
"""The tearing in mm that is taken as its start."""
_VANISHING = 1e-9


@dataclass(frozen=True, kw_only=True)
class Resistance(ABC):
    """A curve that never falls, times `factor`. It is never used beyond `valid_to`."""

    valid_to: FloatArray | float
    factor: FloatArray | float = 1.0

    @property
    def first(self) -> FloatArray:
        """The least tearing at which a flaw is assessed."""
        return floats(np.clip(self.valid_to, _VANISHING, INITIATION))

    @abstractmethod
    def j(self, tearing: ArrayLike) -> FloatArray: ...

    @abstractmethod
    def _reaching(self, j: FloatArray) -> FloatArray:
        """The least tearing at which the curve has a J that it does reach."""

    def last(self, highest: ArrayLike = np.inf) -> FloatArray:
        """Where the curve ends, stops rising or reaches the `highest` J. No more tearing helps."""
        end = np.maximum(self.valid_to, self.first)
        return floats(np.clip(self._reaching(np.minimum(self.j(end), highest)), self.first, end))


@dataclass(frozen=True, kw_only=True)
class PowerResistance(Resistance):
    j_at_1_mm: FloatArray | float
    exponent: FloatArray | float

    def j(self, tearing: ArrayLike) -> FloatArray:
        rise = floats(tearing) ** np.maximum(self.exponent, 0)
        return floats(np.maximum(self.factor, 0) * np.maximum(self.j_at_1_mm, 0) * rise)

    def _reaching(self, j: FloatArray) -> FloatArray:
        share = np.maximum(j / np.maximum(self.j(1.0), _VANISHING), _VANISHING)
        power = np.log(share) / np.maximum(self.exponent, _VANISHING)
        return np.where(floats(self.exponent) > _VANISHING, np.exp(np.minimum(power, 50)), 0.0)


@dataclass(frozen=True, kw_only=True)
class TabulatedResistance(Resistance):
    """Straight between `rows` of tearing and J."""

    rows: tuple[tuple[FloatArray, FloatArray], ...]

    @property
    def first(self) -> FloatArray:
        return floats(np.maximum(super().first, self.rows[0][0]))

    def j(self, tearing: ArrayLike) -> FloatArray:
        total = self.rows[0][1] + np.zeros_like(floats(tearing))
        for (start, low), (end, high) in pairwise(self.rows):
            total = total + (high - low) * np.clip((floats(tearing) - start) / (end - start), 0, 1)
        return floats(np.maximum(self.factor, 0) * total)

    def _reaching(self, j: FloatArray) -> FloatArray:
        # A hair less, so that rounding cannot carry it along a level stretch.
        wanted, tearing = (1 - 1e-12) * j / np.maximum(self.factor, _VANISHING), self.rows[0][0]
        for (start, low), (end, high) in pairwise(self.rows):
            share = np.clip((wanted - low) / np.maximum(high - low, 1e-30), 0, 1)
            tearing = tearing + (end - start) * share
        return floats(tearing)
