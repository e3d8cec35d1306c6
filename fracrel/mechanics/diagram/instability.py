"""How far a flaw tears under its load, and what ends its stable tearing as the load rises."""

from typing import Any, NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.crossing import first_crossing
from fracrel.mechanics.diagram.diagram import Diagram
from fracrel.mechanics.diagram.point import AssessmentPoint
from fracrel.mechanics.diagram.reserves import load_reserve
from fracrel.mechanics.diagram.tearing import leaves_range, torn_flaw
from fracrel.mechanics.geometry import Built, Geometry

_STEPS = np.linspace(0, 1, 16)
# The best point of a locus is found to about 6% of its tearing.
_A_STEP_FURTHER, _AT_CUT_OFF = 1.07, 0.998


class Instability(NamedTuple):
    """Tearing is in mm. Each is an array, or a plain value for one flaw.

    Attributes
    ----------
    expected : Zero if tearing does not start, and infinite if it does not stop.
    assessed : At the flaw's own point, where it has most margin.
    at_limit, limit : At the greatest load that it carries, and what sets that load.
    initiation_reserve : The multiple of the primary stresses at which tearing starts.
    """

    expected: Any
    assessed: Any
    at_limit: Any
    limit: Any
    initiation_reserve: Any


def instability(diagram: Diagram, flaw: Geometry, reserve: FloatArray) -> Instability:
    """For a steel that has a J-R curve. `reserve` is the flaw's `load_reserve`."""
    curve, built = diagram.steel.tearing, Built.of(flaw)
    assert curve is not None
    (first, last), point = diagram.steel.tearing_span(flaw), diagram.point(flaw)
    assessed = np.broadcast_to(_tearing(point), point.margin.shape)
    grid = first + np.multiply.outer(_STEPS, assessed - first)
    stops = first_crossing(lambda x: -diagram.point_after(built, x).margin, grid).failed

    load = np.where(np.isfinite(reserve), reserve, 1.0)
    there = diagram.point(flaw, load)
    at_limit = _tearing(there)
    at_end = at_limit >= last * (1 - 1e-6)
    further = diagram.point_after(built, at_limit * _A_STEP_FURTHER, load)
    limits = {
        "none": np.isinf(reserve),
        "collapse": (there.collapse_ratio >= _AT_CUT_OFF) | (further.collapse_ratio >= 1),
        "cleavage": at_end
        & (diagram.steel.toughness_of(flaw) < diagram.steel.tearing_k(curve.last())),
        "end_of_curve": at_end,
        "solution_range": leaves_range(flaw, further),
    }
    return Instability(
        np.where(stops <= first, 0.0, stops),
        assessed,
        at_limit,
        np.select(np.broadcast_arrays(*limits.values()), list(limits), "tangency"),
        load_reserve(diagram.after(first), torn_flaw(built, first).geometry),
    )


def _tearing(point: AssessmentPoint) -> FloatArray:
    assert point.torn is not None
    return point.torn.tearing
