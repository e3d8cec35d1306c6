"""The reference temperature T0 of the master curve, from tests at any temperatures and sizes."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.laboratory.arrays import columns
from fracrel.mechanics.assessment_curves import STEEL_MODULUS
from fracrel.mechanics.toughness import specimen_capacity

MPA_ROOT_M = 1000**0.5
REFERENCE_THICKNESS = 25.4
WINDOW = 50.0
FEWEST_VALID = 6
_FEWEST = 3
_SLOPE = 0.019


@dataclass(frozen=True, kw_only=True)
class MasterCurveFit:
    """Make one with `fit_master_curve`. Temperatures are in °C, and each array covers every test.

    Attributes
    ----------
    t0_sd : The standard deviation of `t0`, with 4 °C for experimental error.
    weight : The sum of the weights of the valid results, which must reach 1.
    lower_tail_t0 : T0 from the lower half of the results alone. In uniform steel it is near `t0`.
    toughness : Held at the specimen's capacity, and corrected to 25.4 mm, in N/mm^1.5.
    used : Whether the test lies within 50 °C of T0.
    """

    t0: float
    t0_sd: float
    weight: float
    lower_tail_t0: float
    temperature: FloatArray = field(repr=False)
    toughness: FloatArray = field(repr=False)
    censored: BoolArray = field(repr=False)
    used: BoolArray = field(repr=False)

    @property
    def valid_results(self) -> int:
        """How many of the results that were used are not censored."""
        return int(np.sum(self.used & ~self.censored))

    @property
    def is_valid(self) -> bool:
        """Whether there are enough valid results. If not, `t0` is provisional."""
        return self.valid_results >= FEWEST_VALID and self.weight >= 1 - 1e-9

    def quantile(self, temperature: ArrayLike, fractile: float) -> FloatArray:
        """The toughness in N/mm^1.5 that a share `fractile` of 25.4 mm specimens fall below."""
        return floats(MPA_ROOT_M * (20 + _excess(floats(temperature) - self.t0, fractile)))


def fit_master_curve(
    temperature: ArrayLike,
    toughness: ArrayLike,
    *,
    thickness: ArrayLike,
    ligament: ArrayLike,
    yield_strength: ArrayLike,
    censored: ArrayLike = False,
    elastic_modulus: float = STEEL_MODULUS,
    poisson_ratio: float = 0.3,
) -> MasterCurveFit:
    """Fit T0 by maximum likelihood to the tests that lie within 50 °C of it.

    Parameters
    ----------
    toughness : KJc in N/mm^1.5, which is 31.62 times its value in MPa√m.
    thickness, ligament : Of each specimen, in mm.
    yield_strength : In MPa, at the test temperature. With the ligament, it sets the capacity above
        which a result is censored.
    censored : True for a test that ended without cleavage, or tore too far first.

    References
    ----------
    ASTM E1921, through secondary sources.
    """
    t, k, thickness, ligament, strength, stopped = columns(
        temperature=temperature,
        toughness=toughness,
        thickness=thickness,
        ligament=ligament,
        yield_strength=yield_strength,
        censored=censored,
        positive=("toughness", "thickness", "ligament", "yield_strength"),
    )
    capacity = specimen_capacity(ligament, strength, elastic_modulus, poisson_ratio)
    valid = (k <= capacity) & (stopped == 0)
    excess = np.maximum(np.minimum(k, capacity) / MPA_ROOT_M - 20, 0)
    excess *= (thickness / REFERENCE_THICKNESS) ** 0.25
    t0, used = _within_window(t, excess, valid)
    above = np.round(t - t0)[used & valid]
    median = 20 + np.mean(_median_excess(above))
    beta = 18.0 if median >= 83 else 18.8 if median >= 66 else 20.1
    return MasterCurveFit(
        t0=t0,
        t0_sd=math.hypot(beta / math.sqrt(len(above)), 4),
        weight=float(np.sum(1 / np.select([above >= -14, above >= -35], [6, 7], 8))),
        lower_tail_t0=_lower_tail(t[used], excess[used], valid[used], t0),
        temperature=t,
        toughness=MPA_ROOT_M * (20 + excess),
        censored=~valid,
        used=used,
    )


def _scale(above_t0: FloatArray) -> FloatArray:
    return floats(11 + 77 * np.exp(_SLOPE * above_t0))


def _excess(above_t0: FloatArray, fractile: float) -> FloatArray:
    """A fractile of K - 20, in MPa√m."""
    return floats(_scale(above_t0) * (-math.log1p(-fractile)) ** 0.25)


def _median_excess(above_t0: FloatArray) -> FloatArray:
    """The median of K - 20 with the standard's rounded constants."""
    return floats(10 + 70 * np.exp(_SLOPE * above_t0))


def _solve(t: FloatArray, excess: FloatArray, valid: BoolArray) -> float | None:
    """None where the results are so low that no T0 gives them."""
    from scipy.optimize import brentq

    def score(t0: float) -> float:
        scale = _scale(t - t0)
        return float(np.sum((1 - 11 / scale) * (valid - (excess / scale) ** 4)))

    coldest, warmest = t.min() - 400, t.max() + 400
    if not score(coldest) > 0 > score(warmest):
        return None
    return float(brentq(score, coldest, warmest))


def _within_window(t: FloatArray, excess: FloatArray, valid: BoolArray) -> tuple[float, BoolArray]:
    """Refit until the same tests recur. If a test keeps going in and out, the higher T0 is kept."""
    used, where = np.ones(len(t), dtype=bool), ""
    tried: list[tuple[float, BoolArray]] = []
    while not (again := [i for i, (_, seen) in enumerate(tried) if np.array_equal(seen, used)]):
        if (count := int(np.sum(valid & used))) < _FEWEST:
            raise InputError(
                f"There are too few valid tests: {count}{where}. An estimate needs {_FEWEST}, and "
                f"a valid T0 at least {FEWEST_VALID}. Add tests that end in cleavage near T0."
            )
        if (t0 := _solve(t[used], excess[used], valid[used])) is None:
            raise InputError(
                "The results lie on the lower shelf. Check their unit, or test warmer."
            )
        tried.append((t0, used))
        used = np.abs(t - t0) <= WINDOW
        where = f" within {WINDOW:g} °C of the first estimate of T0, {t0:.0f} °C"
    return max(tried[again[0] :], key=lambda fit: fit[0])


def _lower_tail(t: FloatArray, excess: FloatArray, valid: BoolArray, t0: float) -> float:
    """Censor at the median and refit, while T0 rises: step 2 of Pisarski and Wallin (2000)."""
    while True:
        median = _median_excess(t - t0)
        low = valid & (excess <= median)
        higher = _solve(t, np.minimum(excess, median), low) if low.any() else None
        if higher is None or higher < t0 + 0.5:
            return max(t0, higher or t0)
        t0 = higher
