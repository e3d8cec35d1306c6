"""Flaws that lie close together. Expected values are from the rules by hand, or single flaws."""

import json
import tomllib
from pathlib import Path

import numpy as np
import pytest

import fracrel
from fracrel._base.resources import resource_folder
from fracrel.assessments.catalogue import find_kind
from fracrel.codes.interaction import (
    Rectangle,
    around,
    chained_separations,
    groups_of,
    possible_groups,
)
from fracrel.reliability import Normal

FOUR = tomllib.loads((Path(__file__).parents[2] / "data" / "flaw_neighbours.toml").read_text())
SPOT = [(0, 20, 0, 4), (21.5, 51.5, 0, 3), (60, 80, 0, 2), (5, 15, 8, 12)]
PIPE = {"thickness": "25 mm", "outer_diameter": "600 mm", "side": "outside"}
SMALL = {"geometry.depth": "6 mm", "geometry.length": "20 mm", "stress.residual": "0 MPa"}
BRITTLE = SMALL | {"material.toughness": "680 N/mm^1.5"}


def flaw(start, length, height, ligament=0, **more):
    sizes = {"start": start, "length": length, "height": height, "ligament": ligament}
    return {k: x if isinstance(x, dict) else f"{x} mm" for k, x in sizes.items()} | more


def groups(flaws, rule):
    places = [Rectangle(*np.array(each, dtype=float)) for each in flaws]
    return groups_of(chained_separations(places, np.array(25.0), rule))


@pytest.mark.parametrize(
    ("flaws", "rule", "expected"),
    [
        (SPOT, "bs7910", [(0, 1, 3), (2,)]),
        (SPOT, "asme_xi", [(0, 1), (2,), (3,)]),
        (SPOT, "api579", [(0, 1, 2, 3)]),
        (SPOT, "most_cautious", [(0, 1, 2, 3)]),
        ([(0, 20, 0, 4), (22, 40, 0, 2)], "asme_xi", [(0, 1)]),  # exactly on the limit
        ([(0, 8, 0, 4), (15, 45, 0, 2)], "bs7910", [(0, 1)]),  # a semicircle: the shorter length
        ([(0, 60, 0, 14), (73, 133, 0, 13)], "bs7910", [(0, 1)]),  # both beyond mid-wall
        ([(0, 60, 0, 14), (73, 133, 0, 12)], "bs7910", [(0,), (1,)]),
    ],
)
def test_each_rule_joins_the_flaws_that_it_does_by_hand(flaws, rule, expected):
    assert groups(flaws, rule) == expected


def test_the_groups_of_every_sample_are_among_the_possible_ones():
    start, length, top, height = np.random.default_rng(2).uniform(1, 12, (4, 6, 150))
    flaws = list(map(Rectangle, 4 * start, 4 * start + length, top, top + height / 3))
    wall = np.array(25.0)
    possible = list(possible_groups(flaws, wall, "bs7910"))
    for index in range(150):
        own = [Rectangle(*(edge[index] for edge in each)) for each in flaws]
        joined = [g for g in groups_of(chained_separations(own, wall, "bs7910")) if len(g) > 1]
        expected = {tuple(map(float, around([own[i] for i in group]))) for group in joined}
        assert expected == {tuple(x[index] for x in box) for box, gap in possible if gap[index] < 0}


def test_the_combined_flaw_is_assessed_as_that_flaw_would_be():
    result = fracrel.assess(FOUR)
    assert (result["combined_length_mm"], result["combined_height_mm"]) == (51.5, 12)
    assert [row["name"] for row in result["flaws"]] == ["main", "N1", "N2", "N3", "main + N1 + N2"]
    whole = {"geometry.depth": "12 mm", "geometry.length": "51.5 mm", "neighbours": None}
    single = fracrel.assess(fracrel.load(FOUR, whole))
    assert all(result[key] == single[key] for key in single if key != "reason")
    assert all(chart.draw().axes for chart in result.figures)
    assert "main and N2 interact" in result.method[0].text
    by_default = fracrel.assess(fracrel.load(FOUR, {"assessment.interaction": None}))
    assert by_default["combined_length_mm"] == 80


