"""Deterministic fracture mechanics over arrays, in N, mm, MPa and degrees."""

from fracrel.mechanics.assessment_curves import (
    level2a_curve,
    load_ratio_limit,
    option1_curve,
    option1_plateau_curve,
    option2_curve,
    sintap_appendix_curve,
)
from fracrel.mechanics.bowness_lee import bowness_lee_deepest_mk, bowness_lee_surface_mk
from fracrel.mechanics.cruciform import CruciformRoot, cruciform_mk, cruciform_y
from fracrel.mechanics.diagram.diagram import Diagram
from fracrel.mechanics.diagram.point import AssessmentPoint
from fracrel.mechanics.diagram.reserves import critical_size, load_reserve, toughness_reserve
from fracrel.mechanics.diagram.steel import Steel
from fracrel.mechanics.diagram.stresses import Stresses
from fracrel.mechanics.elliptical_cracks import EmbeddedCrack, SurfaceCrack
from fracrel.mechanics.embedded_pipe_cracks import (
    PipeAxialEmbeddedCrack,
    PipeCircumferentialEmbeddedCrack,
)
from fracrel.mechanics.geometry import Factors, Geometry, Limit
from fracrel.mechanics.long_pipe_cracks import PipeAllRoundCrack, PipeLongAxialCrack
from fracrel.mechanics.newman_raju import surface_crack_y
from fracrel.mechanics.pipes import (
    PipeAxialSurfaceCrack,
    PipeAxialThroughCrack,
    PipeCircumferentialSurfaceCrack,
    PipeCircumferentialThroughCrack,
)
from fracrel.mechanics.secondary_stress import plasticity_correction, relaxed_residual_stress
from fracrel.mechanics.straight_cracks import EdgeCrack, LongSurfaceCrack, ThroughCrack
from fracrel.mechanics.stress_strain import StressStrainCurve
from fracrel.mechanics.t_butt import TButtToe, t_butt_bending_y, t_butt_tension_y
from fracrel.mechanics.toughness import master_curve_toughness
from fracrel.mechanics.weight_functions import profile_intensity
from fracrel.mechanics.weld_toe import WeldToeCrack, weld_toe_mk

__all__ = [
    "AssessmentPoint",
    "CruciformRoot",
    "Diagram",
    "EdgeCrack",
    "EmbeddedCrack",
    "Factors",
    "Geometry",
    "Limit",
    "LongSurfaceCrack",
    "PipeAllRoundCrack",
    "PipeAxialEmbeddedCrack",
    "PipeAxialSurfaceCrack",
    "PipeAxialThroughCrack",
    "PipeCircumferentialEmbeddedCrack",
    "PipeCircumferentialSurfaceCrack",
    "PipeCircumferentialThroughCrack",
    "PipeLongAxialCrack",
    "Steel",
    "StressStrainCurve",
    "Stresses",
    "SurfaceCrack",
    "TButtToe",
    "ThroughCrack",
    "WeldToeCrack",
    "bowness_lee_deepest_mk",
    "bowness_lee_surface_mk",
    "critical_size",
    "cruciform_mk",
    "cruciform_y",
    "level2a_curve",
    "load_ratio_limit",
    "load_reserve",
    "master_curve_toughness",
    "option1_curve",
    "option1_plateau_curve",
    "option2_curve",
    "plasticity_correction",
    "profile_intensity",
    "relaxed_residual_stress",
    "sintap_appendix_curve",
    "surface_crack_y",
    "t_butt_bending_y",
    "t_butt_tension_y",
    "toughness_reserve",
    "weld_toe_mk",
]
