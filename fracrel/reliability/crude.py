"""Crude Monte Carlo simulation."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.parallel import Executor
from fracrel._base.special import betaincinv
from fracrel.reliability import blocks
from fracrel.reliability.blocks import Tally
from fracrel.reliability.estimate import Estimate
from fracrel.reliability.problem import Problem, Sample

METHOD = "Monte Carlo"


def monte_carlo(
    problem: Problem,
    *,
    samples: int = 10**6,
    seed: int = 0,
    accuracy: float | None = None,
    executor: Executor | None = None,
) -> Estimate:
    """Count failures among random draws. The interval is exact (Clopper and Pearson, 1934).

    Parameters
    ----------
    samples : How many to draw; with an `accuracy`, the most to draw.
    accuracy : Stop once the 95% interval is within this fraction of pf.
    executor : A pool of `concurrent.futures` or a Dask client. It does not change the result.
    """
    samples = blocks.whole_number("samples", samples)
    with blocks.sampling(problem, seed, accuracy, executor):
        return blocks.with_shortfall(count_failures(problem, seed, samples, accuracy), accuracy)


def count_failures(
    problem: Problem, seed: int, samples: int, accuracy: float | None, start: Tally | None = None
) -> Estimate:
    """`start` holds samples already drawn, which are in addition to `samples`."""
    size = blocks.block_size(problem)
    return blocks.run_blocks(
        _Block(problem, seed, size, samples),
        lambda tally: binomial_estimate(problem, tally),
        label=METHOD,
        most=-(-samples // size),
        accuracy=accuracy,
        tally=start,
    )[0]


@dataclass(frozen=True)
class _Block:
    problem: Problem
    seed: int
    size: int
    samples: int

    def __call__(self, index: int) -> Tally:
        size = min(self.size, self.samples - index * self.size)
        sample = self.problem.sample(blocks.stream(self.seed, index), size)
        return counted(sample, self.problem.margin(sample))


def counted(sample: Sample, margin: FloatArray) -> Tally:
    """The tally of samples of equal weight."""
    failed = np.flatnonzero(margin < 0)
    chosen = failed[: blocks.KEPT_FAILURES]
    kept = blocks.kept({name: x[chosen] for name, x in sample.items()}, np.ones(chosen.size))
    return Tally(margin.size, margin.size, failed.size, failed.size, kept=kept)


def binomial_interval(failures: float, count: float) -> tuple[float, float]:
    """The exact 95% interval of a probability, from `failures` in `count` samples."""
    survivors = count - failures
    lower = float(betaincinv(failures, survivors + 1, 0.025)) if failures else 0.0
    upper = float(betaincinv(failures + 1, survivors, 0.975)) if survivors else 1.0
    return lower, upper


def binomial_estimate(problem: Problem, tally: Tally, method: str = METHOD) -> Estimate:
    failures, (lower, upper) = tally.total, binomial_interval(tally.total, tally.count)
    found = Estimate(
        pf=tally.mean if failures else upper,
        interval=(lower, upper),
        method=method,
        evaluations=tally.evaluations,
        is_upper_bound=not failures,
        failures=tally.failures(problem),
    )
    if failures:
        return found
    return found.warned(
        "upper_bound", f"No failure in {tally.count:,} samples: pf is an upper bound."
    )
