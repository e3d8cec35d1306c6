"""FORM and SORM against closed forms, and the traps that other programs fall into."""

import numpy as np
import pytest

from fracrel import InputError
from fracrel.reliability import LogNormal, Normal, Problem, form, sorm
from fracrel.validation.reliability_benchmarks.problems import BENCHMARKS
from tests.reliability.cracked_plate import plate
from tests.reliability.hard_problems import jump, paraboloid, planes, slab, standard, tail

PROBLEMS = {benchmark.name: benchmark.problem for benchmark in BENCHMARKS}


def codes(found):
    return [notice.code for notice in found.warnings]


def two_normals(load=4.0, **options):
    variables = {"r": Normal(mean=19, sd=3), "s": Normal(mean=load, sd=4)}
    return Problem(lambda r, s: r - s, variables, **options)


def test_two_normals_give_the_textbook_design_point_and_factors():
    found = form(two_normals())
    assert found.converged is True
    assert not found.warnings
    assert (found.beta, found.pf) == pytest.approx((3, tail(3)))
    assert found.alpha == pytest.approx({"r": -0.6, "s": 0.8})
    assert found.importance == pytest.approx({"r": 0.36, "s": 0.64})
    assert found.design_point == pytest.approx({"r": 13.6, "s": 13.6})
    assert found.partial_factors({"s": 10}) == pytest.approx({"r": 19 / 13.6, "s": 1.36})
    with pytest.raises(InputError, match="t is not a variable"):
        found.partial_factors({"t": 1})


@pytest.mark.parametrize("beta", [-3, 0, 1e-3, 12])
def test_beta_is_signed_and_alpha_keeps_its_sense(beta):
    found = form(two_normals(19 - 5 * beta))
    assert found.beta == pytest.approx(beta, abs=1e-6)
    assert found.alpha == pytest.approx({"r": -0.6, "s": 0.8})
    assert not found.warnings


@pytest.mark.parametrize("scale", [1e-30, 1, 1e30])
@pytest.mark.parametrize("power", [1, 6, -3])
def test_the_answer_does_not_depend_on_how_the_margin_is_written(scale, power):
    r, s = LogNormal(median=6, log_sd=0.3), LogNormal(median=1, log_sd=0.4)
    problem = Problem(lambda r, s: scale * (r**power - s**power) / power, {"r": r, "s": s})
    assert form(problem).beta == pytest.approx(np.log(6) / 0.5, abs=1e-5)


def test_correlated_sensitivities_do_not_depend_on_the_order():
    problem = two_normals(correlation={("r", "s"): 0.5})
    turned = Problem(
        problem.limit_state, dict(reversed(problem.variables.items())), {("r", "s"): 0.5}
    )
    for found in (form(problem), form(turned)):
        assert found.beta == pytest.approx(15 / np.sqrt(25 - 12))
        assert found.alpha == pytest.approx({"r": -0.6, "s": 0.8})


@pytest.mark.parametrize("correlation", [None, {("k", "s"): -0.4}])
def test_a_batch_equals_its_cases_one_at_a_time(correlation):
    stresses = np.array([[120.0, 200.0, 250.0], [300.0, 450.0, 600.0]])
    batch = sorm(plate(stresses, correlation))
    assert batch.form.converged.all()
    for index in np.ndindex(stresses.shape):
        one = sorm(plate(stresses[index], correlation))
        assert batch.form.beta[index] == pytest.approx(one.form.beta, abs=1e-6)
        assert batch.form.alpha["k"][index] == pytest.approx(one.form.alpha["k"], abs=1e-3)
        assert batch.pf[index] == pytest.approx(one.pf, rel=1e-3)


def test_each_case_has_its_own_status_and_may_come_from_the_limit_states_own_array():
    limits = np.array([np.e, -1.0, np.e**-2])
    found = form(Problem(lambda x: x - limits, {"x": LogNormal(median=1, log_sd=1)}))
    assert found.converged.tolist() == [True, False, True]
    assert found.beta == pytest.approx([-1, np.nan, 2], nan_ok=True)
    assert "In 1 of 3 cases ([1])" in found.warnings[0].message


