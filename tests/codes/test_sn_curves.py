import numpy as np
import pytest
from scipy.integrate import quad

from fracrel import InputError
from fracrel.codes import miner_damage, own_sn_curve, sn_curve, weibull_damage
from fracrel.codes.sn_tables import AASHTO, CLASSES, DNV, KSI

CURVES = [sn_curve("dnv_2016", "D"), sn_curve("en_1993_2005", 90), sn_curve("iiw_2016", "FAT 90")]


def test_damage_agrees_with_a_separate_calculation():
    # fatpack 0.7.8 gives the 0.269731 too.
    ranges, counts = [100, 60, 40, 20], [1e5, 1e6, 5e6, 5e7]
    found = [miner_damage(curve, ranges, counts) for curve in CURVES]
    assert found == pytest.approx([0.383097, 0.269731, 0.383117], abs=1e-6)
    found = [weibull_damage(curve, 12, 0.9, 1e8) for curve in CURVES]
    assert found == pytest.approx([0.841904, 0.673840, 0.842091], abs=1e-6)


@pytest.mark.parametrize(
    "curve",
    [
        *CURVES,
        sn_curve("dnv_2016", "B1", "cathodic_protection"),
        sn_curve("dnv_2016", "T", "free_corrosion"),
        own_sn_curve(80, slope=3.5, cut_off_cycles=5e7),
        own_sn_curve(80, knee_cycles=1e8, second_slope=5, cut_off_cycles=1e7),
    ],
)
def test_the_closed_forms_are_sums_over_the_curve(curve):
    def integrand(s):
        return 1.3 / 20 * (s / 20) ** 0.3 * np.exp(-((s / 20) ** 1.3)) / curve.cycles(s)

    exact = quad(integrand, 0, 600, points=[curve.knee, curve.cut_off], epsabs=0)[0]
    assert weibull_damage(curve, 20, 1.3, 1) == pytest.approx(exact, rel=1e-6, abs=0)
    ranges, counts = np.random.default_rng(1).uniform(1, 200, (2, 50))
    factors = np.array([[0.5, 1], [2, 0]])
    summed = (counts / curve.cycles(factors[..., None] * ranges)).sum(axis=-1)
    np.testing.assert_allclose(miner_damage(curve, ranges, counts, factor=factors), summed)


def test_the_dnv_table_follows_its_own_rules():
    for name, fat in zip(list(DNV)[2:-1], CLASSES[2:], strict=True):
        exact = np.log10([2e6 * fat**3, 2e6 * fat**3 / 3])
        assert [DNV[name].air, DNV[name].free_corrosion] == pytest.approx(exact, abs=5e-4)
    for name in DNV:
        for place, knee in (("air", 1e7), ("cathodic_protection", 1.8e6 if name == "T" else 1e6)):
            curve = sn_curve("dnv_2016", name, place)
            assert curve.cycles(curve.knee) == pytest.approx(knee, rel=0.015)


def test_knees_and_limits_are_the_published_shares_of_the_class():
    en, iiw = CURVES[1:]
    shares = np.divide([en.fatigue_limit, en.cut_off, iiw.knee], 90)
    assert shares == pytest.approx([0.7368, 0.4047, 0.5848], abs=1e-4)
    steady = sn_curve("iiw_2016", 90, constant_amplitude=True)
    assert steady.cycles(iiw.knee / 1.1) == pytest.approx(1e7 * 1.1**22)


@pytest.mark.parametrize("category", AASHTO)
def test_aashto_is_in_ksi_and_spares_only_a_spectrum_under_its_threshold(category):
    curve, (constant, threshold) = sn_curve("aashto_2017", category), AASHTO[category]
    assert miner_damage(curve, 30 * KSI, 1) == pytest.approx(30**3 / constant)
    ranges = KSI * threshold * np.array([0.9, 1.1])
    assert miner_damage(curve, ranges, [1e9, 0]) == 0
    assert miner_damage(curve, ranges, [1e9, 1]) == pytest.approx(
        1e9 * (0.9 * threshold) ** 3 / constant
    )


def test_a_thin_wall_gains_nothing():
    assert sn_curve("dnv_2016", "T").thickness_factor([8, 32]) == pytest.approx([1, 2**0.25])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: sn_curve("dnv_2016", "F2"), "Use one of: B1"),
        (lambda: sn_curve("iiw_2016", "HFMI 160"), "no table for HFMI"),
        (lambda: sn_curve("dnv", "D"), "family"),
        (lambda: sn_curve("en_1993_2005", 90, "free_corrosion"), "has no curve"),
        (lambda: CURVES[1].thickness_factor(40), "thickness_exponent"),
        (lambda: own_sn_curve(90, knee_cycles=1e7), "second_slope"),
        (lambda: own_sn_curve(-90), "above zero"),
        (lambda: miner_damage(CURVES[0], [50, np.nan], [1, 1]), "NaN"),
        (lambda: miner_damage(CURVES[0], [50, 60], [1, -1]), "0 or more"),
        (lambda: weibull_damage(CURVES[0], 10, 0, 1e6), "shape"),
    ],
)
def test_bad_arguments_are_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()
