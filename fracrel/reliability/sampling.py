"""Crude Monte Carlo simulation, in blocks of bounded size."""

import numpy as np
from scipy.special import betaincinv

from fracrel._base.errors import InputError
from fracrel.reliability.estimate import Estimate, Notice
from fracrel.reliability.problem import Problem

_BLOCK = 2**16


def monte_carlo(problem: Problem, *, samples: int = 10**6, seed: int = 0) -> Estimate:
    """Count failures among `samples` draws. The interval is exact (Clopper and Pearson)."""
    if samples < 1 or samples != int(samples):
        raise InputError(f"samples = {samples} must be a whole number, 1 or more.")
    samples = int(samples)
    failures = sum(
        _failures_in_block(problem, seed, index, min(_BLOCK, samples - start))
        for index, start in enumerate(range(0, samples, _BLOCK))
    )
    return _binomial_estimate(failures, samples)


def failure_probability(
    problem: Problem, *, seed: int = 0, accuracy: float = 0.05, budget: int = 5 * 10**6
) -> Estimate:
    """Sample until the 95% interval is within `accuracy` of pf, or `budget` draws are spent."""
    failures = blocks = 0
    while failures < (1.96 / accuracy) ** 2 and blocks * _BLOCK < budget:
        failures += _failures_in_block(problem, seed, blocks, _BLOCK)
        blocks += 1
    return _binomial_estimate(failures, blocks * _BLOCK)


def _failures_in_block(problem: Problem, seed: int, index: int, size: int) -> int:
    # A stream for each block makes the count independent of the order in which blocks run.
    stream = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(index,)))
    u = stream.standard_normal((len(problem.variables), size))
    return int(np.count_nonzero(problem.evaluate(u) < 0))


def _binomial_estimate(failures: int, samples: int) -> Estimate:
    survivors = samples - failures
    lower = float(betaincinv(failures, survivors + 1, 0.025)) if failures else 0.0
    upper = float(betaincinv(failures + 1, survivors, 0.975)) if survivors else 1.0
    bound = Notice("upper_bound", f"No failure in {samples:,} samples: pf is an upper bound.")
    return Estimate(
        pf=failures / samples if failures else upper,
        interval=(lower, upper),
        method="Monte Carlo",
        evaluations=samples,
        is_upper_bound=not failures,
        warnings=() if failures else (bound,),
    )
