"""What every sampler promises. Expected values are closed forms unless a test says otherwise."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats

from fracrel import InputError
from fracrel._base.progress import Cancelled, watch
from fracrel.reliability import (
    Normal,
    Problem,
    failure_probability,
    importance_sampling,
    monte_carlo,
    sobol,
    subset_simulation,
)
from tests.reliability.cracked_plate import plate
from tests.reliability.hard_problems import planes, standard, tail

CHOSEN = (monte_carlo, sobol, importance_sampling, subset_simulation)
each_sampler = pytest.mark.parametrize("sampler", CHOSEN)
each_estimator = pytest.mark.parametrize("sampler", [*CHOSEN, failure_probability])


def run(sampler, problem, samples=2**16, **options):
    size = "budget" if sampler is failure_probability else "samples"
    return sampler(problem, **{size: samples}, **options)


def codes(found):
    return [notice.code for notice in found.warnings]


@each_sampler
def test_intervals_cover_the_truth_and_are_not_too_wide(sampler):
    problem, exact = planes(2, 2.5)
    runs = [run(sampler, problem, 2**15, seed=seed) for seed in range(30)]
    assert sum(found.interval[0] <= exact <= found.interval[1] for found in runs) >= 26
    scatter = np.std([found.pf / exact for found in runs])
    assert np.mean([found.accuracy for found in runs]) == pytest.approx(2 * scatter, rel=0.4)


@each_sampler
def test_it_stops_at_the_accuracy_or_says_that_it_fell_short(sampler):
    problem, exact = planes(3, 2.5)
    found = run(sampler, problem, 10**7, accuracy=0.05)
    assert found.accuracy <= 0.05
    assert found.pf == pytest.approx(exact, rel=0.1)
    assert found.evaluations < 2 * 10**6
    assert not found.warnings
    short = run(sampler, problem, 20_000, accuracy=1e-3)
    assert codes(short) == ["accuracy_not_reached"]
    assert short.evaluations < 24_000


def test_the_crude_interval_is_clopper_and_pearsons():
    found = monte_carlo(planes(2, 2)[0], samples=200_001, seed=1)
    exact = stats.binomtest(round(found.pf * 200_001), 200_001).proportion_ci()
    assert found.interval == pytest.approx(tuple(exact))
    assert found.evaluations == 200_001
    none = monte_carlo(planes(1, 50)[0], samples=1000)
    assert none.pf == pytest.approx(1 - 0.025 ** (1 / 1000))


def test_sobol_beats_crude_sampling_and_never_claims_to_be_exact():
    problem = planes(2, 1.5)[0]
    assert run(sobol, problem).accuracy < run(monte_carlo, problem).accuracy / 2
    assert run(sobol, standard(lambda x: x[0], 1)).accuracy > 0


@pytest.mark.parametrize("sampler", [importance_sampling, subset_simulation])
def test_rare_events_are_reached(sampler):
    problem, exact = planes(10, 5.5)
    assert run(sampler, problem, 10**6, accuracy=0.15).pf == pytest.approx(exact, rel=0.3)


def test_importance_sampling_uses_every_design_point():
    found = run(importance_sampling, standard(lambda x: 5 - np.abs(x[0]), 2))
    assert found.pf == pytest.approx(2 * tail(5), rel=0.05)


@each_estimator
@pytest.mark.parametrize(
    "margin",
    [lambda x: 1 + x[0] ** 2, lambda x: np.ones_like(x[0]), lambda x: np.full_like(x[0], np.inf)],
    ids=["graded", "constant", "infinite"],
)
def test_impossible_failure_gives_a_flagged_bound(sampler, margin):
    found = run(sampler, standard(margin, 2))
    assert found.is_upper_bound
    assert found.interval == (0, found.pf)
    assert 0 < found.pf < 0.02
    assert 2 < found.beta < np.inf
    assert codes(found) == ["upper_bound"]
    assert found.importance == {}


@each_estimator
def test_certain_failure_and_a_failed_origin(sampler):
    certain = run(sampler, standard(lambda x: -1 - x[0] ** 2, 2))
    assert certain.pf == 1
    assert 0.99 < certain.interval[0] < 1
    assert run(sampler, planes(2, -1)[0]).beta == pytest.approx(-1, abs=0.04)


@each_estimator
def test_nan_is_never_counted_as_safe(sampler):
    with pytest.raises(InputError, match=r"NaN at x0 = .*, x1 = [2-9]"):
        run(sampler, standard(lambda x: np.where(x[1] > 2, np.nan, 3 - x[0]), 2))


@each_estimator
@pytest.mark.parametrize(
    ("limit_state", "message"),
    [
        (lambda x: np.sum(x), r"shape \(\) for samples of x"),
        (lambda x: x[:, None], r"returned shape \(\d+, 1\)"),
        (lambda x: x > 2, "returned bool values"),
        (lambda x: None, "returned None"),
    ],
)
def test_a_wrong_return_is_refused(sampler, limit_state, message):
    with pytest.raises(InputError, match=message):
        run(sampler, Problem(limit_state, {"x": Normal(mean=0, sd=1)}))


@each_estimator
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"samples": 0}, "= 0 must be a whole number"),
        ({"samples": 20_000.5}, "must be a whole number"),
        ({"seed": -1}, "seed = -1"),
        ({"accuracy": 5}, "such as 0.05 for 5%"),
    ],
)
def test_bad_options_are_refused(sampler, options, message):
    with pytest.raises(InputError, match=message):
        run(sampler, plate(), **options)


@each_estimator
def test_a_batch_of_cases_is_not_mixed_into_one(sampler):
    with pytest.raises(InputError, match="one case at a time"):
        run(sampler, plate(np.array([200.0, 250.0])))


def test_misnamed_variables_are_refused():
    with pytest.raises(InputError, match="takes s, but the variables are r, load"):
        Problem(lambda r, s: r - s, dict.fromkeys(["r", "load"], Normal(mean=0, sd=1)))


@each_estimator
def test_the_result_depends_on_the_seed_and_not_on_the_executor(sampler):
    options = {"samples": 2**18, "accuracy": 0.02}
    alone = run(sampler, plate(), seed=3, **options)
    with ThreadPoolExecutor(3) as pool:
        shared = run(sampler, plate(), seed=3, executor=pool, **options)
    assert shared == alone
    assert np.array_equal(shared.failures.values["k"], alone.failures.values["k"])
    assert run(sampler, plate(), seed=4, **options) != alone


def test_processes_give_the_same_result_and_need_a_portable_function():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert run(monte_carlo, plate(), executor=pool) == run(monte_carlo, plate())
        with pytest.raises(InputError, match="top level of a module"):
            run(monte_carlo, planes(2, 2)[0], executor=pool)


@each_estimator
def test_a_watcher_sees_progress_and_can_cancel(sampler):
    seen = []

    def cancel_midway(label, fraction):
        seen.append(fraction)
        if fraction > 0.5:
            raise Cancelled

    with watch(cancel_midway), pytest.raises(Cancelled):
        run(sampler, plate(), 2**17)
    assert seen == sorted(seen)
    assert 0.5 < seen[-1] < 1


def test_the_failures_that_are_kept_are_bounded():
    assert len(monte_carlo(planes(2, 0)[0], samples=10**6).failures.weights) <= 8192


def test_subset_simulation_is_unbiased_with_few_samples():
    # The exact pf is Phi(-5). Replicates that each chose their own levels were twice too high.
    problem = Problem(lambda x: 5 - x, {"x": Normal(mean=0, sd=1)})
    runs = [subset_simulation(problem, samples=10_000, seed=seed) for seed in range(30)]
    assert np.mean([run.pf for run in runs]) == pytest.approx(2.8665e-7, rel=0.25)
