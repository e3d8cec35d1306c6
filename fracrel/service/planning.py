"""The dates of the inspections that keep the annual probability of failure under a target."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from fracrel._base.arrays import FloatArray
from fracrel.service.calendar import Calendar, Period
from fracrel.service.lives import KnownLives
from fracrel.service.risk import Risk

Evidence = tuple[float, FloatArray]
"""A date, and the logarithm of each sample's likelihood of all that had been seen by then."""


@dataclass(frozen=True)
class Plan:
    """Inspections by one technique, on the assumption that each finds nothing.

    Attributes
    ----------
    annual : The annual risk in each period, as far as the first that no plan can save.
    feasible : None where sampling error, or a known crack, leaves that open.
    """

    years: tuple[float, ...]
    annual: tuple[Risk, ...]
    feasible: bool | None


def as_known(
    lives: KnownLives, evidence: Iterable[Evidence], periods: Sequence[Period]
) -> Iterator[tuple[KnownLives, Period]]:
    """Each period, with the lives weighted by all that had been seen by its start."""
    waiting = iter(evidence)
    known, coming = lives, next(waiting, None)
    for start, end in periods:
        seen = None
        while coming is not None and coming[0] <= start:
            seen, coming = coming, next(waiting, None)
        if seen is not None:
            known = lives.surviving(seen[0]).given(seen[1])
        yield known, (start, end)


def annual_risks(
    lives: KnownLives, evidence: Iterable[Evidence], periods: Sequence[Period]
) -> tuple[Risk, ...]:
    return tuple(known.risk(*span).annual() for known, span in as_known(lives, evidence, periods))


def over_all(risks: Sequence[Risk]) -> Risk:
    """The risk over consecutive periods, from the annual risk of each."""

    def total(annual: Callable[[Risk], float]) -> float:
        return 1 - math.prod(math.pow(1 - annual(risk), risk.end - risk.start) for risk in risks)

    pf = total(lambda risk: risk.lower if risk.is_upper_bound else risk.pf)
    lower, upper = total(lambda risk: risk.lower), total(lambda risk: risk.upper)
    return Risk(risks[0].start, risks[-1].end, pf, lower, upper)


def holds(risks: Iterable[Risk], target: float) -> bool | None:
    """Whether every interval is under the target, or any is over it. None if neither."""
    risks = list(risks)
    if any(risk.lower > target for risk in risks):
        return False
    return True if all(risk.upper <= target for risk in risks) else None


def misses(
    missed_again: Callable[[FloatArray | None, float], FloatArray], years: Sequence[float]
) -> Iterator[Evidence]:
    """The evidence of inspections in these years that find nothing."""
    missed = None
    for year in years:
        yield year, (missed := missed_again(missed, year))


def plan(
    lives: KnownLives,
    missed_again: Callable[[FloatArray | None, float], FloatArray],
    calendar: Calendar,
    target: float,
    *,
    cautious: bool = True,
) -> Plan:
    """Inspect as late as the target allows. Where that is not enough, use earlier dates too.

    `missed_again` adds a date to the log likelihood that all the others find nothing.

    A `cautious` plan keeps twice the half-width of the interval clear of the target, so that other
    samples confirm it when it is replayed as records. Otherwise it goes by the estimates alone.
    For a known crack there is only the first date, since the rest depend on what is seen then.
    """

    def too_high(risk: Risk) -> bool:
        if not cautious:
            return risk.pf > target and risk.failures > 0
        return risk.upper**2 > target * risk.pf

    years: list[float] = []
    known, periods, missed = lives, [], None
    for start, end in calendar.future:
        periods.append((start, end))
        free = [date for date in calendar.dates if date <= start and date not in years]
        if calendar.has_known_crack and free and too_high(known.risk(start, end).annual()):
            before = [period for period in periods if period[0] < free[-1]]
            annual = annual_risks(lives, (), before)
            return Plan((free[-1],), annual, None)
        due = [date for date in free if date in calendar.booked]
        free = [date for date in free if date not in due]
        while due or (too_high(risk := known.risk(start, end).annual()) and free):
            years.append((due or free).pop())
            missed = missed_again(missed, years[-1])
            known = lives.surviving(start).given(missed)
        if risk.lower > target or math.isnan(risk.pf):
            break
    years.sort()
    annual = annual_risks(lives, misses(missed_again, years), periods)
    return Plan(tuple(years), annual, holds(annual, target))
