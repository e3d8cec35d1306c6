"""The oracle throughout is the verdict of a single run, which knows nothing of the search."""

import math
import tomllib
from itertools import pairwise

import numpy as np
import pytest

import fracrel
from fracrel._base.resources import resource_folder
from fracrel.assessments.catalogue import find_kind
from fracrel.kinds.fatigue.calculation.acceptance import FatigueJudge
from fracrel.sections.growth.model import growth_history

STEEL = {"yield_strength": "355 MPa", "tensile_strength": "490 MPa", "toughness": "90 MPa*m^0.5"}
SURFACE = {"type": "surface_crack", "depth": "2 mm", "length": "30 mm", "thickness": "25 mm"}
EMBEDDED = SURFACE | {"type": "embedded_crack", "depth": None, "height": "2 mm", "ligament": "6 mm"}
TOE = SURFACE | {"type": "weld_toe_crack", "attachment_length": "30 mm", "mk": "bowness_lee"}
LENGTHS = {"lengths": ["15 mm", "40 mm", "150 mm"]}
FACTORS = {"stress_cov": 0.2, "size_cov": 0.2, "toughness_cov": 0.2}


def flaw(geometry=SURFACE, acceptance=LENGTHS, **sections):
    return {
        "format": 1,
        "kind": "flaw",
        "geometry": {key: value for key, value in geometry.items() if value},
        "stress": {"membrane": "170 MPa", "bending": "40 MPa", "residual": "as_welded"},
        "material": STEEL,
        "assessment": {"curve": "option1"},
        "acceptance": acceptance,
    } | sections


