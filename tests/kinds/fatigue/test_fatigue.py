import json
import math
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
from scipy.stats import lognorm, norm

import fracrel
from fracrel import InputError
from fracrel.kinds.fatigue.calculation import findings
from fracrel.mechanics.growth import Ending
from fracrel.reliability import Estimate
from fracrel.sections.growth.model import growth_history, growth_life, rate_factor
from fracrel.validation.walbridge2007.cases import site_case

C = 2.5e-13
THROUGH = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {"type": "through_crack", "length": "1 mm"},
    "loading": {"stress_range": "100 MPa"},
    "growth": {"law": "paris", "c": C, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "failure": {"size": "100 mm"},
}
SURFACE = {"type": "surface_crack", "depth": "1 mm", "length": "10 mm", "thickness": "25 mm"}
NO_RESIDUAL = {"profile": "uniform", "stress": "0 MPa"}


def paris_life(a=50.0, stress=100.0):
    return 2 * (0.5**-0.5 - a**-0.5) / (C * (stress * math.pi**0.5) ** 3)


def run(changes, base=THROUGH, files=None):
    return fracrel.assess(fracrel.load(base, changes, files=files))


def lognormal(mean, cov):
    return {"distribution": "lognormal", "mean": mean, "cov": cov}


def codes(result):
    return {warning.code for warning in result.warnings}


SCATTER = {"growth.c": lognormal(C, 0.5), "loading.stress_range": lognormal("100 MPa", 0.1)}
VARIANCES = math.log(1.25), math.log(1.01)
# With both lognormal, so is the life.
LIFE = lognorm(
    math.sqrt(VARIANCES[0] + 9 * VARIANCES[1]),
    scale=paris_life() * math.exp((VARIANCES[0] + 3 * VARIANCES[1]) / 2),
)


@pytest.mark.parametrize("seed", [1, 2, 77])
def test_the_reference_case(data, seed):
    metres = {"growth.c.mean": C * 1000**0.5, "growth.rate_unit": "m", "growth.k_unit": "MPa*m^0.5"}
    result = run(
        {"assessment.seed": seed, **(metres if seed == 2 else {})}, data / "fatigue_surface.toml"
    )
    assert result["life_cycles"] == pytest.approx(2.8371e6, rel=1e-3)
    assert result["final_length_mm"] == pytest.approx(30.29, rel=1e-3)
    assert result["pf"] == pytest.approx(0.01864, rel=0.03)
    assert result.acceptable is None
    assert result["importance"][0]["input"] == "growth.c"
    json.dumps(result.to_dict(), allow_nan=False)


def test_a_deterministic_life_and_its_verdict():
    result = run({"assessment.years": 10, "loading.cycles_per_year": 1e5})
    assert result["life_years"] == pytest.approx(paris_life() / 1e5)
    assert paris_life(result["size_after_service_mm"] / 2) == pytest.approx(1e6, rel=1e-5)
    assert (result.acceptable, result["ending"]) == (True, "size")
    late = run({"assessment.cycles": 2e6})
    assert (late.acceptable, late["size_after_service_mm"]) == (False, None)


@pytest.mark.parametrize("pf", [0.3, 1e-3, 1e-9])
@pytest.mark.parametrize(
    "correlation",
    [[], [{"first": "growth.c", "second": "loading.stress_range", "coefficient": 1e-6}]],
)
def test_pf_against_the_lognormal_life_with_c_integrated_out_or_sampled(pf, correlation):
    settings = {"cycles": LIFE.ppf(pf), "target_pf": pf / 3, "correlation": correlation}
    result = run({**SCATTER, "assessment": settings})
    assert ("integrated out" in result["pf_method"]) == (not correlation)
    assert result["pf"] / pf == pytest.approx(1, rel=0.05)
    assert result["pf_interval"][0] < pf < result["pf_interval"][1]
    assert result["life_at_target_cycles"] == pytest.approx(LIFE.ppf(pf / 3), rel=0.02)
    soonest, latest = result["life_at_target_interval_cycles"]
    assert 0.95 * latest < soonest < LIFE.ppf(pf / 3) < latest
    assert result.acceptable is False
    curve = [row["pf"] or 0 for row in result["pf_by_time"]]
    assert curve == sorted(curve)


def test_the_annual_probability_is_given_survival():
    settings = {"years": 20, "target_annual_pf": 0.05}
    result = run({**SCATTER, "loading.cycles_per_year": 1e5, "assessment": settings})
    survival = LIFE.sf(np.arange(21) * 1e5)
    assert result["annual_pf"] == pytest.approx((1 - survival[1:] / survival[:-1]).max(), rel=0.03)
    assert result.acceptable is False


