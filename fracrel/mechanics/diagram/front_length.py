"""The length of a flaw's front, on which its resistance to cleavage depends."""

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.geometry import Geometry
from fracrel.mechanics.straight_cracks import EdgeCrack

STANDARD_THICKNESS = 25.0
"""Of the master curve's reference specimen, in mm."""


def wall_of(flaw: Geometry) -> FloatArray:
    """The thickness in mm, or the standard one for a through crack that was given none."""
    given = getattr(flaw, "thickness", None)
    return floats(STANDARD_THICKNESS if given is None else given)


def front_length(flaw: Geometry) -> FloatArray:
    """In mm: 2c for a surface flaw, 4c for an embedded one, and at most twice the thickness.

    A flaw that is long, or has two fronts through the wall, takes that most. A small one is
    credited no more than a standard specimen, lest its toughness rise without end.

    References
    ----------
    BS 7910, through secondary sources.
    """
    wall, length = wall_of(flaw), getattr(flaw, "length", None)
    if isinstance(flaw, EdgeCrack):
        return wall
    if length is None or flaw.size_name == "length":
        return 2 * wall
    sides = 2 if flaw.size_name == "height" else 1
    return floats(np.clip(sides * length, np.minimum(wall, STANDARD_THICKNESS), 2 * wall))
