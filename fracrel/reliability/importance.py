"""Importance sampling from a mixture of normal densities."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.reliability import blocks
from fracrel.reliability.blocks import Tally
from fracrel.reliability.estimate import Estimate
from fracrel.reliability.mixture import Mixture
from fracrel.reliability.problem import Problem

METHOD = "Importance sampling"


@dataclass(frozen=True)
class WeightedBlock:
    """Blocks of `size` samples of `density`. `key` sets their random numbers apart from others.

    If there are `axes`, the density is laid out along those orthonormal columns.
    """

    problem: Problem
    density: Mixture
    seed: int
    key: int
    size: int
    axes: FloatArray | None = None

    def draw(self, index: int) -> tuple[Tally, FloatArray, FloatArray]:
        """The block's tally, with its failed points on the density's axes, and their weights."""
        drawn = self.density.sample(blocks.stream(self.seed, self.key, index), self.size)
        u = drawn if self.axes is None else self.axes @ drawn
        sample = self.problem.from_normal(u)
        margin = self.problem.margin(sample, allow_nan=True)
        failed = np.flatnonzero(~(margin >= 0))
        drawn, undefined = drawn[:, failed], np.isnan(margin[failed])
        weights = self.density.weights(drawn)
        tally = Tally(
            count=self.size,
            evaluations=self.size,
            total=float(weights.sum()),
            squares=float(np.sum(weights**2)),
            undefined=float(weights[undefined].sum()),
            kept=blocks.kept({name: x[failed] for name, x in sample.items()}, weights),
        )
        if undefined.any():
            tally.undefined_at = u[:, [failed[np.where(undefined, weights, -1).argmax()]]]
        return tally, drawn, weights

    def __call__(self, index: int) -> Tally:
        return self.draw(index)[0]

    def estimate(self, tally: Tally) -> Estimate:
        if tally.squares:
            return tally.estimate(self.problem, METHOD)
        return Estimate(
            pf=1.0,
            interval=(0.0, 1.0),
            method=METHOD,
            evaluations=tally.evaluations,
            is_upper_bound=True,
        ).warned("upper_bound", "Importance sampling met no failure, so it says nothing about pf.")
