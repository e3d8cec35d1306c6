"""One property-based suite over every distribution, and each family against scipy.stats."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from fracrel import InputError
from fracrel.reliability import (
    Exponential,
    Frechet,
    Gamma,
    Gumbel,
    LogNormal,
    Normal,
    Problem,
    Truncated,
    Uniform,
    Weibull,
)

BY_MOMENTS = (Normal, LogNormal, Weibull, Gumbel, Frechet, Gamma, Uniform)
U = np.linspace(-8, 8, 33)

means = st.floats(-6, 6).map(lambda power: 10**power)
covs = st.floats(0.02, 0.6)


def ours(frozen):
    return Problem(lambda x: x, {"x": frozen}).variables["x"]


@st.composite
def distributions(draw):
    mean, cov = draw(means), draw(covs)
    parent = draw(
        st.sampled_from(
            [
                *(lambda family=family: family(mean=mean, cov=cov) for family in BY_MOMENTS),
                lambda: Weibull(mean=mean, cov=cov / 2, location=mean / 2),
                lambda: Exponential(mean=mean),
                lambda: ours(stats.logistic(mean, mean * cov)),
            ]
        )
    )()
    lower = draw(st.none() | st.floats(-3, 0.5))
    upper = draw(st.none() | st.floats(1, 4))
    bounds = {"lower": lower, "upper": upper}
    bounds = {key: parent.from_normal(u) for key, u in bounds.items() if u is not None}
    return Truncated(parent, **bounds) if bounds else parent


def moments(variable):
    u = np.linspace(-14, 14, 1401)
    x, density = variable.from_normal(u), stats.norm.pdf(u)
    mean = integrate.trapezoid(x * density, u)
    return mean, np.sqrt(integrate.trapezoid((x - mean) ** 2 * density, u))


@given(distributions())
def test_stated_moments_are_those_by_quadrature(variable):
    assert moments(variable) == pytest.approx([float(variable.mean), float(variable.sd)], rel=1e-5)


@pytest.mark.parametrize("family", BY_MOMENTS)
@given(mean=means, cov=covs)
def test_mean_and_cov_describe_the_variable_itself(family, mean, cov):
    expected = pytest.approx((mean, mean * cov), rel=1e-6)
    assert moments(family(mean=mean, cov=cov)) == expected
    assert moments(family(mean=mean, sd=mean * cov)) == expected


@given(distributions())
def test_a_round_trip_loses_no_more_than_the_rounding_of_the_value(variable):
    x = variable.from_normal(U)
    rounding = 1e-14 * np.abs(x)
    if isinstance(variable, Truncated):
        rounding = 1e-12 * (np.abs(x) + variable.sd)
    assert np.all(variable.to_normal(x - rounding) <= U + 1e-7)
    assert np.all(variable.to_normal(x + rounding) >= U - 1e-7)


@given(distributions())
def test_tails_are_monotonic(variable):
    x = variable.from_normal(U)
    assert np.isfinite(x).all()
    assert np.all(np.diff(x) >= -1e-15 * np.abs(x[1:]))
    assert np.all(np.diff(x[np.abs(U) <= 5]) > 0)
    assert variable.cdf([-np.inf, np.inf]).tolist() == [0, 1]


@given(distributions())
def test_direct_samples_follow_the_distribution(variable):
    sample = variable.sample(np.random.default_rng(1), 4000)
    assert stats.kstest(sample, variable.cdf).pvalue > 1e-3


@pytest.mark.parametrize(
    ("variable", "peer"),
    [
        (Normal(mean=-3.3, sd=2), stats.norm(-3.3, 2)),
        (LogNormal(log_mean=1.2, log_sd=0.4), stats.lognorm(0.4, scale=np.exp(1.2))),
        (LogNormal(median=7, log_sd=1.5), stats.lognorm(1.5, scale=7)),
        (Weibull(shape=0.8, scale=3), stats.weibull_min(0.8, scale=3)),
        (Weibull(shape=4, scale=80, location=20), stats.weibull_min(4, 20, 80)),
        (Gumbel(location=5, scale=2), stats.gumbel_r(5, 2)),
        (Frechet(shape=5, scale=2, location=1), stats.invweibull(5, 1, 2)),
        (Gamma(shape=2.5, scale=3), stats.gamma(2.5, scale=3)),
        (Exponential(mean=3), stats.expon(scale=3)),
        (Exponential(mean=3, location=1), stats.expon(1, 2)),
        (Exponential(scale=2, location=1), stats.expon(1, 2)),
        (Uniform(lower=0, upper=7), stats.uniform(0, 7)),
        (Truncated(Normal(mean=1, sd=2), lower=0.5), stats.truncnorm(-0.25, np.inf, 1, 2)),
        (Truncated(stats.norm(), lower=9, upper=11), stats.truncnorm(9, 11)),
        (ours(stats.t(7)), stats.t(7)),
        (ours(stats.Normal(mu=2, sigma=3)), stats.norm(2, 3)),
    ],
    ids=lambda variable: type(variable).__name__,
)
def test_quantiles_to_eight_deviations_and_moments_match_scipy(variable, peer):
    # scipy's own truncated upper tail is 1 minus the lower, and so is only good to 5 deviations.
    u = U[U <= 5] if isinstance(variable, Truncated) else U
    tail = stats.norm.sf(np.abs(u))
    expected = np.where(u < 0, peer.ppf(tail), peer.isf(tail))
    assert variable.from_normal(u) == pytest.approx(expected, rel=1e-9, abs=1e-300)
    assert (variable.mean, variable.sd) == pytest.approx((peer.mean(), peer.std()), rel=1e-6)


def test_a_truncated_upper_tail_is_the_parents_scaled():
    variable = Truncated(Normal(mean=0, sd=1), lower=0)
    assert variable.sf(8.0) == pytest.approx(2 * stats.norm.sf(8), rel=1e-10, abs=0)
    assert variable.from_normal(8) == pytest.approx(stats.norm.isf(stats.norm.sf(8) / 2))


@pytest.mark.parametrize("family", BY_MOMENTS)
def test_array_parameters_match_one_at_a_time(family):
    both = Truncated(family(mean=[2, 5], cov=[0.1, 0.3]), lower=1.9)
    each = [Truncated(family(mean=m, cov=c), lower=1.9) for m, c in ((2, 0.1), (5, 0.3))]
    assert both.quantile(0.9) == pytest.approx([one.quantile(0.9) for one in each])
    assert both.sd == pytest.approx([one.sd for one in each])


def test_a_heavy_tail_has_no_moments_even_when_cut_below():
    assert np.isinf(Truncated(Frechet(shape=1.5, scale=1), lower=1).sd)
    assert np.isinf(Frechet(shape=0.9, scale=1).mean)


def test_positional_arguments_cannot_be_swapped_because_there_are_none():
    with pytest.raises(TypeError):
        Weibull(130, 20)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Normal(mean=1, sd=-2), "Normal: sd = -2 must be above zero"),
        (lambda: Normal(mean=1, sd=[1, np.nan]), "sd = nan"),
        (lambda: Normal(mean="ten", sd=1), "mean = 'ten' must be a number"),
        (lambda: Normal(mean=0, cov=0.1), "mean of zero has no cov"),
        (lambda: Normal(mean=1, sd=1, cov=1), "give mean with sd or cov"),
        (lambda: Normal(mean=[1, 2], sd=[1, 2, 3]), "shapes of its arrays do not match"),
        (lambda: LogNormal(mean=-1, sd=1), "mean = -1 must be above zero"),
        (lambda: LogNormal(mean=100, log_sd=0.1), "median and log_sd"),
        (lambda: LogNormal(log_mean=420, log_sd=30), "describe the logarithm"),
        (lambda: Weibull(mean=10, sd=1, location=12), "mean - location = -2"),
        (lambda: Uniform(lower=2, upper=1), "upper - lower = -1"),
        (lambda: Truncated(stats.norm(), lower=2, upper=1), "must be below upper"),
        (lambda: Truncated(Exponential(mean=1), upper=-1), "has no values between"),
        (lambda: Normal(mean=0, sd=1).quantile(95), "probability = 95 must be from 0 to 1"),
        (lambda: ours(stats.norm(0, -1)), "x has impossible parameters"),
        (lambda: ours(stats.poisson(3)), "x = .* is not a continuous distribution"),
        (lambda: ours(3.0), "x = 3.0 is not a continuous distribution"),
    ],
)
def test_impossible_parameters_are_named(make, message):
    with pytest.raises(InputError, match=message):
        make()
