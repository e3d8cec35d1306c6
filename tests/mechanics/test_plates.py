import math

import numpy as np
import pytest
from scipy.special import ellipe

from fracrel.mechanics import (
    EdgeCrack,
    EmbeddedCrack,
    Limit,
    LongSurfaceCrack,
    SurfaceCrack,
    ThroughCrack,
    surface_crack_y,
)
from fracrel.mechanics.straight_cracks import edge_crack_y, tada_bending_y, tada_tension_y


def embedded(height, length, ligament, thickness=100, **more):
    return EmbeddedCrack(
        height=height, length=length, ligament=ligament, thickness=thickness, **more
    )


@pytest.mark.parametrize(
    ("x", "r", "c_over_w", "deepest", "surface"),
    [
        (1e-9, 1, 0, (0.6625, 0.6625), (0.7288, 0.7288)),
        (0.01, 0.8, 0, (0.7457, 0.7359), (0.7337, 0.7306)),
        (0.25, 0.2, 0, (1.1569, 0.8172), (0.5804, 0.5279)),
        (0.5, 0.2, 0, (1.4237, 0.6371), (0.7561, 0.6192)),
        (0.5, 0.5, 0.25, (1.1151, 0.4270), (0.9363, 0.7514)),
        (0.8, 1, 0, (0.7171, -0.0654), (0.9494, 0.6076)),
        (0.4, 1.5, 0, (0.5210, 0.1962), (0.7257, 0.6205)),
    ],
)
def test_a_surface_crack_gives_a_separate_implementations_values(x, r, c_over_w, deepest, surface):
    width = x / r / c_over_w if c_over_w else None
    y = SurfaceCrack(depth=x, length=2 * x / r, thickness=1, width=width).factors()
    assert y["deepest"] == pytest.approx(deepest, abs=6e-5)
    assert y["surface"] == pytest.approx(surface, abs=6e-5)


@pytest.mark.parametrize(("point", "phi"), [("deepest", math.pi / 2), ("surface", 0)])
@pytest.mark.parametrize("r", [0.02, 0.6, 1.05, 2])
def test_a_surface_crack_is_the_papers_formula_for_any_angle(point, phi, r):
    x, sin, cos, s = 0.7, math.sin(phi), math.cos(phi), 1 / r
    if r <= 1:
        m = (1.13 - 0.09 * r, 0.89 / (0.2 + r) - 0.54, 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24)
        g, f = 1 + (0.1 + 0.35 * x**2) * (1 - sin) ** 2, (r**2 * cos**2 + sin**2) ** 0.25
        h1 = 1 - 0.34 * x - 0.11 * r * x
        h2 = 1 + (-1.22 - 0.12 * r) * x + (0.55 - 1.05 * r**0.75 + 0.47 * r**1.5) * x**2
    else:
        m = (s**0.5 * (1 + 0.04 * s), 0.2 * s**4, -0.11 * s**4)
        g, f = 1 + (0.1 + 0.35 * s * x**2) * (1 - sin) ** 2, (s**2 * sin**2 + cos**2) ** 0.25
        h1 = 1 - (0.04 + 0.41 * s) * x + (0.55 - 1.93 * s**0.75 + 1.38 * s**1.5) * x**2
        h2 = 1 + (-2.11 + 0.77 * s) * x + (0.55 - 0.72 * s**0.75 + 0.14 * s**1.5) * x**2
    mm = (m[0] + m[1] * x**2 + m[2] * x**4) * g * f / math.sqrt(1 + 1.464 * min(r, s) ** 1.65)
    mb = (h1 + (h2 - h1) * sin ** (0.2 + min(r, s) + 0.6 * x)) * mm
    assert surface_crack_y(x, r, point) == pytest.approx((mm, mb), rel=1e-12)


@pytest.mark.parametrize("point", ["deepest", "surface"])
def test_the_two_branches_meet_at_a_semicircle(point):
    x = np.linspace(0, 0.8, 9)
    below, above = surface_crack_y(x, 1, point), surface_crack_y(x, 1 + 1e-9, point)
    np.testing.assert_allclose(below, above, rtol=3e-3)


@pytest.mark.parametrize("bending", [True, False])
def test_an_array_across_both_branches_equals_its_elements(bending):
    x, r = np.array([[0.2], [0.6]]), np.array([0.3, 1.7, 1.0])
    whole = surface_crack_y(x, r, "surface", bending=bending)
    for i, j in np.ndindex(2, 3):
        one = surface_crack_y(x[i, 0], r[j], "surface")
        assert whole.membrane[i, j] == pytest.approx(one.membrane)
        assert np.broadcast_to(whole.bending, (2, 3))[i, j] == pytest.approx(one.bending * bending)


def test_a_long_shallow_surface_crack_tends_to_the_edge_crack_in_a_half_plane():
    assert surface_crack_y(1e-6, 1e-6).membrane == pytest.approx(1.1215, rel=0.01)
    assert EdgeCrack(depth=5).factors_at("tip") == pytest.approx((1.1215, 1.1215), rel=2e-3)


