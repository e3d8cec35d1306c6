"""Everything that the given thickness, temperature and steel allow to be found."""

import math
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.codes.steel_selection import (
    DEEPEST,
    LEAST_TOUGHNESS,
    THICKEST,
    Demand,
    Detail,
    limiting_thickness,
    passes,
)
from fracrel.kinds.steel.inputs import SteelCase
from fracrel.mechanics import Limit
from fracrel.mechanics.elliptical_cracks import lost_fraction
from fracrel.mechanics.secondary_stress import CHI_LIMIT

_FLOW_OVER_YIELD = 1.1  # the procedure takes the tensile strength as 1.2 times yield


@dataclass(frozen=True)
class Selection:
    """Temperatures are in °C. A shift is Tmin - T27J."""

    case: SteelCase

    @cached_property
    def shift(self) -> float | None:
        temperature, t27j = self.case.temperature, self.case.material.charpy_temperature
        return None if temperature is None or t27j is None else temperature - t27j

    @property
    def has_toughness(self) -> bool:
        return self.shift is not None or self.case.material.toughness is not None

    def toughness(self, thickness: ArrayLike) -> FloatArray:
        if measured := self.case.material.toughness:
            return measured.value
        assert self.shift is not None
        return self.case.charpy().toughness(self.shift, thickness)

    @cached_property
    def limit(self) -> float | None:
        """The limiting thickness: zero if the thinnest plate fails, infinite if none does."""
        return (
            limiting_thickness(self.case.detail(), self.toughness) if self.has_toughness else None
        )

    @cached_property
    def thickness(self) -> float:
        """The thickness to show the calculation at: the one given, or else the limiting one."""
        if self.case.thickness is not None:
            return self.case.thickness
        return float(np.clip(self.limit or 0.0, self.case.detail().thinnest, THICKEST))

    @cached_property
    def demand(self) -> Demand:
        return self.case.detail().demand(self.thickness)

    @property
    def yields(self) -> bool:
        return bool(self.demand.lr > 1)

    @property
    def passes(self) -> bool:
        return bool(passes(self.demand, self.toughness(self.thickness)))

    @cached_property
    def needed_shift(self) -> float:
        """Infinite where no toughness helps, and minus infinity where any steel has enough."""
        if self.yields:
            return math.inf
        return float(self.case.charpy().shift_in_range(self.demand.needed, self.thickness))

    @property
    def too_cold(self) -> bool:
        """Whether the detail relies on toughness from below the range of the master curve."""
        beyond = self.shift is not None and self.case.charpy().is_too_cold(self.shift)
        return beyond and bool(self.demand.needed > LEAST_TOUGHNESS)

    @property
    def collapse_ratio(self) -> float:
        """The stress on the cracked section over the flow strength, which Lr leaves out."""
        detail, demand = self.case.detail(), self.demand
        lost = lost_fraction(demand.depth, self._crack_length, floats(self.thickness), None)
        with np.errstate(divide="ignore"):
            return float(detail.stress_factor * demand.lr / (1 - lost) / _FLOW_OVER_YIELD)

    @property
    def _crack_length(self) -> FloatArray:
        return 2 * self.demand.depth / max(self.case.detail().aspect_ratio, 1e-9)

    @property
    def long_front(self) -> float | None:
        """The front of a crack longer than the reference one, if the steel fails for its length.

        The procedure corrects toughness for the thickness, which suits its own crack.
        """
        case, t = self.case, self.thickness
        if self.shift is None or case.geometry.effective_thickness:
            return None
        reference = Detail(yield_strength=1.0)
        front = min(float(self._crack_length), 2 * t)
        if front <= max(t, 2 * float(reference.demand(t).depth) / reference.aspect_ratio) + 1e-9:
            return None
        return None if passes(self.demand, case.charpy().toughness(self.shift, front)) else front

    @property
    def thicknesses(self) -> FloatArray:
        return np.linspace(self.case.detail().thinnest, THICKEST, 381)

    def passes_again(self) -> bool:
        """Whether some plate above the limiting thickness passes."""
        if self.limit is None:
            return False
        thicker = self.thicknesses[self.thicknesses > self.limit + 1e-3]
        return bool(passes(self.case.detail().demand(thicker), self.toughness(thicker)).any())

    def limits(self) -> list[Limit]:
        """The ranges that the answer at `thickness` rests on."""
        limits = [
            Limit("a/t", self.demand.depth / self.thickness, 0.0, DEEPEST),
            Limit("ψ", self.demand.residual / self.demand.yield_strength, 0.0, CHI_LIMIT),
            Limit("Thickness in mm", floats(self.thickness), 0.0, THICKEST),
        ]
        if not self.case.material.toughness and math.isfinite(self.needed_shift):
            name, warmest = "The Tmin − T27J needed, in °C", self.case.charpy().warmest
            limits.append(Limit(name, floats(self.needed_shift), -math.inf, warmest))
        return limits

    def limit_in_range(self) -> float | None:
        """The limiting thickness with no credit for toughness beyond the master curve's range."""
        charpy = self.case.charpy()
        if self.shift is None or not (
            self.shift > charpy.warmest or charpy.is_too_cold(self.shift)
        ):
            return self.limit
        return limiting_thickness(
            self.case.detail(), partial(charpy.toughness_in_range, self.shift)
        )
