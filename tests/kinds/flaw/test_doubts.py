"""No acceptable verdict while the case's own inputs leave a doubt. Values are closed forms."""

import math
import re

import numpy as np
import pytest
from scipy.stats import norm

import fracrel
from fracrel.assessments.catalogue import find_kind
from fracrel.kinds.flaw.calculation.checks import run_checks

TOE = {"type": "weld_toe_crack", "depth": "1 mm", "length": "1000 mm", "thickness": "25 mm"}
TOE |= {"attachment_length": "65 mm"}
BENT = {"geometry": TOE, "stress": {"bending": "150 MPa", "residual": "0 MPa"}}
BENT |= {"assessment.curve": "lefm"}
PIPE = {"type": "pipe_circumferential_surface", "depth": "1 mm", "length": "10 mm"}
PIPE |= {"thickness": "10 mm", "outer_diameter": "210 mm", "side": "outside"}
FACTORS = {"stress_cov": 0.1, "size_cov": 0.1, "toughness_cov": 0.1}
FACTORED = {"assessment.target_pf": 1e-3, "assessment.partial_factors": FACTORS}


def normal(mean, cov):
    return {"distribution": "normal", "mean": mean, "cov": cov}


def source(**given):
    return {"material.toughness": None} | {f"material.{k}": v for k, v in given.items()}


def in_mpa(*results):
    return [f"{k} MPa*m^0.5" for k in results]


def toughness_for(result, key, ratio):
    """The toughness at which a lefm case has this fracture ratio."""
    return {"material.toughness": f"{3000 * result[key] / ratio} N/mm^1.5"}


def test_a_pass_must_survive_k_raised_to_finite_elements(assess, codes):
    first = assess(BENT)
    low = first["k_shortfall_factor"]
    assert 1.05 < low < 1.2 and first.acceptable and "fit_low" not in codes(first)
    assert "% more K" in first["reason"]
    close = BENT | toughness_for(first, "kr", 1.01 / low)
    assert assess(close).acceptable is None and "fit_low" in codes(assess(close))
    assert assess(close | {"geometry.attached_faces": "both"}).acceptable
    assert assess(BENT | toughness_for(first, "kr", 0.99 / low)).acceptable


def test_so_must_a_pass_with_partial_factors(assess, codes):
    result = assess(BENT | FACTORED | toughness_for(assess(BENT | FACTORED), "factored_kr", 0.98))
    assert result.acceptable is result["factored_acceptable"] is None
    assert "fit_low" in codes(result)


def test_so_must_a_probability(assess, codes):
    # Failure is at 1.36 times the mean stress, or at 1.3 times and less with K 5% higher.
    changes = BENT | toughness_for(assess(BENT), "kr", 1 / 1.36) | {"assessment.target_pf": 1e-3}
    result = assess(changes | {"stress.bending": normal("150 MPa", 0.1)})
    assert result["pf"] == pytest.approx(norm.sf(3.6), rel=0.1)
    assert result.acceptable is None and "fit_low" in codes(result)


@pytest.mark.parametrize(("faces", "met"), [("one", None), ("both", True)])
def test_so_must_a_calibration(faces, met, codes):
    design = {"type": "flaw", "curve": "lefm", "geometry": TOE | {"attached_faces": faces}}
    design |= {"stress": {"bending": normal("150 MPa", 0.1)}, "stress_factor": {"value": 1.36}}
    design |= {"material": {"toughness": "900 N/mm^1.5"}}
    case = {"format": 1, "kind": "calibration", "design": design}
    result = fracrel.assess(case | {"assessment": {"target_pf": 1e-3}})
    assert result.acceptable is met and ("fit_low" in codes(result)) is (met is None)


def test_bursting_counts_in_the_verdict_and_in_pf(assess):
    pipe = {"geometry": PIPE, "stress": {"pressure": "45 MPa"}}
    assert assess(pipe).acceptable is False and "unflawed" in assess(pipe)["reason"]
    assert assess(pipe)["section_stress_mpa"] == pytest.approx(450)
    result = assess(pipe | {"stress.pressure": normal("32.5 MPa", 0.1)})
    for key in ("pf", "pf_collapse"):
        assert result[key] == pytest.approx(norm.sf((422.5 - 325) / 32.5), rel=0.1)


def test_an_edge_crack_warns_if_rotation_would_fail_it(assess, codes):
    edge = {"geometry": {"type": "edge_crack", "depth": "12 mm", "width": "30 mm"}}
    edge |= {"material.toughness": "9000 N/mm^1.5"}
    assert assess(edge).acceptable and "restraint_matters" in codes(assess(edge))
    assert assess(edge | {"geometry.restraint": "pinned"}).acceptable is False


