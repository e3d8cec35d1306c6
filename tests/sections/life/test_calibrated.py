"""A crack calibrated to its S-N curve, in each kind that takes one."""

import math
from pathlib import Path

import numpy as np
import pytest
from scipy.special import ndtr

import fracrel
from fracrel.cases.changes import mean_change
from fracrel.kinds.inspection import assess_briefly
from fracrel.sections.life.calibrated.fitting import calibrate

CASE = Path(__file__).parents[2] / "data" / "inspection_from_sn.toml"
LOAD_SD, MINER_SD, SCATTER = 0.2, 0.3, 0.2
ONE_SLOPE = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {"type": "through_crack", "length": "0.4 mm"},
    "sn_curve": {"family": "own", "strength": "90 MPa", "scatter": SCATTER},
    "loading": {"stress_range": "40 MPa", "cycles_per_year": 5e5},
    "growth": {"law": "calibrated"},
    "uncertainty": {
        "load": {"distribution": "lognormal", "median": 1, "log_sd": LOAD_SD},
        "miner_sum": {"distribution": "lognormal", "median": 1, "log_sd": MINER_SD},
    },
    "failure": {"size": "50 mm"},
    "assessment": {"years": 20, "target_pf": 0.1},
}
TOE = {
    "type": "weld_toe_crack",
    "depth": {"distribution": "exponential", "mean": "0.1 mm"},
    "length": "1 mm",
    "thickness": "25 mm",
    "attachment_length": "30 mm",
}
AT_A_TOE = {"geometry": TOE, "failure.size": "12 mm", "loading.degree_of_bending": 0.8}


def one_slope_pf(stress, cycles=1e7):
    """The logarithm of the life is normal."""
    median = 2e6 * (90 / stress) ** 3 * 10 ** (2 * SCATTER)
    sd = math.hypot(SCATTER * math.log(10), MINER_SD, 3 * LOAD_SD)
    return ndtr(math.log(cycles / median) / sd)


def assess(changes=None, case=ONE_SLOPE):
    return fracrel.assess(fracrel.load(case, changes or {}))


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.mark.parametrize(
    "changes",
    [{}, {"assessment": {"cycles": 1e7}, "loading.cycles_per_year": None}, {"assessment": {}}],
)
def test_one_slope_gives_the_constant_of_the_closed_form(changes):
    result = assess(changes)
    growth = 2 * (0.2**-0.5 - 25**-0.5) / math.pi**1.5
    median = growth / (2e6 * 90**3 * 10 ** (2 * SCATTER))
    assert result["calibrated_log_c_mean"] == pytest.approx(math.log(median), abs=0.01)
    assert result["calibrated_log_c_sd"] == pytest.approx(math.hypot(0.4605, MINER_SD), abs=0.005)
    assert result["calibration_misfit"] < 0.002
    if "pf" in result:
        assert result["pf"] == pytest.approx(one_slope_pf(40), rel=0.05)
    assert not {"unusual_growth_rate", "calibration_misfit"} & codes(result)


def test_a_calibrated_spectrum_has_no_warning_on_the_order_of_cycles():
    loading = {"weibull": {"shape": 1, "scale": "20 MPa"}, "cycles_per_year": 5e5}
    assert "sequence_effects" not in codes(assess({"loading": loading}))


@pytest.mark.parametrize(
    ("depth", "log_mean", "log_sd", "finding", "pf"),
    [
        (0.043, -28.7001, 0.4958, 0.122, 6.37e-3),
        (0.11, -29.1968, 0.4852, 0.223, 4.66e-3),
        (0.4, -29.9085, 0.4496, 0.422, 2.97e-3),
    ],
)
def test_three_first_flaws_fit_alike_and_differ_in_what_an_inspection_proves(
    depth, log_mean, log_sd, finding, pf
):
    """The values are from a separate quadrature of the closed form for growth."""
    changes = {"geometry.length.mean": f"{2 * depth} mm", "assessment.seed": round(1e3 * depth)}
    (result,) = assess_briefly([fracrel.load(CASE, changes)])
    assert result["calibrated_log_c_mean"] == pytest.approx(log_mean, abs=0.015)
    assert result["calibrated_log_c_sd"] == pytest.approx(log_sd, abs=0.005)
    assert result["calibration_misfit"] < 0.002
    assert 1 - result["records"][0]["probability"] == pytest.approx(finding, abs=0.012)
    assert result["pf"] == pytest.approx(pf, rel=0.07)
    assert result["pf_without_inspection"] == pytest.approx(1.423e-2, rel=0.07)


