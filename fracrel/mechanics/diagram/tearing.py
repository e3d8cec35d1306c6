"""A flaw as it tears, and the search along its locus for the point that serves it best."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.mechanics.diagram.point import AssessmentPoint
from fracrel.mechanics.geometry import Built, Geometry

# Each round narrows the search threefold. Whatever it misses only lowers the margin.
_STEPS, _ROUNDS = np.linspace(0, 1, 7), 3


def torn_flaw(flaw: Built, tearing: ArrayLike) -> Built:
    """With every part of its front advanced by `tearing` in mm."""
    geometry, advance = flaw.geometry, floats(tearing)
    torn = geometry.resized(geometry.size + advance * (1 if geometry.size_name == "depth" else 2))
    if geometry.size_name != "length" and (length := getattr(torn, "length", None)) is not None:
        torn = replace(torn, length=length + 2 * advance)  # type: ignore[call-arg]
    return Built(torn, flaw.no_flaw, flaw.no_section | (torn.severed() & ~flaw.no_flaw))


def leaves_range(flaw: Geometry, point: AssessmentPoint) -> BoolArray:
    """Where tearing alone has taken the flaw outside the range of its solution."""
    assert point.torn is not None
    return point.torn.flaw.outside() & ~flaw.outside()


def best_point(
    point_after: Callable[[FloatArray], AssessmentPoint],
    flaw: Geometry,
    span: tuple[FloatArray, FloatArray],
    merit: Callable[[AssessmentPoint], FloatArray],
) -> AssessmentPoint:
    """That with the most `merit` over a `span` of tearing, short of collapse and within range."""
    first, last = span
    start = point_after(first)
    if np.all(last <= first):
        return start
    low, high, _ = np.broadcast_arrays(first, last, start.margin)
    steps = _STEPS.reshape(-1, *[1] * low.ndim)
    for _ in range(_ROUNDS):
        nodes = low * (high / low) ** steps
        points = point_after(nodes)
        barred = ((points.collapse_ratio >= 1) | leaves_range(flaw, points)) & (nodes > first)
        best = np.where(barred, -np.inf, merit(points)).argmax(axis=0)
        around = np.clip([best - 1, best, best + 1], 0, len(_STEPS) - 1)
        low, tearing, high = np.take_along_axis(nodes, around, axis=0)
    return point_after(tearing)
