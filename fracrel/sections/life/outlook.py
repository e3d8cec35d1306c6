"""The probabilities in service of a `fatigue` or `joint` case, held against its targets."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.cases.verdict import all_met, meets
from fracrel.reliability import Estimate
from fracrel.sections.life.inputs import LifeCase
from fracrel.service.goals import Band
from fracrel.service.risk import samples_for
from fracrel.service.series import SeriesLives

NEGLIGIBLE = 1e-14


class Outcomes(NamedTuple):
    """Times to failure, and the same with the range of the solutions taken into account."""

    failure: SeriesLives
    outside: SeriesLives
    either: SeriesLives
    inside: SeriesLives

    @classmethod
    def of(
        cls, lives: Callable[[FloatArray], SeriesLives], life: FloatArray, in_range: FloatArray
    ) -> Self:
        spared = np.where(in_range < np.inf, np.inf, life)
        return cls(*map(lives, (life, in_range, np.minimum(life, in_range), spared)))


def deciding_bands(
    case: LifeCase, lives: SeriesLives, accuracy: float, near_target: float
) -> Iterator[tuple[str, Band]]:
    """The failures that the results rest on. One too close to its target to tell needs more."""
    service, settings = case.service, case.assessment

    def band(start: float, end: float, limit: float | None, usual: float = accuracy) -> Band:
        found = lives.estimate(end, start)
        close = limit is not None and meets(found, limit) is None
        needed = samples_for(near_target if close else usual)
        return Band(lives, start, end, needed, found.interval[1] >= NEGLIGIBLE)

    if settings.target is not None and 0 < (time := lives.time_at(settings.target)) < math.inf:
        yield "target", band(0, time, None)
    if service is not None:
        yield "service", band(0, service, settings.target)
        if settings.target_annual_pf and (year := worst_year(lives, service))[1] is not None:
            end = min(year[0], service)
            yield "year", band(end - 1, end, float(settings.target_annual_pf), 2 * accuracy)


def worst_year(lives: SeriesLives, years: float) -> tuple[int, Estimate | None]:
    """The year with the highest probability of failure given survival to it, and that value.

    Where the service ends within a year, its last twelve months stand for that year. The value is
    None if too few samples survive to give one.
    """
    ends = [min(year, years) for year in range(1, math.ceil(years) + 1)]
    pfs = {time: lives.pf(time) if time > 0 else 0.0 for time in {*ends, *(t - 1 for t in ends)}}
    hazards = [(pfs[end] - pfs[end - 1]) / max(1 - pfs[end - 1], 1e-3) for end in ends]
    end = ends[int(np.argmax(hazards))]
    found = lives.estimate(end, end - 1)
    return math.ceil(end), None if math.isnan(found.pf) or pfs[end - 1] > 1 - 1e-3 else found


@dataclass(frozen=True)
class Outlook:
    """`found` is the probability of failure in service, if the case gives a time in service.

    Attributes
    ----------
    time_at : Finds the life at the target, where there is a better way than the sample's own.
    unseen : The part of `found` that the `outcomes` lack. It could all fall in one year.
    """

    case: LifeCase
    outcomes: Outcomes
    found: Estimate | None
    time_at: Callable[[float], float] | None = None
    unseen: float = 0.0

    @cached_property
    def life_at_target(self) -> tuple[float, float, float] | None:
        """With the two ends of its interval."""
        if (target := self.case.assessment.target) is None:
            return None
        life = (self.time_at or self.outcomes.failure.time_at)(target)
        soonest, latest = self.outcomes.failure.time_interval(target)
        return life, min(soonest, life), max(latest, life)

    @cached_property
    def annual(self) -> tuple[int, Estimate] | None:
        """The worst year and its probability, where there is a target for it."""
        if self.case.assessment.target_annual_pf is None or self.found is None:
            return None
        year, found = worst_year(self.outcomes.failure, self._service)
        if found is None:
            certain = replace(self.found, pf=1.0, interval=(1.0, 1.0), warnings=())
            unknown = "Too few samples survive to give an annual probability, so it is taken as 1."
            return year, certain.warned("few_survivors", unknown)
        lower, upper = found.interval
        return year, replace(found, interval=(lower, min(upper + self.unseen, 1.0)), warnings=())

    @property
    def annual_met(self) -> bool | None:
        assert self.annual and self.found
        limit = float(self.case.assessment.target_annual_pf or 0)
        # No year is worse than the whole service, which settles it where no failure was sampled.
        return True if self.found.interval[1] <= limit else meets(self.annual[1], limit)

    @cached_property
    def met(self) -> bool | None:
        """Whether every target is met, whatever the range of the solutions. None with no target."""
        target, answers = self.case.assessment.target, [self.annual_met] if self.annual else []
        if self.found is not None and target is not None:
            answers.append(meets(self.found, target))
        return all_met(answers) if answers else None

    @property
    def acceptable(self) -> bool | None:
        """Undecided if it would change with the samples that leave the range in service."""
        if self.met is None or not self.range_matters:
            return self.met
        other = self.outcomes.either if self.met else self.outcomes.inside
        opposite = Outlook(
            self.case, self.outcomes._replace(failure=other), other.estimate(self._service)
        )
        return self.met if opposite.met is self.met else None

    @cached_property
    def range_matters(self) -> bool:
        """Whether the samples outside the range could move pf by more than a trace."""
        return bool(self.found and self.outcomes.outside.pf(self._service) > 1e-3 * self.found.pf)

    @cached_property
    def outside(self) -> Estimate:
        return self.outcomes.outside.estimate(self._service)

    @cached_property
    def outside_failed(self) -> Estimate:
        """The probability of failure with the samples outside the range counted as failed."""
        assert self.found is not None
        if not self.range_matters:
            return self.found
        return max(self.outcomes.either.estimate(self._service), self.found, key=lambda e: e.pf)

    @property
    def _service(self) -> float:
        return self.case.service or math.inf
