"""A crack in any body, described by a table of Y and of reference stress against its depth."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.geometry import NO_FACTOR, Factors, Geometry, Limit
from fracrel.mechanics.straight_cracks import plate_reference_stress

Column = tuple[float, ...]
_COLUMN = {"is_column": True}


@dataclass(frozen=True, kw_only=True)
class TabulatedCrack(Geometry):
    """A crack of `depth` a, which leaves no section once that reaches `thickness`.

    Y and the reciprocal of the reference stress are straight between rows, and level beyond them.

    Attributes
    ----------
    depths : Of the rows, rising.
    reference_membrane, reference_bending : The reference stress for 1 MPa of each. Without them
        it is that of the unflawed section.
    factor_on_y, factor_on_reference : Each multiplies both of its columns.
    """

    depth: FloatArray
    thickness: FloatArray
    depths: Column = field(metadata=_COLUMN)
    y_membrane: Column = field(metadata=_COLUMN)
    y_bending: Column = field(default=(), metadata=_COLUMN)
    reference_membrane: Column = field(default=(), metadata=_COLUMN)
    reference_bending: Column = field(default=(), metadata=_COLUMN)
    factor_on_y: FloatArray | float = 1.0
    factor_on_reference: FloatArray | float = 1.0

    size_name = "depth"
    points = ("tip",)

    @property
    def section(self) -> FloatArray:
        return self.thickness

    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        in_bending = self._read(self.y_bending) if self.y_bending else NO_FACTOR
        return Factors(self._read(self.y_membrane), in_bending).times(self.factor_on_y)

    def reference_ratios(self) -> Factors:
        """The reference stress for 1 MPa of membrane and of bending stress."""
        columns = (self.reference_membrane, self.reference_bending)
        ratios = (1 / self._read(1 / floats(own)) if own else NO_FACTOR for own in columns)
        return Factors(*ratios).times(self.factor_on_reference)

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        if not self.reference_membrane:
            return plate_reference_stress(membrane, bending)
        ratios = self.reference_ratios()
        return floats(ratios.membrane * np.abs(membrane) + ratios.bending * np.abs(bending))

    def limits(self) -> list[Limit]:
        return [Limit("The depth in mm", self.depth, self.depths[0], self.depths[-1])]

    def _read(self, column: ArrayLike) -> FloatArray:
        return floats(np.interp(self.depth, self.depths, floats(column)))
