"""Expected values come from a separate implementation of the Appendix, or are worked by hand."""

import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fracrel
from fracrel._base.errors import InputError
from fracrel.codes.steel_selection import CharpyCorrelation, Detail, subgrade_for
from fracrel.mechanics import surface_crack_y, weld_toe_mk


def run(thickness=40, temperature=-20, subgrade="J2", changes=None, stress=None):
    case = {
        "format": 1,
        "kind": "steel",
        "geometry": {"thickness": None if thickness is None else f"{thickness} mm"},
        "stress": stress or {"load_ratio": 0.75},
        "material": {"yield_strength": "355 MPa", "subgrade": subgrade},
        "assessment": {"temperature": None if temperature is None else f"{temperature} degC"},
    }
    result = fracrel.assess(fracrel.load(case, changes))
    json.dumps(result.to_dict(), allow_nan=False)
    return result


def codes(result):
    return {warning.code for warning in result.warnings}


def test_spot_values():
    assert run()["required_toughness_mpa_sqrt_m"] == pytest.approx(100.855, rel=1e-5)
    treated = run(changes={"stress.residual": "heat_treated"})
    assert treated["required_toughness_mpa_sqrt_m"] == pytest.approx(69.197, rel=1e-5)
    assert (run()["rho"], treated["rho"]) == pytest.approx((0.079165, 0.041702), abs=1e-6)
    assert run(25)["toughness_mpa_sqrt_m"] == pytest.approx(119.049, rel=1e-5)
    assert run(50, -40)["toughness_mpa_sqrt_m"] == pytest.approx(79.194, rel=1e-5)


@pytest.mark.parametrize(
    ("grade", "limits"),
    [
        (275, (30.1, 36.0, 43.6, 53.4, 66.3, 93.0, None)),
        (355, (20.4, 24.4, 29.5, 36.0, 44.4, 55.5, 70.1)),
    ],
)
def test_limiting_thicknesses(grade, limits):
    for shift, limit in zip(range(-40, 30, 10), limits, strict=True):
        result = run(None, shift, "J0", {"material.yield_strength": f"{grade} MPa"})
        assert result["limiting_thickness_mm"] == pytest.approx(limit, abs=0.051)
        assert (result["no_thickness_limit"], result.acceptable) == (limit is None, None)


def test_every_option_by_hand():
    changes = {
        "geometry.depth": "5 mm",
        "geometry.aspect_ratio": 0,
        "geometry.weld_coefficient": 0.9,
        "geometry.weld_exponent": -0.2,
        "geometry.effective_thickness": "400 mm",
        "assessment.stress_factor": 1.5,
        "assessment.size_factor": 2,
        "assessment.toughness_factor": 1.2,
        "assessment.fractile": 0.05,
        "assessment.margin_rule": "quantile",
    }
    result = run(47, changes=changes, stress={"primary": "200 MPa", "residual": "0 MPa"})
    k = 0.9 * (5 / 47) ** -0.2 * 1.5 * 200 * math.sqrt(math.pi * 0.01)
    needed = 1.2 * k * math.sqrt(1 + 0.5 * (200 / (0.95 * 355)) ** 2)
    toughness = 20 + (11 + 77 * math.exp((18 - 21.3831) / 52)) * 0.5 * (-math.log(0.95)) ** 0.25
    assert result["utilisation"] == pytest.approx(needed / toughness, rel=1e-5)


def test_the_reference_crack_the_weld_toe_and_relaxation():
    demand = Detail(yield_strength=235, load_ratio=0.3).demand([10, 17, 20, 40, 80, 120])
    assert demand.depth == pytest.approx([3, 3, 3, 6, 12, 12])
    assert demand.residual == pytest.approx([232.5, 230.75, 230, 225, 215, 205])
    for length, mk in ((math.inf, 0.83 * 0.15**-0.2), (40, 0.83 * 0.15**-0.15), (0, 1)):
        assert Detail(yield_strength=235, attachment_length=length).demand(40).mk == pytest.approx(
            mk
        )


@given(st.floats(15, 70), st.floats(0.2, 1))
def test_the_three_answers_agree(thickness, load_ratio):
    stress = {"load_ratio": load_ratio}
    lowest = run(thickness, None, stress=stress)["lowest_temperature_degc"]
    at_lowest = run(thickness, lowest, stress=stress)
    if lowest == pytest.approx(-86.7):  # T0 - 50 for J2, where the correlation ends
        assert at_lowest.acceptable
        return
    assert at_lowest["utilisation"] == pytest.approx(1)
    assert run(thickness, lowest, None, stress=stress)["highest_t27j_degc"] == pytest.approx(-20)
    if thickness > 20:
        limit = run(None, lowest, stress=stress)["limiting_thickness_mm"]
        assert limit == pytest.approx(thickness, rel=1e-5)


def test_the_verdict_turns_at_the_limit_and_names_the_subgrade():
    assert (run(44.3).acceptable, run(44.5).acceptable) == (True, False)
    assert [run(t, subgrade=None)["subgrade_needed"] for t in (20, 29, 44, 45)] == [
        *("JR", "J0", "J2", "J3")
    ]
    assert [subgrade_for(t) for t in (-40, -50, -60, -61)] == ["J4", "J5", "J6", None]


