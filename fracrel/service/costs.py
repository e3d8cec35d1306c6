"""The expected, discounted cost of a plan of inspections, over every branch that it can take.

In each period the crack grows, and a failure ends the story. A survivor may then be inspected, and
an indication is repaired at once. A repair starts a new crack under the same lasting inputs.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.service.calendar import Calendar

Schedule = Callable[[float | None], Sequence[float]]
"""The dates of the inspections after a repair in a given year, or from now on for None."""


class Prices(NamedTuple):
    """`false_calls` is the probability of an indication where no crack was detected."""

    inspection: float
    repair: float
    failure: float
    discount_rate: float
    false_calls: float = 0.0


class Spell(NamedTuple):
    """Samples of one crack: their lives, and the probability of missing each at a given age."""

    life: FloatArray
    missed: Callable[[float], FloatArray]


class Cost(NamedTuple):
    """Discounted to now, over all branches.

    Attributes
    ----------
    error : Half the width of the 95% sampling interval of the total.
    annual_pf : The highest, given survival: over all branches, or on the one with no finding.
    """

    inspection: float
    repair: float
    failure: float
    error: float
    pf: float
    annual_pf: float

    @property
    def total(self) -> float:
        return self.inspection + self.repair + self.failure


@dataclass(frozen=True)
class Branches:
    """Weighted samples of the present crack, and of the cracks that would follow its repair.

    Attributes
    ----------
    present : Its ages count from the start of service.
    renewed : Independent draws, which successive repairs take in turn. Ages count from the repair.
    hidden : For dependent misses, the least probability of a miss in the records; else None.
    """

    weight: FloatArray
    present: Spell
    renewed: Sequence[Spell]
    calendar: Calendar
    prices: Prices
    hidden: FloatArray | None = None

    def cost(self, schedule: Schedule) -> Cost:
        prices, count = self.prices, len(self.weight)
        spent, failing = np.zeros((3, count)), np.zeros(len(self._ends) + 1)
        repaired: dict[float, FloatArray] = defaultdict(lambda: np.zeros(count))
        start: float | None = None
        share, turn, first = np.ones(count), 0, set(schedule(None))
        unfound = self._walk(self.present, None, lambda date, annual: date in first)[1]
        while True:
            spell = self.present if start is None else self.renewed[turn % len(self.renewed)]
            origin, hidden = start or 0.0, self._hidden(start)
            life = origin + spell.life
            for date in schedule(start):
                alive = share * (life > date if date else 1.0)
                missed, hidden = _missed(spell.missed(round(date - origin, 9)), hidden)
                found = alive * (1 - missed * (1 - prices.false_calls))
                spent[0] += prices.inspection * self._worth(date) * alive
                spent[1] += prices.repair * self._worth(date) * found
                repaired[date] += found
                share = share - found
            period = self._ends.searchsorted(life)
            spent[2] += prices.failure * share * np.append(self._worth(self._ends), 0)[period]
            failing += np.bincount(period, self.weight * share, len(failing))
            if not repaired:
                break
            start, turn = min(repaired), turn + 1
            share = repaired.pop(start)
        parts, alive = spent @ self.weight, np.cumsum(failing[::-1])[::-1]
        error = 1.96 * np.linalg.norm(self.weight * (spent.sum(axis=0) - parts.sum()))
        annual = max(float(self._annual(failing[:-1], alive[:-1]).max()), unfound)
        inspection, repair, failure = map(float, parts)
        return Cost(inspection, repair, failure, float(error), float(failing[:-1].sum()), annual)

    def periodic(self, interval: float) -> Schedule:
        """Every `interval` years from the last record, by the calendar, whatever is repaired."""
        calendar, dates = self.calendar, []
        due = max(calendar.records, default=0.0) + interval
        for date in calendar.dates:
            if date >= due - 1e-6:
                dates.append(date)
                due = date + interval
        return lambda start: [date for date in dates if start is None or date > start]

    def threshold(self, limit: float, first: Sequence[float] | None = None) -> Schedule:
        """Whenever the next period's annual probability would pass `limit`, anew after a repair.

        `first` gives the dates up to the first repair, if they are already known.
        """
        calendar = self.calendar

        def is_due(date: float, annual: float) -> bool:
            return annual > limit

        own = self._walk(self.present, None, is_due)[0] if first is None else first
        ages = list(own)
        if calendar.now or calendar.records:
            # A repaired detail is younger than the present one, so it needs a schedule of its own.
            origin = calendar.dates[0] if calendar.dates else calendar.now
            ages = [d - origin for d in self._walk(self.renewed[0], origin, is_due)[0]]
        last = max(calendar.dates, default=0.0)

        def schedule(start: float | None) -> Sequence[float]:
            if start is None:
                return own
            return [date for age in ages if start < (date := round(start + age, 9)) <= last]

        return schedule

    def _walk(
        self, spell: Spell, start: float | None, is_due: Callable[[float, float], bool]
    ) -> tuple[list[float], float]:
        """The dates of the inspections while nothing is found, and the highest annual probability.

        `is_due` is given each date, and the annual probability after it with no inspection then.
        """
        origin, hidden, weight = start or 0.0, self._hidden(start), self.weight
        period, dates, highest = self._ends.searchsorted(origin + spell.life), [], 0.0
        failing = np.bincount(period, weight, len(self._ends) + 1)
        for index, (date, _) in enumerate(self.calendar.future):
            annual = float(self._annual(failing[index], failing[index:].sum(), index))
            if date in self.calendar.dates and date != start and is_due(date, annual):
                dates.append(date)
                missed, hidden = _missed(spell.missed(round(date - origin, 9)), hidden)
                failing = np.bincount(period, weight := weight * missed, len(failing))
                annual = float(self._annual(failing[index], failing[index:].sum(), index))
            highest = max(highest, annual)
        return dates, highest

    def _annual(
        self, failing: FloatArray, alive: FloatArray, period: int | slice = slice(None)
    ) -> FloatArray:
        share = np.minimum(failing / np.maximum(alive, 1e-300), 1 - 1e-15)
        return floats(-np.expm1(np.log1p(-share) / self._lengths[period]))

    def _hidden(self, start: float | None) -> FloatArray | None:
        return self.hidden if start is None or self.hidden is None else np.ones_like(self.hidden)

    def _worth(self, year: FloatArray | float) -> FloatArray:
        return floats((1 + self.prices.discount_rate) ** (self.calendar.now - floats(year)))

    @cached_property
    def _ends(self) -> FloatArray:
        return floats([end for _, end in self.calendar.future])

    @cached_property
    def _lengths(self) -> FloatArray:
        return floats(np.diff(self._ends, prepend=self.calendar.now))


def _missed(alone: FloatArray, hidden: FloatArray | None) -> tuple[FloatArray, FloatArray | None]:
    """The probability of one more miss, and the least probability of a miss with this one."""
    if hidden is None:
        return alone, None
    least = np.minimum(hidden, alone)
    return least / np.maximum(hidden, 1e-300), least
