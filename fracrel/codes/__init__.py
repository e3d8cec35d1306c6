"""Published partial factors, S-N curves, stress concentration factors and design rules."""

from fracrel.codes.closed_forms import load_factor, resistance_factor
from fracrel.codes.dnv_os_c501 import composite_factor
from fracrel.codes.efthymiou import TubularScfs, WeldToeScfs, efthymiou_scfs
from fracrel.codes.factor import Factor, NoFactorError
from fracrel.codes.load_resistance import computed_composite_factor
from fracrel.codes.miner import miner_damage, weibull_damage
from fracrel.codes.sintap import PartialFactors, partial_factors
from fracrel.codes.sn_curves import SnCurve, own_sn_curve, sn_curve

__all__ = [
    "Factor",
    "NoFactorError",
    "PartialFactors",
    "SnCurve",
    "TubularScfs",
    "WeldToeScfs",
    "composite_factor",
    "computed_composite_factor",
    "efthymiou_scfs",
    "load_factor",
    "miner_damage",
    "own_sn_curve",
    "partial_factors",
    "resistance_factor",
    "sn_curve",
    "weibull_damage",
]
