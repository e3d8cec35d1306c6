import json
import tomllib

import numpy as np
import pytest

import fracrel
from fracrel._base.progress import Cancelled, watch
from fracrel.assessments.catalogue import find_kind
from fracrel.sections.growth.model import growth_history
from tests.kinds.inspection.through_crack import Fleet, assess, by_quadrature, codes

BLIND = {"model": "table", "sizes": ["1 mm"], "pods": [0]}
NO_PLAN = {"assessment__target_annual_pf": None}
BY_THE_LAW = {"inspection__remaining_life_scatter": 0, **NO_PLAN}


def row(result, table, year):
    return next(row for row in result[table] if row["year"] == year)


def agrees_with(result, fleet):
    """Within 10%, and more for the simulation's own error."""
    sizes = np.quantile(fleet.length, [0.05, 0.5, 0.95])
    low, high = result["size_now_5_to_95_mm"]
    assert [low, result["size_now_mm"], high] == pytest.approx(sizes, rel=0.06)
    count = len(fleet.root)
    by_29, last_year = fleet.run_to(29), fleet.run_to(30)
    for found, share in (
        (row(result, "pf_by_time", 29)["pf"], by_29),
        (row(result, "annual_pf_by_time", 30)["annual_pf"], last_year),
        (result["pf"], 1 - (1 - by_29) * (1 - last_year)),
    ):
        assert share * count > 100
        assert found == pytest.approx(share, rel=0.1 + 2 / np.sqrt(share * count))


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_reference_case_gives_the_answers_in_its_header(seed):
    result = assess(assessment__seed=seed)
    assert result["pf"] == pytest.approx(0.00785, rel=0.06)
    assert result["pf_without_inspection"] == pytest.approx(0.0635, rel=0.06)
    assert codes(result) == ["fracture_not_checked"]


def test_nothing_found_by_two_techniques():
    fleet, fine = Fleet(), {"model": "exponential", "scale": "4 mm"}
    chances = [fleet.inspect(8, found=False, scale=4)]
    fleet.run_to(14)
    year_15 = fleet.run_to(15)
    chances.append(fleet.inspect(17.5, found=False))
    records = [
        {"year": 17.5, "outcome": "nothing_found"},
        {"year": 8, "outcome": "nothing_found", "technique": "fine"},
    ]
    result = assess(
        records, inspection__techniques=[{"name": "fine", "detection": fine}], **NO_PLAN
    )
    assert [record["probability"] for record in result["records"]] == pytest.approx(chances, 0.03)
    lower, upper = row(result, "annual_pf_by_time", 15)["annual_pf_interval"]
    assert 0.9 * lower < year_15 < 1.1 * upper
    agrees_with(result, fleet)


def test_found_and_then_survived():
    fleet = Fleet()
    fleet.inspect(15, found=True)
    fleet.run_to(21)
    agrees_with(
        assess([{"year": 15, "outcome": "found"}], inspection__present_year=21, **NO_PLAN), fleet
    )


def test_found_and_sized_with_a_bias():
    fleet = Fleet(4_000_000)
    fleet.inspect(15, found=True)
    fleet.measure(4, sd=1.5, bias=1, slope=0.8)
    sizing = {"model": "normal", "sd": "1.5 mm", "bias": "1 mm", "slope": 0.8}
    record = {"year": 15, "outcome": "found", "size": "4 mm", "sizing": sizing}
    agrees_with(assess([record], **BY_THE_LAW), fleet)


@pytest.mark.parametrize("renewed", [False, True])
def test_repaired_twice_and_inspected_between(renewed):
    fleet = Fleet(4_000_000, stress=55)
    fleet.inspect(6, found=True)
    fleet.repair(2, 0.3)
    fleet.inspect(9, found=False)
    fleet.inspect(13, found=True)
    fleet.repair()
    if renewed:
        fleet.c = fleet.lognormal(2.5e-13, 0.5)
    left = {"distribution": "lognormal", "mean": "2 mm", "cov": 0.3}
    records = [
        {"year": 6, "outcome": "repaired", "size_after": left},
        {"year": 9, "outcome": "nothing_found"},
        {"year": 13, "outcome": "repaired", "new_growth_constants": renewed},
    ]
    result = assess(records, stress=55, **NO_PLAN)
    assert result["pf_without_inspection"] == pytest.approx(Fleet(10**5, 55).run_to(30), rel=0.05)
    agrees_with(result, fleet)


def test_the_repair_of_a_known_crack_is_no_second_finding():
    fleet = Fleet()
    fleet.inspect(10, found=True)
    fleet.run_to(11)
    fleet.repair()
    records = [{"year": 10, "outcome": "found"}, {"year": 11, "outcome": "repaired"}]
    agrees_with(assess(records, **NO_PLAN), fleet)


@pytest.mark.parametrize(
    ("detection", "missed"),
    [
        ({"model": "pvrc"}, lambda depth, length: np.exp(-depth / 6.3)),
        ({"model": "dufresne"}, lambda depth, length: 0.5 ** (length / 9)),
        (
            {"model": "harris_lim", "median": "8 mm^2", "slope": 1e4, "floor": 0.1},
            lambda depth, length: np.where(np.pi * depth * length / 4 > 8, 0.1, 1),
        ),
    ],
)
def test_each_curve_reads_its_own_dimension_of_a_surface_crack(detection, missed):
    changes = {
        "inspection": {
            "detection": detection,
            "records": [{"year": 25, "outcome": "nothing_found"}],
        },
        "assessment": {"years": 30},
    }
    starter = fracrel.load(tomllib.loads(find_kind("inspection").starter()), changes)
    stream = np.random.default_rng(1)
    samples = {path: x.sample(stream, 8000) for path, x in starter.random_inputs().items()}
    history, cycles = growth_history(starter.with_values(samples)), 25 * starter.cycles_per_year
    weight = missed(history.size_after(cycles), history.length_after(cycles))
    expected = np.mean(weight * (history.life > cycles))
    assert fracrel.assess(starter)["records"][0]["probability"] == pytest.approx(expected, rel=0.04)


