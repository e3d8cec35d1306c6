"""Subset simulation: a rare event as a chain of likelier ones (Au and Beck, 2001)."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.numbers import format_probability
from fracrel._base.parallel import Executor
from fracrel.reliability import blocks
from fracrel.reliability.blocks import Tally
from fracrel.reliability.chains import FAILED, Chains, Probe, adapted
from fracrel.reliability.crude import binomial_estimate
from fracrel.reliability.estimate import Estimate
from fracrel.reliability.problem import Problem
from fracrel.reliability.undefined import undefined_share, with_undefined

METHOD = "Subset simulation"

_STREAM = 1
_FLOOR = 1e-20
_FEWEST_REPLICATES = 8
_STEPS = 10


class Rung(NamedTuple):
    """A level of the limit state, and the size of step that suits the region below it."""

    level: float
    size: float


@dataclass(frozen=True)
class Descent:
    """Where a run of levels ended.

    Attributes
    ----------
    probability : Of failure, if there are `failed` points; else of the last level reached.
    stalled : The limit state was flat, so that there was no way down.
    ladder : The levels on the way.
    """

    probability: float
    failed: FloatArray
    stalled: bool = False
    ladder: tuple[Rung, ...] = ()


def descend(
    probe: Probe,
    generator: np.random.Generator,
    u: FloatArray,
    margin: FloatArray,
    *,
    chains: int,
    steps: int,
    floor: float,
    ratio: int = 10,
    budget: float = np.inf,
) -> Descent:
    """From crude samples `u`, keep the lowest margins and breed from them until some fail.

    Each level keeps about one point in `ratio`. It gives up at a probability of `floor`.
    """
    probability, size = 1.0, floats(0.6)
    ladder: list[Rung] = []
    while True:
        rank = max(1, min(chains, margin.size // ratio))
        level = max(float(np.partition(margin, rank - 1)[rank - 1]), FAILED)
        if level > FAILED and np.count_nonzero(margin <= level) > margin.size / 2:
            level = float(np.nextafter(level, -np.inf))  # step off a plateau
        below = np.flatnonzero(margin <= level)
        spent = probe.evaluations + chains * steps > budget
        if level <= FAILED or not below.size or probability < floor or spent:
            failed = margin < 0
            share = float(failed.mean()) or 1.0
            return Descent(probability * share, u[:, failed], not below.size, tuple(ladder))
        probability *= below.size / margin.size
        seeds = np.resize(generator.permutation(below), chains)
        walkers = Chains(u[:, seeds], margin[seeds], level)
        u, margin, size = _breed(probe, generator, walkers, steps, size, rate=1.0)
        ladder.append(Rung(level, float(size)))


def _breed(
    probe: Probe,
    generator: np.random.Generator,
    walkers: Chains,
    steps: int,
    size: FloatArray,
    rate: float,
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Every state of the chains with its margin, and the size of step as adapted at `rate`."""
    states = []
    for _ in range(steps):
        # Steps of several sizes suit both the wide and the narrow parts of a region.
        sizes = np.minimum(size * generator.uniform(0.6, 1.4, walkers.margin.size), 1)
        size = adapted(size, walkers.step(probe, generator, sizes).mean(), rate)
        states.append((walkers.u, walkers.margin))
    u, margin = (np.concatenate(parts, axis=-1) for parts in zip(*states, strict=True))
    return u, margin, size


def _follow(
    probe: Probe,
    generator: np.random.Generator,
    u: FloatArray,
    margin: FloatArray,
    ladder: tuple[Rung, ...],
) -> Descent:
    """Descend by levels that were fixed beforehand, which makes the estimate unbiased.

    A run that picks its own levels is too high by about one part in its number of chains at each.
    """
    probability, chains = 1.0, margin.size // _STEPS
    for level, size in ladder:
        if not (below := np.flatnonzero(margin <= level)).size:
            break
        probability *= below.size / margin.size
        seeds = np.resize(generator.permutation(below), chains)
        walkers = Chains(u[:, seeds], margin[seeds], level)
        u, margin, _ = _breed(probe, generator, walkers, _STEPS, floats(size), rate=0.0)
    failed = margin < 0
    return Descent(probability * (float(failed.mean()) or 1.0), u[:, failed])


