import numpy as np
import pytest

from fracrel.markov import Maintenance
from fracrel.markov.size_states import Passages, chain_beyond, fit_chain


def test_cracks_with_no_memory_give_back_their_rates_and_start():
    rng, stays = np.random.default_rng(1), np.array([20.0, 8.0, 5.0])
    spent = rng.exponential(stays[:, None], (3, 100_000))
    spent[0, :25_000] = 0
    passages = Passages(np.cumsum(spent, axis=0))
    chain, years = fit_chain(passages, 40), np.arange(41)
    assert chain.start == pytest.approx([0.75, 0.25, 0, 0])
    assert 1 / (np.diag(chain.transitions, 1) * chain.steps_per_year) == pytest.approx(stays, 0.05)
    assert chain_beyond(chain, years) == pytest.approx(passages.beyond(years), abs=0.01)


@pytest.mark.parametrize(
    ("renewed_state", "expected"), [(None, [4, 19, np.inf]), (1, [4, 17, np.inf])]
)
def test_a_repaired_crack_grows_again_as_before(renewed_state, expected):
    """The first fails before the inspection at year 7, and the third never grows."""
    passages = Passages(np.array([[1, 2, np.inf], [2, 6, np.inf], [4, 12, np.inf]]))
    plan = Maintenance(years=[7], repair=[0, 0, 1], repaired=[1, 0, 0, 0])
    ends = passages.failure_years(plan, renewed_state, np.random.default_rng(1))
    assert ends.tolist() == expected
