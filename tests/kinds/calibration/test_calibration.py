"""Expected values are closed forms, published values, or the flaw kind's own answer."""

import json
import math

import pytest
from scipy import stats

import fracrel
from fracrel._base.errors import InputError


def random(family, mean, cov):
    return {"distribution": family, "mean": mean, "cov": cov}


def pair(resistance_cov=0.1, load_cov=0.2, family="normal", **more):
    resistance, load = random(family, 50, resistance_cov), random(family, 3, load_cov)
    return {"resistance": resistance, "load": load, **more}


def run(design, **settings):
    settings = {"target_beta": None if "target_pf" in settings else 3.8, **settings}
    case = {"format": 1, "kind": "calibration", "design": design, "assessment": settings}
    result = fracrel.assess(case)
    json.dumps(result.to_dict(), allow_nan=False)
    return result


def loads(*situations, **rules):
    return {"type": "load_resistance", "situations": list(situations), **rules}


def fixed(**factors):
    return {f"{name}_factor": {"value": value} for name, value in factors.items()}


def two_normals(central, resistance_cov, load_cov, correlation=0.0):
    sr, sl = central * resistance_cov, load_cov
    return (central - 1) / math.sqrt(sr**2 + sl**2 - 2 * correlation * sr * sl)


def codes(result):
    return {warning.code for warning in result.warnings}


THROUGH = {
    "type": "flaw",
    "curve": "level2a",
    "geometry": {"type": "through_crack", "length": random("normal", "100 mm", 0.2)},
    "stress": {"membrane": random("normal", "1 MPa", 0.2)},
    "material": {
        "yield_strength": random("lognormal", "350 MPa", 0.1),
        "tensile_strength": "490 MPa",
        "toughness": random("weibull", "1500 N/mm^1.5", 0.2),
    },
}


def test_closed_forms_and_the_beta_that_they_achieve():
    result = run(loads(pair()), method="closed_form")
    assert (result["load_factor"], result["resistance_factor"]) == pytest.approx((1.532, 1.293103))
    assert result["lowest_beta"] == pytest.approx(two_normals(1.532 / 0.696, 0.1, 0.2), abs=0.02)
    assert (result.acceptable, codes(result)) == (True, set())
    assert result.figures[0].png(dpi=20)


def test_closed_forms_miss_when_one_side_holds_the_scatter():
    result = run(loads(pair(resistance_cov=0.01)), method="closed_form")
    assert result.acceptable is False


def test_characteristic_values_and_shares_are_inputs():
    rules = {"load_factor": {"fractile": 0.95}, "resistance_factor": {"deviations": 2}}
    result = run(loads(pair(), **rules), method="closed_form", load_alpha=1, resistance_alpha=0.5)
    assert result["load_factor"] == pytest.approx(1.76 / (1 + 0.2 * stats.norm.ppf(0.95)))
    assert result["resistance_factor"] == pytest.approx(0.8 / 0.81)
    assert [row["applied_to"] for row in result["factors"]] == ["the 95% fractile", "mean − 2 s.d."]


@pytest.mark.parametrize("covs", [(0.1, 0.3), (0.01, 0.005), (0.5, 0.8)])
def test_design_point_factors_of_two_lognormals(covs):
    sr, sl = (math.sqrt(math.log1p(cov**2)) for cov in covs)
    reach = 3.8 / math.hypot(sr, sl)
    result = run(loads(pair(*covs, "lognormal")), method="design_point")
    assert result["load_factor"] == pytest.approx(math.exp((reach - 0.5) * sl**2), rel=0.02)
    resistance = (1 - covs[0]) * math.exp((reach + 0.5) * sr**2)
    assert result["resistance_factor"] == pytest.approx(resistance, rel=0.02)
    assert result["lowest_beta"] == pytest.approx(3.8, abs=0.03)


@pytest.mark.parametrize("seed", [1, 2])
def test_calibrated_factors_cover_every_situation_without_waste(seed):
    covs = [(0.05, 0.3), (0.1, 0.2), (0.15, 0.1)]
    result = run(loads(*(pair(*each) for each in covs)), seed=seed)
    product = result["load_factor"] * result["resistance_factor"]
    exact = [two_normals(product / (1 - each[0]), *each) for each in covs]
    assert [row["beta"] for row in result["situations"]] == pytest.approx(exact, abs=0.03)
    assert result.acceptable is True
    assert 3.8 <= min(exact) < 3.9


def test_the_closest_fit_follows_the_weights():
    def betas(weight):
        design = loads(pair(0.1, 0.1, weight=weight), pair(0.1, 0.4), **fixed(resistance=1.2))
        result = run(design, goal="closest")
        assert (result.acceptable, result["resistance_factor"]) == (False, 1.2)
        return [row["beta"] for row in result["situations"]]

    even, uneven = betas(1), betas(100)
    assert even[0] > 3.8 > even[1]
    assert uneven[0] == pytest.approx(3.8, abs=0.1)