def test_a_measured_toughness_needs_no_temperature():
    for toughness, verdict in ((101, True), (100.8, False)):
        changes = {"material.toughness": f"{toughness} MPa*m^0.5"}
        assert run(40, None, None, changes).acceptable is verdict


def test_in_the_cold_even_the_thinnest_plate_fails():
    result = run(None, -80, "JR")
    assert (result["limiting_thickness_mm"], result["thinnest_fails"]) == (None, True)


def test_a_section_that_yields_fails_however_tough():
    stress = {"primary": "337.25 MPa"}  # the yield strength at 47 mm
    assert run(48, 10, stress=stress).acceptable is False
    assert run(48, 10, None, stress=stress).acceptable is False
    assert run(None, 10, stress=stress)["limiting_thickness_mm"] == pytest.approx(47)


def test_the_lower_shelf_can_be_enough():
    result = run(temperature=None, stress={"primary": "20 MPa", "residual": "0 MPa"})
    assert (result["lowest_temperature_degc"], result["lower_shelf_suffices"]) == (None, True)
    assert all(chart.png(dpi=20) for chart in result.figures)


def test_a_pass_beyond_a_range_is_undecided():
    assert CharpyCorrelation().warmest == pytest.approx(33.3)
    strong = {"material.yield_strength": "690 MPa"}
    for result in (run(80, 40, "J6", strong), run(4.5, 10), run(250, 30)):
        assert result.acceptable is None
        assert "outside_range" in codes(result)
    assert "outside its range" in run(None, 40, "J6", strong).verdict.reason
    assert run(40, 40, "J6").acceptable is True


def test_thicker_plates_that_pass_again_are_pointed_out():
    assert "thicker_plates_pass" not in codes(run())
    changes = {"geometry.depth": "6 mm", "geometry.attachment_length": "none"}
    cold = run(20, -33, changes=changes)
    assert (cold["thinnest_fails"], cold["utilisation"] < 1) == (True, True)
    assert "thicker_plates_pass" in codes(cold)


def test_us_units_give_the_same():
    changes = {"geometry.thickness": f"{40 / 25.4} in", "assessment.temperature": "-4 degF"}
    assert run(changes=changes)["utilisation"] == pytest.approx(run()["utilisation"])


@pytest.mark.parametrize(
    ("arguments", "path"),
    [
        ({"thickness": None, "subgrade": None}, "geometry.thickness"),
        ({"thickness": 3}, "geometry.thickness"),
        ({"changes": {"material.t27j": "-30 degC"}}, "material.t27j"),
        ({"changes": {"stress.primary": "100 MPa"}}, "stress.load_ratio"),
        ({"stress": {"primary": "-100 MPa"}}, "stress.primary"),
        ({"stress": {"residual": "as_welded"}}, "stress.primary"),
        ({"changes": {"geometry.weld_exponent": -0.2}}, "geometry.weld_coefficient"),
    ],
)
def test_refusals_name_the_input(arguments, path):
    with pytest.raises(InputError) as refusal:
        run(**arguments)
    assert list(refusal.value.faults) == [path]


def test_no_pass_rests_on_the_master_curve_below_its_range():
    # T0 - 50 is 20 - 18 - 50 + 1.3 = -46.7 degC for JR.
    light = {"load_ratio": 0.15, "residual": "heat_treated"}
    inside, beyond = (run(40, t, "JR", stress=light) for t in (-46, -48))
    assert 20 < beyond["required_toughness_mpa_sqrt_m"] < beyond["toughness_mpa_sqrt_m"]
    assert (inside.acceptable, beyond.acceptable) == (True, None)
    assert "outside_range" in codes(beyond)
    assert beyond["lowest_temperature_degc"] == pytest.approx(-46.7)
    assert beyond["subgrade_needed"] == "J0"
    assert run(40, -120, "JR", stress={"load_ratio": 0.1, "residual": "0 MPa"}).acceptable


def test_a_tough_plate_does_not_pass_if_its_cracked_section_collapses():
    # A long crack through half the plate doubles the stress, and the flow strength is 1.1 fy.
    crack = {"geometry.depth": "10 mm", "geometry.aspect_ratio": 0}
    crack |= {"material.toughness": "900 MPa*m^0.5"}
    low, high = (run(20, -20, None, crack, {"load_ratio": lr}) for lr in (0.54, 0.56))
    assert (low.acceptable, high.acceptable) == (True, None)
    assert "section_collapses" in codes(high)


def test_a_long_crack_must_pass_with_the_toughness_of_its_own_front():
    long = {"geometry.aspect_ratio": 0.1}
    lowest = run(changes=long)["lowest_temperature_degc"]
    assert run(temperature=lowest + 1, changes=long).acceptable is None
    assert not run(
        temperature=lowest + 1, changes={**long, "geometry.effective_thickness": "80 mm"}
    ).acceptable
    assert run(temperature=run()["lowest_temperature_degc"] + 1).acceptable


def test_bending_given_as_tension_is_on_the_safe_side():
    # Finite elements put the 2D Mk in bending up to 11% low, so it is raised by that.
    depth, shape = np.meshgrid(np.linspace(0.01, 0.6, 60), np.linspace(0, 0.5, 6))
    y = surface_crack_y(depth, shape)
    bending = y.bending * weld_toe_mk(depth, 3, bending=True) / 0.89
    assert np.all(bending <= 1.005 * y.membrane * weld_toe_mk(depth, 3))
