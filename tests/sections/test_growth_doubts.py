"""No answer for a growing crack rests on a doubt. Each test says what its expected value is."""

import math

import pytest

import fracrel
from fracrel.sections.life.growth_doubts import growth_doubts

PARIS = {"law": "paris", "c": 3e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"}
TOE = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {
        "type": "weld_toe_crack",
        "depth": "0.4 mm",
        "length": "900 mm",
        "thickness": "30 mm",
        "attachment_length": "90 mm",
    },
    "shape": {"model": "constant"},
    "loading": {"stress_range": "70 MPa", "degree_of_bending": 1, "cycles_per_year": 4e4},
    "growth": PARIS,
    "failure": {"size": "1.8 mm"},
}
SCATTER = {"growth.c": {"distribution": "lognormal", "mean": 3e-13, "cov": 0.3}}
DETECTION = {"model": "berens_hovey", "median": "0.6 mm", "slope": 6}
BOTH = {"geometry.attached_faces": "both"}
THROUGH = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {"type": "through_crack", "length": "4 mm"},
    "loading": {"stress_range": "60 MPa", "mean_stress": "170 MPa"},
    "growth": PARIS,
    "fracture": {
        "curve": "lefm",
        "stress": {"membrane": "80 MPa", "residual": "0 MPa"},
        "material": {"toughness": "1000 N/mm^1.5"},
    },
    "assessment": {"cycles": 2.7e6},
}


def run(base, *changes):
    return fracrel.assess(fracrel.load(base, {k: v for each in changes for k, v in each.items()}))


def codes(result):
    return {warning.code for warning in result.warnings}


def through_life(stress, stress_range=60):
    """Paris's integral, to the size at which `stress` reaches the toughness."""
    a = (1000 / stress) ** 2 / math.pi
    return 2 * (2**-0.5 - a**-0.5) / (3e-13 * (stress_range * math.pi**0.5) ** 3)


def test_a_life_does_not_rest_on_a_low_mk():
    # Finite elements put this Mk 10 to 13% higher, and life goes as the inverse cube.
    life = run(TOE, BOTH)["life_cycles"]
    close, ample = (run(TOE, {"assessment.cycles": share * life}) for share in (0.8, 0.5))
    assert close["life_cycles"] == pytest.approx(life)
    assert 1.16**-3 < close["cautious_life_cycles"] / life < 1.1**-3
    assert 10 < close["k_shortfall_percent"] < 15
    assert (close.acceptable, ample.acceptable) == (None, True)
    assert "k_shortfall" in codes(close) - codes(ample)
    assert run(TOE, BOTH, {"assessment.cycles": 0.8 * life}).acceptable


def test_a_life_that_is_the_answer_is_the_cautious_one():
    result = run(TOE, SCATTER, {"assessment.target_pf": 0.01})
    assert result["cautious_life_at_target_years"] < 0.76 * result["life_at_target_years"]
    assert f"{result['cautious_life_at_target_years']:.3g}" in result.verdict.heading
    assert "life_at_target_years" not in [entry.key for entry in result.headline]


@pytest.mark.parametrize("kind", ["fatigue", "joint", "markov"])
def test_a_probability_does_not_rest_on_it_in_any_kind(kind):
    years = round(0.5 * run(TOE, BOTH)["life_years"])
    crack = {**TOE, "growth": {**PARIS, "c": SCATTER["growth.c"]}}
    case = {**crack, "kind": kind, "assessment": {"years": years, "target_pf": 0.03}}
    prefix = ""
    if kind == "joint":
        case["sites"] = [{"id": "toe", "scfs": [1]}]
    if kind == "markov":
        chain = {name: case.pop(name) for name in TOE.keys() - {"format", "kind"}}
        sizes = ["0.6 mm", "0.9 mm", "1.3 mm"]
        case["chain"], prefix = {**chain, "type": "crack_depth", "sizes": sizes}, "chain."
    assert run(case, {f"{prefix}geometry.attached_faces": "both"}).acceptable
    result = run(case)
    assert result.acceptable is None
    assert result["pf"] < 0.03 < result["cautious_pf"]


