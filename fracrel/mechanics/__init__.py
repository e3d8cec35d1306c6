"""Deterministic fracture mechanics over arrays, in N, mm, MPa and degrees."""

from fracrel.mechanics.cruciform import CruciformRoot, cruciform_mk, cruciform_y
from fracrel.mechanics.geometry import Factors, Geometry, Limit
from fracrel.mechanics.t_butt import TButtToe, t_butt_bending_y, t_butt_tension_y

__all__ = [
    "CruciformRoot",
    "Factors",
    "Geometry",
    "Limit",
    "TButtToe",
    "cruciform_mk",
    "cruciform_y",
    "t_butt_bending_y",
    "t_butt_tension_y",
]