def test_random_cycles_in_service_are_sampled():
    result = run({"assessment.cycles": lognormal(1e6, 0.3)})
    expected = lognorm(math.log(1.09) ** 0.5, scale=1e6 / 1.09**0.5).sf(paris_life())
    assert result["pf"] == pytest.approx(expected, rel=0.05)


def test_a_rare_fracture_is_found_beside_the_growth():
    toughness = {"distribution": "normal", "mean": "2000 N/mm^1.5", "cov": 0.2}
    changes = {"failure.toughness": toughness, "loading.stress_ratio": 0, "assessment.cycles": 100}
    result = run({**changes, "growth.c": lognormal(C, 0.5)})
    assert result["pf"] == pytest.approx(norm(2000, 400).cdf(100 * (math.pi / 2) ** 0.5), rel=0.08)


def with_second_estimate(monkeypatch, pf, **targets):
    """A case whose true pf is 1e-4, and whose second estimator is sure that it is `pf`."""
    second = Estimate(pf=pf, interval=(0.999 * pf, 1.001 * pf), method="", evaluations=1)
    monkeypatch.setattr(findings, "probability", lambda *_: second)
    loading = {"loading.stress_ratio": 0, "loading.cycles_per_year": LIFE.ppf(1e-4) / 10}
    settings = {"failure.toughness": "1e4 N/mm^1.5", "assessment": {"years": 10, **targets}}
    return run(SCATTER | loading | settings)


def test_a_precise_estimate_that_missed_the_failures_is_not_taken(monkeypatch):
    result = with_second_estimate(monkeypatch, 1e-6, target_pf=1e-5)
    assert result["pf"] == pytest.approx(1e-4, rel=0.05) and result.acceptable is False


@pytest.mark.parametrize(("target", "acceptable"), [(1e-3, None), (2e-2, True)])
def test_failures_that_the_lives_missed_count_in_the_worst_year(monkeypatch, target, acceptable):
    result = with_second_estimate(monkeypatch, 1e-2, target_annual_pf=target)
    assert result.acceptable is acceptable and "curve_unreliable" in codes(result)


def test_opposed_membrane_and_bending_ranges_add_at_the_other_face():
    result = run({"loading.stress_range": "-100 MPa", "loading.bending_range": "100 MPa"})
    assert result["life_cycles"] == pytest.approx(paris_life(stress=200))
    assert any("-100" in "".join(step.equations) for step in result.method if "face" in step.text)


def test_estimates_in_the_fracture_check_are_declared():
    inside = {"type": "embedded_crack", "height": "2 mm", "length": "1.5 mm", "ligament": "5 mm"}
    fracture = {"curve": "lefm", "material": {"toughness": "3000 N/mm^1.5"}}
    changes = {"geometry": inside | {"thickness": "25 mm"}, "failure.size": "4 mm"}
    for bending, declared in (("0 MPa", False), ("50 MPa", True)):
        fracture["stress"] = {"membrane": "200 MPa", "bending": bending}
        assert ("unconfirmed_equation" in codes(run(changes | {"fracture": fracture}))) is declared
    changes = {"geometry": SURFACE, "shape.model": "constant", **CLOSURE, **WELDED, **OLDER}
    assert "unconfirmed_equation" not in codes(run(changes))
    assert "unconfirmed_equation" in codes(run(changes | {"failure.toughness": "3000 N/mm^1.5"}))


def test_arrested_cracks_survive():
    threshold = {"growth.threshold": f"{100 * (math.pi / 2) ** 0.5} N/mm^1.5"}
    result = run({**SCATTER, **threshold, "assessment": {"cycles": 1e12, "target_pf": 0.6}})
    assert result["pf"] == pytest.approx(norm.sf(VARIANCES[1] ** 0.5 / 2), rel=0.02)
    assert result["probability_arrested"] == pytest.approx(1 - result["pf"])
    assert result["life_at_target_cycles"] is None and result["target_never_reached"]


def test_no_failure_gives_an_upper_bound():
    result = run(
        {"growth.c": lognormal(C, 0.5), "loading.stress_range": "0 MPa", "assessment.cycles": 1e6}
    )
    assert result["pf_is_upper_bound"] and result["pf"] > 0
    assert (result["life_cycles"], result["arrested"], result["ending"]) == (None, True, "arrested")