def fatigue(geometry=SURFACE, acceptance=LENGTHS, **sections):
    return {
        "format": 1,
        "kind": "fatigue",
        "geometry": {key: value for key, value in geometry.items() if value},
        "loading": {"stress_range": "50 MPa", "cycles_per_year": 1e5},
        "growth": {"law": "paris", "c": 5e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
        "failure": {"size": "12 mm"},
        "assessment": {"years": 5, "design_fatigue_factor": 2},
        "acceptance": acceptance,
    } | sections


def singly(case, size, length=None, ligament=None):
    geometry = dict(case["geometry"])
    name = next(key for key in ("depth", "height", "length") if key in geometry)
    for key, value in (("length", length), ("ligament", ligament), (name, size)):
        if value is not None:
            text, given = f"{value} mm", geometry[key]
            geometry[key] = given | {"mean": text} if isinstance(given, dict) else text
    bare = {key: part for key, part in case.items() if key != "acceptance"}
    return fracrel.assess(bare | {"geometry": geometry}).acceptable


def check_rows(case, rows, draws, allowance=0.0, deeper=1.03):
    generator = np.random.default_rng(14)
    for row in rows:
        size, length, ligament = (
            row["size_mm"] + allowance,
            row["length_mm"],
            row.get("ligament_mm"),
        )
        assert singly(case, size, length, ligament)
        assert not singly(case, deeper * size, row["governing_length_mm"], ligament)
        for share, along in generator.random((draws, 2)):
            smaller = size * (1 - share**3)
            round_one = min(smaller * (1 if ligament else 2), length)
            assert singly(case, smaller, round_one * (length / round_one) ** along, ligament)


@pytest.mark.parametrize(
    "case",
    [
        flaw(),
        flaw(stress={"membrane": "20 MPa", "bending": "260 MPa"}),
        flaw(material=STEEL | {"toughness": "250 MPa*m^0.5"}, stress={"membrane": "300 MPa"}),
        flaw(EMBEDDED, LENGTHS | {"ligaments": ["1.5 mm", "6 mm"]}),
        flaw(assessment={"curve": "lefm"}),
        flaw(assessment={"curve": "option1", "target_pf": 1e-3, "partial_factors": FACTORS}),
    ],
    ids=["fracture", "bending", "collapse", "embedded", "lefm", "factored"],
)
def test_every_flaw_inside_the_table_passes_and_a_deeper_one_does_not(case):
    check_rows(case, fracrel.assess(case)["acceptable_sizes"], draws=2)


@pytest.mark.parametrize("geometry", [SURFACE, EMBEDDED], ids=["surface", "embedded"])
def test_so_it_is_for_a_growing_crack(geometry):
    case = fatigue(geometry, {"lengths": ["20 mm", "80 mm"]})
    check_rows(case, fracrel.assess(case)["acceptable_sizes"], draws=1)


def test_the_girth_weld_meets_its_header(data):
    case = fracrel.load(data / "fatigue_acceptance.toml").to_dict()
    result = fracrel.assess(case)
    rows = result["acceptable_sizes"]
    assert [row["length_mm"] for row in rows] == [25, 50, 100, 200]
    assert all(a["size_mm"] >= b["size_mm"] > 0 for a, b in pairwise(rows))
    assert result.headline[0].key == "acceptable_size_mm"
    assert result["acceptable_size_mm"] == rows[0]["size_mm"]
    check_rows(case | {"assessment": {"years": 125}}, rows[-1:], draws=0, allowance=0.5)


def test_a_through_crack_has_the_closed_form():
    # K = stress sqrt(pi a) in a wide plate.
    case = flaw(
        {"type": "through_crack", "length": "10 mm"},
        {"sizing_allowance": "2 mm"},
        stress={"membrane": "100 MPa"},
        material={"toughness": "1000 N/mm^1.5"},
        assessment={"curve": "lefm"},
    )
    result, exact = fracrel.assess(case), 2 * (1000 / 100) ** 2 / math.pi - 2
    assert 0.99 * exact < result["acceptable_size_mm"] < exact
    assert "acceptable_sizes" not in result


def test_a_flaw_that_passes_only_without_the_allowance_is_warned_of():
    true_limit = fracrel.assess(flaw(acceptance={}))["acceptable_size_mm"]
    for spare, warned in ((0.9, True), (1.1, False)):
        case = flaw(SURFACE | {"depth": f"{true_limit - spare} mm"}, {"sizing_allowance": "1 mm"})
        result = fracrel.assess(case)
        assert result.acceptable
        assert ("beyond_acceptable_size" in [w.code for w in result.warnings]) is warned


def test_a_shorter_flaw_can_set_the_limit():
    case = flaw(TOE | {"mk": "2d"}, {"lengths": ["20 mm", "80 mm"]})
    rows = fracrel.assess(case)["acceptable_sizes"]
    assert rows[0]["governing_length_mm"] < 15
    assert singly(case, 1.02 * rows[0]["size_mm"], 20)
    assert all(a["size_mm"] >= b["size_mm"] for a, b in pairwise(rows))
    check_rows(case, rows, draws=4)


def test_a_shallow_flaw_outside_the_fit_does_not_lower_the_limit():
    # Bowness and Lee's fit needs a/c of 0.1: a depth of 1.5 mm in the first row, and 20 mm next.
    case = flaw(TOE, {"lengths": ["30 mm", "400 mm"]})
    result = fracrel.assess(case)
    short, long = result["acceptable_sizes"]
    assert singly(case, 1.0, 30) is None
    check_rows(case, [short], draws=0)
    assert (long["size_mm"], long["limited_by"]) == (0, "range of the solution")
    assert "acceptance_outside_range" in [warning.code for warning in result.warnings]


def test_a_flaw_taller_than_the_fit_is_not_accepted_and_limits_no_longer_one():
    short, long = fracrel.assess(flaw(acceptance={"lengths": ["2 mm", "20 mm"]}))[
        "acceptable_sizes"
    ]
    assert short["size_mm"] == pytest.approx(2, rel=0.01)  # a/c = 2
    assert short["limited_by"] == "range of the solution"
    assert long["size_mm"] > 3


@pytest.mark.parametrize("spread", [{"cov": 0.15}, {"sd": "0.4 mm"}])
def test_a_random_size_is_searched_by_its_mean(spread):
    depth = {"distribution": "lognormal", "mean": "2 mm"} | spread
    toughness = {"distribution": "weibull", "mean": "170 MPa*m^0.5", "cov": 0.15}
    case = flaw(
        SURFACE | {"depth": depth},
        {},
        material=STEEL | {"toughness": toughness},
        assessment={"curve": "option1", "target_pf": 1e-3},
    )
    rows = fracrel.assess(case)["acceptable_sizes"]
    assert rows[0]["limited_by"] == "probability of failure"
    check_rows(case, rows, draws=1, deeper=1.15)


@pytest.mark.parametrize("target", [{"target_pf": 1e-3}, {"target_annual_pf": 1e-4}])
def test_a_growing_crack_is_held_to_its_target(target):
    case = fatigue(acceptance={}, assessment={"years": 5} | target)
    case["growth"] |= {"c": {"distribution": "lognormal", "mean": 2.5e-13, "cov": 0.5}}
    check_rows(case, fracrel.assess(case)["acceptable_sizes"], draws=0, deeper=1.05)


def test_no_flaw_is_accepted_where_the_section_itself_fails():
    result = fracrel.assess(flaw(stress={"membrane": "450 MPa"}))
    rows = {(row["size_mm"], row["limited_by"]) for row in result["acceptable_sizes"]}
    assert rows == {(0, "plastic collapse")}


@pytest.mark.parametrize(("units", "per_unit"), [("si", 1), ("us", 25.4)])
def test_sizes_are_shown_rounded_down_and_lead(units, per_unit):
    result = fracrel.assess(flaw(report={"units": units}))
    table, chart = result.leading
    printed = [float(line.split()[1]) * per_unit for line in str(result).splitlines()[3:6]]
    for shown, row in zip(printed, result["acceptable_sizes"], strict=True):
        assert 0.99 * row["size_mm"] <= shown <= row["size_mm"]
    shown = float(result.headline[0].text(result.case.units).split()[0]) * per_unit
    assert shown <= result["acceptable_size_mm"]
    assert result.tables[0] is table
    assert result.figures[0] is chart
    assert chart.png(dpi=20)


def test_a_row_of_a_register_gets_its_own_size_and_no_table():
    cases = [fracrel.load(flaw(acceptance=LENGTHS | {"for_each_row": x})) for x in (True, False)]
    asked, spared = find_kind("flaw").assess_many(cases)
    whole = fracrel.assess(cases[0])["acceptable_size_mm"]
    assert asked["acceptable_size_mm"] == pytest.approx(whole, rel=3e-3)
    assert "acceptable_sizes" not in asked
    assert "acceptable_size_mm" not in spared


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (flaw(stress={"membrane": {"distribution": "normal", "mean": "99 MPa", "cov": 0.1}}), "pf"),
        (fatigue(assessment={}), "assessment.years"),
        (flaw({"type": "through_crack", "length": "10 mm"}), "lengths is not used"),
    ],
)
def test_what_cannot_be_used_is_warned_of(case, words):
    (message,) = (w.message for w in fracrel.assess(case).warnings if w.code == "acceptance_unused")
    assert words in message


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (flaw(SURFACE | {"width": "100 mm"}), r"lengths.*at most 100 mm"),
        (flaw(acceptance={"ligaments": ["3 mm"]}), "for embedded flaws"),
        (flaw(EMBEDDED, {"ligaments": ["13 mm"]}), "below half of the thickness"),
        (fatigue(assessment={"design_fatigue_factor": 3}), "Give years or cycles"),
    ],
)
def test_impossible_requests_name_the_fix(case, words):
    with pytest.raises(fracrel.InputError, match=words):
        fracrel.load(case)


