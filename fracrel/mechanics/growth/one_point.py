"""Life of cracks that grow at one point, by adaptive quadrature in the logarithm of their size.

Each sample takes steps of its own width, and all take theirs at once.
"""

import numpy as np
from numpy.polynomial.polynomial import polyvander

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel.mechanics.growth.crack import Crack, select
from fracrel.mechanics.growth.path import Indices, Nodes

# The four-point Lobatto rule within its Kronrod extension (Gander and Gautschi, 2000).
_X = (1 + np.array([-1, -((2 / 3) ** 0.5), -(0.2**0.5), 0, 0.2**0.5, (2 / 3) ** 0.5, 1])) / 2
_CUMULATIVE = (polyvander(_X, 7)[1:, 1:] / np.arange(1, 8)) @ np.linalg.inv(polyvander(_X, 6))
_ERROR = _CUMULATIVE[-1] - np.array([1, 0, 5, 0, 5, 0, 1]) / 12

ENDLESS = 1e25
"""A crack that needs more cycles than this to grow by a factor of e has stopped."""
ARREST_RESOLUTION = 1e-4
_WIDEST, _NARROWEST = 2.5, 1e-12


def _slope(crack: Crack, s: FloatArray) -> FloatArray:
    """Cycles for each unit of ln(size)."""
    geometry = crack.grown(np.exp(s))
    rate = crack.rate(geometry)
    with np.errstate(divide="ignore", over="ignore"):
        return np.minimum(geometry.a / np.maximum(rate, 0), ENDLESS)


def march(
    crack: Crack,
    samples: Indices,
    final_size: FloatArray,
    tolerance: float,
    pieces: list[Nodes] | None,
) -> tuple[FloatArray, BoolArray]:
    """The cycles to `final_size`, and which cracks arrest on the way.

    With `pieces`, their nodes are added to it under the numbers `samples`, and a crack that will
    arrest is followed until it does.
    """
    count = len(samples)
    kinks = [np.log(np.maximum(size, 1e-100)) for size in crack.kinks()]
    s = np.broadcast_to(np.log(crack.geometry.size), count).copy()
    stop = np.maximum(np.log(final_size), s)
    slope = _slope(crack, s[None])[0]
    if np.isnan(slope).any():
        raise FloatingPointError("The growth rate is not a number.")
    lives, arrested = np.zeros(count), (slope >= ENDLESS) & (stop > s)
    active, cycles, width = np.arange(count), np.zeros(count), np.full(count, _WIDEST)
    if pieces is not None:
        pieces.append(_nodes(samples, s[None], cycles[None], slope[None]))
    done = arrested | (stop <= s)

    while not done.all():
        if done.any():
            on = np.flatnonzero(~done)
            crack, kinks = select(crack, on), [select(kink, on) for kink in kinks]
            active, s, stop = active[on], s[on], stop[on]
            slope, cycles, width = slope[on], cycles[on], width[on]
        edge = stop
        for kink in kinks:
            edge = np.where(kink > s + 1e-3, np.minimum(kink, edge), edge)
        h = (edge - s) / np.ceil((edge - s) / width)
        nodes = s + h * _X[1:, None]
        slopes = np.concatenate([slope[None], _slope(crack, nodes)])
        if np.isnan(highest := slopes.max(axis=0)).any():
            raise FloatingPointError("The growth rate is not a number.")
        gain, error = h * (_CUMULATIVE[-1] @ slopes), h * np.abs(_ERROR @ slopes)
        excess = error / (tolerance * (cycles + gain) + 1e-100)
        blocked = highest >= ENDLESS
        accepted = ~blocked & ((excess <= 1) | (h <= _NARROWEST))

        if pieces is not None and accepted.any():
            partial = np.maximum.accumulate(np.clip(h * (_CUMULATIVE @ slopes), 0, gain), axis=0)
            kept = (array[:, accepted] for array in (nodes, cycles + partial, slopes[1:]))
            pieces.append(_nodes(samples[active[accepted]], *kept))
        s, slope = np.where(accepted, nodes[-1], s), np.where(accepted, slopes[-1], slope)
        cycles = cycles + gain * accepted
        wanted = h * np.clip(0.85 * (excess + 1e-100) ** (-1 / 7), 0.2, 4)
        width = np.clip(np.where(accepted, np.maximum(wanted, width), wanted), _NARROWEST, _WIDEST)
        done = s >= stop - _NARROWEST
        if blocked.any():
            last_moving = _X[np.argmax(slopes >= ENDLESS, axis=0) - 1]
            width = np.where(blocked, h * np.maximum(last_moving, 0.05), width)
            stopped = blocked if pieces is None else blocked & (h < ARREST_RESOLUTION)
            arrested[active[stopped]] = True
            done |= stopped
        lives[active] = cycles
    return lives, arrested


def _nodes(samples: Indices, s: FloatArray, cycles: FloatArray, slopes: FloatArray) -> Nodes:
    return Nodes(samples, s, np.stack([cycles, s]), np.stack([slopes, np.ones_like(s)]))