def test_a_ligament_that_may_be_thin_counts_in_pf(assess, codes):
    embedded = {"type": "embedded_crack", "height": "8 mm", "length": "80 mm", "thickness": "60 mm"}
    changes = {"geometry": embedded | {"ligament": "3 mm"}, "material.toughness": "900 N/mm^1.5"}
    fixed = assess(changes)
    assert fixed["kr"] < fixed["allowed_kr"] < fixed["surface_kr"] and fixed.acceptable is False
    assert "surface flaw" in fixed["reason"] and any("pinned ends" in s.text for s in fixed.method)
    assert "unconfirmed_equation" in codes(fixed)
    diagram, *_ = (figure.draw() for figure in assess(changes | FACTORED).figures)
    labels = diagram.axes[0].get_legend_handles_labels()[1]
    assert {"As a surface flaw", "With partial factors"} <= set(labels)
    result = assess(changes | {"geometry.ligament": normal("8 mm", 0.125)})
    assert result["pf"] == pytest.approx(norm.cdf(-4), rel=0.1)


def test_lefm_does_not_hide_a_collapse_that_the_strengths_show(assess, codes):
    lefm = {"assessment.curve": "lefm", "material.toughness": "9000 N/mm^1.5"}
    strip = {"type": "through_crack", "length": "50 mm", "width": "100 mm"}
    root = {"type": "cruciform_root", "length": "20 mm", "thickness": "20 mm", "leg": "10 mm"}
    # Each carries twice the membrane stress, against a flow strength of 422.5 MPa.
    for geometry in (strip, root):
        assert assess(lefm | {"geometry": geometry, "stress.membrane": "210 MPa"}).acceptable
        result = assess(lefm | {"geometry": geometry, "stress.membrane": "213 MPa"})
        assert result.acceptable is None and "collapse_matters" in codes(result)


def test_a_round_flaw_in_a_t_butt_may_fracture_at_its_ends(assess, codes):
    joint = {"type": "t_butt_toe", "depth": "5 mm", "length": "12 mm", "thickness": "25 mm"}
    joint |= {"attachment_length": "30 mm", "weld_angle": "45 deg", "toe_radius": "1 mm"}
    changes = {"geometry": joint, "assessment.curve": "lefm"}
    assert assess(changes).acceptable
    result = assess(changes | toughness_for(assess(changes), "kr", 0.85))
    assert result.acceptable is None and "ends_matter" in codes(result)


@pytest.mark.parametrize("how", ["fixed", "factored", "sampled"])
def test_a_shorter_flaw_that_fails_is_warned_of(assess, codes, how):
    toe = {"geometry": TOE | {"depth": "6 mm", "length": "40 mm"}, "assessment.curve": "lefm"}
    toe |= FACTORED if how == "factored" else {}
    assert "shorter_flaw_fails" not in codes(assess(toe | {"stress.membrane": "50 MPa"}))
    key = "factored_kr" if how == "factored" else "kr"
    toe |= toughness_for(assess(toe), key, 1 / 1.34 if how == "sampled" else 0.97)
    if how == "sampled":
        toe |= {"stress.membrane": normal("150 MPa", 0.1), "assessment.target_pf": 1e-3}
    result = assess(toe)
    assert result.acceptable and "shorter_flaw_fails" in codes(result)
    (named,) = re.findall(r"same depth, (.* mm) long", str(result))
    assert assess(toe | {"geometry.length": named}).acceptable is False


@pytest.mark.parametrize(
    ("name", "unit", "power"),
    [("toughness", "MPa*m^0.5", 1), ("j_integral", "N/mm", 2), ("ctod", "mm", 2)],
)
def test_a_brittle_test_is_not_discarded(assess, codes, name, unit, power):
    scale = {"toughness": 1, "j_integral": 4.4e-3, "ctod": 7.4e-6}[name]
    others = [f"{scale * k**power} {unit}" for k in (150, 160, 170, 180, 190, 200)]
    for low, scattered in ((45, True), (110, False)):
        lowest = f"{scale * low**power} {unit}"
        result = assess(source(**{f"{name}_tests": [*others, lowest]}))
        alone = assess(source(**{name: lowest if scattered else others[0]}))
        assert result["kr"] == pytest.approx(alone["kr"])
        assert ("toughness_scattered" in codes(result)) is scattered


def test_the_size_of_the_specimens_is_asked_for_only_where_it_matters(assess, codes):
    thick = {"geometry.thickness": "80 mm", "geometry.length": "160 mm"}
    assert assess(thick | source(toughness_tests=in_mpa(90, 95, 99))).acceptable
    marginal = thick | source(toughness_tests=in_mpa(22.5, 25, 27))
    assert assess(marginal).acceptable is None
    assert "specimen_thickness_matters" in codes(assess(marginal))
    assert assess(marginal | {"material.specimen_thickness": "160 mm"}).acceptable
    small = assess(thick | source(toughness_tests=in_mpa(90, 95, 99), specimen_thickness="10 mm"))
    assert small["toughness_mpa_sqrt_m"] == pytest.approx(20 + 70 / 2)
    assert any("B_s = 10" in step.text for step in small.method)


