"""Sampled values with their standard errors, and the rule by which they are compared."""

import math
from typing import NamedTuple

from scipy.optimize import brentq

from fracrel.reliability import beta_from_pf
from fracrel.service.series import SeriesLives
from fracrel.validation.checks import Check
from fracrel.validation.walbridge2007 import PAPER

_TRIALS = 100_000
_Z_95 = 1.96
_STEP = 0.05  # in the logarithm of the cycles
# Our value is held to a second program's within so many of our standard errors, plus this share
# for that program's own sampling and rounding.
_PIN_ERRORS, _PIN_SHARE = 4, 0.01


class Sampled(NamedTuple):
    """Our value, its standard error, and the standard error of the paper's trials."""

    value: float
    ours: float
    theirs: float

    def scaled(self, value: float, slope: float) -> "Sampled":
        """Another quantity, which changes by `slope` for each unit of this one."""
        return Sampled(value, abs(slope) * self.ours, abs(slope) * self.theirs)


def probability(lives: SeriesLives, cycles: float) -> Sampled:
    found = lives.estimate(cycles)
    pf = found.pf
    return Sampled(pf, pf * found.accuracy / _Z_95, math.sqrt(pf * (1 - pf) / _TRIALS))


def gain(peened: SeriesLives, unpeened: SeriesLives, pf: float, printed: float) -> Sampled:
    """The gain in life at `pf`, in percent. Both lives must be finite."""
    after, before = _log_life(peened, pf), _log_life(unpeened, pf)
    log_ratio = _combined(after, before)
    percent = 100 * math.exp(log_ratio.value)
    return Sampled(percent - 100, percent * log_ratio.ours, (100 + printed) * log_ratio.theirs)


def crossing(first: SeriesLives, second: SeriesLives, between: tuple[float, float]) -> Sampled:
    """The reliability index at which two curves cross."""
    cycles = brentq(lambda n: math.log(first.pf(n) / second.pf(n)), *between, rtol=1e-4)
    one, other = _slope(first, cycles), _slope(second, cycles)
    # An error in either curve slides the crossing along the other.
    pf = _combined(
        probability(first, cycles).scaled(0, other / (one - other)),
        probability(second, cycles).scaled(0, one / (one - other)),
    )
    beta = float(beta_from_pf(first.pf(cycles)))
    return pf.scaled(beta, math.sqrt(2 * math.pi) * math.exp(beta**2 / 2))


def compare(
    item: str, label: str, printed: float, rounding: float, found: Sampled, second_program: float
) -> Check:
    return PAPER.compare(
        item,
        label,
        published=printed,
        computed=found.value,
        tolerance=rounding + _Z_95 * math.hypot(found.ours, found.theirs),
        basis=f"Half of the last printed digit, plus the 95% sampling error of {_TRIALS:,} plain "
        "trials and of our own samples. Nothing is allowed for the unprinted conventions.",
        inferred=True,
        pinned=second_program,
        pin_tolerance=_PIN_SHARE + _PIN_ERRORS * found.ours / found.value,
    )


def _slope(lives: SeriesLives, cycles: float) -> float:
    """Of pf against the logarithm of the cycles."""
    return (lives.pf(cycles * math.exp(_STEP)) - lives.pf(cycles / math.exp(_STEP))) / (2 * _STEP)


def _log_life(lives: SeriesLives, pf: float) -> Sampled:
    cycles = lives.time_at(pf)
    return probability(lives, cycles).scaled(math.log(cycles), 1 / _slope(lives, cycles))


def _combined(one: Sampled, other: Sampled) -> Sampled:
    """The errors of a difference between two independent values."""
    ours, theirs = math.hypot(one.ours, other.ours), math.hypot(one.theirs, other.theirs)
    return Sampled(one.value - other.value, ours, theirs)
