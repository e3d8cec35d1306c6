"""The growth of a fatigue case at its means, and its sample of lives."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.probability import probability
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.mechanics.growth import GrowthHistory
from fracrel.reliability import Estimate
from fracrel.sections.growth.model import growth_history, growth_life, without_peening
from fracrel.sections.life.cracks import as_given
from fracrel.sections.life.outlook import Outcomes, Outlook, deciding_bands
from fracrel.sections.life.sampling import (
    BLOCK,
    Clock,
    LifeSample,
    goal_at,
    life_budget,
    life_sampler,
)
from fracrel.service.goals import SKETCHED, Band, Goal
from fracrel.service.series import SeriesLives

_LIFE, _IN_RANGE, _UNPEENED = range(3)
_ACCURACY, _NEAR_TARGET = 0.04, 0.01
_CLEARLY = 1.2
# Failures rarer than most targets, for the early part of the curve.
_LADDER = (1e-3, 1e-6)


@dataclass(frozen=True)
class Probabilities:
    """What the sample of lives shows.

    Attributes
    ----------
    drivers : Holds the failed samples that show what drives the probability.
    arrested : The probability that the crack never fails.
    """

    outlook: Outlook
    drivers: Estimate
    arrested: float
    unpeened: SeriesLives | None


@dataclass(frozen=True)
class Findings:
    """`history` and `unpeened` are at the means."""

    history: GrowthHistory
    unpeened: GrowthHistory | None
    probabilities: Probabilities | None


def find(case: FatigueCase) -> Findings:
    return Findings(
        growth_history(case),
        growth_history(without_peening(case)) if case.peening else None,
        find_probabilities(case) if case.random_inputs() else None,
    )


def find_probabilities(case: FatigueCase) -> Probabilities:
    clock = Clock.of(case, [as_given, without_peening][: 1 + bool(case.peening)], ranged=True)
    budget = life_budget(clock, 1024, 2 * BLOCK, (16 if case.loading.is_variable else 64) * BLOCK)
    sample, _ = life_sampler(clock, partial(_goals, case), budget).run()
    outcomes = Outcomes.of(sample.lifetimes, sample.times[_LIFE], sample.times[_IN_RANGE])
    found, unseen = _in_service(case, sample)
    early = case.assessment.target or 0.01
    return Probabilities(
        Outlook(case, outcomes, found, unseen=unseen),
        found or sample.with_failures(_LIFE, outcomes.failure.time_at(early)),
        float(np.average(np.isinf(sample.times[_LIFE]), weights=sample.weights)),
        sample.lifetimes(sample.times[_UNPEENED]) if case.peening else None,
    )


def _goals(case: FatigueCase, sample: LifeSample) -> Iterator[Goal]:
    lives = sample.lifetimes(sample.times[_LIFE])
    for name, band in deciding_bands(case, lives, _ACCURACY, _NEAR_TARGET):
        yield Goal((name,), [band])
    yield from (_aside(goal_at("curve", lives, pf)) for pf in _LADDER)
    for row in (_IN_RANGE, _UNPEENED)[: 1 + bool(case.peening)]:
        other = sample.lifetimes(sample.times[row])
        if case.service is not None:
            yield Goal((row,), [Band(other, 0, case.service, SKETCHED, essential=False)])
        if row == _UNPEENED:
            yield _aside(goal_at("unpeened", other, case.assessment.target or _LADDER[0]))


def _aside(goal: Goal) -> Goal:
    return replace(goal, bands=[replace(band, essential=False) for band in goal.bands])


def _in_service(case: FatigueCase, sample: LifeSample) -> tuple[Estimate | None, float]:
    """The sample's own estimate, unless the general estimator, which searches harder, is needed.

    With it comes the probability of the failures that only the general estimator found.
    """
    if case.service is None:
        return None, 0.0
    found = sample.with_failures(_LIFE, case.service)
    rough = found.accuracy > 0.1 and found.pf > 1e-12
    # Under extreme loads life has no cliff for a failure to hide behind.
    if not (rough or (case.checks_fracture and not case.meets_extremes)):
        return found, 0.0
    general = probability(case, partial(_margin, case.service), case.assessment.target)
    # Either can miss a region of failure and still look precise, so a clearly higher one stands.
    if general.interval[0] > _CLEARLY * found.interval[1]:
        return general, general.interval[1] - found.pf
    if found.interval[0] > _CLEARLY * general.interval[1]:
        return found, 0.0
    return min(found, general, key=lambda estimate: (estimate.accuracy, estimate.pf)), 0.0


def _margin(service: float, case: FatigueCase) -> FloatArray:
    times = case.time_of(growth_life(case), service)
    return floats(np.log(np.clip(times / service, math.exp(-50), math.exp(50))))
