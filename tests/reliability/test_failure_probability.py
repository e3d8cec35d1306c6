"""The default estimator, against quadrature and closed forms."""

import numpy as np
import pytest

from fracrel import InputError
from fracrel.reliability import Normal, Problem, failure_probability, tuning
from fracrel.reliability.mixture import unit_normals
from fracrel.validation.reliability_benchmarks.problems import BENCHMARKS
from tests.reliability.cracked_plate import plate
from tests.reliability.hard_problems import HARD, SLOW, planes, slab, standard, tail


def test_the_benchmarks_are_within_ten_percent_and_their_intervals_cover():
    runs = [
        (benchmark, failure_probability(benchmark.problem, seed=seed))
        for benchmark in BENCHMARKS
        for seed in range(1 if len(benchmark.variables) > 50 else 3)
    ]
    for benchmark, found in runs:
        assert found.pf == pytest.approx(benchmark.exact, rel=0.1), benchmark.name
        assert not found.warnings
    assert np.mean([e.interval[0] <= b.exact <= e.interval[1] for b, e in runs]) >= 0.85


@pytest.mark.parametrize("name", [name for name in HARD if name not in SLOW])
def test_problems_built_to_mislead(name):
    problem, exact = HARD[name]()
    found = failure_probability(problem, seed=1)
    assert found.pf == pytest.approx(exact, rel=0.1, abs=0)
    assert not found.warnings


def test_unused_variables_change_nothing():
    variables = dict.fromkeys(["r", *(f"unused{i}" for i in range(20))], Normal(mean=5, sd=1))
    found = failure_probability(Problem(lambda r: r, variables))
    assert found.pf == pytest.approx(tail(5), rel=0.1)
    assert found.importance["r"] > 0.99


@pytest.mark.parametrize("budget", [100, 5000, 30_000, 300_000])
def test_a_short_budget_is_kept_and_owned_up_to(budget):
    problem, exact = slab(2, 3, 1e-5)
    found = failure_probability(problem, budget=budget, accuracy=0.01)
    assert found.evaluations <= 1.2 * budget
    assert found.warnings
    assert found.interval[1] > exact / 2


def test_evaluations_are_counted():
    sizes = []
    found = failure_probability(standard(lambda x: sizes.append(x.shape[1]) or 5 - x[0], 3))
    assert found.evaluations == sum(sizes)


def test_subset_simulation_takes_over_where_no_density_fits(monkeypatch):
    monkeypatch.setattr(tuning, "_guarded", lambda *_: unit_normals(np.zeros((1, 2))))
    problem, exact = planes(2, 5)
    found = failure_probability(problem, accuracy=0.1)
    assert found.method == "Subset simulation"
    assert found.pf == pytest.approx(exact, rel=0.2)


@pytest.mark.parametrize(("dimension", "beta"), [(3, 7.5), (3, 11), (3, 60), (10, 9)])
def test_a_negligible_probability_is_given_up_cheaply(dimension, beta):
    found = failure_probability(planes(dimension, beta)[0], negligible=1e-9)
    assert found.is_upper_bound
    assert found.pf == 1e-9
    assert found.evaluations < 110_000


def test_a_flat_margin_does_not_make_a_rare_jump_negligible():
    problem = standard(lambda x: np.where(x[0] > 5, -1, 1e6 + x[1]), 3)
    assert failure_probability(problem, negligible=1e-8).pf == pytest.approx(tail(5), rel=0.1)


def test_nan_in_a_far_tail_is_an_error_a_warning_or_nothing_by_its_weight():
    def undefined_beyond(depth):
        return failure_probability(
            standard(lambda x: np.where(x[1] > depth, np.nan, 4 - x[0]), 2), seed=1
        )

    with pytest.raises(InputError, match=r"NaN at x0 = .*, x1 = 4\."):
        undefined_beyond(4.7)
    assert [notice.code for notice in undefined_beyond(6).warnings] == ["nan_counted_as_failure"]
    # The plate's crack is negative, and its root undefined, 6.7 deviations out.
    assert not failure_probability(plate()).warnings


@pytest.mark.parametrize("beta", [-0.5, 1.5, 5])
def test_importance_is_alpha_squared_for_a_plane(beta):
    found = failure_probability(standard(lambda x: beta - 0.6 * x[0] + 0.8 * x[1], 3))
    assert list(found.importance.values()) == pytest.approx([0.36, 0.64, 0], abs=0.05)


def test_importance_does_not_blame_a_variable_for_its_correlated_partner():
    variables = dict.fromkeys("rsz", Normal(mean=0, sd=1))
    problem = Problem(
        lambda r, s: 3 + 0.6 * r - 0.8 * s, variables, {("r", "s"): 0.5, ("s", "z"): 0.6}
    )
    shares = failure_probability(problem).importance
    assert shares == pytest.approx({"r": 0.36, "s": 0.64, "z": 0}, abs=0.04)


def test_importance_sees_a_variable_that_fails_in_both_tails():
    assert failure_probability(standard(lambda x: 4 - np.abs(x[0]), 2)).importance["x0"] > 0.99


def test_weighted_failures_split_pf_by_mode():
    failures = failure_probability(standard(lambda x: np.minimum(5 - x[0], 5.2 - x[1]), 2)).failures
    share = pytest.approx(tail(5) / (tail(5) + tail(5.2)), abs=0.04)
    assert failures.share(failures.values["x0"] > 5) == share
    assert np.mean(failures.resample(500)["x0"] > 5) == share
