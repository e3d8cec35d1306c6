import math

import numpy as np
import pytest
from pydantic import TypeAdapter

from fracrel import inspection as ndt
from fracrel._base.errors import InputError
from fracrel.sections.detection import AnyDetection

# (as a case writes it, size, probability of a miss). Each value is the report's formula, worked
# separately; the gamma one is its series for k = 3.
CURVES = [
    ({"model": "exponential", "scale": "0.5 in"}, 12.7, math.exp(-1)),
    ({"model": "pisc"}, 20, math.exp(-20 / 57)),
    ({"model": "pvrc"}, 20, math.exp(-20 / 6.3)),
    ({"model": "harris_lognormal"}, 2.5, 0.20062),
    ({"model": "harris_weibull", "scale": "2 mm", "shape": 3}, 3, math.exp(-3.375)),
    ({"model": "harris_gamma", "scale": "2 mm", "shape": 3}, 4, math.exp(-2) * (1 + 2 + 2)),
    (
        {"model": "harris_lim", "median": "20 mm^2", "slope": 1.6, "floor": 0.1},
        40,
        0.1 + 0.45 * math.erfc(1.6 * math.log(2)),
    ),
    ({"model": "marshall", "scale": "6.25 mm"}, 25, 0.005 + 0.995 * math.exp(-4)),
    ({"model": "dufresne"}, 80, (1 - 0.9540708) ** 2),
    ({"model": "cameron_temple"}, 10, 0.14172),
    ({"model": "cameron_temple", "aspect_ratio": "1/10"}, 10, 0.035463),
    (
        {"model": "temple", "threshold": "4 mm", "scale": "2 mm"},
        10,
        (1 + math.exp(-2)) / (1 + math.exp(3)),
    ),
    ({"model": "berens_hovey", "median": "2 mm", "slope": 3}, 4, 1 / 9),
    ({"model": "table", "sizes": ["2 mm", "6 mm"], "pods": [0.2, 0.9]}, 3, 0.625),
]


def curve(typed):
    return TypeAdapter(AnyDetection).validate_python(typed).build()


@pytest.mark.parametrize(("typed", "size", "missed"), CURVES)
def test_each_curve_matches_its_formula(typed, size, missed):
    assert curve(typed).missed(size) == pytest.approx(missed, rel=5e-5)


@pytest.mark.parametrize("typed", [typed for typed, *_ in CURVES])
def test_every_curve_is_a_rising_probability_that_finds_no_absent_flaw(typed):
    detection = curve(typed)
    pod = detection.pod([-1, 0, *np.geomspace(1e-6, 1e6, 300), np.inf])
    assert pod[0] == pod[1] == 0
    assert np.all(np.diff(pod) >= -1e-15)
    assert pod[-1] <= 1
    assert detection.pod(detection.size_at(0.6)) == pytest.approx(0.6)


def test_a_table_detects_nothing_below_its_first_size_and_holds_its_last_value():
    table = ndt.TabulatedDetection(sizes=[2, 6], pods=[0.2, 0.9])
    assert table.pod([1.99, 2, 100]) == pytest.approx([0, 0.2, 0.9])
    assert table.size_at(0.95) == np.inf


def test_temple_sums_over_its_parameters():
    temple = ndt.Temple(threshold=4, scale=2, others=[(0.1, 20, 30)])
    assert temple.missed(10) == pytest.approx((1 + math.exp(-4)) / (1 + math.exp(3 + 1)))


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: ndt.ExponentialDetection(scale=0), "scale = 0 must be above zero"),
        (lambda: ndt.BerensHovey(median=1, slope=math.nan), "slope = nan"),
        (lambda: ndt.MarshallDetection(scale=8, floor=2), "floor = 2 must be from 0 to 1"),
        (lambda: ndt.CameronTemple(aspect_ratio=0.3), '"1/3" or "1/10"'),
        (lambda: ndt.TabulatedDetection(sizes=[1, 2], pods=[0.5]), "for each"),
        (lambda: ndt.TabulatedDetection(sizes=[2, 1], pods=[0.1, 0.5]), "larger than"),
        (lambda: ndt.TabulatedDetection(sizes=[1, 2], pods=[50, 90]), "from 0 to 1"),
        (lambda: ndt.Sizing(sd=0), "sd = 0"),
    ],
)
def test_impossible_parameters_are_refused(build, words):
    with pytest.raises(InputError, match=words):
        build()


def test_harriss_curves_declare_the_range_of_their_data():
    for curve in (ndt.HarrisLogNormal, ndt.HarrisWeibull, ndt.HarrisGamma):
        assert [notice.code for notice in curve.notices] == ["detection_extrapolated"]
