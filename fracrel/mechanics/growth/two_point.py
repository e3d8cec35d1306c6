"""Paths of cracks that grow in depth and in length, by an adaptive Runge-Kutta method.

The variable is s = ln(size) + ln(length), which rises as long as either point moves.
"""

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel.mechanics.growth.crack import Crack, select
from fracrel.mechanics.growth.one_point import ARREST_RESOLUTION, ENDLESS
from fracrel.mechanics.growth.path import LOG_LENGTH, LOG_SIZE, Indices, Nodes

# Dormand and Prince (1980). SciPy has the same pair, but gives every sample the same step.
_STAGES = (
    (1 / 5,),
    (3 / 40, 9 / 40),
    (44 / 45, -56 / 15, 32 / 9),
    (19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729),
    (9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656),
    (35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84),
)
_ERROR = (71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)
_WIDEST, _NARROWEST = 0.8, 1e-12
_FLOOR_GROWTH, _HIGHEST_FLOOR = 10, 0.015
_INSTANT = 1e10


def _slopes(crack: Crack, state: FloatArray) -> FloatArray:
    """The derivatives in s of the cycles, ln(size) and ln(length)."""
    size, length = np.exp(state[None, LOG_SIZE]), np.exp(state[None, LOG_LENGTH])
    geometry = crack.grown(size, length)
    deepening = np.clip(crack.rate(geometry, 0) / geometry.a, 0, _INSTANT)
    lengthening = np.clip(crack.rate(geometry, 1) / (length / 2), 0, _INSTANT)
    cycles = 1 / np.maximum(deepening + lengthening, 0.5 / ENDLESS)
    if np.isnan(cycles).any():
        raise FloatingPointError("The growth rate is not a number.")
    return np.concatenate([cycles, deepening * cycles, lengthening * cycles])


def march(
    crack: Crack,
    samples: Indices,
    final_size: FloatArray,
    final_length: FloatArray,
    tolerance: float,
    pieces: list[Nodes],
) -> BoolArray:
    """Add to `pieces` the nodes up to just past either final dimension, under the numbers
    `samples`, and say which cracks arrest at both points before that."""
    count = len(samples)
    zero = np.zeros(count)
    state = np.stack([zero, zero + np.log(crack.geometry.size), zero + np.log(crack.length)])
    stop = np.stack([zero + np.log(final_size), zero + np.log(final_length)])
    slope, s, width = _slopes(crack, state), zero, zero + _WIDEST / 2
    # A point may creep along its threshold, where no step is narrow enough to look smooth. Steps
    # of the width `floor` are taken regardless, and it widens if that goes on.
    floor = zero + 0.5 * tolerance**0.5
    highest_floor = min(_FLOOR_GROWTH * floor[0], _HIGHEST_FLOOR)
    pieces.append(Nodes(samples, s, state, slope))
    done = (state[1:] >= stop).any(axis=0)
    active, arrested = np.arange(count), (slope[0] >= ENDLESS) & ~done
    done |= arrested

    while not done.all():
        if done.any():
            on = np.flatnonzero(~done)
            crack = select(crack, on)
            active, s, width, floor = active[on], s[on], width[on], floor[on]
            state, stop, slope = state[:, on], stop[:, on], slope[:, on]
        h = np.minimum(width, ((stop - state[1:]) / (slope[1:] + 1e-100)).min(axis=0) + 0.02)
        stages = np.empty((len(_ERROR), *state.shape))
        stages[0] = slope
        for index, row in enumerate(_STAGES, 1):
            trial = state + h * np.tensordot(row, stages[:index], 1)
            stages[index] = _slopes(crack, trial)
        trial = np.maximum(trial, state)
        error = h * np.abs(np.tensordot(_ERROR, stages, 1))
        excess = np.maximum(error[0] / (trial[0] + 1e-100), error[1]) / tolerance
        blocked = (stages[:, 0] >= ENDLESS).any(axis=0)
        narrowest = np.clip(0.05 * s, _NARROWEST, floor)
        accepted = ~blocked & ((excess <= 1) | (h <= narrowest))

        floor = np.where(accepted & (excess > 1), np.minimum(1.1 * floor, highest_floor), floor)
        s = s + h * accepted
        state, slope = np.where(accepted, trial, state), np.where(accepted, stages[-1], slope)
        kept = (array[..., accepted] for array in (s, state, slope))
        pieces.append(Nodes(samples[active[accepted]], *kept))
        wanted = np.clip(h * np.clip(0.85 * (excess + 1e-100) ** -0.2, 0.2, 3), narrowest, _WIDEST)
        width = np.where(blocked, h / 4, wanted)
        stopped = blocked & (h < ARREST_RESOLUTION)
        arrested[active[stopped]] = True
        done = stopped | (state[1:] >= stop).any(axis=0)
    return np.asarray(arrested)
