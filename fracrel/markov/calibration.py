"""A chain that meets both the design life and the median life."""

import numpy as np

from fracrel._base.errors import InputError
from fracrel._base.special import gammaincinv
from fracrel.markov.chain import Chain
from fracrel.markov.sn_curves import DESIGN_PF

MOST_STATES = 200
_SLOWEST_MOVE = 1e-4
# Keeps q away from zero, so that a hand check takes tens of steps and not thousands.
_SPARE_SCATTER = 1.03


def uniform_chain(states: int, move: float) -> Chain:
    """The chain that moves on from every state with one probability, once a year."""
    return Chain.stepwise(np.full(states - 1, move))


def calibrate_to_lives(design_life: float, median_life: float, states: int | None = None) -> Chain:
    """A chain with pf = 0.023 at `design_life` and 0.5 at `median_life`, both in years.

    Every state moves on with one probability. That sets the ratio of the two lives, and the
    length of a step then sets their size.

    Parameters
    ----------
    states : By default, the most that can give the scatter: the chain then comes closest to a
        smooth distribution of life. Fewer states cut off more of the early failures.
    """
    from scipy.optimize import brentq

    if not 0 < design_life < median_life < np.inf:
        raise InputError("The design life must be above zero, and the median life above that.")
    ratio = median_life / design_life
    if states is None:
        states = _most_states(ratio * _SPARE_SCATTER)
    if not 2 <= states <= MOST_STATES:
        raise InputError(f"A calibrated chain has 2 to {MOST_STATES} states, not {states}.")
    widest, narrowest = (_life_ratio(states, move) for move in (_SLOWEST_MOVE, 1.0))
    if not narrowest <= ratio <= widest:
        raise InputError(
            f"With {states} states the median is {narrowest:.3g} to {widest:.3g} times the design "
            f"life, and {ratio:.3g} is needed. Use {'fewer' if ratio > widest else 'more'} states."
        )
    move = brentq(lambda q: _life_ratio(states, q) - ratio, _SLOWEST_MOVE, 1.0, xtol=1e-14)
    chain = uniform_chain(states, move)
    return chain.rescaled(chain.life(DESIGN_PF) / design_life)


def _life_ratio(states: int, move: float) -> float:
    chain = uniform_chain(states, move)
    return chain.life(0.5) / chain.life(DESIGN_PF)


def _most_states(ratio: float) -> int:
    """The scatter is widest as q vanishes, when life has a gamma distribution."""
    moves = np.arange(1, MOST_STATES)
    widest = gammaincinv(moves, 0.5) / gammaincinv(moves, DESIGN_PF)
    return int(np.max(moves[widest >= ratio], initial=1)) + 1