def test_impossible_samples():
    case = fracrel.load(THROUGH, {"failure.toughness": "90 MPa*m^0.5", "loading.stress_ratio": 0})
    samples = {
        "geometry.length": [-1, 150, 1, -1, 1, 1],
        "failure.toughness": [3e3, 3e3, -5, -5, 3e3, 3e3],
        "growth.c": [C, C, C, C, -C, C],
        "loading.stress_ratio": [0, 0, 0, 0, 0, 1.2],
    }
    sampled = case.with_values(samples)
    for lives in (growth_life(sampled), growth_history(sampled).life):
        assert lives.tolist() == [np.inf, 0, 0, 0, np.inf, 0]


def test_life_ends_at_the_toughness_with_the_residual_stress():
    residual = {"profile": "uniform", "stress": "100 MPa"}
    changes = {"loading.stress_ratio": 0.5, "failure.toughness": "1500 N/mm^1.5"}
    result = run({**changes, "residual_stress": residual})
    assert result["ending"] == "fracture"
    assert result["life_cycles"] == pytest.approx(paris_life(25 / math.pi), rel=1e-6)
    assert growth_life(result.case) == pytest.approx(result["life_cycles"], rel=1e-6)
    stormy = run({**changes, "failure.peak_stress": "300 MPa"})
    assert stormy["final_size_mm"] == pytest.approx(50 / math.pi, rel=1e-6)


def test_life_ends_where_a_flaw_assessment_fails():
    stress = {"membrane": "250 MPa", "residual": "as_welded"}
    steel = {
        "yield_strength": "355 MPa",
        "tensile_strength": "490 MPa",
        "toughness": "90 MPa*m^0.5",
    }
    changes = {
        "geometry": SURFACE,
        "failure": {},
        "fracture": {"stress": stress, "material": steel},
    }
    result = run(changes)
    assert result["ending"] == "fracture" and "fracture_stress_too_low" not in codes(result)
    for factor, acceptable in ((0.995, True), (1.005, False)):
        sizes = {"depth": result["final_size_mm"], "length": result["final_length_mm"]}
        flaw = SURFACE | {name: f"{size * factor} mm" for name, size in sizes.items()}
        case = {"format": 1, "kind": "flaw", "geometry": flaw, "stress": stress, "material": steel}
        assert run({"assessment.curve": "option1"}, case).acceptable is acceptable
    assert "fracture_stress_too_low" in codes(run({**changes, "loading.stress_ratio": 0.7}))
    sampled = result.case.with_values({"fracture.material.toughness": [500, 2846.05, 1e5]})
    history = growth_history(sampled)
    assert history.life[:2] == pytest.approx([0, result["life_cycles"]], rel=1e-3)
    assert growth_life(sampled) == pytest.approx(history.life, rel=1e-6)


def test_a_crack_that_leaves_the_range_in_service_is_never_acceptable():
    joint = {"type": "cruciform_root", "length": "10 mm", "thickness": "20 mm", "leg": "10 mm"}
    changes = {"geometry": joint, "failure": {}}
    inside, whole = (run({**changes, "failure": f}) for f in ({"section_ratio": 0.7}, {}))
    assert "outside_range" in codes(whole) - codes(inside) and whole["ending"] == "section"
    between = (inside["life_cycles"] + whole["life_cycles"]) / 2
    assert run({**changes, "assessment.cycles": between}).acceptable is None
    assert run({**changes, "assessment.cycles": 0.9 * inside["life_cycles"]}).acceptable
    changes |= {
        "growth.c": lognormal(C, 0.005),
        "assessment": {"cycles": between, "target_pf": 0.01},
    }
    result = run(changes)
    assert result.acceptable is None and result["pf"] < 0.01 < result["pf_outside_counted_failed"]


def test_every_way_to_give_the_loading():
    rows = [{"stress_range": "200 MPa", "cycles": 1}, {"stress_range": "100 MPa", "cycles": 3}]
    mixed = paris_life(stress=100 * (11 / 4) ** (1 / 3))
    files = {
        "classes.csv": b"stress_range [MPa],cycles\n200,1\n100,3\n",
        "gauge.csv": b"stress [MPa]\n200\n0\n100\n0\n100\n0\n100\n0\n",
    }
    weibull = {"shape": 1, "largest_range": f"{20 * math.log(1e8)} MPa", "exceeded_once_in": 1e8}
    for loading, expected in (
        ({"histogram": rows, "repeats_per_year": 10}, mixed),
        ({"histogram_file": "classes.csv"}, mixed),
        ({"history": "gauge.csv"}, mixed),
        ({"weibull": weibull}, paris_life(stress=20) / 6),
        ({"stress_range": "30 MPa", "bending_range": "20 MPa", "scf": 2}, paris_life()),
        ({"stress_range": "-100 MPa", "degree_of_bending": 0.4}, paris_life()),
    ):
        result = run({"loading": loading}, files=files)
        assert result["life_cycles"] == pytest.approx(expected, rel=1e-6)
        assert ("sequence_effects" in codes(result)) == ("stress_range" not in loading)
        if "repeats_per_year" in loading:
            assert result["life_years"] == pytest.approx(expected / 40)