@pytest.mark.parametrize("seed", range(4))
def test_the_order_of_listing_changes_nothing(load, seed):
    draw = np.random.default_rng(seed)
    flaws = [
        flaw(90 + 22 * index + draw.uniform(0, 9), *draw.uniform(2, (12, 6)), draw.choice([0, 7]))
        for index in range(5)
    ]
    rule = {"assessment.interaction": ["bs7910", "most_cautious"][seed % 2]}
    cases = [load(rule | {"neighbours": list(own)}) for own in (flaws, draw.permutation(flaws))]
    first, second = find_kind("flaw").assess_many(cases)
    assert first.results == second.results and first.warnings == second.warnings


def test_a_flaw_left_apart_governs_if_it_is_the_worst(assess):
    result = assess(BRITTLE | {"neighbours": [flaw(400, 90, 9, name="UT 7")]})
    single = assess(BRITTLE | {"geometry.depth": "9 mm", "geometry.length": "90 mm"})
    assert (result["governing_flaw"], result.acceptable) == ("UT 7", False)
    assert result["kr"] == single["kr"] and result["combined_length_mm"] == 20


def test_a_combined_flaw_is_never_kinder_than_its_part(assess):
    # Under bending, K at the ends of a short flaw is above that anywhere on a longer flaw.
    bent = {"stress": {"bending": "200 MPa"}, "geometry.depth": "8 mm", "geometry.length": "26 mm"}
    result = assess(bent | {"neighbours": [flaw(26.5, 11, 1)], "assessment.curve": "lefm"})
    main, _, combined = result["flaws"]
    assert result["kr"] == main["kr"] > combined["kr"]


def test_a_flaw_in_the_bore_takes_the_pressure_and_the_stress_of_its_own_face(assess):
    def in_pipe(side, stresses, **more):
        geometry = PIPE | {"type": "pipe_axial_surface", "length": "40 mm", "side": side}
        secondary = {"depths": ["0 mm", "25 mm"], "stresses": stresses}
        stress = {"pressure": "10 MPa", "secondary": secondary}
        return assess({"geometry": geometry | {"depth": "4 mm"}, "stress": stress} | more)

    inside = in_pipe("inside", ["90 MPa", "-90 MPa"])
    for other in (flaw(500, 40, 4, face="opposite"), flaw(500, 40, 4, 21)):
        both = in_pipe("outside", ["-90 MPa", "90 MPa"], neighbours=[other])
        assert (both["kr"], both["lr"]) == pytest.approx((inside["kr"], inside["lr"]))


def test_flaws_join_across_the_datum_of_a_girth_weld(assess):
    geometry = PIPE | {"type": "pipe_circumferential_surface", "depth": "4 mm", "length": "20 mm"}
    result = assess({"geometry": geometry, "neighbours": [flaw(600 * np.pi - 31, 30, 3)]})
    assert result["combined_length_mm"] == pytest.approx(51)


def test_flaws_that_join_from_face_to_face_fail(assess):
    result = assess({"geometry.depth": "9 mm", "neighbours": [flaw(0, 30, 8, face="opposite")]})
    assert result.acceptable is False and "leaves none of the wall" in result["reason"]
    assert all(chart.draw().axes for chart in result.figures) and result.method[-1]
    json.dumps(result.to_dict(), allow_nan=False)


def test_through_cracks_join_within_the_shorter_length(assess):
    through = {"geometry": {"type": "through_crack", "length": "30 mm", "thickness": "8 mm"}}
    others = [{"start": f"{start} mm", "length": "10 mm"} for start in (39, 62)]
    result = assess(through | {"neighbours": others, "assessment.interaction": "bs7910"})
    assert result["kr"] == pytest.approx(150 * np.sqrt(np.pi * 49 / 2) / 3000)


def test_the_verdict_says_when_it_rests_on_the_rule(assess, codes):
    def with_gap(gap, rule):
        changes = {"neighbours": [flaw(20 + gap, 20, 6)], "assessment.interaction": rule}
        result = assess(BRITTLE | changes)
        return result.acceptable, codes(result)

    assert with_gap(10, "most_cautious") == (False, {"unconfirmed_equation"})
    assert with_gap(10, "asme_xi") == (True, {"unconfirmed_equation", "interaction_rule_matters"})
    assert with_gap(100, "asme_xi") == (True, set())


