"""Costs and annual extremes, against separately computed values and a month-by-month simulation."""

import numpy as np
import pytest

import fracrel
from fracrel import InputError
from fracrel.mechanics import WeldToeCrack
from fracrel.mechanics.growth import ConstantAmplitude, Crack, Paris, grow
from tests.kinds.inspection.through_crack import codes


def by_interval(result, years):
    return next(row for row in result["costs_by_interval"] if row["interval_years"] == years)


def test_the_reference_case_gives_the_costs_in_its_header(data):
    result = fracrel.assess(data / "inspection_cost.toml")
    assert result["expected_cost_without_inspection"] == pytest.approx(225.0, rel=0.03)
    assert by_interval(result, 4)["expected_cost"] == pytest.approx(74.4, rel=0.03)
    # As a separate program chose them, for a limit of 3e-4.
    limit = next(row for row in result["costs_by_threshold"] if row["annual_pf_limit"] == 3e-4)
    assert limit["inspection_years"] == pytest.approx([5, 8, 11, 14, 18, 22, 26], abs=1)
    rows = result["costs_by_interval"] + result["costs_by_threshold"]
    assert result["expected_cost"] == min(row["expected_cost"] for row in rows)
    assert result.figures[1].png(30)


def test_the_plan_of_least_cost_holds_the_annual_target(data):
    dearer = {"name": "Fine", "detection": {"model": "exponential", "scale": "5 mm"}, "cost": 500}
    changes = {"assessment.target_annual_pf": 5e-5, "inspection.techniques": [dearer]}
    case = fracrel.load(data / "inspection_cost.toml", changes)
    result = fracrel.assess(case)
    assert result["expected_cost"] > 1.3 * by_interval(result, 4)["expected_cost"]
    assert not by_interval(result, 4)["meets_target"]
    assert result["least_cost_plan"].startswith("Exponential")
    records = [{"year": year, "outcome": "nothing_found"} for year in result["least_cost_years"]]
    replayed = fracrel.load(
        case, {"inspection.records": records, "inspection.costs": None, "inspection.techniques": []}
    )
    assert max(row["annual_pf"] for row in fracrel.assess(replayed)["annual_pf_by_time"]) < 5.5e-5


def test_annual_extremes_give_the_probabilities_in_their_header(data):
    changes = {"assessment.target_annual_pf": None}
    result = fracrel.assess(fracrel.load(data / "fatigue_extremes.toml", changes))
    assert result["pf"] == pytest.approx(2.182e-2, rel=0.05)
    tenth = next(row for row in result["pf_by_time"] if row["year"] == 10)
    assert tenth["pf"] == pytest.approx(4.596e-4, rel=0.1)


def test_an_arrested_crack_meets_a_new_extreme_every_year(data):
    fixed = {"geometry.length": "20 mm", "growth.c": 2.5e-13, "growth.threshold": "500 N/mm^1.5"}
    fixed |= {"fracture.material.toughness": "2000 N/mm^1.5", "assessment.target_annual_pf": None}
    result = fracrel.assess(fracrel.load(data / "fatigue_extremes.toml", fixed))
    rate = np.exp(-(2000 / np.sqrt(10 * np.pi) - 150 - 120) / 20)
    assert result["pf"] == pytest.approx(-np.expm1(-25 * rate), rel=0.04)


def test_an_annual_maximum_needs_years(data):
    changes = {"loading.cycles_per_year": None, "assessment": {"cycles": 1e6}}
    with pytest.raises(InputError, match="an annual maximum needs it"):
        fracrel.load(data / "fatigue_extremes.toml", changes)


