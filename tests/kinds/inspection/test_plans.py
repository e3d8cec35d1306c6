import tomllib

import numpy as np
import pytest

import fracrel
from fracrel.assessments.catalogue import find_kind
from tests.kinds.inspection.through_crack import assess, by_quadrature, codes

BLIND = {"model": "table", "sizes": ["1 mm"], "pods": [0]}


def nothing_found(years):
    return [{"year": year, "outcome": "nothing_found"} for year in years]


def annual(years, year, stress=40):
    """By quadrature, for the year that ends at `year`."""
    earlier = [date for date in years if date < year]
    return by_quadrature(
        stress, lambda length: np.exp(-sum(map(length, earlier)) / 6.3), year - 1, year
    )


@pytest.mark.parametrize(("stress", "target", "step"), [(40, 2e-4, 1), (30, 1e-6, 0.5)])
def test_a_plan_replayed_as_records_holds_its_target(stress, target, step):
    settings = {"assessment__target_annual_pf": target, "inspection__step_years": step}
    planned = assess([], stress, **settings)
    years = planned["inspection_years"]
    assert planned.acceptable is False
    assert planned["plan_feasible"]
    assert len(years) > 2
    replayed = assess(nothing_found(years), stress, assessment__seed=9, **settings)
    assert max(row["annual_pf"] for row in replayed["annual_pf_by_time"]) <= target
    assert replayed.acceptable
    assert replayed["inspection_years"] == []


def test_each_inspection_is_needed_and_none_is_late():
    years = assess([], assessment__target_annual_pf=3e-4)["inspection_years"]
    for index, year in enumerate(years):
        assert annual(years, year) <= 3e-4
        assert annual(years[:index], year + 1) > 0.75 * 3e-4
    assert annual(years, 30) <= 3e-4


def test_techniques_are_compared_and_a_blind_one_is_never_feasible():
    techniques = [
        {"name": "fair", "detection": {"model": "exponential", "scale": "12 mm"}},
        {"name": "fine", "detection": {"model": "exponential", "scale": "2 mm"}},
    ]
    result = assess([], inspection__detection=BLIND, inspection__techniques=techniques)
    blind, fair, fine = result["plans"]
    assert (blind["feasible"], blind["inspection_years"]) == (False, None)
    assert fair["inspections"] > fine["inspections"] > 0
    assert (result["plan_technique"], result["inspection_years"]) == (
        "fine",
        fine["inspection_years"],
    )


def test_earlier_dates_are_used_where_one_inspection_is_too_weak():
    # It misses most cracks, however long.
    weak = {"model": "table", "sizes": ["2 mm"], "pods": [0.3]}
    result = assess([], inspection__detection=weak, assessment__target_annual_pf=3e-4)
    assert result["plan_feasible"]
    assert max(row["annual_pf_with_plan"] for row in result["annual_pf_by_time"]) <= 3e-4


def test_it_says_so_when_no_plan_can_hold_the_target():
    result = assess([], stress=120)
    assert result.verdict.summary == "No inspection plan can hold the target"
    assert (result.acceptable, result["plan_feasible"]) == (False, False)
    assert result["inspection_years"] is result["next_inspection_year"] is None
    assert all(figure.png(30) for figure in result.figures)


def test_no_inspection_is_planned_where_none_is_needed():
    result = assess(stress=30)
    assert (result.acceptable, result["inspection_years"]) == (True, [])
    assert assess(stress=30, assessment__target_pf=1e-5).acceptable is False


def test_a_target_that_cannot_be_told_from_the_risk_is_undecided():
    result = assess(assessment__target_annual_pf=annual([10, 20], 30))
    assert result.acceptable is None
    assert result["plan_feasible"]


def test_a_known_crack_gets_one_date_and_no_credit_for_being_missed():
    sizing = {"model": "normal", "sd": "0.3 mm"}
    result = assess([{"year": 15, "outcome": "found", "size": "3 mm", "sizing": sizing}])
    (year,) = result["inspection_years"]
    risks = {row["year"]: row["annual_pf"] for row in result["annual_pf_by_time"]}
    assert risks[year] <= 1e-3 < risks[year + 1] / 0.8
    assert result["plan_feasible"] is None
    assert result.verdict.summary.endswith(f"repair or size again by year {year}")
    assert result.figures[0].png(30)


def test_the_fatigue_starter_takes_records(starter_result):
    starter = tomllib.loads(find_kind("fatigue").starter())
    section = {"detection": {"model": "pvrc"}, "records": nothing_found([5])}
    changes = {"kind": "inspection", "inspection": section, "studies.sn_curve": True}
    result = fracrel.assess(fracrel.load(starter, changes))
    assert "studies_unused" in codes(result)
    before = starter_result("fatigue")
    assert result["pf_without_inspection"] == pytest.approx(before["pf"], rel=0.1)
