"""Markov chains of condition states, their calibration, and forecasts for a stock of details."""

from fracrel.markov.calibration import calibrate_to_lives
from fracrel.markov.chain import Chain
from fracrel.markov.sn_curves import CSA_S16, SNCurve
from fracrel.markov.stock import Forecast, Maintenance, forecast

__all__ = [
    "CSA_S16",
    "Chain",
    "Forecast",
    "Maintenance",
    "SNCurve",
    "calibrate_to_lives",
    "forecast",
]
