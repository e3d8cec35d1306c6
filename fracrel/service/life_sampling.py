"""Where to sample times to failure, so that one sample serves early and late times alike."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from fracrel._base.arrays import FloatArray, floats
from fracrel.reliability.blocks import stream
from fracrel.reliability.chains import Probe
from fracrel.reliability.distribution import Distribution
from fracrel.reliability.mixture import (
    Mixture,
    blend,
    fit_mixture,
    heaviest,
    spread_centres,
    unit_normals,
)
from fracrel.reliability.problem import Problem
from fracrel.reliability.search import Effort, find_failures
from fracrel.service.lifetimes import Lifetimes

_ELITE = 40
_CLIPPED = 12
_SEARCH_STREAM, _SEARCH_BUDGET, _NEGLIGIBLE = 4, 60_000, 1e-15
_TAIL, _TAIL_VARIANCE = 5.0, 2.0


class Goal(NamedTuple):
    """Early failures that the sample must resolve: in one `row` of times, those by a `time` or
    those that make up a probability `pf`. `share` is its claim on the samples."""

    row: int
    time: float | None = None
    pf: float | None = None
    share: float = 1.0


def standard_normal(dimension: int, variance: float = 1.0) -> Mixture:
    origin = unit_normals(np.zeros((1, dimension)))
    return Mixture(origin.shares, origin.means, origin.variances * variance)


def single_tails(dimension: int) -> Mixture:
    """Each variable far out in either tail, with the others as they usually are.

    Among many variables, a wide normal's points weigh too little to show a rare kind of failure.
    """
    if not dimension:
        return standard_normal(0)
    axes = np.vstack([np.eye(dimension), -np.eye(dimension)])
    shares = np.full(len(axes), 1 / len(axes))
    return Mixture(shares, _TAIL * axes, np.where(axes, _TAIL_VARIANCE, 1.0))


def part_of(mixture: Mixture, rows: Sequence[int]) -> Mixture:
    """The mixture of some of the variables alone."""
    return Mixture(mixture.shares, mixture.means[:, rows], mixture.variances[:, rows])


def draw(mixture: Mixture, size: int, seed: int, *key: int, shuffle: bool = False) -> FloatArray:
    """Scrambled Sobol points of `mixture`. Sets that are to be paired need `shuffle`, since two
    scramblings of one sequence are not independent point by point."""
    from scipy.stats.qmc import Sobol

    generator = stream(seed, *key)
    cube = Sobol(mixture.means.shape[1] + 1, bits=52, rng=generator).random(size).T
    if shuffle:
        cube = cube[:, generator.permutation(size)]
    chosen = np.searchsorted(np.cumsum(mixture.shares)[:-1], cube[0])
    normal = ndtri(np.clip(cube[1:], 1e-16, 1 - 1e-16))
    return floats(mixture.means[chosen].T + np.sqrt(mixture.variances[chosen].T) * normal)


def failure_regions(problem: Problem, seed: int) -> Mixture | None:
    """A mixture over the places where a cheap limit state fails, or None if none is found."""
    generator = stream(seed, _SEARCH_STREAM)
    effort = Effort.suited_to(problem.dimension, _SEARCH_BUDGET)
    u = generator.standard_normal((problem.dimension, effort.crude))
    margin = problem.margin(problem.from_normal(u))
    probe = Probe(problem, effort.crude, expected=effort.evaluations)
    points, _ = find_failures(probe, generator, u, margin, effort, _NEGLIGIBLE)
    if not points.size:
        return None
    return fit_mixture(points, np.ones(points.shape[1]), spread_centres(points, 3)).loosened()


def explore(
    times: Callable[[FloatArray], FloatArray],
    dimension: int,
    goals: Sequence[Goal],
    rate: Distribution | None,
    seed: int,
    *,
    size: int = 1024,
    key: int = 0,
    suspected: Mixture | None = None,
) -> Mixture:
    """A mixture that imitates the variables given each goal's failures.

    `times` gives rows of times at points of standard normal space. Wide normals and the tails of
    each variable look, in every round, for failures of another kind than those found so far. So
    does `suspected`, for a kind that needs several variables at once and that no time leads to.
    """
    normals = [(1, standard_normal(dimension, variance)) for variance in (1, 2.5, 6)]
    wide = blend([*normals, (2, single_tails(dimension)), *([(1, suspected)] if suspected else [])])
    used: list[Mixture] = []
    points, found, aimed = [], [], wide
    for turn in range(3 if rate is not None else 5):
        used.append(blend([(0.3, wide), (0.7, aimed)]))
        points.append(draw(used[-1], size, seed, 0, key, turn))
        found.append(times(points[-1]))
        u, rows = np.hstack(points), np.hstack(found)
        weights = blend([(1, mixture) for mixture in used]).weights(u)
        weights /= weights.mean()
        fits = [(goal.share, _fit(u, weights, rows[goal.row], goal, rate)) for goal in goals]
        parts = [(share, fit) for share, fit in fits if fit is not None]
        aimed = blend(parts) if parts else wide
    return aimed


def defended(aimed: Mixture, plain: float) -> Mixture:
    """`aimed` with the share `plain` of standard normal points, which bounds the weights."""
    dimension = aimed.means.shape[1]
    wide = blend([(1, standard_normal(dimension, 2.5)), (1, single_tails(dimension))])
    return blend([(plain, standard_normal(dimension)), (0.05, wide), (0.95 - plain, aimed)])


def _fit(
    u: FloatArray, weights: FloatArray, times: FloatArray, goal: Goal, rate: Distribution | None
) -> Mixture | None:
    finite = np.sort(times[np.isfinite(times)])
    if not finite.size:
        return None
    sample = Lifetimes(times=times[None], weights=weights[None], rate=rate)
    time = sample.time_at(goal.pf or math.nan) if goal.time is None else goal.time
    # A goal that few samples reach yet is approached by way of the earliest failures.
    easier = finite[min(_ELITE, finite.size - 1)]
    scores = sample.scores(time)
    if np.count_nonzero(scores > 0) < _ELITE:
        scores = sample.scores(max(time, easier))
    kept = np.flatnonzero(scores > 1e-12 * scores.max())
    if not kept.size:
        return None
    points, scores = u[:, kept], scores[kept] / scores.max()
    # Clipping the heaviest keeps a single lucky point from deciding the fit.
    scores = np.minimum(scores, np.sort(scores)[-min(_CLIPPED, kept.size)])
    return fit_mixture(points, scores, spread_centres(heaviest(points, scores, 32), 3)).loosened()
