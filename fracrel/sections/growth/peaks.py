"""The greatest stresses that a case's own loading shows, for checking fracture under them."""

from dataclasses import replace

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.mechanics import Stresses
from fracrel.mechanics.growth.spectra import ConstantAmplitude, Spectrum, WeibullSpectrum


def extreme_stresses(spectrum: Spectrum, cycles: float) -> tuple[FloatArray, FloatArray]:
    """The lowest and highest stress. Weibull ranges give the one exceeded once in `cycles`."""
    if isinstance(spectrum, WeibullSpectrum):
        largest = spectrum.exceeded_once(cycles)
        level = {"offset": spectrum.offset, "lift": spectrum.lift}
        spectrum = ConstantAmplitude(stress_range=largest, **level)
    return spectrum.extremes()


def in_place_of(given: Stresses, membrane: FloatArray, bending: FloatArray) -> Stresses:
    """These primary stresses, with the residual stress of the `given` ones.

    They hold their SCF already, so a notch's share is taken out again: it acts on K alone.
    """
    notch = 1.0 if given.concentration is None else np.maximum(given.concentration, 1)
    return replace(
        given,
        membrane=membrane / notch,
        bending=bending / notch,
        pressure=None,
        global_bending=None,
        misalignment=None,
        profile=None,
    )
