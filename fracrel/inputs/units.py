"""The closed list of units that users may write, and the units that results are shown in.

A general unit parser would read "mpa" as millipascals; a closed list cannot. Inside the library
everything is in N, mm, MPa, N/mm^1.5, J, degrees and degrees Celsius.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Literal

from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.numbers import format_number
from fracrel.inputs.limits import QUANTITY_CHARACTERS
from fracrel.inputs.spelling import simplified

LARGEST = 1e100

_INCH = 25.4
_POUND_FORCE = 4.4482216152605
_GRAVITY = 9.80665
_KSI = 1000 * _POUND_FORCE / _INCH**2

_NUMBER_AND_UNIT = re.compile(r"\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(.*)", re.DOTALL)


@dataclass(frozen=True)
class Unit:
    """A value in this unit is `(value + offset) * factor` in the library's own."""

    factor: float
    offset: float = 0.0

    def to_library(self, value: ArrayLike) -> FloatArray:
        return floats((floats(value) + self.offset) * self.factor)

    def from_library(self, value: ArrayLike) -> FloatArray:
        return floats(floats(value) / self.factor - self.offset)


@dataclass(frozen=True, eq=False)
class Dimension:
    """A kind of quantity, with every spelling of its units.

    Attributes
    ----------
    si, us : The unit that each system shows.
    key : The ending of a result key; the value under that key is in the `si` unit.
    examples : The spellings that an error offers.
    """

    name: str
    si: str = ""
    us: str = ""
    key: str = ""
    examples: tuple[str, ...] = ()
    units: Mapping[str, Unit] = field(default_factory=dict, repr=False)

    def find(self, spelling: str) -> Unit | None:
        return self._by_spelling.get(simplified(spelling))

    @cached_property
    def _by_spelling(self) -> dict[str, Unit]:
        return {simplified(name): unit for name, unit in self.units.items()}

    def how_to_write(self, number: str) -> str:
        return (
            "Write "
            + " or ".join(f'"{number} {unit}"'.replace('" ', '"') for unit in self.examples)
            + "."
        )

    def __reduce__(self) -> str:
        # Dimensions are compared by identity, so a worker must get the same object back.
        return next(name for name, value in globals().items() if value is self)


def _units(factors: Mapping[str, float]) -> dict[str, Unit]:
    return {name: Unit(factor) for name, factor in factors.items()}


# fmt: off
NUMBER = Dimension("plain number")
LENGTH = Dimension("length", "mm", "in", "mm", ("mm", "in"), _units({
    "mm": 1, "cm": 10, "m": 1000, "um": 1e-3, "in": _INCH, "inch": _INCH, "ft": 12 * _INCH,
    "inches": _INCH, "micron": 1e-3, "millimetre": 1, "millimeter": 1, "millimetres": 1,
    "millimeters": 1, "mil": _INCH / 1000, "mils": _INCH / 1000, "thou": _INCH / 1000,
    "microns": 1e-3, "feet": 12 * _INCH, "foot": 12 * _INCH, "metre": 1000, "meter": 1000,
    "metres": 1000, "meters": 1000,
}))
AREA = Dimension("area", "mm²", "in²", "mm2", ("mm^2", "in^2"), _units({
    "mm^2": 1, "mm²": 1, "cm^2": 100, "m^2": 1e6, "in^2": _INCH**2, "in²": _INCH**2,
}))
STRESS = Dimension("stress", "MPa", "ksi", "mpa", ("MPa", "ksi"), _units({
    "MPa": 1, "N/mm^2": 1, "GPa": 1000, "kPa": 1e-3, "Pa": 1e-6, "bar": 0.1,
    "ksi": _KSI, "psi": _KSI / 1000, "MN/m^2": 1, "kN/mm^2": 1000, "N/m^2": 1e-6,
    "kN/m^2": 1e-3, "GN/m^2": 1000, "kN/cm^2": 10, "daN/mm^2": 10,
    "kgf/mm^2": _GRAVITY, "kp/mm^2": _GRAVITY, "kgf/cm^2": _GRAVITY / 100, "barg": 0.1,
    "lbf/in^2": _KSI / 1000, "lb/in^2": _KSI / 1000, "psig": _KSI / 1000, "kip/in^2": _KSI,
    "kips/in^2": _KSI, "kpsi": _KSI, "ksf": _KSI / 144,
    "megapascal": 1, "megapascals": 1,
}))
STRESS_INTENSITY = Dimension(
    "stress intensity", "MPa√m", "ksi√in", "mpa_sqrt_m", ("MPa*m^0.5", "N/mm^1.5"), _units({
        "N/mm^1.5": 1, "MPa*mm^0.5": 1, "MPa*m^0.5": 1000**0.5, "MPa√m": 1000**0.5,
        "ksi*in^0.5": _KSI * _INCH**0.5, "ksi√in": _KSI * _INCH**0.5, "MN/m^1.5": 1000**0.5,
        # Windows writes v for √ when it saves in a code page.
        "MPavm": 1000**0.5, "ksivin": _KSI * _INCH**0.5,
    }),
)
J_INTEGRAL = Dimension("J-integral", "kJ/m²", "lbf/in", "kj_per_m2", ("kJ/m^2", "lbf/in"), _units({
    "N/mm": 1, "kJ/m^2": 1, "kJ/m²": 1, "MPa*m": 1000, "lbf/in": _POUND_FORCE / _INCH,
}))
ENERGY = Dimension("energy", "J", "ft·lbf", "j", ("J", "ft*lbf"), _units({
    "J": 1, "ft*lbf": 0.3048 * _POUND_FORCE, "ft·lbf": 0.3048 * _POUND_FORCE,
    "ft*lb": 0.3048 * _POUND_FORCE, "joules": 1,
}))
HEAT_INPUT = Dimension("heat input", "kJ/mm", "kJ/in", "kj_per_mm", ("kJ/mm", "kJ/in"), _units({
    "kJ/mm": 1000, "J/mm": 1, "kJ/cm": 100, "kJ/in": 1000 / _INCH,
}))
FORCE = Dimension("force", "kN", "kip", "kn", ("kN", "kip"), _units({
    "N": 1, "kN": 1e3, "MN": 1e6, "lbf": _POUND_FORCE, "kip": 1000 * _POUND_FORCE,
}))
ANGLE = Dimension("angle", "deg", "deg", "deg", ("deg", "rad"), _units({
    "deg": 1, "°": 1, "degrees": 1, "rad": 180 / math.pi,
}))
TEMPERATURE = Dimension("temperature", "°C", "°F", "degc", ("degC", "degF"), {
    "degC": Unit(1), "°C": Unit(1), "C": Unit(1), "K": Unit(1, -273.15),
    "degF": Unit(5 / 9, -32), "°F": Unit(5 / 9, -32), "F": Unit(5 / 9, -32),
})
# fmt: on
DIMENSIONS = tuple(value for value in tuple(globals().values()) if isinstance(value, Dimension))
# Only a channel of a history is ever a strain, and "strain" is more often a heading than a unit.
STRAIN = Dimension(
    "strain",
    examples=("microstrain", "mm/mm"),
    units=_units(
        dict.fromkeys(
            ("microstrain", "microstrains", "ustrain", "ustr", "uε", "ue", "ueps", "u?"), 1e-6
        )
        | dict.fromkeys(("um/m", "uin/in", "1e-6", "10^-6"), 1e-6)
        | dict.fromkeys(("mm/m", "millistrain"), 1e-3)
        | {"%": 0.01}
        | dict.fromkeys(("strain", "ε", "m/m", "mm/mm", "in/in"), 1)
    ),
)


