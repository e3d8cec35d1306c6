import json
import math
import tomllib
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import norm

import fracrel
from fracrel import InputError
from fracrel.assessments.catalogue import find_kind
from fracrel.kinds.joint.calculation.sampling import Pilot
from fracrel.sections.life.sampling import Clock
from fracrel.validation.walbridge2007.cases import joint_case

C, COVS = 2.5e-13, {"growth.c": 0.5, "uncertainty.load": 0.1, "uncertainty.mk": 0.08}
STRESSES, COUNTS = (100, 95, 85), (1, 3, 2)
PLAIN = {
    "format": 1,
    "kind": "joint",
    "geometry": {"type": "through_crack", "length": "1 mm"},
    "growth": {"law": "paris", "c": C, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "failure": {"size": "100 mm"},
    "sites": [
        {"id": name, "stress_range": f"{stress} MPa", "count": count}
        for name, stress, count in zip("abc", STRESSES, COUNTS, strict=True)
    ],
}
SCATTER = {
    path: {"distribution": "lognormal", "mean": C if path == "growth.c" else 1, "cov": cov}
    for path, cov in COVS.items()
}


def run(changes, base=PLAIN, files=None):
    return fracrel.assess(fracrel.load(base, changes, files=files))


def paris_life(stress):
    return 2 * (0.5**-0.5 - 50**-0.5) / (C * (stress * math.pi**0.5) ** 3)


def exact_pf(cycles, shared):
    """Each ln(life) is normal, so one integral over its shared part gives the joint's pf."""
    powers = {path: 1 if path == "growth.c" else 3 for path in COVS}
    variances = {path: math.log1p(cov**2) for path, cov in COVS.items()}
    shift = sum(powers[path] * variances[path] / 2 for path in COVS)
    common = sum(powers[path] ** 2 * variances[path] for path in shared)
    own = sum(powers[path] ** 2 * variances[path] for path in COVS) - common
    z = np.linspace(-9, 9, 2001)
    survival = sum(
        count * norm.logsf((math.log(cycles / paris_life(s)) - shift + common**0.5 * z) / own**0.5)
        for s, count in zip(STRESSES, COUNTS, strict=True)
    )
    return np.trapezoid(-np.expm1(survival) * norm.pdf(z), z)


@pytest.mark.parametrize("cycles", [1e5, 1.2e6])
@pytest.mark.parametrize("shared", [[], ["uncertainty.load"], ["growth.c", "uncertainty.load"]])
def test_pf_with_shared_inputs_against_the_exact_integral(cycles, shared):
    result = run({**SCATTER, "assessment": {"cycles": cycles, "shared": shared}})
    expected = exact_pf(cycles, shared)
    assert result["pf"] / expected == pytest.approx(1, rel=0.05)
    assert result["pf_interval"][0] < expected < result["pf_interval"][1]
    assert result["pf_independent"] / exact_pf(cycles, []) == pytest.approx(1, rel=0.05)
    assert result["pf_correlated"] == result["sites"][0]["pf"]
    assert [site["id"] for site in result["sites"]] == ["a", "b", "c"]


@settings(max_examples=6)
@given(
    st.lists(st.floats(20, 150), min_size=1, max_size=3),
    st.sampled_from(["", "growth", "uncertainty", "growth, uncertainty"]),
    st.floats(2e5, 5e6),
)
def test_a_joint_is_never_safer_than_its_worst_site_and_pf_never_falls(stresses, shared, cycles):
    sites = [{"id": n, "stress_range": f"{stress} MPa"} for n, stress in enumerate(stresses)]
    result = run({**SCATTER, "sites": sites, "assessment": {"cycles": cycles, "shared": shared}})
    assert result["pf"] >= max(site["pf"] or 0 for site in result["sites"]) * (1 - 1e-12)
    curve = [row["pf"] or 0 for row in result["pf_by_time"]]
    assert curve == sorted(curve)


def test_a_joint_with_no_random_input_has_the_life_of_its_worst_site():
    result = run({"assessment.cycles": 2e6})
    assert result["life_cycles"] == pytest.approx(paris_life(100))
    assert (result.acceptable, result["worst_site"]) == (False, "a")


def test_hot_spot_ranges_from_nominal_ranges_and_a_table():
    table = b"id,scf_1,scf_2,count,note,Remarks\nlow,1,-1,2,heel,\nhigh,2,4,1,toe,ground\n"
    changes = {
        "sites": [],
        "sites_file": "sites.csv",
        "loading.nominal_ranges": ["30 MPa", "10 MPa"],
    }
    sites = run(changes, files={"sites.csv": table})["sites"]
    found = [(site["id"], site["count"], site["stress_range_mpa"]) for site in sites]
    assert found == [("high", 1, 100), ("low", 2, 20)]
    assert sites[0]["life_cycles"] == pytest.approx(paris_life(100))


def test_an_scf_scales_a_spectrum():
    loading = {"histogram": [{"stress_range": "40 MPa", "cycles": 5}]}
    result = run({"loading": loading, "sites": [{"id": 1, "scfs": [2.5]}]})
    assert result["life_cycles"] == pytest.approx(paris_life(100))


def test_the_papers_joint_against_a_separate_implementation():
    result = fracrel.assess(joint_case({"assessment.target_beta": 1.64}))
    lives = [row["life_at_target_bounds_cycles"] for row in result["strategies"]]
    expected = [[0.162, 0.162], [0.55, 0.65], [0.65, 0.65]]
    assert np.array(lives) / 1e6 == pytest.approx(np.array(expected), rel=0.03)
    assert lives[1][0] < result["strategies"][1]["life_at_target_cycles"] < lives[1][1]
    assert [site["id"] for site in result["sites"][:2]] == ["1L", "11L"]
    json.dumps(result.to_dict(), allow_nan=False)


@pytest.fixture(scope="module")
def starter():

    return tomllib.loads(find_kind("joint").starter())


def test_the_fewest_sites_to_peen_are_just_enough(starter, starter_result):
    result = starter_result("joint")
    assert result.acceptable is False
    assert result["sites_to_peen"] == ["chord crown", "brace crown"]
    assert result["strategies"][1]["pf"] > norm.sf(3.74) > result["strategies"][-1]["pf"]
    done = run({"sites.0.peened": True, "sites.1.peened": True}, starter)
    assert done.acceptable and done["sites_to_peen"] == []
    stuck = run({"sites.1.treatable": False}, starter)
    assert (stuck["peening_is_enough"], stuck["sites_to_peen"]) == (False, None)


def test_a_pilot_serves_again_only_where_k_is_raised():
    case, pilot = fracrel.load(PLAIN, SCATTER), Pilot()
    clocks = [Clock.of(case, [partial(type(case).at, site=case.sites[0], peened=False)])]
    raised = case.model_copy(update={"geometry": case.geometry.raised()})
    aims = pilot.aims(case, clocks)
    assert pilot.aims(raised, clocks) is aims
    assert pilot.aims(raised.with_values({"failure.size": 50.0}), clocks) is not aims


def test_strategies_with_no_random_input(starter):
    means = {"geometry.depth": "0.2 mm", "shape.initial_aspect_ratio": 0.5, "growth.c": 3.6e-13}
    means |= {"growth.threshold": "0 N/mm^1.5", "peening.intensity": 0.5, "uncertainty": {}}
    strategies = [{"name": "Brace", "sites": ["brace crown"]}, {"name": "All", "sites": "all"}]
    result = run({**means, "assessment": {"cycles": 2e6}, "strategies": strategies}, starter)
    lives = [row["life_cycles"] for row in result["strategies"]]
    assert lives[0] == lives[1] < 2e6 < lives[2]
    assert result["sites_to_peen"] == ["chord crown"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"sites": []}, "must be given once"),
        ({"sites.1.id": "a"}, "sites.1.id .* must differ"),
        ({"sites.0.stress_range": None}, "sites.0.stress_range is missing"),
        ({"loading.stress_range": "9 MPa"}, "would leave the SCFs or the loading unused"),
        (
            {"sites": [{"id": 1, "scfs": [1]}], "loading.nominal_ranges": ["1 MPa"] * 2},
            "must list 2",
        ),
        ({"sites.0.peened": True}, r"needs a \[peening\]"),
        ({"sites.0.weld_angle": "30 deg"}, "does not have"),
        ({**SCATTER, "assessment.shared": "growht.c"}, 'Did you mean "growth.c"'),
        ({"sites": [], "sites_file": "typo.csv"}, 'Did you mean "stress_range"'),
        ({"sites": [], "sites_file": "zero.csv"}, "site b.*count"),
    ],
)
def test_bad_input_is_refused(changes, words):
    files = {
        "typo.csv": b"id,stres_range [MPa]\na,10\n",
        "zero.csv": b"id,stress_range [MPa],count\na,10,1\nb,10,0\n",
    }
    with pytest.raises(InputError, match=words):
        fracrel.load(PLAIN, changes, files=files)