def test_the_fit_holds_for_one_level_of_stress():
    """From the same quadrature, at a design life of 200 years."""
    constant = calibrate(fracrel.load(CASE, {"loading.design_life_years": 200})).fit.constant
    assert (constant.log_mean, constant.log_sd) == pytest.approx((-29.4538, 0.5397), abs=0.015)


def test_the_result_shows_both_curves_and_warns_when_a_smaller_flaw_undoes_it():
    result = assess({"assessment.target_annual_pf": 1.25e-3}, CASE)
    assert result.case.is_calibrated
    assert result["pf"] == pytest.approx(4.66e-3, rel=0.05)
    curves = {row["year"]: row for row in result["calibration"]}
    for year, beta in ((5, 3.7731), (10, 2.9745), (20, 2.1908)):
        assert curves[year]["beta_sn"] == pytest.approx(beta, abs=0.005)
        assert curves[year]["beta_crack"] == pytest.approx(beta, abs=0.01)
    small, given, large = result["first_flaw_study"]
    assert [row["mean_size_mm"] for row in (small, large)] == pytest.approx([0.22 / 3, 0.66])
    assert small["pf"] > given["pf"] == result["pf"] > large["pf"]
    assert result.acceptable
    assert small["next_inspection_year"] < 20
    assert "first_flaw_matters" in codes(result)


def test_a_misfit_warns_and_is_not_acceptable_on_its_own_account():
    """A factor on K with this scatter makes the crack's curve far flatter than the S-N curve."""
    wide = {"uncertainty.mk": {"distribution": "lognormal", "mean": 1, "cov": 0.5}}
    result = assess(wide)
    assert result["calibration_misfit"] > 0.1
    assert "calibration_misfit" in codes(result)
    assert result.acceptable
    assert result["pf"] < 0.8 * one_slope_pf(40) < 0.85 * result["cautious_pf"]
    between = assess(wide | {"assessment.target_pf": 0.9 * one_slope_pf(40)})
    assert between.acceptable is None


def test_flaws_that_start_beyond_the_final_size_show_as_a_misfit():
    """Of these, exp(-50/15) fail at once, whatever the growth constant."""
    result = assess({"geometry.length": {"distribution": "exponential", "mean": "15 mm"}})
    assert ndtr(-result["calibration"][0]["beta_crack"]) == pytest.approx(0.0357, rel=0.05)
    assert "calibration_misfit" in codes(result)


def test_a_flaw_too_large_for_any_class_is_never_acceptable():
    result = assess({"geometry.length": "10 mm"})
    assert result["pf"] == pytest.approx(one_slope_pf(40), rel=0.05)
    assert result.acceptable is None
    assert "flaw_beyond_class" in codes(result)


def test_the_fit_reaches_back_to_where_the_target_is_first_passed():
    first = assess({"loading.stress_range": "90 MPa", "assessment.target_pf": 1e-4})["calibration"][
        0
    ]
    assert one_slope_pf(90, 5e5 * first["year"]) == pytest.approx(1e-4, rel=0.02)


def test_a_low_k_is_absorbed_in_growth_but_not_in_the_check_of_fracture():
    plain = assess(AT_A_TOE)
    assert plain["pf"] == pytest.approx(one_slope_pf(40), rel=0.06)
    assert "cautious_pf" not in plain
    brittle = {"failure.toughness": "25 MPa*m^0.5", "failure.peak_stress": "200 MPa"}
    fixed = {"geometry": TOE | {"depth": "0.1 mm"}, "uncertainty.load": 1}
    inspected = {"kind": "inspection", "inspection": {"detection": {"model": "pvrc"}}}
    (checked,) = assess_briefly([fracrel.load(ONE_SLOPE, AT_A_TOE | brittle | fixed | inspected)])
    assert checked["cautious_pf"] > checked["pf"] > 1.1 * checked["pf_by_sn_curve"]


