"""Neighbours and later forms of a growing crack, against single flaws and the closed form."""

import math

import pytest

import fracrel
from fracrel.reliability import LogNormal

BASE = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {"type": "surface_crack", "depth": "3 mm", "length": "20 mm", "thickness": "20 mm"},
    "loading": {"stress_range": "80 MPa", "stress_ratio": 0.2},
    "growth": {"law": "paris", "c": 3e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "failure": {"toughness": "2000 N/mm^1.5"},
    "assessment": {"cycles": 4e5},
}
ON = {"assessment.recharacterise": True}
SCATTER = {"growth.c": {"distribution": "lognormal", "mean": 3e-13, "cov": 0.3}}


def assess(changes):
    return fracrel.assess(fracrel.load(BASE, changes))


def twin(start):
    return {"neighbours": [{"start": f"{start} mm", "length": "20 mm", "height": "3 mm"}]}


def test_flaws_that_meet_only_as_they_grow_are_combined():
    result = assess(twin(30) | {"assessment.interaction": "asme_xi"})
    assert result["life_cycles"] == assess({"geometry.length": "50 mm"})["life_cycles"]
    assert result["governing_flaw"] == "main + N1" and result.figures[0].draw().axes
    assert assess(twin(300))["life_cycles"] == assess({})["life_cycles"]


def test_flaws_that_each_meet_the_target_may_miss_it_together():
    fixed = SCATTER | {"failure": {"size": "10 mm"}, "assessment.cycles": 5e5}
    pf = assess(fixed)["pf"]
    result = assess(fixed | twin(300) | {"assessment.target_pf": 1.5 * pf})
    assert result["pf_of_any_flaw"] == pytest.approx(2 * pf, rel=0.1)
    assert result.acceptable is None


def test_a_fixed_flaw_that_fails_governs_a_random_one_that_might():
    height = {"distribution": "lognormal", "mean": "3 mm", "cov": 0.3}
    other = {"neighbours": [{"start": "300 mm", "length": "20 mm", "height": height}]}
    settings = {"cycles": 7e5, "target_pf": 1e-4}
    result = assess(other | {"geometry.depth": "9 mm", "assessment": settings})
    assert [flaw["acceptable"] for flaw in result["flaws"]] == [False, False]
    assert (result["governing_flaw"], result["pf_of_any_flaw"]) == ("main", 1)


def test_the_through_crack_grows_on_as_the_closed_form_says():
    result = assess(ON | {"assessment.cycles": 1.2e6})
    surface, through = result["recharacterised"]
    assert through["length_mm"] == pytest.approx(surface["final_length_mm"] + 20)
    first, critical = through["length_mm"] / 2, (2000 / 100) ** 2 / math.pi
    cycles = 2 * (first**-0.5 - critical**-0.5) / (3e-13 * (80 * math.sqrt(math.pi)) ** 3)
    assert through["cycles"] == pytest.approx(cycles, rel=1e-4)
    assert result["leak_before_break_ratio"] == pytest.approx(critical / first)
    life = result["recharacterised_life_cycles"]
    beyond = assess(ON | {"assessment.cycles": life - cycles / 4})
    assert (beyond.acceptable, beyond["recharacterised_acceptable"]) == (False, True)
    assert "passes_only_recharacterised" in {warning.code for warning in beyond.warnings}


def test_an_embedded_flaw_takes_each_form_in_turn():
    size = {"height": "4 mm", "length": "30 mm", "ligament": "11 mm", "thickness": "20 mm"}
    result = assess(ON | {"geometry": size | {"type": "embedded_crack"}})
    buried, surface, _ = result["recharacterised"]
    # Its centre is 7 mm from the nearer face.
    assert 9 < surface["height_mm"] <= 14
    assert surface["length_mm"] == pytest.approx(buried["final_length_mm"] + surface["height_mm"])


def test_the_probability_of_the_through_crack_follows_from_its_life():
    result = assess(ON | SCATTER | {"assessment.cycles": 9e5, "shape": {"model": "constant"}})
    needed = 3e-13 * result["recharacterised_life_cycles"] / 9e5
    expected = 1 - LogNormal(mean=3e-13, cov=0.3).cdf(needed)
    assert result["recharacterised_pf"] == pytest.approx(expected, rel=0.1)


def test_a_crack_that_stops_has_no_breakthrough():
    result = assess(ON | {"growth.threshold": "400 N/mm^1.5"})
    assert result["leak_before_break_ratio"] is None and len(result["recharacterised"]) == 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (ON | {"failure": {"size": "9 mm"}}, "Add a \\[fracture\\] section"),
        (ON | {"failure.size": "9 mm"}, "Remove failure.size"),
        (
            twin(21) | {"geometry.depth": {"distribution": "normal", "mean": "3 mm", "cov": 0.1}},
            "cannot be random, since the flaws main \\+ N1 meet",
        ),
    ],
)
def test_what_cannot_be_followed_is_refused_with_the_fix(changes, message):
    with pytest.raises(fracrel.InputError, match=message):
        assess(changes)
