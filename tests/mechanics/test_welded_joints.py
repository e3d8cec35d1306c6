"""Spot values are from a separate implementation of the same equations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fracrel.mechanics import (
    CruciformRoot,
    TButtToe,
    cruciform_mk,
    cruciform_y,
    t_butt_bending_y,
    t_butt_tension_y,
)

T_BUTT = {"thickness": 100, "attachment_length": 100, "weld_angle": 45, "toe_radius": 2}


def test_cruciform_spot_values():
    x, h = [0.2, 0.2, 0.4, 0.6, 0.7], [0.3, 0.5, 0.6, 0.9, 1.2]
    mk = [0.831192, 0.770005, 0.728639, 0.595024, 0.497586]
    y = [0.852311, 0.789570, 0.810091, 0.776114, 0.738490]
    assert cruciform_mk(x, h) == pytest.approx(mk, abs=1e-6)
    assert cruciform_y(x, h) == pytest.approx(y, abs=1e-6)


@pytest.mark.parametrize(
    ("ratios", "tension", "bending"),
    [
        ((0.25, 0.25, 30, 0.01, 1), 1.057592, 0.707651),
        ((0.50, 0.50, 30, 0.01, 1), 0.998457, 0.321260),
        ((0.75, 0.75, 30, 0.01, 1), 0.886280, -0.060795),
        ((0.40, 0.02, 45, 0.066, 2), 1.798598, 1.064087),
        ((0.30, 0.18, 60, 0.03, 1), 1.203948, 0.762749),
        ((0.10, 0.50, 45, 0.02, 2), 0.910924, 0.818956),
        ((0.02, 0.25, 45, 0.01, 1), 1.555579, 1.796165),
        ((0.02, 0.25, 60, 0.02, 0.32), 1.495042, 1.481031),
    ],
)
def test_t_butt_spot_values(ratios, tension, bending):
    assert t_butt_tension_y(*ratios) == pytest.approx(tension, abs=1e-6)
    assert t_butt_bending_y(*ratios) == pytest.approx(bending, abs=1e-6)
    x, r, angle, p, w = ratios
    joint = TButtToe(
        depth=x, length=2 * x / r, thickness=1, attachment_length=w, weld_angle=angle, toe_radius=p
    )
    assert tuple(joint.factors()["deepest"]) == pytest.approx((tension, bending), abs=1e-6)
    assert not joint.outside()


def test_a_long_t_butt_crack_tends_to_the_edge_crack():
    x = np.linspace(0.2, 0.6, 5)
    edge_crack = 1.12 - 0.23 * x + 10.6 * x**2 - 21.7 * x**3 + 30.4 * x**4
    assert t_butt_tension_y(x, 0, 45, 0.066, 1) == pytest.approx(edge_crack, rel=0.05)


def test_the_cruciform_fit_is_not_used_where_it_turns_negative():
    joint = CruciformRoot(length=50, thickness=25, leg=50)
    assert cruciform_y(0.4, 2) < 0 < joint.factors()["root"].membrane
    assert joint.outside()


@given(st.floats(1e-6, 0.0099))
def test_a_vanishing_toe_crack_has_a_higher_y_and_a_lower_k(x):
    small, edge = (TButtToe(depth=100 * d, length=400 * d, **T_BUTT) for d in (x, 0.01))
    assert small.factors()["deepest"].membrane > edge.factors()["deepest"].membrane
    assert small.stress_intensity(1)["deepest"] < edge.stress_intensity(1)["deepest"]
    assert not small.outside()


@given(st.floats(1, 90), st.floats(400, 4000))
def test_a_longer_attachment_than_the_fit_never_lowers_y(depth, attachment):
    long, edge = (
        TButtToe(depth=depth, length=4 * depth, **T_BUTT | {"attachment_length": length})
        for length in (attachment, 400)
    )
    assert np.all(np.array(long.factors()["deepest"]) >= np.array(edge.factors()["deepest"]))


def test_a_cruciform_joint_takes_the_fit_over_both_legs_and_the_plate():
    joint = CruciformRoot(length=22, thickness=25, leg=15)
    assert joint.factors_at("root") == pytest.approx((0.810091, 0), abs=1e-6)
    assert joint.secondary_factors_at("root") == (1, 0)
    assert [(limit.lower, limit.upper) for limit in joint.limits()] == [(0.1, 0.7), (0.2, 1.2)]
    assert 1e3 < joint.resized(70).factors_at("root").membrane < np.inf


def test_the_t_butt_range_is_the_papers():
    limits = TButtToe(depth=1, length=4, **T_BUTT).limits()
    ranges = [(0.01, 1), (0, 1), (30, 60), (0.01, 0.066), (0.3, 4)]
    assert [(limit.lower, limit.upper) for limit in limits] == ranges


def test_below_its_range_a_toe_crack_follows_the_singularity_of_a_sharp_60_degree_toe():
    y = TButtToe(depth=[0.1, 1], length=[0.4, 4], **T_BUTT).factors_at("deepest").membrane
    assert y[0] / y[1] == pytest.approx(10**0.384)


@pytest.mark.parametrize(
    ("fit", "argument", "switch"),
    [
        (t_butt_tension_y, 1, 0.156),
        (t_butt_tension_y, 1, 0.2),
        (t_butt_tension_y, 2, np.degrees(0.6109)),
        (t_butt_tension_y, 3, 0.035),
        (t_butt_tension_y, 4, 0.35),
        (t_butt_bending_y, 1, 0.1),
        (t_butt_bending_y, 2, np.degrees(0.6109)),
        (t_butt_bending_y, 3, 0.04),
        (t_butt_bending_y, 4, 0.35),
    ],
)
def test_the_t_butt_fits_change_branch_where_the_paper_says(fit, argument, switch):
    # The switch at L/T = 0.35 is a guess: the paper prints 0.035, which is out of range.
    ratios = [0.6 if argument == 1 else 0.02, 0.25, 60, 0.02, 0.32]
    ratios[argument] = switch * (1 + np.array([-1e-12, 1e-12]))
    assert abs(np.diff(fit(*ratios))) > 1e-7


def test_the_narrow_attachment_term_of_eq_18_by_hand():
    alpha, x = np.radians(45), 0.02
    c3 = -0.25 * 0.23**0.5 * (1 - np.exp(-((0.23 / 0.15) ** 2))) * alpha**2 * 0.02**-0.16
    c4 = -4 * 0.03**0.565 * (1 - np.exp(-((0.03 / 0.05) ** 2))) * alpha**1.35 * 0.02**-0.3
    narrow, wide = t_butt_bending_y(x, 0.1, 45, 0.02, [0.4, 1])
    assert narrow - wide == pytest.approx(c3 * (0.4**-0.37 - 1) + c4 * 0.055**0.204)