def test_the_edge_crack_fits_by_hand():
    assert edge_crack_y(0.5) == pytest.approx(1.12 - 0.115 + 2.65 - 2.7125 + 1.9)
    assert edge_crack_y(0.5, bending=True) == pytest.approx(1.12 - 0.695 + 1.83 - 1.6375 + 0.875)
    # At a/B = 1/3 the angle is 30 degrees.
    envelope = math.sqrt(6 / math.pi / 3**0.5) * 2 / 3**0.5
    assert tada_tension_y(1 / 3) == pytest.approx(envelope * (0.752 + 2.02 / 3 + 0.37 / 8))
    assert tada_bending_y(1 / 3) == pytest.approx(envelope * (0.923 + 0.199 / 16))


@pytest.mark.parametrize(("bending", "tada"), [(False, tada_tension_y), (True, tada_bending_y)])
def test_the_two_authors_agree_on_the_edge_crack_and_join_up(bending, tada):
    # They differ most in bending, by 2.2% at a/B = 0.3, where the polynomial is the safer.
    x = np.linspace(0, 0.6, 13)
    np.testing.assert_allclose(edge_crack_y(x, bending=bending), tada(x), rtol=0.025)
    at, past, deep = edge_crack_y([0.6, 0.6 + 1e-9, 0.62], bending=bending)
    assert past == pytest.approx(at)
    assert deep == tada(0.62)


def test_a_deep_edge_crack_tends_to_the_exact_limit_for_a_thin_ligament():
    # Benthem and Koiter: Y (1 - a/B)^1.5 tends to 1.122 in tension and 0.374 in bending.
    crack = LongSurfaceCrack(depth=0.9999, thickness=1)
    assert np.multiply(crack.factors_at("deepest"), 1e-6) == pytest.approx((1.122, 0.374), rel=2e-3)
    assert not crack.outside()


def test_a_through_crack_in_a_wide_plate_is_griffiths():
    crack = ThroughCrack(length=20)
    assert crack.stress_intensity(100, -30)["tip"] == pytest.approx(130 * math.sqrt(10 * math.pi))
    assert crack.reference_stress(-100) == pytest.approx(100)
    assert not crack.severed()


def test_the_width_correction_is_near_isidas_series():
    crack = ThroughCrack(length=[20, 50, 60], width=100)
    assert crack.factors_at("tip").membrane == pytest.approx([1.0246, 1.1867, 1.3033], rel=3e-3)
    assert crack.secondary_factors_at("tip").membrane == pytest.approx(1)


@pytest.mark.parametrize(
    "crack", [ThroughCrack(length=25, width=100), EdgeCrack(depth=25, width=100)]
)
def test_a_net_section_collapses_on_the_rectangles_interaction_curve(crack):
    strength = crack.reference_stress(90, 120) * 0.75
    assert (90 / strength) ** 2 + 120 / (1.5 * strength) == pytest.approx(1)


@pytest.mark.parametrize("restraint", ["restrained", "pinned"])
def test_a_ligament_collapses_on_the_rectangles_interaction_curve(restraint):
    strength = LongSurfaceCrack(depth=6, thickness=20, restraint=restraint).reference_stress(90, 50)
    force = 90 * 20
    moment = 50 * 20**2 / 6 + (force * 3 if restraint == "pinned" else 0)
    assert (force / (14 * strength)) ** 2 + moment / (14**2 / 4 * strength) == pytest.approx(1)


@pytest.mark.parametrize(("width", "lost"), [(None, 0.4 / 2), (80, 0.4 / 2), (50, 0.4 * 0.8)])
def test_a_surface_crack_weakens_the_plate_to_one_thickness_past_its_ends(width, lost):
    crack = SurfaceCrack(depth=8, length=40, thickness=20, width=width)
    assert crack.reference_stress(100) == pytest.approx(100 / (1 - lost))


@pytest.mark.parametrize("r", [1e-3, 0.4, 1, 1.8])
def test_a_small_embedded_crack_gives_irwins_exact_solution(r):
    y = embedded(r * 1e-3, 1e-3, 50).factors()
    phi = ellipe(1 - r**2)
    assert y["near_tip"].membrane == pytest.approx(1 / phi, rel=2e-3)
    assert y["end"].membrane == pytest.approx(r**0.5 / phi, rel=2e-3)


def test_a_penny_gives_two_over_pi_times_the_stress_where_it_lies():
    for y in embedded(0.01, 0.01, 25).factors().values():
        assert y.membrane == pytest.approx(2 / math.pi, rel=1e-3)
        assert y.bending == pytest.approx(1 / math.pi, rel=0.06)


@pytest.mark.parametrize(("point", "phi"), [("near_tip", math.pi / 2), ("end", 0)])
@pytest.mark.parametrize("r", [0.3, 1.6])
def test_an_embedded_crack_is_the_papers_formula_for_any_angle(point, phi, r):
    x, sin, cos, s = 0.8, math.sin(phi), math.cos(phi), 1 / r
    m = min(1, s**0.5) + 0.05 / (0.11 + r**1.5) * x**2 + 0.29 / (0.23 + r**1.5) * x**4
    g = 1 - x**4 * math.sqrt(2.6 - 2 * x) * abs(cos) / (1 + 4 * r)
    f = (r**2 * cos**2 + sin**2 if r <= 1 else s**2 * sin**2 + cos**2) ** 0.25
    fw = math.cos(math.pi * 8 / r / 200 * x**0.5) ** -0.5
    expected = m * g * f * fw / math.sqrt(1 + 1.464 * min(r, s) ** 1.65)
    assert embedded(16, 16 / r, 2, width=200).factors_at(point).membrane == pytest.approx(expected)


