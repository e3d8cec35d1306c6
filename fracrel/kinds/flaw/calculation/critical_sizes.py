"""The curve of critical depth, or height, against the length of a flaw."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.mechanics.diagram.reserves import critical_size
from fracrel.sections.fracture.limit_states import inside_range

# In thicknesses. By the last, a flaw is as severe as one of any length.
_LENGTHS = np.array([0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20])


@dataclass(frozen=True)
class CriticalSizes:
    """The critical size at each length, with every other input at its mean."""

    size_name: str
    lengths: FloatArray
    sizes: FloatArray
    in_range: BoolArray


def critical_sizes(case: FlawCase, refinement: int = 1) -> CriticalSizes:
    """For a flaw that `has_two_dimensions`. `refinement` multiplies the points."""
    geometry = case.geometry.build().geometry
    dimensions = vars(geometry)
    places = np.arange((len(_LENGTHS) - 1) * refinement + 1) / refinement
    lengths = np.interp(places, np.arange(len(_LENGTHS)), _LENGTHS) * dimensions["thickness"]
    widest = getattr(geometry, "circumference", dimensions.get("width"))
    if widest is not None:
        lengths = lengths[lengths <= widest]
    own = dimensions["length"]
    lengths = np.sort(np.append(lengths[~np.isclose(lengths, own)], own))
    swept = case.with_values({"geometry.length": lengths})
    sizes = critical_size(swept.diagram, swept.geometry.build().geometry)
    at_limit = swept.with_values({f"geometry.{geometry.size_name}": sizes})
    return CriticalSizes(geometry.size_name, lengths, sizes, inside_range(at_limit) >= 0)
