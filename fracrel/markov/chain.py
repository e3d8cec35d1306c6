"""A Markov chain of condition states, of which the last is failure."""

import math
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError

_ROUNDING = 1e-6
_MOST_DOUBLINGS = 50


class Chain:
    """Condition states, and the probabilities of moving between them in one step.

    Between whole steps, shares are interpolated linearly. That is exact for a stock whose details
    take their steps at evenly spread moments.

    Parameters
    ----------
    transitions : Square matrix. Row i holds the probabilities of each state one step after
        state i, and sums to 1. The last state is failure, and is never left.
    start : Share of details in each state at year 0. By default all are in the first.
    steps_per_year : Any positive number, whole or not.
    """

    def __init__(
        self, transitions: ArrayLike, start: ArrayLike | None = None, steps_per_year: float = 1.0
    ) -> None:
        matrix = floats(transitions)
        if matrix.ndim != 2 or not 2 <= len(matrix) == matrix.shape[1]:
            raise InputError("Chain: transitions must be a square matrix of two or more states.")
        self.states = len(matrix)
        self.transitions = np.array(
            [as_shares(row, self.states, f"Chain: row {i}") for i, row in enumerate(matrix, 1)]
        )
        if self.transitions[-1, :-1].any():
            raise InputError("Chain: the last state is failure. Make its row 0, ..., 0, 1.")
        first = np.eye(self.states)[0]
        self.start = first if start is None else as_shares(start, self.states, "Chain: start")
        if not 0 < steps_per_year < math.inf:
            raise InputError(f"Chain: steps_per_year = {steps_per_year} must be above zero.")
        self.steps_per_year = float(steps_per_year)
        self._squares = [self.transitions]

    @classmethod
    def stepwise(
        cls, moves: ArrayLike, start: ArrayLike | None = None, steps_per_year: float = 1.0
    ) -> Self:
        """A chain that moves on one state at a time, from state i with probability `moves[i]`."""
        q = floats(moves)
        return cls(np.diag(np.append(1 - q, 1.0)) + np.diag(q, 1), start, steps_per_year)

    def rescaled(self, damage_ratio: float) -> "Chain":
        """The chain for `damage_ratio` times the damage a year. Every life is divided by it."""
        return Chain(self.transitions, self.start, self.steps_per_year * damage_ratio)

    def starting_from(self, start: ArrayLike) -> "Chain":
        """The same chain with other shares at year 0."""
        return Chain(self.transitions, start, self.steps_per_year)

    def shares(self, years: ArrayLike) -> FloatArray:
        """Share of details in each state, along the last axis, after these years."""
        steps = floats(years) * self.steps_per_year
        if not np.all((steps >= 0) & np.isfinite(steps)):
            raise InputError("Chain: years must be finite, and zero or more.")
        whole = np.floor(steps).ravel()
        before = self._advanced(np.tile(self.start, (len(whole), 1)), whole)
        part = (steps.ravel() - whole)[:, None]
        shares = (1 - part) * before + part * (before @ self.transitions)
        return floats(shares.reshape(*steps.shape, self.states))

    def pf(self, years: ArrayLike) -> FloatArray:
        """Probability of having failed by these years."""
        return self.shares(years)[..., -1]

    def life(self, pf: float) -> float:
        """Years until the probability of failure reaches `pf`; infinite if it never does."""
        if not 0 < pf < 1:
            raise InputError(f"Chain: pf = {pf} must lie between 0 and 1.")
        if self.start[-1] >= pf:
            return 0.0
        reached = (n for n in range(_MOST_DOUBLINGS) if self.start @ self._square(n)[:, -1] >= pf)
        doublings = next(reached, None)
        if doublings is None:
            return math.inf
        shares, steps = self.start, 0
        for n in reversed(range(doublings)):
            if (later := shares @ self._square(n))[-1] < pf:
                shares, steps = later, steps + 2**n
        rise = shares[:-1] @ self.transitions[:-1, -1]
        return float(steps + min((pf - shares[-1]) / rise, 1.0)) / self.steps_per_year

    def _advanced(self, shares: FloatArray, steps: FloatArray) -> FloatArray:
        """Each row of `shares` after its own whole number of steps."""
        shares, n = shares.copy(), 0
        while steps.any():
            steps, odd = np.divmod(steps, 2)
            shares[odd == 1] = shares[odd == 1] @ self._square(n)
            n += 1
        return shares

    def _square(self, n: int) -> FloatArray:
        """The transitions over 2**n steps."""
        while len(self._squares) <= n:
            square = self._squares[-1] @ self._squares[-1]
            # Rounding in the row sums would otherwise double with every squaring.
            self._squares.append(square / square.sum(axis=1, keepdims=True))
        return self._squares[n]

    def __repr__(self) -> str:
        return f"<Chain of {self.states} states, {self.steps_per_year:.4g} steps a year>"


def shares_fault(values: ArrayLike, states: int) -> str | None:
    """Why `values` are not probabilities of the states, reading on from their name."""
    shares = floats(values)
    if shares.shape != (states,):
        return f"has {shares.size} values for {states} states. Give one for each state."
    if not np.all((shares >= 0) & (shares <= 1)):
        return "has a value outside 0 to 1. Give probabilities."
    if abs(shares.sum() - 1) > _ROUNDING:
        return f"sums to {shares.sum():.8g}. Make it sum to 1."
    return None


def as_shares(values: ArrayLike, states: int, name: str) -> FloatArray:
    if fault := shares_fault(values, states):
        raise InputError(f"{name} {fault}")
    return floats(floats(values) / floats(values).sum())
