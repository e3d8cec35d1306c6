"""Bending of unknown direction acts the worse way. Each case is held against one by hand."""

import pytest

import fracrel

WALL = {"length": "30 mm", "thickness": "25 mm"}
SURFACE = {"type": "surface_crack", "depth": "4 mm", **WALL}
EMBEDDED = {"type": "embedded_crack", "height": "4 mm", "ligament": "5 mm", **WALL}
THROUGH = {"type": "through_crack", "width": "500 mm", **WALL}
HI_LO = {"alignment.hi_lo": "2.5 mm"}  # km = 1 + 3 * 2.5 / 25 = 1.3
STEEL = {"yield_strength": "400 MPa", "tensile_strength": "520 MPa", "toughness": "200 MPa*m^0.5"}
FLAW = {
    "format": 1,
    "kind": "flaw",
    "geometry": SURFACE,
    "stress": {"membrane": "300 MPa", "bending": "-300 MPa", "residual": "as_welded"},
    "material": STEEL,
    "assessment": {"curve": "option1"},
}
FATIGUE = {
    "format": 1,
    "kind": "fatigue",
    "geometry": SURFACE,
    "loading": {"stress_range": "40 MPa", "stress_ratio": 0.1},
    "growth": {"law": "paris", "c": 5e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "failure": {"size": "8 mm"},
    "assessment": {},
}
OPPOSITE = {
    "geometry.depth": "0.2 mm",
    "neighbours": [{"start": "900 mm", "length": "30 mm", "height": "4 mm", "face": "opposite"}],
}


def assess(base, changes):
    return fracrel.assess(fracrel.load(base, changes))


def life(membrane, bending, changes, key="life_cycles"):
    ranges = {"loading.stress_range": f"{membrane} MPa", "loading.bending_range": f"{bending} MPa"}
    return assess(FATIGUE, ranges | changes)[key]


@pytest.mark.parametrize("misaligned", [HI_LO, {"stress.misalignment": 1.3}])
def test_misalignment_never_relieves_collapse(misaligned):
    result = assess(FLAW, misaligned)
    closing, opening = (assess(FLAW, {"stress.bending": f"{x} MPa"}) for x in (-390, -210))
    assert result["lr"] == pytest.approx(closing["lr"])
    assert result["k_mpa_sqrt_m"] == pytest.approx(opening["k_mpa_sqrt_m"])
    assert result["residual_stress_mpa"] == pytest.approx(opening["residual_stress_mpa"])
    assert (opening.acceptable, closing.acceptable, result.acceptable) == (True, False, False)


@pytest.mark.parametrize(
    ("geometry", "membrane", "bending", "by_hand"),
    [
        (EMBEDDED, 40, -12, 24),
        (THROUGH | {"length": "4 mm"}, 40, -12, 24),
        (SURFACE, 40, -12, 0),
        (SURFACE, -10, 70, 73),
        (SURFACE, 10, -70, -73),
    ],
)
def test_misalignment_never_slows_growth(geometry, membrane, bending, by_hand):
    given = {"geometry": geometry}
    expected = life(membrane, by_hand, given)
    assert life(membrane, bending, given | HI_LO) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("alignment", [{}, HI_LO])
def test_cyclic_bending_opens_a_neighbour_on_the_other_face(alignment):
    expected = life(40, 20, alignment)
    assert life(40, -20, OPPOSITE | alignment) == pytest.approx(expected, rel=1e-5)


def test_a_cycle_that_shuts_one_face_grows_a_neighbour_on_the_other():
    none = {"profile": "uniform", "stress": "0 MPa"}
    walker = {"growth.law": "walker", "growth.gamma": 0.5, "residual_stress": none}
    assert life(0, -60, walker | OPPOSITE) == pytest.approx(life(0, 60, walker), rel=1e-5)


def test_cyclic_bending_opens_the_surface_flaw_that_an_embedded_one_becomes():
    later = {
        "geometry": EMBEDDED,
        "failure": {"toughness": "3000 N/mm^1.5"},
        "assessment.recharacterise": True,
    }
    one, other = (life(40, x, later, "recharacterised_life_cycles") for x in (20, -20))
    assert one == pytest.approx(other, rel=1e-5)