@pytest.mark.parametrize(
    ("law", "power"),
    [
        ({"law": "forman", "toughness": "2000 N/mm^1.5"}, 2),
        ({"law": "walker", "gamma": 0.5}, 3),
        ({"law": "closure"}, 3),
    ],
)
def test_constants_in_inches_give_the_same_life(law, power):
    changes = {"loading.stress_ratio": 0.1, "residual_stress": NO_RESIDUAL}
    ksi = 6.894757 * 25.4**0.5
    inches = {"c": C * ksi**power / 25.4, "rate_unit": "in", "k_unit": "ksi*in^0.5"}
    lives = [
        run({**changes, "growth": THROUGH["growth"] | law | units})["life_cycles"]
        for units in ({}, inches)
    ]
    assert lives[0] == pytest.approx(lives[1], rel=1e-5)


def test_two_stage_and_tabulated_laws_take_their_units():
    metres, c = {"rate_unit": "m", "k_unit": "MPa*m^0.5"}, C * 1000**0.5
    stages = {"law": "two_stage", "c_a": 1, "m_a": 5, "c_b": c, "m_b": 3}
    table = {"law": "table", "ranges": [1, 10], "rates": [c, 1000 * c]}
    for law in (stages, table):
        assert run({"growth": law | metres})["life_cycles"] == pytest.approx(paris_life())
    assert "unusual_growth_rate" in codes(run({"growth.k_unit": "MPa*m^0.5"}))


def test_the_tabulated_scatter_puts_the_upper_curve_at_two_deviations():
    steel = {"law": "steel", "environment": "air"}
    upper = run({"growth": steel})["life_cycles"]
    result = run({"growth": steel | {"scatter": "random"}, "assessment.cycles": upper})
    assert rate_factor(result.case) is None
    assert result["pf"] == pytest.approx(norm.sf(2), rel=0.05)


def test_the_model_factors_act_on_the_inputs_that_they_name():
    factors = {"load": 1.1, "scf": 1.2, "mk": 0.9, "degree_of_bending": 0.5, "attachment_length": 2}
    factors |= {"weld_angle": 1.2, "residual_stress": 0.5}
    direct = {
        "loading.degree_of_bending": 0.42,
        "geometry.attachment_length": "41.2 mm",
        "geometry.weld_angle": "51.6 deg",
        "residual_stress.yield_strength": "177.5 MPa",
    }
    scaled = site_case(-86, changes={"uncertainty": factors})
    assert growth_life(scaled) == pytest.approx(growth_life(site_case(-86 * 1.188, changes=direct)))


def test_the_gain_from_peening_and_the_studies():
    """Against a separate implementation of Walbridge and Nussbaumer's model."""
    changes = {"assessment.target_beta": 3.74, "studies": {"peening": True, "sn_curve": True}}
    result = fracrel.assess(site_case(peened=True, random=True, changes=changes))
    assert result["life_at_target_cycles"] == pytest.approx(2.01e5, rel=0.03)
    assert result["gain_percent"] == pytest.approx(188, abs=8)
    ratios = [1 + row["gain_percent"] / 100 for row in result["peening_study"]]
    assert ratios == pytest.approx([1.44, 2.88, 14.5, 4.45, 2.17], rel=0.05)
    middle = result["sn_curve"][2]
    assert list(middle.values()) == pytest.approx([143, 2.01e5, False, 6.96e4], rel=0.03)
    assert {"inferred_equation", "unconfirmed_equation"} <= codes(result)
    assert all(chart.png(30) for chart in result.figures)


def test_the_manuals_peened_detail():
    page = (Path(__file__).parents[3] / "book/kinds/fatigue.md").read_text("utf-8")
    case = tomllib.loads(re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1])
    result = run({"growth.c": 3.6e-13, "peening.intensity": 0.5}, case)
    assert result["life_cycles"] > 2 * result["life_without_peening_cycles"]
    assert result["ending"] == Ending.SIZE.name.lower()


