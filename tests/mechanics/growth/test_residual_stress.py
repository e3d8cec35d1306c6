from functools import partial

import numpy as np
import pytest
from scipy.integrate import quad

from fracrel.mechanics.growth import (
    PeenedProfile,
    TabulatedProfile,
    WeldingProfile,
    residual_intensity,
)
from fracrel.mechanics.growth.residual_stress import weighted_stress

albrecht_yamada = partial(residual_intensity, weight_function="albrecht_yamada")
WELD = WeldingProfile(yield_strength=1.0, thickness=20.0)
TABLE = TabulatedProfile(depths=(0, 1, 4, 9), stresses=(0.9, 1.0, -0.2, 0.1), factor=0.8)


def peened(before, intensity=0.5):
    return PeenedProfile(before=before, yield_strength=1.0, intensity=intensity, imprint=1.5)


def test_the_profiles_are_the_papers_eqs_11_to_13():
    b = np.linspace(0, 20, 201)
    weld = 0.62 + 2.327 * b / 20 - 24.125 * (b / 20) ** 2 + 42.485 * (b / 20) ** 3
    weld -= 21.087 * (b / 20) ** 4
    layer = np.where(b <= 0.15, -0.5, b / 1.5 * 5 / 6 - 7 / 12)
    assert WELD.stress(b) == pytest.approx(weld)
    assert peened(WELD).stress(b) == pytest.approx(np.minimum(weld, layer))


@pytest.mark.parametrize("profile", [WELD, TABLE, peened(WELD), peened(TABLE, 0.2)])
@pytest.mark.parametrize("a", [0.1, 0.6, 3.0, 10.0])
def test_the_closed_form_is_the_integral_of_eq_10(profile, a):
    kinks = np.arcsin(
        [b / a for b in (0.15, 1, 4, 9, float(getattr(profile, "reach", 1))) if b < a]
    )
    integral = quad(lambda u: float(profile.stress(a * np.sin(u))), 0, np.pi / 2, points=kinks)[0]
    assert weighted_stress(profile, np.array(a)) == pytest.approx(2 / np.pi * integral, abs=1e-8)


def test_values_of_a_separate_implementation():
    assert peened(WELD).reach == pytest.approx(2.1978, abs=1e-4)
    found = weighted_stress(peened(WELD), np.array([0.2, 1, 3, 10]))
    assert found == pytest.approx([-0.49156, -0.22567, 0.31499, 0.01564], abs=1e-5)


def test_a_uniform_stress_gives_the_textbook_factors():
    uniform = TabulatedProfile(depths=(0,), stresses=(1,))
    y = albrecht_yamada(uniform, [1, 1, 10], [0, 1, 0], [1e6, 1e6, 20])
    expected = [1.12, 1.03 * 2 / np.pi, 1.12 * np.sqrt(4 / np.pi)]
    assert y / np.sqrt(np.pi * np.array([1, 1, 10])) == pytest.approx(expected)


def test_peening_leaves_a_deeper_compression_as_it_was():
    pressed = WeldingProfile(yield_strength=-1.0, thickness=20.0)
    assert weighted_stress(peened(pressed), np.array(1.0)) == pytest.approx(
        weighted_stress(pressed, np.array(1.0))
    )


def test_the_free_surface_factor_is_held_beyond_a_semicircle():
    uniform = TabulatedProfile(depths=(0,), stresses=(1,))
    ellipse = quad(lambda phi: np.sqrt(1 + 3 * np.sin(phi) ** 2), 0, np.pi / 2)[0]
    assert albrecht_yamada(uniform, 1 / np.pi, 2, 1e6) == pytest.approx(1.03 / ellipse)
    assert 1e4 < albrecht_yamada(uniform, 21, 0, 20) < np.inf


def test_a_strong_layer_reaches_a_uniform_stress_where_eq_18_does():
    at_yield = TabulatedProfile(depths=(0,), stresses=(1,))
    assert peened(at_yield, 0.9).reach == pytest.approx(1.5 * 6 / 5 * (1 + 1 / 12 + 0.9))
