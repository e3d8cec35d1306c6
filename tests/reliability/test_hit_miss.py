import numpy as np
import pytest
from scipy import stats

from fracrel import InputError
from fracrel.reliability.fitting import fit_hit_miss

A90 = 2 * 9 ** (1 / 2.5)


def trial(count, rng):
    sizes = np.geomspace(0.5, 10, count)
    found = rng.random(count) < 1 / (1 + (2 / sizes) ** 2.5)
    return sizes[found], sizes[~found]


def test_two_sizes_give_the_curve_through_their_shares():
    fit = fit_hit_miss([1] * 2 + [4] * 9, [1] * 8 + [4] * 1)
    assert fit.pod([1, 4]) == pytest.approx([0.2, 0.9])
    assert fit.size_at(0.9) == pytest.approx(4)


def test_a_large_trial_recovers_its_curve_and_the_wald_bound():
    hits, misses = trial(20_000, np.random.default_rng(1))
    fit = fit_hit_miss(hits, misses)
    assert (fit.median, fit.slope, fit.size_at(0.9)) == pytest.approx((2, 2.5, A90), rel=0.03)
    sizes = np.append(hits, misses)
    design = np.column_stack([np.ones_like(sizes), np.log(sizes / fit.size_at(0.9))])
    information = design.T * (fit.pod(sizes) * (1 - fit.pod(sizes))) @ design
    error = np.sqrt(np.linalg.inv(information)[0, 0]) / fit.slope
    margin = np.log(fit.size_bound(0.9, 0.95) / fit.size_at(0.9))
    assert margin == pytest.approx(stats.norm.ppf(0.95) * error, rel=0.03)


def test_the_bound_covers_at_its_confidence():
    rng = np.random.default_rng(2)
    held = [fit_hit_miss(*trial(50, rng)).size_bound(0.9, 0.95) >= A90 for _ in range(600)]
    assert np.mean(held) == pytest.approx(0.95, abs=0.02)


def test_a_weak_trial_has_no_bound():
    assert fit_hit_miss([2, 4, 5], [1, 3, 4.5]).size_bound(0.9, 0.95) == np.inf


@pytest.mark.parametrize(
    ("hits", "misses", "message"),
    [
        ([3, 4, 5], [1, 2], "do not overlap"),
        ([2, 4, 5], [1, 2], "do not overlap"),
        ([1, 2], [3, 4], "does not improve"),
        ([1, 2, 3], [], "at least 2 hits and 2 misses"),
        ([0, 2, 3], [1, 2.5], "not above zero"),
    ],
)
def test_data_that_fix_no_curve_are_refused(hits, misses, message):
    with pytest.raises(InputError, match=message):
        fit_hit_miss(hits, misses)