def is_unit(spelling: str) -> bool:
    return any(dimension.find(spelling) for dimension in DIMENSIONS)


def find_unit(spelling: str, dimension: Dimension, number: str = "") -> Unit:
    """The unit so spelled. The ValueError for a wrong one reads on from whatever has it."""
    if unit := dimension.find(spelling):
        return unit
    if number and spelling.strip() in ("-", "−"):
        raise ValueError(f"ends in a minus sign. If it is negative, write -{number.lstrip('-')}.")
    if dimension is NUMBER:
        raise ValueError(f"takes no unit. {f'Write {number}' if number else 'Remove it'}.")
    other = next((other for other in DIMENSIONS if other.find(spelling)), None)
    fault = f"a unit of {other.name}, not of" if other else "no known unit of"
    raise ValueError(f"has {fault} {dimension.name}. {dimension.how_to_write(number)}")


def parse_quantity(typed: object, dimension: Dimension, *, difference: bool = False) -> float:
    """A typed value in library units.

    `difference` marks a spread or an interval, which takes no temperature offset. The ValueError
    for a bad value reads on from "key = value".
    """
    return _parse_text(str(typed), dimension, difference)


@lru_cache(maxsize=1024)  # each row of a register repeats most of its base case
def _parse_text(typed: str, dimension: Dimension, difference: bool) -> float:
    number, spelling = _split(typed, dimension)
    if not spelling:
        if dimension is NUMBER:
            return float(number)
        raise ValueError(f"has no unit. {dimension.how_to_write(number)}")
    unit = find_unit(spelling, dimension, number)
    return (float(number) + (0 if difference else unit.offset)) * unit.factor


def _split(typed: str, dimension: Dimension) -> tuple[str, str]:
    text = typed.replace("−", "-")
    if len(text) > QUANTITY_CHARACTERS:
        raise ValueError(
            f"is longer than the limit of {QUANTITY_CHARACTERS} characters. Shorten it."
        )
    match = _NUMBER_AND_UNIT.fullmatch(text)
    if match is None or not abs(float(match[1])) < LARGEST:
        fix = "Write one such as 1.5." if dimension is NUMBER else dimension.how_to_write("25")
        raise ValueError(f"is not a usable number. {fix}")
    if match[2].startswith(","):
        raise ValueError("has a comma. Write a decimal point, and no thousands separator.")
    return match[1], match[2].strip()


@dataclass(frozen=True)
class DisplayUnits:
    """Shows library values in SI or US units."""

    system: Literal["si", "us"] = "si"

    def unit(self, dimension: Dimension) -> str:
        return dimension.si if self.system == "si" else dimension.us

    def convert(self, value: ArrayLike, dimension: Dimension) -> FloatArray:
        if dimension is NUMBER:
            return floats(value)
        return dimension.units[self.unit(dimension)].from_library(value)

    def number(self, value: float, dimension: Dimension) -> float:
        """`convert` for one value, several times as quickly."""
        if dimension is NUMBER:
            return float(value)
        unit = dimension.units[self.unit(dimension)]
        return value / unit.factor - unit.offset

    def format(self, value: ArrayLike, dimension: Dimension, digits: int = 4) -> str:
        """One value with its unit: "12.5 mm"."""
        number = float(self.convert(value, dimension))
        unit = self.unit(dimension) if math.isfinite(number) else ""
        return f"{format_number(number, digits)} {unit}".rstrip()

    def label(self, name: str, dimension: Dimension) -> str:
        """An axis label or column heading: "Depth [mm]"."""
        return name if dimension is NUMBER else f"{name} [{self.unit(dimension)}]"