def test_each_site_of_a_joint_has_the_probability_of_the_sn_kind_at_its_own_stress():
    base = fracrel.load(CASE).to_dict()
    del base["inspection"]
    sites = [{"id": name, "scfs": [scf]} for name, scf in (("a", 1.4), ("b", 2), ("c", 0))]
    joint = assess({"kind": "joint", "sites": sites}, base)
    assert joint["weibull_scale_mpa"] == pytest.approx(11.0430 / 2, rel=1e-3)
    sn = {key: base[key] for key in ("format", "sn_curve", "uncertainty", "assessment")}
    loading = {"weibull": {"shape": 1, "scale": f"{0.7 * 11.0430} MPa"}, "cycles_per_year": 5e6}
    lower = assess({"kind": "sn", "loading": loading}, sn)["pf"]
    found = {row["id"]: row["pf"] for row in joint["sites"]}
    assert (found["a"], found["b"]) == pytest.approx((lower, 1.423e-2), rel=0.12)
    fits = {row["id"]: row for row in joint["calibration_by_site"]}
    assert fits["a"]["log_c_sd"] > fits["b"]["log_c_sd"] + 0.03
    assert fits["c"]["misfit"] is None


def test_a_curve_with_no_uncertainty_in_its_stresses_is_never_acceptable():
    result = assess({"uncertainty.load": None})
    assert result.acceptable is None
    assert "load_uncertainty_missing" in codes(result)


@pytest.mark.parametrize("stress", [5, 200])
def test_a_service_far_from_the_life_is_fitted_where_the_curve_can_be_read(stress):
    result = assess({"loading.stress_range": f"{stress} MPa"})
    assert result["calibration_misfit"] < 0.02
    assert result.acceptable is (stress == 5)


PARIS = {"law": "paris", "c": 3e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"sn_curve": None}, "sn_curve is missing, and the calibrated law"),
        ({"sn_curve.scatter": None}, "sn_curve.scatter is missing"),
        ({"sn_curve": {"family": "iiw_2016", "category": 91}}, "sn_curve.category"),
        ({"growth": PARIS}, 'sn_curve.*is used only with growth.law = "calibrated"'),
        ({"growth": PARIS, "sn_curve": None}, "uncertainty.miner_sum.*is used only with"),
        ({"failure": {"toughness": "50 MPa*m^0.5"}}, "failure.size is missing"),
        ({"acceptance": {}}, "fitted to any flaw"),
        ({"studies.sn_curve": True}, "one level of stress"),
        ({"sn_curve.fatigue_limit": "90 MPa", "uncertainty.load": 1}, "gives no failure"),
    ],
)
def test_what_cannot_be_calibrated_is_refused(changes, message):
    with pytest.raises(fracrel.InputError, match=message):
        assess(changes | {"loading.stress_range": "10 MPa"})


def test_the_jcss_defaults_fill_only_what_the_case_leaves_out():
    bare = {key: TOE[key] for key in ("type", "thickness", "attachment_length")}
    changes = {"defaults": "jcss", "geometry": bare, "failure": None}
    calibrated = fracrel.load(ONE_SLOPE, changes)
    stated = fracrel.load(
        calibrated, {"growth": None, "sn_curve": None, "uncertainty": {"load": 1}}
    )
    moments = {path: (x.mean, x.cov) for path, x in stated.random_inputs().items()}
    np.testing.assert_allclose(
        [moments[path] for path in ("geometry.depth", "shape.initial_aspect_ratio", "growth.c_b")],
        [(0.15, 0.66), (0.62, 0.4), (5.86e-13, 0.6)],
    )
    assert "uncertainty.load" not in moments
    assert "uncertainty.mk" in moments.keys() - calibrated.random_inputs().keys()
    # As a column of a register sets it.
    deeper = fracrel.load(calibrated, mean_change(calibrated, "geometry.depth", "0.3 mm"))
    assert deeper.random_inputs()["geometry.depth"].sd == pytest.approx(0.3 * 0.66)


@pytest.mark.parametrize(("factor", "acceptable"), [(2.2, True), (2.4, None)])
def test_a_design_fatigue_factor_is_held_against_the_design_curve(factor, acceptable):
    # The curve gives 2e6 (90/40)^3 cycles, which is 2.28 times the service.
    result = assess({"assessment.design_fatigue_factor": factor})
    assert result["greatest_design_fatigue_factor"] > factor
    assert result.acceptable is acceptable
    assert ("design_life_too_short" in codes(result)) is (acceptable is None)
