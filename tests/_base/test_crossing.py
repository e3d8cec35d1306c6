"""Expected values are the roots of the functions given."""

import numpy as np
import pytest

from fracrel._base.crossing import first_crossing

GRID = np.linspace(0, 10, 11)


@pytest.mark.parametrize(
    ("margin", "expected"),
    [
        (np.cos, np.pi / 2),
        (lambda x: np.where(x < 3.3, 1.0, -1.0), 3.3),
        (lambda x: np.minimum(np.abs(x - 4.4) - 0.01, 9 - x), 4.39),
        (lambda x: np.abs(x - 4.4) - 0.01, 4.39),
        (lambda x: np.minimum(np.abs(x - 4.4) + 0.01, 9 - x), 9),
        (lambda x: np.where(x < 7.5, 1.0, np.nan), 7.5),
        (lambda x: x - 1, 0),
        (lambda x: 1 + x, np.inf),
    ],
    ids=["several", "jump", "dip", "only a dip", "near miss", "undefined", "at once", "never"],
)
def test_the_first_failure_is_found(margin, expected):
    safe, failed = first_crossing(margin, GRID)
    assert (safe, failed) == pytest.approx((expected, expected), abs=1e-6)


def test_columns_do_not_disturb_one_another():
    depth = np.array([0.01, -0.01, 0.7])
    found = first_crossing(lambda x: np.abs(x - 4.4) - depth, np.outer(GRID, np.ones(3)))
    assert found.safe == pytest.approx([4.39, np.inf, 3.7])


def test_a_column_has_the_same_answer_beside_one_that_takes_more_passes():
    def margin(x):
        return np.where([True, False], np.cos(x), np.sign(3.3 - x))

    together = first_crossing(margin, np.outer(GRID, np.ones(2)))
    assert together.safe[0] == first_crossing(np.cos, GRID).safe


def test_a_smooth_margin_takes_half_the_passes_of_a_jump():
    def calls(margin):
        seen = []
        first_crossing(lambda x: seen.append(x) or margin(x), GRID)
        return len(seen) - 1

    assert calls(lambda x: 1 - np.log1p(x)) <= 4
    assert 4 < calls(lambda x: np.sign(3.3 - x)) <= 8
