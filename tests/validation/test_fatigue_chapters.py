"""The printed values are checked when the book is built. These are a separate implementation's."""

import numpy as np
import pytest

from fracrel.validation.puatatsananon2006.fatigue import REPAIR_PF, FatigueStudies
from fracrel.validation.walbridge2007 import deterministic
from fracrel.validation.walbridge2007.cases import gains, lives, site_sample


def test_the_depth_that_is_not_reproduced_differs():
    checks = deterministic.life_checks()
    assert not any(check.fault for check in checks)
    assert [check.published for check in checks if check.status == "differs"] == [0.35]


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
