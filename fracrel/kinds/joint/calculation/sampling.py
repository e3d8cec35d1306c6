"""Lives of every site of a joint, unpeened and peened, on one set of shared values."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.parallel import map_blocks
from fracrel.kinds.joint.inputs import JointCase
from fracrel.kinds.joint.inputs.sites import Site
from fracrel.reliability import Distribution
from fracrel.reliability.blocks import stream
from fracrel.reliability.mixture import Mixture, blend
from fracrel.sections.life.outlook import Outcomes
from fracrel.sections.life.sampling import (
    BLOCK,
    Clock,
    LifeSample,
    goal_at,
    life_budget,
    life_sampler,
)
from fracrel.service.goals import SKETCHED, Band, Goal
from fracrel.service.proposals import Modes, standard_normal, wide
from fracrel.service.sampling import Budget, Sample, Sampler
from fracrel.service.series import SeriesLives

_MOST_LIVES, _FEWEST_SAMPLES = 800_000, 512
_MOST_KEPT = 4_000_000  # lives in the first draw, which bounds the memory of a large joint
_RARE = 1e-5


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
    _sites: dict[tuple[int, bool], SeriesLives] = field(default_factory=dict)

    def outcomes(self, peened: Collection[int]) -> Outcomes:
        """The joint with these sites peened."""
        states = np.isin(self.owner, list(peened)).astype(int)
        chosen = self.times[np.arange(len(states)), states]
        return Outcomes.of(self._lifetimes, chosen[:, 0], chosen[:, 1])

    def site(self, index: int, *, peened: bool) -> SeriesLives:
        """One copy of a site alone."""
        if (index, peened) not in self._sites:
            copy = [int(np.searchsorted(self.owner, index))]
            self._sites[index, peened] = self._lifetimes(self.times[copy, int(peened), 0], copy)
        return self._sites[index, peened]

    def _lifetimes(self, times: FloatArray, copies: list[int] | None = None) -> SeriesLives:
        return SeriesLives(
            times=times,
            weights=self.weights if copies is None else self.weights[copies],
            common=self.common,
            rate=self.rate,
            rate_is_shared=self.rate_is_shared,
        )


class Pilot:
    """Finds where each site's failures lie.

    A variant that only raises K fails in the same places, so it takes the aims found before.
    """

    def __init__(self) -> None:
        self._case: JointCase | None = None
        self._aims: list[Mixture] = []

    def aims(self, case: JointCase, clocks: list[Clock]) -> list[Mixture]:
        if not self._serves(case):
            found = map_blocks(_explore, list(enumerate(clocks)), "Exploring sites")
            self._case, self._aims = case, list(found)
        return self._aims

    def _serves(self, case: JointCase) -> bool:
        earlier = self._case
        if earlier is None or case.geometry != earlier.geometry.raised():
            return False
        return all(part is getattr(earlier, name) for name, part in case if name != "geometry")


def sample_joint(
    case: JointCase,
    bands: Callable[[JointSample], Iterable[Band]] = lambda sample: (),
    pilot: Pilot | None = None,
) -> JointSample:
    """Each site is explored alone. Then the shared inputs are sampled until `bands` are full."""
    sites, paths, shared_paths = case.all_sites, list(case.random_inputs()), case.shared_inputs
    shared, own = (
        [i for i, path in enumerate(paths) if (path in shared_paths) is side]
        for side in (True, False)
    )
    clocks = [_clock(case, site) for site in sites]
    aims = (pilot or Pilot()).aims(case, clocks)
    # Weights of at most 2 keep the variance of a product over many sites bounded.
    plain, far = standard_normal(len(own)), wide(len(own)).mixture
    proposals = [Modes(blend([(0.48, plain), (0.1, far), (0.42, _part(x, own))])) for x in aims]
    owner = [index for index, site in enumerate(sites) for _ in range(site.count)]
    clock = clocks[0]

    def grow(u: FloatArray, block: int) -> tuple[FloatArray, ...]:
        tasks = [(clocks[site], proposals[site], n) for n, site in enumerate(owner)]
        found = map_blocks(partial(_copy, u, shared + own, block), tasks, "Growing cracks")
        return tuple(map(np.stack, zip(*found, strict=True)))

    def weigh(sample: Sample[tuple[FloatArray, ...]]) -> JointSample:
        times, weights = (np.concatenate(x, axis=-1) for x in zip(*sample.blocks, strict=True))
        times = times.reshape(len(owner), 2, 2, -1)
        weights /= weights.mean(axis=1, keepdims=True)
        is_shared = clock.rate_path in shared_paths
        return JointSample(owner, times, weights, sample.weight, clock.rate, is_shared)

    def goals(sample: JointSample) -> list[Goal]:
        return [Goal(("joint",), list(bands(sample)))]

    first = int(np.clip(_MOST_KEPT / len(owner), _FEWEST_SAMPLES, BLOCK))
    most = _MOST_LIVES // (len(owner) * (3 if case.loading.is_variable else 1))
    budget, seed = Budget(0, 0, 0, first, first, max(first, most)), (case.assessment.seed,)
    aim = Modes(blend([(1, _part(aim, shared)) for aim in aims[:: -(-len(sites) // 32)]]))
    return Sampler(grow, len(shared), weigh, goals, budget, seed).refine({("joint",): (aim, 1)})[0]


def _part(mixture: Mixture, rows: list[int]) -> Mixture:
    return Mixture(mixture.shares, mixture.means[:, rows], mixture.variances[:, rows])


def _at(site: Site, peened: bool, case: JointCase) -> JointCase:
    return case.at(site, peened=peened)


def _clock(case: JointCase, site: Site) -> Clock:
    can_be_peened = case.peening is not None and (site.treatable or site.peened)
    variants = [partial(_at, site, peened) for peened in (False, True)[: 1 + can_be_peened]]
    return Clock.of(case, variants, ranged=True)


def _explore(numbered: tuple[int, Clock]) -> Mixture:
    """Where a site's failures lie."""
    index, clock = numbered
    case = clock.case

    def goals(sample: LifeSample) -> Iterator[Goal]:
        for row, times in enumerate(sample.times):
            lives, is_life = sample.lifetimes(times), row % 2 == 0
            if is_life:
                yield goal_at(str(row), lives, case.assessment.target or _RARE, 1000)
            if case.service is not None:
                yield Goal((row,), [Band(lives, 0, case.service, 1000 if is_life else SKETCHED)])

    aims, _ = life_sampler(clock, goals, life_budget(clock, 512, 0, 0), 1, index).explore()
    parts = [(claim, proposal.mixture) for proposal, claim in aims.values()]
    return blend(parts) if parts else wide(clock.vector.dimension).mixture


def _copy(
    shared: FloatArray, order: list[int], block: int, task: tuple[Clock, Modes, int]
) -> tuple[FloatArray, FloatArray]:
    clock, proposal, copy = task
    generator, count = stream(clock.case.assessment.seed, 3, block, copy), shared.shape[1]
    # Two scramblings of one sequence are not independent point by point, until one is shuffled.
    own = proposal.draw(count, generator)[:, generator.permutation(count)]
    times = clock(np.vstack([shared, own])[np.argsort(order)])
    return np.resize(times, (4, count)), proposal.mixture.weights(own)
