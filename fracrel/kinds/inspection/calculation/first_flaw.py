"""The same calibrated case with smaller and larger first flaws."""

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.inputs.fields import Value
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.reliability import Distribution

_SCALES = (1 / 3, 3.0)


class _Scaled(Distribution):
    def __init__(self, parent: Distribution, scale: float) -> None:
        self.parent, self.scale = parent, scale
        self.mean, self.sd = scale * parent.mean, scale * parent.sd

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return self.scale * self.parent.from_normal(u)

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return self.parent.to_normal(floats(x) / self.scale)


def first_size(case: InspectionCase) -> float:
    return float(getattr(case.geometry, case.geometry.solution.size_name))


def other_first_flaws(case: InspectionCase) -> list[InspectionCase]:
    """Each keeps the shape of the flaw and its COV, and has no costs. None starts half failed."""
    end = min(float(case.failure.size or np.inf), float(case.geometry.build().geometry.section))
    return [
        case.uncosted().model_copy(update={"geometry": _resized(case, scale)})
        for scale in _SCALES
        if scale < 1 or scale * first_size(case) < end / 2
    ]


def _resized(case: InspectionCase, scale: float) -> object:
    own = dict(case.geometry)
    sizes = {
        name: Value(scale * size.value, size.distribution and _Scaled(size.distribution, scale))
        for name in (case.geometry.solution.size_name, "length")
        if (size := own.get(name))
    }
    return case.geometry.model_copy(update=sizes)