def test_embedded_bending_at_mid_wall_is_the_exact_solution_of_an_infinite_body():
    # A strip has half of the stress at its tip, and a disc two thirds of it.
    for length, share in ((1e9, 1 / 2), (2, 2 / 3)):
        y = embedded(2, length, 49).factors_at("near_tip")
        assert y.bending / y.membrane == pytest.approx(0.02 * share, rel=0.006)
    assert embedded(20, 40, 40).factors_at("end").bending == pytest.approx(0)


def test_an_embedded_crack_uses_its_shorter_ligament_and_grows_about_its_centre():
    near, far = embedded(10, 40, 5), embedded(10, 40, 85)
    assert near.factors() == far.factors()
    assert near.reference_stress(100, 40) == far.reference_stress(100, 40)
    assert near.resized(14).ligament == 3
    assert near.resized([19.9, 20]).severed().tolist() == [False, True]
    assert (near.room, near.section) == (95, 20)


def test_the_depth_is_limited_to_the_thickness():
    assert SurfaceCrack(depth=20.1, length=60, thickness=20).outside()


def test_an_embedded_strip_collapses_as_a_rectangle_with_a_slot_in_it():
    # Tension on both ligaments down to a neutral axis n from the far face, compression below it.
    strength = float(embedded(20, 1e12, 10).reference_stress(100, 30))
    n = (80 - 100 * 100 / strength) / 2
    moment = strength * (n * (100 - n) - 20 * 30)
    assert 0 < n < 70 and strength > 0
    assert moment == pytest.approx(30 * 100**2 / 6)


@pytest.mark.parametrize(
    ("crack", "outside"),
    [
        (SurfaceCrack(depth=10, length=10, thickness=20, width=12.5), False),
        (SurfaceCrack(depth=10, length=9.9, thickness=20), True),
        (SurfaceCrack(depth=5, length=81, thickness=20, width=100), True),
        (SurfaceCrack(depth=17.4, length=348, thickness=20), False),
        (SurfaceCrack(depth=17.6, length=352, thickness=20), True),
        (embedded(10, 50, 5, width=100), False),
        (embedded(10, 51, 5, width=100), True),
        (embedded(10, 4.9, 5), True),
        (embedded(18, 180, 1), True),
    ],
)
def test_the_range(crack, outside):
    assert crack.outside() == outside


def test_a_ratio_typed_on_a_limit_is_within_it():
    limit = Limit("x", np.array([0.29, 0.7 - 0.4, 0.2 + 0.4, 0.61]), 0.3, 0.6)
    assert limit.violated.tolist() == [True, False, False, True]


def test_a_flaw_wider_than_its_plate_takes_the_factor_for_the_whole_width():
    crack = SurfaceCrack(depth=5, length=150, thickness=20, width=100)
    y, plain = crack.factors_at("deepest"), crack.secondary_factors_at("deepest")
    assert y.membrane / plain.membrane == pytest.approx(2**0.25)


def test_a_severed_section_has_vast_but_finite_numbers():
    for crack in (ThroughCrack(length=120, width=100), LongSurfaceCrack(depth=21, thickness=20)):
        assert 1e4 < min(crack.stress_intensity(1).values()) < math.inf
        assert 1e4 < crack.reference_stress(1) < math.inf


@pytest.mark.parametrize(
    ("height", "ligament", "found"), [(6, 1, 1.2432), (30, 5, 1.0673), (24, 18, 0.5599)]
)
def test_embedded_bending_is_not_below_finite_elements(height, ligament, found):
    assert found <= embedded(height, 1e9, ligament).factors_at("near_tip").bending < 1.3 * found


def test_an_embedded_flaw_near_either_face_becomes_a_surface_flaw():
    flaws = embedded(10, 40, np.array([4, 5, 45, 86]), width=50)
    assert flaws.near_face().tolist() == [True, False, False, True]
    opened = flaws.as_surface_flaw()
    assert opened.depth[[0, 3]].tolist() == [14, 14]
    assert opened.length[0] == 50
    assert embedded(10, 40, 4).as_surface_flaw().length == 54


def test_an_edge_crack_that_is_free_to_rotate_collapses_as_a_pinned_strip_does():
    held, free = (EdgeCrack(depth=12, width=40, restraint=r) for r in ("restrained", "pinned"))
    # The limit load of a pinned strip is sqrt(x^2 + (1 - x)^2) - x of the uncracked one.
    assert free.reference_stress(100) == pytest.approx(100 / (math.hypot(0.3, 0.7) - 0.3))
    assert held.reference_stress(100) == pytest.approx(100 / 0.7)
    assert free.reference_stress(0, 90) == pytest.approx(held.reference_stress(0, 90))