@pytest.mark.parametrize("seed", range(4))
def test_ten_percent_at_one_in_a_million(seed):
    def likelihood(length):
        return np.exp(-(length(10) + length(20)) / 6.3)

    exact = by_quadrature(21.4, likelihood, 20, 30)
    assert 0.7e-6 < exact < 1.4e-6
    result = assess(stress=21.4, assessment__seed=seed)
    assert result["pf"] == pytest.approx(exact, rel=0.07)
    assert result["annual_pf"] == pytest.approx(by_quadrature(21.4, likelihood, 29, 30), 0.1)


@pytest.mark.parametrize("sd", [0.2, 0.02])
def test_a_rare_failure_after_an_accurate_sizing(sd):
    def likelihood(length):
        return -np.expm1(-length(20) / 6.3) * np.exp(-(((length(20) - 3) / sd) ** 2) / 2)

    exact = by_quadrature(40, likelihood, 20, 26, (20, 3 - 8 * sd, 3 + 8 * sd))
    assert exact < 1e-5
    sizing = {"model": "normal", "sd": f"{sd} mm"}
    records = [{"year": 20, "outcome": "found", "size": "3 mm"}]
    result = assess(records, inspection__sizing=sizing, assessment__years=26, **BY_THE_LAW)
    assert result["pf"] == pytest.approx(exact, rel=0.1)
    assert result["effective_sample_size"] > 2000


def test_a_technique_that_detects_nothing_changes_nothing_beyond_survival():
    blind = assess(inspection__detection=BLIND)
    survived = assess([], inspection__present_year=20)
    exact = by_quadrature(40, lambda length: 1, 20, 30)
    assert (blind["pf"], survived["pf"]) == pytest.approx((exact, exact), rel=0.05)
    assert blind["plan_feasible"] is False


@pytest.mark.parametrize(
    ("record", "detection"),
    [
        ({"year": 0.5, "outcome": "found", "size": "95 mm"}, None),
        ({"year": 10, "outcome": "found"}, BLIND),
        (
            {"year": 10, "outcome": "nothing_found"},
            {"model": "table", "sizes": ["0 mm"], "pods": [1]},
        ),
    ],
)
def test_an_impossible_record_gives_no_number(record, detection):
    sizing = {"model": "normal", "sd": "0.5 mm"}
    result = assess([record | {"detection": detection}], stress=10, inspection__sizing=sizing)
    assert {"unlikely_record", "few_effective_samples"} <= set(codes(result))
    assert result["pf"] is result["acceptable"] is result["inspection_years"] is None
    assert result["pf_interval"] == [0, 1]
    json.dumps(result.to_dict(), allow_nan=False)
    assert all(figure.png(30) for figure in result.figures[:2])


def test_an_unlikely_record_warns_and_is_never_acceptable():
    sizing = {"model": "normal", "sd": "0.5 mm"}
    records = [{"year": 2, "outcome": "repaired", "size": "10 mm", "sizing": sizing}]
    result = assess(records, stress=15)
    assert "unlikely_record" in codes(result)
    assert result["annual_pf"] < 1e-4
    assert result.acceptable is None


def test_cracks_that_never_grow_give_an_upper_bound():
    result = assess(stress=2, growth__threshold="400 N/mm^1.5")
    assert result["pf_is_upper_bound"]
    assert 0 < result["pf"] < 1e-3
    assert result.acceptable


def test_a_verdict_that_rests_on_cracks_outside_the_range_is_withheld():
    geometry = {"type": "edge_crack", "depth": "1 mm", "width": "20 mm"}
    inside = assess(stress=30, geometry=geometry, failure__size="11 mm")
    assert inside["probability_outside_range"] == 0
    # The cruciform fit ends at 0.7 of the width, or 28 mm.
    root = {"type": "cruciform_root", "length": "27.5 mm", "thickness": "20 mm", "leg": "10 mm"}
    outside = assess([], stress=5, geometry=root, failure__size="39 mm")
    assert outside["annual_pf"] < 1e-3 < outside["pf_outside_counted_failed"]
    assert outside.acceptable is None
    assert "samples_outside_range" in codes(outside)


def test_the_same_seed_gives_the_same_result_and_a_run_can_be_cancelled():
    assert assess().to_dict() == assess().to_dict()

    def cancel(label, fraction):
        raise Cancelled

    with watch(cancel), pytest.raises(Cancelled):
        assess()


def test_survival_under_a_peak_stress_is_said_to_be_a_proof_test():
    peak = {"failure__toughness": "60 MPa*m^0.5", "failure__peak_stress": "300 MPa"}
    assert "survival_taken_as_proof" in codes(assess(**peak, **NO_PLAN))
    new = assess(**peak, **NO_PLAN, inspection__records=[])
    assert "survival_taken_as_proof" not in codes(new)
