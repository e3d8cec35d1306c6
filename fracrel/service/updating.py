"""Bayesian updating of a growing crack: what must be sampled for its risks and its plans."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from typing import Any, Generic

from fracrel._base.arrays import FloatArray
from fracrel.reliability.mixture import Mixture
from fracrel.service.calendar import Calendar, Period
from fracrel.service.ensemble import CracksT, Ensemble
from fracrel.service.goals import SKETCHED, Band, Goal
from fracrel.service.lives import KnownLives
from fracrel.service.planning import Plan, annual_risks, as_known, holds
from fracrel.service.risk import Lives, Risk
from fracrel.service.sampling import Budget, Sample, Sampler

# Effective numbers of failures. n of them give a 95% interval of ±196%/√n.
_HEADLINE, _DECIDING, _TABULATED = 3000, 500, 400
_NEGLIGIBLE = 1e-8
_LONGEST_WINDOW, _RECENT_RECORDS = 8, 10
# Each sample keeps a number for each record, so many records get fewer samples.
_NUMBERS_KEPT = 1e7


@dataclass(frozen=True)
class Updated(Generic[CracksT]):
    """The weighted cracks, with a plan for each technique if there is a target."""

    ensemble: Ensemble[CracksT]
    plans: list[Plan]


def update(
    grow: Callable[[FloatArray], CracksT],
    variables: int,
    calendar: Calendar,
    *,
    dependent: bool = False,
    target: float | None = None,
    techniques: int = 0,
    seed: int = 0,
    suspected: Mixture | None = None,
    brief: bool = False,
) -> tuple[Updated[CracksT], Sample[CracksT]]:
    """Sample cracks until the risks past and future, and the plans, are accurate.

    Parameters
    ----------
    grow : The cracks at points of standard normal space, given as one row for each variable.
    target : The annual probability of failure that the plans must hold.
    brief : Only for the totals, the verdict and the plans, and not for a table of every year.
    """

    def weigh(sample: Sample[CracksT]) -> Updated[CracksT]:
        ensemble = Ensemble(sample.blocks, sample.log_weight, calendar, dependent)
        if target is None:
            return Updated(ensemble, [])
        cautious = not sample.is_pilot
        plans = [ensemble.plan(each, target, cautious=cautious) for each in range(techniques)]
        return Updated(ensemble, plans)

    most = int(min(300_000, max(_NUMBERS_KEPT / (len(calendar.records) + 1), 30_000)))
    usual = min(100_000, most)
    budget = Budget(
        search=4096, round=usual // 12, rounds=14, first=usual // 3, usual=usual, most=most
    )
    if brief:
        budget = budget._replace(search=2048, round=usual // 25, first=usual // 8)
    goals = partial(_goals, target=target, brief=brief)
    sampler = Sampler(partial(_grown, grow), variables, weigh, goals, budget, (seed,), suspected)
    return sampler.run()


def _grown(grow: Callable[[FloatArray], CracksT], u: FloatArray, block: int) -> CracksT:
    return grow(u)


def _goals(updated: Updated[Any], target: float | None, brief: bool) -> Iterator[Goal]:
    """One by one, since each may hold a set of weights of its own."""
    ensemble, plans = updated.ensemble, updated.plans
    calendar, present = ensemble.calendar, ensemble.present
    total = _HEADLINE // 2 if brief else _HEADLINE
    yield from _total("present", present, calendar.now, calendar.end, total)
    states = as_known(present, (), calendar.future)
    # A short table can afford more in each of its rows.
    each = SKETCHED if brief else _TABULATED * min(max(40 / len(calendar.future), 1), 4)
    yield from _annual("future", states, ensemble.future, calendar, target, each)
    if calendar.now > 0 or calendar.records:
        yield from _total("uninspected", ensemble.uninspected, 0, calendar.end, total)
    if (calendar.now > 0 or calendar.records) and not brief:
        states = as_known(ensemble.uninspected, (), calendar.past + calendar.future)
        yield from _annual("unseen", states, ensemble.unseen, calendar, None, each)
        states = as_known(ensemble.prior, ensemble.evidence(), calendar.past)
        yield from _annual("past", states, ensemble.past, calendar, target, SKETCHED)
    if ensemble.leaves_range:
        worst = ensemble.leaving_range(fails=True)
        yield from _total("range", worst, calendar.now, calendar.end, _DECIDING)
        if target is not None and holds(ensemble.future, target):
            risks = annual_risks(worst, (), calendar.future)
            states = as_known(worst, (), calendar.future)
            yield from _annual("range", states, risks, calendar, target, SKETCHED)
    for technique, plan in enumerate(plans):
        if plan.years:
            misses = ensemble.misses(technique, plan.years)
            states = as_known(present, misses, calendar.future[: len(plan.annual)])
            yield from _annual(technique, states, plan.annual, calendar, target, SKETCHED)


def _total(name: str, lives: Lives, start: float, end: float, needed: float) -> Iterator[Goal]:
    risk = lives.risk(start, end)
    yield Goal((name, "alive"), [Band(lives, start, None, 1.5 * needed)])
    if risk.upper > _NEGLIGIBLE**1.5:
        needed = needed if risk.upper > _NEGLIGIBLE / 10 else SKETCHED
        yield Goal((name, "failing"), [Band(lives, start, end, needed)])


def _annual(
    name: str | int,
    states: Iterable[tuple[KnownLives, Period]],
    risks: Sequence[Risk],
    calendar: Calendar,
    target: float | None,
    usual: float,
) -> Iterator[Goal]:
    undecided = target is not None and name != "past" and holds(risks, target) is None
    negligible = min(_NEGLIGIBLE, (target or 1) / 10)
    rows = zip(_windows(risks, calendar), states, risks, strict=True)
    for window, group in groupby(rows, key=lambda row: row[0]):
        bands, alive = [], SKETCHED * 10.0
        for _, (lives, (start, end)), risk in group:
            near = target is not None and risk.upper > 0.6 * target and risk.lower < 1.5 * target
            needed = usual if risk.upper > 10 * negligible else SKETCHED
            needed = max(needed, _DECIDING) if near else needed
            if undecided and target is not None and risk.lower <= target < risk.upper:
                needed = 2 * _HEADLINE
            if name == "past":
                needed *= min(1.0, end - start)
            if risk.upper > negligible**1.5:
                bands.append(Band(lives, start, end, needed, essential=near))
                alive = max(alive, 2 * needed)
            if near and target is not None and lives.failed_by(start) == lives.failed_by(1e300):
                # No crack ever fails, and only more survivors can bring the bound down.
                alive = max(alive, 10 / target)
        yield Goal((name, window, "alive"), [Band(lives, start, None, alive)])
        if bands:
            yield Goal((name, window, "failing"), bands)


def _windows(risks: Sequence[Risk], calendar: Calendar) -> Iterator[int]:
    """Numbers the runs of periods: short after a record, when the risk changes fastest."""
    restarts = set(calendar.records[-_RECENT_RECORDS:])
    window, length, left = 0, 2, 2
    for risk in risks:
        if risk.start in restarts:
            window, length, left = window + 1, 2, 2
        elif not left:
            length = min(length + 2, max(_LONGEST_WINDOW, len(risks) // 12))
            window, left = window + 1, length
        left -= 1
        yield window