def test_fixed_factors_with_two_loads_and_a_correlation():
    design = loads(
        pair(permanent_load=random("normal", 6, 0.1)),
        **fixed(load=1.5, permanent_load=1.35, resistance=1.1),
    )
    correlation = [{"first": "load", "second": "permanent_load", "coefficient": 0.5}]
    result = run(design, correlation=correlation)
    mean_resistance = (4.5 + 8.1) * 1.1 / 0.9
    assert result["situations"][0]["load_multiple"] == pytest.approx(50 / mean_resistance)
    sd = math.sqrt((0.1 * mean_resistance) ** 2 + 3 * 0.6**2)
    assert result["lowest_beta"] == pytest.approx((mean_resistance - 9) / sd, abs=0.02)


def test_sintap_factors_achieve_what_a_separate_quadrature_finds():
    factors = fixed(stress=1.35, size=1.55, toughness=2.6, yield_strength=1.1)
    (row,) = run({**THROUGH, **factors}, target_pf=7e-5)["situations"]
    assert row["load_multiple"] == pytest.approx(21.869, rel=1e-4)
    assert row["pf"] == pytest.approx(6.0591e-5, rel=0.08)


def test_calibrating_the_toughness_factor_recovers_the_printed_one():
    """Table 4 prints 2.6, which gives 0.866 of the target; pf goes as the factor to the -5.8."""
    result = run({**THROUGH, **fixed(stress=1.35, size=1.55, yield_strength=1.1)}, target_pf=7e-5)
    exact = 2.6 * 0.8656 ** (1 / 5.8)
    # Never below it, and above it only by the allowance for sampling error and for rounding.
    assert exact <= result["toughness_factor"] < 1.04 * exact
    assert result.acceptable is True


def test_a_factor_on_ctod_acts_as_its_square_root_and_agrees_with_a_flaw_case():
    material = {**THROUGH["material"], "toughness": None, "ctod": random("weibull", "0.05 mm", 0.4)}
    factors = fixed(stress=1.35, size=1.55, toughness=6.75, yield_strength=1.1)
    (row,) = run({**THROUGH, "material": material, **factors}, target_pf=7e-5)["situations"]
    flaw = {
        "format": 1,
        "kind": "flaw",
        "geometry": THROUGH["geometry"],
        "stress": {"membrane": random("normal", f"{row['load_multiple']} MPa", 0.2)},
        "material": material,
        "assessment": {"curve": "level2a", "target_pf": 7e-5, "partial_factors": {}},
    }
    result = fracrel.assess(flaw)
    assert result["factored_kr"] == pytest.approx(result["factored_allowed_kr"], rel=1e-5)
    assert result["pf"] == pytest.approx(row["pf"], rel=0.1)


def test_a_factored_flaw_through_the_wall_has_no_design():
    deep = {"type": "long_surface_crack", "depth": "12 mm", "thickness": "20 mm"}
    factors = fixed(stress=1.35, size=2, toughness=3, yield_strength=1.1)
    result = run({**THROUGH, **factors, "situations": [{}, {"geometry": deep}]})
    assert [row["beta"] is None for row in result["situations"]] == [False, True]
    assert "no_design" in codes(result)


DEEP = {"type": "long_surface_crack", "depth": random("normal", "10 mm", 0.5), "thickness": "20 mm"}
BENT = {"membrane": random("normal", "1 MPa", 0.2), "pressure": "1 MPa"}


@pytest.mark.parametrize(
    ("design", "settings", "path"),
    [
        (loads(), {}, "design.situations"),
        (loads({"resistance": 2, "load": 1}), {}, "design.situations.0"),
        (loads(pair(0.35)), {"method": "closed_form"}, "assessment.method"),
        (loads(pair(), pair(0.3)), {}, "design.situations.1"),
        (loads(pair(), **fixed(permanent_load=1.2)), {}, "design.permanent_load_factor"),
        (loads(pair(), resistance_factor={"deviations": 10}), {}, "design.resistance_factor"),
        (loads(pair()), {"target_beta": None}, "assessment.target_pf"),
        (
            loads(pair()),
            {"correlation": [{"first": "lode", "second": "resistance", "coefficient": 0.5}]},
            "assessment.correlation.0.first",
        ),
        ({**THROUGH, "geometry": None}, {}, "design.geometry"),
        ({**THROUGH, "geometry": DEEP}, {}, "design.situations.0"),
        ({**THROUGH, "stress": {"membrane": "0 MPa"}}, {}, "design.situations.0"),
        ({**THROUGH, "situations": [{"stress": BENT}]}, {}, "design.situations.0.stress.pressure"),
    ],
)
def test_refusals_name_the_input(design, settings, path):
    with pytest.raises(InputError) as refusal:
        run(design, **settings)
    assert list(refusal.value.faults) == [path]
