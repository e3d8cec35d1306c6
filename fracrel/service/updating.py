"""Bayesian updating of a growing crack, by adaptive importance sampling.

A pilot run finds where the cracks lie that explain the records, and those that fail in each span of
years. Its samples are then dropped, since they chose their own distribution and would bias the
answer. Fresh ones are drawn from the clouds that it fitted until each probability has enough.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Generic

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.progress import report_progress
from fracrel.service.calendar import Calendar
from fracrel.service.ensemble import CracksT, Ensemble
from fracrel.service.goals import Goal, Name, goals_of
from fracrel.service.mixture import Cloud, Mixture
from fracrel.service.planning import Plan

_BLOCK = 2**14
_EXPLORING = {0.9: 3000, 1.6: 1500, 2.6: 1500}  # the spread of a cloud: its samples
_PILOT_ROUNDS, _ROUNDS = 14, 8
_PILOT_BUDGET, _USUAL_BUDGET, _BUDGET = 80_000, 100_000, 300_000


@dataclass(frozen=True)
class Updated(Generic[CracksT]):
    """The weighted cracks, with a plan for each technique if there is a target.

    Attributes
    ----------
    u : The point of standard normal space behind each sample, one column for each.
    """

    ensemble: Ensemble[CracksT]
    u: FloatArray
    plans: list[Plan]
    evaluations: int


def update(
    grow: Callable[[FloatArray], CracksT],
    variables: int,
    calendar: Calendar,
    *,
    target: float | None = None,
    techniques: int = 0,
    seed: int = 0,
) -> Updated[CracksT]:
    """Sample cracks until the risks past and future, and the plans, are accurate.

    Parameters
    ----------
    grow : The cracks at points of standard normal space, given as one row for each variable.
    target : The annual probability of failure that the plans must hold.
    """
    stream = np.random.default_rng(seed)
    pilot = _Run(grow, Mixture(variables), calendar, target, techniques, stream, cautious=False)
    clouds, counts = _explore(pilot)
    spent = len(pilot.mixture)
    del pilot
    run = _Run(grow, Mixture(variables), calendar, target, techniques, stream, cautious=True)
    draws = {clouds[name]: count for name, count in counts.items()}
    draws |= {Cloud.about_origin(variables, spread): n for spread, n in _EXPLORING.items()}
    run.draw(_within(draws, _USUAL_BUDGET // 3))
    for _ in range(_ROUNDS):
        if not (draws := _top_up(run, clouds)):
            break
        run.draw(draws)
    report_progress(run.label, 1.0)
    return Updated(run.ensemble, run.mixture.u, run.plans, spent + len(run.mixture))


@dataclass
class _Run(Generic[CracksT]):
    grow: Callable[[FloatArray], CracksT]
    mixture: Mixture
    calendar: Calendar
    target: float | None
    techniques: int
    stream: np.random.Generator
    cautious: bool

    def __post_init__(self) -> None:
        self.blocks: list[CracksT] = []
        self.label = "Growing cracks" if self.cautious else "Finding the cracks that matter"
        # Enough samples to fit a covariance matrix.
        self.examples = 30 + 10 * self.mixture.variables

    def draw(self, counts: Mapping[Cloud, int]) -> None:
        u = self.mixture.extend(counts, self.stream)
        done = len(self.mixture) - u.shape[1]
        for block in np.array_split(u, -(-u.shape[1] // _BLOCK), axis=1):
            report_progress(self.label, done / (done + _USUAL_BUDGET / 2))
            done += block.shape[1]
            self.blocks.append(self.grow(block))
        self.ensemble = Ensemble(tuple(self.blocks), self.mixture.log_weight(), self.calendar)
        self.plans = [
            self.ensemble.plan(technique, self.target, cautious=self.cautious)
            for technique in range(self.techniques)
            if self.target is not None
        ]

    def goals(self) -> Iterator[Goal]:
        return goals_of(self.ensemble, self.plans, self.target)

    def fit(self, goal: Goal) -> Cloud | None:
        indices, weight = goal.examples(self.examples, self.ensemble.log_weight)
        if not len(indices):
            return None
        u = self.mixture.u[:, indices]
        if len(indices) < self.examples // 2:
            return Cloud(u @ weight / weight.sum(), np.eye(len(u)), np.ones(len(u)))
        return Cloud.fitted(u, weight)


def _explore(pilot: _Run[CracksT]) -> tuple[dict[Name, Cloud], dict[Name, int]]:
    """A cloud for each goal, and a first guess at the samples that it will take."""
    variables = pilot.mixture.variables
    pilot.draw({Cloud.about_origin(variables, spread): n for spread, n in _EXPLORING.items()})
    for _ in range(_PILOT_ROUNDS):
        draws = {}
        for goal in pilot.goals():
            found = [band.effective_size() for band in goal.bands]
            settled = sum(found) >= 1.5 * pilot.examples and min(found) >= 5
            if not settled and (cloud := pilot.fit(goal)):
                draws[cloud] = 6 * pilot.examples
        if not draws or len(pilot.mixture) >= _PILOT_BUDGET:
            break
        pilot.draw(_within(draws, _PILOT_BUDGET // 5))
    clouds, counts = {}, {}
    for goal in pilot.goals():
        if cloud := pilot.fit(goal):
            clouds[goal.name] = cloud
            if goal.fill() < 0.5:
                counts[goal.name] = (
                    int(min(sum(band.needed for band in goal.bands) / 2, 3000)) + 300
                )
    return clouds, counts


def _top_up(run: _Run[CracksT], clouds: dict[Name, Cloud]) -> dict[Cloud, int]:
    """More samples for each goal that is short. Past the usual budget, only for the essential."""
    spent = len(run.mixture)
    essential_only = spent >= _USUAL_BUDGET
    essential: dict[Cloud, int] = {}
    others: dict[Cloud, int] = {}
    for goal in run.goals():
        if (fill := goal.fill(essential_only=essential_only)) >= 1:
            continue
        # A plan that has shifted since the pilot can bring up a goal that it never met.
        if cloud := clouds.get(goal.name) or run.fit(goal):
            clouds[goal.name] = cloud
            drawn = max(run.mixture.counts.get(cloud, 0), 1000)
            draws = essential if goal.fill(essential_only=True) < 1 else others
            draws[cloud] = int(drawn * min(1.3 / max(fill, 0.1) - 1, 4))
    return _within(essential, _BUDGET - spent) | _within(others, _USUAL_BUDGET - spent)


def _within(counts: dict[Cloud, int], budget: int) -> dict[Cloud, int]:
    share = min(1.0, budget / max(sum(counts.values()), 1))
    return {cloud: int(count * share) for cloud, count in counts.items() if count * share >= 50}
