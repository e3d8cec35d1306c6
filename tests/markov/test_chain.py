import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binom

from fracrel import InputError
from fracrel.markov import Chain


@given(st.integers(2, 40), st.floats(0.001, 1), st.integers(0, 3000))
def test_a_uniform_chain_is_binomial(states, q, steps):
    chain = Chain.stepwise([q] * (states - 1))
    assert chain.pf(steps) == pytest.approx(binom.sf(states - 2, steps, q), rel=1e-9, abs=1e-200)


@pytest.mark.parametrize(
    ("states", "q", "expected"),
    [
        (5, 0.0690, [0.045078, 0.176441, 0.456012, 0.920360]),
        (10, 0.2295, [0.024280, 0.303523, 0.841758, 0.999924]),
    ],
)
def test_spot_values_of_a_separate_implementation(states, q, expected):
    chain = Chain.stepwise([q] * (states - 1))
    assert chain.pf([20, 32, 50, 100]) == pytest.approx(expected, abs=1e-6)


def test_any_matrix_and_start_follow_the_matrix_power_and_interpolate_between_steps():
    matrix = np.array([[0.7, 0.2, 0.1], [0.3, 0.5, 0.2], [0, 0, 1]])
    start = np.array([0.5, 0.4, 0.1])
    six, seven = (start @ np.linalg.matrix_power(matrix, k) for k in (6, 7))
    assert Chain(matrix, start, 2.5).shares(2.5) == pytest.approx(0.75 * six + 0.25 * seven)


@given(st.floats(1e-9, 0.999), st.floats(1e-3, 1e3), st.floats(1e-6, 1))
def test_life_is_the_inverse_of_pf_and_rescales_in_proportion(pf, ratio, q):
    chain = Chain.stepwise([q, q / 2, q])
    assert chain.pf(chain.life(pf)) == pytest.approx(pf, rel=1e-6)
    assert chain.rescaled(ratio).life(pf) == pytest.approx(chain.life(pf) / ratio)


def test_a_life_can_be_nil_or_endless():
    chain = Chain.stepwise([0.0, 0.5], start=[0.6, 0.3, 0.1])
    assert [chain.life(pf) for pf in (0.05, 0.25, 0.5)] == pytest.approx([0, 1, math.inf])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[0.9, 0.2], [0, 1]],), "row 1 sums to 1.1"),
        (([[1.2, -0.2], [0, 1]],), "outside 0 to 1"),
        (([[math.nan, 1], [0, 1]],), "outside 0 to 1"),
        (([[0.9, 0.1], [1, 0]],), "last state is failure"),
        (([[0.9, 0.1]],), "square"),
        (([[0.9, 0.1], [0, 1]], [1, 0, 0]), "start has 3 values for 2 states"),
        (([[0.9, 0.1], [0, 1]], None, 0), "steps_per_year"),
    ],
)
def test_what_is_not_a_chain_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        Chain(*arguments)
