"""Published partial factors and design rules."""

from fracrel.codes.closed_forms import load_factor, resistance_factor
from fracrel.codes.factor import Factor, NoFactorError
from fracrel.codes.sintap import PartialFactors, partial_factors

__all__ = [
    "Factor",
    "NoFactorError",
    "PartialFactors",
    "load_factor",
    "partial_factors",
    "resistance_factor",
]