def test_the_design_fatigue_factor_multiplies_the_service():
    case = fatigue(acceptance=None)
    del case["acceptance"]
    most = fracrel.assess(case)["life_years"] / 5
    for share, expected in ((0.99, True), (1.01, False)):
        result = fracrel.assess(
            fracrel.load(case, {"assessment.design_fatigue_factor": share * most})
        )
        assert result.acceptable is expected
        assert result["greatest_design_fatigue_factor"] == pytest.approx(most)


def test_beside_a_target_the_factor_is_a_second_check_and_leaves_pf_alone():
    case = fatigue(assessment={"years": 5, "target_pf": 0.01})
    del case["acceptance"]
    case["growth"] |= {"c": {"distribution": "lognormal", "mean": 5e-13, "cov": 0.3}}
    plain = fracrel.assess(case)
    factored = fracrel.assess(fracrel.load(case, {"assessment.design_fatigue_factor": 50}))
    assert (plain.acceptable, factored.acceptable) == (True, False)
    assert factored["pf"] == plain["pf"]


def test_a_chain_of_states_says_what_to_do():
    case = tomllib.loads(find_kind("markov").starter())
    case["chain"] = {"type": "crack_depth", "acceptance": {}}
    with pytest.raises(fracrel.InputError, match='with the kind "fatigue"'):
        fracrel.load(case)


def test_every_site_of_a_joint_must_outlast_the_factored_service():
    sites = [{"id": "mild", "scfs": [1]}, {"id": "hot", "scfs": [1.3]}]
    joint = fatigue(shape={"model": "constant"}, kind="joint", sites=sites)
    del joint["acceptance"]
    most = fracrel.assess(joint)["greatest_design_fatigue_factor"]
    for share, expected in ((0.99, True), (1.01, False)):
        factored = fracrel.load(joint, {"assessment.design_fatigue_factor": share * most})
        assert fracrel.assess(factored).acceptable is expected


def test_a_limit_is_confirmed_as_finely_as_a_single_run_finds_the_life():
    """Many lives at once put this one at 125.6 years, and so beyond the 125 that are needed."""
    changes = {
        "geometry.depth": "2.5831 mm",
        "geometry.length": "3 in",
        "geometry.thickness": "0.625 in",
        "geometry.outer_diameter": "16 in",
        "fracture.stress.pressure": "1800 psi",
        "fracture.stress.misalignment": None,
        "fracture.material.ctod": "0.012 in",
        "alignment.hi_lo": "0.04 in",
    }
    case = fracrel.load(resource_folder("book") / "manual/cases/girth-weld.toml", changes)
    judge = FatigueJudge(case)
    together = judge.trial({"depth": np.full(2, 2.5831)}, whole=True)
    alone = growth_history(judge.cautious(case)).life / (125 * float(case.cycles_per_year)) - 1
    assert together.margin == pytest.approx([alone[0]] * 2, abs=3e-4)


def test_an_upper_limit_on_the_size_does_not_hide_the_larger_flaws_of_the_table():
    def limit(**bound):
        depth = {"distribution": "normal", "mean": "2 mm", "cov": 0.15, **bound}
        assessment = {"curve": "option1", "target_pf": 1e-2}
        case = flaw(SURFACE | {"depth": depth}, {"lengths": []}, assessment=assessment)
        return fracrel.assess(case)["acceptable_size_mm"]

    # A cut at 3.3 standard deviations hardly changes a fractile at 2.3.
    assert limit(upper="3 mm") == pytest.approx(limit(), rel=0.03)
