import math

import pytest
from scipy import stats

import fracrel
from fracrel._base.errors import InputError
from fracrel.inputs.random import parse_distribution
from fracrel.inputs.units import LENGTH


def weibull(shape, scale, location=0.0):
    return stats.weibull_min(shape, location, scale)


# Against scipy, with the parameters typed again from the report.
@pytest.mark.parametrize(
    ("name", "keys", "peer"),
    [
        ("townend", {}, weibull(2.39, 7.38)),
        ("townend", {"dimension": "length"}, weibull(2.41, 348)),
        ("townend", {"flaws": "lack_of_fusion"}, weibull(2.18, 7)),
        ("townend", {"flaws": "lack_of_fusion", "dimension": "length"}, weibull(2.14, 341)),
        ("townend", {"flaws": "lack_of_penetration"}, weibull(2.76, 8.13)),
        ("townend", {"flaws": "lack_of_penetration", "dimension": "length"}, weibull(3.65, 361)),
        ("rogerson_wong", {}, weibull(0.95, 3.2, 0.1)),
        ("rogerson_wong", {"flaws": "planar"}, weibull(1.4, 5, 0.1)),
        ("rogerson_wong", {"flaws": "non_planar"}, weibull(0.7, 0.83, 0.1)),
        ("rogerson_wong", {"flaws": "after_repair"}, weibull(0.8, 1.12, 0.1)),
        ("becher_pedersen", {}, stats.expon(2.54, 25.4 / 2.56)),
        ("marshall", {}, stats.expon(0, 6.25)),
        ("marshall", {"upper": "25 mm"}, stats.truncexpon(4, 0, 6.25)),
        ("r6_largest", {"shape": 3, "scale": "2 mm"}, stats.invweibull(3, 0, 2)),
        ("r6_exponential", {"mean": "0.1 in"}, stats.expon(0, 2.54)),
        ("r6_single", {"mean": "5 mm", "sd": "1 mm"}, stats.norm(5, 1)),
    ],
)
def test_each_population_as_a_case_writes_it(name, keys, peer):
    population = parse_distribution({"distribution": name, **keys}, LENGTH)
    assert (population.mean, population.sd) == pytest.approx((peer.mean(), peer.std()))
    assert population.quantile([0.01, 0.999]) == pytest.approx(peer.ppf([0.01, 0.999]))
    assert population.sf(10) == pytest.approx(peer.sf(10))


def flaw_case(data, **changes):
    return fracrel.load(data / "flaw_cruciform.toml", changes)


def test_a_population_is_a_random_input_of_any_kind_and_brings_its_warnings(data):
    depths = fracrel.assess(flaw_case(data, **{"geometry.length": {"distribution": "townend"}}))
    assert math.isfinite(depths["pf"])
    assert any("7.35 and 7.38" in warning.message for warning in depths.warnings)
    assert "population_dimension" not in [warning.code for warning in depths.warnings]


def test_a_population_of_depths_given_as_a_length_warns(data):
    geometry = {"type": "through_crack", "length": {"distribution": "marshall"}}
    result = fracrel.assess(flaw_case(data, geometry=geometry))
    assert "population_dimension" in [warning.code for warning in result.warnings]


@pytest.mark.parametrize(
    ("path", "typed", "words"),
    [
        ("stress.membrane", {"distribution": "marshall"}, "describes flaw sizes, not a stress"),
        ("geometry.length", {"distribution": "rogerson_wong", "flaws": "planer"}, '"planar"'),
        ("geometry.length", {"distribution": "marshall", "mean": "2 mm"}, "not a parameter"),
        ("geometry.length", {"distribution": "r6_largest", "scale": "2 mm"}, "shape is missing"),
    ],
)
def test_a_misused_population_is_refused(data, path, typed, words):
    with pytest.raises(InputError, match=words):
        flaw_case(data, **{path: typed})
