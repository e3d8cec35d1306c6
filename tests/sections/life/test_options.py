"""Options of joints and inspected cracks, against fatigue cases, single runs and closed forms."""

import math

import pytest

import fracrel
from fracrel.cases.exhibits import Entry
from fracrel.cases.result import Result
from fracrel.cases.verdict import Verdict
from fracrel.reliability import Estimate, LogNormal
from fracrel.sections.acceptance.judge import SampledTrial
from fracrel.sections.acceptance.sampled import _largest_below_peak
from fracrel.sections.life.options.plans import with_plan_for_all

C = {"distribution": "lognormal", "mean": 3e-13, "cov": 0.5}
BASE = {
    "format": 1,
    "kind": "fatigue",
    "geometry": {"type": "surface_crack", "depth": "3 mm", "length": "20 mm", "thickness": "20 mm"},
    "loading": {"stress_range": "80 MPa", "stress_ratio": 0.2, "cycles_per_year": 2e4},
    "growth": {"law": "paris", "c": 3e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "failure": {"toughness": "2000 N/mm^1.5"},
    "assessment": {"years": 20},
}
SITES = [{"id": "mild", "scfs": [0.7]}, {"id": "hot", "scfs": [1]}]
JOINT = {"kind": "joint", "sites": SITES}
SEARCH = {"detection": {"model": "berens_hovey", "median": "25 mm", "slope": 6}}
INSPECTED = {"kind": "inspection", "inspection": SEARCH, "growth.c": C}
# A through crack in a wide plate, whose life has a closed form.
THROUGH = {
    "geometry": {"type": "through_crack", "length": "10 mm", "thickness": "20 mm"},
    "failure": {"size": "80 mm"},
    "growth.c": C,
}
TABLE = {"acceptance": {"lengths": ["15 mm", "60 mm"]}}
STEEL = {"yield_strength": "355 MPa", "tensile_strength": "490 MPa", "toughness": "90 MPa*m^0.5"}
FRACTURE = {"stress": {"membrane": "150 MPa", "residual": "0 MPa"}, "material": STEEL}


def assess(*changes):
    return fracrel.assess(fracrel.load(BASE, {k: v for own in changes for k, v in own.items()}))


def pf_of(length, years=20):
    integral = 2 * ((length / 2) ** -0.5 - 40**-0.5) / (80 * math.sqrt(math.pi)) ** 3
    return 1 - LogNormal(mean=3e-13, cov=0.5).cdf(integral / (years * 2e4))


def twin(start):
    return {"neighbours": [{"start": f"{start} mm", "length": "10 mm"}]}


def test_the_table_of_a_joint_is_that_of_its_worst_site():
    assert assess(JOINT, TABLE)["acceptable_sizes"] == assess(TABLE)["acceptable_sizes"]


@pytest.mark.parametrize(
    ("kind", "cracks"),
    [({"kind": "joint", "sites": [SITES[1] | {"count": 3}]}, 3), (INSPECTED, 1)],
    ids=["joint", "inspection"],
)
def test_the_acceptable_flaw_just_meets_the_target_by_the_closed_form(kind, cracks):
    found = assess(kind, THROUGH, {"acceptance": {}, "assessment.target_pf": 1e-3})
    assert 0.75e-3 < cracks * pf_of(found["acceptable_size_mm"]) < 1e-3


def test_a_clean_record_raises_the_limit_and_single_runs_agree():
    case = INSPECTED | THROUGH | {"assessment.target_pf": 1e-3, "inspection.inspected": "8"}
    case |= {"inspection.detection.median": "4 mm"}
    size = assess(case, {"acceptance": {}})["acceptable_size_mm"]
    assert pf_of(size) > 2e-3
    for share, expected in ((0.5, True), (1, True), (1.2, False)):
        assert assess(case, {"geometry.length": f"{share * size} mm"}).acceptable is expected


@pytest.mark.parametrize(("records", "warns"), [("8", False), ("7; 7.5; 8", True)])
def test_a_limit_that_rests_on_independent_misses_says_so(records, warns):
    case = INSPECTED | THROUGH | {"assessment.target_pf": 1e-3, "inspection.inspected": records}
    case |= {"inspection.detection.median": "12 mm", "inspection.detection.slope": 2}
    result = assess(case, {"geometry.length": "2 mm", "acceptance": {}})
    at_limit = {"geometry.length": f"{result['acceptable_size_mm']} mm"}
    assert assess(case, at_limit, {"inspection.misses": "dependent"}).acceptable is not warns
    assert ("misses_matter" in [warning.code for warning in result.warnings]) is warns


def test_a_flaw_beyond_the_peak_of_the_probability_does_not_set_the_limit():
    def tried(size):  # fails from 2 to 8
        return SampledTrial(abs(math.log(size / 4)) - math.log(2), Estimate)

    assert 1.8 < _largest_below_peak(tried, 12, 12)[0] <= 2


@pytest.mark.parametrize("kind", [JOINT, INSPECTED], ids=["joint", "inspection"])
def test_the_sheet_has_the_fracture_working_and_the_cycles_of_the_fatigue_sheet(kind):
    rows = [{"stress_range": "80 MPa", "cycles": 1e4}, {"stress_range": "40 MPa", "cycles": 1e4}]
    case = {"loading": {"histogram": rows, "repeats_per_year": 1}, "failure": {}}
    case |= {"fracture": FRACTURE}
    own, plain = assess(kind, case), assess(case)
    assert own["kr_at_end"] == pytest.approx(plain["kr_at_end"])
    assert own["counted_cycles"] == plain["counted_cycles"]
    working = [step.equations for step in own.method]
    assert plain.method[-1].equations and plain.method[-1].equations in working
    (diagram,) = (chart for chart in own.figures if "assessment diagram" in chart.caption)
    assert diagram.draw().axes


def test_the_flaws_of_a_joint_combine_as_those_of_its_worst_site():
    other = {"neighbours": [{"start": "30 mm", "length": "20 mm", "height": "3 mm"}]}
    own = assess(JOINT, other)
    assert own["life_cycles"] == pytest.approx(assess({"geometry.length": "50 mm"})["life_cycles"])
    assert (own["governing_flaw"], own["worst_site"]) == ("main + N1", "hot")


def test_the_sites_to_peen_serve_every_flaw():
    def planned(*lists):
        peened = (
            [Entry("peening_is_enough", "", own is not None), Entry("sites_to_peen", "", own)]
            for own in lists
        )
        results = [Result(case=case, verdict=Verdict(False, ""), entries=own) for own in peened]
        result = with_plan_for_all(results[0], results)
        return result["peening_is_enough"], result["sites_to_peen"], result.acceptable

    case = fracrel.load(BASE, JOINT)
    assert planned(["hot"], [], ["mild", "hot"]) == (True, ["hot", "mild"], False)
    assert planned(["hot"], None) == (False, None, False)


def test_a_combined_flaw_fails_as_one_but_is_no_easier_to_find():
    case = INSPECTED | THROUGH | {"assessment": {"years": 10, "target_pf": 1e-3}}
    assert assess(case, twin(12))["pf"] == pytest.approx(pf_of(22, 10), rel=0.1)
    case |= {"inspection.inspected": "4"}
    assert assess(case, twin(12))["pf"] > 1.5 * assess(case, {"geometry.length": "22 mm"})["pf"]


def test_the_plan_holds_for_two_flaws_together():
    case = INSPECTED | THROUGH | {"assessment.target_annual_pf": 1e-4}
    case |= {"assessment.years": 12, "inspection.detection.median": "15 mm"}
    other = {"neighbours": [{"start": "2000 mm", "length": "8 mm"}]}
    years = assess(case, other)["inspection_years"]
    case |= {"inspection.inspected": "; ".join(map(str, years))}
    replayed = (
        assess(case, {"geometry.length": x})["annual_pf_by_time"] for x in ("10 mm", "8 mm")
    )
    assert max(a["annual_pf"] + b["annual_pf"] for a, b in zip(*replayed, strict=True)) < 1e-4
    assert 0 < len(years) <= 3


@pytest.mark.parametrize(
    ("kind", "later"), [(JOINT, True), (INSPECTED, None)], ids=["joint", "inspection"]
)
def test_leak_before_break_is_that_of_the_fatigue_case_and_overturns_nothing(kind, later):
    on = {"assessment.recharacterise": True}
    plain = assess(on)
    years = (plain["life_cycles"] + plain["recharacterised_life_cycles"]) / 2 / 2e4
    own = assess(kind, on, {"assessment.years": years, "assessment.target_pf": 1e-3})
    assert own["leak_before_break_ratio"] == pytest.approx(plain["leak_before_break_ratio"])
    assert (own.acceptable, own["recharacterised_acceptable"]) == (False, later)


def test_the_design_factor_of_an_inspected_crack_acts_on_its_life_at_the_means():
    case = INSPECTED | THROUGH | {"assessment": {"years": 5, "target_pf": 1e-3}}
    life = 2 * (5**-0.5 - 40**-0.5) / (3e-13 * (80 * math.sqrt(math.pi)) ** 3) / 2e4
    short, long = (
        assess(case, {"assessment.design_fatigue_factor": share * life / 5})
        for share in (0.99, 1.01)
    )
    assert (short.acceptable, long.acceptable, short["pf"]) == (True, False, long["pf"])


FOUND = INSPECTED | THROUGH | {"inspection.inspected": "8 found"}
OPPOSITE = [{"start": "90 mm", "length": "20 mm", "height": "3 mm", "face": "opposite"}]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (FOUND | {"acceptance": {}}, "no meaning once a crack has been found"),
        (FOUND | twin(12), "does not say which flaw"),
        (
            JOINT | {"sites": [SITES[0] | {"thickness": "15 mm"}], "neighbours": OPPOSITE},
            "sites of each wall as a joint of their own",
        ),
    ],
)
def test_what_has_no_meaning_is_refused_with_the_fix(changes, message):
    with pytest.raises(fracrel.InputError, match=message):
        fracrel.load(BASE, changes)
