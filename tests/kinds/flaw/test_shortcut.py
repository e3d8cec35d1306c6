"""A register's quick probabilities, against a closed form and against the general estimator."""

import tomllib

import numpy as np
import pytest
from scipy.stats import norm

import fracrel
from fracrel.assessments.catalogue import find_kind
from fracrel.cases import probability
from fracrel.kinds.flaw.calculation import shortcut
from fracrel.reliability.chances import METHOD

KIND = find_kind("flaw")
STARTER = fracrel.load(tomllib.loads(KIND.starter()))
SAMPLED = ("pf", "pf_fracture", "pf_collapse", "pf_outside_counted_failed")


def lognormal(mean, cov):
    return {"distribution": "lognormal", "mean": mean, "cov": cov}


def quick(changes):
    return KIND.assess_many([fracrel.load(STARTER, changes)])[0]


@pytest.mark.parametrize("toughness", [700, 1500, 4000, 40_000])
def test_lognormal_inputs_under_lefm_have_a_closed_form(toughness):
    """ln Kmat - ln stress - ln(pi a)/2 is normal."""
    case = {
        "format": 1,
        "kind": "flaw",
        "geometry": {"type": "through_crack", "length": lognormal("20 mm", 0.3)},
        "stress": {"membrane": lognormal("100 MPa", 0.2)},
        "material": {"toughness": lognormal(f"{toughness} N/mm^1.5", 0.2)},
        "assessment": {"curve": "lefm"},
    }
    powers, variances = np.array([-0.5, -1, 1]), np.log1p(np.square([0.3, 0.2, 0.2]))
    means = np.log([10 * np.pi, 100, toughness]) - variances / 2
    exact = norm.cdf(-powers @ means / np.sqrt(powers**2 @ variances))
    (result,) = KIND.assess_many([fracrel.load(case)])
    assert result["pf_method"] == METHOD
    assert result["pf_is_upper_bound"] == (exact < 1e-12)
    assert result["pf"] == pytest.approx(max(exact, 1e-12), rel=0.04, abs=0)
    if exact > 1e-12 and exact < 1e-3:
        shares = {row["input"]: row["share"] for row in result["importance"]}
        alpha_squared = variances[2] / (powers**2 @ variances)
        assert shares["material.toughness"] == pytest.approx(alpha_squared, abs=0.04)


CASES = {
    "near collapse": {"geometry.depth.mean": "15 mm", "material.toughness.mean": "700 MPa√m"},
    "ctod": {"material.toughness": None, "material.ctod": lognormal("0.1 mm", 0.4)},
    "only toughness": {"geometry.depth": "9 mm", "stress.membrane": "150 MPa"},
    "pinned matters": {
        "geometry.depth.mean": "11 mm",
        "geometry.length": "200 mm",
        "material.toughness.mean": "600 MPa√m",
    },
    "embedded near a face": {
        "geometry": {
            "type": "embedded_crack",
            "height": lognormal("6 mm", 0.2),
            "ligament": lognormal("4 mm", 0.3),
            "length": "50 mm",
            "thickness": "30 mm",
        }
    },
}


@pytest.mark.parametrize("name", CASES)
def test_a_row_agrees_with_the_same_case_run_singly(name):
    row, single = quick(CASES[name]), fracrel.assess(fracrel.load(STARTER, CASES[name]))
    assert row["pf_method"] == METHOD != single["pf_method"]
    assert row.acceptable == single.acceptable
    assert [w.code for w in row.warnings] == [w.code for w in single.warnings]
    for key in SAMPLED:  # each has an interval of 4%, or of 10% for a side question
        assert row[key] == pytest.approx(single[key], rel=0.08, abs=0.01 * single["pf"]), key


def test_the_starter_needs_no_search_and_ignores_the_other_rows(monkeypatch):
    monkeypatch.setattr(probability, "failure_probability", None)
    cases = [fracrel.load(STARTER, {"geometry.depth.mean": f"{a} mm"}) for a in (1, 3, 8)]
    together = [result.results for result in KIND.assess_many(cases)]
    assert together == [KIND.assess_many([case])[0].results for case in cases]


PAIR = {"first": "material.toughness", "second": "stress.membrane", "coefficient": -0.5}


@pytest.mark.parametrize(
    "changes",
    [
        {"assessment.correlation": [PAIR]},
        {"material.specimen_thickness": "10 mm"},
        {"material.toughness": "70 MPa√m"},
    ],
)
def test_what_the_shortcut_does_not_know_is_left_to_the_general_estimator(changes):
    case = fracrel.load(STARTER, changes)
    assert not list(shortcut.FlawShortcut(case)(case, shortcut.states.margin, 1e-12))


def test_so_are_an_unknown_limit_state_and_a_probability_at_its_target():
    assert not list(shortcut.FlawShortcut(STARTER)(STARTER, lambda case: -1.0, 1e-12))
    *_, best = shortcut.FlawShortcut(STARTER)(STARTER, shortcut.states.margin, 1e-12)
    assert quick({"assessment.target_pf": best.pf})["pf_method"] != METHOD
