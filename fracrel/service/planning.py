"""The dates of the inspections that keep the annual probability of failure under a target."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from fracrel._base.arrays import FloatArray
from fracrel.service.calendar import Calendar, Period
from fracrel.service.lives import Lives, Risk

Evidence = tuple[float, FloatArray]
"""A date, and the logarithm of each sample's likelihood of what was seen then."""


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
    lives: Lives, evidence: Iterable[Evidence], periods: Sequence[Period]
) -> Iterator[tuple[Lives, Period]]:
    """Each period, with the lives weighted by all that had been seen by its start."""
    waiting = iter(evidence)
    seen = next(waiting, None)
    for start, end in periods:
        while seen is not None and seen[0] <= start:
            lives, seen = lives.surviving(seen[0]).given(seen[1]), next(waiting, None)
        yield lives, (start, end)


def annual_risks(
    lives: Lives, evidence: Iterable[Evidence], periods: Sequence[Period]
) -> tuple[Risk, ...]:
    return tuple(known.risk(*span).annual() for known, span in as_known(lives, evidence, periods))


def holds(risks: Iterable[Risk], target: float) -> bool | None:
    """Whether every interval is under the target, or any is over it. None if neither."""
    risks = list(risks)
    if any(risk.lower > target for risk in risks):
        return False
    return True if all(risk.upper <= target for risk in risks) else None


def plan(
    lives: Lives,
    log_missed: Callable[[float], FloatArray],
    calendar: Calendar,
    target: float,
    *,
    cautious: bool = True,
) -> Plan:
    """Inspect as late as the target allows. Where that is not enough, use earlier dates too.

    A `cautious` plan keeps twice the half-width of the interval clear of the target, so that other
    samples confirm it when it is replayed as records. Otherwise it goes by the estimates alone.
    For a known crack there is only the first date, since the rest depend on what is seen then.
    """

    def too_high(risk: Risk) -> bool:
        if not cautious:
            return risk.pf > target and risk.failures > 0
        return risk.upper**2 > target * risk.pf

    years: list[float] = []
    known, periods = lives, []
    for start, end in calendar.future:
        periods.append((start, end))
        free = [date for date in calendar.dates if date <= start and date not in years]
        if calendar.has_known_crack and free and too_high(known.risk(start, end).annual()):
            before = [period for period in periods if period[0] < free[-1]]
            annual = annual_risks(lives, (), before)
            return Plan((free[-1],), annual, None)
        while too_high(risk := known.risk(start, end).annual()) and free:
            years.append(free.pop())
            known = known.surviving(start).given(log_missed(years[-1]))
        if risk.lower > target or math.isnan(risk.pf):
            break
    years.sort()
    annual = annual_risks(lives, ((year, log_missed(year)) for year in years), periods)
    return Plan(tuple(years), annual, holds(annual, target))