def test_an_unused_variable_changes_nothing():
    problem = plate()
    wider = sorm(
        Problem(problem.limit_state, {"unused": Normal(mean=1, sd=9), **problem.variables})
    )
    assert wider.pf == pytest.approx(sorm(problem).pf, rel=1e-4)
    assert wider.form.alpha["unused"] == 0


def test_the_nearest_design_point_of_rp89_is_not_the_one_downhill():
    assert form(PROBLEMS["RP89"], search=False).beta == pytest.approx(6 / np.sqrt(1.04))
    found = form(PROBLEMS["RP89"])
    assert found.beta == pytest.approx(np.sqrt(7.75))
    assert "several_design_points" in codes(found)


@pytest.mark.parametrize(
    ("problem", "beta"),
    [
        (PROBLEMS["RP75"], np.sqrt(6)),
        (planes(20, 4.5, 4.6, 4.8)[0], 4.5),
        (standard(lambda x: 4 - x[0] - 0.25 * x[1] ** 2, 2), np.sqrt(12)),
    ],
    ids=["flat origin", "hidden planes", "saddle"],
)
def test_the_search_finds_the_nearest_and_warns_of_the_rest(problem, beta):
    found = form(problem)
    assert found.converged
    assert found.beta == pytest.approx(beta, abs=1e-5)
    assert "several_design_points" in codes(found)


@pytest.mark.parametrize(
    ("problem", "beta"),
    [
        (standard(lambda x: np.maximum(3 - x[0], 4 - x[1]), 2), 5),
        (standard(lambda x: np.floor(3 - x[0]), 2), 3),
        (jump(3, 5, 4)[0], 4),
    ],
    ids=["corner", "staircase", "jump"],
)
def test_a_rough_surface_gives_a_flagged_approximation(problem, beta):
    found = form(problem)
    assert found.converged is False
    assert found.beta == pytest.approx(beta, abs=0.01)
    assert codes(found) == ["not_converged"]


@pytest.mark.parametrize(
    "margin",
    [
        lambda x: 1 + (x[0] - 1) ** 2,
        lambda x: (x[0] - 3) ** 2,
        lambda x: np.exp(x[0]),
        lambda x: np.full_like(x[0], np.inf),
        lambda x: -np.ones_like(x[0]),
    ],
)
def test_no_failure_surface_gives_no_number(margin):
    found = sorm(standard(margin, 2))
    assert not found.form.converged
    assert np.isnan([found.form.beta, found.form.pf, found.pf]).all()
    assert codes(found) == ["not_converged"]


@pytest.mark.parametrize(
    "problem", [PROBLEMS["RP24"], PROBLEMS["RP54"], PROBLEMS["RP63"], slab(3, 4, 0.02)[0]]
)
def test_a_surface_that_is_far_from_flat_is_flagged(problem):
    assert codes(form(problem)) == codes(sorm(problem)) == ["curved_surface"]


@pytest.mark.parametrize("depth", [-1, 2])
def test_nan_nearer_than_the_design_point_is_an_error(depth):
    with pytest.raises(InputError, match="NaN at x0 = "):
        form(standard(lambda x: np.where(x[0] > depth, np.nan, 3 - x[0]), 2))


@pytest.mark.parametrize("limit_state", [lambda x: np.sum(x), lambda x: np.ones(3)])
def test_the_wrong_shape_is_an_error(limit_state):
    with pytest.raises(InputError, match="returned shape"):
        form(Problem(limit_state, {"x": Normal(mean=0, sd=1)}))


@pytest.mark.parametrize("curvature", [0.1, -0.05])
def test_sorm_on_a_paraboloid(curvature):
    problem, exact = paraboloid(4, 4, curvature / 2)
    found = sorm(problem)
    assert found.curvatures == pytest.approx([curvature] * 3, rel=1e-4)
    assert found.pf_breitung == pytest.approx(tail(4) * (1 + 4 * curvature) ** -1.5, rel=1e-4)
    assert found.pf == pytest.approx(exact, rel=0.01)
    assert not found.warnings
    mirrored = Problem(lambda **x: -problem.limit_state(**x), problem.variables)
    assert 1 - sorm(mirrored).pf == pytest.approx(found.pf)


def test_sorm_gives_no_number_where_its_formula_has_none():
    found = sorm(PROBLEMS["RP63"])
    assert np.isnan(found.pf)
    assert "curved_surface" in codes(found)
