"""The expected values are those of the source's own result, or of a case written out by hand."""

import numpy as np
import pytest

import fracrel
from fracrel.assessments.carrying import routes
from fracrel.assessments.drafts import CaseDraft


def starter(kind, changes=None):
    return CaseDraft.starter(kind).changed({"acceptance": None} | (changes or {}))


def carried(result, words, present=None):
    (route,) = [route for route in routes(result) if words in route.caption]
    return route.carry(present or starter(route.kind))


def fitted(data, rows=None, **more):
    files = {"tests.csv": "\n".join(",".join(map(str, row)) for row in rows or ()).encode()}
    data = data | ({"file": "tests.csv"} if rows else {})
    case = {"format": 1, "kind": "fit", "title": "Trial", "data": data, **more}
    return fracrel.assess(fracrel.load(case, files=files))


def results_in(unit, **settings):
    values = [78, 99, 129, 97, 91, 101, 77, 120]
    data = {"type": "results", "unit": unit, "values": values}
    return fitted(data, assessment={"family": "normal", **settings})


def test_toughness_replaces_every_other_measure_and_nothing_else():
    fit = results_in("ksi*in^0.5")
    present = starter("flaw", {"material.toughness": None, "material.ctod": "0.2 mm"})
    case = carried(fit, "as a distribution", present).draft.case()
    assert float(case.material.toughness) == pytest.approx(99 * 34.7485, rel=1e-4)  # 792 / 8
    assert case.material.ctod is None
    assert case.to_dict() | {"material": None} == present.typed | {"material": None}
    bound = carried(fit, "lower bound").draft.case().material.toughness
    assert float(bound) / 1000**0.5 == pytest.approx(fit["characteristic_bound_mpa_sqrt_m"], 1e-4)


@pytest.mark.parametrize(
    ("unit", "words", "name", "mean"),
    [
        ("kJ/m^2", "as J", "j_integral", 99),
        ("um", "CTOD", "ctod", 0.099),
        ("ksi", "tensile strength", "tensile_strength", 99 * 6.89476),
    ],
)
def test_results_go_to_an_input_of_their_dimension(unit, words, name, mean):
    for how in ("as a distribution", "at its lower bound"):
        draft = carried(results_in(unit), f"{words}, {how}").draft
        value = float(
            getattr(draft.changed({"material.yield_strength": "200 MPa"}).case().material, name)
        )
        assert value == pytest.approx(mean, 1e-4) if "distribution" in how else value < 0.7 * mean


def test_an_upper_bound_or_a_plain_number_is_not_offered():
    captions = [route.caption for route in routes(results_in("MPa*m^0.5", fractile=0.95))]
    assert captions == ["Flaw: toughness, as a distribution"]
    assert routes(results_in("")) == []


def test_t0_asks_for_the_service_temperature_unless_it_is_known():
    rows = [("temperature [degC]", "KJc [MPa*m^0.5]")]
    rows += [(-60, k) for k in (70, 85, 92, 100, 104, 111, 120, 131)]
    data = {"type": "master_curve_file", "specimen_thickness": "25 mm", "yield_strength": "500 MPa"}
    fit = fitted(data, rows)
    with pytest.raises(fracrel.InputError, match=r"charpy\.temperature"):
        carried(fit, "T0").draft.case()
    charpy = {"temperature": "-10 degC", "t27j": "-40 degC"}
    present = starter("flaw", {"material.toughness": None, "material.charpy": charpy})
    own = carried(fit, "T0", present).draft.case().material.charpy
    assert (float(own.t0), float(own.temperature)) == pytest.approx((fit["t0_degc"], -10), abs=0.05)
    assert own.t27j is None


def test_a_charpy_curve_goes_to_the_choice_of_steel():
    curve = [(t, round(2 + 74 * (1 + np.tanh((t + 20) / 25)), 2)) for t in range(-80, 61, 10)]
    fit = fitted({"type": "charpy_file"}, [("temperature [degC]", "energy [J]"), *curve])
    expected = -20 + 25 * np.arctanh(25 / 74 - 1)
    steel = carried(fit, "Steel").draft.case()
    assert steel.material.charpy_temperature == pytest.approx(expected, abs=0.1)
    assert carried(fit, "Flaw").draft.at("material.charpy").keys() == {"t27j"}


def test_an_sn_curve_keeps_the_wall_and_brings_the_fits_warnings():
    ranges = np.repeat([200, 160, 120], 3)
    lives = 2e6 * (90 / ranges) ** 3 * np.tile([0.99, 1, 1.01], 3) ** 3
    fit = fitted({"type": "sn_file"}, [("range [MPa]", "cycles"), *zip(ranges, lives, strict=True)])
    onward = carried(fit, "S-N curve", starter("sn", {"sn_curve.thickness": "20 mm"}))
    curve = onward.draft.case().sn_curve
    assert (float(curve.thickness), curve.category) == (20, None)
    assert float(curve.strength) == pytest.approx(fit["characteristic_strength_mpa"], rel=1e-4)
    assert fit.warnings
    assert all(any(w.message in note for note in onward.notes) for w in fit.warnings)


def test_paris_constants_replace_the_growth_law():
    sizes = np.linspace(5, 15, 14)
    cycles = 2 * (5**-0.5 - sizes**-0.5) / (3e-13 * (100 * np.pi**0.5) ** 3)  # m = 3, a wide plate
    data = {"type": "crack_growth_file", "geometry": "centre_crack", "size_is": "half_length"}
    data |= {"width": "5000 mm", "stress_range": "100 MPa"}
    fit = fitted(data, [("crack length [mm]", "cycles"), *zip(sizes, cycles, strict=True)])
    for kind in ("Fatigue", "Inspection"):
        law = carried(fit, kind).draft.case().growth
        rate = float(law.c) * 500 ** float(law.m)
        assert rate == pytest.approx(3e-13 * 500**3, rel=0.01)


