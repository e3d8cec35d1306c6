"""S-N curves of one or two slopes: the published ones by name, and any other by its strength."""

import math
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError, suggest
from fracrel.codes import sn_tables as tables
from fracrel.codes.sn_tables import Environment, Family

NO_HFMI = "There is no table for HFMI or peened welds: state a curve of your own."


@dataclass(frozen=True, kw_only=True)
class SnCurve:
    """N = max(a1 / S^m1, a2 / S^m2), for a stress range S in MPa. One slope is one line twice.

    Attributes
    ----------
    log_a1, log_a2 : To base 10.
    cut_off : A smaller range does no damage.
    fatigue_limit : No range does damage if none in the whole life exceeds this.
    thickness_exponent : None where it depends on the detail, and not on its class.
    scatter : The standard deviation of log10 N, where the source gives one.
    """

    log_a1: float
    m1: float
    log_a2: float
    m2: float
    cut_off: float = 0.0
    fatigue_limit: float = 0.0
    reference_thickness: float = 25.0
    thickness_exponent: float | None = None
    scatter: float | None = None
    name: str = "Own curve"
    edition: str = ""

    @property
    def knee(self) -> float:
        """The range at which the two lines cross; zero for one slope."""
        if self.m1 == self.m2:
            return 0.0
        return float(10 ** ((self.log_a2 - self.log_a1) / (self.m2 - self.m1)))

    def cycles(self, stress_range: ArrayLike) -> FloatArray:
        """The life at each range within a spectrum: infinite only under the cut-off."""
        size = np.abs(floats(stress_range))
        with np.errstate(divide="ignore", over="ignore"):
            life = np.maximum(10**self.log_a1 / size**self.m1, 10**self.log_a2 / size**self.m2)
        return np.where(size < self.cut_off, np.inf, life)

    def strength(self, cycles: ArrayLike) -> FloatArray:
        """The range that gives each life, which is never below the cut-off."""
        log_n = np.log10(floats(cycles))
        lines = np.maximum((self.log_a1 - log_n) / self.m1, (self.log_a2 - log_n) / self.m2)
        return floats(np.maximum(10**lines, self.cut_off))

    def thickness_factor(self, thickness: ArrayLike) -> FloatArray:
        """What multiplies the range in a wall of this many mm. A thin wall gains nothing."""
        ratio = np.maximum(floats(thickness) / self.reference_thickness, 1)
        if self.thickness_exponent is None and np.any(ratio > 1):
            raise InputError(f"{self.name} has no thickness_exponent. Give the detail's own.")
        return floats(ratio ** (self.thickness_exponent or 0))


def own_sn_curve(
    strength: float,
    *,
    slope: float = 3.0,
    reference_cycles: float = 2e6,
    knee_cycles: float | None = None,
    second_slope: float | None = None,
    cut_off_cycles: float | None = None,
) -> SnCurve:
    """The curve whose first line passes through `strength`, in MPa, at `reference_cycles`.

    Parameters
    ----------
    knee_cycles, second_slope : Both or neither. The second slope is at least the first.
    cut_off_cycles : Ranges with a longer life do no damage.
    """
    given = (strength, slope, reference_cycles, knee_cycles, second_slope, cut_off_cycles)
    if not all(0 < number < math.inf for number in given if number is not None):
        raise InputError("The strength, slopes and cycles of an S-N curve must be above zero.")
    if (knee_cycles is None) != (second_slope is None) or (second_slope or slope) < slope:
        raise InputError("Give knee_cycles with a second_slope of at least slope, or neither.")
    log_a1 = math.log10(reference_cycles) + slope * math.log10(strength)
    m2, log_knee = second_slope or slope, math.log10(knee_cycles or 1)
    log_a2 = log_knee + m2 / slope * (log_a1 - log_knee)
    curve = SnCurve(log_a1=log_a1, m1=slope, log_a2=log_a2, m2=m2)
    return replace(curve, cut_off=float(curve.strength(cut_off_cycles)) if cut_off_cycles else 0.0)


def sn_curve(
    family: Family,
    category: str | int,
    environment: Environment = "air",
    *,
    constant_amplitude: bool = False,
) -> SnCurve:
    """A published design curve for direct stress, with no partial factor.

    Parameters
    ----------
    family : "dnv_2016", "en_1993_2005", "iiw_2016" or "aashto_2017".
    category : Such as "D", 90 or "E'".
    environment : "air", or for DNV also "cathodic_protection" or "free_corrosion".
    constant_amplitude : Gives IIW's curves a slope of 22 beyond the knee, and not 5. Both slopes
        were recalled by a model, and not confirmed.

    References
    ----------
    DNV-RP-C203 (2016, 2019); EN 1993-1-9 (2005); Hobbacher (2016), for IIW; AASHTO LRFD (2017).
    """
    if family not in tables.EDITIONS:
        raise InputError(f'family = "{family}" is not known. {suggest(family, tables.EDITIONS)}')
    try:
        key = find_category(family, category)
    except InputError as error:
        raise InputError(f'category = "{category}" {error}') from None
    if environment not in (known := get_args(Environment) if family == "dnv_2016" else ("air",)):
        fix = suggest(environment, known)
        raise InputError(f'environment = "{environment}" has no curve in {family}. {fix}')
    if family == "dnv_2016":
        curve = _dnv(key, environment)
    elif family == "en_1993_2005":
        curve = own_sn_curve(float(key), knee_cycles=5e6, second_slope=5, cut_off_cycles=1e8)
        curve = replace(curve, fatigue_limit=curve.knee, name=f"EN category {key}")
    elif family == "iiw_2016":
        beyond = 22 if constant_amplitude else 5
        curve = own_sn_curve(float(key), knee_cycles=1e7, second_slope=beyond)
        curve = replace(curve, name=f"IIW FAT {key}")
    else:
        constant, threshold = tables.AASHTO[key]
        curve = own_sn_curve(tables.KSI, reference_cycles=constant)
        limit, name = threshold * tables.KSI, f"AASHTO category {key}"
        curve = replace(curve, fatigue_limit=limit, thickness_exponent=0.0, name=name)
    return replace(curve, edition=tables.EDITIONS[family])


def find_category(family: str, category: str | int) -> str:
    """The category as its table spells it. The error reads on from "category = value"."""
    key = str(category).upper().replace("′", "'").replace("’", "'").removeprefix("FAT").strip()
    key, known = key.removesuffix(".0"), tables.CATEGORIES[family]
    if key in known:
        return key
    # No nearest name is offered: the class that is spelled most alike may be far stronger.
    fix = NO_HFMI if "HFMI" in key else f"Use one of: {', '.join(known)}."
    raise InputError(f"is no class of {tables.EDITIONS[family]}. {fix}")


def _dnv(category: str, environment: Environment) -> SnCurve:
    row, corroding = tables.DNV[category], environment == "free_corrosion"
    place = {"air": "in air", "cathodic_protection": "with cathodic protection"}
    return SnCurve(
        log_a1=getattr(row, environment),
        m1=3 if corroding else row.slope,
        log_a2=row.free_corrosion if corroding else row.beyond_knee,
        m2=3 if corroding else 5,
        reference_thickness=16.0 if category == "T" else 25.0,
        thickness_exponent=row.corroding_exponent if corroding else row.exponent,
        scatter=tables.DNV_SCATTER,
        name=f"DNV class {category} {place.get(environment, 'in free corrosion')}",
    )
