"""Inputs that favour the flaw when mistyped. Each slip is held against the case without it."""

import pytest

import fracrel
from fracrel.sections.geometries.conditions import TAKES_BENDING
from fracrel.sections.geometries.plates import SurfaceCrackInputs
from fracrel.sections.geometries.welded_joints import CruciformRootInputs
from tests.sections.test_bending_either_way import FATIGUE, FLAW, SURFACE, assess

LIGHT = {"stress": {"membrane": "80 MPa"}}
CHARPY = {"material.toughness": None, "material.charpy": {"t0": "-30 C", "temperature": "-10 C"}}
TOE = SURFACE | {"type": "weld_toe_crack", "attachment_length": "25 mm", "depth": "2 mm"}
# The low ratio constants give over 1e7 cycles, and the others under 2e6.
LOW_RATIO = {
    "growth": {"law": "steel", "environment": "air", "constants": "low_ratio"},
    "assessment.cycles": 3e6,
}


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.mark.parametrize(
    ("right", "slip"),
    [
        ({"material.elastic_modulus": "200 GPa"}, {"material.elastic_modulus": "200 MPa"}),
        ({"material.elastic_modulus": "29000 ksi"}, {"material.elastic_modulus": "29000 psi"}),
        (CHARPY | {"material.charpy.fractile": 0.5}, {"material.charpy.fractile": 0.95}),
    ],
)
def test_a_mistyped_property_is_never_acceptable(right, slip):
    assert assess(FLAW, LIGHT | right).acceptable
    slipped = assess(FLAW, LIGHT | right | slip)
    assert slipped.acceptable is None
    assert "implausible_input" in codes(slipped)


def test_strains_are_not_read_with_a_modulus_in_the_wrong_unit():
    history = {"loading": {"history": {"file": "g.csv", "elastic_modulus": "210 MPa"}}}
    with pytest.raises(fracrel.InputError, match='write "210 GPa"'):
        fracrel.load(FATIGUE, history, files={"g.csv": b"gauge [microstrain]\n0\n500\n20\n"})


@pytest.mark.parametrize(
    ("changes", "acceptable"),
    [
        ({"loading.stress_ratio": 0.45}, True),
        ({"loading.stress_ratio": 0.5}, None),
        ({"loading": {"stress_range": "40 MPa", "mean_stress": "55 MPa"}}, True),  # R = 35/75
        ({"loading": {"stress_range": "40 MPa", "mean_stress": "65 MPa"}}, None),  # R = 45/85
        ({"residual_stress": {"profile": "uniform", "stress": "200 MPa"}}, None),
        ({"geometry": TOE}, None),
        ({"geometry": TOE, "residual_stress": {"profile": "uniform", "stress": "0 MPa"}}, True),
    ],
)
def test_the_constants_for_a_low_ratio_need_a_low_ratio(changes, acceptable):
    result = assess(FATIGUE, LOW_RATIO | changes)
    assert result.acceptable is acceptable
    assert ("stress_ratio_high" in codes(result)) is (acceptable is None)


@pytest.mark.parametrize(
    ("loading", "questioned"),
    [
        ({"stress_range": "40 MPa", "cycles_per_year": 2}, True),  # for two million
        ({"histogram": [{"stress_range": "60 MPa", "cycles": 1e6}], "cycles_per_year": 1}, True),
        ({"weibull": {"shape": 1, "scale": "12 MPa"}, "cycles_per_year": 5}, True),
        ({"histogram": [{"stress_range": "60 MPa", "cycles": 1e6}], "repeats_per_year": 1}, False),
        ({"stress_range": "150 MPa", "cycles_per_year": 1}, False),  # a yearly shutdown
        ({"stress_range": "40 MPa", "scf": 3, "cycles_per_year": 2}, False),
        ({"stress_range": "10 MPa", "cycles_per_year": 365}, False),
    ],
)
def test_a_few_small_cycles_a_year_are_questioned(loading, questioned):
    assert ("implausible_input" in codes(assess(FATIGUE, {"loading": loading}))) is questioned


def test_so_they_are_on_an_sn_curve():
    case = {
        "format": 1,
        "kind": "sn",
        "sn_curve": {
            "family": "dnv_2016",
            "category": "F",
            "environment": "air",
            "thickness": "20 mm",
        },
        "loading": {"stress_range": "60 MPa", "cycles_per_year": 0.4},
        "assessment": {"years": 20},
    }
    assert "implausible_input" in codes(fracrel.assess(case))
    assert "implausible_input" not in codes(assess(case, {"loading.cycles_per_year": 4e5}))


def test_the_inputs_of_a_converging_shape_are_not_dropped_unseen():
    given = {"shape.final_aspect_ratio": 0.1}
    assert "shape_inputs_unused" in codes(assess(FATIGUE, given))
    converging = assess(FATIGUE, given | {"shape.model": "converging"})
    assert "shape_inputs_unused" not in codes(converging)


@pytest.mark.parametrize(
    ("geometry", "offered"), [(SurfaceCrackInputs, True), (CruciformRootInputs, False)]
)
def test_a_form_offers_bending_only_where_it_has_a_solution(geometry, offered):
    class Draft:
        def section(self, path):
            return geometry

    assert TAKES_BENDING(Draft()) is offered


def test_charpy_data_for_too_strong_a_steel_name_a_way_out_that_works():
    strong = {"material.yield_strength": "620 MPa", "material.tensile_strength": "720 MPa"}
    by_t0 = LIGHT | strong | CHARPY
    by_energy = assess(FLAW, by_t0 | {"material.charpy": {"energy": "90 J"}})
    assert by_energy.acceptable is None
    assert "charpy_steel_too_strong" in codes(by_energy)
    measured = assess(FLAW, by_t0)
    assert measured.acceptable
    assert "charpy_steel_too_strong" not in codes(measured)


def test_a_cov_typed_as_the_factor_on_a_table_is_questioned():
    table = {"type": "table", "depth": "4 mm", "thickness": "25 mm", "depths": ["0 mm", "20 mm"]}
    given = {"geometry": table | {"y_membrane": [1.1, 2]}}
    assert "implausible_input" in codes(assess(FATIGUE, given | {"geometry.factor_on_y": 0.1}))
    assert "implausible_input" not in codes(assess(FATIGUE, given))
