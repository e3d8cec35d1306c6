import math

import numpy as np
import pytest

from fracrel import inspection as ndt
from fracrel._base.errors import InputError
from fracrel.reliability import Normal, Uniform


def test_exponential_flaws_and_detection_leave_exponential_flaws():
    # Closed form: the rates add.
    left = ndt.remaining_flaws(ndt.Marshall(), ndt.PVRC())
    rate = 0.16 + 1 / 6.3
    assert left.fraction == pytest.approx(0.16 / rate, rel=1e-5)
    assert (left.sizes.mean, left.sizes.sd) == pytest.approx((1 / rate, 1 / rate), rel=1e-5)
    assert left.sizes.sf(60) == pytest.approx(math.exp(-60 * rate), rel=1e-3)
    assert left.sizes.quantile(0.5) == pytest.approx(math.log(2) / rate, rel=1e-5)


@pytest.mark.parametrize("sizing", [None, ndt.Sizing(sd=2, bias=-1)])
def test_repair_above_a_reported_size_agrees_with_simulation(sizing):
    stream = np.random.default_rng(1)
    size = 7.38 * stream.weibull(2.39, 400_000)
    reported = size + (stream.normal(-1, 2, size.size) if sizing else 0)
    kept = size[(stream.exponential(6.3, size.size) > size) | (reported <= 6)]
    left = ndt.remaining_flaws(ndt.Townend(), ndt.PVRC(), repair_above=6, sizing=sizing)
    assert left.fraction == pytest.approx(kept.size / size.size, rel=5e-3)
    assert left.sizes.quantile([0.5, 0.9]) == pytest.approx(np.quantile(kept, [0.5, 0.9]), rel=5e-3)


def test_true_count_divides_by_the_mean_probability_of_detection():
    rising = ndt.TabulatedDetection(sizes=[10, 20], pods=[0.7, 0.9])
    assert ndt.true_count(20, rising, 10, 20) == pytest.approx(25)  # Townend's example
    # Closed form for exponential sizes over their whole range.
    counted = ndt.true_count(10, ndt.PVRC(), 0, 200, population=ndt.Marshall())
    assert counted == pytest.approx(10 * (1 + 0.16 * 6.3), rel=1e-5)


def test_true_size_gives_back_the_published_lines():
    tang = ndt.true_size(2.54, ndt.Tang())
    assert (tang.mean / 25.4, tang.sd / 25.4) == pytest.approx((0.1431, 0.0342))
    rail = ndt.true_size(10 + 13.86 - 5.4, ndt.TownendSizing())
    assert (rail.mean, rail.sd) == pytest.approx((10, 6.28 / 0.46))


@pytest.mark.parametrize("sd", [2, 1e-4])
def test_true_size_is_the_conjugate_normal_posterior(sd):
    posterior = ndt.true_size(14, ndt.Sizing(sd=sd, bias=1), population=Normal(mean=10, sd=1.5))
    variance = 1 / (1 / 1.5**2 + 1 / sd**2)
    assert posterior.mean == pytest.approx(variance * (10 / 1.5**2 + 13 / sd**2))
    assert posterior.sd == pytest.approx(math.sqrt(variance), rel=1e-4)


@pytest.mark.parametrize("population", [None, Uniform(lower=0, upper=20)])
def test_detection_favours_the_larger_sizes(population):
    # A POD in proportion to size moves a normal's mean by its variance over its mean.
    linear = ndt.TabulatedDetection(sizes=[0, 20], pods=[0, 1])
    posterior = ndt.true_size(10, ndt.Sizing(sd=1), population=population, detection=linear)
    assert posterior.mean == pytest.approx(10.1, rel=1e-5)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ndt.remaining_flaws(ndt.Townend(), ndt.Dufresne()), "Dufresne takes the length"),
        (lambda: ndt.true_size(6, ndt.Tang()), "0 to 5.08 mm"),
        (lambda: ndt.true_size(90, ndt.Sizing(sd=1), population=ndt.Townend()), "No such flaw"),
        (lambda: ndt.true_count(3, ndt.CameronTemple(), 1, 4), "would be detected"),
        (lambda: ndt.true_count(3, ndt.PISC(), 4, 1), "upper above lower"),
        (lambda: ndt.Townend(flaws="slag"), "lack_of_fusion"),
    ],
)
def test_what_cannot_be_inferred_is_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()
