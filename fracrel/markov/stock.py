"""A stock of details, year by year, with inspection and repair."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.markov.chain import Chain, as_shares

_COHORTS_OF_A_MIXTURE = 4096
_FEWEST_PHASES = 8


@dataclass(frozen=True, kw_only=True)
class Maintenance:
    """Inspections, and the repairs that follow at once.

    Attributes
    ----------
    years : When the inspections are.
    repair : For each state before failure, the probability that a detail in it is found and
        repaired at one inspection. Inspections are independent of one another.
    repaired : Share of repaired details that are left in each state.
    """

    years: Collection[float]
    repair: ArrayLike
    repaired: ArrayLike


@dataclass(frozen=True, kw_only=True)
class Forecast:
    """The stock at each of `years`, after any repair in that year.

    Attributes
    ----------
    shares : Share of details in each state, with a row for each year.
    repairs : Expected repairs of one detail, from year 0 up to each year.
    starts_new : Whether the details that start as failed did so on first loading, and so count
        against the first year. Otherwise they had failed before the forecast.
    """

    years: FloatArray
    shares: FloatArray
    repairs: FloatArray
    starts_new: bool = False

    @property
    def pf(self) -> FloatArray:
        """Probability that a detail has failed by each year."""
        return self.shares[:, -1]

    @property
    def annual_pf(self) -> FloatArray:
        """Probability of failure a year, given survival, over the period up to each year."""
        alive, pf = self.shares[:, :-1].sum(axis=1), self.pf.copy()
        if self.starts_new:
            alive[0], pf[0] = 1, 0
        # Whichever of the two is small keeps its digits in a difference.
        failing = np.where(pf[1:] < 0.5, np.diff(pf), -np.diff(alive))
        given = np.divide(failing, alive[:-1], out=np.ones_like(failing), where=alive[:-1] > 0)
        with np.errstate(divide="ignore"):
            annual = -np.expm1(np.log1p(-np.clip(given, 0, 1)) / np.diff(self.years))
        return np.append(0.0, annual)


def forecast(
    chain: Chain,
    years: float,
    maintenance: Maintenance | None = None,
    *,
    damage_ratios: ArrayLike = 1.0,
    weights: ArrayLike | None = None,
) -> Forecast:
    """The shares of a stock in each state, at every whole year up to `years` and at its end.

    A detail that has failed stays failed.

    Parameters
    ----------
    damage_ratios, weights : For a stock whose details are loaded differently: the damage a year
        of each group over that of `chain`, and the size of each group.
    """
    if not 0 < years < np.inf:
        raise InputError(f"forecast: years = {years} must be above zero.")
    reported = np.union1d(np.arange(np.ceil(years)), years)
    dates, repair, repaired = _checked(maintenance, chain.states, years)
    times = np.union1d(reported, dates)
    rate, phase, weight = _cohorts(chain, times, np.atleast_1d(floats(damage_ratios)), weights)
    cohorts, taken = np.outer(weight, chain.start), np.zeros_like(rate)
    shares, repairs = [], []
    for time in times:
        due = np.floor(time * rate + phase)
        cohorts, taken = chain._advanced(cohorts, due - taken), due
        found = cohorts * repair * (time in dates)
        cohorts += np.outer(found.sum(axis=1), repaired) - found
        shares.append(cohorts.sum(axis=0))
        repairs.append(found.sum())
    keep = np.isin(times, reported)
    return Forecast(
        years=reported, shares=np.clip(shares, 0, 1)[keep], repairs=np.cumsum(repairs)[keep]
    )


def _checked(
    maintenance: Maintenance | None, states: int, years: float
) -> tuple[FloatArray, FloatArray, FloatArray]:
    if maintenance is None:
        return np.empty(0), np.zeros(states), np.zeros(states)
    dates, repair = floats(list(maintenance.years)), floats(maintenance.repair)
    if not np.all((dates >= 0) & (dates <= years)):
        raise InputError(f"Maintenance: years must lie between 0 and {years:g}.")
    if repair.shape != (states - 1,) or not np.all((repair >= 0) & (repair <= 1)):
        raise InputError(f"Maintenance: repair needs {states - 1} probabilities.")
    repaired = as_shares(maintenance.repaired, states, "Maintenance: repaired")
    return dates, np.append(repair, 0.0), repaired


def _cohorts(
    chain: Chain, times: FloatArray, ratios: FloatArray, weights: ArrayLike | None
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Groups of details that step together: their rate, their phase within a step, their share.

    Interpolating at each inspection instead would add scatter, and an inspection that found
    nothing would change the forecast.
    """
    sizes = np.ones_like(ratios) if weights is None else np.atleast_1d(floats(weights))
    usable = np.all(np.isfinite(ratios) & (ratios >= 0)) and np.all(sizes >= 0) and sizes.any()
    if sizes.shape != ratios.shape or not usable:
        raise InputError("forecast: give one weight for each damage ratio, and none negative.")
    rates = chain.steps_per_year * ratios
    if len(rates) == 1:
        edges = np.union1d([0.0, 1.0], -times * rates[0] % 1)[None, :]
    else:
        # A slow group steps only in the last sliver of its phases, which must not be missed.
        reach = np.minimum(rates * times[-1], 1.0)[:, None]
        phases = max(_COHORTS_OF_A_MIXTURE // len(rates), _FEWEST_PHASES)
        spread = 1 - reach * np.linspace(1, 0, phases + 1)
        edges = np.hstack([np.zeros_like(reach), spread])
    phase = (edges[:, 1:] + edges[:, :-1]) / 2
    weight = np.diff(edges) * (sizes / sizes.sum())[:, None]
    return np.repeat(rates, phase.shape[1]), phase.ravel(), weight.ravel()
