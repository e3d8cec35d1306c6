"""The numerical pieces, against cubics that they must give exactly and against SciPy."""

import numpy as np
import pytest
from scipy.integrate import RK45

from fracrel.mechanics.growth import two_point
from fracrel.mechanics.growth.path import Nodes, Path

S = np.array([1.0, 1.0, 2.0, 2.0, 4.0, 4.0])
# Two samples, each of s^3 + s at three nodes.
PATH = Path.gather([Nodes(np.arange(6) % 2, S, (S**3 + S)[None], (3 * S**2 + 1)[None])])


def test_a_cubic_is_interpolated_and_inverted_exactly():
    positions, s = np.array([0.25, 4.5]), np.array([1.25, 3.0])
    assert PATH.at(0, positions) == pytest.approx(s**3 + s, rel=1e-12)
    assert PATH.reaching(0, s**3 + s) == pytest.approx(positions, rel=1e-12)
    assert PATH.reaching(0, np.array([0.0, 69.0])).tolist() == [0, np.inf]


def test_a_crossing_is_found_between_the_last_node_and_the_end_but_not_beyond():
    def gap(samples, positions):
        return 30 - PATH.at(0, positions)

    assert PATH.crossing(gap, np.array([1.6, 4.4])) == pytest.approx([1.5, np.inf])


def test_the_runge_kutta_pair_is_scipys():
    # A wrong digit costs only order, which the adaptive steps would hide.
    for row, expected in zip(two_point._STAGES, [*RK45.A[1:], RK45.B], strict=True):
        assert row == pytest.approx(expected[: len(row)], rel=1e-14)
    assert np.negative(two_point._ERROR) == pytest.approx(RK45.E, rel=1e-14)
