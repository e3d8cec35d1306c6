"""The one interface to a flaw in a body, for assessment and for crack growth."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, replace
from typing import ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats

# A ratio typed exactly on a limit must not fall outside it through rounding.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Limit:
    """The range of one quantity over which a solution was fitted.

    Attributes
    ----------
    safe_below, safe_above : How the solution is continued safely past that end, if it is.
    """

    name: str
    value: FloatArray
    lower: float | FloatArray
    upper: float | FloatArray
    safe_below: str = ""
    safe_above: str = ""

    @property
    def below(self) -> BoolArray:
        return np.asarray(self.value < self.lower - _ROUNDING)

    @property
    def above(self) -> BoolArray:
        return np.asarray(self.value > self.upper + _ROUNDING)

    @property
    def violated(self) -> BoolArray:
        """Beyond an end that has no safe continuation."""
        return (self.below & (not self.safe_below)) | (self.above & (not self.safe_above))


class Factors(NamedTuple):
    """Y in K = Y stress sqrt(pi a), at one point of the crack front."""

    membrane: FloatArray
    bending: FloatArray


@dataclass(frozen=True, kw_only=True)
class Geometry(ABC):
    """A flaw in a body. Dimensions are in mm, and may be arrays that broadcast together.

    `factors` is finite for any positive dimensions: beyond its limits a fit is held at the nearest
    valid ratio, since a polynomial can turn unsafe there. Callers must consult `outside` and
    `severed` before they rely on it.
    """

    size_name: ClassVar[str]
    """The dimension that measures the flaw and that grows: depth, length or height."""

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if not isinstance(value, str | bool | None):
                object.__setattr__(self, field.name, floats(value))

    @property
    def size(self) -> FloatArray:
        return floats(getattr(self, self.size_name))

    @property
    def a(self) -> FloatArray:
        """The a of sqrt(pi a): a depth, or half of a length or height."""
        return self.size if self.size_name == "depth" else self.size / 2

    @property
    @abstractmethod
    def section(self) -> FloatArray:
        """The size at which the flaw has passed through the whole section."""

    @abstractmethod
    def factors(self) -> dict[str, Factors]:
        """Y at each point of the front that can govern, by name. The first drives `size`."""

    @abstractmethod
    def limits(self) -> list[Limit]:
        """The ranges over which `factors` holds."""

    def resized(self, size: ArrayLike) -> Self:
        """The same body with a flaw of another size."""
        return replace(self, **{self.size_name: size})

    def severed(self) -> BoolArray:
        """Where no section is left."""
        return np.asarray(self.size >= self.section)

    def outside(self) -> BoolArray:
        """Where a limit with no safe continuation is passed."""
        beyond = np.asarray(False)
        for limit in self.limits():
            beyond = beyond | limit.violated
        return beyond

    def stress_intensity(
        self, membrane: ArrayLike, bending: ArrayLike = 0.0
    ) -> dict[str, FloatArray]:
        """K in N/mm^1.5 at each point of the front, for stresses in MPa."""
        root = np.sqrt(np.pi * self.a)
        return {
            point: (y.membrane * floats(membrane) + y.bending * floats(bending)) * root
            for point, y in self.factors().items()
        }
