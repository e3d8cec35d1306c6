import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import norm

import fracrel
from fracrel.cases import validity
from fracrel.cases.probability import side_probability
from fracrel.reliability import Estimate
from fracrel.sections.fracture.limit_states import inside_range, margin

THROUGH = {"geometry": {"type": "through_crack", "length": "100 mm", "thickness": "25 mm"}}


def random(mean, cov, family="normal"):
    return {"distribution": family, "mean": mean, "cov": cov}


def sintap_design(stress, covs, toughness, target):
    """A through crack as Burdekin and Hamour (2002) assess it, with the cut-off held at 1.2."""
    return THROUGH | {
        "geometry.length": random("100 mm", covs[1]),
        "stress.membrane": random(f"{stress} MPa", covs[0]),
        "material.toughness": random(f"{toughness} N/mm^1.5", covs[2], "weibull"),
        "material.yield_strength": random("350 MPa", 0.1, "lognormal"),
        "material.tensile_strength": "2000 MPa",
        "assessment": {"curve": "level2a", "lr_max": 1.2, "target_pf": target},
        "assessment.partial_factors": {"table": "sintap"},
    }


@pytest.mark.parametrize(
    ("stress", "covs", "toughness", "target", "pf"),
    [
        (45.382, (0.3, 0.1, 0.2), 800, 0.23, 0.16533),
        (21.869, (0.2, 0.2, 0.2), 1500, 7e-5, 6.0591e-5),
        (4.5756, (0.1, 0.1, 0.2), 800, 1e-7, 1.7398e-7),
    ],
)
def test_designs_by_separate_quadrature_have_their_pf_and_lie_on_the_factored_curve(
    assess, stress, covs, toughness, target, pf
):
    result = assess(sintap_design(stress, covs, toughness, target))
    assert result["pf"] == pytest.approx(pf, rel=0.06)
    assert result["factored_kr"] == pytest.approx(result["factored_allowed_kr"], rel=1e-4)
    assert result.acceptable is (pf < target)


def test_factors_that_pass_a_flaw_which_misses_its_target_are_called_out(assess, codes):
    result = assess(sintap_design(203.63, (0.3, 0.1, 0.2), 1e6, 7e-5))
    assert result["pf"] == pytest.approx(1.4311e-3, rel=0.06)
    assert result["pf_collapse"] == pytest.approx(1.4311e-3, rel=0.08)
    assert result["factored_lr"] == pytest.approx(1.2, rel=1e-4)
    assert (result["factored_acceptable"], result.acceptable) == (True, False)
    assert "factors_miss_target" in codes(result)
    assert "not safe enough" in result["reason"]


def test_the_two_modes_share_out_the_probability(assess):
    # Only stress is random: fracture starts at the critical load, and collapse at the flow stress.
    changes = THROUGH | {"material.toughness": "12000 N/mm^1.5"}
    critical = 150 * assess(changes)["load_reserve_factor"]
    result = assess(changes | {"stress.membrane": random("250 MPa", 0.2)})
    either, collapse = norm.sf([critical, 422.5], 250, 50)
    found = [result[key] for key in ("pf", "pf_fracture", "pf_collapse")]
    assert found == pytest.approx([either, either - collapse, collapse], rel=0.08)
    assert result["importance"][0]["input"] == "stress.membrane"
    assert result.acceptable is None
    assert len(result.figures[0].draw().axes[0].lines) == 5


def test_sampling_the_master_curve_gives_its_weibull_probability(assess, codes):
    charpy = {"temperature": "0 degC", "t0": "0 degC"}
    changes = THROUGH | {"material.toughness": None, "assessment.curve": "lefm"}
    uniform = {"distribution": "uniform", "lower": 0, "upper": 1}
    result = assess(changes | {"material.charpy": charpy | {"fractile": uniform}})
    k = 150 * math.sqrt(0.05 * math.pi)
    # A through crack has two fronts, each as long as the standard specimen's.
    assert result["pf"] == pytest.approx(-math.expm1(-2 * ((k - 20) / 88) ** 4), rel=0.06)
    assert "toughness_scatter_ignored" not in codes(result)
    fixed = changes | {"material.charpy": charpy, "stress.membrane": random("150 MPa", 0.1)}
    assert "toughness_scatter_ignored" in codes(assess(fixed))


