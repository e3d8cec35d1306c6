import math

import pytest
from scipy.stats import binom

from fracrel import InputError
from fracrel.markov import CSA_S16, calibrate_to_lives, thesis


def binomial_pf(chain, years):
    """The closed form for a uniform chain, with none of the chain's own arithmetic."""
    part, whole = math.modf(years * chain.steps_per_year)
    before, after = binom.sf(chain.states - 2, [whole, whole + 1], chain.transitions[0, 1])
    return (1 - part) * before + part * after


@pytest.mark.parametrize("category", CSA_S16)
@pytest.mark.parametrize("states", [None, 5])
@pytest.mark.parametrize("damage", [1, 0.03, 5, 8])
def test_two_points_are_met_and_kept_when_rescaled(category, states, damage):
    median = 20 * CSA_S16[category].median_ratio
    chain = calibrate_to_lives(20, median, states).rescaled(damage)
    assert binomial_pf(chain, 20 / damage) == pytest.approx(0.023, rel=1e-8)
    assert binomial_pf(chain, median / damage) == pytest.approx(0.5, rel=1e-8)


@pytest.mark.parametrize(("median", "states", "fix"), [(56, 10, "fewer"), (26, 3, "more")])
def test_a_number_of_states_that_cannot_give_the_scatter_is_refused(median, states, fix):
    with pytest.raises(InputError, match=f"Use {fix} states"):
        calibrate_to_lives(20, median, states)


def test_the_curve_has_slope_3_above_its_limit_and_5_below():
    curve = CSA_S16["D"]
    expected = [721e9 / 96**3, 721e9 * 48**2 / 24**5, math.inf]
    assert curve.design_cycles([96, 24, -1]) == pytest.approx(expected)


def test_eqs_4_3_and_4_4_by_hand():
    assert thesis.move_for_cycles(0.2, 2) == pytest.approx(1 - 0.8**2)
    # Eq. 4.4 as it is printed, before it is simplified.
    assert thesis.move_for_stress(0.2, 1.5, 3) == pytest.approx(1 / (1.5**-3 * (1 + 0.8 / 0.2)))
