import pytest

import fracrel
from fracrel import InputError

CASE = {
    "format": 1,
    "kind": "joint",
    "geometry": {"type": "long_surface_crack", "depth": "0.5 mm", "thickness": "30 mm"},
    "loading": {"cycles_per_year": 1e3},
    "growth": {"law": "paris", "c": 2.5e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "failure": {"section_ratio": 0.5},
    "assessment": {"years": 20},
}
TUBES = {
    "type": "Y",
    "chord": {"diameter": "600 mm", "thickness": "20 mm", "length": "4.8 m"},
    "brace": {"diameter": "360 mm", "thickness": "14 mm", "angle": "50 deg"},
}
BY_RANGES = CASE | {"tubular_joint": TUBES | {"ranges": {"axial": "10 MPa"}}}


def test_the_hot_spots_are_the_sites_that_a_user_would_list():
    # The factors at the saddle are the worked values of the tests of the equations.
    listed = [
        {"id": "chord saddle 90", "stress_range": "77.471 MPa", "thickness": "20 mm"},
        {"id": "brace saddle 90", "stress_range": "50.060 MPa", "thickness": "14 mm"},
    ]
    by_hand = fracrel.assess(CASE | {"sites": listed})["sites"]
    by_shares = CASE | {
        "tubular_joint": TUBES | {"shares": {"axial": 0.5}},
        "loading": {"stress_range": "20 MPa", "cycles_per_year": 1e3},
    }
    for case in (BY_RANGES, by_shares):
        result = fracrel.assess(case)
        lives = {site["id"]: site["life_cycles"] for site in result["sites"]}
        assert (len(lives), result.acceptable) == (16, True)
        for site in by_hand:
            assert lives[site["id"]] == pytest.approx(site["life_cycles"], rel=1e-4)


def test_outside_the_ranges_it_is_never_acceptable():
    result = fracrel.assess(fracrel.load(BY_RANGES, {"tubular_joint.chord.length": "15 m"}))
    assert result.acceptable is None
    assert "outside_range" in [warning.code for warning in result.warnings]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"sites": [{"id": "a", "stress_range": "9 MPa"}]}, "must be given once"),
        ({"loading.nominal_ranges": ["9 MPa"]}, "give tubular_joint.ranges"),
        (
            {"tubular_joint.ranges.axial": {"distribution": "normal", "mean": "9 MPa", "cov": 0.1}},
            "cannot be random",
        ),
    ],
)
def test_a_second_source_or_a_random_site_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        fracrel.load(BY_RANGES, change)