def _many_inputs():
    """Ten random inputs, under which ordinary fatigue failure has a probability below 1e-9."""
    near_one = {"distribution": "lognormal", "mean": 1, "cov": 0.03}
    return {
        **{f"uncertainty.{name}": near_one for name in ("load", "scf", "mk", "degree_of_bending")},
        "geometry.length": near_one | {"mean": "1 mm"},
        "loading.scf": near_one,
        "loading.cycles_per_year": near_one | {"mean": 1e3},
        "growth.c": SCATTER["growth.c"],
        "growth.threshold": near_one | {"mean": "10 N/mm^1.5"},
        "sites": [{"id": "a", "stress_range": "100 MPa"}],
        "assessment.years": 60,
    }


@pytest.mark.parametrize("seed", range(4))
def test_a_rare_second_kind_of_failure_is_found_among_many_inputs(seed):
    # Failure is all but certain with a final size below the first, and all but impossible above.
    size = {"distribution": "normal", "mean": "1000 mm", "sd": "185 mm"}
    changes = {"failure.size": size, "assessment.target_pf": 1e-8, "assessment.seed": seed}
    results = run(_many_inputs() | changes).to_dict()["results"]
    assert results["pf"] == pytest.approx(norm.sf(999 / 185), rel=0.15)
    assert results["acceptable"] is False


