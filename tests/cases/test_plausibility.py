"""Slips in typing are questioned in every kind. The limits are those that the manual states."""

import tomllib

import pytest

import fracrel
from fracrel._base.errors import InputError
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.cases.plausibility import plausibility_notices


def starter(kind, path=None, value=None):
    typed = section = tomllib.loads(find_kind(kind).starter())
    if path:
        *parents, name = path.split(".")
        for parent in parents:
            section = section[parent]
        section[name] = value
    return typed


def doubts(*change):
    return [notice.message for notice in plausibility_notices(fracrel.load(starter(*change)))]


def normal(mean, **spread):
    return {"distribution": "normal", "mean": mean, **spread}


def lognormal(**parameters):
    return {"distribution": "lognormal", **parameters}


@pytest.mark.parametrize(
    ("kind", "path", "value", "words"),
    [
        ("flaw", "stress.membrane", normal("150 MPa", cov=15), "write 0.15"),
        ("flaw", "stress.membrane", normal("150 MPa", sd="15 GPa"), "Check its unit"),
        ("flaw", "stress.membrane", normal("150 MPa", sd="0.15 MPa"), "only 0.1% of the mean"),
        ("flaw", "material.yield_strength", normal("355 MPa", cov=0.5), "write 0.005"),
        ("flaw", "geometry.depth", normal("3 mm", cov=2), "write 0.02"),
        ("fatigue", "growth.c", lognormal(mean=2.5e-13, cov=50), "write 0.5"),
        ("fatigue", "growth.c", lognormal(mean=2.5e-13, sd=0.5), "give cov"),
        ("fatigue", "growth.c", lognormal(median=2.5e-13, log_sd=5), "natural logarithm"),
        ("markov", "chain.cycles_per_year", lognormal(mean=3e5, cov=10), "write 0.1"),
        ("markov", "assessment.target_pf", 0.5, "write 0.005"),
        ("calibration", "assessment", {"target_beta": 1e-4}, "failure of 0.5"),
        ("fatigue", "uncertainty", {"load": 0.1}, "a mean of 1 and a COV of 0.1"),
        ("sn", "uncertainty", {"scf": lognormal(mean=0.2, cov=0.2)}, "multiplies"),
        ("flaw", "geometry.depth", normal("9 mm", cov=0.2, upper="7 mm"), "own upper limit"),
        ("flaw", "stress.bending", normal("-9 MPa", sd="9 MPa", lower="0 MPa"), "own lower limit"),
        ("composite", "strength.cov", 11, "write 0.11"),
    ],
)
def test_a_likely_slip_is_named_with_its_fix(kind, path, value, words):
    (message,) = doubts(kind, path, value)
    assert message.startswith(path)
    assert words in message


@pytest.mark.parametrize(
    ("kind", "path", "value"),
    [
        ("fatigue", "growth.c", lognormal(mean=2.5e-13, cov=1.7)),
        ("fatigue", "growth.c", lognormal(median=2.5e-13, log_sd=1.2)),
        ("flaw", "geometry.depth", lognormal(mean="1 mm", cov=1.5)),
        ("flaw", "geometry.depth", {"distribution": "exponential", "mean": "1 mm"}),
        ("flaw", "stress.bending", normal("0 MPa", sd="30 MPa")),
        ("flaw", "stress.bending", normal("0 MPa", sd="30 MPa", lower="0 MPa")),
        ("fatigue", "uncertainty", {"load": lognormal(mean=0.7, cov=0.3)}),
        ("calibration", "assessment", {"target_beta": 1.5}),
        *((kind, None, None) for kind in kind_names()),
    ],
)
def test_true_large_scatter_and_the_starters_are_not_questioned(kind, path, value):
    assert doubts(kind, path, value) == []


def test_a_questioned_case_still_runs_and_carries_the_warning():
    result = fracrel.assess(starter("sn", "uncertainty.load", lognormal(mean=1, cov=5)))
    assert [warning.code for warning in result.warnings].count("implausible_input") == 1


def test_a_fractile_typed_as_a_percentage_is_refused_with_the_fraction():
    with pytest.raises(InputError, match=r"For 5%, write 0\.05\."):
        fracrel.load(starter("fit", "assessment.fractile", 5))
