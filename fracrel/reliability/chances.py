"""The probabilities of several events at once, each as the mean of its chance given a sample.

Where one variable can be integrated out, a chance is smooth and is nowhere quite zero. It then
leads to the region of failure, and the costly search of the general estimator is not needed.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeAlias

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtri
from fracrel.reliability import blocks
from fracrel.reliability.estimate import Estimate
from fracrel.reliability.halton import even_points

Chances: TypeAlias = Callable[[FloatArray], Mapping[str, FloatArray]]
# A number of points, with the mean and the standard deviation of each variable, as columns.
_Part: TypeAlias = tuple[int, FloatArray, FloatArray]

METHOD = "Importance sampling of conditional probabilities"
_STREAM = 11
_REPLICATES = 8
# Student's t for 98% and not 95%, since the round that is kept is the first to look narrow enough.
_STUDENT = 3.0
_WIDE = 3.5  # puts one point in forty beyond a flat surface at a probability of 1e-12
_REACH = 1e-12
_SAFETY = 100  # how far below negligible an event that few points reached must be
_FEWEST = 30  # points' worth of weight, below which an interval is not believed


@dataclass(frozen=True)
class Round:
    """Standard normal points `u`, and for each event its chance at each times the point's weight.

    Attributes
    ----------
    evaluations : Those of this round and of all before it.
    """

    u: FloatArray
    weights: FloatArray
    terms: Mapping[str, FloatArray]
    evaluations: int

    @cached_property
    def _measures(self) -> dict[str, tuple[float, float, bool]]:
        """Each probability, half its interval, and whether enough points bear it out."""
        terms = np.array(list(self.terms.values()))
        means = terms.reshape(len(terms), _REPLICATES, -1).mean(axis=2)
        pf, half = means.mean(axis=1), _STUDENT * means.std(axis=1, ddof=1) / _REPLICATES**0.5
        believed = _FEWEST * np.square(terms).sum(axis=1) < np.square(terms.sum(axis=1))
        rows = zip(pf.tolist(), half.tolist(), believed.tolist(), strict=True)
        return dict(zip(self.terms, rows, strict=True))

    def estimate(self, event: str, negligible: float) -> Estimate | None:
        """A bound if the event is far less likely than `negligible`. None if there is doubt."""
        pf, half, believed = self._measures[event]
        bound = pf + half < (min(negligible, _REACH) if believed else negligible / _SAFETY)
        if not (bound or believed) or (bound and negligible < _REACH):
            return None
        if not bound:
            interval = (max(pf - half, 0.0), min(pf + half, 1.0))
            return Estimate(
                pf=min(pf, 1.0), interval=interval, method=METHOD, evaluations=self.evaluations
            )
        return Estimate(
            pf=negligible,
            interval=(0.0, negligible),
            method=METHOD,
            evaluations=self.evaluations,
            is_upper_bound=True,
        ).warned(
            "upper_bound",
            f"No failure was likely enough to measure, so pf is an upper bound, {negligible:.2g}. "
            "It assumes that there is no narrow failure region that sampling missed.",
        )


def rounds(
    chances: Chances, guides: Collection[str], dimension: int, seed: int, like: Round | None = None
) -> Iterator[Round]:
    """Rounds of more and more points. Each is drawn only if it is asked for.

    A round draws from a wide normal density, and from one for each of the `guides` that is fitted
    to where the points before it found that event. The first points only guide, unless they are
    those of a round `like` this one, which were fitted already.
    """
    size, one = 512 if dimension < 4 else 1024, np.ones((dimension, 1))
    parts: list[_Part] = [(size // 2, 0 * one, 1.5 * one), (size // 2, 0 * one, _WIDE * one)]
    spent = 0
    for turn, following in enumerate((size, 2 * size, 8 * size, 0)):
        u, weights = (like.u, like.weights) if like and not turn else _draw(parts, seed, turn)
        terms = {event: weights * chance for event, chance in chances(u).items()}
        spent += weights.size
        if turn or like:
            yield Round(u, weights, terms, spent)
        parts = [(following // 2, 0 * one, _WIDE * one)]
        parts += [(following, *_fitted(u, terms[g])) for g in guides if terms[g].sum() > 0]


def _fitted(u: FloatArray, terms: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Never narrower than the variables themselves, which keeps the weights bounded."""
    shares = terms / terms.sum()
    mean = (u * shares).sum(axis=1, keepdims=True)
    spread = np.sqrt((np.square(u - mean) * shares).sum(axis=1, keepdims=True))
    return mean, np.clip(1.15 * spread, 1, 3)


def _draw(parts: list[_Part], seed: int, turn: int) -> tuple[FloatArray, FloatArray]:
    """Points in the order of their replicates, and their weights."""
    dimension = len(parts[0][1])
    drawn = [
        mean[..., None] + spread[..., None] * _points(dimension, count, seed, turn, index)
        for index, (count, mean, spread) in enumerate(parts)
    ]
    u = np.concatenate(drawn, axis=2).reshape(dimension, -1)
    square, density = np.square(u).sum(axis=0), floats(0.0)
    for count, mean, spread in parts:
        exponent = (square - np.square((u - mean) / spread).sum(axis=0)) / 2 - np.log(spread).sum()
        density = density + count * np.exp(np.clip(exponent, -200, 200))
    return u, square.size / density


@lru_cache(maxsize=64)  # every row of a register uses the same
def _points(dimension: int, count: int, seed: int, turn: int, part: int) -> FloatArray:
    """Evenly spread standard normal points, by variable, replicate and point."""
    generator = blocks.stream(seed, _STREAM, 100 * turn + part)
    cubes = [even_points(dimension, count // _REPLICATES, generator) for _ in range(_REPLICATES)]
    return floats(ndtri(np.stack(cubes, axis=1)))
