"""Failure under a load whose greatest value is new each year: a hazard along the crack's path.

If F is the distribution of the annual maximum and x the value that breaks the crack, such loads
come at the rate -ln F(x) a year. The crack breaks when the integral of that rate reaches a unit
exponential variable. One draw X of the annual maximum gives that variable, as -ln F(X).
"""

from collections.abc import Callable

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import log_ndtr
from fracrel.mechanics.growth import GrowthHistory
from fracrel.mechanics.growth.path import CYCLES, Indices
from fracrel.reliability import Distribution

# In standard deviations: the load that comes 20 times a year, and the one that never does.
_USUAL, _RAREST = -6.0, 9.0
_STEPS, _SECANTS, _BLOCK = 32, 8, 2**15

Margin = Callable[[Indices, FloatArray, FloatArray], FloatArray]
"""For samples, their positions on the path and a load: minus the log of demand over capacity."""


def usual_load(annual_maximum: Distribution) -> FloatArray:
    """A load that comes so often that it may be taken to act all the time."""
    return annual_maximum.from_normal(_USUAL)


def cycles_to_break(
    history: GrowthHistory,
    margin: Margin,
    annual_maximum: Distribution,
    drawn: FloatArray,
    cycles_per_year: FloatArray,
) -> FloatArray:
    """When an extreme load breaks each crack, or infinity if its growth ends first.

    `history` must end where `usual_load` breaks the crack. `drawn` holds each sample's draw of
    the annual maximum.
    """
    positions = _even_positions(history)
    samples = np.broadcast_to(np.arange(positions.shape[1]), positions.shape)
    blocks = [slice(start, start + _BLOCK) for start in range(0, samples.size, _BLOCK)]
    every, places = samples.ravel(), positions.ravel()
    loads = [_breaking_load(margin, every[at], places[at], annual_maximum) for at in blocks]
    rates = _rate(annual_maximum, np.concatenate(loads)).reshape(positions.shape)
    cycles, pace = history.path.at(CYCLES, positions), np.maximum(cycles_per_year, 1e-30)
    # An arrested crack waits at its last size for ever, and any other has no time left there.
    spans = np.vstack([np.diff(cycles, axis=0), np.where(history.arrested, 1e60, 0.0)]) / pace
    rises = np.vstack([np.diff(np.log(rates), axis=0), np.zeros_like(rates[0])])
    rises = np.where(np.abs(rises) < 1e-9, 1e-9, rises)
    hazards = np.cumsum(rates * spans * np.expm1(rises) / rises, axis=0)
    borne = _rate(annual_maximum, drawn)
    step = np.minimum((hazards < borne).sum(axis=0), len(hazards) - 1)
    here = step, samples[0]
    left = borne - np.where(step > 0, hazards[step - 1, samples[0]], 0.0)
    # The rate is exponential in time within a step.
    grown = left * rises[here] / np.maximum(rates[here] * spans[here], 1e-300)
    share = np.log1p(np.maximum(grown, -1 + 1e-15)) / rises[here]
    breaks = (hazards[-1] >= borne) & (rates[here] > 1e-200)
    return np.where(breaks, cycles[here] + share * spans[here] * pace, np.inf)


def _even_positions(history: GrowthHistory) -> FloatArray:
    """A column of positions for each crack, evenly spaced in the logarithm of its size."""
    path, nodes = history.path, np.arange(len(history.path.s))
    travelled = path.s - path.s[path.first][path.owner]
    travelled += (travelled.max() + 1) * path.owner
    first, last = (np.interp(end, nodes, travelled) for end in (path.first, history.end))
    even = np.interp(np.linspace(first, last, _STEPS + 1), travelled, nodes)
    return floats(np.clip(even, path.first, history.end))


def _breaking_load(
    margin: Margin, samples: Indices, positions: FloatArray, annual_maximum: Distribution
) -> FloatArray:
    """Infinite where even the rarest load is borne. By the Illinois method."""

    def excess(at: Indices, load: FloatArray) -> FloatArray:
        return floats(np.expm1(np.minimum(-margin(samples[at], positions[at], load), 3)))

    every, loads = np.arange(len(samples)), np.full(len(samples), np.inf)
    high = np.full(len(samples), annual_maximum.from_normal(_RAREST))
    over = np.broadcast_to(excess(every, high), high.shape)
    if not (open_ := every[~(over <= 0)]).size:
        return loads
    b, at_b = high[open_], np.nan_to_num(over[open_], nan=1.0)
    a = np.full_like(b, usual_load(annual_maximum))
    at_a = np.minimum(np.nan_to_num(excess(open_, a)), -1e-12)
    for _ in range(_SECANTS):
        trial = b - at_b * (b - a) / np.where(at_b == at_a, np.inf, at_b - at_a)
        here = np.nan_to_num(excess(open_, trial), nan=1.0)
        crossed = (here > 0) != (at_b > 0)
        a, at_a, b, at_b = np.where(crossed, b, a), np.where(crossed, at_b, at_a / 2), trial, here
        if np.abs(here).max() < 1e-5:
            break
    loads[open_] = b
    return loads


def _rate(annual_maximum: Distribution, load: FloatArray) -> FloatArray:
    """How often in a year the load is exceeded."""
    u = np.where(np.isinf(load), 37, annual_maximum.to_normal(np.where(np.isinf(load), 0, load)))
    return floats(np.maximum(-log_ndtr(np.clip(u, -37, 37)), 1e-250))
