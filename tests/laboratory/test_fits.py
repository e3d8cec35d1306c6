"""Spot values come from a separate implementation; the rest from SciPy or known populations."""

import numpy as np
import pytest
from scipy import optimize, stats

from fracrel._base.errors import InputError
from fracrel.laboratory import (
    fit_charpy_curve,
    fit_master_curve,
    fit_paris_law,
    fit_signal,
    fit_sn_curve,
)
from fracrel.laboratory.crack_growth import growth_rates
from fracrel.reliability.fitting.censored_line import fit_line

ROOT = 1000**0.5
RANGES = np.repeat([200, 160, 120, 90], 2)
LIVES = 1e6 * np.array([0.31, 0.52, 0.66, 1.25, 1.7, 3.1, 5, 5])


def master_curve(temperature, toughness, size=12.5, **more):
    k = ROOT * np.asarray(toughness, dtype=float)
    return fit_master_curve(
        temperature, k, thickness=size, ligament=size, yield_strength=500, **more
    )


def test_t0_at_one_temperature():
    fit = master_curve(-75, [59.1, 68.3, 77.9, 97.9, 100.9, 112.4], 101.6)
    assert (fit.t0, fit.t0_sd, fit.lower_tail_t0) == pytest.approx((-84.61, 8.37, -80.23), abs=0.01)
    assert fit.is_valid


def test_t0_at_three_temperatures_with_a_result_beyond_capacity():
    fit = master_curve(np.repeat([-80, -60, -40], 3), [48, 85, 102, 62, 118, 140, 96, 171, 240])
    found = (fit.t0, fit.weight, fit.t0_sd, fit.lower_tail_t0)
    assert found == pytest.approx((-61.66, 1.262, 7.52, -58.47), abs=0.01)
    assert list(np.flatnonzero(fit.censored)) == [8]


def test_t0_of_a_known_steel_ignores_tests_outside_its_window():
    rng = np.random.default_rng(1)
    t, size = rng.choice([-170, -110, -80, -50], 2000), rng.choice([10, 25, 100], 2000)
    k = 20 + (11 + 77 * np.exp(0.019 * (t + 80))) * (25.4 / size) ** 0.25 * rng.weibull(4, 2000)
    fit = master_curve(t, np.where(t == -170, 22, k), size)
    assert fit.t0 == pytest.approx(-80, abs=1)
    assert np.array_equal(fit.used, t > -170)


def test_six_results_well_below_t0_are_too_few():
    fit = master_curve(-100, [52, 58, 63, 66, 70, 77], 25.4)
    assert (fit.valid_results, fit.weight, fit.is_valid) == (6, pytest.approx(6 / 8), False)


def test_charpy_curve():
    tests = np.arange(-80, 41, 20), np.array([8, 15, 42, 95, 150, 172, 180])
    fit = fit_charpy_curve(*tests)
    found = (fit.upper_shelf, fit.middle, fit.half_width, fit.temperature_at(27))
    assert found == pytest.approx((183.27, -21.22, 29.77, -48.50), abs=0.01)
    assert fit.temperature_at(5) is None
    # By hand, -51.4 ln(2 * 0.5^0.25 - 1) = 19.69.
    half = fit_charpy_curve(tests[0], tests[1] / 2, width=5)
    assert half.temperature_at(27) == pytest.approx(-48.50 + 19.69, abs=0.02)


def test_sn_curve_with_run_outs():
    held, free = (fit_sn_curve(RANGES, LIVES, run_out=LIVES == 5e6, slope=m) for m in (3, None))
    assert (held.log_a, held.sd) == pytest.approx((12.5886, 0.1336), abs=1e-4)
    assert (free.slope, free.log_a, free.sd) == pytest.approx((3.6429, 13.9779, 0.1251), abs=1e-4)
    failed = fit_sn_curve(RANGES[:6], LIVES[:6])
    assert (failed.log_a, failed.scatter) == pytest.approx((12.5586, 0.1460), abs=1e-4)
    assert failed.strength(failed.deviations()) == pytest.approx(95.49, abs=0.01)


def test_the_factors_for_ten_results_are_the_tabulated_ones():
    fit = fit_sn_curve(100, np.geomspace(1e6, 3e6, 10))
    assert (fit.deviations(), fit.deviations(0.05, 0.75)) == pytest.approx((1.923, 2.104), abs=1e-3)


def test_a_characteristic_curve_with_run_outs_leaves_no_more_than_its_fractile_below():
    rng, ranges, below = np.random.default_rng(2), np.repeat([200, 150, 110, 90], 3), []
    for _ in range(300):
        lives = 10 ** rng.normal(12.5, 0.2, 12) / ranges**3
        fit = fit_sn_curve(ranges, np.minimum(lives, 3e6), run_out=lives > 3e6)
        below.append(stats.norm.cdf(fit.log_a - fit.deviations() * fit.scatter, 12.5, 0.2))
    assert 0.03 < np.mean(below) < 0.055


