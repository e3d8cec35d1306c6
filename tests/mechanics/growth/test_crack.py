"""What drives a crack, against K = stress sqrt(pi a) and the symmetry of a plate's two faces."""

from dataclasses import replace

import numpy as np
import pytest

from fracrel.mechanics import EdgeCrack, LongSurfaceCrack, SurfaceCrack, ThroughCrack
from fracrel.mechanics.growth import (
    ConstantAmplitude,
    Crack,
    Paris,
    Shape,
    TabulatedProfile,
    Walker,
)

# Its sqrt(pi a) is 1.
UNIT = Crack(
    geometry=ThroughCrack(length=2 / np.pi),
    law=Paris(c=1, m=3),
    spectrum=ConstantAmplitude(stress_range=10.0),
)


@pytest.mark.parametrize("membrane", [2, -2])
@pytest.mark.parametrize("bending", [2, -2])
def test_bending_adds_to_the_membrane_range_at_one_face_whatever_their_signs(membrane, bending):
    crack = replace(UNIT, membrane=membrane, bending=bending)
    assert crack.rate(crack.geometry) == pytest.approx(40**3)
    assert crack.intensities(crack.geometry) == pytest.approx((2 * membrane, 0))


@pytest.mark.parametrize("geometry", [UNIT.geometry, EdgeCrack(depth=1)])
def test_reversed_bending_opens_the_other_face(geometry):
    forward = replace(UNIT, law=Walker(c=1, m=3, gamma=0.5), membrane=0.0, bending=1.0)
    backward = replace(forward, spectrum=ConstantAmplitude(stress_range=-10.0))
    assert backward.rate(geometry) == forward.rate(geometry) > 0
    assert backward.peak_intensity(geometry, -10) == forward.peak_intensity(geometry, 10) > 0


def test_bending_that_shuts_a_surface_crack_does_not_grow_it():
    flaw, law = LongSurfaceCrack(depth=1, thickness=20), Walker(c=1, m=3, gamma=0.5)
    crack = replace(UNIT, geometry=flaw, law=law, membrane=0.0, bending=-1.0)
    assert crack.rate(flaw) == 0
    assert replace(crack, on_either_face=True).rate(flaw) > 0


def test_the_peak_adds_the_residual_stress_to_the_greatest_load():
    assert replace(UNIT, residual=30.0).peak_intensity(UNIT.geometry, -5, 20) == pytest.approx(50)


def test_the_ends_of_a_flaw_feel_the_stress_below_the_surface():
    flaw = SurfaceCrack(depth=2, length=10, thickness=20)
    crack = replace(UNIT, residual=TabulatedProfile(depths=(0, 20), stresses=(80, -80)))
    assert crack.intensities(flaw, 1)[1] == pytest.approx(flaw.stress_intensity(0, 80)["surface"])
    older = replace(crack, weight_function="albrecht_yamada")
    assert older.intensities(flaw, 1)[1] == pytest.approx(flaw.stress_intensity(80)["surface"])


def test_only_albrecht_and_yamada_stop_at_half_the_wall():
    flaw = LongSurfaceCrack(depth=[10, 10.1], thickness=20)
    crack = replace(UNIT, geometry=flaw, residual=TabulatedProfile(depths=(0,), stresses=(80,)))
    assert not any(limit.violated.any() for limit in crack.limits(flaw))
    older = replace(crack, weight_function="albrecht_yamada")
    assert older.limits(flaw)[-1].violated.tolist() == [False, True]


def test_a_prescribed_shape_by_hand():
    flaw = SurfaceCrack(depth=1, length=2, thickness=20)
    crack = replace(UNIT, geometry=flaw, shape=Shape(aspect_ratio=0.2, reached=5))
    sizes = np.array([0.5, 1, 3, 5, 8])
    assert crack.prescribed_length(sizes) == pytest.approx([2, 2, 6 / 0.4, 50, 80])
