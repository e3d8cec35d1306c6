"""Markov chains that wander over the standard normal density below a level of the limit state."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.progress import report_progress
from fracrel.reliability.problem import Problem

SEARCHING = "Searching for failures"
FAILED = -float(np.finfo(float).smallest_subnormal)  # the highest margin that is a failure


@dataclass
class Probe:
    """Evaluates a limit state far out in the tails, and counts the cost.

    A formula often means nothing out there, as for the root of a negative size. NaN is then taken
    as a failure, and the caller decides from its probability whether that matters.
    """

    problem: Problem
    evaluations: int = 0
    undefined_at: FloatArray | None = None  # of the points that gave NaN, the most likely
    expected: int = 0  # if given, progress is reported against this many evaluations

    def __call__(self, u: FloatArray) -> FloatArray:
        if self.expected:
            report_progress(SEARCHING, min(self.evaluations / self.expected, 0.99))
        self.evaluations += u.shape[1]
        margin = self.problem.evaluate(u, allow_nan=True)
        if not (undefined := np.isnan(margin)).any():
            return margin
        points = u[:, undefined]
        if self.undefined_at is not None:
            points = np.hstack([points, self.undefined_at])
        self.undefined_at = points[:, [(points**2).sum(axis=0).argmin()]]
        return np.where(undefined, -np.inf, margin)


@dataclass
class Chains:
    """One column of `u` for each chain, with its `margin`, which never rises above `level`."""

    u: FloatArray
    margin: FloatArray
    level: float

    def step(self, probe: Probe, generator: np.random.Generator, size: FloatArray) -> FloatArray:
        """Try one move of each chain, and return 1 for each that was accepted.

        The move is preconditioned Crank-Nicolson: it leaves the standard normal density as it is,
        in any dimension. `size` is from 0 to 1, where 1 draws a coordinate afresh.
        """
        trial = np.sqrt(1 - size**2) * self.u + size * generator.standard_normal(self.u.shape)
        margin = probe(trial)
        accepted = margin <= self.level
        self.u = np.where(accepted, trial, self.u)
        self.margin = np.where(accepted, margin, self.margin)
        return accepted.astype(float)


def adapted(size: FloatArray, accepted: FloatArray | float, rate: float = 1.0) -> FloatArray:
    """A step that is nearer to being accepted 40% of the time."""
    return np.clip(size * np.exp(rate * (accepted - 0.4)), 1e-9, 1.0)
