"""Ways to fail that a flaw's own point leaves out. Each margin is negative for a failure."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.diagram.diagram import Diagram
from fracrel.mechanics.diagram.point import ratio_margin
from fracrel.mechanics.elliptical_cracks import SemiEllipse
from fracrel.mechanics.geometry import Built, Geometry
from fracrel.mechanics.t_butt import TButtToe
from fracrel.mechanics.weld_toe import WeldToeCrack

# Closest together near the semicircle, where K at the ends has its peak.
_SHORTER_STEPS = np.linspace(0, 1, 8, endpoint=False) ** 2


class Shorter(NamedTuple):
    """The worst of the shorter flaws of the same depth."""

    length: FloatArray
    margin: FloatArray


def ligament_margin(diagram: Diagram, flaw: Built) -> FloatArray:
    """Collapse of the flawed section, which the lefm curve does not look at."""
    geometry = flaw.geometry
    _, membrane, _, bending = diagram.stress.primary(geometry)
    return ratio_margin(geometry.reference_stress(membrane, bending) / diagram.collapse_stress)


def ends_margin(diagram: Diagram, flaw: Built) -> FloatArray:
    """Fracture where a T-butt's flaw meets the surface, which its own solution does not cover."""
    point = diagram.point(flaw._replace(geometry=_stand_in(flaw.geometry)))
    return ratio_margin(point.front["surface"].kr / point.allowed_kr)


def worst_shorter(diagram: Diagram, flaw: Geometry, shape: tuple[int, ...]) -> Shorter:
    """Down to a semicircle, or to half the length of a flaw that is nearly one; `shape` in all.

    K at the ends of a surface flaw rises as it shortens. No other flaw gets worse so.
    """
    if not isinstance(flaw, SemiEllipse):
        return Shorter(np.full(shape, np.nan), np.full(shape, np.inf))
    shortest = np.minimum(np.clip(flaw.length / 2, flaw.depth, 2 * flaw.depth), flaw.length)
    steps = _SHORTER_STEPS.reshape(-1, *[1] * len(shape))
    lengths = shortest * (flaw.length / shortest) ** steps
    margins = diagram.point(replace(flaw, length=lengths)).margin
    lengths, margins = (np.broadcast_to(x, (len(steps), *shape)) for x in (lengths, margins))
    worst = margins.argmin(axis=0)[np.newaxis]
    return Shorter(*(floats(np.take_along_axis(x, worst, axis=0)[0]) for x in (lengths, margins)))


def _stand_in(flaw: Geometry) -> Geometry:
    """A T-butt's flaw as one at a sharp toe, which has ends."""
    if not isinstance(flaw, TButtToe):
        return flaw
    return WeldToeCrack(
        depth=flaw.depth,
        length=flaw.length,
        thickness=flaw.thickness,
        attachment_length=flaw.attachment_length,
        mk="bowness_lee",
        restraint=flaw.restraint,
        is_raised=flaw.is_raised,
    )
