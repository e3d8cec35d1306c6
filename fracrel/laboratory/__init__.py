"""Models fitted to a laboratory's tests, from plain arrays in N, mm, MPa, J and °C."""

from fracrel.laboratory.charpy import CharpyFit, fit_charpy_curve
from fracrel.laboratory.crack_growth import ParisFit, fit_paris_law
from fracrel.laboratory.master_curve import MasterCurveFit, fit_master_curve
from fracrel.laboratory.signal import SignalFit, fit_signal
from fracrel.laboratory.sn_curve import SnFit, fit_sn_curve

__all__ = [
    "CharpyFit",
    "MasterCurveFit",
    "ParisFit",
    "SignalFit",
    "SnFit",
    "fit_charpy_curve",
    "fit_master_curve",
    "fit_paris_law",
    "fit_signal",
    "fit_sn_curve",
]
