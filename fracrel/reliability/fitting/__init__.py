"""Distributions fitted to test results, and detection curves fitted to hits and misses."""

from fracrel.reliability.fitting.fits import Fit, NoFitError, fit_distribution
from fracrel.reliability.fitting.hit_miss import HitMissFit, fit_hit_miss
from fracrel.reliability.fitting.observations import Observations

__all__ = ["Fit", "HitMissFit", "NoFitError", "Observations", "fit_distribution", "fit_hit_miss"]
