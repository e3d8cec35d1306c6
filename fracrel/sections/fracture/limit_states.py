"""The limit states of a flaw case that holds means or samples. Each fails below zero."""

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.cases.validity import range_margin
from fracrel.mechanics.diagram.point import AssessmentPoint, ratio_margin
from fracrel.mechanics.elliptical_cracks import EmbeddedCrack
from fracrel.sections.fracture.flaw import FlawInputs


def assessment_point(case: FlawInputs) -> AssessmentPoint:
    return case.diagram.point(case.geometry.build())


def margin(case: FlawInputs) -> FloatArray:
    """Fracture or collapse."""
    return assessment_point(case).margin


def collapse_margin(case: FlawInputs) -> FloatArray:
    """Beyond the cut-off, or with no section or strength left."""
    return ratio_margin(case.diagram.collapse_ratio(case.geometry.build()))


def fracture_margin(case: FlawInputs) -> FloatArray:
    """Above the curve and short of the cut-off, so that every failure has one mode."""
    point = assessment_point(case)
    return np.maximum(point.fracture_margin, -point.collapse_margin)


def inside_range(case: FlawInputs, point: AssessmentPoint | None = None) -> FloatArray:
    """Negative where the outcome rests on an equation beyond its range. `point` saves work."""
    built, diagram = case.geometry.build(), case.diagram
    limits = [*built.geometry.limits(), *diagram.limits()]
    interacts = case.stress.has_secondary and diagram.curve != "lefm"
    embedded = isinstance(built.geometry, EmbeddedCrack)
    if interacts or embedded or diagram.stress.varies or diagram.steel.tearing:
        limits += (point or diagram.point(built)).limits()
    return np.where(built.no_flaw | built.no_section, 1.0, range_margin(limits))