def subset_simulation(
    problem: Problem,
    *,
    samples: int = 10**6,
    seed: int = 0,
    accuracy: float | None = None,
    executor: Executor | None = None,
) -> Estimate:
    """Follow the limit state downhill by levels of one tenth, in independent replicates.

    The interval comes from the scatter of the replicates. The method suits any number of
    variables, but misses a region that the limit state does not slope towards. The arguments are
    those of `monte_carlo`; `samples` is at least 10,000, and is met roughly.

    References
    ----------
    Au and Beck (2001), with the moves of Papaioannou et al. (2015).
    """
    samples = blocks.whole_number("samples", samples, 10_000)
    with blocks.sampling(problem, seed, accuracy, executor):
        return blocks.with_shortfall(replicated(problem, seed, samples, accuracy), accuracy)


def replicated(problem: Problem, seed: int, samples: int, accuracy: float | None) -> Estimate:
    # A small trial sets the levels, and so how large a replicate can be.
    trial_chains = int(np.clip(samples // 1000, 20, 100))
    trial, end = _Replicate(problem, seed, trial_chains).run(2**32)
    ladder = end.ladder if end.failed.size else None
    levels = trial.evaluations / (trial_chains * _STEPS) + (ladder is None)
    left = samples - trial.evaluations
    widest = blocks.block_size(problem) * 2 // _STEPS
    chains = int(np.clip(left / (2 * _FEWEST_REPLICATES * levels * _STEPS), 10, widest))
    replicate = _Replicate(problem, seed, chains, ladder)
    found, tally = blocks.run_blocks(
        replicate,
        lambda tally: _estimate(replicate, tally),
        label=METHOD,
        most=max(int(left / (chains * _STEPS * levels)), 2),
        accuracy=accuracy,
        first=_FEWEST_REPLICATES,
    )
    found = replace(found, evaluations=found.evaluations + trial.evaluations)
    return with_undefined(problem, found, tally)


@dataclass(frozen=True)
class _Replicate:
    """With no `ladder`, as when the trial reached no failure, it picks its own levels."""

    problem: Problem
    seed: int
    chains: int
    ladder: tuple[Rung, ...] | None = None

    def __call__(self, index: int) -> Tally:
        return self.run(index)[0]

    def run(self, index: int) -> tuple[Tally, Descent]:
        generator = blocks.stream(self.seed, _STREAM, index)
        u = generator.standard_normal((self.problem.dimension, self.chains * _STEPS))
        probe = Probe(self.problem, evaluations=u.shape[1])
        margin = self.problem.evaluate(u)
        if self.ladder is None:
            chains = self.chains
            end = descend(probe, generator, u, margin, chains=chains, steps=_STEPS, floor=_FLOOR)
        else:
            end = _follow(probe, generator, u, margin, self.ladder)
        if not end.failed.size:
            bound = end.probability * 3.7 / u.shape[1]
            return Tally(1, probe.evaluations, bound=bound), end
        pf, failed = end.probability, generator.permutation(end.failed, axis=1)[:, :512]
        weights = np.full(failed.shape[1], pf / failed.shape[1])
        undefined = pf * undefined_share(probe, failed)
        kept = blocks.kept(self.problem.from_normal(failed), weights)
        return Tally(1, probe.evaluations, pf, pf**2, undefined, kept, probe.undefined_at), end


def _estimate(replicate: _Replicate, tally: Tally) -> Estimate:
    if tally.total and tally.squares < tally.count:
        return tally.estimate(replicate.problem, METHOD)
    if tally.total:  # every sample failed
        drawn = tally.evaluations
        return binomial_estimate(
            replicate.problem, replace(tally, count=drawn, total=drawn), METHOD
        )
    return Estimate(
        pf=tally.bound,
        interval=(0.0, tally.bound),
        method=METHOD,
        evaluations=tally.evaluations,
        is_upper_bound=True,
    ).warned(
        "upper_bound",
        f"No failure was reached: pf is at most {format_probability(tally.bound)}, unless there is "
        "a failure region that the limit state does not slope towards.",
    )
