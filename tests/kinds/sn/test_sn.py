import json
import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import ndtr
from scipy.stats import norm

import fracrel
from fracrel import InputError
from fracrel.codes import sn_curve, weibull_damage
from fracrel.sections.sn.probability import sn_reliability

DNV = {"family": "dnv_2016", "category": "D", "environment": "air", "thickness": "25 mm"}
EN = {"family": "en_1993_2005", "category": 90}
IIW = {"family": "iiw_2016", "category": 90}
OWN = {"family": "own", "strength": "90 MPa", "scatter": 0.2}
WAVES = {"weibull": {"shape": 1, "scale": "11.043 MPa"}, "cycles_per_year": 5e6}
BY_LIFE = {"weibull": {"shape": 1}, "design_life_years": 60, "cycles_per_year": 5e6}
TUBES = {
    "type": "Y",
    "chord": {"diameter": "600 mm", "thickness": "20 mm", "length": "4.8 m"},
    "brace": {"diameter": "360 mm", "thickness": "14 mm", "angle": "50 deg"},
    "ranges": {"axial": "4 MPa", "out_of_plane": "2 MPa"},
}
CLASS_T = {"family": "dnv_2016", "category": "T", "environment": "air"}


def about_one(cov):
    return {"distribution": "lognormal", "median": 1, "log_sd": math.log1p(cov**2) ** 0.5}


SCATTER = {"load": about_one(0.2), "miner_sum": about_one(0.3)}


def case_of(curve=DNV, loading=WAVES, uncertainty=None, joint=None, **settings):
    sections = {"sn_curve": curve, "loading": loading, "uncertainty": uncertainty}
    sections |= {"tubular_joint": joint, "assessment": {"years": 20} | settings}
    return fracrel.load({"format": 1, "kind": "sn", **without_none(sections)})


def without_none(table):
    return {
        key: without_none(value) if isinstance(value, dict) else value
        for key, value in table.items()
        if value is not None
    }


def run(*sections, **settings):
    return fracrel.assess(case_of(*sections, **settings))


def steady(stress, cycles_per_year=1e5, **more):
    return {"stress_range": f"{stress} MPa", "cycles_per_year": cycles_per_year, **more}


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.mark.parametrize(
    ("factor", "scale", "cells"),
    [
        (1, 14.7359, [1.118e-1, 1.376e-2, 1.482e-1, 1.517e-2, 1.826e-1, 1.585e-2]),
        (3, 11.0430, [5.118e-3, 9.060e-4, 1.423e-2, 1.977e-3, 2.914e-2, 3.259e-3]),
        (6, 9.3353, [3.784e-4, 8.082e-5, 2.089e-3, 3.460e-4, 6.719e-3, 8.829e-4]),
        (10, 8.2977, [4.149e-5, 9.911e-6, 4.195e-4, 7.753e-5, 1.996e-3, 2.913e-4]),
    ],
)
def test_pf_against_the_design_fatigue_factor_is_that_of_a_separate_quadrature(
    factor, scale, cells
):
    loading, found = BY_LIFE | {"design_life_years": 20 * factor}, []
    for seed, cov in enumerate((0.15, 0.2, 0.25)):
        result = run(DNV, loading, SCATTER | {"load": about_one(cov)}, seed=seed)
        found += [result["pf"], result["pf_by_time"][-1]["annual_pf"]]
    assert found == pytest.approx(cells, rel=0.01)
    assert result["weibull_scale_mpa"] == pytest.approx(scale, abs=1e-4)
    assert (result["damage"], result["life_years"]) == pytest.approx((1 / factor, 20 * factor))


def test_the_sum_at_failure_has_a_mean_of_one_unless_it_is_given():
    load = {"distribution": "lognormal", "mean": 1, "cov": 0.2}
    assert run(DNV, WAVES, {"load": load})["pf"] == pytest.approx(1.317e-2, rel=0.005)


