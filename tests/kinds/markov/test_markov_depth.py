import json
import math

import numpy as np
import pytest
from scipy.stats import lognorm, norm

import fracrel

LOG_SD = math.sqrt(math.log(1.25))
C = lognorm(LOG_SD, scale=2.5e-13 / math.sqrt(1.25))
CASE = {
    "format": 1,
    "kind": "markov",
    "chain": {
        "type": "crack_depth",
        "sizes": ["1.5 mm", "2.5 mm", "5 mm", "15 mm"],
        "geometry": {"type": "through_crack", "length": "1 mm"},
        "loading": {"stress_range": "50 MPa", "cycles_per_year": 4e5},
        "growth": {
            "law": "paris",
            "c": {"distribution": "lognormal", "mean": 2.5e-13, "cov": 0.5},
            "m": 3,
            "rate_unit": "mm",
            "k_unit": "N/mm^1.5",
        },
        "failure": {"size": "100 mm"},
    },
    "assessment": {"years": 30},
}
INSPECTION = {"interval_years": 5, "repair_from_state": 3}


def run(**changes):
    return fracrel.assess(fracrel.load(CASE, {k.replace("__", "."): v for k, v in changes.items()}))


def reached(length, years):
    """Paris's law has a closed form for a through crack in a wide plate."""
    cycles = 4e5 * years
    return C.sf(2 * (0.5**-0.5 - (length / 2) ** -0.5) / (50**3 * math.pi**1.5 * cycles))


def test_the_simulation_is_the_closed_form_and_the_chain_is_within_its_stated_error():
    result = run()
    json.dumps(result.to_dict(), allow_nan=False)
    low, high = result["pf_simulated_interval"]
    assert low < reached(100, 30) < high
    exact = np.array([[reached(x, t) for x in (1.5, 2.5, 5, 15, 100)] for t in range(1, 31)])
    by_chain = 1 - np.cumsum(result["shares_by_year"], axis=1)[1:, :-1]
    assert np.abs(by_chain - exact).max() == pytest.approx(result["chain_error"], abs=0.015)
    assert result["pf"] == pytest.approx(reached(100, 30), rel=0.25)
    assert len(result.figures[-1].draw().axes) == 2


def test_new_details_start_as_their_first_flaws_are_spread():
    result = run(
        chain__geometry__length={"distribution": "normal", "mean": "1.2 mm", "sd": "0.5 mm"}
    )
    below = norm.cdf([1.5, 2.5], 1.2, 0.5)
    assert result["shares_by_year"][0][:2] == pytest.approx(
        [below[0], below[1] - below[0]], abs=0.01
    )


def test_a_verdict_needs_the_chain_and_the_simulation_to_agree():
    result = run()
    between = (result["pf"] + result["pf_simulated"]) / 2
    verdicts = [run(assessment__target_pf=target).acceptable for target in (0.01, between, 0.9)]
    assert verdicts == [False, None, True]


def test_a_target_finer_than_the_simulation_is_undecided():
    result = run(assessment__years=1, assessment__target_pf=1e-5)
    assert result["pf"] < 1e-5
    assert result.acceptable is None


def test_a_detection_curve_is_read_at_the_smallest_crack_of_each_band():
    by_curve = run(
        inspection={**INSPECTION, "detection": {"model": "exponential", "scale": "4 mm"}}
    )
    pods = 1 - np.exp(-np.array([2.5, 5, 15]) / 4)
    assert by_curve["pf"] == pytest.approx(run(inspection={**INSPECTION, "pod": pods})["pf"])
    assert by_curve["pf_simulated"] < reached(100, 30) / 3


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"chain__sizes": ["5 mm", "2 mm"]}, "chain.sizes = .* must rise"),
        ({"chain__sizes": ["5 mm", "100 mm"]}, "below 100 mm"),
        ({"chain__growth__c": 2.5e-13}, "needs scatter"),
        ({"chain__loading__cycles_per_year": None}, "chain.loading.cycles_per_year is missing"),
        ({"chain__growth__threshold": "500 N/mm^1.5"}, "too few to fit"),
        ({"inspection": {**INSPECTION, "detection": {"model": "pisc"}, "pod": [1]}}, "one of"),
        (
            {"inspection": {**INSPECTION, "detection": {"model": "pisc", "dimension": "depth"}}},
            "reads the depth",
        ),
    ],
)
def test_bad_input_is_refused_with_its_place_and_fix(changes, message):
    with pytest.raises(fracrel.InputError, match=message):
        run(**changes)


def test_a_failure_on_first_loading_counts_against_the_first_year():
    # K starts at 300 sqrt(pi/2) = 376 N/mm^1.5, two standard deviations below the toughness.
    toughness = {"distribution": "normal", "mean": "1376 N/mm^1.5", "sd": "500 N/mm^1.5"}
    result = run(
        chain__failure={"size": "100 mm", "peak_stress": "300 MPa", "toughness": toughness},
        chain__loading__stress_range="20 MPa",
        assessment__target_annual_pf=0.01,
    )
    assert result["annual_pf"] == pytest.approx(norm.sf(2), rel=0.15)
    assert result.acceptable is False


def test_an_unconfirmed_detection_curve_warns():
    result = run(
        inspection=INSPECTION
        | {"detection": {"model": "marshall", "scale": "6 mm", "dimension": "length"}}
    )
    assert "unconfirmed_equation" in {warning.code for warning in result.warnings}