def test_a_detection_curve_is_the_usual_technique_or_a_further_one():
    trial = {"type": "hit_miss", "unit": "mm", "hits": [1.4, 2, 3, 4, 6], "misses": [0.5, 1, 2.2]}
    fit = fitted(trial)
    usual = carried(fit, "usual").draft.case().inspection
    assert float(usual.detection.median) == pytest.approx(fit["a50_mm"], rel=1e-5)
    twice = carried(fit, "further", carried(fit, "further").draft).draft.case().inspection
    assert [technique.name for technique in twice.techniques].count("Trial") == 1
    assert float(twice.detection.median) == 1.5  # the starter's


@pytest.fixture(scope="module")
def flaw():
    fixed = {"geometry.depth": "3 mm", "stress.membrane": "150 MPa", "assessment.target_pf": None}
    return fracrel.assess(starter("flaw", fixed | {"material.toughness": "90 MPa*m^0.5"}).case())


def test_a_flaw_grows_to_its_own_critical_size(flaw):
    changes = {"loading": {"stress_range": "60 MPa"}, "growth.environment": "air"}
    grown = fracrel.assess(carried(flaw, "Grow").draft.changed(changes).case())
    final = {
        "geometry.depth": f"{grown['final_size_mm']} mm",
        "geometry.length": f"{grown['final_length_mm']} mm",
    }
    assert fracrel.assess(fracrel.load(flaw, final))["load_reserve_factor"] == pytest.approx(
        1, abs=0.01
    )


def test_the_starters_examples_are_never_carried_along_but_the_users_entries_are(flaw):
    blank = carried(flaw, "Grow").draft
    assert (blank.at("loading"), blank.at("assessment.years")) == ({}, None)
    onward = carried(flaw, "Grow", starter("fatigue", {"loading.stress_range": "41 MPa"}))
    assert onward.draft.at("loading.stress_range") == "41 MPa"
    assert onward.draft.at("growth.c") is None
    assert 'Kept from the fatigue case that was here: "Loading"' in " ".join(onward.notes)


def test_correlations_follow_their_inputs_and_what_is_left_behind_is_named():
    pair = {"first": "geometry.depth", "second": "stress.membrane", "coefficient": 0.3}
    changes = {"assessment.correlation": [pair], "assessment.partial_factors": {"table": "sintap"}}
    onward = carried(fracrel.assess(starter("flaw", changes).case()), "Grow")
    rest = {"loading": {"stress_range": "60 MPa"}, "growth.environment": "air"}
    correlation = onward.draft.changed(rest).case().correlation
    assert correlation == {("geometry.depth", "fracture.stress.membrane"): 0.3}
    assert "Partial factors" in onward.notes[-1]


def test_a_case_is_not_carried_without_what_makes_it_worse(flaw):
    cut_off = fracrel.assess(fracrel.load(flaw, {"assessment.lr_max": 1.05}))
    with pytest.raises(fracrel.InputError, match="Lower cut-off of the curve"):
        carried(cut_off, "Grow")


CONDITIONS = {"inspection.detection.conditions": "normal"}


def test_with_no_records_an_inspection_case_has_the_fatigue_cases_probability():
    simple = {"geometry": {"type": "through_crack", "length": "2 mm"}, "uncertainty": None}
    simple |= {"loading.stress_range": "70 MPa"}
    fatigue = fracrel.assess(starter("fatigue", simple).case())
    draft = carried(fatigue, "Plan").draft
    assert draft.at("inspection.records") is None
    case = draft.changed(CONDITIONS | {"inspection.detection.dimension": "length"}).case()
    assert fracrel.assess(case)["pf"] == pytest.approx(fatigue["pf"], rel=0.05)


def test_a_calibrated_crack_has_the_sn_cases_probability():
    sn = fracrel.assess(starter("sn").case())
    onward = carried(sn, "Plan")
    result = fracrel.assess(onward.draft.changed(CONDITIONS).case())
    assert result["pf_without_inspection"] == pytest.approx(sn["pf"], rel=0.1)
    assert onward.draft.at("assessment.design_fatigue_factor") == sn["design_fatigue_factor"]


@pytest.mark.parametrize("loads", ["ranges", "shares"])
def test_a_tubular_joint_goes_on_as_its_governing_hot_spot(loads):
    joint = {
        "type": "Y",
        "chord": {"diameter": "800 mm", "thickness": "30 mm", "length": "8 m"},
        "brace": {"diameter": "400 mm", "thickness": "16 mm", "angle": "60 deg"},
        loads: {"axial": "9 MPa" if loads == "ranges" else 0.6},
    }
    loading = {"cycles_per_year": 1e6}
    loading |= {"stress_range": "15 MPa", "scf": 1.1} if loads == "shares" else {}
    changes = {"tubular_joint": joint, "loading": loading, "sn_curve.thickness": None}
    changes |= {"uncertainty": None, "assessment.target_annual_pf": None, "sn_curve.category": "T"}
    sn = fracrel.assess(starter("sn", changes).case())
    crack = carried(sn, "Plan").draft
    alone = {"tubular_joint": None, "loading": crack.at("loading")}
    alone["sn_curve.thickness"] = crack.at("geometry.thickness")
    assert fracrel.assess(fracrel.load(sn, alone))["damage"] == pytest.approx(sn["damage"], 1e-4)
    assert crack.changed(CONDITIONS).case().kind == "inspection"
