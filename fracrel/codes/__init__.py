"""Published partial factors and design rules."""

from fracrel.codes.closed_forms import load_factor, resistance_factor
from fracrel.codes.dnv_os_c501 import composite_factor
from fracrel.codes.factor import Factor, NoFactorError
from fracrel.codes.load_resistance import computed_composite_factor
from fracrel.codes.sintap import PartialFactors, partial_factors

__all__ = [
    "Factor",
    "NoFactorError",
    "PartialFactors",
    "composite_factor",
    "computed_composite_factor",
    "load_factor",
    "partial_factors",
    "resistance_factor",
]
