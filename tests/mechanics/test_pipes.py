import math

import numpy as np
import pytest

from fracrel.mechanics import (
    PipeAxialSurfaceCrack,
    PipeAxialThroughCrack,
    PipeCircumferentialSurfaceCrack,
    PipeCircumferentialThroughCrack,
    SurfaceCrack,
    ThroughCrack,
    WeldToeCrack,
)

# Radii of 95, 100 and 105 mm.
PIPE = {"outer_diameter": 210, "thickness": 10}
FLAT = {"outer_diameter": 1e12, "thickness": 10}
FLAW = {"depth": 4, "length": 60}


def k(crack, *stresses):
    return [float(value) for value in crack.stress_intensity(*stresses).values()]


@pytest.mark.parametrize("shape", [PipeAxialSurfaceCrack, PipeCircumferentialSurfaceCrack])
def test_a_surface_crack_in_a_huge_pipe_has_the_k_of_a_plate(shape):
    plate = k(SurfaceCrack(**FLAW, thickness=10), 100, 50)
    assert k(shape(**FLAW, **FLAT, side="inside"), 100, 50) == pytest.approx(plate)


@pytest.mark.parametrize("shape", [PipeAxialThroughCrack, PipeCircumferentialThroughCrack])
def test_a_through_crack_in_a_huge_pipe_has_the_k_of_a_plate(shape):
    plate = k(ThroughCrack(length=60), 100, -50)
    assert k(shape(length=60, **FLAT), 100, -50) == pytest.approx(plate)
    assert shape(length=60, **PIPE).secondary_factors_at("tip") == (1, 1)


def test_a_girth_weld_toe_in_a_huge_pipe_has_the_k_of_one_in_a_plate():
    toe = {"depth": 1, "length": 20, "attachment_length": 12}
    pipe = PipeCircumferentialSurfaceCrack(**toe, **FLAT, side="outside")
    plate = WeldToeCrack(**toe, thickness=10)
    assert k(pipe, 100, 50) == pytest.approx(k(plate, 100, 50))


@pytest.mark.parametrize("shell", [0.5, 1, 2, 3])
def test_folias_bulging_is_a_little_above_the_fit_of_code_case_n513(shell):
    fit = np.polyval([-0.0023487, 0.038154, -0.2327, 0.64856, 0.072449, 1], shell)
    y = PipeAxialThroughCrack(length=2 * shell * 1000**0.5, **PIPE).factors_at("tip").membrane
    assert fit < y < 1.2 * fit


def test_axial_cracks_by_hand():
    def folias(radius):
        return math.sqrt(1 + 1.6 * 30**2 / (radius * 10))

    through = PipeAxialThroughCrack(length=60, **PIPE)
    assert through.factors_at("tip") == pytest.approx((folias(100), folias(100)))
    assert through.reference_stress(100, -30) == pytest.approx(120 * folias(95) + 20)
    for side, radius in {"inside": 95, "outside": 105}.items():
        crack = PipeAxialSurfaceCrack(**FLAW, **PIPE, side=side)
        bulging = np.divide(crack.factors_at("deepest"), crack.secondary_factors_at("deepest"))
        assert bulging == pytest.approx((1 - 0.4 / folias(100)) / 0.6)
        hoop = 120 * (1 - 0.4 / folias(radius)) / 0.6
        assert crack.reference_stress(-100, 30) == pytest.approx(hoop + 20 / 0.7**2)


def test_kastners_solution_at_its_limits_and_by_hand():
    def crack(length):
        return PipeCircumferentialSurfaceCrack(depth=4, length=length, **PIPE, side="outside")

    assert crack(1e-9).reference_stress(100, 30) == pytest.approx(120)
    all_round = crack(210 * math.pi)
    assert all_round.reference_stress(100, 30) == pytest.approx(100 / 0.6 + 20 / 0.6**2)
    half = crack(105 * math.pi)
    assert half.reference_stress(100) == pytest.approx(100 * (0.6 + 0.8 / math.pi) / (0.6 * 0.8))
    width = half.factors_at("deepest").membrane / half.secondary_factors_at("deepest").membrane
    assert width == pytest.approx(math.cos(math.pi / 4 * 0.4**0.5) ** -0.5)


