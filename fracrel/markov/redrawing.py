"""S-N curves redrawn from a chain that was calibrated at the fatigue limit."""

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.markov.calibration import uniform_chain
from fracrel.markov.chain import Chain
from fracrel.markov.sn_curves import SNCurve
from fracrel.markov.thesis import base_cycles_per_year, rescaled_move


def cycles_by_steps(chain: Chain, curve: SNCurve, stress_range: ArrayLike, pf: float) -> FloatArray:
    """Cycles to `pf` when a step is a fixed damage.

    `chain` is the one for the fatigue limit and `base_cycles_per_year`.
    """
    shift = curve.design_cycles(stress_range) / curve.design_cycles(curve.fatigue_limit)
    return floats(chain.life(pf) * base_cycles_per_year(curve) * shift)


def cycles_by_probability(
    chain: Chain, curve: SNCurve, stress_range: ArrayLike, pf: float, cycles_per_year: float
) -> FloatArray:
    """Cycles to `pf` with q rescaled by eqs 4.3 and 4.4 of the thesis; NaN where q exceeds 1."""
    base = float(chain.transitions[0, 1])
    moves = [rescaled_move(base, curve, s, cycles_per_year) for s in np.ravel(floats(stress_range))]
    lives = [uniform_chain(chain.states, q).life(pf) if q <= 1 else np.nan for q in moves]
    return floats(lives).reshape(np.shape(stress_range)) * cycles_per_year