@pytest.mark.parametrize("rho", [0, 0.6])
def test_one_slope_and_lognormals_have_a_closed_form(rho):
    pair = {"first": "uncertainty.load", "second": "uncertainty.miner_sum", "coefficient": rho}
    cycles = {"distribution": "lognormal", "median": 2e6, "log_sd": 0.4}
    loading = {"stress_range": "30 MPa"}
    result = run(
        OWN, loading, SCATTER, years=None, cycles=cycles, target_pf=1e-3, correlation=[pair]
    )
    variance = 9 * math.log(1.04) + math.log(1.09) - 6 * math.log1p(rho * 0.06)
    sd, median = (variance + 0.16 + (0.2 * math.log(10)) ** 2) ** 0.5, 27 * 10**0.4
    assert result["pf"] == pytest.approx(ndtr(-math.log(median) / sd), rel=1e-3)
    life = 2e6 * math.exp(0.08) * median * math.exp(norm.ppf(1e-3) * sd)
    assert result["life_at_target_cycles"] == pytest.approx(life, rel=1e-3)


def test_many_random_inputs_agree_with_plain_sampling_and_the_interval_is_honest():
    weibull = {
        "shape": {"distribution": "uniform", "lower": 0.8, "upper": 1.2},
        "scale": {"distribution": "gumbel", "mean": "10 MPa", "sd": "1.5 MPa"},
    }
    wall = {"distribution": "normal", "mean": "30 mm", "sd": "4 mm"}
    miner = {"distribution": "normal", "mean": 1, "sd": 0.4}
    sections = (DNV | {"thickness": wall}, WAVES | {"weibull": weibull}, {"miner_sum": miner})
    rng, size = np.random.default_rng(5), 400_000
    b = 1.5 * 6**0.5 / np.pi
    scale = rng.gumbel(10 - 0.5772157 * b, b, size)
    scale *= np.maximum(rng.normal(30, 4, size) / 25, 1) ** 0.2
    damage = weibull_damage(sn_curve("dnv_2016", "D"), scale, rng.uniform(0.8, 1.2, size), 1e8)
    strength = 10 ** (0.4 + 0.2 * rng.standard_normal(size))
    plain = np.mean(damage / strength >= rng.normal(1, 0.4, size))
    found = [sn_reliability(case_of(*sections, seed=s), 20).estimate(20) for s in range(12)]
    mean = np.mean([estimate.pf for estimate in found])
    assert mean == pytest.approx(plain, rel=0.025)
    assert sum(e.interval[0] <= mean <= e.interval[1] for e in found) >= 10


def test_a_weak_detail_can_fail_just_under_the_fatigue_limit():
    curve = {"family": "aashto_2017", "category": "C", "scatter": 0.2}
    uncertainty = {"load": about_one(0.03), "miner_sum": 1}
    result = run(curve, steady(55, 1e8), uncertainty, target_pf=1e-4)
    # So many cycles break every detail whose own limit is under the range.
    sd = math.log1p(0.03**2) ** 0.5 / math.log(10)

    def integrand(u):
        return norm.pdf(u) * ndtr(15 * (math.log10(55 / 68.94757) + sd * u) - 2)

    assert result["pf"] == pytest.approx(quad(integrand, -7, 7)[0], rel=0.01)
    assert (result["damage"], result.acceptable) == (0, False)


def test_every_loading_gives_the_damage_of_its_cycles(tmp_path):
    (history := tmp_path / "history.csv").write_text("stress [MPa]\n0\n100\n20\n80\n0\n")
    (classes := tmp_path / "classes.csv").write_text("stress_range [MPa],cycles\n100,1\n60,1\n")
    rows = [{"stress_range": f"{size} MPa", "cycles": 1} for size in (50, 30)]
    for loading in (
        {"history": {"file": str(history), "column": "stress"}, "repeats_per_year": 1e4},
        {"histogram_file": {"file": str(classes)}, "cycles_per_year": 2e4},
        {"histogram": rows, "scf": 2, "degree_of_bending": 0.5, "repeats_per_year": 1e4},
    ):
        result = run(OWN, loading)
        assert result["damage"] == pytest.approx(2e5 * (100**3 + 60**3) / 2e6 / 90**3)
        assert sum(row["damage"] for row in result["damage_by_range"]) == pytest.approx(
            result["damage"]
        )
    assert run(OWN, steady(-60, bending_range="-30 MPa"))["damage"] == pytest.approx(1)


def test_one_great_cycle_does_not_blur_the_damage_of_the_many(tmp_path):
    ranges = np.append(np.linspace(25, 70, 500), 500)
    counts = np.append(np.full(500, 1e3), 1)
    file, heading = tmp_path / "classes.csv", "stress_range [MPa],cycles"
    np.savetxt(file, np.c_[ranges, counts], "%.6f", ",", header=heading, comments="")
    result = run(EN, {"histogram_file": {"file": str(file)}, "repeats_per_year": 1})
    by_hand = 20 * (counts / sn_curve("en_1993_2005", 90).cycles(ranges)).sum()
    assert result["damage"] == pytest.approx(by_hand)
    assert sum(row["damage"] for row in result["damage_by_range"]) == pytest.approx(by_hand)
    assert len(result["damage_by_range"]) <= 40


