import numpy as np
import pytest

from fracrel.mechanics import (
    LongSurfaceCrack,
    PipeAxialSurfaceCrack,
    SurfaceCrack,
    TButtToe,
    ThroughCrack,
    profile_intensity,
)
from fracrel.mechanics.growth import (
    PeenedProfile,
    TabulatedProfile,
    WeldingProfile,
    residual_intensity,
)

WELDING = WeldingProfile(yield_strength=1.0, thickness=1.0)
PEENED = PeenedProfile(before=WELDING, yield_strength=1.0, intensity=0.5, imprint=0.075)
DEPTHS = np.linspace(0.001, 0.95, 60)
# By finite elements: a/c, a/B, and K over yield times sqrt(pi a) as welded and as peened.
FINITE_ELEMENTS = [
    (0, 0.01, 0.7102, -0.5524),
    (0, 0.05, 0.7571, -0.276),
    (0, 0.1, 0.79, 0.0977),
    (0, 0.2, 0.7984, 0.3933),
    (0, 0.3, 0.7737, 0.3988),
    (0, 0.4, 0.7649, 0.3573),
    (0, 0.5, 0.823, 0.3283),
    (1.0, 0.05, 0.4387, -0.1242),
    (1.0, 0.5, 0.0321, 0.0139),
    (0.5, 0.3, 0.3782, 0.2247),
    (0.5, 0.5, 0.1422, 0.0322),
    (0.5, 0.8, 0.0978, 0.0171),
    (0.2, 0.1, 0.7023, 0.1007),
    (0.2, 0.2, 0.6379, 0.3396),
    (0.2, 0.3, 0.5253, 0.2855),
    (0.2, 0.4, 0.4086, 0.2169),
    (0.2, 0.5, 0.3166, 0.1113),
]


@pytest.mark.parametrize(("membrane", "bending"), [(1, 0), (0, 1), (60, 140)])
@pytest.mark.parametrize(
    ("flaw", "tolerance"),
    [
        (LongSurfaceCrack(depth=DEPTHS, thickness=1), 0.035),
        (SurfaceCrack(depth=DEPTHS, length=np.array([[0.95], [3], [40]]), thickness=1), 1e-8),
        (
            PipeAxialSurfaceCrack(
                depth=DEPTHS, length=3, thickness=1, outer_diameter=30, side="inside"
            ),
            1e-8,
        ),
    ],
)
def test_a_straight_table_is_membrane_and_bending_stress(flaw, tolerance, membrane, bending):
    depths = np.array([0, 0.13, 0.6, 1])
    table = TabulatedProfile(depths=depths, stresses=membrane + bending * (1 - 2 * depths))
    for point in flaw.points:
        expected = flaw.intensity(flaw.secondary_factors_at(point), membrane, bending)
        assert profile_intensity(flaw, table, point) == pytest.approx(expected, rel=tolerance)


def test_welding_and_peening_give_the_k_of_finite_elements():
    aspect, a, *found = np.array(FINITE_ELEMENTS).T
    for profile, expected in zip((WELDING, PEENED), found, strict=True):
        y = residual_intensity(profile, a, aspect, 1) / np.sqrt(np.pi * a)
        assert y == pytest.approx(expected, abs=0.05)


def test_a_parabola_gives_the_values_of_a_separate_implementation():
    flaw, depths = SurfaceCrack(depth=0.2, length=1, thickness=1), np.linspace(0, 0.2, 200)
    table = TabulatedProfile(depths=depths, stresses=(depths / 0.2) ** 2)
    y = [profile_intensity(flaw, table, point) / np.sqrt(np.pi * 0.2) for point in flaw.points]
    assert y == pytest.approx([0.47144, 0.05766], abs=2e-5)


def test_a_t_butt_takes_level_tension_as_it_does_a_uniform_stress():
    weld = {"attachment_length": 1, "weld_angle": 45, "toe_radius": 0.02}
    flaw = TButtToe(depth=DEPTHS[:30], length=2, thickness=1, **weld)
    level = TabulatedProfile(depths=(0,), stresses=(90,))
    assert profile_intensity(flaw, level) == pytest.approx(flaw.stress_intensity_at("deepest", 90))


def test_what_has_no_weight_function_is_refused():
    with pytest.raises(ValueError, match="no weight function"):
        profile_intensity(ThroughCrack(length=5), WELDING, "tip")
    with pytest.raises(ValueError, match="Use one of: deepest"):
        profile_intensity(LongSurfaceCrack(depth=1, thickness=9), WELDING, "surface")
    with pytest.raises(ValueError, match="albrecht_yamada"):
        residual_intensity(WELDING, 0.1, 0, 1, weight_function="albrecht")