def test_an_inspection_plan_is_that_of_the_raised_k():
    technique = {"name": "Eddy current", "detection": DETECTION}
    settings = {"years": 25, "target_annual_pf": 1e-3}
    case = {**TOE, "kind": "inspection", "inspection": technique, "assessment": settings}
    held, result = run(case, SCATTER, BOTH), run(case, SCATTER)
    year = result["next_inspection_year"]
    assert year < held["next_inspection_year"]
    assert result.verdict.heading.endswith(f"inspect by year {year}")
    assert "k_shortfall" in codes(result)


def test_misses_that_matter_only_with_the_raised_k_are_warned_of():
    records = {"detection": {"model": "exponential", "scale": "1 mm"}, "inspected": "6; 7; 8"}
    settings = {"years": 12, "target_pf": 0.12}
    case = {**TOE, "kind": "inspection", "inspection": records, "assessment": settings}
    result, hidden = run(case, SCATTER), run(case, SCATTER, {"inspection.misses": "dependent"})
    assert hidden["pf"] < 0.12 < hidden["cautious_pf"]
    assert result.acceptable and "misses_matter" in codes(result) - codes(hidden)


def test_a_case_on_which_no_doubt_bears_has_no_variant():
    membrane = {"loading.degree_of_bending": 0, "geometry.length": "4 mm"}
    assert not list(growth_doubts(fracrel.load(TOE, {**membrane, **SCATTER})))
    assert not list(growth_doubts(fracrel.load(THROUGH, {"fracture.stress.membrane": "200 MPa"})))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"loading.degree_of_bending": 0.6},
        {"loading": {"stress_range": "30 MPa", "mean_stress": "85 MPa", "scf": 2}},
        {"loading.mean_stress": "0 MPa"}
        | {"failure": {"peak_stress": "200 MPa", "toughness": "9000 N/mm^1.5"}},
    ],
)
def test_fracture_is_checked_under_the_peak_of_the_cycles(changes):
    result = run(THROUGH, changes)
    assert result["life_cycles"] == pytest.approx(through_life(80), rel=1e-4)
    assert result["cautious_life_cycles"] == pytest.approx(through_life(200), rel=1e-4)
    assert result.acceptable is None
    assert "fracture_stress_too_low" in codes(result)


def test_weibull_ranges_peak_once_in_the_service():
    loading = {"weibull": {"shape": 1, "scale": "20 MPa"}, "stress_ratio": 0}
    changes = {"loading": loading, "assessment.cycles": 8e6}
    expected = through_life(20 * math.log(8e6), 20 * 6 ** (1 / 3))
    ends = {"toughness": "1000 N/mm^1.5", "peak_stress": "80 MPa"}
    by_toughness = {key: part for key, part in THROUGH.items() if key != "fracture"}
    for result in (run(THROUGH, changes), run(by_toughness, changes, {"failure": ends})):
        assert result["cautious_life_cycles"] == pytest.approx(expected, rel=1e-4)
        assert result.acceptable is None


def test_every_site_of_a_joint_is_held_against_the_fracture_stress():
    sites = [{"id": "mild", "scfs": [0.3]}, {"id": "hot", "scfs": [1]}]
    result = run({**THROUGH, "kind": "joint", "sites": sites})
    assert result["cautious_life_cycles"] == pytest.approx(through_life(200), rel=1e-4)
    assert result.acceptable is None


def test_the_fracture_check_does_not_forget_the_residual_stress():
    residual = {"residual_stress": {"profile": "uniform", "stress": "120 MPa"}}
    result = run(THROUGH, residual, {"loading.mean_stress": "50 MPa"})
    assert result["cautious_life_cycles"] == pytest.approx(through_life(200), rel=1e-4)
    assert result.acceptable is None


