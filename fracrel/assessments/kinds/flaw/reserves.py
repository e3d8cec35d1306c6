"""How far the load, the toughness and the size of a flaw can go, each with the others held."""

from functools import reduce

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.crossing import Crossing, first_crossing
from fracrel.assessments.fracture.point import AssessmentPoint
from fracrel.assessments.kinds.flaw.inputs import FlawCase

_LOAD_STEPS = np.linspace(0, 1.001, 40)
# Logarithmic at first, since a brittle flaw may be critical at a tiny share of its section.
_SIZE_STEPS = np.concatenate([np.geomspace(1e-9, 0.02, 16)[:-1], np.linspace(0.02, 1 + 1e-12, 40)])
# Stands for the section of a body that has no edge: a kilometre.
_LARGEST_SIZE = 1e6


def critical_load(case: FlawCase) -> Crossing:
    """The lowest multiple of the primary stresses that fails the flaw; infinite if none does.

    The case may hold arrays, and so may the answer.
    """
    built, diagram = case.geometry.build(), case.diagram
    point = diagram.point(built)
    driving = reduce(np.maximum, (front.primary_k for front in point.front.values()))
    # No curve lies above Kr = 1 or beyond its cut-off, so the flaw has failed by then.
    used = np.maximum(driving / np.maximum(point.toughness, 1e-30), point.collapse_ratio)
    top = 1 / np.where(used > 0, np.minimum(used, 1e30), 1)
    grid = _grid(_LOAD_STEPS, top, floats(1.0), point.margin.shape)
    return first_crossing(lambda load: _shaped(diagram.point(built, load), load), grid)


def critical_size(case: FlawCase) -> Crossing:
    """The smallest depth, length or height that fails, with the other dimensions as they are."""
    built, diagram = case.geometry.build(), case.diagram
    geometry = built.geometry
    top = np.minimum(geometry.room, np.maximum(_LARGEST_SIZE, geometry.size))
    grid = _grid(_SIZE_STEPS, top, geometry.size, diagram.point(built).margin.shape)

    def margin(size: FloatArray) -> FloatArray:
        flaw = case.geometry.with_values({geometry.size_name: size}).build()
        return _shaped(diagram.point(flaw), size)

    safe, failed = first_crossing(margin, grid)
    return Crossing(np.where(failed <= grid[0], 0.0, safe), failed)


def toughness_reserve(point: AssessmentPoint) -> FloatArray:
    """What the toughness could be divided by: zero if no toughness would do, infinite if any."""
    reserve = floats(np.inf)
    for front in point.front.values():
        capacity = np.maximum(point.allowed_kr - front.rho, 0) * np.maximum(point.toughness, 0)
        ratio = capacity / np.where(front.k > 0, front.k, 1)
        reserve = np.minimum(reserve, np.where(front.k > 0, ratio, np.inf))
    return np.where(point.collapse_ratio < 1, reserve, 0.0)


def _grid(
    steps: FloatArray, top: FloatArray, own: FloatArray, shape: tuple[int, ...]
) -> FloatArray:
    """Steps up to `top`, with the case's `own` value among them so that the two cannot disagree."""
    nodes = np.multiply.outer(steps, np.broadcast_to(top, shape))
    return np.sort(np.concatenate([nodes, np.minimum(own, nodes[-1:])]), axis=0)


def _shaped(point: AssessmentPoint, like: FloatArray) -> FloatArray:
    return np.broadcast_to(point.margin, like.shape)