@pytest.mark.parametrize("seed", range(3))
def test_a_rare_crack_outside_the_range_leaves_a_stricter_target_undecided(seed):
    # B/ri passes 0.2 below a diameter of 240 mm, which is five standard deviations away.
    pipe = {
        "geometry.type": "pipe_axial_through",
        "geometry.thickness": "20 mm",
        "geometry.outer_diameter": {"distribution": "normal", "mean": "300 mm", "sd": "12 mm"},
    }
    changes = {"assessment.target_pf": 1e-7, "assessment.seed": seed}
    results = run(_many_inputs() | pipe | changes).to_dict()["results"]
    assert results["probability_outside_range"] == pytest.approx(norm.sf(5), rel=0.3)
    assert results["acceptable"] is None


@pytest.mark.parametrize("seed", range(4))
def test_a_rare_fracture_that_needs_several_inputs_at_once_is_found(seed):
    def lognormal(mean):
        return {"distribution": "lognormal", "mean": mean, "cov": 0.2}

    changes = {
        "fracture.curve": "lefm",
        "fracture.stress": {"membrane": lognormal("200 MPa"), "concentration": lognormal(1.5)},
        "fracture.material.toughness": lognormal("2400 N/mm^1.5"),
        # Ordinary fatigue failure is then far rarer still, and the cracks hardly grow.
        "failure.size": "1.3 mm",
        "assessment.years": 2,
        "assessment.target_pf": 1e-8,
        "assessment.seed": seed,
    }
    variance = math.log(1.04)
    beta = (math.log(2400 / (300 * (math.pi / 2) ** 0.5)) + variance / 2) / (3 * variance) ** 0.5
    assert run(_many_inputs() | changes)["pf"] == pytest.approx(norm.sf(beta), rel=0.2)
