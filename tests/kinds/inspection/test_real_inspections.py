"""Misses that repeat, and growth that no sizing reveals, against quadrature and closed forms."""

import math
import tracemalloc

import numpy as np
import pytest
from scipy.stats import norm

from fracrel import InputError
from tests.kinds.inspection.through_crack import Fleet, assess, by_quadrature, codes, load

NO_PLAN = {"assessment__target_annual_pf": None}
DEPENDENT = {"inspection__misses": "dependent"}


def nothing_found(years):
    return [{"year": float(year), "outcome": "nothing_found"} for year in years]


def test_a_crack_that_hid_once_gains_nothing_from_the_earlier_inspections():
    result = assess(nothing_found([5, 10, 15, 20]), **DEPENDENT, **NO_PLAN)
    exact = by_quadrature(40, lambda length: np.exp(-length(20) / 6.3), 20, 30)
    assert result["pf"] == pytest.approx(exact, rel=0.06)


def test_a_finding_after_a_miss_and_a_repair_against_a_simulated_fleet():
    fleet = Fleet(stress=50)
    fleet.run_to(14)
    earlier = (fleet.root + 6 * fleet.load * fleet.c) ** -2
    hides_below = fleet.random.exponential(6.3, len(earlier))
    fleet.keep((earlier < hides_below) & (hides_below < fleet.length))
    fleet.repair()
    fleet.inspect(20, found=False)
    records = [*nothing_found([8, 20]), {"year": 14, "outcome": "repaired"}]
    result = assess(records, stress=50, **DEPENDENT, **NO_PLAN)
    assert result["pf"] == pytest.approx(fleet.run_to(30), rel=0.12)


def test_a_verdict_that_needs_independent_misses_is_warned_of():
    years = np.arange(2, 21, 2)
    alone, again = (
        by_quadrature(40, lambda length, used=used: np.exp(-sum(map(length, used)) / 6.3), 20, 30)
        for used in (years, [20])
    )
    assert again > 3 * alone
    for target, warned in ((math.sqrt(alone * again), True), (1.5 * again, False)):
        result = assess(nothing_found(years), assessment__target_pf=target, **NO_PLAN)
        assert result.acceptable
        assert ("misses_matter" in codes(result)) is warned


def test_a_plan_for_dependent_misses_holds_its_target_where_the_usual_one_does_not():
    def worst(years):
        return max(
            by_quadrature(40, lambda x, last=last: np.exp(-x(last) / 6.3), end - 1, end)
            for last, end in zip(years, [*years[1:], 30], strict=True)
        )

    usual, cautious = (assess([], assessment__target_annual_pf=3e-4, **m) for m in ({}, DEPENDENT))
    assert "misses_matter" in codes(usual) and "misses_matter" not in codes(cautious)
    assert worst(usual["inspection_years"]) > 3e-4 > worst(cautious["inspection_years"])


@pytest.mark.parametrize("scatter", [None, 0.25])
def test_the_life_after_a_precise_sizing_keeps_its_scatter(scatter):
    # With one first length and m = 3, length^-1/2 falls at the rate that the sizing reveals.
    remaining = 10 * (4**-0.5 - 100**-0.5) / (1 - 4**-0.5)
    sizing = {"model": "normal", "sd": "0.01 mm"}
    result = assess(
        [{"year": 10, "outcome": "found", "size": "4 mm", "sizing": sizing}],
        geometry__length="1 mm",
        inspection__remaining_life_scatter=scatter,
        assessment__years=16,
        **NO_PLAN,
    )
    exact = norm.cdf(math.log(6 / remaining) / (scatter or 0.1))
    assert result["pf"] == pytest.approx(exact, rel=0.07)


def test_250_records_are_weighed_in_bounded_memory():
    years = np.linspace(0.08, 20, 250)
    weak = {"model": "exponential", "scale": "300 mm"}
    tracemalloc.start()
    result = assess(nothing_found(years), inspection__detection=weak, **NO_PLAN)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # Every tenth date, ten times over, stands for them all.
    exact = by_quadrature(
        40, lambda length: np.exp(-sum(map(length, years[4::10] + 0.04)) / 30), 20, 30
    )
    assert result["pf"] == pytest.approx(exact, rel=0.07)
    assert peak < 300e6


def test_too_many_records_are_refused_at_once():
    with pytest.raises(InputError, match="lists more than 2,000"):
        load(nothing_found(np.linspace(1, 20, 2001)))


@pytest.mark.parametrize("target", [1.9e-3, 6.3e-4])
def test_a_plan_of_least_cost_is_warned_of_if_it_needs_independent_misses(target):
    costs = {"inspection": 5, "repair": 1, "failure": 10}
    result = assess([], inspection__costs=costs, assessment__target_pf=target, **NO_PLAN)
    years = result["least_cost_years"]
    if_dependent = sum(
        by_quadrature(40, lambda x, last=last: np.exp(-x(last) / 6.3), last, end)
        for last, end in zip(years, [*years[1:], 30], strict=True)
    )
    assert ("misses_matter" in codes(result)) == (if_dependent > target) == (target < 1e-3)


def test_a_record_that_is_repeated_counts_once():
    once = assess(nothing_found([20]), **NO_PLAN)
    again = assess(nothing_found([20]), inspection__inspected="20; 20 by Exponential", **NO_PLAN)
    assert again["pf"] == once["pf"]
    assert set(codes(again)) - set(codes(once)) == {"repeated_record"}
    other = {"year": 20, "outcome": "nothing_found", "detection": {"model": "dufresne"}}
    assert len(load([*nothing_found([20, 20.01]), other]).visits()) == 3


COARSE = {"model": "exponential", "scale": "30 mm"}
ROUGH = {"size": "12 mm", "sizing": {"model": "normal", "sd": "6 mm"}}


@pytest.mark.parametrize(
    ("finding", "acceptable"),
    [
        ({"detection": COARSE}, None),
        (ROUGH, None),
        (ROUGH | {"size": "1.5 mm"}, True),
        (ROUGH | {"size": "4 mm"}, True),  # shrunk too, but a crack of 2 mm would also pass
    ],
)
def test_a_pass_does_not_rest_on_a_found_crack_being_far_smaller(finding, acceptable):
    # At this stress the cracks of the model stay near their first length of 1 mm.
    records = [{"year": 10, "outcome": "found"} | finding]
    result = assess(records, stress=25, assessment__target_pf=1e-2, **NO_PLAN)
    assert result["pf"] < 1e-2 and result["size_now_mm"] < 2
    assert result.acceptable is acceptable
    assert ("finding_understated" in codes(result)) is (acceptable is None)
