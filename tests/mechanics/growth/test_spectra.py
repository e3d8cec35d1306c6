import numpy as np
import pytest
from scipy.integrate import quad

from fracrel import InputError
from fracrel.mechanics.growth import (
    ClosureLaw,
    ConstantAmplitude,
    Histogram,
    Paris,
    Walker,
    WeibullSpectrum,
    count_cycles,
    steel_law,
)
from fracrel.mechanics.growth.counting import group_cycles

K, NONE = np.array([2.0]), np.array(0.0)
WALKER = Walker(c=1.0, m=3, gamma=0.5)


def test_a_negative_range_is_the_same_cycle_in_compression():
    cycle = ConstantAmplitude(stress_range=-90.0, lift=1 / 0.9)
    assert cycle.extremes() == pytest.approx((-100, -10))
    assert cycle.mean_rate(WALKER, K, np.array(300.0)) == pytest.approx(WALKER.rate([180], 280))
    assert cycle.mean_rate(Paris(c=1, m=3), K, NONE) == pytest.approx(180**3)


@pytest.mark.parametrize("k", [K, -K])
def test_each_class_of_a_histogram_has_its_own_peak(k):
    classes = Histogram(ranges=(100, 40), counts=(1, 3), means=(-20, 30), offset=10, lift=0.5)
    peaks = np.maximum(k * [40, 60], k * [-60, 20]) + 50
    expected = WALKER.rate([200, 80], peaks) @ [0.25, 0.75]
    assert classes.mean_rate(WALKER, k, np.array(50.0)) == pytest.approx(expected)
    assert np.ravel(classes.extremes()) == pytest.approx([-60, 60])


@pytest.mark.parametrize(("threshold", "cubes"), [(0, 200**3 + 3 * 80**3), (100, 200**3)])
def test_only_classes_above_the_threshold_count(threshold, cubes):
    classes = Histogram(ranges=(100, 40), counts=(1, 3))
    rate = classes.mean_rate(Paris(c=1, m=3, threshold=threshold), K, NONE)
    assert rate == pytest.approx(cubes / 4)


def test_a_histogram_sums_both_stages_class_by_class():
    law, k = steel_law(scatter=np.array([-1, 0, 2])), np.array([[0.5], [1.2], [-9.0]])
    rate = Histogram(ranges=(100, 40, 300), counts=(2, 7, 1)).mean_rate(law, k, NONE)
    expected = sum(n * law.rate(abs(k) * s) for s, n in ((100, 0.2), (40, 0.7), (300, 0.1)))
    assert rate / expected == pytest.approx(np.ones((3, 3)))


@pytest.mark.parametrize("shape", [0.7, 1.0, 2.0])
@pytest.mark.parametrize(
    "law",
    [
        Paris(c=1, m=3.1),
        Paris(c=1, m=3, threshold=63),
        steel_law(),
        ClosureLaw(c=1, m=3, threshold=63),
    ],
)
def test_weibull_against_quadrature_over_the_density(law, shape):
    def integrand(s):
        density = shape / 20 * (s / 20) ** (shape - 1) * np.exp(-((s / 20) ** shape))
        return float(law.rate(2 * s, s + 100)) * density

    expected = quad(integrand, 0, 4000, points=[31.5, 72, 150, 400], epsabs=0, limit=200)[0]
    rate = WeibullSpectrum(scale=20.0, shape=shape, lift=0.5).mean_rate(law, K, np.array(100.0))
    assert rate / expected == pytest.approx(1, rel=1e-3)


def test_the_example_of_astm_e1049_as_a_repeating_history():
    ranges, means, counts = count_cycles([-2, 1, -3, 5, -1, 3, -4, 4, -2])
    found = dict.fromkeys(zip(ranges, means, strict=True), 0)
    for *cycle, count in zip(ranges, means, counts, strict=True):
        found[tuple(cycle)] += count
    assert found == {(3, -0.5): 1, (4, 1): 1, (7, 0.5): 1, (9, 0.5): 1}


@pytest.mark.parametrize(("history", "words"), [([], "two"), ([1, np.nan, 2], "gap at value 2")])
def test_an_empty_or_broken_history_is_refused(history, words):
    with pytest.raises(InputError, match=words):
        count_cycles(history)


def test_grouping_cycles_barely_moves_the_rate():
    cycles = count_cycles(20 * np.random.default_rng(1).standard_normal(30_000))
    every, grouped = (
        Histogram(ranges=tuple(r), means=tuple(m), counts=tuple(n), lift=0.5)
        for r, m, n in (cycles, group_cycles(*cycles))
    )
    assert grouped.size < 800
    assert np.ravel(grouped.extremes()) == pytest.approx(np.ravel(every.extremes()))
    for law in (steel_law(), ClosureLaw(c=1, m=3, threshold=63)):
        rates = [own.mean_rate(law, K, np.array(30.0)) for own in (every, grouped)]
        assert rates[1] / rates[0] == pytest.approx(1, rel=0.01)


def test_a_cycle_starts_from_zero_unless_it_is_lifted():
    assert ConstantAmplitude(stress_range=90.0).extremes() == (0, 90)


def test_two_values_are_one_cycle():
    ranges, means, counts = count_cycles([10, 50])
    assert (set(ranges), set(means), counts.sum()) == ({40}, {30}, 1)


def test_a_weibull_spectrum_has_no_extremes():
    assert WeibullSpectrum(scale=20.0, shape=1.0).extremes() == (-np.inf, np.inf)


def test_grouping_never_merges_cycles_of_distant_means():
    # Each of 200 ranges occurs at the lowest mean and at the highest.
    ranges, means = np.tile(np.linspace(1, 100, 200), 2), np.repeat([300.0, 400.0], 200)
    _, found, counts = group_cycles(ranges, means, np.ones(400))
    assert (set(found.round(6)), counts.sum()) == ({300, 400}, 400)
