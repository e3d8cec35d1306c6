"""Cracked bodies in a plane. A plate runs from y = -1 to its cracked face at y = 0."""

import math
from dataclasses import KW_ONLY, dataclass

import numpy as np

Point = tuple[float, float]
# A plate ends this many thicknesses from anything that disturbs its stress.
_REACH = 3.0


@dataclass(frozen=True)
class Body:
    """A polygon with a straight crack on x = 0, from y = `start` down to its `tip`.

    Attributes
    ----------
    outline : It has the mouth of the crack as a corner, unless the crack is `embedded`.
    clearance : From the tip to the nearest boundary or other tip.
    notches : The x, y and size of each corner to refine the mesh towards.
    rollers : The axis and position of each plane of symmetry.
    """

    outline: list[Point]
    tip: float
    start: float
    clearance: float
    _: KW_ONLY
    embedded: bool = False
    notches: tuple[tuple[float, float, float], ...] = ()
    rollers: tuple[tuple[int, float], ...] = ()


def strip(a: float) -> Body:
    outline = [(-_REACH, -1.0), (_REACH, -1.0), (_REACH, 0.0), (0.0, 0.0), (-_REACH, 0.0)]
    return Body(outline, -a, 0.0, min(a, 1 - a))


def embedded(a: float, ligament: float) -> Body:
    """A crack of height 2a, whose tip is a `ligament` from the face y = -1."""
    outline = [(-_REACH, -1.0), (_REACH, -1.0), (_REACH, 0.0), (-_REACH, 0.0)]
    return Body(outline, ligament - 1, ligament - 1 + 2 * a, min(2 * a, ligament), embedded=True)


def cruciform(a: float, leg: float) -> Body:
    """A quarter of the joint, whose root runs from the plane of symmetry y = 0 to y = -a."""
    toe, end = 0.5 + leg, leg + _REACH
    cross_plate = [(-0.5, 0.0), (-0.5, -toe - 2), (0.0, -toe - 2), (0.0, -toe)]
    return Body(
        [*cross_plate, (leg, -0.5), (end, -0.5), (end, 0.0), (0.0, 0.0)],
        -a,
        0.0,
        min(a, (toe - a) / math.sqrt(2)),
        notches=((0, -toe, leg), (leg, -0.5, leg)),
        rollers=((0, -0.5), (1, 0.0)),
    )


def toe(
    a: float, length: float, angle: float, radius: float = 0, *, share: float = 0.3, faces: int = 1
) -> Body:
    """An unloaded attachment, `length` from toe to toe, of which each weld covers a `share`.

    A rounded toe is cracked where its arc meets the plate.
    """
    slope, leg = math.radians(angle), share * length
    shift, rise = radius * math.tan(slope / 2), leg * math.tan(slope)
    turns = np.linspace(0, slope, 13 if radius else 1)
    arc = [(-radius * math.sin(turn), radius * (1 - math.cos(turn))) for turn in turns]
    near = [*arc, (-shift - leg, rise), (-shift - leg, rise + max(1, length))]
    top = near + [(-length - 2 * shift - x, y) for x, y in near[::-1]]
    far_toe, left = top[-1][0], -length - _REACH
    notches = [(0.0, 0.0, 7.5 * min(a, radius or a)), (far_toe, 0.0, 1.0)]
    bottom = []
    if faces == 2:
        bottom = [(x, -1 - y) for x, y in top[::-1]]
        notches += [(0, -1, 1), (far_toe, -1, 1)]
    outline = [(left, -1.0), *bottom, (_REACH, -1.0), (_REACH, 0.0), *top, (left, 0.0)]
    return Body(outline, -a, 0.0, min(a, 1 - a), notches=tuple(notches))
