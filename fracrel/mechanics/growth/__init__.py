"""Fatigue crack growth over arrays of samples, in N, mm, MPa and cycles."""

from fracrel.mechanics.growth.counting import count_cycles
from fracrel.mechanics.growth.crack import Crack, Shape
from fracrel.mechanics.growth.history import Ending, GrowthHistory
from fracrel.mechanics.growth.integration import grow, life
from fracrel.mechanics.growth.laws import (
    ClosureLaw,
    Forman,
    Paris,
    TabulatedLaw,
    TwoStage,
    Walker,
)
from fracrel.mechanics.growth.residual_stress import (
    PeenedProfile,
    WeldingProfile,
    residual_intensity,
)
from fracrel.mechanics.growth.spectra import ConstantAmplitude, Histogram, WeibullSpectrum
from fracrel.mechanics.growth.steel_laws import steel_law
from fracrel.mechanics.stress_profiles import TabulatedProfile

__all__ = [
    "ClosureLaw",
    "ConstantAmplitude",
    "Crack",
    "Ending",
    "Forman",
    "GrowthHistory",
    "Histogram",
    "Paris",
    "PeenedProfile",
    "Shape",
    "TabulatedLaw",
    "TabulatedProfile",
    "TwoStage",
    "Walker",
    "WeibullSpectrum",
    "WeldingProfile",
    "count_cycles",
    "grow",
    "life",
    "residual_intensity",
    "steel_law",
]
