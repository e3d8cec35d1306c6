"""Expected values are spot values from a separate implementation, unless they are worked here."""

import math

import numpy as np
import pytest

from fracrel import mechanics
from fracrel.mechanics import toughness
from fracrel.mechanics.secondary_stress import CHI_LIMIT
from fracrel.mechanics.stress_strain import StressStrainCurve

STEEL = (355, 490)
MPA_ROOT_M = 1000**0.5


def test_option_1():
    assert mechanics.load_ratio_limit(*STEEL) == pytest.approx(1.190141)
    smooth = mechanics.option1_curve([0, 0.5, 1, 1 + 1e-12, 1.1], *STEEL)
    assert smooth == pytest.approx([1, 0.936823, 0.563968, 0.563968, 0.332315], abs=1e-6)
    stepped = mechanics.option1_plateau_curve([1 - 1e-12, 1, 1.1], *STEEL)
    assert stepped == pytest.approx([1.5**-0.5, 0.257029, 0.151453], abs=1e-6)


def test_mu_stops_rising_in_a_soft_steel():
    assert mechanics.option1_curve(1, 235, 360) == pytest.approx(
        (0.3 + 0.7 / math.e**0.6) / 1.5**0.5
    )


def test_the_plateau_is_held_at_the_end_of_its_estimate():
    stretch = 1 + 207 * 0.0375 * 0.054
    expected = (stretch + 0.5 / stretch) ** -0.5
    assert mechanics.option1_plateau_curve(1, 1000, 1100) == pytest.approx(expected)


def test_a_steel_that_does_not_harden_has_nothing_beyond_yield():
    assert mechanics.option1_curve(1.001, 400, [400, 300]) == pytest.approx(0, abs=1e-20)


def test_the_reports_curves():
    level2a = mechanics.level2a_curve([0.5, 0.8, 1, 1.2, 3])
    assert level2a == pytest.approx([0.9582, 0.8106, 0.5723, 0.3198, 0], abs=5e-5)
    assert mechanics.sintap_appendix_curve(0.5) == pytest.approx(8**0.5 / 3)


def test_option_2_is_the_appendix_curve_when_elastic_and_the_plateau_curve_at_its_end():
    assert mechanics.option2_curve(0.5, 1) == pytest.approx(8**0.5 / 3)
    assert mechanics.option2_curve(1, 15.10370) == pytest.approx(0.257029, abs=1e-6)


def test_a_table_recovers_the_ramberg_osgood_curve_that_it_was_made_from():
    stress = np.linspace(50, 520, 400)
    table = StressStrainCurve(stress / 2e5 + 0.002 * (stress / 400) ** 10, stress)
    assert (table.modulus, table.proof_stress) == pytest.approx((2e5, 400), rel=1e-4)
    assert table.last_load_ratio == pytest.approx(1.3, rel=1e-4)
    lr = np.array([0, 0.6, 1, 1.2])
    assert table.strain_ratio(lr, 400, 2e5) == pytest.approx(1 + lr**9, rel=1e-3)


def test_rho():
    assert CHI_LIMIT == 4
    rho = mechanics.plasticity_correction
    assert rho([-1, 0.3, 0.775, 1], 0.8) == pytest.approx(
        [0, 0.041702, 0.079165, 0.09303], abs=1e-6
    )
    assert rho(1, [0.925, 1.05, 2]) == pytest.approx([0.09303 / 2, 0, 0])
    assert rho([5.19999, 5.2, 1e300], 0) == pytest.approx([0.2493, 0.25, 0.25], abs=5e-5)


def test_relaxation_runs_from_yield_to_four_tenths_of_it():
    left = mechanics.relaxed_residual_stress([0, 200, 350, 500, 900], 400, 500)
    assert left == pytest.approx([400, 400, 280, 160, 160])


def test_the_master_curve():
    # By its definition, the median toughness of a 25 mm specimen at T0 is 100 MPa√m.
    curve = mechanics.master_curve_toughness
    assert curve(0, 25, 0.5) / MPA_ROOT_M == pytest.approx(100, abs=0.3)
    assert curve(100, 25, 0.5) / MPA_ROOT_M == pytest.approx(30 + 70 * math.exp(1.9), rel=4e-3)
    appendix = curve([16.7, -3.3], [25, 50], 0.4, slope=1 / 52) / MPA_ROOT_M
    assert appendix == pytest.approx([119.049, 79.194], abs=1e-3)


def test_the_charpy_bounds_by_hand():
    assert toughness.charpy_lower_bound(36, [25, 400]) / MPA_ROOT_M == pytest.approx([72, 46])
    assert toughness.charpy_ceiling(100) / MPA_ROOT_M == pytest.approx(109)


def test_j_and_ctod():
    m = toughness.ctod_constraint_factor
    assert m(*STEEL) == pytest.approx(1.681153)
    assert (m([29.9, 30.1, 97.9, 98.1], 100) == 1.5).tolist() == [True, False, False, True]
    assert toughness.toughness_from_j(m(*STEEL) * 355 * 0.2) / MPA_ROOT_M == pytest.approx(
        164.777, abs=1e-3
    )


def test_the_equivalent_of_the_lowest_of_three():
    assert [toughness.lowest_of_three_rank(n) for n in (3, 5, 6, 10, 11, 15)] == [1, 1, 2, 2, 3, 3]
    for count in (2, 16):
        with pytest.raises(ValueError, match="3 to 15"):
            toughness.lowest_of_three_rank(count)


def test_the_charpy_temperatures_lie_above_t0_as_the_jcss_code_and_bs_7910_have_it():
    assert toughness.T0_BELOW_CHARPY == {27: 18, 40: 24}
