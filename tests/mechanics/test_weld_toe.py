"""Expected values are spot values from a separate implementation, unless a test says otherwise."""

import numpy as np
import pytest

from fracrel.mechanics import (
    SurfaceCrack,
    WeldToeCrack,
    bowness_lee_deepest_mk,
    bowness_lee_surface_mk,
    weld_toe_mk,
)


def both(function, *arguments):
    return np.array([function(*arguments), function(*arguments, bending=True)])


def toe(depth, length, **options):
    options = {"attachment_length": 20, "mk": "bowness_lee"} | options
    return WeldToeCrack(depth=depth, length=length, thickness=20, **options)


@pytest.mark.parametrize(
    ("x", "r", "w", "deepest", "surface", "plane"),
    [
        (0.005, 0.2, 1, (2.3246, 2.3188), (5.6648, 5.4723), (2.6357, 2.3256)),
        (0.01, 0.8, 1.03, (1.8612, 1.8779), (3.7051, 3.7845), (2.1431, 1.8759)),
        (0.01, 0.5, 2.75, (2.0075, 2.0861), (4.2856, 4.3386), (2.5637, 1.8759)),
        (0.05, 0.5, 0.5, (1.0944, 1.0607), (2.1152, 2.1420), (1.1507, 1.1123)),
        (0.1, 0.2, 2, (1.0958, 1.0571), (2.4831, 2.5816), (1.3348, 1.0532)),
        (0.25, 0.2, 1.03, (0.9530, 0.8975), (1.8601, 1.8908), (1.0248, 1)),
        (0.5, 1, 1.5, (0.9127, 0.6940), (1.3528, 1.3475), (1, 1)),
    ],
)
def test_mk_at_45_degrees(x, r, w, deepest, surface, plane):
    assert both(bowness_lee_deepest_mk, x, r, w) == pytest.approx(deepest, abs=6e-5)
    assert both(bowness_lee_surface_mk, x, r, w) == pytest.approx(surface, abs=6e-5)
    assert both(weld_toe_mk, x, w) == pytest.approx(plane, abs=6e-5)


@pytest.mark.parametrize(
    ("x", "r", "w", "angle", "expected"),
    [
        (0.01, 0.5, 1, 30, (1.7241, 1.6461)),
        (0.01, 0.5, 1, 60, (1.9284, 2.0231)),
        (0.1, 0.2, 2, 30, (1.1014, 1.0357)),
        (0.1, 0.2, 2, 75, (1.0777, 0.9691)),
    ],
)
def test_the_angle_terms(x, r, w, angle, expected):
    assert both(bowness_lee_deepest_mk, x, r, w, angle) == pytest.approx(expected, abs=6e-5)


def test_the_angle_terms_give_the_confirmed_fit_at_45_degrees():
    grid = np.meshgrid(np.geomspace(0.005, 0.5, 12), [0.1, 0.5, 1], [0.5, 1.5, 2.75])
    general, fixed = both(bowness_lee_deepest_mk, *grid, 45), both(bowness_lee_deepest_mk, *grid)
    np.testing.assert_allclose(general, fixed, atol=1.5e-4)


def test_the_bending_fit_is_held_beyond_half_the_thickness():
    deep = bowness_lee_deepest_mk([0.5, 0.9], 0.5, 1, 75, bending=True)
    assert deep[0] == deep[1]


@pytest.mark.parametrize("bending", [False, True])
@pytest.mark.parametrize("w", [0.3, 1, 2, 3])
def test_the_branches_of_the_2d_fit_meet_within_its_rounding(w, bending):
    mk = weld_toe_mk(np.geomspace(0.005, 0.5, 4000), w, bending=bending)
    assert np.abs(np.diff(np.log(mk))).max() < 0.04


def test_the_2d_fit_for_a_long_attachment_by_hand():
    assert weld_toe_mk([0.072, 0.074], 3) == pytest.approx([1.39028, 1.39712], rel=1e-5)
    assert weld_toe_mk(0.005, 0.5, bending=True) == pytest.approx(0.45 * 0.5**0.21 * 200**0.31)


def test_mk_magnifies_the_primary_factors_only():
    crack, plate = (
        toe(0.2, 0.5, attachment_length=20.6),
        SurfaceCrack(depth=0.2, length=0.5, thickness=20),
    )
    for point, mk in {"deepest": (1.8612, 1.8779), "surface": (3.7051, 3.7845)}.items():
        assert np.divide(crack.factors_at(point), plate.factors_at(point)) == pytest.approx(
            mk, abs=1e-4
        )
        assert crack.secondary_factors_at(point) == plate.factors_at(point)


