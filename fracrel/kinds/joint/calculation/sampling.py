"""Lives of every site of a joint, unpeened and peened, on one set of shared values."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.parallel import map_blocks
from fracrel.kinds.joint.inputs import JointCase
from fracrel.kinds.joint.inputs.sites import Site
from fracrel.reliability import Distribution
from fracrel.reliability.mixture import Mixture, blend
from fracrel.sections.growth.model import first_margin
from fracrel.sections.life.sampling import Clock, early_fractures, life_and_range
from fracrel.sections.life.verdict import Outcomes, outcome_times
from fracrel.service.life_sampling import Goal, defended, draw, explore, part_of
from fracrel.service.lifetimes import Lifetimes

_BLOCK = 4096
_MOST_LIVES = 800_000
_RARE = 1e-5
# Of `_measure`: each unpeened, and peened.
_LIFE_ROWS, _RANGE_ROWS = (0, 2), (1, 3)


@dataclass(frozen=True)
class JointSample:
    """`times` has the axes: copy of a site, unpeened or peened, life or time in range, sample.

    Attributes
    ----------
    owner : The index of the site of each copy.
    """

    owner: list[int]
    times: FloatArray
    weights: FloatArray
    common: FloatArray
    rate: Distribution | None
    rate_is_shared: bool

    def joint(self, peened: Collection[int]) -> Lifetimes:
        """The joint with these sites peened."""
        return self._lifetimes(self._chosen(peened)[:, 0], slice(None))

    def outcomes(self, peened: Collection[int]) -> Outcomes:
        rows = outcome_times(*self._chosen(peened).transpose(1, 0, 2))
        return Outcomes(*(self._lifetimes(row, slice(None)) for row in rows))

    def site(self, index: int, *, peened: bool) -> Lifetimes:
        """One copy of a site alone."""
        copy = [self.owner.index(index)]
        return self._lifetimes(self.times[copy, int(peened), 0], copy)

    def _chosen(self, peened: Collection[int]) -> FloatArray:
        return np.stack([self.times[n, int(site in peened)] for n, site in enumerate(self.owner)])

    def _lifetimes(self, times: FloatArray, copies: slice | list[int]) -> Lifetimes:
        return Lifetimes(
            times=times,
            weights=self.weights[copies],
            common=self.common,
            rate=self.rate,
            rate_is_shared=self.rate_is_shared,
        )


def sample_joint(case: JointCase, enough: Callable[[JointSample], bool]) -> JointSample:
    """Twice as many samples each time, until they are `enough` or the budget ends."""
    sites, seed = case.all_sites, case.assessment.seed
    clocks = [Clock.of(case, partial(_measure, site)) for site in sites]
    paths, rate = list(clocks[0].vector.variables), clocks[0].rate
    is_shared = [path in case.shared_inputs for path in paths]
    shared, own = (
        [i for i, flag in enumerate(is_shared) if flag is side] for side in (True, False)
    )
    aims = list(map_blocks(_explore, list(enumerate(clocks)), "Exploring sites"))
    common = defended(blend([(1, part_of(aim, shared)) for aim in aims]), 0.3)
    # Weights of at most 2 keep the variance of a product over many sites bounded.
    proposals = [defended(part_of(aim, own), 0.5) for aim in aims]
    owner = [index for index, site in enumerate(sites) for _ in range(site.count)]
    most = max(_MOST_LIVES // (_BLOCK * len(owner) * (3 if case.loading.is_variable else 1)), 1)
    blocks: list[tuple[FloatArray, ...]] = []
    while True:
        for block in range(len(blocks), min(max(2 * len(blocks), 1), most)):
            u = draw(common, _BLOCK, seed, 2, block)
            tasks = [(clocks[site], proposals[site], n) for n, site in enumerate(owner)]
            found = map_blocks(partial(_copy, u, shared + own, block), tasks, "Growing cracks")
            blocks.append((*map(np.stack, zip(*found, strict=True)), common.weights(u)))
        times, weights, joint = (np.concatenate(x, axis=-1) for x in zip(*blocks, strict=True))
        sample = JointSample(
            owner,
            times.reshape(len(owner), 2, 2, -1),
            weights / weights.mean(axis=1, keepdims=True),
            joint / joint.mean(),
            rate,
            clocks[0].rate_path in case.shared_inputs,
        )
        if len(blocks) >= most or enough(sample):
            return sample


def _measure(site: Site, case: JointCase) -> list[FloatArray]:
    before = life_and_range(case.at(site, peened=False))
    can_be_peened = case.peening is not None and (site.treatable or site.peened)
    return before + (life_and_range(case.at(site, peened=True)) if can_be_peened else before)


def _explore(task: tuple[int, Clock]) -> Mixture:
    key, clock = task
    case = clock.case
    goals = [Goal(row, pf=case.assessment.target or _RARE) for row in _LIFE_ROWS]
    if case.service is not None:
        goals += [Goal(row, time=case.service) for row in _LIFE_ROWS]
        goals += [Goal(row, time=case.service, share=0.3) for row in _RANGE_ROWS]
    dimension, seed = clock.vector.dimension, case.assessment.seed
    early = early_fractures(case, partial(_first_margin, key))
    return explore(clock, dimension, goals, clock.rate, seed, size=512, key=key, suspected=early)


def _first_margin(index: int, case: JointCase) -> FloatArray:
    return first_margin(case.at(case.all_sites[index], peened=False))


def _copy(
    shared: FloatArray, order: list[int], block: int, task: tuple[Clock, Mixture, int]
) -> tuple[FloatArray, FloatArray]:
    clock, proposal, copy = task
    own = draw(proposal, _BLOCK, clock.case.assessment.seed, 3, block, copy, shuffle=True)
    return clock(np.vstack([shared, own])[np.argsort(order)]), proposal.weights(own)
