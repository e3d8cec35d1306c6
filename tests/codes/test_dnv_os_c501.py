"""Expected values are read from DNV-OS-C501, Section 8, or are closed forms."""

import math

import pytest
from scipy import integrate, stats

from fracrel.codes import NoFactorError, composite_factor, computed_composite_factor
from fracrel.codes import dnv_os_c501 as dnv
from fracrel.codes.load_resistance import overload_probability
from fracrel.reliability import Gumbel, LogNormal, Normal, Uniform

LEVELS = {
    ("low", "ductile"): 0,
    ("low", "plastic"): 0,
    ("low", "brittle"): 1,
    ("normal", "ductile"): 1,
    ("normal", "brittle"): 2,
    ("high", "plastic"): 2,
    ("high", "brittle"): 3,
}
PRINTED = {
    "general": "1.2 1.3 1.4 / 1.3 1.4 1.6 / 1.5 1.6 2 / 1.7 1.9 2.5",
    "known_maximum": "1.07 1.16 1.26 1.36 / 1.11 1.28 1.41 1.6 / 1.15 1.4 1.62 1.96 "
    "/ 1.18 1.53 1.86 2.46",
    "riser": "1.11 1.16 1.23 / 1.22 1.33 1.49 / 1.34 1.53 1.83 / 1.47 1.75 2.29",
    "tlp": "1.22 1.27 1.35 / 1.35 1.46 1.63 / 1.48 1.68 2.01 / 1.62 1.93 2.51",
}


@pytest.mark.parametrize("loads", PRINTED)
def test_every_printed_cell(loads):
    rows = [list(map(float, row.split())) for row in PRINTED[loads].split("/")]
    covs = (0.05, 0.1, 0.125, 0.15) if loads == "known_maximum" else (0.08, 0.11, 0.14)
    for row, level in LEVELS.items():
        assert [composite_factor(loads, *row, cov).value for cov in covs] == rows[level]
        assert dnv.inferred_target(*row) == pytest.approx(10.0 ** (-3 - level))
    if loads != "tlp":
        for level, service in enumerate(("normal", "high")):
            found = [composite_factor(loads, service, "brittle", cov, "sls") for cov in covs]
            assert [factor.value for factor in found] == rows[level]
            assert ("Table B6" in found[0].source) == (loads == "riser") == (not found[0].notes)


@pytest.mark.parametrize(
    ("cov", "banded", "point"),
    [(0, 1.7, 1.18), (0.051, 1.7, 1.53), (0.1, 1.9, 1.53), (0.125, 2.5, 1.86), (0.15, 2.5, 2.46)],
)
def test_edges_take_the_safer_side(cov, banded, point):
    assert composite_factor("general", "high", "brittle", cov).value == banded
    factor = composite_factor("known_maximum", "high", "brittle", cov)
    assert (factor.value, bool(factor.notes)) == (point, cov == 0.051)


@pytest.mark.parametrize(
    ("arguments", "blamed"),
    [
        (("riser", "low", "brittle", 0.151), "strength_cov"),
        (("riser", "low", "brittle", math.nan), "strength_cov"),
        (("riser", "low", "brittle", 0.1, "sls"), "safety_class"),
        (("tlp", "high", "brittle", 0.1, "sls"), "limit_state"),
        (("riser", "high", "Brittle", 0.1), "failure_type"),
        (("pipe", "high", "brittle", 0.1), "loads"),
    ],
)
def test_what_the_tables_lack_is_refused(arguments, blamed):
    with pytest.raises(NoFactorError) as refusal:
        composite_factor(*arguments)
    assert refusal.value.argument == blamed


def test_table_c1_ranges():
    ranges = {"matrix_cracking": (1, 1.15), "delamination": (1, 2), "fatigue": (0.1, 1)}
    for criterion, (lower, upper) in {**ranges, "stress_rupture": (0.1, 1)}.items():
        assert not dnv.resistance_model_factor(criterion, lower).notes
        assert not dnv.resistance_model_factor(criterion, upper).notes
        assert dnv.resistance_model_factor(criterion, upper + 0.01).notes
    for criterion in (*ranges, "stress_rupture", "fibre_failure", "buckling"):
        for chosen in (None, 0.09 if criterion in ("fatigue", "stress_rupture") else 0.99):
            with pytest.raises(NoFactorError):
                dnv.resistance_model_factor(criterion, chosen)
    fixed = ("yielding", "orthotropic_ultimate", "displacement")
    assert [dnv.resistance_model_factor(name).value for name in fixed] == [1, 1.25, 1]


