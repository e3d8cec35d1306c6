"""Whether each flaw in a stack passes every check at fixed values, worked out as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel.mechanics import AssessmentPoint, Diagram, Geometry, Limit
from fracrel.mechanics.diagram.factored import design_case
from fracrel.sections.fracture.doubts import implausible
from fracrel.sections.fracture.flaw import FlawInputs
from fracrel.sections.fracture.readings import doubts_of, strict_margin


@dataclass(frozen=True)
class Checks:
    """With partial factors, the diagram and the point have a first axis of two; the rest do not.

    Attributes
    ----------
    passes : The point's own margin is positive, and so is any that the diagram adds to it.
    outside : A limit with no safe continuation is passed.
    doubt : The first stricter reading by which a flaw that passes would not, or "".
    """

    diagram: Diagram
    flaw: Geometry
    point: AssessmentPoint
    limits: Sequence[Limit]
    passes: BoolArray
    outside: BoolArray
    implausible: BoolArray
    doubt: NDArray[np.str_]

    @property
    def acceptable(self) -> BoolArray:
        """Where nothing at this size and load stands against the flaw."""
        return np.asarray(self.passes & ~self.outside & ~self.implausible & (self.doubt == ""))


def run_checks(stack: FlawInputs, multipliers: Sequence[FloatArray] = ()) -> Checks:
    """Any number in `stack` may be an array, and any partial factors must have its whole shape."""
    diagram, flaw = stack.diagram, stack.geometry.build().geometry
    if multipliers:
        diagram, flaw = design_case(diagram, flaw, *multipliers)
    point = diagram.point(flaw)
    limits = [*flaw.limits(), *diagram.limits(), *point.limits()]
    passes = point.margin > 0
    outside = np.zeros_like(passes)
    for limit in limits:
        outside = outside | limit.violated
    if multipliers:
        passes, outside = np.asarray(passes.all(axis=0)), np.asarray(outside.any(axis=0))

    doubts, doubt = doubts_of(stack), np.asarray("")
    for count in range(len(doubts), 0, -1):
        fails = passes & ~(strict_margin(doubts[:count], stack, multipliers) > 0)
        if not fails.any():
            break
        doubt = np.where(fails, doubts[count - 1], doubt)
    mistyped = implausible(stack.material)
    return Checks(diagram, flaw, point, limits, passes, outside, mistyped, doubt)
