"""K from the stresses that do not count towards collapse."""

from functools import reduce

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.diagram.steel import Steel
from fracrel.mechanics.diagram.stresses import Stresses
from fracrel.mechanics.diagram.through_wall import wall_intensity
from fracrel.mechanics.geometry import Factors, Geometry


def secondary_k(
    stress: Stresses, steel: Steel, flaw: Geometry, point: str, y: Factors, residual: FloatArray
) -> FloatArray:
    """With a uniform `residual` stress in MPa. Thermal and residual stress offset no other."""
    bending = 0.0 if stress.residual_bending is None else stress.residual_bending
    k = flaw.intensity(y, residual, bending)
    if stress.residual_profile is not None:
        # The relaxed uniform stress and the profile are each an upper bound, so the lower holds.
        worst = reduce(np.maximum, published_k(stress, steel, flaw, point, y).values(), floats(0.0))
        k = np.minimum(k, worst)
    if stress.secondary is not None:
        thermal = wall_intensity(flaw, stress.at_flaw(stress.secondary, flaw), point, y)
        k = np.maximum(k, 0) + np.maximum(thermal, 0)
    return k


def published_k(
    stress: Stresses, steel: Steel, flaw: Geometry, point: str, y: Factors
) -> dict[tuple[str, str], FloatArray]:
    """From each published profile that the flaw may lie in."""
    assert stress.residual_profile is not None
    strength = steel.positive("yield_strength")
    profiles = stress.residual_profile.profiles(flaw, strength, stress.from_far_face)
    return {name: wall_intensity(flaw, profile, point, y) for name, profile in profiles.items()}