def test_table_e1():
    assert [dnv.fatigue_factor(name).value for name in ("low", "normal", "high")] == [15, 30, 50]


@pytest.mark.parametrize("covs", [(0.3, 0.001), (0.001, 0.3), (0.1, 0.1), (1.0, 0.3)])
def test_overload_of_two_lognormals_has_a_closed_form(covs):
    load, resistance = (LogNormal(mean=1, cov=cov) for cov in covs)
    spread = math.hypot(load.log_sd, resistance.log_sd)
    scale = math.exp(5 * spread + load.log_mean - resistance.log_mean)
    assert overload_probability(load, resistance, scale) == pytest.approx(stats.norm.sf(5), 1e-6)


def test_overload_of_a_bounded_load_against_scipy():
    exact = integrate.quad(stats.norm(3, 0.25).cdf, 1, 2, epsabs=0)[0]
    found = overload_probability(Uniform(lower=1, upper=2), Normal(mean=3, sd=0.25))
    assert found == pytest.approx(exact, rel=1e-3)  # the bound is a kink in the integrand


def test_computed_factor_against_closed_forms():
    beta = stats.norm.isf(1e-5)
    known = (1 - stats.norm.isf(0.025) * 0.1) / (1 - beta * 0.1)
    assert computed_composite_factor(7.0, 0.1, 1e-5) == pytest.approx(known)
    assert computed_composite_factor(7.0, 0.0, 1e-5) == pytest.approx(1)
    normal = (1 + 0.2 * beta) / (1 + 0.2 * stats.norm.isf(0.01))
    assert computed_composite_factor(Normal(mean=5, cov=0.2), 0, 1e-5) == pytest.approx(normal)


@pytest.mark.parametrize("cov", [0.22, 0.6])
def test_no_factor_helps_a_strength_that_is_too_often_zero(cov):
    with pytest.raises(NoFactorError, match="near zero"):
        computed_composite_factor(Gumbel(mean=1, cov=0.1), cov, 1e-6)


def values(factors):
    return [factor.value for factor in factors]


def test_table_b3_inverts_a_factor_only_on_an_ultimate_load_that_helps():
    assert values(dnv.riser_load_factors(0, -1)) == [1.1, 1 / 1.3]
    assert values(dnv.riser_load_factors(-1, 0)) == [1 / 1.1, 1.3]
    assert values(dnv.riser_load_factors(-1, 1, "fls")) == [1, 1]


@pytest.mark.parametrize(
    ("permanent", "well_defined", "first"), [(0, True, 1.2), (5, False, 1.3), (-5, False, 1)]
)
def test_table_b7(permanent, well_defined, first):
    found = dnv.tlp_load_factors(permanent, well_defined=well_defined)
    assert (values(found["a"]), values(found["b"])) == ([first, 0.7, 1], [1, 1.3, 1])


def test_b303_allows_a_load_cov_of_20_percent_and_no_more():
    dnv.require_simplified_set(0.2)
    with pytest.raises(NoFactorError, match="B303"):
        dnv.require_simplified_set(0.201)


def test_system_factors_of_d102_and_d103():
    assert values(map(dnv.system_factor, ("single", "chain", 1.0))) == [1, 1.1, 1]
    assert dnv.system_factor(0.99, "Report 7").notes
    with pytest.raises(NoFactorError, match="D103"):
        dnv.system_factor(0.99)


@pytest.mark.parametrize("criterion", ["fibre_failure", "buckling"])
def test_an_open_range_of_table_c1_starts_at_one(criterion):
    assert dnv.resistance_model_factor(criterion, 1.0).value == 1


def test_the_source_names_the_printed_band():
    sources = [composite_factor("general", "low", "ductile", cov).source for cov in (0, 0.1, 0.15)]
    bands = [source.partition("strength COV ")[2] for source in sources]
    assert bands == ["below 10%", "10% to 12.5%", "12.5% to 15%"]


def test_the_range_of_targets():
    assert computed_composite_factor(7.0, 0.1, 0.5) == pytest.approx(1 - 0.1959964)
    assert computed_composite_factor(7.0, 0.1, 1e-12) == pytest.approx(0.8040036 / 0.2965516)
    for target in (0.99e-12, 0.501):
        with pytest.raises(NoFactorError, match="must lie between"):
            computed_composite_factor(7.0, 0.1, target)