def test_a_flaw_that_nears_a_face_fractures_as_a_surface_flaw():
    flaw = {"type": "embedded_crack", "height": "4 mm", "length": "40 mm", "thickness": "40 mm"}
    case = {**TOE, "geometry": {**flaw, "ligament": "3 mm"}, "failure": {"size": "7 mm"}}
    case["loading"] = {"stress_range": "100 MPa", "stress_ratio": 0}
    # The ligament is half of the height at 5 mm. There K is 320 buried, and 500 at the surface.
    result = run(case, {"failure.toughness": "450 N/mm^1.5"})
    assert (result["ending"], result["final_size_mm"]) == ("fracture", pytest.approx(5, rel=1e-3))
    life = run(case)["life_cycles"]
    assert "thin_ligament" in codes(run(case, {"assessment.cycles": 0.9 * life}))
    deep = run(case, {"geometry.ligament": "9 mm", "assessment.cycles": 0.9 * life})
    assert deep.acceptable
    assert "cautious_variant" not in deep


@pytest.mark.parametrize(
    ("strength", "stress", "acceptable"), [(355, 90, True), (690, 90, None), (690, 12, True)]
)
def test_peening_earns_nothing_in_steel_beyond_its_evidence(strength, stress, acceptable):
    steel = {"yield_strength": f"{strength} MPa"}
    result = run(
        TOE,
        {"geometry.length": "2 mm", "geometry.depth": "0.15 mm", "assessment.cycles": 3e6},
        {"loading": {"stress_range": f"{stress} MPa", "stress_ratio": 0}},
        {"growth.law": "closure", "growth.threshold": "63 N/mm^1.5"},
        {
            "residual_stress": {"profile": "welding", **steel},
            "peening": {"intensity": 0.5, **steel},
        },
    )
    assert result.acceptable is acceptable
    assert ("peening_beyond_evidence" in codes(result)) is (strength > 355)


def test_a_law_whose_units_have_slipped_is_never_acceptable():
    result = run(TOE, BOTH, {"growth.k_unit": "MPa*m^0.5", "assessment.cycles": 1e7})
    assert result["life_cycles"] > 1e7
    assert result.acceptable is None


def test_nor_is_a_toughness_whose_unit_has_slipped():
    case = {key: part for key, part in THROUGH.items() if key != "fracture"}
    for unit, acceptable in (("N/mm^1.5", True), ("MPa*m^0.5", None)):
        assert run(case, {"failure.toughness": f"50000 {unit}"}).acceptable is acceptable


def test_nor_are_cycles_that_would_collapse_the_section():
    changes = {
        "loading": {"stress_range": "30 MPa", "mean_stress": "400 MPa"},
        "residual_stress": {"profile": "welding", "yield_strength": "275 MPa"},
        "assessment.cycles": 1e4,
    }
    assert run(TOE, changes).acceptable is None
    assert run(TOE, changes, {"loading.mean_stress": "200 MPa"}).acceptable


def test_a_ligament_that_collapses_is_seen_under_lefm_too():
    steel = {"toughness": "9000 N/mm^1.5", "yield_strength": "240 MPa"}
    changes = {"geometry.width": "30 mm", "fracture.stress.membrane": "200 MPa"}
    result = run(THROUGH, changes, {"fracture.material": steel, "assessment.cycles": 1e6})
    # The net section yields at a length of 5 mm, by when the width has added under 2% to K.
    assert result["cautious_life_cycles"] == pytest.approx(through_life(357), rel=0.05)
    assert result.acceptable is None


def test_a_level_table_is_a_uniform_stress_for_a_crack_that_grows_freely():
    surface = {"type": "surface_crack", "depth": "3 mm", "length": "9 mm", "thickness": "15 mm"}
    loading = {"stress_range": "90 MPa", "stress_ratio": -1}
    case = {**TOE, "geometry": surface, "shape": {}, "loading": loading, "failure": {}}
    table = {"profile": "table", "depths": ["0 mm", "5 mm"], "stresses": ["20 MPa"] * 2}
    found = (
        run(case, {"growth.law": "closure", "residual_stress": residual})
        for residual in (table, {"profile": "uniform", "stress": "20 MPa"})
    )
    tabled, uniform = ((result["life_cycles"], result["final_length_mm"]) for result in found)
    assert tabled == pytest.approx(uniform, rel=1e-6)
