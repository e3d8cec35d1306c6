"""Grows cracks to their end, by the method that suits their shape."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.geometry import Geometry
from fracrel.mechanics.growth import one_point, two_point
from fracrel.mechanics.growth.crack import Crack, sample_count, select
from fracrel.mechanics.growth.history import Ending, GrowthHistory, Margin, range_sign
from fracrel.mechanics.growth.path import LOG_LENGTH, LOG_SIZE, Indices, Nodes, Path, root

_ENDLESS_BODY = 1e7
_SCAN = 0.6
_RANGE_STEPS = np.linspace(0, 1, 9)[:, None]


def grow(crack: Crack, final_size: ArrayLike = np.inf, *, tolerance: float = 1e-7) -> GrowthHistory:
    """Grow each sample of `crack` to `final_size` in mm, through its section, or to its arrest.

    `tolerance` bounds a cautious estimate of the relative error in each step. Geometry factors are
    used beyond their range where need be: see `cycles_in_range`.
    """
    stop, count = _stop(crack, final_size)
    width = _widest(crack)
    pieces: list[Nodes] = []
    arrested = np.zeros(count, dtype=bool)
    both = crack.grows_freely
    for samples, part in _blocks(crack, count):
        if both:
            # An estimate of fifth order is less cautious than the quadrature's.
            own = max(tolerance / 5, 1e-7)
            limits = (select(stop, samples), select(width, samples))
            arrested[samples] = two_point.march(part, samples, *limits, own, pieces)
        else:
            lives = one_point.march(part, samples, select(stop, samples), tolerance, pieces)
            arrested[samples] = np.isinf(lives)
    path = Path.gather(pieces)
    end = floats(path.last)
    ending = np.where(floats(final_size) < crack.geometry.section, Ending.SIZE, Ending.SECTION)
    if both:
        deep, long = path.reaching(LOG_SIZE, np.log(stop)), path.reaching(LOG_LENGTH, np.log(width))
        end = np.minimum(np.minimum(deep, long), end)
        ending = np.where(long < deep, Ending.SECTION, ending)
    return GrowthHistory(crack, path, end, np.where(arrested, Ending.ARRESTED, ending))


def life(
    crack: Crack,
    final_size: ArrayLike = np.inf,
    *,
    tolerance: float = 1e-7,
    margin: Margin | None = None,
) -> FloatArray:
    """The `life` of `grow` alone, which is quicker and needs little memory.

    It is cut short where `margin(samples, geometry)` turns negative.
    """
    stop, count = _stop(crack, final_size)
    lives = np.empty(count)
    for samples, part in _blocks(crack, count):
        end = np.broadcast_to(select(stop, samples), samples.shape)
        own = margin and partial(_renumbered, margin, samples)
        if crack.grows_freely:
            history = grow(part, end, tolerance=tolerance)
            lives[samples] = (history.cut_short(own) if own else history).life
        else:
            end = _critical_size(part, end, own) if own else end
            lives[samples] = one_point.march(part, samples, end, tolerance, None)
    return lives


def cycles_in_range(crack: Crack, final_size: ArrayLike, *, tolerance: float) -> FloatArray:
    """That of `grow`, for a crack that does not grow freely. Only those that leave are grown."""
    stop, count = _stop(crack, final_size)
    first = np.broadcast_to(np.log(crack.geometry.size), count)
    s = first + _RANGE_STEPS * np.maximum(np.log(stop) - first, 0)

    def gap(samples: Indices | slice, s: FloatArray) -> FloatArray:
        some = select(crack, samples)
        return np.broadcast_to(range_sign(some.limits(some.grown(np.exp(s)))), s.shape)

    outside = gap(slice(None), s) < 0
    cycles, step = np.where(outside[0], 0.0, np.inf), outside.argmax(axis=0)
    if (later := np.flatnonzero(step)).size:
        half = np.full(later.size, 0.5)
        left = root(gap, later, s[step[later] - 1, later], s[step[later], later], half, -half)
        cycles[later] = life(select(crack, later), np.exp(left), tolerance=tolerance)
    return cycles


def _renumbered(margin: Margin, samples: Indices, some: Indices, geometry: Geometry) -> FloatArray:
    return margin(samples[some], geometry)


def _critical_size(crack: Crack, stop: FloatArray, margin: Margin) -> FloatArray:
    """The first size up to `stop` with a negative margin, which a prescribed shape settles
    before any growth. Next to zero where that is the first size."""

    def gap(samples: Indices, s: FloatArray) -> FloatArray:
        some = crack if len(samples) == len(stop) else select(crack, samples)
        return np.broadcast_to(margin(samples, some.grown(np.exp(s))), s.shape)

    every, last = np.arange(len(stop)), np.log(stop)
    low = np.broadcast_to(np.log(crack.geometry.size), stop.shape).copy()
    above = gap(every, low).copy()
    high, below = low.copy(), np.zeros_like(low)
    active = every[(above >= 0) & (low < last)]
    s, here, end = low[active], above[active], last[active]
    while active.size:
        start, before, s = s, here, np.minimum(s + _SCAN, end)
        here = gap(active, s)
        if not (going := (here >= 0) & (s < end)).all():
            ended, on = np.flatnonzero(~going), np.flatnonzero(going)
            for kept, found in ((low, start), (above, before), (high, s), (below, here)):
                kept[active[ended]] = found[ended]
            active, s, here, end = active[on], s[on], here[on], end[on]
    sizes, failed = np.where(above >= 0, stop, 1e-100), np.flatnonzero(~(below >= 0))
    sizes[failed] = np.exp(
        root(gap, failed, low[failed], high[failed], above[failed], below[failed])
    )
    return sizes


def _stop(crack: Crack, final_size: ArrayLike) -> tuple[FloatArray, int]:
    stop = floats(np.clip(np.minimum(final_size, crack.geometry.section), 1e-100, _ENDLESS_BODY))
    return stop, max(sample_count(crack), stop.size)


def _widest(crack: Crack) -> FloatArray:
    width = getattr(crack.geometry, "width", getattr(crack.geometry, "circumference", None))
    return floats(np.minimum(np.inf if width is None else width, _ENDLESS_BODY))


def _blocks(crack: Crack, count: int) -> Iterator[tuple[Indices, Crack]]:
    for start in range(0, count, size := crack.block_size):
        yield np.arange(start, min(start + size, count)), select(crack, slice(start, start + size))
