"""The calibration and rescaling of the Markov chain thesis (unattributed excerpt), as stated.

Its chains take one step a year, at the fatigue limit, with the design life at year 20.
"""

from collections.abc import Mapping
from functools import cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.markov.calibration import uniform_chain
from fracrel.markov.sn_curves import DESIGN_PF, SNCurve

Objective = Literal["absolute", "relative", "averaged"]

DESIGN_YEARS = 20.0
SERVICE_YEARS = 100.0
# Table 4.4, by number of states and category. It does not follow from the stated method.
_CATEGORIES = ("A", "B", "B1", "C", "C1", "D", "E", "E1")
PRINTED_MOVES: Mapping[int, Mapping[str, float]] = {
    states: dict(zip(_CATEGORIES, moves, strict=True))
    for states, moves in {
        5: (0.0468, 0.0616, 0.0746, 0.0804, 0.0815, 0.0690, 0.0697, 0.0565),
        10: (0.1710, 0.2144, 0.2640, 0.2636, 0.2594, 0.2295, 0.2355, 0.2096),
    }.items()
}


def base_cycles_per_year(curve: SNCurve) -> float:
    """The cycles in one step of the thesis's chains."""
    return float(curve.design_cycles(curve.fatigue_limit)) / DESIGN_YEARS


@cache
def least_squares_move(median_ratio: float, states: int, objective: Objective) -> float:
    """The probability q of moving on that best gives the design and the median life.

    "absolute" minimises the squared errors in the two lives, "relative" their squared relative
    errors, and "averaged" is the mean of those two q.
    """
    from scipy.optimize import minimize_scalar

    if objective == "averaged":
        absolute = least_squares_move(median_ratio, states, "absolute")
        return (absolute + least_squares_move(median_ratio, states, "relative")) / 2
    targets = DESIGN_YEARS * np.array([1.0, median_ratio])
    scale = targets if objective == "relative" else 1.0

    def misfit(log_move: float) -> float:
        chain = uniform_chain(states, np.exp(log_move))
        lives = np.array([chain.life(DESIGN_PF), chain.life(0.5)])
        return float(np.sum(((lives - targets) / scale) ** 2))

    best = minimize_scalar(misfit, bounds=(-10, 0), method="bounded", options={"xatol": 1e-8})
    return float(np.exp(best.x))


def move_for_cycles(move: ArrayLike, cycle_ratio: ArrayLike) -> FloatArray:
    """q for `cycle_ratio` times the cycles in a step: eq. 4.3. It narrows the scatter."""
    return floats(1 - (1 - floats(move)) ** floats(cycle_ratio))


def move_for_stress(move: ArrayLike, stress_ratio: ArrayLike, slope: ArrayLike) -> FloatArray:
    """q for `stress_ratio` times the stress range: eq. 4.4. It can exceed 1."""
    return floats(floats(move) * floats(stress_ratio) ** floats(slope))


def rescaled_move(
    move: float, curve: SNCurve, stress_range: float, cycles_per_year: float
) -> float:
    """q by eq. 4.3 and then eq. 4.4, an order that keeps q below 1 when the cycles are few."""
    for_cycles = move_for_cycles(move, cycles_per_year / base_cycles_per_year(curve))
    ratio = stress_range / curve.fatigue_limit
    return float(move_for_stress(for_cycles, ratio, curve.slope(stress_range)))
