import numpy as np
import pytest
from scipy import stats

from fracrel import InputError
from fracrel.reliability import (
    Exponential,
    Gumbel,
    LogNormal,
    Normal,
    Problem,
    Uniform,
    Weibull,
    monte_carlo,
)

STANDARD = {"x": Normal(mean=0, sd=1)}


@pytest.mark.parametrize(
    ("variable", "mean", "sd"),
    [
        *((family(mean=4, cov=0.25), 4, 1) for family in (Normal, LogNormal, Weibull, Gumbel)),
        (Exponential(mean=3), 3, 3),
        (Uniform(lower=1, upper=7), 4, 3**0.5),
    ],
)
def test_moments_by_quadrature_are_those_asked_for(variable, mean, sd):
    u, weights = np.polynomial.hermite_e.hermegauss(60)
    x = variable.from_normal(u)
    assert np.average(x, weights=weights) == pytest.approx(mean)
    assert np.average((x - mean) ** 2, weights=weights) == pytest.approx(sd**2)
    assert variable.to_normal(variable.from_normal([-3, 0, 3])) == pytest.approx([-3, 0, 3])


def test_two_normals_match_the_closed_form_with_the_exact_interval():
    variables = {"r": Normal(mean=10, sd=3), "s": Normal(mean=0, sd=4)}
    found = monte_carlo(Problem(lambda r, s: r - s, variables), samples=200_001, seed=1)
    assert found.interval[0] < stats.norm.sf(2) < found.interval[1]
    exact = stats.binomtest(round(found.pf * 200_001), 200_001).proportion_ci()
    assert found.interval == pytest.approx(tuple(exact))


def test_no_failure_gives_a_flagged_upper_bound():
    found = monte_carlo(Problem(lambda x: 50 - x, STANDARD), samples=1000, seed=1)
    assert found.pf == pytest.approx(1 - 0.025 ** (1 / 1000))
    assert found.is_upper_bound
    assert found.warnings


def test_nan_is_never_counted_as_safe():
    with pytest.raises(InputError, match="NaN at x = "):
        monte_carlo(Problem(lambda x: np.where(x > 2, np.nan, 1), STANDARD), samples=1000)