def test_a_heavily_censored_line_is_the_maximum_that_a_general_optimiser_finds():
    rng = np.random.default_rng(3)
    x = rng.uniform(-2, 2, 60)
    true = 1 + 2 * x + rng.normal(0, 0.7, 60)
    y, side = np.clip(true, 0, 2), np.select([true > 2, true < 0], [1.0, -1.0])

    def loss(p):
        at = stats.norm(p[0] + p[1] * x, p[2])
        return -np.select([side > 0, side < 0], [at.logsf(y), at.logcdf(y)], at.logpdf(y)).sum()

    best = optimize.minimize(loss, [1, 2, 0.7])
    line = fit_line(np.column_stack([x**0, x]), y, side)
    assert [*line.coefficients, line.sd, -line.log_likelihood] == pytest.approx(
        [*best.x, best.fun], rel=1e-4
    )


def test_detection_from_signal():
    sizes, signals = [0.3, 0.5, 0.7, 1, 1.4, 2, 3, 4], [20, 41, 38, 95, 88, 210, 260, 400]
    fit = fit_signal(sizes, signals, decision=60, censored=[-1, 0, 0, 0, 0, 0, 0, 1])
    assert fit.logarithmic
    assert (fit.intercept, fit.slope, fit.sd) == pytest.approx((4.32966, 1.26023, 0.2131), abs=1e-5)
    found = (fit.size_at(0.5), fit.size_at(0.9), fit.size_bound(0.9, 0.95))
    assert found == pytest.approx((0.8297, 1.0304, 1.2010), abs=1e-4)


def test_a_signal_that_is_linear_in_log_size_is_fitted_so():
    sizes = np.geomspace(1, 20, 80)
    signals = 100 + 300 * np.log(sizes) + np.random.default_rng(4).normal(0, 20, 80)
    fit = fit_signal(sizes, signals, decision=400)
    assert not fit.logarithmic
    assert fit.size_at(0.5) == pytest.approx(np.e, rel=0.03)


def test_the_seven_point_rate():
    size, rate = growth_rates(np.arange(10.0, 17), 1e3 * np.array([0, 20, 38, 54, 68, 80, 91]))
    assert (size[0], rate[0]) == pytest.approx((13.0184, 6.9749e-5), rel=1e-5)


@pytest.mark.parametrize("readings", [8, 60])
def test_paris_constants_and_their_scatter_come_back_from_exact_paths(readings):
    # For m = 3 and K = S sqrt(pi a), N = 2 (a0^-0.5 - a^-0.5) / (C S^3 pi^1.5).
    constants, a = 2e-13 * np.exp([-0.3, 0, 0.3]), np.geomspace(5, 20, readings)
    stress = np.array([[60], [80], [120]])
    cycles = 2 * (5**-0.5 - a**-0.5) / (constants[:, None] * stress**3 * np.pi**1.5)
    k, names = stress * np.sqrt(np.pi * a), np.repeat(["B9", "B10", "A"], readings)
    fit = fit_paris_law(np.tile(a, 3), cycles, k, specimen=names)
    assert (fit.m, fit.log_sd) == pytest.approx((3, 0.3), rel=2e-3)
    assert fit.specimens == ("B9", "B10", "A")
    assert fit.constants == pytest.approx(constants, rel=5e-3, abs=0)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: master_curve(-60, [80, 90, 300]), "too few valid tests: 2"),
        (lambda: master_curve(-150, [38, 40, 42, 44]), "0 within 50 °C"),
        (lambda: master_curve(-60, [2.5, 3, 3.5]), "lower shelf"),
        (lambda: master_curve([-60, -50], [80, 90, 100]), "one for each test"),
        (lambda: master_curve(-60, [80, np.nan, 100]), "not a finite number"),
        (lambda: fit_charpy_curve([0, 0, 0, 20, 20], [20, 25, 30, 60, 70]), "too few tests"),
        (lambda: fit_charpy_curve(range(5), [90, 70, 50, 30, 10]), "does not rise"),
        (lambda: fit_sn_curve(RANGES, LIVES, run_out=LIVES > 0.6e6), "2 ended in failure"),
        (lambda: fit_sn_curve(100, LIVES, slope=None), "fix no slope"),
        (lambda: fit_sn_curve(RANGES, 1e12 / RANGES**3.0), "no scatter"),
        (lambda: fit_signal(range(1, 7), [5, 3, 6, 4, 5, 4], decision=4), "does not clearly rise"),
        (lambda: fit_paris_law([1, 2, 3, 1, 2, 3], [0, 5, 8, 0, 6, 9], 300), "same cycles"),
        (lambda: fit_paris_law([1, 2, 3, 1, 2, 3], [0, 5, 8, 9, 16, 19], 300), "steadily"),
        (lambda: fit_paris_law([1, 2, 3], [0, 5, 8], 300), "hardly changes"),
    ],
)
def test_data_that_fix_no_model_are_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()
