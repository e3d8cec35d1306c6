import json
import tomllib

import numpy as np
import pytest
from scipy.stats import binom, norm

import fracrel
from fracrel.assessments.catalogue import find_kind

SN = {"type": "sn_curve", "category": "D", "stress_range": "48 MPa", "cycles_per_year": 325_973}
ROWS = [[0.9, 0.1, 0], [0, 0.8, 0.2], [0, 0, 1]]


def matrix(rows=ROWS, **more):
    return {"type": "matrix", "rows": [{"transitions": row} for row in rows], **more}


def run(chain, years=20, assessment=None, **sections):
    settings = {"years": years, **(assessment or {})}
    return fracrel.assess(
        {"format": 1, "kind": "markov", "chain": chain, "assessment": settings, **sections}
    )


def codes(result):
    return {warning.code for warning in result.warnings}


def test_the_starter_gives_strict_json_and_draws():
    result = fracrel.assess(tomllib.loads(find_kind("markov").starter()))
    json.dumps(result.to_dict(), allow_nan=False)
    assert result["pf"] < result["pf_without_inspection"]
    assert all(chart.draw().axes for chart in result.figures)


@pytest.mark.parametrize(("stress", "life"), [(96, 721e9 / 96**3), (30, 721e9 * 48**2 / 30**5)])
def test_the_default_chain_lies_on_the_curve_at_any_loading(stress, life):
    result = run({**SN, "stress_range": f"{stress} MPa", "cycles_per_year": 1e6}, life / 1e6)
    assert result["pf"] == pytest.approx(0.023)
    assert result["median_life_years"] == pytest.approx(1.6 * life / 1e6)
    assert codes(result) == {"inferred_equation"}


def test_the_printed_chain_gives_a_separate_implementations_value():
    result = run({**SN, "states": 10, "calibration": "printed"}, 32)
    assert result["pf"] == pytest.approx(0.303523, abs=1e-6)
    assert "design_life_missed" in codes(result)


def test_the_thesis_rescaling_warns_and_is_refused_where_it_gives_no_probability():
    chain = {**SN, "states": 10, "calibration": "printed", "rescaling": "probability"}
    result = run({**chain, "stress_range": "72 MPa"}, 10)
    assert result["pf"] == pytest.approx(binom.sf(8, 10, 0.2295 * 1.5**3), rel=1e-5)
    assert {"scatter_not_kept", "chain_understates_pf"} <= codes(result)
    with pytest.raises(fracrel.InputError, match=r"probability of 1\.84"):
        run({**chain, "stress_range": "96 MPa"})


def test_a_tail_that_few_states_cut_off_is_never_acceptable():
    result = run({**SN, "states": 5}, 14, {"target_pf": 1e-5})
    assert result["pf"] == 0
    assert result.acceptable is None
    lognormal = norm.cdf(np.log(14 / 32) * norm.isf(0.023) / np.log(1.6))
    assert f"{lognormal * 1e4:.2f}e-4" in result["reason"]


def test_a_given_matrix_with_repair_by_hand():
    inspection = {"interval_years": 1, "repair_from_state": 2, "pod": [0.5]}
    stock = {"details": 100, "start": [0.5, 0.5, 0]}
    result = run(matrix(), 2, stock=stock, inspection=inspection)
    # After a year the shares are 0.45, 0.45 and 0.1, and half of the second state is renewed.
    assert result["repairs"] == pytest.approx(22.5)
    assert result["failures"] == pytest.approx(100 * (0.1 + 0.225 * 0.2))
    assert result["pf_without_inspection"] == pytest.approx(0.1 + 0.45 * 0.2)
    assert [row["annual_pf"] for row in result["pf_by_time"]] == pytest.approx(
        [0, 0.1, 0.045 / 0.9]
    )


@pytest.mark.parametrize(
    ("targets", "acceptable"),
    [
        ({"target_pf": 0.03}, True),
        ({"target_pf": 0.03, "target_annual_pf": 0.01}, False),
        ({}, None),
    ],
)
def test_both_targets_are_judged(targets, acceptable):
    assert run(matrix(), 2, targets).acceptable is acceptable  # pf = 0.1 * 0.2, all in year 2


def test_a_given_matrix_rescales_by_the_cube_of_stress():
    assert run(matrix(stress_factor=2), 1)["pf"] == pytest.approx(run(matrix(), 8)["pf"])


def test_random_loading_is_averaged_over_and_not_replaced_by_its_mean():
    stress = {"distribution": "lognormal", "mean": "40 MPa", "cov": 0.2}
    cycles = {"distribution": "normal", "mean": 3e5, "cov": 0.1}
    result = run({**SN, "states": 10, "stress_range": stress, "cycles_per_year": cycles})
    rng, log_sd = np.random.default_rng(1), np.sqrt(np.log(1.04))
    s, n = rng.lognormal(np.log(40) - log_sd**2 / 2, log_sd, 400_000), rng.normal(3e5, 3e4, 400_000)
    damage = n * s**3 * np.minimum(s / 48, 1) ** 2 / (3e5 * 40**5 / 48**2)
    steps = np.floor(20 * result["steps_per_year"] * damage + rng.random(400_000))
    expected = binom.sf(8, steps, result["transitions"][0][1]).mean()
    assert result["pf"] == pytest.approx(expected, rel=0.02)


