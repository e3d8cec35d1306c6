import numpy as np
import pytest
from scipy import integrate, stats

from fracrel import InputError
from fracrel.reliability import (
    Normal,
    Problem,
    ditlevsen_bounds,
    failure_probability,
    form,
    parallel,
    parallel_bounds,
    series,
    series_bounds,
)

tail = stats.norm.sf


def members(*betas):
    """Each has its own resistance and the same load, so their margins correlate by 0.64."""
    return [
        Problem(
            lambda i=i, **x: x[f"r{i}"] - x["s"],
            {f"r{i}": Normal(mean=5 * beta, sd=3), "s": Normal(mean=0, sd=4)},
        )
        for i, beta in enumerate(betas)
    ]


def exact(betas, *, all_fail=False, correlation=0.64):
    """Given the load the members are independent, which leaves one integral."""
    s = np.linspace(-10, 10, 8001)
    each = tail((np.array(betas)[:, None] - correlation**0.5 * s) / (1 - correlation) ** 0.5)
    with np.errstate(divide="ignore"):
        given = each.prod(axis=0) if all_fail else -np.expm1(np.log1p(-each).sum(axis=0))
    return integrate.trapezoid(given * stats.norm.pdf(s), s)


def test_simulation_shares_the_variables_of_the_same_name():
    betas = (3.0, 3.2, 3.5)
    weakest, strongest = series(*members(*betas)), parallel(*members(*betas))
    assert failure_probability(weakest).pf == pytest.approx(exact(betas), rel=0.08)
    assert failure_probability(strongest).pf == pytest.approx(exact(betas, all_fail=True), rel=0.08)


def test_a_shared_variable_has_one_distribution():
    first, second = (Problem(lambda s: s, {"s": Normal(mean=3, sd=sd)}) for sd in (1, 2))
    with pytest.raises(InputError, match=r"s is Normal.* in one component"):
        series(first, second)


def test_components_keep_their_correlation():
    variables = {"r": Normal(mean=15, sd=3), "s": Normal(mean=0, sd=4)}
    component = Problem(lambda r, s: r - s, variables, {("s", "r"): 0.5})
    assert form(series(component, component)).beta == pytest.approx(15 / 13**0.5)
    with pytest.raises(InputError, match="different correlations"):
        series(component, Problem(lambda r: r, variables, {("r", "s"): 0.1}))


def test_the_simple_bounds_by_hand_and_in_the_tail():
    assert series_bounds([0.1, 0.2]) == pytest.approx((0.2, 0.28))
    assert parallel_bounds([0.1, 0.2]) == pytest.approx((0.02, 0.1))
    assert series_bounds([1e-20, 2e-20])[1] == pytest.approx(3e-20, rel=1e-12, abs=0)
    assert series_bounds([[1, 0.5], [0, 0.5]])[1] == pytest.approx([1, 0.75])
    with pytest.raises(InputError, match="pf = 3 must be from 0 to 1"):
        series_bounds([3])


@pytest.mark.parametrize("correlation", [0, 0.3, 0.95, 0.999])
@pytest.mark.parametrize("betas", [(1.0, 2.0), (6.0, 6.0)])
def test_ditlevsen_is_exact_for_two_components(betas, correlation):
    expected = exact(betas, correlation=correlation)
    assert ditlevsen_bounds(betas, correlation) == pytest.approx((expected,) * 2, rel=1e-6, abs=0)


def test_ditlevsen_at_full_correlation():
    assert ditlevsen_bounds([3, 3, 4], 1) == pytest.approx((tail(3),) * 2)
    assert ditlevsen_bounds([3, 4], -1) == pytest.approx((tail(3) + tail(4),) * 2)


def test_ditlevsen_brackets_the_truth_more_closely_than_the_simple_bounds():
    betas = (3.6, 3.0, 3.4, 3.2)
    lower, upper = ditlevsen_bounds(betas, np.where(np.eye(4), 1, 0.64))
    widest = series_bounds(tail(betas))
    assert widest[0] < lower < exact(betas) < upper < widest[1]
    assert upper / lower < 1.1
    with pytest.raises(InputError, match="not a possible matrix"):
        ditlevsen_bounds(betas, -0.9)
