"""The one interface to a flaw in a body, for assessment and for crack growth."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cache
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats

# A ratio typed exactly on a limit must not fall outside it through rounding.
_ROUNDING = 1e-9
NEARLY_ONE = 1 - 1e-9
"""Where a ratio is held so that a formula with a pole at 1 stays finite."""
NO_FACTOR = floats(0.0)
_NOT_NUMBERS = (str, bool, type(None))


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
        """Where the value is under the range."""
        return np.asarray(self.value < self.lower - _ROUNDING)

    @property
    def above(self) -> BoolArray:
        """Where the value is over the range."""
        return np.asarray(self.value > self.upper + _ROUNDING)

    @property
    def violated(self) -> BoolArray:
        """Beyond an end that has no safe continuation."""
        return (self.below & (not self.safe_below)) | (self.above & (not self.safe_above))


class Factors(NamedTuple):
    """Y in K = Y stress sqrt(pi a), at one point of the crack front."""

    membrane: FloatArray
    bending: FloatArray

    def times(self, membrane: ArrayLike, bending: ArrayLike | None = None) -> "Factors":
        """Each factor magnified, by the same amount unless `bending` is given."""
        other = membrane if bending is None else bending
        return Factors(self.membrane * floats(membrane), self.bending * floats(other))


@dataclass(frozen=True, kw_only=True)
class Geometry(ABC):
    """A flaw in a body. Dimensions are in mm, and may be arrays that broadcast together.

    `factors` is finite for any positive dimensions: beyond its limits a fit is held at the nearest
    valid ratio, since a polynomial can turn unsafe there. Callers must consult `outside` and
    `severed` before they rely on it.

    Attributes
    ----------
    is_raised : Whether the fits are raised to what finite elements give. See `raised`.
    """

    is_raised: Any = False

    size_name: ClassVar[str]
    """The dimension that measures the flaw and that grows: depth, length or height."""
    points: ClassVar[tuple[str, ...]]
    """The points of the front that can govern. The first drives `size`, and a second `length`."""
    has_reference_stress: ClassVar[bool] = True
    """False for a solution that gives K alone, and so cannot check plastic collapse."""
    opened_by_either_bending: ClassVar[bool] = False
    """True where bending of either sign opens some part of the flaw, so that its size is used."""
    may_be_low: ClassVar[bool] = False
    """True for a fit that finite elements show to be more than 5% low somewhere in its range."""

    def __post_init__(self) -> None:
        given = vars(self)
        for name in _dimensions(type(self)):
            if not isinstance(given[name], _NOT_NUMBERS):
                given[name] = floats(given[name])

    @property
    def size(self) -> FloatArray:
        """The depth, length or height that `size_name` names."""
        return floats(getattr(self, self.size_name))

    @property
    def a(self) -> FloatArray:
        """The a of sqrt(pi a): a depth, or half of a length or height."""
        return self.size if self.size_name == "depth" else self.size / 2

    @property
    @abstractmethod
    def section(self) -> FloatArray:
        """The size at which the flaw has passed through the whole section."""

    @property
    def room(self) -> FloatArray:
        """The largest size that the body can hold with every other dimension as it is."""
        return self.section

    @abstractmethod
    def factors_at(self, point: str, *, bending: bool = True) -> Factors:
        """Y at one of `points`. Without `bending`, that factor may be skipped and left at zero."""

    def factors(self) -> dict[str, Factors]:
        """Y at each of `points`, by name."""
        return {point: self.factors_at(point) for point in self.points}

    def secondary_factors_at(self, point: str, *, bending: bool = True) -> Factors:
        """Y for residual stress, which takes no factor for width, bulging or a weld toe."""
        return self.factors_at(point, bending=bending)

    def secondary_factors(self, points: Sequence[str], *, bending: bool = True) -> list[Factors]:
        """Those at each of `points`, which some solutions find sooner together."""
        return [self.secondary_factors_at(point, bending=bending) for point in points]

    def magnified(self, point: str, secondary: Factors, *, bending: bool = True) -> Factors:
        """`factors_at`, which some solutions find sooner from the secondary factors."""
        return self.factors_at(point, bending=bending)

    def raised(self) -> Self:
        """The same flaw, with Y raised wherever finite elements show a fit more than 5% low."""
        return replace(self, is_raised=True)

    def shortfall_at(self, point: str, *, bending: bool = True) -> Factors:
        """The factors by which `raised` multiplies the published Y: 1 where that is not low.

        A fit that gives no K at all where finite elements give some is infinitely low.
        """
        fit, raised = (
            replace(self, is_raised=flag).factors_at(point, bending=bending)
            for flag in (False, True)
        )
        with np.errstate(divide="ignore", invalid="ignore"):
            ratios = [
                np.where(high > np.maximum(low, 0), high / np.maximum(low, 0), 1.0)
                for low, high in zip(fit, raised, strict=True)
            ]
        return Factors(*ratios)

    def is_low(self, *, bending: bool = True) -> BoolArray:
        """Where `raised` changes Y at this size, for membrane stress or, if asked, for bending."""
        low = np.asarray(False)
        for point in self.points if self.may_be_low else ():
            factors = self.shortfall_at(point, bending=bending)
            low = low | (factors.membrane > 1) | (factors.bending > 1)
        return low

    def reference_stress(self, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        """The stress in MPa whose ratio to yield is Lr. Compression counts as tension does."""
        raise NotImplementedError(f"{type(self).__name__} has no reference stress.")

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
        return {point: self.stress_intensity_at(point, membrane, bending) for point in self.points}

    def stress_intensity_at(
        self, point: str, membrane: ArrayLike, bending: ArrayLike = 0.0
    ) -> FloatArray:
        """K in N/mm^1.5 at one of `points`, for stresses in MPa."""
        y = self.factors_at(point, bending=bool(np.any(bending)))
        return self.intensity(y, membrane, bending)

    def intensity(self, y: Factors, membrane: ArrayLike, bending: ArrayLike = 0.0) -> FloatArray:
        """K in N/mm^1.5 from factors already found."""
        opening = np.abs(bending) if self.opened_by_either_bending else floats(bending)
        stress = y.membrane * floats(membrane)
        if opening.ndim or opening:
            stress = stress + y.bending * opening
        return floats(stress * np.sqrt(np.pi * self.a))


@cache
def _dimensions(geometry: type[Geometry]) -> list[str]:
    return [field.name for field in fields(geometry) if not field.metadata.get("is_column")]


class Built(NamedTuple):
    """A geometry that is safe to evaluate, and the samples for which its numbers mean nothing.

    Attributes
    ----------
    no_flaw : A size of the flaw is zero or less.
    no_section : The flaw has severed the body, or a dimension of the body is zero or less.
    """

    geometry: Geometry
    no_flaw: BoolArray
    no_section: BoolArray

    @classmethod
    def of(cls, flaw: "Geometry | Built") -> "Built":
        return flaw if isinstance(flaw, Built) else cls(flaw, np.asarray(False), flaw.severed())
