import numpy as np
import pytest
from scipy import stats

from fracrel import InputError
from fracrel.reliability import (
    Normal,
    beta_from_pf,
    beta_two_normals,
    characteristic_value,
    convert_period,
    pf_from_beta,
)


def test_beta_and_pf_survive_the_tail():
    beta = np.array([-4.0, 0, 3, 8, 30])
    assert beta_from_pf(pf_from_beta(beta)) == pytest.approx(beta)
    assert pf_from_beta(10) == pytest.approx(7.619853024e-24, rel=1e-9, abs=0)  # tabulated
    assert beta_from_pf([0, 1]).tolist() == [np.inf, -np.inf]


def test_periods_compound_without_loss():
    assert convert_period(0.1, from_period=1, to_period=2) == pytest.approx(0.19)
    assert convert_period(5e-19, from_period=50, to_period=1) == pytest.approx(
        1e-20, rel=1e-12, abs=0
    )
    assert convert_period([0, 1], from_period=1, to_period=50).tolist() == [0, 1]


def test_two_normals_by_hand():
    assert beta_two_normals([20, 0], 3, 5, 4) == pytest.approx([3, -1])
    assert beta_two_normals(20, 3, 5, 4, correlation=0.375) == pytest.approx(15 / 4)
    assert beta_two_normals([6, 5, 4], 0, 5, 0).tolist() == [np.inf, np.inf, -np.inf]


def test_characteristic_values_by_the_tabulated_fractile():
    assert characteristic_value(Normal(mean=100, sd=10), 0.05) == pytest.approx(83.5515)
    assert characteristic_value(stats.norm(100, 10), 0.95) == pytest.approx(116.4485)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: beta_from_pf([0.1, 1.5]), "pf = 1.5"),
        (lambda: convert_period(2, from_period=1, to_period=2), "pf = 2"),
        (lambda: convert_period(0.1, from_period=0, to_period=2), "from_period = 0"),
        (lambda: beta_two_normals(1, -1, 0, 1), "sd_resistance = -1"),
        (lambda: beta_two_normals(1, 1, 0, 1, 2), "correlation = 2"),
        (lambda: characteristic_value(stats.norm(), 5), "fractile = 5"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