def test_the_floor_can_be_taken_away():
    assert toe(5, 50, attachment_length=20.6).mk_at("deepest") == (1, 1)
    free = toe(5, 50, attachment_length=20.6, mk_floor=False)
    assert free.mk_at("deepest") == pytest.approx((0.9530, 0.8975), abs=1e-4)


def test_the_2d_surface_point_is_read_at_a_fixed_depth():
    assert toe(5, 50, mk="2d").mk_at("surface").membrane == pytest.approx(0.51 * 0.0075**-0.31)


@pytest.mark.parametrize(("angle", "exponent"), [(None, 0.326), (60, 0.384), (75, 0.426)])
def test_a_vanishing_crack_follows_the_singularity_of_a_sharp_toe(angle, exponent):
    # Williams's eigenvalue solves sin(lambda w) = -lambda sin(w) for a wedge of angle w.
    wedge, eigenvalue = np.radians(180 + (angle or 45)), 1 - exponent
    assert np.sin(eigenvalue * wedge) == pytest.approx(-eigenvalue * np.sin(wedge), abs=3e-3)
    crack = toe([0.01, 0.1], [0.1, 1], weld_angle=angle)
    small, edge = crack.mk_at("deepest").membrane
    assert small / edge == pytest.approx(10**exponent)
    assert not crack.outside().any()


@pytest.mark.parametrize(
    ("crack", "outside"),
    [
        (toe(2, 10, attachment_length=200), False),
        (toe(2, 10, attachment_length=2, weld_angle=20), False),
        (toe(2, 10, weld_angle=76), True),
        (toe(2, 41), True),
        (toe(2, 3.9), True),
        (toe(18.1, 50), True),
        (toe(2, 100, mk="2d"), False),
    ],
)
def test_the_range(crack, outside):
    assert crack.outside() == outside


def test_a_long_attachment_is_held_at_the_end_of_the_fit():
    mk = toe(0.2, 0.8, attachment_length=200).mk_at("deepest")
    assert mk == pytest.approx((2.0075, 2.0861), abs=1e-4)


@pytest.mark.parametrize(
    ("w", "bending", "switch", "shallow", "deep"),
    [
        (0.4, False, 0.05 * 0.4**0.55, 0.51 * 0.4**0.27, (0.83, -0.15 * 0.4**0.46)),
        (2.05, False, 0.073, 0.615, (0.83, -0.2)),
        (1.99, False, 0.05 * 1.99**0.55, 0.51 * 1.99**0.27, (0.83, -0.15 * 1.99**0.46)),
        (0.4, True, 0.03 * 0.4**0.55, 0.45 * 0.4**0.21, (0.68, -0.19 * 0.4**0.21)),
    ],
)
def test_the_2d_fit_switches_where_its_table_says(w, bending, switch, shallow, deep):
    before, after = 0.999 * switch, 1.001 * switch
    expected = [shallow * before**-0.31, deep[0] * after ** deep[1]]
    assert weld_toe_mk([before, after], w, bending=bending) == pytest.approx(expected)


@pytest.mark.parametrize("angle", [None, 30])
def test_the_lower_corner_of_the_range_takes_the_bare_fit(angle):
    crack = toe(0.1, 2, attachment_length=10, weld_angle=angle)
    assert crack.mk_at("deepest") == pytest.approx(
        both(bowness_lee_deepest_mk, 0.005, 0.1, 0.5, angle)
    )
    assert not any(limit.below or limit.above for limit in crack.limits())


@pytest.mark.parametrize(
    ("ratios", "deepest", "surface"),
    [
        ((0.006, 0.3, 2.2, None), (2.3102828960, 2.4258666460), (5.5061181092, 5.3578772637)),
        ((0.45, 0.9, 0.7, None), (0.9711505747, 0.8363521065), (1.3511545847, 1.3265182013)),
        ((0.006, 0.3, 2.2, 70), (2.4125215073, 2.4856508981), (5.5061181092, 5.3578772637)),
        ((0.45, 0.9, 0.7, 35), (0.9825152140, 0.8532103530), (1.3511545847, 1.3265182013)),
    ],
)
def test_enough_digits_to_show_the_smallest_coefficient(ratios, deepest, surface):
    assert both(bowness_lee_deepest_mk, *ratios) == pytest.approx(deepest, abs=1e-10)
    assert both(bowness_lee_surface_mk, *ratios[:3]) == pytest.approx(surface, abs=1e-10)


def test_a_vanishing_crack_does_not_disturb_its_neighbours_in_an_array():
    together = toe([0.01, 0.3], [0.1, 3], weld_angle=50).mk_at("deepest").membrane
    exponent = 0.326 + (0.384 - 0.326) / 3
    fit = bowness_lee_deepest_mk([0.005, 0.015], 0.2, 1, 50)
    assert together == pytest.approx(fit * [10**exponent, 1])
