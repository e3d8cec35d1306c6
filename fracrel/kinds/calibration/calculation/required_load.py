"""The load at which a situation just meets its target, found by sampling."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fracrel._base.numbers import format_probability
from fracrel.kinds.calibration.inputs.situations import NO_LOAD, Situation
from fracrel.reliability import beta_from_pf

NEVER_FAILS = "never fails, however high its load. Give a stress that opens the flaw."

_CLOSE = 0.015  # in beta, about the sampling error
_STEPS = 25
_BETA_RANGE = 8.0


class Unreachable(ValueError):
    """No level of load puts the situation on its target. The message reads on from its path."""


@dataclass(frozen=True)
class Line:
    """Beta against the logarithm of the load, as a straight line through one point."""

    log_load: float
    beta: float
    slope: float


def finite_beta(pf: float) -> float:
    return float(np.clip(beta_from_pf(pf), -_BETA_RANGE, _BETA_RANGE))


def line_at_target(situation: Situation, target: float) -> Line:
    """Where the situation has the target's beta, and how beta falls with load there."""
    wanted = finite_beta(target)

    def excess(log_load: float) -> float:
        return finite_beta(situation.probability(math.exp(log_load), target).pf) - wanted

    unloaded = situation.probability(NO_LOAD, target)
    if unloaded.interval[1] > target:
        raise Unreachable(
            "cannot reach the target at any load: with none, its probability of failure is "
            f"{format_probability(unloaded.pf)}. No factor can mend that. Reduce the scatter, or "
            "leave this situation out."
        )
    unfactored = float(situation.design_load({}))
    if math.isinf(unfactored):
        raise Unreachable(NEVER_FAILS)
    at, miss = _root(excess, math.log(unfactored if unfactored > NO_LOAD else 1.0) - 0.4)

    # A chord that is long enough to rise above the sampling error, and no longer.
    step = 0.1
    for _ in range(6):
        fall = miss - excess(at + step)
        if 0.15 < fall < 1.0:
            break
        step *= 3 if fall <= 0.15 else 0.25
    else:
        fall = miss - excess(at + step)
    slope = -max(fall, _CLOSE) / step
    return Line(at - miss / slope, wanted, slope)


def _root(excess: Callable[[float], float], at: float) -> tuple[float, float]:
    """A point where a noisy, falling function is near zero, and its value there."""
    sides: dict[bool, tuple[float, float]] = {}
    for count in range(_STEPS):
        value = excess(at)
        if abs(value) < _CLOSE:
            return at, value
        sides[value > 0] = (at, value)
        if len(sides) < 2:
            at += math.copysign(0.3 * 1.5**count, value)
        else:
            (low, above), (high, below) = sides[True], sides[False]
            at = low + (high - low) * float(np.clip(above / (above - below), 0.05, 0.95))
    return min(sides.values(), key=lambda point: abs(point[1]))
