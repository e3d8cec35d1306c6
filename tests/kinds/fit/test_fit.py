import json
import tomllib

import numpy as np
import pytest
from pydantic import TypeAdapter
from scipy import stats

import fracrel
from fracrel.assessments.catalogue import find_kind
from fracrel.inputs.random import parse_distribution
from fracrel.inputs.units import TEMPERATURE
from fracrel.sections.detection import AnyDetection

VALUES = stats.weibull_min(2.5, loc=40, scale=60).rvs(30, random_state=5).round(1).tolist()
HITS, MISSES = [1] * 4 + [4] * 18, [1] * 16 + [4] * 2


def run(data, file=None, **settings):
    case = {"format": 1, "kind": "fit", "data": data, "assessment": settings}
    return fracrel.assess(fracrel.load(case, files={"t.csv": (file or "").encode()}))


def typed(values=VALUES, unit="MPa", **more):
    return {"type": "results", "unit": unit, "values": values, **more}


def pasted(result):
    return tomllib.loads(f"x = {result['case_line']}")["x"]


def codes(result):
    return {warning.code for warning in result.warnings}


def test_the_starter_gives_strict_json_and_draws():
    result = fracrel.assess(tomllib.loads(find_kind("fit").starter()))
    json.dumps(result.to_dict(), allow_nan=False)
    assert (result["count"], result["censored"]) == (24, 2)
    assert all(chart.draw().axes for chart in result.figures)


@pytest.mark.parametrize("family", ["normal", "lognormal", "weibull", "weibull3"])
def test_the_line_loads_in_a_case_and_is_the_fitted_distribution(family, data):
    result = run(typed(unit="ksi*in^0.5"), family=family, fractile=0.01)
    case = fracrel.load(data / "flaw_cruciform.toml", {"material.toughness": pasted(result)})
    loaded = case.random_inputs()["material.toughness"]
    found = np.array([loaded.mean, loaded.sd, loaded.quantile(0.01)]) / 1000**0.5
    keys = ("mean", "sd", "characteristic_value")
    assert found == pytest.approx([result[f"{key}_mpa_sqrt_m"] for key in keys], rel=1e-4)


@pytest.mark.parametrize("family", ["normal", "weibull3"])
def test_temperatures_give_one_answer_on_either_scale(family):
    celsius = np.array(VALUES) - 120
    in_c, in_f = (
        run(typed(celsius, "degC"), family=family),
        run(typed(celsius * 1.8 + 32, "degF"), family=family),
    )
    assert {row["family"] for row in in_f["ranking"]} == {"normal", "weibull3"}
    loaded = parse_distribution(pasted(in_f), TEMPERATURE)
    assert (loaded.mean, loaded.sd) == pytest.approx((in_c["mean_degc"], in_c["sd_degc"]), 1e-3)


@pytest.mark.parametrize(("fractile", "k"), [(0.05, -4.203), (0.95, 4.203)])
def test_the_bound_is_on_the_cautious_side(fractile, k):
    """The tabulated one-sided 95/95 tolerance factor for five results is 4.203."""
    result = run(typed([98, 99, 100, 101, 102]), family="normal", fractile=fractile)
    assert result["characteristic_bound_mpa"] == pytest.approx(100 + k * 2.5**0.5, abs=1e-3)
    assert "few_results" in codes(result)


def test_the_most_cautious_of_equally_good_families_gives_the_bound():
    result = run(typed(VALUES[:8]))
    rivals = [row["lower_bound_mpa"] for row in result["ranking"] if row["aicc_above_best"] <= 2]
    assert len(rivals) > 1
    assert result["characteristic_bound_mpa"] == min(rivals)


def test_a_given_threshold_is_used_in_its_own_unit():
    result = run(typed(), family="weibull3", threshold="0.02 GPa")
    assert pasted(result)["location"] == "20 MPa"
    assert pasted(result)["shape"] == pytest.approx(stats.weibull_min.fit(VALUES, floc=20)[0], 1e-3)


def test_two_populations_warn():
    assert "poor_fit" in codes(run(typed([*VALUES, *(np.array(VALUES) + 300)])))


@pytest.mark.parametrize(
    ("file", "keys"),
    [
        ("id,K [MPa]\na,>130\nb,80.5\nc,95\nd,<60\ne,110\nf,101\n", {}),
        ("K;note\n> 130;x\n80,5;\n95;\n;lost\n<60;\n110;\n101;", {"column": "K", "unit": "MPa"}),
        ("K\n80.5 MPa\n95 MPa\n0.11 GPa\n101 MPa\n>130 MPa\n<60 MPa\n", {}),
        ("80.5\n>130\n95\n110\n101\n<60\n", {"unit": "MPa"}),
        ("K [MPa],out\n130,yes\n80.5,no\n95,\n<60,no\n110,no\n101,no", {"censored_column": "out"}),
    ],
)
def test_a_file_gives_what_the_same_values_typed_in_give(file, keys):
    expected = run(typed([80.5, 95, 110, 101], greater_than=[130], less_than=[60]))
    result = run({"type": "results_file", "file": "t.csv", **keys}, file)
    assert (result["count"], result["case_line"]) == (6, expected["case_line"])


