"""The unit that a user's data are in, which may be of any dimension."""

from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import suggest
from fracrel.inputs.units import DIMENSIONS, NUMBER, TEMPERATURE, Dimension, Unit

_COUNTS = ("", "cycles", "count")


@dataclass(frozen=True)
class Scale:
    """A unit as the user spelled it. Fits are made in library units, and pasted in this one."""

    spelling: str
    dimension: Dimension
    unit: Unit

    @classmethod
    def of(cls, spelling: str) -> "Scale":
        """The ValueError for an unknown unit reads on from whatever has it."""
        if spelling.strip().lower() in _COUNTS:
            return cls("", NUMBER, Unit(1))
        for dimension in DIMENSIONS:
            if unit := dimension.find(spelling):
                return cls(spelling.strip(), dimension, unit)
        known = [example for dimension in DIMENSIONS for example in dimension.examples]
        raise ValueError(
            f"is not a known unit. {suggest(spelling, known)} A plain number has none."
        )

    @property
    def has_true_zero(self) -> bool:
        """A family that starts at zero would change with the zero of a temperature scale."""
        return self.dimension is not TEMPERATURE

    @property
    def spread(self) -> Dimension:
        """The dimension of a difference, which takes no temperature offset."""
        if self.has_true_zero:
            return self.dimension
        units = {name: Unit(unit.factor) for name, unit in self.dimension.units.items()}
        return replace(self.dimension, units=units)

    def typed(self, value: ArrayLike, *, difference: bool = False) -> FloatArray:
        """A library value in this unit."""
        return floats(value) / self.unit.factor if difference else self.unit.from_library(value)

    def written(self, number: float, digits: int = 6) -> str:
        """A number in this unit, as a case file writes it."""
        text = f"{number:.{digits}g}"
        return f'"{text} {self.spelling}"' if self.spelling else text