def test_thickness_and_fixed_factors_raise_the_range():
    curve = OWN | {"thickness": "50 mm", "thickness_exponent": 0.2, "partial_factor": 1.15}
    result = run(curve, steady(45), {"load": 1.1, "miner_sum": 0.5}, design_fatigue_factor=2)
    damage = (0.5 * 2**0.2 * 1.15 * 1.1) ** 3
    assert (result["damage"], result["utilisation"]) == pytest.approx((damage, 4 * damage))
    assert result.acceptable is False


def test_a_design_life_is_met_whatever_else_is_given():
    loading = BY_LIFE | {"scf": 1.7, "weibull": {"shape": 0.8}}
    curve = EN | {"thickness": "60 mm", "thickness_exponent": 0.2, "partial_factor": 1.15}
    result = run(curve, loading, design_fatigue_factor=3)
    assert (result["life_years"], result.acceptable) == (pytest.approx(60), True)


@pytest.mark.parametrize(
    ("sections", "settings", "acceptable", "warnings"),
    [
        ((DNV, WAVES), {"design_fatigue_factor": 2}, True, []),
        ((DNV, WAVES), {"design_fatigue_factor": 4}, False, []),
        ((DNV, WAVES), {}, True, ["factor_not_given"]),
        ((DNV, WAVES), {"years": None}, None, []),
        ((DNV, WAVES, SCATTER), {}, None, []),
        ((DNV, WAVES, SCATTER), {"target_pf": 0.05, "target_annual_pf": 0.01}, True, []),
        ((DNV, WAVES, SCATTER), {"target_pf": 0.05, "target_annual_pf": 1e-3}, False, []),
        ((DNV, WAVES, SCATTER), {"target_pf": 0.05, "design_fatigue_factor": 4}, False, []),
        ((DNV, WAVES, SCATTER), {"target_pf": 0.19, "years": 62}, None, []),
        ((DNV, WAVES), {"target_pf": 0.05}, None, ["load_uncertainty_missing"]),
        ((DNV, WAVES, {"load": 1}), {"target_pf": 0.05}, None, ["load_uncertainty_missing"]),
        ((DNV, WAVES), {"target_pf": 1e-9}, False, ["load_uncertainty_missing"]),
        ((DNV | {"category": "C"}, steady(50)), {}, True, ["later_edition"]),
        ((OWN | {"deviations": 0}, steady(50)), {}, None, ["no_margin"]),
        (
            (DNV | {"deviations": 3}, WAVES, SCATTER),
            {"target_pf": 5e-3},
            None,
            ["mean_curve_raised"],
        ),
        ((OWN | {"deviations": 3}, steady(50), SCATTER), {"target_pf": 1e-3}, True, []),
        ((OWN, steady(60, bending_range="-60 MPa")), {}, None, ["other_face_unchecked"]),
        ((OWN, steady(-30, bending_range="-30 MPa")), {}, True, []),
        ((OWN, steady(600, 10)), {}, None, ["outside_range"]),
        ((OWN | {"yield_strength": "235 MPa"}, steady(400, 10)), {}, None, ["outside_range"]),
        ((EN, steady(80)), {}, True, ["factor_not_given"]),
        ((EN, steady(45, 1e7)), {}, True, ["rests_on_fatigue_limit", "unconfirmed_equation"]),
        ((EN, steady(60, 1e7, greatest_range="70 MPa")), {}, False, []),
        ((IIW, steady(45, 5e6)), {}, True, ["unconfirmed_equation"]),
        ((IIW, steady(45, 5e6, greatest_range="70 MPa")), {}, False, []),
        ((IIW, BY_LIFE), {"years": 40}, False, ["unconfirmed_equation"]),
    ],
)
def test_what_acceptable_rests_on(sections, settings, acceptable, warnings):
    result = run(*sections, **settings)
    assert (result.acceptable, codes(result)) == (acceptable, warnings)
    json.dumps(result.to_dict(), allow_nan=False)


