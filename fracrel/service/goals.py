"""What the samples must be enough for, and which of them show where more should be drawn."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray, floats
from fracrel.service.calendar import Calendar, Period
from fracrel.service.ensemble import Ensemble
from fracrel.service.lives import FEWEST_FAILURES, Lives, Risk, effective_size
from fracrel.service.planning import Plan, annual_risks, as_known, holds

# Effective numbers of failures. n of them give a 95% interval of ±196%/√n.
_HEADLINE, _DECIDING, _TABULATED, _SKETCHED = 3000, 500, 400, 3 * FEWEST_FAILURES
_NEGLIGIBLE = 1e-8
_LONGEST_WINDOW = 8

Name: TypeAlias = tuple[str | int, ...]


@dataclass(frozen=True)
class Band:
    """The samples that fail in a period, or with no `end` those that outlast its start."""

    lives: Lives
    start: float
    end: float | None
    needed: float
    essential: bool = True

    def places(self, at_least: int = 0) -> NDArray[np.intp]:
        """Where they stand in `lives`. If they are too few, the next to fail make up the number."""
        lives, first = self.lives, self.lives.failed_by(self.start)
        last = len(lives.life) if self.end is None else lives.failed_by(self.end)
        places = first + np.flatnonzero(np.isfinite(lives.log_weight[first:last]))
        if len(places) >= at_least or self.end is None:
            return places
        fails = np.isfinite(lives.log_weight[first:]) & np.isfinite(lives.life[first:])
        return first + np.flatnonzero(fails)[:at_least]

    def effective_size(self) -> float:
        lives = self.lives
        last = None if self.end is None else lives.failed_by(self.end)
        return effective_size(lives.weight[lives.failed_by(self.start) : last])


@dataclass(frozen=True)
class Goal:
    """Neighbouring bands, which one cloud of samples can serve."""

    name: Name
    bands: Sequence[Band]

    def fill(self, *, essential_only: bool = False) -> float:
        """The share of what it needs that its emptiest band has."""
        bands = [band for band in self.bands if band.essential or not essential_only]
        return min((band.effective_size() / band.needed for band in bands), default=np.inf)

    def examples(self, at_least: int, prior: FloatArray) -> tuple[NDArray[np.intp], FloatArray]:
        """The indices and weights of the samples that the cloud should cover.

        `prior` is the logarithm of each sample's weight before any record.
        """
        each = max(FEWEST_FAILURES, at_least // len(self.bands))
        indices, weights = [np.empty(0, np.intp)], [np.empty(0)]
        for band in self.bands:
            if len(places := band.places(each)):
                indices.append(band.lives.index[places])
                weight = _softened(band.lives.log_weight[places], prior[indices[-1]], each)
                # Equal shares, since the bands that need most change as the plan settles.
                weights.append(weight / weight.sum())
        return np.concatenate(indices), np.concatenate(weights)


def _softened(log_weight: FloatArray, prior: FloatArray, count: int) -> FloatArray:
    """Weights that about `count` samples share, and that lead by steps to where none has been.

    The records are tempered, and then the largest weights are cut to a common level.
    """

    def size(log_weight: FloatArray) -> float:
        return effective_size(np.exp(log_weight - log_weight.max()))

    wanted = min(count, size(prior)) / 2
    while size(log_weight) < wanted:
        log_weight = prior + (log_weight - prior) / 3
    rank = max(len(log_weight) - count, 0)
    return floats(np.exp(np.minimum(log_weight - np.partition(log_weight, rank)[rank], 0)))


def goals_of(
    ensemble: Ensemble[Any], plans: Sequence[Plan], target: float | None
) -> Iterator[Goal]:
    """One by one, since each may hold a set of weights of its own."""
    calendar, present = ensemble.calendar, ensemble.present
    yield from _total("present", present, calendar.now, calendar.end, _HEADLINE)
    states = as_known(present, (), calendar.future)
    # A short table can afford more in each of its rows.
    each = _TABULATED * min(max(40 / len(calendar.future), 1), 4)
    yield from _annual("future", states, ensemble.future, calendar, target, each)
    if calendar.now > 0 or calendar.records:
        yield from _total("uninspected", ensemble.uninspected, 0, calendar.end, _HEADLINE)
        states = as_known(ensemble.uninspected, (), calendar.past + calendar.future)
        yield from _annual("unseen", states, ensemble.unseen, calendar, None, _SKETCHED)
        states = as_known(ensemble.prior, ensemble.evidence, calendar.past)
        yield from _annual("past", states, ensemble.past, calendar, target, _SKETCHED)
    if ensemble.leaves_range:
        worst = ensemble.leaving_range(fails=True)
        yield from _total("range", worst, calendar.now, calendar.end, _DECIDING)
        if target is not None and holds(ensemble.future, target):
            risks = annual_risks(worst, (), calendar.future)
            states = as_known(worst, (), calendar.future)
            yield from _annual("range", states, risks, calendar, target, _SKETCHED)
    for technique, plan in enumerate(plans):
        if plan.years:
            misses = ((year, ensemble.log_missed(technique, year)) for year in plan.years)
            states = as_known(present, misses, calendar.future[: len(plan.annual)])
            yield from _annual(technique, states, plan.annual, calendar, target, _SKETCHED)


def _total(name: str, lives: Lives, start: float, end: float, needed: float) -> Iterator[Goal]:
    risk = lives.risk(start, end)
    yield Goal((name, "alive"), [Band(lives, start, None, 1.5 * needed)])
    if risk.upper > _NEGLIGIBLE**1.5:
        needed = needed if risk.upper > _NEGLIGIBLE / 10 else _SKETCHED
        yield Goal((name, "failing"), [Band(lives, start, end, needed)])


def _annual(
    name: str | int,
    states: Iterable[tuple[Lives, Period]],
    risks: Sequence[Risk],
    calendar: Calendar,
    target: float | None,
    usual: float,
) -> Iterator[Goal]:
    undecided = target is not None and name != "past" and holds(risks, target) is None
    negligible = min(_NEGLIGIBLE, (target or 1) / 10)
    rows = zip(_windows(risks, calendar), states, risks, strict=True)
    for window, group in groupby(rows, key=lambda row: row[0]):
        bands, alive = [], _SKETCHED * 10.0
        for _, (lives, (start, end)), risk in group:
            near = target is not None and risk.upper > 0.6 * target and risk.lower < 1.5 * target
            needed = usual if risk.upper > 10 * negligible else _SKETCHED
            needed = max(needed, _DECIDING) if near else needed
            if undecided and target is not None and risk.lower <= target < risk.upper:
                needed = 2 * _HEADLINE
            if name == "past":
                needed *= min(1.0, end - start)
            if risk.upper > negligible:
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
    window, length, left = 0, 2, 2
    for risk in risks:
        if risk.start in calendar.records:
            window, length, left = window + 1, 2, 2
        elif not left:
            length = min(length + 2, _LONGEST_WINDOW)
            window, left = window + 1, length
        left -= 1
        yield window
