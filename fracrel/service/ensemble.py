"""Sampled cracks, and what the records make of them."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import log_ndtr
from fracrel.service.calendar import Calendar
from fracrel.service.lives import KnownLives
from fracrel.service.planning import Evidence, Plan, annual_risks, holds, misses, plan
from fracrel.service.risk import Risk


class Cracks(Protocol):
    """A block of samples. Lives are in years, and infinite for a crack that never fails.

    Attributes
    ----------
    life : With the repairs that were made.
    life_unrepaired : Had no repair been made.
    life_in_range : When the crack leaves the range of its solution, if that is before it fails.
    log_missed_then : For each record, the logarithm of the probability of missing the crack.
    sizing_errors : By the number of each sized record, its error in standard deviations.
    """

    life: FloatArray
    life_unrepaired: FloatArray
    life_in_range: FloatArray
    log_missed_then: list[FloatArray]
    sizing_errors: dict[int, FloatArray]

    def log_missed(self, technique: int, year: float) -> FloatArray:
        """The logarithm of the probability that a future inspection misses the crack."""


CracksT = TypeVar("CracksT", bound=Cracks)


class _Seen(NamedTuple):
    """The log likelihood of the records up to one: with its size, and before that is counted.

    Attributes
    ----------
    hidden : The logarithm of the least probability of a miss among those of the present crack.
    """

    total: FloatArray
    unsized: FloatArray
    error: FloatArray | None
    hidden: FloatArray


@dataclass(frozen=True)
class Ensemble(Generic[CracksT]):
    """Blocks of cracks, with the importance weight of each sample before any record.

    Attributes
    ----------
    dependent : One uniform number decides all the inspections of a crack, and not one for each.
    refuted : From this year on, no sample is held to explain what was seen.
    """

    blocks: Sequence[CracksT]
    log_weight: FloatArray
    calendar: Calendar
    dependent: bool = False
    refuted: float = np.inf

    def gather(self, read: Callable[[CracksT], FloatArray]) -> FloatArray:
        return np.concatenate([read(block) for block in self.blocks], dtype=np.float64)

    def evidence(self) -> Iterator[Evidence]:
        return zip(self.calendar.records, (seen.total for seen in self._seen()), strict=True)

    def misses(self, technique: int, years: Sequence[float]) -> Iterator[Evidence]:
        """The further evidence of inspections in these years that find nothing."""
        return misses(partial(self._missed_again, technique), years)

    @cached_property
    def uninspected(self) -> KnownLives:
        """As if no inspection or repair had been made, and no year were known to be survived."""
        return KnownLives.of(self.gather(lambda block: block.life_unrepaired), self.log_weight)

    @cached_property
    def prior(self) -> KnownLives:
        """With the repairs, but weighted by no record yet."""
        return KnownLives.of(self.gather(lambda block: block.life), self.log_weight)

    @cached_property
    def present(self) -> KnownLives:
        """Given every record, and survival to now."""
        known = self._last.total - (np.inf if self.refuted <= self.calendar.now else 0)
        return self.prior.surviving(self.calendar.now).given(known)

    @cached_property
    def past(self) -> tuple[Risk, ...]:
        """The annual risk in each past period, as it was known at the time."""
        return annual_risks(self.prior, self.evidence(), self.calendar.past)

    @cached_property
    def future(self) -> tuple[Risk, ...]:
        """The annual risk in each period to come, with no further inspection."""
        return annual_risks(self.present, (), self.calendar.future)

    @cached_property
    def unseen(self) -> tuple[Risk, ...]:
        """The annual risk in every period, had there never been an inspection."""
        return annual_risks(self.uninspected, (), self.calendar.past + self.calendar.future)

    def chances(self) -> list[float]:
        """How likely each record was, or one more extreme, given those before it.

        Each includes survival since the record before. The last number is that of survival to now.
        """
        before, chances = self.prior, []
        for year, seen in zip(self.calendar.records, self._seen(), strict=True):
            alive = self.prior.surviving(year)
            tails = [0.0] if seen.error is None else log_ndtr([seen.error, -seen.error])
            chances.append(min(alive.given(seen.unsized + t).share_of(before) for t in tails))
            before = alive.given(seen.total)
        return [*chances, before.surviving(self.calendar.now).share_of(before)]

    def leaving_range(self, *, fails: bool) -> KnownLives:
        """The present, with each crack that leaves its range taken to fail then, or never.

        One that left it in the past is known to have survived, so it fails at once.
        """
        lives, now = self.present, self.calendar.now
        left = self.gather(lambda block: block.life_in_range)[lives.index]
        instead = np.maximum(left, np.nextafter(now, np.inf)) if fails else np.inf
        changed = KnownLives.of(np.where(left < lives.life, instead, lives.life), lives.log_weight)
        return KnownLives(changed.life, changed.log_weight, lives.index[changed.index])

    @cached_property
    def leaves_range(self) -> bool:
        """Whether any sample that matters is outside its range before the end of service."""
        left = self.gather(lambda block: block.life_in_range)[self.present.index]
        return bool(np.any(left < np.minimum(self.present.life, self.calendar.end)))

    def plan(self, technique: int, target: float, *, cautious: bool = True) -> Plan:
        if holds(self.future, target):
            return Plan((), self.future, True)
        missed_again = partial(self._missed_again, technique)
        return plan(self.present, missed_again, self.calendar, target, cautious=cautious)

    @property
    def log_hidden(self) -> FloatArray:
        """Of the least probability of a miss in the present crack's records, if misses repeat."""
        return floats(np.maximum(self._last.hidden, -1e300))

    def _missed_again(self, technique: int, before: FloatArray | None, year: float) -> FloatArray:
        missed = self.gather(lambda block: block.log_missed(technique, year))
        if not self.dependent:
            return missed if before is None else before + missed
        # A crack that hid from the best inspection so far hides from any worse one.
        return floats(np.minimum(missed - self.log_hidden, 0.0 if before is None else before))

    @cached_property
    def _last(self) -> _Seen:
        nothing = np.zeros_like(self.log_weight)
        return (deque(self._seen(), maxlen=1) or [_Seen(nothing, nothing, None, nothing)])[0]

    def _seen(self) -> Iterator[_Seen]:
        """One record at a time, since all of them at once could fill the memory.

        A search misses if a uniform number is below the probability of a miss. So the records of
        one crack bound that number, from above by `hidden` and from below by `shown`.
        """
        settled = nothing = np.zeros_like(self.log_weight)
        hidden, shown = nothing, nothing - np.inf
        for row, outcome in enumerate(self.calendar.outcomes):
            missed = self.gather(partial(_missed_then, row))
            if outcome == "nothing_found":
                hidden = np.minimum(hidden, missed)
            else:
                shown = np.maximum(shown, missed)
            with np.errstate(divide="ignore", invalid="ignore"):
                span = np.where(shown < hidden, hidden + np.log(-np.expm1(shown - hidden)), -np.inf)
            span = span - (np.inf if self.calendar.records[row] >= self.refuted else 0)
            unsized, error = settled + span, None
            if row in self.blocks[0].sizing_errors:
                error = self.gather(partial(_sizing_error, row))
                settled = settled - error**2 / 2
            total = settled + span
            if outcome == "repaired" or not self.dependent:
                settled, hidden, shown = total, nothing, nothing - np.inf
            yield _Seen(total, unsized, error, hidden)


def _missed_then(row: int, block: Cracks) -> FloatArray:
    return block.log_missed_then[row]


def _sizing_error(row: int, block: Cracks) -> FloatArray:
    return block.sizing_errors[row]
