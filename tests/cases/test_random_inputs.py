"""Distributions and correlation as a case file writes them."""

import numpy as np
import pytest
from scipy import stats

import fracrel
from fracrel.cases.probability import importance_table, probability, variables_of

STRESS, TOUGHNESS, LENGTH = "stress.membrane", "material.toughness", "geometry.length"


@pytest.fixture
def load(data):
    return lambda changes: fracrel.load(data / "flaw_cruciform.toml", changes)


def pairs(*triples):
    keys = ("first", "second", "coefficient")
    return {"assessment.correlation": [dict(zip(keys, triple, strict=True)) for triple in triples]}


@pytest.mark.parametrize(
    ("family", "typed", "peer"),
    [
        ("lognormal", {"median": "0.2 GPa", "log_sd": 0.3}, stats.lognorm(0.3, scale=200)),
        (
            "weibull",
            {"shape": 4, "scale": "80 MPa", "location": "20 MPa"},
            stats.weibull_min(4, 20, 80),
        ),
        ("gumbel", {"location": "90 MPa", "scale": "9 MPa"}, stats.gumbel_r(90, 9)),
        ("frechet", {"shape": 6, "scale": "90 MPa"}, stats.invweibull(6, scale=90)),
        ("gamma", {"mean": "100 MPa", "cov": 0.5}, stats.gamma(4, scale=25)),
        ("uniform", {"lower": "10 MPa", "upper": "30 MPa"}, stats.uniform(10, 20)),
        ("exponential", {"mean": "50 MPa", "upper": "100 MPa"}, stats.truncexpon(2, scale=50)),
        (
            "normal",
            {"mean": "50 MPa", "sd": "50 MPa", "lower": "0 MPa"},
            stats.truncnorm(-1, np.inf, 50, 50),
        ),
    ],
)
def test_each_way_of_writing_a_distribution_matches_scipy(load, family, typed, peer):
    stress = load({STRESS: {"distribution": family, **typed}}).stress.membrane
    assert stress.distribution.quantile([0.01, 0.99]) == pytest.approx(peer.ppf([0.01, 0.99]))
    assert stress.value == pytest.approx(peer.mean())


@pytest.mark.parametrize(
    ("family", "typed", "message"),
    [
        ("weibull", {"shape": 4}, "membrane.scale is missing"),
        ("weibull", {"shape": 4, "mean": "9 MPa"}, "do not go together"),
        ("weibull", {"threshold": "9 MPa"}, 'Did you mean "location"'),
        ("lognormal", {"log_mean": 5, "log_sd": 1}, 'Did you mean "median"'),
        ("frechet", {"shape": 1, "scale": "9 MPa"}, "no finite mean"),
        ("normal", {"mean": "9 MPa", "cov": 1, "lower": 0.5}, "lower = 0.5 has no unit"),
        ("gamma", {"mean": "9 MPa", "cov": 1, "upper": "0 MPa"}, "has no values between"),
    ],
)
def test_a_bad_distribution_is_refused(load, family, typed, message):
    with pytest.raises(fracrel.InputError, match=message):
        load({STRESS: {"distribution": family, **typed}})


def test_correlation_reaches_the_probability_and_the_samples(load):
    case = load(pairs((STRESS, TOUGHNESS, 0.6)))
    stress, toughness = (case.random_inputs()[path] for path in (STRESS, TOUGHNESS))

    def margin(sampled):
        load = stress.to_normal(sampled.stress.membrane.value)
        return 3 + toughness.to_normal(sampled.material.toughness.value) - load

    # Both are normal, so the margin has a variance of 2 - 2 * 0.6.
    assert probability(case, margin).pf == pytest.approx(stats.norm.sf(3 / 0.8**0.5), rel=0.1)
    sample = variables_of(case).from_normal(np.random.default_rng(1).normal(size=(3, 20_000)))
    assert np.corrcoef(sample[STRESS], sample[TOUGHNESS])[0, 1] == pytest.approx(0.6, abs=0.02)
    assert fracrel.assess(case)["pf"] < fracrel.assess(load({}))["pf"] / 10


@pytest.mark.parametrize(
    ("triples", "message"),
    [
        ([("toughness", STRESS, 0.5)], r'0\.first = "toughness" .* mean "material.toughness"'),
        ([(STRESS, "geometry.thickness", 0.5)], "second = .* Give it a distribution"),
        ([(STRESS, STRESS, 0.5)], "same as first"),
        ([(STRESS, LENGTH, 1.0)], "coefficient = 1.0 is impossible"),
        ([(STRESS, LENGTH, 0.5), (LENGTH, STRESS, 0.5)], "repeats a pair"),
        ([(STRESS, LENGTH, 0.9), (LENGTH, TOUGHNESS, 0.9)], "cannot all hold at once"),
    ],
)
def test_a_bad_correlation_is_refused_at_load(load, triples, message):
    with pytest.raises(fracrel.InputError, match=message):
        load(pairs(*triples))


def test_the_table_of_what_drives_failure_puts_the_only_cause_first(load):
    case = load({})
    (table,) = importance_table(case, probability(case, lambda c: 400 - c.stress.membrane.value))
    first = table.stored()[0]
    assert (first["input"], first["share"], first["mean"]) == (STRESS, 1, "300 MPa")
    assert importance_table(case, probability(case, lambda c: 1.0)) == []


def test_what_is_remembered_of_a_section_passes_to_no_copy(load):
    case = load({STRESS: {"distribution": "normal", "mean": "100 MPa", "cov": 0.1}})
    path, *others = case.random_inputs()
    case.random_inputs().clear()
    assert list(case.with_values({path: 1.0}).random_inputs()) == others
    assert list(case.random_inputs()) == [path, *others]
