"""Misalignment of a cruciform joint, against the same case with its factor worked by hand."""

import pytest

import fracrel

ROOT = {"type": "cruciform_root", "length": "16 mm", "thickness": "20 mm", "leg": "12 mm"}
TOE = {"type": "weld_toe_crack", "depth": "2 mm", "length": "20 mm", "thickness": "20 mm"}
TOE |= {"attachment_length": "40 mm", "attached_faces": "both"}
STEEL = {"yield_strength": "355 MPa", "tensile_strength": "490 MPa", "toughness": "90 MPa*m^0.5"}
OFFSET = {"hi_lo": "4 mm"}
KM = 1 + 4 / (20 + 12)


def flaw(geometry, membrane, **sections):
    stress = {"membrane": f"{membrane} MPa", "residual": "0 MPa"}
    case = {"geometry": geometry, "stress": stress, "material": STEEL}
    case |= {"assessment": {"curve": "option1"}}
    return fracrel.assess({"format": 1, "kind": "flaw", **case, **sections})


def life(stress_range, **sections):
    law = {"law": "paris", "c": 3e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"}
    case = {"geometry": ROOT, "growth": law, "loading": {"stress_range": f"{stress_range} MPa"}}
    case |= {"failure": {"size": "30 mm"}}
    return fracrel.assess({"format": 1, "kind": "fatigue", **case, **sections})["life_cycles"]


def test_at_the_root_the_factor_multiplies_the_membrane_stress():
    own, by_hand = flaw(ROOT, 100, alignment=OFFSET), flaw(ROOT, 100 * KM)
    for key in ("kr", "lr"):
        assert own[key] == pytest.approx(by_hand[key])
    assert any("1.125" in equation for step in own.method for equation in step.equations)
    assert life(50, alignment=OFFSET) == pytest.approx(life(50) / KM**3)


@pytest.mark.parametrize(("membrane", "warns"), [(50, False), (200, True)])
def test_the_recalled_factor_warns_where_that_of_a_toe_would_fail_the_root(membrane, warns):
    own = flaw(ROOT, membrane, alignment=OFFSET)
    assert own.acceptable and flaw(ROOT, membrane * 1.6).acceptable is not warns
    assert any("e/(B + h)" in warning.message for warning in own.warnings) is warns


@pytest.mark.parametrize("spans", [("300 mm", "100 mm"), ("100 mm", "300 mm")])
def test_the_longer_span_takes_its_share_of_the_moment(spans):
    # A pinned beam with the couple P e at the joint has 3/4 of it on the longer side.
    alignment = OFFSET | dict(zip(("near_span", "far_span"), spans, strict=True))
    assert flaw(TOE, 100, alignment=alignment)["misalignment_factor"] == pytest.approx(1.9)


def test_a_kink_at_the_root_is_refused_with_the_fix():
    with pytest.raises(fracrel.InputError, match="add its effect to the membrane stress"):
        flaw(ROOT, 100, alignment={"kink": "2 mm", "kink_span": "1 m"})
