"""A flaw in its later forms. Expected values are those of each form entered on its own."""

import math

import pytest

ON = {"assessment.recharacterise": True, "stress.residual": "0 MPa"}
BURIED = {"type": "embedded_crack", "height": "6 mm", "length": "40 mm", "thickness": "25 mm"}


def test_the_ratio_is_the_critical_length_over_2c_plus_b(assess, codes):
    result = assess(ON | {"assessment.curve": "lefm"})
    critical = 2 / math.pi * (3000 / 150) ** 2
    assert result["breakthrough_length_mm"] == 105
    assert result["leak_before_break_ratio"] == pytest.approx(critical / 105)
    assert "leak before it broke" in result["reason"]
    assert "unconfirmed_equation" not in codes(result)
    assert "105" in result.method[-1].markdown()


@pytest.mark.parametrize("ligament", ["4 mm", "15 mm"])
def test_an_embedded_flaw_breaks_out_at_its_nearer_face(assess, ligament):
    bent = {"stress.bending": "-60 MPa", "geometry": BURIED | {"ligament": ligament}}
    _, surface, through = assess(ON | bent)["recharacterised"]
    own = {"geometry.depth": "10 mm", "geometry.length": "50 mm", "geometry.restraint": "pinned"}
    single = assess(own | {"stress.bending": "60 MPa", "stress.residual": "0 MPa"})
    assert (surface["lr"], surface["kr"]) == pytest.approx((single["lr"], single["kr"]))
    assert through["length_mm"] == 75


def test_a_failure_stands_though_the_through_crack_passes(assess, codes):
    deep = {"geometry.depth": "20 mm", "geometry.restraint": "pinned", "stress.membrane": "170 MPa"}
    result = assess(ON | deep)
    assert (result.acceptable, result["recharacterised_acceptable"]) == (False, True)
    assert {"passes_only_recharacterised", "unconfirmed_equation"} <= codes(result)


def test_each_form_has_its_own_probability(assess):
    length = {"distribution": "normal", "mean": "80 mm", "sd": "15 mm"}
    result = assess(ON | {"geometry.length": length, "material.toughness": "2400 N/mm^1.5"})
    through = {"type": "through_crack", "length": length | {"mean": "105 mm"}}
    single = assess({"geometry": through, "material.toughness": "2400 N/mm^1.5"})
    assert result["recharacterised"][-1]["pf"] == pytest.approx(single["pf"], rel=0.1)