@settings(max_examples=6)
@given(less=st.floats(0.3, 0.999), residual=st.sampled_from([None, "heat_treated", "as_welded"]))
def test_less_toughness_or_more_load_never_saves_a_sample(load, geometry, less, residual):
    # No sample is saved, so on common samples pf cannot fall.
    case, generator = (
        load({"geometry": geometry, "stress.residual": residual}),
        np.random.default_rng(0),
    )
    name = case.geometry.solution.size_name
    spread = np.exp(0.5 * generator.standard_normal((4, 2000)))
    sample = {
        f"geometry.{name}": getattr(case.geometry, name).value * spread[0],
        "material.toughness": 2000 * spread[1],
        "stress.membrane": 150 * spread[2],
        "stress.bending": 50 * spread[3],
    }
    before = margin(case.with_values(sample))
    assert 0.02 < np.mean(before < 0) < 0.98
    weaker = sample | {"material.toughness": less * sample["material.toughness"]}
    assert (margin(case.with_values(weaker)) <= before).all()
    if residual is None:
        loaded = {path: x / less if "stress" in path else x for path, x in sample.items()}
        assert (margin(case.with_values(loaded)) <= before).all()


def test_the_reported_pf_rises_with_less_toughness_and_with_more_load(data):
    def pf(changes):
        case = fracrel.load(data / "flaw_surface.toml", {"stress.residual": None} | changes)
        return fracrel.assess(case)["pf"]

    usual = pf({})
    assert pf({"material.toughness.mean": "180 MPa*m^0.5"}) > usual
    assert pf({"stress.membrane.mean": "155 MPa"}) > usual


def test_a_probability_that_rests_on_restraint_warns(assess, codes):
    changes = {"stress.membrane": random("230 MPa", 0.1), "assessment.target_pf": 1e-3}
    result = assess(changes)
    assert (result.acceptable, "restraint_matters" in codes(result)) == (True, True)
    assert assess(changes | {"geometry.restraint": "pinned"}).acceptable is False


def test_a_bound_on_lying_outside_counts_when_it_is_not_small_beside_the_target(load, monkeypatch):
    def bound(top):
        return Estimate(pf=top, interval=(0, top), method="", evaluations=1, is_upper_bound=True)

    answers = iter([bound(1e-9), bound(3e-6)])
    monkeypatch.setattr(validity, "side_probability", lambda *_: bound(3e-6))
    monkeypatch.setattr(validity, "probability", lambda *_, **__: next(answers))
    found = validity.range_aware_probability(load(), margin, margin, 1e-7)
    assert found.verdict.acceptable is None
    assert "at most 3e-6" in found.warnings[0].message


def test_samples_outside_the_range_can_put_either_verdict_in_doubt(assess):
    # Only a flaw through the wall fails, and that counts as inside; a/c passes 2 long before.
    changes = {"geometry.length": "10 mm", "geometry.depth": random("8 mm", 0.25)}
    result = assess(changes | {"assessment.target_pf": 1e-6})
    assert result["probability_outside_range"] == pytest.approx(norm.sf(1), rel=0.06)
    assert result["pf"] < 1e-6 < result["pf_outside_counted_failed"]
    assert result.acceptable is None
    # Now the flaws that fail are all outside the range, so the miss is in doubt too.
    changes |= {"assessment.curve": "lefm", "material.toughness": "720 N/mm^1.5"}
    result = assess(changes | {"assessment.target_pf": 1e-6})
    assert result["critical_depth_mm"] > 10
    assert (result["pf_interval"][0] > 1e-6, result.acceptable) == (True, None)


COVS = {"stress_cov": 0.2, "size_cov": 0.1, "toughness_cov": 0.2}
FACTORED = THROUGH | {"assessment.partial_factors": COVS, "assessment.target_pf": 7e-5}


