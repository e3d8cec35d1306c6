"""Quasi-random simulation, with an interval from independently scrambled replicates."""

from dataclasses import dataclass, replace

from fracrel._base.parallel import Executor
from fracrel._base.special import ndtri
from fracrel.reliability import blocks
from fracrel.reliability.blocks import Tally
from fracrel.reliability.crude import binomial_estimate, counted
from fracrel.reliability.estimate import Estimate
from fracrel.reliability.problem import Problem

METHOD = "Scrambled Sobol"

_STREAM = 5
_REPLICATES = 16
_BITS = 40
_FEWEST_FAILURES = 30


def sobol(
    problem: Problem,
    *,
    samples: int = 2**20,
    seed: int = 0,
    accuracy: float | None = None,
    executor: Executor | None = None,
) -> Estimate:
    """Count failures among Sobol points, which beat random ones when few variables matter.

    The arguments are those of `monte_carlo`. `samples` is rounded down to 16 or more replicates
    of a power of two.

    References
    ----------
    Sobol (1967); Owen (1998), for scrambling.
    """
    samples = blocks.whole_number("samples", samples, _REPLICATES)
    largest = 2**20 if accuracy is None else 2**16
    size = min(1 << ((samples // _REPLICATES).bit_length() - 1), largest)
    replicate = _Replicate(problem, seed, size)
    with blocks.sampling(problem, seed, accuracy, executor):
        found, _ = blocks.run_blocks(
            replicate,
            replicate.estimate,
            label=METHOD,
            most=samples // size,
            accuracy=accuracy,
            first=_REPLICATES,
        )
    return blocks.with_shortfall(found, accuracy)


@dataclass(frozen=True)
class _Replicate:
    problem: Problem
    seed: int
    size: int

    def __call__(self, index: int) -> Tally:
        from scipy.stats.qmc import Sobol

        generator = blocks.stream(self.seed, _STREAM, index)
        engine, tally = Sobol(self.problem.dimension, bits=_BITS, rng=generator), Tally()
        block = min(blocks.block_size(self.problem), self.size)
        for _ in range(self.size // block):
            # The middle of each cell, since a point at zero would be infinite.
            sample = self.problem.from_normal(ndtri(engine.random(block).T + 0.5 ** (_BITS + 1)))
            tally.add(counted(sample, self.problem.margin(sample)))
        return replace(tally, count=1, total=tally.mean, squares=tally.mean**2)

    def estimate(self, tally: Tally) -> Estimate:
        failures = round(tally.total * self.size)
        if min(failures, tally.evaluations - failures) < _FEWEST_FAILURES:
            pooled = replace(tally, count=tally.evaluations, total=failures)
            return binomial_estimate(self.problem, pooled, METHOD)
        # Replicates can all agree by chance, so the rounding of a count is added to their scatter.
        rounding = tally.count / (12 * self.size**2)
        return replace(tally, squares=tally.squares + rounding).estimate(self.problem, METHOD)