def test_a_forgotten_column_of_run_outs_warns():
    file = "life,Run-out\n1e6,no\n2e6,no\n3e6,no\n5e6,yes\n"
    assert "censoring_unused" in codes(
        run({"type": "results_file", "file": "t.csv", "column": "life"}, file)
    )


def test_hits_and_misses_give_a_line_that_is_the_fitted_curve():
    result = run({"type": "hit_miss", "unit": "in", "hits": HITS, "misses": MISSES})
    curve = TypeAdapter(AnyDetection).validate_python(pasted(result)).build()
    assert curve.pod([25.4, 101.6]) == pytest.approx([0.2, 0.9], rel=1e-5)
    assert result["a90_mm"] == pytest.approx(101.6)
    assert result["a90_95_mm"] > 101.6
    assert result.figures[0].draw().axes
    rows = [f"{size},hit" for size in HITS] + [f"{size},miss" for size in MISSES]
    from_file = run({"type": "hit_miss_file", "file": "t.csv"}, "\n".join(["a [in],found", *rows]))
    assert result.results.items() <= from_file.results.items()


def test_a_large_flaw_missed_warns():
    data = {"type": "hit_miss", "unit": "mm", "hits": HITS * 5, "misses": [*MISSES * 5, 40]}
    assert "poor_fit" in codes(run(data))


def test_an_endless_bound_is_null_beside_its_flag():
    result = run({"type": "hit_miss", "unit": "mm", "hits": [2, 4, 5], "misses": [1, 3, 4.5]})
    assert (result["a90_95_mm"], result["a90_is_unbounded"]) == (None, True)


APART = {"type": "hit_miss", "unit": "mm", "hits": [3, 4], "misses": [1, 2]}


@pytest.mark.parametrize(
    ("data", "settings", "message"),
    [
        (typed([1, 2]), {}, r"data.values = \[1, 2\] cannot be fitted.* at least 3"),
        (typed([7, 7, 7]), {}, "all the same"),
        (typed(unit="furlong"), {}, "data.unit .* not a known unit"),
        (typed([-1, 2, 3]), {"family": "lognormal"}, "every result above zero"),
        (typed([1, 2, 3]), {"family": "weibull3"}, "Give its value"),
        (typed(), {"threshold": 20}, "threshold = 20 has no unit"),
        (typed(), {"threshold": "90 MPa"}, "below the lowest result"),
        (APART, {}, "do not overlap"),
        (APART, {"fractile": 0.1}, "not used for hits and misses"),
        ({"type": "results_file", "file": "t.csv"}, {}, r'row 3.*"broke" is not a number'),
    ],
)
def test_bad_input_is_refused_with_its_place_and_fix(data, settings, message):
    with pytest.raises(fracrel.InputError, match=message):
        run(data, "K [MPa]\n1\nbroke\n3\n4\n", **settings)


def test_a_censored_first_row_is_never_lost_as_a_heading():
    data, file = {"type": "results_file", "file": "t.csv"}, ">130\n80.5\n95\n110\n101\n"
    result = run(data, file)
    assert (result["count"], result["censored"]) == (5, 1)
    with pytest.raises(fracrel.InputError, match="Add a row of headings"):
        run(data, file.replace("\n", " MPa\n"))


def test_the_headline_names_the_family_behind_its_bound():
    results = (run(typed(stats.norm(100, 12).rvs(12, random_state=s).tolist())) for s in range(9))
    result = next(found for found in results if found["family"] != found["bound_family"])
    assert result.verdict.heading.lower().startswith(result["bound_family"] + ",")
    assert result["bound_family"] in result.headline[-1].label


def test_the_handbook_bound_loses_half_of_chi_squared_in_log_likelihood():
    sizes = np.geomspace(0.5, 8, 40)
    found = np.random.default_rng(1).random(40) < 1 / (1 + (2 / sizes) ** 3)
    data = {"type": "hit_miss", "unit": "mm"}
    once = data | {"hits": sizes[found].tolist(), "misses": sizes[~found].tolist()}
    result = run(once, convention="mil_hdbk_1823a")

    def profile(a90):
        odds = 9 * (sizes / a90) ** np.linspace(0.2, 8, 4000)[:, None]
        return stats.bernoulli(odds / (1 + odds)).logpmf(found).sum(axis=1).max()

    loss = profile(result["a90_mm"]) - profile(result["a90_95_mm"])
    assert 2 * loss == pytest.approx(3.841, abs=2e-3)
    assert run(once)["a90_95_mm"] < run(once)["a90_95_handbook_mm"] == result["a90_95_mm"]
    # Three inspections that always agree tell no more than one.
    thrice = data | {"hits": once["hits"] * 3, "misses": once["misses"] * 3}
    repeated = run(thrice, convention="mil_hdbk_1823a", inspections_per_flaw=3)
    assert repeated["a90_95_mm"] == pytest.approx(result["a90_95_mm"])
    assert "repeated_inspections" in codes(run(thrice)) - codes(repeated) - codes(result)
