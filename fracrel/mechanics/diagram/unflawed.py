"""How the section would fail with no flaw in it."""

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.diagram.stresses import Stresses
from fracrel.mechanics.geometry import Geometry
from fracrel.mechanics.pipes import Pipe

_POISSON_RATIO = 0.3


def section_stress(stress: Stresses, body: Geometry) -> FloatArray:
    """The greater of the hoop and von Mises membrane stress in MPa, without local bending.

    A moment on a pipe is taken on whichever side of it is worse.
    """
    if not isinstance(body, Pipe):
        return floats(np.abs(stress.mean_stress(body)))
    from_pressure = _given(stress.pressure) * body.mean_radius / body.thickness
    hoop, axial = from_pressure, from_pressure / 2
    if body.axial:
        hoop = hoop + stress.mean_stress(body)
    else:
        axial = axial + stress.mean_stress(body)
    # Von Mises squared is 3/4 of hoop squared, plus the square of axial less half of hoop.
    deviation = np.abs(axial - hoop / 2) + np.abs(_given(stress.global_bending))
    return floats(np.maximum(np.abs(hoop), np.sqrt(0.75 * hoop**2 + deviation**2)))


def buckling_ratio(stress: Stresses, body: Geometry, elastic_modulus: FloatArray) -> FloatArray:
    """External pressure over that which buckles a long, round, elastic pipe. Oval ones take less.

    References
    ----------
    Bryan (1888).
    """
    if not isinstance(body, Pipe) or stress.pressure is None:
        return floats(0.0)
    stiffness = elastic_modulus / (4 * (1 - _POISSON_RATIO**2))
    critical = stiffness * (body.thickness / body.mean_radius) ** 3
    return floats(np.maximum(-floats(stress.pressure), 0) / critical)


def _given(stress: FloatArray | float | None) -> FloatArray:
    return floats(0.0 if stress is None else stress)
