import numpy as np
import pytest
from scipy import stats

from fracrel import InputError
from fracrel.reliability.fitting import NoFitError, Observations, fit_distribution

TRUTHS = {
    "normal": stats.norm(100, 15),
    "lognormal": stats.lognorm(0.4, scale=100),
    "weibull": stats.weibull_min(3, scale=100),
    "weibull3": stats.weibull_min(2.5, loc=40, scale=60),
}


def censored(x, below=-np.inf, above=np.inf):
    return Observations(
        x[(x >= below) & (x <= above)],
        greater_than=[above] * np.sum(x > above),
        less_than=[below] * np.sum(x < below),
    )


@pytest.mark.parametrize("family", TRUTHS)
@pytest.mark.parametrize("limits", [(0, 1), (0.05, 0.7)])
def test_a_large_sample_recovers_its_distribution_and_ranks_it_first(family, limits):
    truth = TRUTHS[family]
    data = censored(truth.rvs(4000, random_state=1), *truth.ppf(limits))
    fits = {name: fit_distribution(name, data) for name in TRUTHS}
    p = [0.01, 0.5, 0.95]
    assert fits[family].distribution.quantile(p) == pytest.approx(truth.ppf(p), rel=0.04)
    assert fits[family].quantile(p) == pytest.approx(fits[family].distribution.quantile(p))
    assert fits[family].aicc < min(fit.aicc for fit in fits.values()) + 2


@pytest.mark.parametrize("family", TRUTHS)
def test_the_maximum_is_the_one_that_scipy_finds(family):
    truth = TRUTHS[family]
    data = censored(truth.rvs(60, random_state=2), *truth.ppf([0.05, 0.8]))
    peer = stats.CensoredData(data.values, left=data.less_than, right=data.greater_than)
    fixed = {"floc": 0} if family in ("lognormal", "weibull") else {}
    guess = {"loc": 40, "scale": 60} if family == "weibull3" else {}
    theirs = truth.dist(*truth.dist.fit(peer, *truth.args[: truth.dist.numargs], **fixed, **guess))
    height = theirs.logpdf(data.values).sum() + theirs.logsf(data.greater_than).sum()
    fit = fit_distribution(family, data)
    assert fit.log_likelihood == pytest.approx(height + theirs.logcdf(data.less_than).sum())
    assert fit.quantile([0.05, 0.9]) == pytest.approx(theirs.ppf([0.05, 0.9]), rel=1e-3)


@pytest.mark.parametrize("n", [3, 5, 30, 500])
@pytest.mark.parametrize(("p", "confidence"), [(0.05, 0.95), (0.001, 0.99), (0.9, 0.75)])
def test_normal_bounds_are_the_tolerance_limits_of_the_noncentral_t(n, p, confidence):
    x = np.random.default_rng(n).normal(50, 4, n)
    k = stats.nct.ppf([1 - confidence, confidence], n - 1, stats.norm.ppf(p) * n**0.5) / n**0.5
    bounds = fit_distribution("normal", Observations(x)).quantile_bounds(p, confidence)
    assert (np.array(bounds) - x.mean()) / x.std(ddof=1) == pytest.approx(k, rel=1e-3)


def coverage(family, n, trials, limits=(0, 1)):
    """The shares of lower and of upper 80% bounds that hold the true 10% fractile."""
    truth, rng, held = TRUTHS[family], np.random.default_rng(1), []
    for _ in range(trials):
        try:
            fit = fit_distribution(
                family, censored(truth.rvs(n, random_state=rng), *truth.ppf(limits))
            )
        except InputError:
            continue
        lower, upper = fit.quantile_bounds(0.1, 0.8)
        held.append((lower <= truth.ppf(0.1), upper >= truth.ppf(0.1)))
    assert len(held) > 0.7 * trials
    return np.mean(held, axis=0), 3 * np.sqrt(0.8 * 0.2 / len(held))


@pytest.mark.parametrize(
    ("family", "n", "limits"),
    [("weibull", 4, (0, 1)), ("weibull", 15, (0, 0.6)), ("lognormal", 12, (0.2, 1))],
)
def test_bounds_cover_at_their_confidence_in_small_samples(family, n, limits):
    shares, three_errors = coverage(family, n, 250, limits)
    assert shares == pytest.approx(0.8, abs=three_errors)


def test_bounds_with_an_estimated_threshold_cover_at_least_at_their_confidence():
    shares, _ = coverage("weibull3", 20, 25)
    assert min(shares) >= 0.8


def test_the_unbounded_likelihood_is_never_taken_for_a_maximum():
    x = stats.weibull_min(0.7, loc=40, scale=60).rvs(30, random_state=1)
    with pytest.raises(NoFitError, match="rises without limit"):
        fit_distribution("weibull3", Observations(x))
    given = fit_distribution("weibull3", Observations(x), threshold=40)
    shape, _, scale = stats.weibull_min.fit(x, floc=40)
    assert (given.distribution.shape, given.distribution.scale) == pytest.approx(
        (shape, scale), 1e-3
    )


def test_the_threshold_of_a_positive_quantity_stops_at_zero():
    x = stats.gumbel_l(100, 10).ppf((np.arange(30) + 0.5) / 30)
    assert fit_distribution("weibull3", Observations(x)).distribution.location == 0


@pytest.mark.parametrize(("factor", "shift"), [(1e-13, 0), (1e9, 0), (1, 1e7)])
def test_a_fit_does_not_depend_on_the_size_of_the_numbers(factor, shift):
    x = TRUTHS["weibull3"].rvs(25, random_state=3)
    for family in ("normal", "weibull3"):
        plain, moved = (fit_distribution(family, Observations(y)) for y in (x, factor * x + shift))
        assert (moved.quantile(0.05) - shift) / factor == pytest.approx(plain.quantile(0.05), 1e-3)


@pytest.mark.parametrize("family", ["normal", "weibull"])
def test_the_test_of_fit_rejects_one_true_sample_in_twenty_and_a_mixture(family):
    rng = np.random.default_rng(4)
    samples = TRUTHS[family].rvs((400, 15), random_state=rng)
    rejected = [fit_distribution(family, Observations(x)).rejected for x in samples]
    assert np.mean(rejected) == pytest.approx(0.05, abs=0.025)
    mixture = np.append(rng.normal(50, 3, 20), rng.normal(100, 3, 20))
    assert fit_distribution(family, Observations(mixture)).rejected


def test_plotting_positions_are_the_middles_of_the_kaplan_meier_steps():
    assert Observations([3, 1, 2, 4]).plotting_positions() == pytest.approx(
        [1, 3, 5, 7] / np.array(8)
    )
    # Survival falls to 4/5 at 1, to 8/15 at 3 and to 4/15 at 4.
    expected = 1 - np.array([(1 + 4 / 5) / 2, (4 / 5 + 8 / 15) / 2, (8 / 15 + 4 / 15) / 2])
    assert Observations([1, 3, 4], greater_than=[2, 4]).plotting_positions() == pytest.approx(
        expected
    )
    mirrored = Observations([-1, -3, -4], less_than=[-2, -4]).plotting_positions()
    assert mirrored == pytest.approx(1 - expected[::-1])


@pytest.mark.parametrize(
    ("values", "message"),
    [([1, 2], "at least 3"), ([5, 5, 5, 5], "all the same"), ([1, 2, np.nan], "not a finite")],
)
def test_results_that_cannot_be_fitted_are_refused(values, message):
    with pytest.raises(InputError, match=message):
        Observations(values, greater_than=[9, 9])
