"""Choice of steel against brittle fracture: the Appendix of Burdekin and Hamour (2002)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.special import ndtri
from fracrel.mechanics import (
    master_curve_toughness,
    plasticity_correction,
    relaxed_residual_stress,
    sintap_appendix_curve,
    surface_crack_y,
    weld_toe_mk,
)
from fracrel.mechanics.toughness import T0_BELOW_CHARPY

Subgrade: TypeAlias = Literal["JR", "J0", "J2", "J3", "J4", "J5", "J6"]
MarginRule: TypeAlias = Literal["printed", "quantile"]

# Each name states the temperature in °C at which 27 J is specified.
T27J: dict[Subgrade, float] = {
    "JR": 20.0,
    "J0": 0.0,
    "J2": -20.0,
    "J3": -30.0,
    "J4": -40.0,
    "J5": -50.0,
    "J6": -60.0,
}
THINNEST, THICKEST = 10.0, 200.0
DEEPEST = 0.6  # a/t, beyond which the neglect of the lost section cannot stand
TRANSITION_END = 50.0  # °C either side of T0, where the master curve leaves its range
LEAST_TOUGHNESS = 20 * 1000**0.5  # N/mm^1.5: the master curve's threshold
_SLOPE = 1 / 52
_ROUNDING = 1e-9


class Demand(NamedTuple):
    """The quantities of eqs 1 to 8, in N and mm. `needed` is the toughness that just passes."""

    yield_strength: FloatArray
    primary: FloatArray
    lr: FloatArray
    depth: FloatArray
    residual: FloatArray
    rho: FloatArray
    y: FloatArray
    mk: FloatArray
    k: FloatArray
    permitted: FloatArray
    needed: FloatArray


@dataclass(frozen=True, kw_only=True)
class Detail:
    """A welded detail of any thickness, with its reference crack.

    The report prints no Y or Mk. Unless `power_law` gives the p and q of its eq. 6, they are those
    of the deepest point of a surface crack at the toe of an attachment.

    Attributes
    ----------
    primary, load_ratio : The primary stress in MPa, or else its ratio to the reduced yield.
    residual : "as_welded", "heat_treated" or a stress.
    depth : Of the crack, in place of eq. 7.
    attachment_length : Infinite for a long attachment, and zero for no weld toe.
    """

    yield_strength: float
    primary: float | None = None
    load_ratio: float = 0.0
    residual: str | float = "as_welded"
    depth: float | None = None
    aspect_ratio: float = 0.3
    attachment_length: float = math.inf
    power_law: tuple[float, float] | None = None
    stress_factor: float = 1.0
    size_factor: float = 1.0
    toughness_factor: float = 1.0

    def demand(self, thickness: ArrayLike) -> Demand:
        t = floats(thickness)
        strength = self.yield_strength * (1 - 0.25 * t / 235)
        primary = self.load_ratio * strength if self.primary is None else floats(self.primary)
        lr = primary / strength
        # Eq. 7 puts its first limit at 15 mm, where the crack would drop from 3 mm to 2.25 mm.
        depth = np.clip(0.15 * t, 3, 12) if self.depth is None else floats(self.depth)
        if self.residual == "as_welded":
            residual = relaxed_residual_stress(primary, strength, 1.2 * strength)
        else:
            residual = 0.3 * strength if self.residual == "heat_treated" else floats(self.residual)
        # Eq. 5 does not fade with Lr.
        rho = plasticity_correction(residual / strength, 0.0)
        y = surface_crack_y(depth / t, self.aspect_ratio, bending=False).membrane
        if self.power_law:
            mk = self.power_law[0] * (depth / t) ** self.power_law[1] / y
        else:
            mk = weld_toe_mk(depth / t, np.minimum(self.attachment_length / t, 3))
        stress = self.stress_factor * mk * primary + residual
        k = y * stress * np.sqrt(np.pi * self.size_factor * depth)
        permitted = sintap_appendix_curve(lr)
        with np.errstate(divide="ignore"):
            needed = self.toughness_factor * k / np.maximum(permitted - rho, 0)
        return Demand(strength, primary, lr, depth, residual, rho, y, mk, k, permitted, needed)

    @property
    def thinnest(self) -> float:
        """Where the search for a limiting thickness starts."""
        return max(THINNEST, (self.depth or 0) / DEEPEST)


@dataclass(frozen=True, kw_only=True)
class CharpyCorrelation:
    """Eqs 9 and 10.

    Attributes
    ----------
    fractile : The report's Pf, the share of toughness values below the estimate.
    margin_rule : "printed" is eq. 10. "quantile" treats its 13 °C as a standard deviation.
    effective_thickness : In mm, where it is not the thickness itself.
    """

    fractile: float = 0.4
    margin_rule: MarginRule = "printed"
    effective_thickness: float | None = None

    @property
    def margin(self) -> float:
        """Tk in °C."""
        printed = self.margin_rule == "printed"
        return 13 * (0.5 - self.fractile if printed else -float(ndtri(self.fractile)))

    @property
    def warmest(self) -> float:
        """The largest Tmin - T27J within the range of the master curve."""
        return TRANSITION_END - T0_BELOW_CHARPY[27] + self.margin

    @property
    def coldest(self) -> float:
        """The least Tmin - T27J within that range. Colder tests fall well below the curve."""
        return self.warmest - 2 * TRANSITION_END

    def is_too_cold(self, above_t27j: float) -> bool:
        return above_t27j < self.coldest - _ROUNDING

    def toughness_in_range(self, above_t27j: float, thickness: ArrayLike) -> FloatArray:
        """`toughness` with no credit for what the master curve gives beyond its range."""
        if self.is_too_cold(above_t27j):
            return np.full(np.shape(thickness), LEAST_TOUGHNESS)
        return self.toughness(min(above_t27j, self.warmest), thickness)

    def shift_in_range(self, toughness: ArrayLike, thickness: ArrayLike) -> FloatArray:
        """`shift_for`, but no colder than the range unless any steel has the `toughness`."""
        shift = np.maximum(self.shift_for(toughness, thickness), self.coldest)
        return np.where(floats(toughness) <= LEAST_TOUGHNESS, -np.inf, shift)

    def toughness(self, above_t27j: ArrayLike, thickness: ArrayLike) -> FloatArray:
        """Kmat in N/mm^1.5, at Tmin - T27J in °C."""
        above_t0 = floats(above_t27j) + T0_BELOW_CHARPY[27] - self.margin
        front = self.effective_thickness or thickness
        return master_curve_toughness(above_t0, front, self.fractile, slope=_SLOPE)

    def shift_for(self, toughness: ArrayLike, thickness: ArrayLike) -> FloatArray:
        """The Tmin - T27J that gives `toughness`: minus infinity if the lower shelf does."""
        shelf, at_t27j = self.toughness(-np.inf, thickness), self.toughness(0.0, thickness)
        above_shelf = np.maximum(floats(toughness) - shelf, 0)
        with np.errstate(divide="ignore"):
            return floats(np.log(above_shelf / (at_t27j - shelf)) / _SLOPE)


def passes(demand: Demand, toughness: ArrayLike) -> BoolArray:
    """Eq. 1, for a section that has not yielded."""
    return np.asarray((demand.needed <= floats(toughness)) & (demand.lr <= 1))


def limiting_thickness(detail: Detail, toughness: Callable[[FloatArray], ArrayLike]) -> float:
    """The thickness in mm up to which every plate passes, given `toughness` at each thickness.

    It is zero if the thinnest plate fails, and infinite if none fails up to `THICKEST`. The first
    failure counts, since the crack stops growing at 80 mm and thicker plates can pass again.
    """
    thicknesses = np.linspace(detail.thinnest, THICKEST, 1901)
    for refinement in range(4):
        failed = ~passes(detail.demand(thicknesses), toughness(thicknesses))
        if not refinement and (failed[0] or not failed.any()):
            return 0.0 if failed[0] else math.inf
        first = int(failed.argmax())
        thicknesses = np.linspace(thicknesses[first - 1], thicknesses[first], 101)
    return float(thicknesses[0])


def subgrade_for(highest_t27j: float) -> Subgrade | None:
    """The least demanding sub-grade whose 27 J temperature is low enough, if any is."""
    return next((name for name, t27j in T27J.items() if t27j <= highest_t27j), None)
