"""The S-N curve and the Paris law of a case's tests."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from fracrel._base.errors import InputError
from fracrel._base.special import fdtri
from fracrel.codes.sn_tables import CLASSES
from fracrel.inputs.fields import Value
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.fatigue_tests import CrackGrowthFile, SnFile
from fracrel.laboratory import ParisFit, SnFit, fit_paris_law, fit_sn_curve
from fracrel.laboratory.specimens import Specimen, specimen_k

_SIGNIFICANT = 0.01


@dataclass(frozen=True)
class Endurance:
    """The characteristic curve lies `deviations` below the mean.

    Attributes
    ----------
    confidence : Of a tolerance bound, or None for a prediction bound.
    own_slope : That of the tests, if they reject the slope that was held.
    """

    fit: SnFit
    deviations: float
    confidence: float | None
    own_slope: float | None

    @property
    def strength(self) -> float:
        return float(self.fit.strength(self.deviations))

    @property
    def detail_class(self) -> int | None:
        """The highest class of EN 1993-1-9, whose slope is 3, that the strength reaches."""
        reached = (strength for strength in CLASSES if strength <= self.strength)
        return max(reached, default=None) if self.fit.slope == 3 else None


def endurance_of(case: FitCase, data: SnFile) -> Endurance:
    ranges, cycles, run_out = data.read()
    slope = float(data.slope) if isinstance(data.slope, Value) else None
    confidence = float(case.assessment.confidence) if data.bound == "tolerance" else None
    with case.fitting():
        fit = fit_sn_curve(ranges, cycles, run_out=run_out, slope=slope)
    deviations = fit.deviations(case.assessment.probability, confidence)
    return Endurance(fit, deviations, confidence, _own_slope(fit))


def _own_slope(held: SnFit) -> float | None:
    """By the likelihood ratio, in the form that is the exact F test where nothing ran out."""
    with suppress(InputError):  # the tests may be too few, or all at one range
        free = fit_sn_curve(held.stress_range, held.cycles, run_out=held.run_out, slope=None)
        gain, freedom = free.log_likelihood - held.log_likelihood, held.failures - 2
        if 2 * gain / held.failures > np.log1p(fdtri(1, freedom, 1 - _SIGNIFICANT) / freedom):
            return free.slope
    return None


@dataclass(frozen=True)
class Growth:
    fit: ParisFit
    geometry: Specimen

    @property
    def misfit(self) -> float:
        """The greatest ratio of measured to fitted rates, over each fifth of the rates by ΔK."""
        fifths = np.array_split(self.fit.residual[np.argsort(self.fit.k_range)], 5)
        return float(np.exp(max((part.mean() for part in fifths if len(part) >= 5), default=0)))


def growth_of(case: FitCase, data: CrackGrowthFile) -> Growth:
    read = data.read()
    k_range = specimen_k(data.geometry, read.size, read.width, read.load)
    with case.fitting():
        fit = fit_paris_law(read.size, read.cycles, k_range, specimen=read.specimen)
    return Growth(fit, data.geometry)