@pytest.mark.parametrize("seed", [1, 2])
def test_a_combination_that_only_rare_samples_have_is_found(assess, codes, seed):
    # Each passes alone and the two fail together, so pf is the chance that the gap is 3 mm or less.
    start = {"distribution": "normal", "mean": "33 mm", "sd": "2 mm"}
    settings = {"curve": "option1", "interaction": "asme_xi", "target_pf": 1e-8, "seed": seed}
    result = assess(BRITTLE | {"neighbours": [flaw(start, 20, 6)], "assessment": settings})
    assert result["pf"] == pytest.approx(Normal(mean=33, sd=2).cdf(23), rel=0.1)
    assert result.acceptable is False and "unconfirmed_equation" in codes(result)


def test_the_probability_is_that_any_flaw_fails(assess):
    size = {"distribution": "lognormal", "mean": "5 mm", "cov": 0.25}
    changes = BRITTLE | {"geometry.depth": size, "geometry.length": "30 mm"}
    single = assess(changes)["pf"]
    both = assess(changes | {"neighbours": [flaw(900, 30, size)]})
    assert both["pf"] == pytest.approx(1 - (1 - single) ** 2, rel=0.1)
    assert all(chart.draw().axes for chart in both.figures)


def test_a_combined_flaw_earns_no_more_from_a_proof_test_than_the_unflawed_wall(assess):
    test = {"test_stress": "280 MPa", "flaw_present": True}
    tested = {"stress.residual": "as_welded", "stress.proof_test": test}
    result = assess(tested | {"neighbours": [flaw(81, 60, 9)]})
    assert result["residual_stress_mpa"] == pytest.approx(355 * (1.4 - 280 / 422.5))


def test_partial_factors_act_on_the_combined_flaw(assess):
    factors = {"stress_cov": 0.2, "size_cov": 0.2, "toughness_cov": 0.2}
    factored = {"assessment.partial_factors": factors, "assessment.target_pf": 1e-3}
    both = assess(factored | {"neighbours": [flaw(81, 19, 2)]})
    assert both["factored_kr"] == assess(factored | {"geometry.length": "100 mm"})["factored_kr"]


def test_the_vessel_seam_gives_the_numbers_that_its_page_quotes():
    manual = resource_folder("book") / "manual"
    page = (manual / "vessel-seam.ipynb").read_text("utf-8")
    case = manual / "cases" / "vessel-seam.toml"
    result = fracrel.assess(case)
    untested = fracrel.assess(fracrel.load(case, {"stress.proof_test": None}))
    alone = fracrel.assess(fracrel.load(case, {"stress.proof_test": None, "neighbours": None}))
    assert [own.acceptable for own in (result, untested, alone)] == [True, False, True]
    assert "{combined_length_mm:g} mm long and {combined_height_mm:g} mm".format_map(result) in page
    before, after = (own["residual_stress_mpa"] for own in (untested, result))
    assert f"from {before:.0f} to {after:.0f} MPa" in page


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"neighbours": [flaw(70, 20, 3, 4)]}, "overlaps the main flaw.*90 mm long and 7 mm high"),
        ({"neighbours": [flaw(90, 20, 3), flaw(95, 5, 1)]}, "neighbours.1 .*overlaps neighbours.0"),
        ({"neighbours": [flaw(90, 20, 6, 20)]}, "beyond the wall.*at most 19 mm"),
        ({"neighbours": [flaw(90, 20, 25)]}, "Give a smaller height"),
        ({"neighbours": [{"start": "90 mm", "length": "5 mm"}]}, "height is missing"),
        ({"neighbours": [flaw(190, 20, 2)], "geometry.width": "200 mm"}, "more than the width"),
        ({"neighbours": [flaw(90, 20, 2)], "acceptance": {}}, "for a flaw on its own"),
        ({"neighbours": [flaw(90, 20, 2)], "assessment.recharacterise": True}, "for one flaw"),
        (
            {"neighbours": [flaw(90, 20, 2)], "geometry.type": "long_surface_crack"}
            | {"geometry.length": None},
            "a type that has a length",
        ),
    ],
)
def test_impossible_flaws_are_refused_with_the_fix(load, changes, message):
    with pytest.raises(fracrel.InputError, match=message):
        load(changes)
