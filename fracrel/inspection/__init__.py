"""Flaw populations, detection and sizing, and what an inspection says about a growing crack."""

from fracrel.inspection.detection import (
    PISC,
    PVRC,
    BerensHovey,
    CameronTemple,
    Detection,
    Dufresne,
    ExponentialDetection,
    HarrisGamma,
    HarrisLim,
    HarrisLogNormal,
    HarrisWeibull,
    MarshallDetection,
    TabulatedDetection,
    Temple,
)
from fracrel.inspection.sizing import Sizing, Tang, TownendSizing

__all__ = [
    "PISC",
    "PVRC",
    "BerensHovey",
    "CameronTemple",
    "Detection",
    "Dufresne",
    "ExponentialDetection",
    "HarrisGamma",
    "HarrisLim",
    "HarrisLogNormal",
    "HarrisWeibull",
    "MarshallDetection",
    "Sizing",
    "TabulatedDetection",
    "Tang",
    "Temple",
    "TownendSizing",
]
