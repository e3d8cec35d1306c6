"""How far the load, the toughness and the size of a flaw can go, each with the others held."""

from dataclasses import replace
from functools import partial, reduce

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.crossing import Crossing, first_crossing
from fracrel.mechanics.diagram.diagram import Diagram
from fracrel.mechanics.diagram.point import AssessmentPoint
from fracrel.mechanics.diagram.tearing import best_point
from fracrel.mechanics.geometry import Built, Geometry

_LOAD_STEPS = np.linspace(0, 1.001, 40)
# Logarithmic at first, since a brittle flaw may be critical at a tiny share of its section.
# The last two stand either side of the far face, where the margin jumps.
_SIZE_STEPS = np.concatenate(
    [np.geomspace(1e-9, 0.02, 16)[:-1], np.linspace(0.02, 1 - 1e-8, 40), [1 + 1e-12]]
)
# Stands for the section of a body that has no edge: a kilometre.
_LARGEST_SIZE = 1e6
_MOST_DOUBLINGS = 30


def load_reserve(diagram: Diagram, flaw: Geometry) -> FloatArray:
    """The lowest multiple of the primary stresses that fails the flaw; infinite if none does."""
    return load_crossing(diagram, flaw, diagram.point(flaw)).safe


def critical_size(diagram: Diagram, flaw: Geometry) -> FloatArray:
    """The smallest depth, length or height that fails, in mm, with the other dimensions held.

    It holds no margin. Check `outside` for a flaw of that size before relying on it.
    """
    return size_crossing(diagram, flaw, diagram.point(flaw)).safe


def load_crossing(diagram: Diagram, flaw: Geometry, point: AssessmentPoint) -> Crossing:
    """`point` is the flaw's own."""
    built = Built.of(flaw)
    driving = reduce(np.maximum, (front.primary_k for front in point.front.values()))
    # No curve lies above Kr = 1 or beyond its cut-off, so the flaw has failed by then.
    used = np.maximum(driving / np.maximum(point.toughness, 1e-30), point.collapse_ratio)
    top = 1 / np.where(used > 0, np.minimum(used, 1e30), 1)
    if not diagram.is_proportional:
        for _ in range(_MOST_DOUBLINGS):
            if not (standing := (used > 0) & (diagram.point(built, top).margin > 0)).any():
                break
            top = np.where(standing, 2 * top, top)
    grid = _grid(_LOAD_STEPS, top, floats(1.0), point.margin.shape)
    return first_crossing(lambda load: _shaped(diagram.point(built, load), load), grid)


def size_crossing(diagram: Diagram, geometry: Geometry, point: AssessmentPoint) -> Crossing:
    """`point` is the flaw's own."""
    top = np.minimum(geometry.room, np.maximum(_LARGEST_SIZE, geometry.size))
    grid = _grid(_SIZE_STEPS, top, geometry.size, point.margin.shape)

    def margin(size: FloatArray) -> FloatArray:
        flaw = replace(geometry, **{geometry.size_name: size})
        return _shaped(diagram.point(flaw), size)

    safe, failed = first_crossing(margin, grid)
    return Crossing(np.where(failed <= grid[0], 0.0, safe), failed)


def toughness_reserve(diagram: Diagram, flaw: Geometry) -> FloatArray:
    """What the toughness could be divided by: zero if no toughness would do, infinite if any."""
    if diagram.steel.tearing is None:
        return point_toughness_reserve(diagram.point(flaw))
    locus, span = partial(diagram.point_after, Built.of(flaw)), diagram.steel.tearing_span(flaw)
    return point_toughness_reserve(best_point(locus, flaw, span, point_toughness_reserve))


def point_toughness_reserve(point: AssessmentPoint) -> FloatArray:
    reserve = _toughness_reserve(point)
    if (other := point.recharacterised) is None:
        return reserve
    return np.where(other.applies, np.minimum(reserve, _toughness_reserve(other.point)), reserve)


def _toughness_reserve(point: AssessmentPoint) -> FloatArray:
    reserve = floats(np.inf)
    for front in point.front.values():
        capacity = np.maximum(point.allowed_kr - front.rho, 0) * np.maximum(point.toughness, 0)
        ratio = capacity / np.where(front.k > 0, front.k, 1)
        reserve = np.minimum(reserve, np.where(front.k > 0, ratio, np.inf))
    return np.where(point.collapse_ratio < 1, reserve, 0.0)


def _grid(
    steps: FloatArray, top: FloatArray, own: FloatArray, shape: tuple[int, ...]
) -> FloatArray:
    """Steps up to `top`, with the flaw's `own` value among them so that the two cannot disagree."""
    nodes = np.multiply.outer(steps, np.broadcast_to(top, shape))
    return np.sort(np.concatenate([nodes, np.minimum(own, nodes[-1:])]), axis=0)


def _shaped(point: AssessmentPoint, like: FloatArray) -> FloatArray:
    return np.broadcast_to(point.margin, like.shape)
