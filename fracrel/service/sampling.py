"""The one sampler of lives: adaptive importance sampling in standard normal space.

A pilot run finds where the samples of each goal lie. Its points are then dropped, since they chose
their own distribution and would bias the answer. Fresh ones are drawn from the proposals that it
fitted until each goal has enough.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.parallel import map_blocks
from fracrel.reliability.blocks import stream
from fracrel.reliability.mixture import Mixture
from fracrel.service.goals import Goal, Name
from fracrel.service.proposals import Modes, Proposal, modes, sheet, standard_normal, wide

Block = TypeVar("Block")
Weighed = TypeVar("Weighed")
Aims = dict[Name, tuple[Proposal, float]]
"""For each goal, a proposal and its claim on the first samples."""

_BLOCK, _TOP_UPS, _MODE_EXAMPLES = 8192, 8, 24
# Beyond this a coordinate has a probability of 1e-23, and the inputs may overflow.
_REACH = 10.0
# Plain points bound the weights, and wide ones go on looking for other kinds of failure.
_PLAIN, _WIDE, _WIDE_IN_PILOT = 0.15, 0.12, 0.25


class Budget(NamedTuple):
    """Numbers of samples.

    Attributes
    ----------
    search, round, rounds : The pilot's first look, each later round, and the most such rounds.
    first, usual, most : The first draw, the end for goals that are not essential, and for all.
    """

    search: int
    round: int
    rounds: int
    first: int
    usual: int
    most: int


@dataclass
class Sample(Generic[Block]):
    """Points `u` from several proposals, each weighted as if it came from all of them together.

    Attributes
    ----------
    blocks : What the model made of the points, in their order.
    spent : The points of the pilot that went before.
    """

    u: FloatArray
    is_pilot: bool = False
    spent: int = 0
    blocks: tuple[Block, ...] = ()
    counts: dict[Proposal, int] = field(default_factory=dict)
    _density: FloatArray = field(default_factory=lambda: np.empty(0))

    def __len__(self) -> int:
        return int(self.u.shape[1])

    def extend(self, counts: Mapping[Proposal, int], generator: np.random.Generator) -> FloatArray:
        """Draw more points. They are returned, pulled in where they lie too far out."""
        halos: dict[Proposal, int] = {p.halo: n // 3 for p, n in counts.items() if p.halo}
        counts = {**counts, **halos}
        for proposal, count in counts.items():
            self._density += count * proposal.density(self.u)
            self.counts[proposal] = self.counts.get(proposal, 0) + count
        new = np.hstack([proposal.draw(count, generator) for proposal, count in counts.items()])
        density = sum(count * proposal.density(new) for proposal, count in self.counts.items())
        self.u, self._density = np.hstack([self.u, new]), np.append(self._density, density)
        vars(self).pop("log_weight", None)
        return np.clip(new, -_REACH, _REACH)

    @cached_property
    def log_weight(self) -> FloatArray:
        """The standard normal density over that of the proposals, up to a constant factor."""
        log_weight = -np.einsum("ij,ij->j", self.u, self.u) / 2 - np.log(self._density)
        return np.where(np.abs(self.u).max(axis=0, initial=0) <= _REACH, log_weight, -np.inf)

    @property
    def weight(self) -> FloatArray:
        """Scaled to a mean of 1."""
        weight = np.exp(self.log_weight)
        return np.asarray(weight / weight.mean())


@dataclass(frozen=True)
class Sampler(Generic[Block, Weighed]):
    """Samples a model of so many `variables` until its goals are met or its budget is spent.

    Attributes
    ----------
    grow : The model, given points with a row for each variable and the number of their block.
    weigh : Makes of a sample what `goals` and the caller need.
    seed : With any further numbers that tell this run from others of the same case.
    suspected : Where failures may lie that no life leads to.
    """

    grow: Callable[[FloatArray, int], Block]
    variables: int
    weigh: Callable[[Sample[Block]], Weighed]
    goals: Callable[[Weighed], Iterable[Goal]]
    budget: Budget
    seed: tuple[int, ...]
    suspected: Mixture | None = None

    def run(self) -> tuple[Weighed, Sample[Block]]:
        return self.refine(*self.explore())

    def explore(self) -> tuple[Aims, int]:
        """Where each goal should be sampled, and how many samples it took to find that."""
        sample, budget = Sample[Block](np.empty((self.variables, 0)), is_pilot=True), self.budget
        draws: dict[Proposal, int] = {self._wide: budget.search}
        aims, settled = Aims(), set[Name]()
        for turn in range(budget.rounds + 1):
            earlier, aims, short = aims, Aims(), []
            for goal in self.goals(self._draw(sample, draws)):
                found = [band.found for band in goal.bands]
                enough = sum(found) >= 1.5 * self._examples and min(found) >= 5
                kept = enough and goal.name in settled and goal.name in earlier
                if proposal := earlier[goal.name][0] if kept else self._fit(goal, sample):
                    claim = min(sum(band.needed for band in goal.bands) / 2, 3000)
                    aims[goal.name] = proposal, 300 + claim * (goal.fill() < 0.5)
                    short += [] if enough else [proposal]
                settled |= {goal.name} if enough else set()
            if not short and turn:
                break
            aimed = int((1 - _WIDE_IN_PILOT) * budget.round)
            draws = _within(dict.fromkeys(short, 6 * self._examples), aimed)
            draws[self._wide] = int(_WIDE_IN_PILOT * min(budget.round, budget.search))
        return aims, len(sample)

    def refine(self, aims: Aims, spent: int = 0) -> tuple[Weighed, Sample[Block]]:
        sample, first = Sample[Block](np.empty((self.variables, 0)), spent=spent), self.budget.first
        claims = sum(claim for _, claim in aims.values())
        draws = {
            p: round((1 - _PLAIN - _WIDE) * first * claim / claims) for p, claim in aims.values()
        }
        draws[self._wide] = round(_WIDE * first)
        draws[self._plain] = first - sum(draws.values())
        proposals = {name: proposal for name, (proposal, _) in aims.items()}
        weighed = self._draw(sample, draws)
        for _ in range(_TOP_UPS):
            if not (draws := self._top_up(weighed, sample, proposals)):
                break
            draws[self._plain] = draws.get(self._plain, 0) + int(_PLAIN * sum(draws.values()))
            weighed = self._draw(sample, draws)
        return weighed, sample

    @cached_property
    def _wide(self) -> Modes:
        return wide(self.variables, self.suspected)

    @cached_property
    def _plain(self) -> Modes:
        return Modes(standard_normal(self.variables))

    @property
    def _examples(self) -> int:
        """Enough samples to fit a covariance matrix."""
        return 30 + 10 * self.variables

    def _draw(self, sample: Sample[Block], counts: Mapping[Proposal, int]) -> Weighed:
        u = sample.extend(counts, stream(*self.seed, sample.is_pilot, len(sample)))
        blocks = list(enumerate(np.array_split(u, -(-u.shape[1] // _BLOCK), 1), len(sample.blocks)))
        label = "Finding the cracks that matter" if sample.is_pilot else "Growing cracks"
        sample.blocks += tuple(map_blocks(partial(_grown, self.grow), blocks, label))
        return self.weigh(sample)

    def _fit(self, goal: Goal, sample: Sample[Block]) -> Proposal | None:
        """A sheet takes many examples to fit. Modes take few, and are sharper for it."""
        for fit, count in ((sheet, self._examples), (modes, _MODE_EXAMPLES)):
            indices, weight = goal.examples(count, sample.log_weight)
            kept = weight > 1e-4 * weight.max(initial=0)
            if kept.any() and (proposal := fit(sample.u[:, indices[kept]], weight[kept])):
                return proposal
        return None

    def _top_up(
        self, weighed: Weighed, sample: Sample[Block], proposals: dict[Name, Proposal]
    ) -> dict[Proposal, int]:
        """More for each goal that is short. Past the usual budget, only for the essential ones."""
        essential: dict[Proposal, int] = {}
        others: dict[Proposal, int] = {}
        room, usual = self.budget.most - len(sample), self.budget.usual - len(sample)
        for goal in self.goals(weighed) if room > 0 else ():
            if (fill := goal.fill(essential_only=usual <= 0)) >= 1:
                continue
            # A plan that has shifted since the pilot can bring up a goal that it never met.
            if proposal := proposals.get(goal.name) or self._fit(goal, sample):
                proposals[goal.name] = proposal
                drawn = max(sample.counts.get(proposal, 0), 1000)
                draws = essential if goal.fill(essential_only=True) < 1 else others
                draws[proposal] = int(drawn * min(1.3 / max(fill, 0.1) - 1, 4))
        return _within(essential, room / (1 + _PLAIN)) | _within(others, usual / (1 + _PLAIN))


def _grown(grow: Callable[[FloatArray, int], Block], block: tuple[int, FloatArray]) -> Block:
    return grow(block[1], block[0])


def _within(counts: dict[Proposal, int], budget: float) -> dict[Proposal, int]:
    share = min(1.0, budget / max(sum(counts.values()), 1))
    return {proposal: int(n * share) for proposal, n in counts.items() if n * share >= 20}