def test_a_circumferential_through_crack_by_hand():
    # A1, A2 and A3 at rm/B = 10, for a crack of a quarter of the circumference.
    tension = 1 + 8.52013 / 8 - 20.73353 / 32 + 40.29721 / 128
    bending = 1 + 6.34427 / 8 - 13.25798 / 32 + 21.01621 / 128
    crack = PipeCircumferentialThroughCrack(length=50 * math.pi, **PIPE)
    assert crack.factors_at("tip").membrane == pytest.approx(tension)
    moment = math.pi * (105**4 - 95**4) / (4 * 105)
    nominal = moment / (math.pi * 100**2 * 10)
    assert crack.membrane_stresses(0, 0, 1).opening * tension == pytest.approx(nominal * bending)


def test_a_circumferential_through_crack_collapses_in_equilibrium():
    u = math.pi / 6
    crack = PipeCircumferentialThroughCrack(length=2 * 95 * u, **PIPE)
    # The arc in compression, of half angle b, must balance the moment of the missing arc.
    b = math.pi * (1 - 100 / crack.reference_stress(100) - u / math.pi) / 2
    assert 2 * math.sin(b) == pytest.approx(math.sin(u))
    assert crack.reference_stress(0, 30) == pytest.approx(30)
    arc = 5 * math.pi / 6 - 0.6 / math.pi - 3**0.5 / 4
    expected = math.pi * 80 * (105**4 - 95**4) / (4 * 105 * 100**2 * 10 * arc)
    assert crack.reference_stress(crack.membrane_stresses(0, 0, -80).collapse) == pytest.approx(
        expected
    )


def test_pressure_gives_the_boiler_formulae_and_acts_on_wetted_faces():
    assert PipeAxialSurfaceCrack(**FLAW, **PIPE, side="outside").membrane_stresses(5, 8) == (85, 85)
    assert PipeAxialThroughCrack(length=9, **PIPE).membrane_stresses(5, 8) == (93, 85)
    girth = PipeCircumferentialSurfaceCrack(**FLAW, **PIPE, side="inside")
    assert girth.membrane_stresses(5, 8, -20) == (73, 65)
    assert girth.membrane_stresses(-100, -8, 20) == (-120, 160)


@pytest.mark.parametrize(
    ("crack", "outside"),
    [
        (PipeAxialThroughCrack(length=50, outer_diameter=120, thickness=10), False),
        (PipeAxialThroughCrack(length=50, outer_diameter=119, thickness=10), True),
        (PipeAxialSurfaceCrack(**FLAW, outer_diameter=119, thickness=10, side="inside"), True),
        (PipeCircumferentialThroughCrack(length=149, **PIPE), False),
        (PipeCircumferentialThroughCrack(length=150, **PIPE), True),
        (PipeCircumferentialThroughCrack(length=50, outer_diameter=410, thickness=10), False),
        (PipeCircumferentialThroughCrack(length=50, outer_diameter=412, thickness=10), True),
        (PipeCircumferentialSurfaceCrack(depth=2, length=477, **PIPE, side="inside"), False),
        (PipeCircumferentialSurfaceCrack(depth=2, length=478, **PIPE, side="inside"), True),
    ],
)
def test_the_range(crack, outside):
    assert crack.outside() == outside


def test_the_fit_for_a_circumferential_through_crack_starts_at_a_slenderness_of_five():
    _, slenderness, _ = PipeCircumferentialThroughCrack(length=9, **PIPE).limits()
    assert (slenderness.lower, slenderness.upper) == (5, 20)


def test_a_through_crack_collapses_in_equilibrium_up_to_half_way_round():
    u = 1.5
    crack = PipeCircumferentialThroughCrack(length=2 * 95 * u, **PIPE)
    b = math.pi * (1 - 100 / crack.reference_stress(100) - u / math.pi) / 2
    assert 2 * math.sin(b) == pytest.approx(math.sin(u))
