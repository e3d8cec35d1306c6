import numpy as np
import pytest

from fracrel import InputError
from fracrel.markov import Chain, Maintenance, forecast

CHAIN = Chain.stepwise([0.5, 0.4, 0.6], start=[0.7, 0.2, 0.1, 0], steps_per_year=0.37)


def test_a_forecast_agrees_with_a_stock_simulated_detail_by_detail():
    rng, count, dates = np.random.default_rng(1), 200_000, [0, 2.5, 7, 11, 18]
    moves, repair = np.array([0.5, 0.4, 0.6, 0]), np.array([0, 0.3, 0.8, 0])
    state, phase = rng.choice(4, count, p=CHAIN.start), rng.random(count)
    repairs, taken = 0, np.zeros(count)
    for time in np.arange(0, 20.1, 0.5):
        due = np.floor(0.37 * time + phase)
        state, taken = state + ((due > taken) & (rng.random(count) < moves[state])), due
        if time in dates:
            found = rng.random(count) < repair[state]
            state[found] = rng.random(found.sum()) < 0.1
            repairs += found.sum()
    plan = Maintenance(years=dates, repair=repair[:-1], repaired=[0.9, 0.1, 0, 0])
    found = forecast(CHAIN, 20, plan)
    assert found.shares[-1] == pytest.approx(np.bincount(state) / count, abs=0.004)
    assert found.repairs[-1] == pytest.approx(repairs / count, rel=0.01)


def test_an_inspection_that_finds_nothing_changes_nothing():
    blind = Maintenance(years=[1.3, 4, 9], repair=[0, 0, 0], repaired=[1, 0, 0, 0])
    found = forecast(CHAIN, 12.5, blind)
    assert found.years[-2:].tolist() == [12, 12.5]
    assert found.shares == pytest.approx(CHAIN.shares(found.years), abs=1e-12)


def test_the_annual_probability_of_one_move_is_constant_to_the_last_survivor():
    found = forecast(Chain.stepwise([0.5]), 100)
    assert found.annual_pf[1:] == pytest.approx(0.5)


def test_groups_of_loading_average_their_own_chains():
    ratios, weights = [0.001, 0.5, 3.0], [0.5, 0.3, 0.2]
    found = forecast(CHAIN, 15, damage_ratios=ratios, weights=weights)
    expected = np.dot(weights, [CHAIN.rescaled(ratio).pf(found.years) for ratio in ratios])
    assert found.pf == pytest.approx(expected, rel=3e-3)


def test_an_inspection_beyond_the_forecast_is_refused():
    with pytest.raises(InputError, match="between 0 and 10"):
        forecast(CHAIN, 10, Maintenance(years=[11], repair=[0, 0, 1], repaired=[1, 0, 0, 0]))