INSPECTION = {"interval_years": 5, "repair_from_state": 2, "pod": [0.5]}


@pytest.mark.parametrize(
    ("chain", "sections", "message"),
    [
        (matrix([[0.9, 0.2, 0], *ROWS[1:]]), {}, r"chain.rows.0.transitions = .* sums to 1.1"),
        (matrix([[0.9, 0.1], *ROWS[1:]]), {}, "2 values for 3 states"),
        (matrix([*ROWS[:2], [1, 0, 0]]), {}, "leaves the last state"),
        (matrix([[1]]), {}, "too few states"),
        (matrix(), {"stock": {"start": [0.5, 0.4, 0]}}, r"stock.start = .* sums to 0.9"),
        (matrix(), {"inspection": {**INSPECTION, "repair_from_state": 3}}, "Write 1 to 2"),
        (matrix(), {"inspection": {**INSPECTION, "pod": [0.5, 0.6]}}, "needs one value"),
        (matrix(), {"inspection": {**INSPECTION, "repaired_state": 3}}, "worse than"),
        (matrix(), {"inspection": {**INSPECTION, "interval_years": 1e-5}}, "Lengthen it"),
        (SN, {"inspection": INSPECTION}, "chain.states is missing"),
        ({**SN, "states": 40}, {}, "chain.states = 40 .* Use fewer states"),
        ({**SN, "states": 7, "calibration": "printed"}, {}, "Write 5 or 10"),
        ({**SN, "rescaling": "probability"}, {}, "calibration of the thesis"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_fix(chain, sections, message):
    with pytest.raises(fracrel.InputError, match=message):
        run(chain, **sections)


NARROW = {**SN, "category": "C", "stress_range": "100 MPa", "cycles_per_year": 14_400}  # 100 years


def test_a_verdict_that_fails_with_the_usual_scatter_is_undecided():
    # A lognormal life with 2.3% failed at 100 years and a standard deviation of 0.2 in log N.
    exact = norm(2 - 0.2 * norm.ppf(0.023), 0.2).cdf(np.log10([64, 65]))
    result = run(NARROW, 65, {"target_pf": 1e-4})
    assert result["pf"] < 1e-5
    assert result["pf_usual_scatter"] == pytest.approx(exact[1])
    assert result["annual_pf_usual_scatter"] == pytest.approx(np.diff(exact)[0] / (1 - exact[0]))
    assert result.acceptable is None
    assert "scatter_below_usual" in codes(result) & codes(run(NARROW, 65))
    assert run(NARROW, 65, {"target_annual_pf": 1e-5}).acceptable is None
    assert run({**NARROW, "usual_scatter": 0.05}, 65, {"target_pf": 1e-4}).acceptable
    sound = run(NARROW, 65, {"target_pf": 1e-2})
    assert sound.acceptable
    assert "scatter_below_usual" not in codes(sound)


def test_the_usual_scatter_gets_the_credit_of_inspection_and_no_more():
    def inspected(pod):
        plan = {"interval_years": 5, "repair_from_state": 6, "pod": [pod]}
        return run({**NARROW, "states": 10}, 65, {"target_pf": 3e-4}, inspection=plan)

    blind, sharp = inspected(0), inspected(0.99)
    assert blind["pf_usual_scatter"] == pytest.approx(run(NARROW, 65)["pf_usual_scatter"])
    assert (blind.acceptable, sharp.acceptable) == (None, True)


def test_a_life_of_few_cycles_is_beyond_the_curve():
    result = run({**SN, "stress_range": "480 MPa", "cycles_per_year": 10}, 20, {"target_pf": 0.01})
    assert result.acceptable is None
    assert "outside_range" in codes(result)


def test_dependent_misses_leave_a_share_of_the_stock_uninspected():
    def inspected(pod, **more):
        plan = {"interval_years": 1, "repair_from_state": 2, "pod": [pod], **more}
        return run(matrix(), 20, {"target_pf": 0.1}, inspection=plan)

    # Yearly detection that is certain prevents every failure, so only the hidden 20% can fail.
    dependent, independent = inspected(0.8, misses="dependent"), inspected(0.8)
    assert dependent["pf"] == pytest.approx(0.2 * dependent["pf_without_inspection"])
    assert (dependent.acceptable, independent.acceptable) == (False, True)
    assert "misses_matter" in codes(independent)
    assert "misses_matter" not in codes(inspected(0.95))
