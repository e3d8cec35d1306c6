"""Finding every region where a limit state fails, however rarely.

Two searches cover each other's blind spots. Samples of widened normals land in any broad region,
even behind a jump or a plateau. A descent by levels reaches a narrow region that the limit state
slopes towards. Markov chains then carry each find to the likeliest part of its own region.
"""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.special import chdtrc
from fracrel.reliability.chains import FAILED, Chains, Probe, adapted
from fracrel.reliability.subset import Descent, descend

REACH = 8.0  # standard deviations

_WIDENINGS = (1.4, 2.0, 2.8, 4.0)


@dataclass(frozen=True)
class Effort:
    """The sizes of a search.

    Attributes
    ----------
    crude, widened : Samples at the start, and at each widening.
    scouts : Markov chains, which take `descent_steps` at each level and `steps` to settle.
    ratio : Of the probabilities of successive levels.
    """

    crude: int
    widened: int
    scouts: int
    steps: int
    descent_steps: int
    ratio: int

    @classmethod
    def suited_to(cls, dimension: int, budget: int) -> "Effort":
        """More for many variables, and never much over half of `budget`."""
        scouts = int(np.clip(48 * dimension, 384, 3072))
        steps = int(np.clip(8 + 2 * dimension, 12, 60))
        crude = int(np.clip(2**22 // dimension, 2**11, 2**14))
        # With few variables a call costs more than its samples, so the descent takes long strides.
        descent_steps, ratio = (4, 50) if dimension <= 8 else (6, 10)
        full = cls(crude, crude // 2, scouts, steps, descent_steps, ratio)
        scale = min(1.0, 0.5 * budget / full.evaluations)
        crude, widened, scouts = (max(int(n * scale), 16) for n in (crude, crude // 2, scouts))
        return cls(crude, widened, scouts, steps, descent_steps, ratio if scale == 1 else 10)

    @property
    def evaluations(self) -> int:
        walking = self.scouts * (6 * self.descent_steps + self.steps)
        return self.crude + len(_WIDENINGS) * self.widened + walking


def find_failures(
    probe: Probe,
    generator: np.random.Generator,
    u: FloatArray,
    margin: FloatArray,
    effort: Effort,
    floor: float,
) -> tuple[FloatArray, Descent]:
    """Failed points in each region found, from the crude samples `u`; none if below `floor`."""
    finds = [u[:, margin < 0], *_widened(probe, generator, effort)]
    descent = descend(
        probe,
        generator,
        u,
        margin,
        chains=effort.scouts,
        steps=effort.descent_steps,
        floor=floor,
        ratio=effort.ratio,
        budget=probe.evaluations + 16 * effort.scouts * effort.descent_steps,
    )
    if descent.stalled and not any(find.size for find in finds):
        finds += _widened(probe, generator, effort)
    finds = [find for find in (*finds, generator.permutation(descent.failed, axis=1)) if find.size]
    if not finds or (not descent.failed.size and _all_beyond(finds, floor)):
        return u[:, :0], descent
    return _settled(probe, generator, _shared_out(finds, effort.scouts), effort.steps), descent


def _all_beyond(finds: list[FloatArray], floor: float) -> bool:
    """Whether the points are so far out that even all the space around them is negligible."""
    dimension = len(finds[0])
    nearest = min(float(np.sqrt((find * find).sum(axis=0).min())) for find in finds)
    # Only with few variables do the samples come close to a region's nearest point.
    return dimension <= 6 and bool(chdtrc(dimension, max(nearest - 1.5, 0) ** 2) < floor)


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
