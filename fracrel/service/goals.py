"""What the samples must be enough for, and which of them show where more should be drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray, floats
from fracrel.service.lives import KnownLives
from fracrel.service.risk import FEWEST_FAILURES, Lives, effective_size

SKETCHED = 3 * FEWEST_FAILURES
"""Enough effective failures for a probability that is shown, but decides nothing."""

Name: TypeAlias = tuple[str | int, ...]


@dataclass(frozen=True)
class Band:
    """The samples that fail in a period, or with no `end` those that outlast its start.

    Attributes
    ----------
    needed : How many of them there must be, counted as equally weighted ones.
    essential : Whether a verdict rests on them.
    """

    lives: Lives
    start: float
    end: float | None
    needed: float
    essential: bool = True

    @cached_property
    def found(self) -> float:
        sums = self.lives.sums(self.start, self.end or self.start)
        return sums.survivors if self.end is None else sums.precision


@dataclass(frozen=True)
class Goal:
    """Neighbouring bands, which one proposal can serve."""

    name: Name
    bands: Sequence[Band]

    def fill(self, *, essential_only: bool = False) -> float:
        """The share of what it needs that its emptiest band has."""
        bands = [band for band in self.bands if band.essential or not essential_only]
        return min((band.found / band.needed for band in bands), default=np.inf)

    def examples(self, at_least: int, prior: FloatArray) -> tuple[NDArray[np.intp], FloatArray]:
        """The indices and weights of the samples that the proposal should cover.

        `prior` is the logarithm of each sample's weight before any record.
        """
        each = max(FEWEST_FAILURES, at_least // len(self.bands))
        indices, weights = [np.empty(0, np.intp)], [np.empty(0)]
        for band in self.bands:
            index, log_weight = band.lives.examples(band.start, band.end, each)
            if len(index):
                before = prior[index] if isinstance(band.lives, KnownLives) else log_weight
                weight = _softened(log_weight, before, each)
                indices.append(index)
                # Equal shares, since the bands that need most change as a plan settles.
                weights.append(weight / weight.sum())
        return np.concatenate(indices), np.concatenate(weights)


def _softened(log_weight: FloatArray, prior: FloatArray, count: int) -> FloatArray:
    """Weights that about `count` samples share, and that lead by steps to where none has been.

    The records are tempered, and then the largest weights are cut to a common level.
    """

    def size(log_weight: FloatArray) -> float:
        return effective_size(np.exp(log_weight - log_weight.max()))

    wanted = min(count, size(prior)) / 2
    while size(log_weight) < wanted:
        log_weight = prior + (log_weight - prior) / 3
    rank = max(len(log_weight) - count, 0)
    return floats(np.exp(np.minimum(log_weight - np.partition(log_weight, rank)[rank], 0)))
