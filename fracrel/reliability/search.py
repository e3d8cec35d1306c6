"""Finding every region where a limit state fails, however rarely.

Two searches cover each other's blind spots. Samples of widened normals land in any broad region,
even behind a jump or a plateau. A descent by levels reaches a narrow region that the limit state
slopes towards. Markov chains then carry each find to the likeliest part of its own region.
"""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.reliability.chains import FAILED, Chains, Probe, adapted
from fracrel.reliability.subset import Descent, descend

REACH = 8.0  # standard deviations

_WIDENINGS = (1.4, 2.0, 2.8, 4.0)


@dataclass(frozen=True)
class Effort:
    """The sizes of a search."""

    crude: int
    widened: int
    chains: int
    scouts: int
    steps: int

    @classmethod
    def suited_to(cls, dimension: int, budget: int) -> "Effort":
        """More for many variables, and never much over half of `budget`."""
        scouts = int(np.clip(48 * dimension, 384, 3072))
        steps = int(np.clip(8 + 2 * dimension, 16, 60))
        crude = int(np.clip(2**22 // dimension, 2**11, 2**14))
        full = cls(crude, crude // 2, scouts // 2, scouts, steps)
        scale = min(1.0, 0.5 * budget / full.evaluations)
        sizes = (full.crude, full.widened, full.chains, full.scouts)
        crude, widened, chains, scouts = (max(int(size * scale), 8) for size in sizes)
        return cls(crude, widened, chains, scouts, steps)

    @property
    def descent_steps(self) -> int:
        return 5 if self.steps < 30 else 10

    @property
    def evaluations(self) -> int:
        descent = 8 * self.chains * self.descent_steps
        return self.crude + len(_WIDENINGS) * self.widened + descent + self.scouts * self.steps


def find_failures(
    probe: Probe,
    generator: np.random.Generator,
    u: FloatArray,
    margin: FloatArray,
    effort: Effort,
    floor: float,
) -> tuple[FloatArray, Descent]:
    """Failed points in each region found, starting from the crude samples `u`."""
    finds = [u[:, margin < 0], *_widened(probe, generator, effort)]
    descent = descend(
        probe,
        generator,
        u,
        margin,
        chains=effort.chains,
        steps=effort.descent_steps,
        floor=floor,
        budget=probe.evaluations + 20 * effort.chains * effort.descent_steps,
    )
    if descent.stalled and not any(find.size for find in finds):
        finds += _widened(probe, generator, effort)
    finds = [find for find in (*finds, generator.permutation(descent.failed, axis=1)) if find.size]
    if not finds:
        return u[:, :0], descent
    return _settled(probe, generator, _shared_out(finds, effort.scouts), effort.steps), descent


def _widened(probe: Probe, generator: np.random.Generator, effort: Effort) -> list[FloatArray]:
    finds = []
    for widening in _WIDENINGS:
        u = widening * generator.standard_normal((probe.problem.dimension, effort.widened))
        u = np.clip(u, -REACH, REACH, out=u)
        u = u[:, probe(u) < 0]
        # A small region near the origin can outweigh a vast one beyond, so the nearest go first.
        finds += [u[:, np.argsort((u * u).sum(axis=0))[: effort.scouts]], u[:, : effort.scouts]]
    return finds


def _shared_out(finds: list[FloatArray], size: int) -> FloatArray:
    """`size` points, taken from each search in turn, and repeated if there are too few."""
    turn = np.concatenate([np.arange(min(find.shape[1], size)) for find in finds])
    points = np.hstack([find[:, :size] for find in finds])
    return points[:, np.resize(np.argsort(turn, kind="stable"), size)]


def _settled(probe: Probe, generator: np.random.Generator, u: FloatArray, steps: int) -> FloatArray:
    """The points after a walk within the failure domain, which forgets that they were widened."""
    scouts = Chains(u, np.full(u.shape[1], FAILED), FAILED)
    size, part = np.full(u.shape[1], 0.5), np.full(u.shape[1], 0.4)
    for step in range(steps):
        if step % 2:
            size = adapted(size, scouts.step(probe, generator, size), 0.6)
        else:
            # Drawing some variables afresh soon frees those that the region does not depend on.
            afresh = generator.random(u.shape) < np.clip(part, 1 / len(u), 0.5)
            part = adapted(part, scouts.step(probe, generator, afresh.astype(float)), 0.6)
    return scouts.u