def test_fixed_inputs_are_characteristic_values_and_the_factors_decide(assess, codes):
    result = assess(FACTORED)
    assert result["factored_lr"] == pytest.approx(1.35 * 150 / (355 / 1.1))
    assert result["factored_kr"] == pytest.approx(
        1.35 * 150 * math.sqrt(75 * math.pi) / (3000 / 2.6)
    )
    assert result["kr"] < result["allowed_kr"]
    assert result.acceptable is False
    assert "target_unused" not in codes(result)
    assert assess(FACTORED | {"stress.membrane": "50 MPa"}).acceptable is True


def test_the_factor_on_ctod_acts_on_k_by_its_square_root(assess):
    changes = {"material.toughness": None, "material.ctod": "0.2 mm"}
    result = assess(FACTORED | changes)
    assert result["factored_kr"] / result["kr"] == pytest.approx(1.35 * 1.5**0.5 * 2.25**0.5)


@pytest.mark.parametrize(("residual", "design"), [("as_welded", 355), ("100 MPa", 135)])
def test_the_factors_never_lower_the_residual_stress(assess, residual, design):
    result = assess(FACTORED | {"stress.residual": residual, "assessment.curve": "lefm"})
    k = (1.35 * 150 + design) * math.sqrt(75 * math.pi)
    assert result["factored_kr"] == pytest.approx(k / (3000 / 2.6))


def test_a_helpful_compression_is_not_factored(assess):
    result = assess(FACTORED | {"stress.membrane": "-50 MPa", "stress.bending": "100 MPa"})
    assert result["factored_kr"] == pytest.approx(85 * math.sqrt(75 * math.pi) / (3000 / 2.6))


def test_a_safer_row_is_declared(assess):
    result = assess(FACTORED | {"assessment.partial_factors.size_cov": 0.25})
    assert "so the safer one for 0.3 is taken" in str(result)


def test_a_fixed_case_warns_where_the_factors_are_known_to_fall_short(assess, codes):
    deep = {"geometry": {"type": "long_surface_crack", "depth": "10 mm", "thickness": "20 mm"}}
    deep |= {"stress.membrane": "3 MPa", "assessment.partial_factors.size_cov": 0.5}
    result = assess(FACTORED | deep | {"material.toughness": "1e5 N/mm^1.5"})
    assert result["factored_acceptable"]
    assert f"probability of {norm.sf(2):.3g}" in str(result)
    tough = {"material.toughness": "1e5 N/mm^1.5", "stress.membrane": "230 MPa"}
    assert "factors_near_collapse" in codes(assess(FACTORED | tough))
    lower = assess(FACTORED | tough | {"stress.membrane": "200 MPa"})
    assert codes(lower) == {"no_residual_stress"}


def test_a_probability_cannot_overrule_factors_that_cover_more_scatter(assess):
    result = assess(FACTORED | {"stress.membrane": random("100 MPa", 0.2)})
    assert result["pf_interval"][1] < 7e-5
    assert (result["factored_acceptable"], result.acceptable) == (False, None)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"assessment.partial_factors.toughness_cov": 0.3}, "prints NP for a toughness COV of 0.3"),
        ({"assessment.partial_factors.stress_cov": 0.4}, "COV of 0.4 is beyond SINTAP Table 4"),
        ({"assessment.partial_factors.size_cov": None}, "partial_factors.size_cov is missing"),
        ({"assessment.target_pf": None}, "assessment.target_pf is missing"),
        ({"assessment.target_pf": 1e-9}, "is beyond SINTAP Table 4, which ends at 1e-7"),
    ],
)
def test_a_missing_factor_is_refused_with_the_reason(load, changes, message):
    with pytest.raises(fracrel.InputError, match=message):
        load(FACTORED | changes)


@pytest.mark.parametrize("deviations", [3.5, 4.5, 5.5])
def test_a_quick_search_does_not_dismiss_a_probability_just_above_negligible(load, deviations):
    # a/c passes 2 where the depth passes the length.
    changes = {"geometry.length": "10 mm", "geometry.depth": random("5 mm", 1 / deviations)}
    changes |= {"stress.membrane": random("150 MPa", 0.1), "stress.residual": "as_welded"}
    exact = norm.sf(deviations)
    for seed in range(3):
        found = side_probability(load(changes | {"assessment.seed": seed}), inside_range, exact / 2)
        assert found.pf == pytest.approx(exact, rel=0.08)