TOE = {"depth": 1.0, "length": 8.0, "thickness": 25.0, "attachment_length": 30.0}
WELD = {
    "format": 1,
    "kind": "inspection",
    "geometry": {"type": "weld_toe_crack"} | {name: f"{size} mm" for name, size in TOE.items()},
    "loading": {"stress_range": "50 MPa", "cycles_per_year": 2e5},
    "growth": {"law": "paris", "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"}
    | {"c": {"distribution": "lognormal", "median": 2.5e-13, "log_sd": 0.5}},
    "failure": {"size": "15 mm"},
    "fracture": {
        "curve": "lefm",
        "stress": {"membrane": "100 MPa", "residual": "0 MPa"}
        | {"annual_maximum": {"distribution": "gumbel", "location": "80 MPa", "scale": "25 MPa"}},
        "material": {
            "toughness": {"distribution": "lognormal", "median": "1900 N/mm^1.5", "log_sd": 0.2}
        },
    },
    "inspection": {
        "detection": {"model": "exponential", "scale": "3 mm"},
        "records": [{"year": 4, "outcome": "repaired"}],
        "costs": {
            "inspection": 2,
            "repair": 30,
            "failure": 1000,
            "discount_rate": 0.04,
            "false_calls": 0.05,
        },
    },
    "assessment": {"years": 20},
}


def simulate(interval, dependent=False, extremes=True, count=60_000):
    """Each detail's own story, with a new greatest load in every month. Only growth is shared."""
    law, load = Paris(c=2.5e-13, m=3), ConstantAmplitude(stress_range=50)
    history = grow(Crack(geometry=WeldToeCrack(**TOE), law=law, spectrum=load), 15)
    cycles = np.linspace(0, history.life[0], 400)
    depths, lengths = (
        after(cycles[:, None])[:, 0] for after in (history.size_after, history.length_after)
    )
    grown = WeldToeCrack(**TOE | {"depth": depths, "length": lengths})
    k = np.maximum(*grown.stress_intensity(1.0).values())
    random = np.random.default_rng(5)
    monthly, toughness = (
        2e5 / 12 * random.lognormal(0, 0.5, count),
        random.lognormal(np.log(1900), 0.2, count),
    )
    used, alive, cost, hides = (
        np.zeros(count),
        np.ones(count, bool),
        np.zeros(count),
        random.random(count),
    )
    for year in range(1, 21):
        before, worth = alive.copy(), 1.04 ** (4 - year)
        for _ in range(12):
            stress = 100 + random.gumbel(80 - 25 * np.log(12), 25, count)
            alive &= extremes * stress * np.interp(used + monthly / 2, cycles, k) < toughness
            alive &= (used := used + monthly) < cycles[-1]
        cost += 1000 * worth * (before & ~alive)
        if year == 4 or (interval and 4 < year < 20 and (year - 4) % interval == 0):
            draw = hides if dependent else random.random(count)
            found = draw > np.exp(-np.interp(used, cycles, depths) / 3)
            if year == 4:
                known, cost = alive & found, np.zeros(count)
            else:
                found |= random.random(count) < 0.05
                cost += worth * alive * (2 + 30 * found)
            used, hides = np.where(found, 0, used), np.where(found, random.random(count), hides)
    return cost[known].mean(), 1 - alive[known].mean()


def test_a_repaired_weld_toe_under_extremes_against_a_simulation():
    result = fracrel.assess(WELD)
    assert "survival_taken_as_proof" not in codes(result)
    alone = result["expected_cost_without_inspection"], result["pf"]
    assert alone == pytest.approx(simulate(0), rel=0.05)
    planned, (cost, pf) = by_interval(result, 3), simulate(3)
    assert planned["expected_cost"] == pytest.approx(cost, rel=0.04)
    assert planned["pf"] == pytest.approx(pf, rel=0.12)


def test_the_cost_of_dependent_misses_against_a_simulation():
    result = fracrel.assess(
        fracrel.load(WELD, {"inspection.misses": "dependent", "fracture": None})
    )
    cost, _ = simulate(3, dependent=True, extremes=False)
    assert by_interval(result, 3)["expected_cost"] == pytest.approx(cost, rel=0.04)
