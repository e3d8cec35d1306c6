import numpy as np
import pytest
from scipy import stats

from fracrel import InputError
from fracrel.reliability import Exponential, Frechet, Gumbel, LogNormal, Normal, Problem, Uniform

STANDARD = Normal(mean=0, sd=1)


def joined(variables, correlation):
    return Problem(lambda **x: 1, variables, correlation)


@pytest.mark.parametrize(
    ("first", "second", "normal"),
    [
        (STANDARD, Normal(mean=5, sd=2), 0.5),
        (Uniform(lower=0, upper=1), Uniform(lower=2, upper=5), 2 * np.sin(np.pi * 0.5 / 6)),
        (STANDARD, LogNormal(mean=1, cov=1), 0.5 / np.sqrt(np.log(2))),
        (LogNormal(mean=3, cov=2), LogNormal(mean=1, cov=2), np.log(3) / np.log(5)),
    ],
)
def test_the_normal_correlation_matches_the_closed_forms(first, second, normal):
    problem = joined({"a": first, "b": second}, {("b", "a"): 0.5})
    assert problem.factor[1, 0] == pytest.approx(normal, abs=1e-8)


def test_samples_have_the_pearson_correlations_asked_for():
    variables = {"a": Exponential(mean=2), "b": Gumbel(mean=1, sd=1), "c": stats.beta(2, 5)}
    problem = joined(variables, {("a", "b"): 0.7, ("c", "b"): -0.4})
    found = np.corrcoef(list(problem.sample(np.random.default_rng(1), 50_000).values()))
    assert found[[0, 1, 0], [1, 2, 2]] == pytest.approx([0.7, -0.4, 0], abs=0.012)


@pytest.mark.parametrize(
    ("correlation", "message"),
    [
        ({("a", "b"): 0.9, ("b", "c"): 0.9}, "correlations of a, b, c cannot all hold"),
        ({("a", "b"): 1.2}, "a and b cannot be 1.2"),
        ({("a", "b"): 1}, "strictly between -1 and 1"),
        ({("a", "b"): np.nan}, "a and b cannot be nan"),
        ({("a", "skewed"): 0.9}, "strictly between -0.833 and 0.833"),
        ({("a", "heavy"): 0.1}, "heavy has no finite sd"),
        ({("a", "skewd"): 0.1}, 'Did you mean "skewed"'),
        ({("a", "a"): 0.1}, "needs two variables"),
        ({("a", "b"): 0.1, ("b", "a"): 0.2}, "given twice"),
        (np.eye(5), "pairs of names"),
    ],
)
def test_an_impossible_correlation_names_its_variables(correlation, message):
    variables = dict.fromkeys("abc", STANDARD)
    variables |= {"skewed": LogNormal(mean=1, cov=1), "heavy": Frechet(shape=2, scale=1)}
    with pytest.raises(InputError, match=message):
        joined(variables, correlation)
