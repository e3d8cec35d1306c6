"""Sampled cracks, and what the records make of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Generic, Protocol, TypeVar

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.service.calendar import Calendar
from fracrel.service.lives import Lives, Risk
from fracrel.service.planning import Evidence, Plan, annual_risks, holds, plan


class Cracks(Protocol):
    """A block of samples. Lives are in years, and infinite for a crack that never fails.

    Attributes
    ----------
    life : With the repairs that were made.
    life_unrepaired : Had no repair been made.
    life_in_range : When the crack leaves the range of its solution, if that is before it fails.
    log_likelihood : Of each record, one row for each.
    log_as_extreme : The same for a finding as small or smaller, and for one as large or larger.
    """

    life: FloatArray
    life_unrepaired: FloatArray
    life_in_range: FloatArray
    log_likelihood: FloatArray
    log_as_extreme: FloatArray

    def log_missed(self, technique: int, year: float) -> FloatArray:
        """The logarithm of the probability that a future inspection finds nothing."""


CracksT = TypeVar("CracksT", bound=Cracks)


@dataclass(frozen=True)
class Ensemble(Generic[CracksT]):
    """Blocks of cracks, with the importance weight of each sample before any record.

    Attributes
    ----------
    refuted : From this year on, no sample is held to explain what was seen.
    """

    blocks: Sequence[CracksT]
    log_weight: FloatArray
    calendar: Calendar
    refuted: float | None = None

    def gather(self, read: Callable[[CracksT], FloatArray]) -> FloatArray:
        return np.concatenate([read(block) for block in self.blocks], axis=-1)

    def log_missed(self, technique: int, year: float) -> FloatArray:
        return self.gather(lambda block: block.log_missed(technique, year))

    @cached_property
    def evidence(self) -> list[Evidence]:
        rows = self.gather(lambda block: block.log_likelihood)
        evidence = list(zip(self.calendar.records, rows, strict=True))
        if self.refuted is not None:
            evidence.append((self.refuted, np.full_like(self.log_weight, -np.inf)))
        return sorted(evidence, key=lambda seen: seen[0])

    @cached_property
    def uninspected(self) -> Lives:
        """As if no inspection or repair had been made, and no year were known to be survived."""
        return Lives.of(self.gather(lambda block: block.life_unrepaired), self.log_weight)

    @cached_property
    def prior(self) -> Lives:
        """With the repairs, but weighted by no record yet."""
        return Lives.of(self.gather(lambda block: block.life), self.log_weight)

    @cached_property
    def present(self) -> Lives:
        """Given every record, and survival to now."""
        lives = self.prior.surviving(self.calendar.now)
        for _, log_likelihood in self.evidence:
            lives = lives.given(log_likelihood)
        return lives

    @cached_property
    def past(self) -> tuple[Risk, ...]:
        """The annual risk in each past period, as it was known at the time."""
        return annual_risks(self.prior, self.evidence, self.calendar.past)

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
        lives, chances = self.prior, []
        life, tails = self.gather(lambda b: b.life), self.gather(lambda b: b.log_as_extreme)
        for row, (year, log_likelihood) in enumerate(self.evidence):
            survived = (life > year) | (year == 0)
            chances.append(min(lives.mean(survived * np.exp(tail[row])) for tail in tails))
            lives = lives.surviving(year).given(log_likelihood)
        now = self.calendar.now
        return [*chances, lives.mean(floats((life > now) | (now == 0)))]

    def leaving_range(self, *, fails: bool) -> Lives:
        """The present, with each crack that leaves its range taken to fail then, or never.

        One that left it in the past is known to have survived, so it fails at once.
        """
        lives, now = self.present, self.calendar.now
        left = self.gather(lambda block: block.life_in_range)[lives.index]
        instead = np.maximum(left, np.nextafter(now, np.inf)) if fails else np.inf
        changed = Lives.of(np.where(left < lives.life, instead, lives.life), lives.log_weight)
        return Lives(changed.life, changed.log_weight, lives.index[changed.index])

    @cached_property
    def leaves_range(self) -> bool:
        """Whether any sample that matters is outside its range before the end of service."""
        left = self.gather(lambda block: block.life_in_range)[self.present.index]
        return bool(np.any(left < np.minimum(self.present.life, self.calendar.end)))

    def plan(self, technique: int, target: float, *, cautious: bool = True) -> Plan:
        if holds(self.future, target):
            return Plan((), self.future, True)
        log_missed = partial(self.log_missed, technique)
        return plan(self.present, log_missed, self.calendar, target, cautious=cautious)
