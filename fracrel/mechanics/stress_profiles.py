"""Stress that varies through the wall, as polynomials between depths."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats


class Piece(NamedTuple):
    """The stress from depth `start` to `end`: `coefficients` of rising powers of depth in mm."""

    start: FloatArray | float
    end: FloatArray | float
    coefficients: tuple[FloatArray | float, ...]

    def stress(self, depth: FloatArray) -> FloatArray:
        total = floats(self.coefficients[-1])
        for coefficient in self.coefficients[-2::-1]:
            total = total * depth + coefficient
        return total


@dataclass(frozen=True, kw_only=True)
class StressProfile(ABC):
    """A stress in MPa against the depth in mm below the cracked surface."""

    @abstractmethod
    def pieces(self) -> list[Piece]:
        """In order of depth, from zero to infinity."""

    def stress(self, depth: ArrayLike) -> FloatArray:
        """The stress at `depth` in the uncracked wall."""
        z, (first, *deeper) = floats(depth), self.pieces()
        stress = first.stress(z) + np.zeros_like(z)
        for piece in deeper:
            stress = np.where(z >= piece.start, piece.stress(z), stress)
        return stress


@dataclass(frozen=True, kw_only=True)
class TabulatedProfile(StressProfile):
    """`stresses` at `depths` that rise from 0, times `factor`: straight between, level beyond."""

    depths: tuple[float, ...]
    stresses: tuple[float, ...]
    factor: FloatArray | float = 1.0

    def pieces(self) -> list[Piece]:
        pieces = []
        for (start, first), (end, last) in pairwise(zip(self.depths, self.stresses, strict=True)):
            slope = (last - first) / (end - start)
            line = (self.factor * (first - slope * start), self.factor * slope)
            pieces.append(Piece(start, end, line))
        return [*pieces, Piece(self.depths[-1], np.inf, (self.factor * self.stresses[-1],))]