def test_a_record_cannot_show_that_the_fatigue_limit_is_never_passed(tmp_path):
    (history := tmp_path / "history.csv").write_text("stress [MPa]\n0\n60\n0\n")
    loading = {"history": {"file": str(history), "column": "stress"}, "repeats_per_year": 1e7}
    assert run(EN, loading).acceptable is None
    result = run(EN, loading | {"greatest_range": "65 MPa"})
    assert (result.acceptable, result["life_is_unlimited"]) == (True, True)


def test_the_worst_hot_spot_of_a_tubular_joint_governs():
    result = run(CLASS_T, {"cycles_per_year": 1e6}, None, TUBES, design_fatigue_factor=1)
    stress = (4 * 7.7471 + 2 * 6.0591) * (20 / 16) ** 0.25
    assert result["damage"] == pytest.approx(2e7 * stress**5 / 10**16.13, rel=1e-4)
    assert (result["governing_hot_spot"], result.acceptable) == ("chord saddle 270", True)
    assert max(row["damage"] for row in result["hot_spots"]) == result["damage"]
    shared = TUBES | {"ranges": None, "shares": {"axial": 1, "out_of_plane": 0.5}}
    assert run(CLASS_T, steady(4, 1e6), None, shared)["damage"] == pytest.approx(result["damage"])


def test_a_joint_beyond_its_equations_or_on_too_strong_a_curve_is_never_acceptable():
    loading, long = {"cycles_per_year": 1e3}, TUBES["chord"] | {"length": "15 m"}
    result = run(CLASS_T, loading, None, TUBES | {"chord": long})
    assert (result.acceptable, codes(result)) == (None, ["outside_range"])
    assert "α = 2L/D = 50" in result.warnings[0].message
    assert run(EN | {"category": 160}, loading, None, TUBES).acceptable is None
    long["length"] = {"distribution": "normal", "mean": "11 m", "sd": "0.5 m"}
    result = run(CLASS_T, loading, SCATTER, TUBES | {"chord": long}, target_pf=1e-3)
    assert (result.acceptable, codes(result)) == (None, ["samples_outside_range"])
    assert result["probability_outside_range"] == pytest.approx(ndtr(-2), rel=0.1)


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ((DNV | {"category": "F2"},), 'sn_curve.category = "F2" is no class of DNV.*B1, B2'),
        ((DNV | {"family": "hfmi"},), "no table for HFMI"),
        ((DNV | {"thickness": None},), "sn_curve.thickness is missing"),
        ((DNV | {"environment": None},), "sn_curve.environment is missing"),
        ((DNV | {"slope": 4},), "sn_curve.slope = 4 is for a curve of your own"),
        ((EN | {"environment": "free_corrosion"},), "has no curve in this family"),
        ((EN | {"thickness": "40 mm"},), "sn_curve.thickness_exponent is missing"),
        ((EN, WAVES, SCATTER), "sn_curve.scatter is missing"),
        ((OWN | {"knee_cycles": 1e7},), "sn_curve.second_slope is missing"),
        ((DNV, WAVES | {"design_life_years": 60}), "not beside weibull.scale"),
        ((DNV, steady(50, design_life_years=60)), "not beside stress_range"),
        ((DNV, BY_LIFE | {"weibull": None}), "loading.weibull is missing"),
        ((DNV, BY_LIFE | {"design_life_years": None}), "loading.weibull.scale is missing"),
        ((DNV, BY_LIFE | {"design_life_years": 1e40}), "is given by no stress"),
        ((DNV, {"stress_range": "50 MPa"}), "loading.cycles_per_year is missing"),
        ((DNV, {"cycles_per_year": 1}), "has no stresses"),
        ((CLASS_T, WAVES, None, TUBES), "repeats tubular_joint.ranges"),
        ((CLASS_T, WAVES, None, TUBES | {"type": "K"}), "tubular_joint.gap is missing"),
        ((DNV, {"cycles_per_year": 1}, None, TUBES), "is set by the walls"),
    ],
)
def test_bad_input_names_the_place_and_the_fix(sections, words):
    with pytest.raises(InputError, match=words):
        run(*sections)


@pytest.mark.parametrize("stress", [0, 1, 5000])
def test_extremes_of_load_give_a_result_and_its_figures(stress):
    result = run(EN | {"scatter": 0.2}, steady(stress), SCATTER, target_pf=1e-3)
    assert result.acceptable is (stress < 5000)
    assert result["pf_is_upper_bound"] is (stress < 5000)
    assert all(chart.draw().axes for chart in result.figures)
