"""Profiles, misalignment and tearing in the cases that grow a crack."""

import numpy as np
import pytest

import fracrel
from fracrel.sections.growth.model import growth_life

STRENGTHS = {"yield_strength": "355 MPa", "tensile_strength": "490 MPa"}
BASE = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {"type": "long_surface_crack", "depth": "1 mm", "thickness": "20 mm"},
    "loading": {"stress_range": "80 MPa", "stress_ratio": 0.1},
    "growth": {"law": "paris", "c": 3e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "fracture": {
        "stress": {"membrane": "200 MPa", "residual": "0 MPa"},
        "material": STRENGTHS | {"j_integral": "20 kJ/m^2"},
    },
}


def life(changes):
    return growth_life(fracrel.load(BASE, changes))[0]


def test_hi_lo_acts_on_growth_and_on_fracture():
    # 3e/B is 0.3.
    by_hand = life({"loading.bending_range": "24 MPa", "fracture.stress.bending": "60 MPa"})
    result = fracrel.assess(fracrel.load(BASE, {"alignment.hi_lo": "2 mm"}))
    assert result["life_cycles"] == pytest.approx(by_hand, rel=1e-5)
    assert any("out of line" in step.text for step in result.method)


def test_each_sample_has_its_own_hi_lo():
    case = fracrel.load(BASE, {"alignment.hi_lo": "2 mm"})
    lives = growth_life(case.with_values({"alignment.hi_lo": np.array([0.0, 3.0])}))
    assert lives == pytest.approx([life({}), life({"alignment.hi_lo": "3 mm"})], rel=1e-3)


def test_a_kink_earns_no_credit_in_growth_and_bows_in_compression():
    kink = {"alignment": {"kink": "1 mm", "kink_span": "1 m"}, "fracture": None}
    rigid = life({"alignment.hi_lo": "2 mm", "fracture": None})  # 6y/B equals 3e/B
    assert life(kink) == pytest.approx(rigid)
    assert life(kink | {"loading.stress_ratio": -1}) < 0.7 * rigid


def test_a_linear_profile_ends_life_as_membrane_plus_bending_does():
    profile = {"depths": ["0 mm", "20 mm"], "stresses": ["260 MPa", "140 MPa"]}
    varied = life({"fracture.stress": {"profile": profile, "residual": "0 MPa"}})
    assert varied == pytest.approx(life({"fracture.stress.bending": "60 MPa"}))


def test_a_flat_j_r_curve_ends_growth_sooner_by_its_initiation_tearing():
    curve = {"j_at_1_mm": "20 kJ/m^2", "exponent": 0, "valid_to": "2 mm"}
    plain, flat = (
        fracrel.assess(fracrel.load(BASE, changes))["final_size_mm"]
        for changes in ({}, {"fracture.material": STRENGTHS | {"tearing": curve}})
    )
    assert flat == pytest.approx(plain - 0.2, abs=1e-3)


def test_the_recalled_share_of_unequal_plates_warns_where_the_verdict_needs_it():
    unequal = {"alignment": {"mid_plane_offset": "2 mm", "other_thickness": "30 mm"}}
    between = (life(unequal) + life({"alignment.hi_lo": "2 mm"})) / 2
    for cycles, warns in ((between, True), (between / 2, False)):
        result = fracrel.assess(fracrel.load(BASE, unequal | {"assessment.cycles": cycles}))
        assert result.acceptable
        assert any(warning.code == "unconfirmed_equation" for warning in result.warnings) is warns


def test_a_growing_crack_takes_no_credit_for_its_size_at_the_proof_test():
    test = {"test_stress": "300 MPa", "flaw_present": True}
    with pytest.raises(fracrel.InputError, match="has grown since the test"):
        life({"fracture.stress.residual": "as_welded", "fracture.stress.proof_test": test})