PEENING = {"yield_strength": "355 MPa", "intensity": 0.5}
CLOSURE = {"growth.law": "closure", "loading.stress_ratio": 0.1}
OLDER = {"residual_stress.weight_function": "albrecht_yamada"}
WELDED = {"residual_stress": {"profile": "welding", "yield_strength": "355 MPa"}}


@pytest.mark.parametrize(("depth", "acceptable"), [(13, True), (15, None)])
def test_a_long_crack_in_a_residual_profile_is_undecided_beyond_0_7_of_the_wall(depth, acceptable):
    crack = {"type": "long_surface_crack", "depth": f"{depth} mm", "thickness": "20 mm"}
    service = {"failure.size": "16 mm", "loading.stress_range": "5 MPa", "assessment.cycles": 10}
    assert run(CLOSURE | WELDED | service | {"geometry": crack}).verdict.acceptable is acceptable


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"failure.size": "0.5 mm"}, "failure.size .* not beyond the flaw's length"),
        ({"failure": {}}, "failure.size is missing"),
        ({"loading.stress_ratio": 1}, "stress_ratio .* below 1"),
        ({"loading": {}}, "has no stresses"),
        ({"loading.weibull": {"shape": 1, "scale": "9 MPa"}}, "cannot stand beside stress_range"),
        ({"loading": {"history": "empty.csv"}}, "empty.csv"),
        ({"loading": {"history": "gap.csv"}}, "gap.csv.*(row|line) 3"),
        ({"loading": {"history": "hole.csv"}}, "hole.csv.*(row|line) 3"),
        ({"loading": {"history": "blank.csv"}}, "blank.csv, row 3: this is a gap"),
        ({"loading": {"history": "level.csv"}}, "holds no cycle"),
        ({"growth.law": "closure"}, "stress_ratio is missing"),
        (CLOSURE, "residual_stress is missing"),
        (CLOSURE | WELDED, "is for surface cracks"),
        (CLOSURE | WELDED | OLDER | {"geometry": SURFACE, "failure": {}}, "shape.model must be"),
        ({"geometry": SURFACE, "shape.model": "constant", "peening": PEENING}, "has no effect"),
        ({"geometry": SURFACE, "shape.initial_aspect_ratio": 0.5}, "Remove geometry.length"),
        ({"failure.toughness": "90 MPa*m^0.5"}, "peak_stress is missing"),
        ({"assessment.years": 5}, "cycles_per_year is missing"),
        ({"assessment.target_annual_pf": 0.01}, "needs assessment.years"),
        ({"uncertainty.weld_angle": 1.1}, "has no weld_angle"),
        ({"growth.rate_unit": None}, "rate_unit is missing"),
    ],
)
def test_bad_input_is_refused(changes, words):
    files = {
        "empty.csv": b"stress [MPa]\n",
        "gap.csv": b"time [s],stress [MPa]\n0,10\n1,\n2,30\n3,0\n",
        "hole.csv": b"stress [MPa]\n10\nNaN\n30\n0\n",
        "blank.csv": b"stress [MPa]\n10\n\n30\n0\n",
        "level.csv": b"stress [MPa]\n5\n5\n5\n",
    }
    with pytest.raises(InputError, match=words):
        fracrel.load(THROUGH, changes, files=files)


@pytest.mark.parametrize("years", [0.4, 3.25])
def test_the_worst_year_does_not_run_past_the_service(years):
    settings = {"years": years, "target_annual_pf": 0.5}
    result = run({**SCATTER, "loading.cycles_per_year": 4e5, "assessment": settings})
    start, end = 4e5 * max(years - 1, 0), 4e5 * years
    expected = (LIFE.cdf(end) - LIFE.cdf(start)) / LIFE.sf(start)
    assert result["annual_pf"] == pytest.approx(expected, rel=0.05)


def test_a_verdict_that_rests_on_bending_restraint_warns():
    # Collapse at 422.5 MPa comes at a/B = 0.41 if restrained, and at 0.22 if pinned.
    steel = {"yield_strength": "355 MPa", "tensile_strength": "490 MPa"}
    case = {
        "geometry": {"type": "long_surface_crack", "depth": "4 mm", "thickness": "25 mm"},
        "failure": {},
        "fracture.stress.membrane": "250 MPa",
        "fracture.material": steel | {"toughness": "1000 MPa*m^0.5"},
    }
    restrained, pinned = (
        run(case | {"geometry.restraint": word})["life_cycles"] for word in ("restrained", "pinned")
    )
    between = run(case | {"assessment.cycles": (restrained + pinned) / 2})
    assert between.acceptable and "restraint_matters" in codes(between)
    assert "restraint_matters" not in codes(run(case | {"assessment.cycles": pinned / 2}))
