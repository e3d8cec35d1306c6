"""Expected values are worked by hand from the tables of DNV-OS-C501, Section 8."""

import json

import pytest

import fracrel
from fracrel._base.errors import InputError

GENERAL = {"type": "general", "characteristic": "50 MPa", "cov": 0.2}
CASE = {
    "format": 1,
    "kind": "composite",
    "strength": {"characteristic": "150 MPa", "cov": 0.08},
    "factors": {"load_model": 1, "system": "single"},
    "assessment": {"safety_class": "normal", "criterion": "yielding"},
}


def run(load=GENERAL, changes=None):
    return fracrel.assess(fracrel.load({**CASE, "load": load}, changes))


def effects(kind, **values):
    return {"type": kind, **{name: f"{value} MPa" for name, value in values.items()}}


def codes(result):
    return {warning.code for warning in result.warnings}


def test_every_factor_enters_the_utilisation_with_its_clause():
    changes = {
        "factors.load_model": 1.2,
        "factors.system": "chain",
        "assessment.criterion": "orthotropic_ultimate",
    }
    result = run(changes=changes)
    assert result["utilisation"] == pytest.approx(50 * 1.2 * 1.1 * 1.5 * 1.25 / 150)
    assert result["required_strength_mpa"] == pytest.approx(123.75)
    assert [row["source"][:4] for row in result["factors"]] == ["B305", "As g", "D102", "C302"]
    assert codes(result) == {"inferred_equation"}


def test_the_verdict_turns_at_a_utilisation_of_1():
    assert run(changes={"load.characteristic": "100 MPa"}).acceptable is True
    assert run(changes={"load.characteristic": "100.01 MPa"}).acceptable is False


@pytest.mark.parametrize(
    ("load", "design", "factor"),
    [
        (effects("known_maximum", maximum=50), 50, 1.4),
        (effects("riser", functional=40, environmental=30), 44 + 39, 1.34),
        (effects("riser", functional=-11, environmental=30), 39 - 10, 1.34),
        (effects("riser", functional=40, environmental=-13), 44 - 10, 1.34),
        (effects("tlp", permanent=100, environmental=10, deformation=5), 130 + 7 + 5, 1.48),
        ({**effects("tlp", permanent=100, environmental=10), "well_defined": True}, 127, 1.48),
        (effects("tlp", permanent=10, environmental=50, deformation=5), 10 + 65 + 5, 1.48),
        (effects("tlp", permanent=-10, environmental=-10, deformation=50), -10 - 7 + 50, 1.48),
    ],
)
def test_each_type_of_load(load, design, factor):
    result = run(load)
    assert result["design_load_effect_mpa"] == pytest.approx(design)
    assert result["design_resistance_mpa"] == pytest.approx(150 / factor)
    assert result.figures[0].png(dpi=20)
    json.dumps(result.to_dict(), allow_nan=False)


def test_a_computed_factor_for_a_normal_load_and_a_fixed_strength():
    extreme = {"distribution": "normal", "mean": "50 MPa", "sd": "15 MPa"}
    changes = {"strength.cov": 0, "assessment.target_annual_pf": 1e-3}
    result = run({"type": "computed", "annual_extreme": extreme}, changes)
    assert result["utilisation"] == pytest.approx((50 + 3.090232 * 15) / 150)
    assert "computed_factor" in codes(result)


def test_fatigue_lists_its_factors_and_gives_no_verdict():
    load = effects("riser", functional=-1, environmental=1)
    result = run(load, {"assessment.criterion": "fatigue", "factors.resistance_model": 0.1})
    assert result.acceptable is None
    assert [row["factor"] for row in result["factors"]] == [30, 0.1, 1, 1]


@pytest.mark.parametrize(
    ("load", "changes", "code"),
    [
        (GENERAL, {"strength.cov": 0.04}, "low_strength_cov"),
        (GENERAL, {"factors.system": 0.9, "factors.system_analysis": "R-12"}, "factor_note"),
        (effects("riser", functional=-33, environmental=30), {}, "load_reverses"),
        (effects("tlp", permanent=50, environmental=-5), {}, "relieving_load"),
        (effects("computed", annual_extreme=5), {"strength.cov": 0.16}, "beyond_tables"),
        (
            effects("riser", functional=1, environmental=1),
            {"assessment.limit_state": "sls"},
            "sls_load_factors",
        ),
    ],
)
def test_warnings(load, changes, code):
    assert code in codes(run(load, changes))


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"load.cov": 0.21}, "load.cov", "B303.*computed"),
        ({"strength.cov": 0.16}, "strength.cov", "ends at"),
        ({"assessment.criterion": "delamination"}, "factors.resistance_model", "missing.*1.0 to 2"),
        ({"factors.resistance_model": 0.5}, "factors.resistance_model", "at least 1"),
        ({"factors.system": 0.9}, "factors.system", "system_analysis"),
        ({"assessment.target_annual_pf": 1e-4}, "assessment.target_annual_pf", "tabulated"),
    ],
)
def test_refusals_name_the_input_and_the_fix(changes, path, words):
    with pytest.raises(InputError, match=words) as refusal:
        run(changes=changes)
    assert list(refusal.value.faults) == [path]


def test_compression_typed_as_negative_never_passes():
    with pytest.raises(InputError, match="reverse every sign"):
        run(effects("riser", functional=-400, environmental=-300))


def test_a_static_check_needs_its_load():
    with pytest.raises(InputError, match="load is missing"):
        run(None)


def test_a_pass_that_needs_a_passing_load_to_relieve_it_is_undecided():
    alone = run(effects("tlp", permanent=100, environmental=0))["utilisation"]
    heavy = 100 / alone * 1.05
    result = run(effects("tlp", permanent=heavy, environmental=-40))
    assert result["utilisation"] < 1
    assert result.acceptable is None
    assert "it is 1.05" in result["reason"]
    assert run(effects("tlp", permanent=heavy / 2, environmental=-10)).acceptable


def test_a_load_that_acts_the_other_way_does_not_pass_on_this_strength():
    result = run(effects("riser", functional=-200, environmental=180))
    assert result["utilisation"] < 1
    assert result.acceptable is None


def test_a_tabulated_factor_that_misses_its_target_gives_no_pass():
    narrow = {"strength.cov": 0.0}
    first = run(changes=narrow)
    assert first["computed_factor"] > first["combined_factor"]
    assert first.acceptable
    just_enough = f"{first['required_strength_mpa'] * 1.001} MPa"
    assert run(changes={**narrow, "strength.characteristic": just_enough}).acceptable is None
