"""The printed values are checked when the book is built. These are a second program's."""

import numpy as np
import pytest

from fracrel.reliability import LogNormal
from fracrel.service.series import SeriesLives
from fracrel.validation.checks import standing
from fracrel.validation.puatatsananon2006.fatigue import REPAIR_PF, FatigueStudies
from fracrel.validation.walbridge2007 import deterministic, sampled
from fracrel.validation.walbridge2007.cases import gains, lives, site_sample


def test_the_depth_that_is_not_reproduced_differs():
    checks = deterministic.life_checks()
    assert not any(check.fault for check in checks)
    assert [check.published for check in checks if check.status == "differs"] == [0.35]


def lognormal_lives(median, log_sd):
    rate = LogNormal(median=1, log_sd=log_sd)
    times = np.full((1, 1000), median / rate.mean)
    return SeriesLives(times=times, common=np.ones(1000), rate=rate)


def test_the_papers_sampling_error_is_that_of_a_quantile():
    # For a lognormal life, the log of a quantile has an error of s sqrt(pq/n) / phi(beta).
    error = np.sqrt(0.05 * 0.95 / 1e5) / 0.103136
    found = sampled.gain(lognormal_lives(3e6, 0.5), lognormal_lives(1e6, 0.5), 0.05, printed=200)
    assert found.value == pytest.approx(200, rel=1e-3)
    assert found.theirs == pytest.approx(300 * np.sqrt(2) * 0.5 * error, rel=0.01)


def test_the_error_of_a_crossing_grows_as_the_curves_come_parallel():
    # Straight lines of beta against ln N, with slopes 1/s, that cross at beta = 1.
    lives = [lognormal_lives(1e6 * np.exp(s), s) for s in (0.5, 1.0)]
    found = sampled.crossing(*lives, (3e5, 3e6))
    error = np.sqrt(0.158655 * 0.841345 / 1e5) / 0.241971
    assert found.value == pytest.approx(1, abs=1e-3)
    assert found.theirs == pytest.approx(error * np.hypot(2, 1) / (2 - 1), rel=0.01)


def test_a_sampled_pin_allows_four_of_our_standard_errors_and_one_percent():
    def fault(value):
        return sampled.compare("Text", "x", 1, 0, sampled.Sampled(value, 0.01, 0), 1.0).fault

    assert not fault(1.045)
    assert fault(1.055)


def test_site_1_at_three_reliabilities():
    found = lives(site_sample(143, 10, (0.5, 0.1)), (0.5, 0.0505, 9.2e-5))
    expected = [[np.inf, 1.50e6, 2.01e5], [6.71e5, 2.47e5, 6.96e4]]
    assert found == pytest.approx(np.array(expected), rel=0.03)


@pytest.mark.parametrize(
    ("ratio", "stress", "expected"),
    [(-0.5, 288.75, (777, 476)), (0.1, 192.5, (176, 117)), (0.5, 96.25, (43, 20))],
)
def test_gains_at_other_stresses(ratio, stress, expected):
    found = gains(site_sample(stress, 10, (0.5, 0.1), ratio, blocks=1))
    assert 100 + found == pytest.approx(100 + np.array(expected), rel=0.03)


def test_the_cruciform_studies():
    studies = FatigueStudies()
    ranges, sets = studies.by_range.values(), studies.by_set().values()
    first = np.array([own.pf(0) for own in ranges])
    assert first / [3.1e-8, 8.5e-6, 5.4e-4] == pytest.approx([1, 1, 1], rel=0.1)
    cycles = [own.time_at(REPAIR_PF) for own in (*ranges, *sets)]
    assert cycles == pytest.approx([40_600, 14_800, 5700, 5697, 4886, 5293, 4187], rel=0.02)
    counts = [check for check in studies.set_checks() if check.status == "not_reproducible"]
    assert [check.published for check in counts] == [328_900, 12_000, 68_100, 6300]
    figure = [check for check in studies.set_checks() if check.item == "Figure 12"]
    assert standing(figure) == "Not reproducible"