@pytest.mark.parametrize(
    ("transition", "contradicts"),
    [
        ({"t27j": "-30 C"}, True),
        ({"t40j": "-10 C"}, True),
        ({"t27j": "-8 C"}, True),
        ({"t0": "-70 C"}, True),
        ({"t27j": "15 C"}, False),
    ],
)
def test_a_low_charpy_energy_is_believed_over_its_transition(
    assess, codes, transition, contradicts
):
    charpy = {"temperature": "-10 C", "energy": "9 J", "front_length": "25 mm"} | transition
    result = assess(source(charpy=charpy))
    assert ("charpy_contradicts" in codes(result)) is contradicts
    assert (result["toughness_mpa_sqrt_m"] == pytest.approx(12 * math.sqrt(9))) is contradicts
    assert any("contradicts" in step.text for step in result.method) is contradicts


@pytest.mark.parametrize("transition", [{"t0": "0 C"}, {"t27j": "18 C"}])
def test_the_master_curve_ends_fifty_degrees_below_t0(assess, transition):
    for temperature, acceptable in (("-50 C", True), ("-51 C", None)):
        charpy = {"temperature": temperature} | transition
        assert assess(source(charpy=charpy)).acceptable is acceptable


@pytest.mark.parametrize(
    "slip",
    [
        {"material.toughness": "3000 MPa*m^0.5"},
        {"material.toughness": normal("3000 MPa*m^0.5", 0.1), "assessment.target_pf": 1e-3},
        {"material.tensile_strength": "490 ksi"},
        {"material.elastic_modulus": "207000 ksi"},
        source(ctod="0.2 m"),
    ],
)
def test_a_property_in_the_wrong_unit_is_never_acceptable(assess, codes, slip):
    assert assess(slip).acceptable is None and "implausible_input" in codes(assess(slip))


def test_each_row_of_a_register_is_judged_by_its_own_unit(load):
    cases = [load({"material.toughness": f"3000 {unit}"}) for unit in ("N/mm^1.5", "MPa*m^0.5")]
    assert [result.acceptable for result in find_kind("flaw").assess_many(cases)] == [True, None]


def test_a_residual_stress_beyond_the_steel_is_questioned(assess, codes):
    assert "implausible_input" in codes(assess({"stress.residual": "100 ksi"}))
    assert not codes(assess({"stress.residual": "400 MPa"}))


def test_arrays_and_register_rows_get_the_verdicts_of_single_cases(load):
    stresses = np.linspace(330, 420, 10)
    tough = BENT | {"material.toughness": "1000 N/mm^1.5"}
    cases = [load(tough | {"stress.bending": f"{s} MPa"}) for s in stresses]
    verdicts = [fracrel.assess(case).acceptable for case in cases]
    assert set(verdicts) == {True, None, False}
    assert [result.acceptable for result in find_kind("flaw").assess_many(cases)] == verdicts
    swept = run_checks(cases[0].with_values({"stress.bending": stresses}))
    assert list(swept.acceptable) == [verdict is True for verdict in verdicts]


def test_no_headline_hides_that_it_is_at_the_means_or_has_no_margin(assess):
    assert "Critical depth (no margin)" in [entry.label for entry in assess().headline]
    assert "critical_depth" not in [entry.name for entry in assess(FACTORED).headline]
    result = assess({"stress.membrane": normal("150 MPa", 0.1)})
    fixed = [entry for entry in result.headline if entry.name not in ("pf", "beta")]
    assert [entry.name for entry in fixed] == ["lr", "kr", "load_reserve_factor"]
    assert all("at the means" in entry.label for entry in fixed)
    words = [table.title for table in result.tables] + [chart.caption for chart in result.figures]
    assert "tolerable" not in " ".join(words).lower()


def test_a_result_beyond_the_capacity_of_its_specimen_counts_as_that_capacity():
    # A separate calculation gives 217.69 MPa m^0.5 for a ligament of 12.5 mm at 500 MPa.
    tests = {"toughness_tests": in_mpa(400, 420, 450), "specimen_thickness": "12.5 mm"}
    steel = {"yield_strength": "500 MPa", "tensile_strength": "620 MPa"}
    crack = {"type": "through_crack", "length": "20 mm", "thickness": "25 mm"}
    case = {"format": 1, "kind": "flaw", "geometry": crack, "stress": {"membrane": "100 MPa"}}
    result = fracrel.assess(case | {"material": tests | steel, "assessment": {"curve": "option1"}})
    expected = 20 + (217.69 - 20) * (12.5 / 50) ** 0.25
    assert result["toughness_mpa_sqrt_m"] == pytest.approx(expected, rel=1e-4)
    assert any("capacity" in step.text for step in result.method)
