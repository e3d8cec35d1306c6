"""States that are bands of crack size, fitted to simulated growth."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.markov.chain import Chain
from fracrel.markov.stock import Maintenance

_TIMES_FITTED = 40
_FEWEST_STEPS, _MOST_STEPS = 100, 20_000


@dataclass(frozen=True)
class Passages:
    """The year in which each simulated crack leaves each state: a row for each state.

    It is 0 for a crack that starts beyond the state, and infinite for one that never leaves it.
    The last row is the year of failure.
    """

    years: FloatArray

    def beyond(self, years: ArrayLike) -> FloatArray:
        """Share of cracks that have left each state, with a row for each of `years`."""
        counts = [np.searchsorted(row, floats(years), side="right") for row in np.sort(self.years)]
        return floats(np.transpose(counts) / self.years.shape[1])

    def failure_years(
        self, plan: Maintenance | None, renewed_state: int | None, rng: np.random.Generator
    ) -> FloatArray:
        """When each crack fails under `plan`, with no chain involved.

        A repaired crack grows again as it did before, from its start or from where it entered
        `renewed_state` (counted from 0). Details that were repaired are the ones that grow fast,
        and a fresh draw would forget that.
        """
        born = np.zeros(self.years.shape[1])
        if plan is not None:
            repair = np.append(floats(plan.repair), 0.0)
            age = self.years[renewed_state - 1] if renewed_state else born.copy()
            for date in sorted(plan.years):
                state = np.sum(self.years <= date - born, axis=0)
                found = rng.random(len(born)) < repair[state]
                born[found] = date - age[found]
        return floats(born + self.years[-1])


def chain_beyond(chain: Chain, years: ArrayLike) -> FloatArray:
    """The same as `Passages.beyond`, for a chain."""
    return floats(np.cumsum(chain.shares(years)[:, ::-1], axis=1)[:, -2::-1])


def fit_chain(passages: Passages, years: float) -> Chain:
    """The chain that best follows the share of cracks beyond each state, up to `years`.

    Each state has its own probability of moving on. They are fitted by least squares on the
    arcsine of the root of the shares, which gives rare failures their due weight. Counting
    transitions would match the mean time in each state, but put far too many failures early.
    """
    from scipy.optimize import least_squares

    times = np.linspace(0, years, _TIMES_FITTED + 1)
    beyond = passages.beyond(times)
    start = -np.diff(beyond[0], prepend=1.0, append=0.0)
    spent = np.diff(np.minimum(passages.years, years), axis=0, prepend=0.0).mean(axis=1)
    leaving = np.maximum(beyond[-1] - beyond[0], 1 / passages.years.shape[1])
    stays = np.maximum(spent / leaving, years / _MOST_STEPS)
    rate = float(np.clip(2 * years / stays.min(), _FEWEST_STEPS, _MOST_STEPS) / years)

    def chain_of(log_moves: FloatArray) -> Chain:
        return Chain.stepwise(np.exp(log_moves), start, rate)

    def misfit(log_moves: FloatArray) -> FloatArray:
        ours = np.clip(chain_beyond(chain_of(log_moves), times[1:]), 0, 1)
        return floats(np.arcsin(np.sqrt(ours)) - np.arcsin(np.sqrt(beyond[1:]))).ravel()

    guess = np.clip(-np.log(stays * rate), -29.0, -0.1)
    return chain_of(least_squares(misfit, guess, bounds=(-30.0, 0.0)).x)
