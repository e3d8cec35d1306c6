"""Expected values are the Appendix of Burdekin and Hamour (2002), written out separately."""

import math

import numpy as np
import pytest

from fracrel.codes.steel_selection import (
    T27J,
    CharpyCorrelation,
    Detail,
    limiting_thickness,
    passes,
)
from fracrel.mechanics import surface_crack_y


@pytest.mark.parametrize(("t", "depth"), [(12, 3), (40, 6), (100, 12)])
@pytest.mark.parametrize("residual", ["as_welded", "heat_treated"])
def test_eqs_1_to_8(t, depth, residual):
    strength = 355 * (1 - 0.25 * t / 235)
    psi = 1.4 - 0.75 / 1.2 if residual == "as_welded" else 0.3
    rho = 0.1 * psi**0.714 - 0.007 * psi**2 + 0.00003 * psi**5
    stress = (0.83 * (depth / t) ** -0.2 * 0.75 + psi) * strength
    k = surface_crack_y(depth / t, 0.3).membrane * stress * math.sqrt(math.pi * depth)
    demand = Detail(yield_strength=355, load_ratio=0.75, residual=residual).demand(t)
    assert demand.needed == pytest.approx(k / ((1 + 0.5 * 0.75**2) ** -0.5 - rho))


def test_eqs_9_and_10_and_their_inverse():
    scale = 11 + 77 * math.exp((-25 + 18 - 13 * (0.5 - 0.4)) / 52)
    toughness = (20 + scale * (25 / 60 * math.log(1 / 0.6)) ** 0.25) * 1000**0.5
    charpy = CharpyCorrelation()
    assert charpy.toughness(-25, 60) == pytest.approx(toughness)
    assert charpy.shift_for([toughness, 1], 60) == pytest.approx([-25, -math.inf])
    assert charpy.warmest == pytest.approx(50 - 18 + 1.3)
    safer = CharpyCorrelation(fractile=0.05, margin_rule="quantile")
    assert safer.margin == pytest.approx(13 * 1.644854)


def test_the_subgrades_are_those_of_en_10027():
    assert T27J == {"JR": 20, "J0": 0, "J2": -20, "J3": -30, "J4": -40, "J5": -50, "J6": -60}


def test_a_section_passes_up_to_yield():
    def verdict(ratio):
        return passes(Detail(yield_strength=355, load_ratio=ratio).demand(40), 1e9)

    assert verdict(1) and not verdict(1.001)


@pytest.mark.parametrize(
    ("depth", "fails_from", "limit"),
    [
        (None, 9.9, 0),
        (None, 10.1, 10.1),
        (None, 199.87654, 199.87654),
        (None, 200.1, math.inf),
        (12, 19.9, 0),
        (12, 20.1, 20.1),
    ],
)
def test_the_search_covers_10_to_200_mm_and_cracks_to_six_tenths_of_it(depth, fails_from, limit):
    detail = Detail(yield_strength=355, load_ratio=0.5, depth=depth)
    found = limiting_thickness(detail, lambda t: np.where(t < fails_from, 1e9, 0))
    assert found == pytest.approx(limit, rel=1e-7)
