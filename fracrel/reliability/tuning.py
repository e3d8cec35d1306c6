"""Fitting the density for importance sampling, by rounds of sampling and refitting."""

import math
from dataclasses import dataclass, replace

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.progress import tracked
from fracrel.reliability import mixture
from fracrel.reliability.blocks import Tally
from fracrel.reliability.importance import WeightedBlock
from fracrel.reliability.mixture import Mixture
from fracrel.reliability.problem import Problem

_MOST_ROUNDS = 6
_GOOD_VARIANCE = 15
_TRUSTED = 150  # effective samples


@dataclass
class Tuner:
    """Draws blocks of about `size` samples, and not many more than `budget` in all."""

    problem: Problem
    seed: int
    size: int
    budget: int
    negligible: float
    spent: int = 0
    _stream: int = 16

    def best(self, scouts: FloatArray, cost: float) -> tuple[WeightedBlock, Tally]:
        """The best density found, with a trial. `cost` is the samples per unit of variance."""
        block, trial = self._rounds(scouts, None, cost, self.budget // 2)
        small = is_negligible(trial, self.negligible)
        if trial.variance * cost < 30 * self.size or len(scouts) == 1 or small:
            return block, trial
        # A region that is narrow across an oblique direction suits its own principal axes.
        axes = np.linalg.eigh(np.cov(scouts)).eigenvectors
        turned = self._rounds(axes.T @ scouts, axes, cost, self.budget)
        return min((block, trial), turned, key=lambda found: _uncertain_variance(found[1]))

    def _rounds(
        self, scouts: FloatArray, axes: FloatArray | None, cost: float, budget: int
    ) -> tuple[WeightedBlock, Tally]:
        dimension = len(scouts)
        components = int(np.clip(4 * dimension, 24, 400))
        start = mixture.spread_centres(scouts, components)
        fitted = regions = mixture.fit_mixture(scouts, np.ones(scouts.shape[1]), start)
        size = self.size if dimension > mixture.MANY_VARIABLES else self.size // 2
        previous = math.inf
        for index in range(_MOST_ROUNDS):
            self._stream += 1
            density = _guarded(fitted, regions)
            block = WeightedBlock(self.problem, density, self.seed, self._stream, size, axes)
            most = 1 + 2 * index * (1 + dimension // 50)
            trial, u, weights = self._try(block, min((budget - self.spent) // size, most))
            steady = index > 0 and trial.count > _TRUSTED * trial.variance
            good = trial.variance < max(_GOOD_VARIANCE, 8 * trial.count / cost)
            stuck = trial.variance > 0.7 * previous
            small = is_negligible(trial, self.negligible)
            if (steady and (good or stuck)) or small or self.spent >= budget:
                break
            previous = trial.variance
            if trial.squares:
                fitted = _refitted(fitted, u, weights, components)
        return block, trial

    def _try(self, block: WeightedBlock, count: int) -> tuple[Tally, FloatArray, FloatArray]:
        trial, points, weights = Tally(), [], []
        for part, u, weight in map(block.draw, tracked(range(max(count, 1)), "Fitting a density")):
            trial.add(part)
            points.append(u)
            weights.append(weight)
            if sum(held.size for held in points) > 2**22:
                break
        self.spent += trial.evaluations
        return trial, np.hstack(points), np.concatenate(weights)


def is_negligible(trial: Tally, negligible: float) -> bool:
    """Whether a trial puts pf so far below `negligible` that no likely error could matter."""
    return trial.count > 5 * trial.variance and trial.mean < negligible / 100


def _uncertain_variance(trial: Tally) -> float:
    """A variance that rests on a few effective samples is probably too low."""
    return trial.variance * (1 + 30 * trial.variance / trial.count)


def _guarded(fitted: Mixture, regions: Mixture) -> Mixture:
    """The fit, with enough of every region ever found that an underrated one will show itself."""
    evenly = replace(regions, shares=np.sqrt(regions.shares) / np.sqrt(regions.shares).sum())
    origin = mixture.unit_normals(np.zeros_like(fitted.means[:1]))
    return mixture.blend(
        [(0.3, fitted), (0.5, fitted.loosened()), (0.17, evenly.loosened()), (0.03, origin)]
    )


def _refitted(fitted: Mixture, u: FloatArray, weights: FloatArray, components: int) -> Mixture:
    # A few huge weights would collapse the fit onto themselves, so they are capped.
    weights = np.maximum(weights / weights.max(), 1e-100)
    cap = np.sort(weights)[-min(math.isqrt(weights.size) // 4 + 1, 20, weights.size)]
    weights = np.clip(weights / cap, 1e-12, 1)
    fresh = mixture.spread_centres(mixture.heaviest(u, weights, 8 * components), components // 3)
    return mixture.fit_mixture(u, weights, np.vstack([fitted.means, fresh]))
