"""The periods that a service life is divided into, and the dates open to a plan."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

Period = tuple[float, float]
Outcome = Literal["nothing_found", "found", "repaired"]

# A shorter period than this share of a step would hold too few failures to estimate.
_SLIVER = 0.05


@dataclass(frozen=True, kw_only=True)
class Calendar:
    """Dates in years from the start of service.

    Attributes
    ----------
    records : The dates of the inspections already made, in order.
    outcomes : What each of them found.
    now : The detail is known to have survived to here. No record is later.
    step : Planned inspections fall on multiples of this, or at `now`.
    booked : Dates on which any plan inspects, since another crack needs them.
    """

    records: Sequence[float]
    outcomes: Sequence[Outcome] = ()
    now: float
    end: float
    step: float = 1.0
    booked: Sequence[float] = ()

    @property
    def has_known_crack(self) -> bool:
        """Whether one has been found and left, so that no plan can count on finding nothing."""
        return [outcome for outcome in self.outcomes if outcome != "nothing_found"][-1:] == [
            "found"
        ]

    @cached_property
    def past(self) -> list[Period]:
        """The years up to now, split at each record."""
        fixed = {0.0, *self.records, self.now}
        return list(pairwise(sorted(fixed | _multiples(1.0, 0.0, self.now, fixed))))

    @cached_property
    def future(self) -> list[Period]:
        """The years from now on, split at each date open to a plan."""
        fixed = {self.now, self.end, *self.dates}
        years = _multiples(1.0, self.now, self.end, fixed, _SLIVER * min(self.step, 1))
        return list(pairwise(sorted(fixed | years)))

    @cached_property
    def dates(self) -> list[float]:
        """The dates open to a plan. An inspection is never repeated on the day."""
        sliver = _SLIVER * min(self.step, 1)
        dates = _multiples(self.step, self.now, self.end, {self.now, self.end}, sliver)
        return sorted(dates if self.now in self.records else {self.now, *dates})


def _multiples(
    step: float, start: float, end: float, avoided: set[float], sliver: float = _SLIVER
) -> set[float]:
    counts = range(math.ceil(start / step), math.floor(end / step) + 1)
    dates = (round(count * step, 9) for count in counts)
    return {date for date in dates if all(abs(date - other) > sliver for other in avoided)}
