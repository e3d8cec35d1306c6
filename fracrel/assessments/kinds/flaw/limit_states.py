"""The limit states of a flaw case that holds means or samples. Each fails below zero."""

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.assessments.fracture.point import AssessmentPoint, ratio_margin
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.assessments.validity import range_margin


def assessment_point(case: FlawCase) -> AssessmentPoint:
    return case.diagram.point(case.geometry.build())


def margin(case: FlawCase) -> FloatArray:
    """Fracture or collapse."""
    return assessment_point(case).margin


def collapse_margin(case: FlawCase) -> FloatArray:
    """Beyond the cut-off, or with no section or strength left."""
    return ratio_margin(case.diagram.collapse_ratio(case.geometry.build()))


def fracture_margin(case: FlawCase) -> FloatArray:
    """Above the curve and short of the cut-off, so that every failure has one mode."""
    point = assessment_point(case)
    return np.maximum(point.fracture_margin, -point.collapse_margin)


def inside_range(case: FlawCase) -> FloatArray:
    """Negative where the outcome rests on an equation beyond its range."""
    built, diagram = case.geometry.build(), case.diagram
    limits = [*built.geometry.limits(), *diagram.limits()]
    if case.stress.has_residual and diagram.curve != "lefm":
        limits += diagram.point(built).limits()
    return np.where(built.no_flaw | built.no_section, 1.0, range_margin(limits))
