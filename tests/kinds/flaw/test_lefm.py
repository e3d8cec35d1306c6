import math

import pytest
from scipy.stats import norm

import fracrel

FIXED = {
    "geometry.length": "16 mm",
    "stress.membrane": "300 MPa",
    "material.toughness": "60 ksi*in^0.5",
}


def normal(mean, cov):
    return {"distribution": "normal", "mean": mean, "cov": cov}


@pytest.fixture
def assess(data):
    return lambda changes: fracrel.assess(fracrel.load(data / "flaw_cruciform.toml", changes))


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.mark.parametrize("seed", [1, 2])
def test_the_reference_case_gives_the_answers_in_its_header(assess, seed):
    result = assess({"assessment.seed": seed})
    assert result["kr"] == pytest.approx(0.59477, rel=1e-4)
    assert result["pf"] == pytest.approx(6.07e-4, rel=0.1)
    assert result.acceptable is True
    assert result.to_dict() == assess({"assessment.seed": seed}).to_dict()


def test_a_t_butt_adds_tension_and_bending_at_their_spot_values(assess):
    geometry = {"type": "t_butt_toe", "depth": "10 mm", "length": "80 mm", "thickness": "40 mm"}
    geometry |= {"attachment_length": "40 mm", "weld_angle": "30 deg", "toe_radius": "0.4 mm"}
    result = assess(FIXED | {"geometry": geometry, "stress.bending": "50 MPa"})
    k = (1.057592 * 300 + 0.707651 * 50) * math.sqrt(math.pi * 0.010)
    assert result["k_mpa_sqrt_m"] == pytest.approx(k, rel=1e-5)
    assert "unconfirmed_equation" in codes(result)


def test_random_inputs_without_a_target_give_no_verdict(assess):
    assert assess({"assessment.target_pf": None}).acceptable is None


def test_a_target_inside_the_interval_is_undecided(assess):
    exact = norm.cdf((0.59477 - 1) / 0.2)
    changes = {"material.toughness": normal("60 ksi*in^0.5", 0.2), "assessment.target_pf": exact}
    assert assess(FIXED | changes).acceptable is None


def test_outside_the_range_is_named_and_never_acceptable(assess):
    result = assess(FIXED | {"geometry.leg": "50 mm"})
    assert result.acceptable is None
    assert "h/B = 2 is outside the range of the solution, 0.2 to 1.2" in result.warnings[0].message


def test_a_verdict_that_depends_on_samples_outside_the_range_is_undecided(assess):
    result = assess({"geometry.length": normal("30 mm", 0.1), "stress.membrane": "100 MPa"})
    assert result["probability_outside_range"] == pytest.approx(norm.sf(5 / 3), rel=0.1)
    assert result["pf"] < 1e-3 < result["pf_outside_counted_failed"]
    assert result.acceptable is None


@pytest.mark.parametrize(
    ("path", "value", "pf"),
    [
        ("material.toughness", normal("60 ksi*in^0.5", 0.5), norm.sf(2)),
        ("geometry.thickness", normal("25 mm", 0.5), norm.sf(2)),
        ("geometry.length", normal("16 mm", 1.0), norm.sf(34 / 16)),
    ],
)
def test_with_no_load_only_lost_toughness_or_section_fails(assess, path, value, pf):
    result = assess(FIXED | {"stress.membrane": "0 MPa", path: value})
    assert result["pf"] == pytest.approx(pf, rel=0.1)


def test_compression_gives_no_driving_force(assess):
    assert assess(FIXED | {"stress.membrane": "-300 MPa"})["kr"] == 0


@pytest.mark.parametrize(("residual", "warns"), [(None, True), ("0 MPa", False), ("9 MPa", False)])
def test_leaving_out_the_residual_stress_is_never_silent(data, residual, warns):
    case = fracrel.load(data / "flaw_cruciform.toml", {"stress.residual": residual})
    assert ("no_residual_stress" in {w.code for w in fracrel.assess(case).warnings}) is warns
