import numpy as np
import pytest

from fracrel import InputError
from fracrel.mechanics.growth import (
    ClosureLaw,
    Forman,
    Histogram,
    Paris,
    TabulatedLaw,
    TwoStage,
    Walker,
    steel_law,
)
from fracrel.mechanics.growth.laws import effective_range


def test_each_law_matches_its_published_form():
    delta_k, k_max, ratio = 300.0, 400.0, 0.25
    for m in (3, 3.2):
        assert Paris(c=2e-13, m=m).rate(delta_k) == pytest.approx(2e-13 * delta_k**m, rel=1e-12)
    forman = 1e-9 * delta_k**2.8 / ((1 - ratio) * 2000 - delta_k)
    assert Forman(c=1e-9, m=2.8, toughness=2000).rate(delta_k, k_max) / forman == pytest.approx(1)
    walker = 2e-13 * (delta_k / (1 - ratio) ** 0.4) ** 3
    assert Walker(c=2e-13, m=3, gamma=0.6).rate(delta_k, k_max) / walker == pytest.approx(1)
    closure = ClosureLaw(c=1.0, m=3, threshold=100).rate(delta_k, 1000)
    assert closure == pytest.approx(300**3 - 100**3)


def test_nothing_grows_at_the_threshold_or_with_the_crack_shut():
    assert Paris(c=1, m=3, threshold=63).rate([63, 63.001]) == pytest.approx([0, 63.001**3])
    for law in (Walker(c=1, m=3, gamma=0.5), Forman(c=1, m=3, toughness=9), ClosureLaw(c=1, m=3)):
        assert law.rate([5, 0], [-1, 3]).tolist() == [0, 0]


def test_forman_is_unbounded_from_the_toughness_on():
    assert np.isinf(Forman(c=1, m=3, toughness=500).rate(100, [500, 900])).all()


def test_a_table_is_straight_on_logarithmic_axes_and_beyond_its_ends():
    law = TabulatedLaw(ranges=(10, 100, 1000), rates=(1, 1e4, 1e6), factor=2)
    assert law.rate([0, 1, 20, 200, 1e4]) == pytest.approx([0, 2e-4, 32, 8e4, 2e8])


@pytest.mark.parametrize(("high", "low"), [(100, 50), (100, 10), (100, 22), (100, -100), (-9, -99)])
def test_the_effective_range_is_that_of_the_papers_eqs_2_to_5(high, low):
    opening = min(0.2 / (1 - low / high), 0.28) * high
    expected = max(high - opening, 0) - max(low - opening, 0)
    assert effective_range(high - low, high) == pytest.approx(expected if high > 0 else 0)


def test_the_opening_level_stops_at_0_28_of_the_peak():
    assert effective_range([72.5, 71], 100) == pytest.approx([100 - 2000 / 72.5, 71])


# The knees (central, upper) and upper constants that are tabulated beside the medians.
@pytest.mark.parametrize(
    ("environment", "high", "knees", "upper"),
    [
        ("air", False, (363, 315), (4.37e-26, 6.77e-13)),
        ("air", True, (196, 144), (2.10e-17, 1.29e-12)),
        ("free_corrosion", False, (1336, 993), (8.55e-14, 1.93e-7)),
        ("free_corrosion", True, (1098, 748), (1.72e-13, 7.48e-7)),
        ("cathodic_850", False, (462, 434), (4.37e-26, 1.32e-11)),
        ("cathodic_850", True, (323, 290), (2.10e-17, 2.02e-11)),
        ("cathodic_1100", False, (576, 514), (4.37e-26, 9.24e-8)),
        ("cathodic_1100", True, (517, 415), (2.10e-17, 1.02e-7)),
    ],
)
def test_the_steel_constants_give_the_tabulated_knees(environment, high, knees, upper):
    law = steel_law(environment, high_ratio=high, scatter=[0, 2])
    assert (law.c_b / law.c_a) ** (1 / (law.m_a - law.m_b)) == pytest.approx(
        knees, abs=0.5, rel=2e-3
    )
    assert np.array([law.c_a[1], law.c_b[1]]) / upper == pytest.approx([1, 1], rel=4e-3)
    assert law.threshold == (0 if environment == "free_corrosion" else 63)


def test_steel_defaults_to_the_upper_curve_for_welds_and_takes_the_lower_stage():
    expected = np.array([2.10e-17 * 100**5.1, 1.29e-12 * 1000**2.88])
    assert steel_law().rate([100, 1000]) / expected == pytest.approx([1, 1], rel=4e-3)
    with pytest.raises(InputError, match="free_corrosion"):
        steel_law("free corrosion")


def test_whole_exponents_and_an_unscaled_table():
    assert [Paris(c=1, m=m).rate(2) for m in (2, 3, 4)] == [4, 8, 16]
    assert TabulatedLaw(ranges=(10, 100), rates=(1, 1e4)).rate(10) == 1


@pytest.mark.parametrize("m_a", [2.95, 3.0, 3.05, 5.0])
def test_stages_of_any_slopes_give_a_histogram_the_lower_rate(m_a):
    law = TwoStage(c_a=100 ** (3 - m_a), m_a=m_a, c_b=1.0, m_b=3.0)
    rate = Histogram(ranges=(10, 1000), counts=(1, 1)).mean_rate(law, np.ones(1), np.zeros(1))
    assert rate == pytest.approx(sum(min(law.c_a * k**m_a, k**3) for k in (10, 1000)) / 2)
