"""The assessment point of a flaw case, over means or samples alike."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.assessments.validity import range_margin


@dataclass(frozen=True)
class AssessmentPoint:
    """K at the governing point, and its ratio to toughness: infinite where nothing can resist."""

    k: FloatArray
    kr: FloatArray


def assessment_point(case: FlawCase) -> AssessmentPoint:
    geometry, no_flaw, no_section = case.geometry.build()
    intensities = geometry.stress_intensity(case.stress.membrane.value, case.stress.bending.value)
    # A crack that is pressed shut has no driving force.
    k = np.where(no_flaw, 0.0, reduce(np.maximum, intensities.values(), np.zeros(())))
    toughness = case.material.toughness.value
    broken = no_section | (toughness <= 0)
    return AssessmentPoint(k, np.where(broken, np.inf, k / np.where(broken, 1.0, toughness)))


def margin(case: FlawCase) -> FloatArray:
    """Negative for a failure, and bounded below."""
    return 2 / (1 + assessment_point(case).kr) - 1


def inside_range(case: FlawCase) -> FloatArray:
    """Negative where the outcome rests on the solution beyond its range."""
    geometry, no_flaw, no_section = case.geometry.build()
    return np.where(no_flaw | no_section, 1.0, range_margin(geometry.limits()))
