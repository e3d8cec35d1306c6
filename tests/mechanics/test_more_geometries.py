"""Embedded and long cracks in pipes, the two joints' reference stresses, and the user's table."""

import numpy as np
import pytest

import fracrel
from fracrel import mechanics as m
from fracrel.mechanics.stress_profiles import TabulatedProfile

PIPE = {"thickness": 20.0, "outer_diameter": 440.0}  # ri/B = 10
DEPTHS = np.linspace(0.01, 19.5, 200)
LONG = [m.PipeLongAxialCrack, m.PipeAllRoundCrack]
ROWS = {
    "type": "table",
    "depth": "3 mm",
    "thickness": "20 mm",
    "depths": ["0 mm", "2 mm", "6 mm"],
    "y_membrane": [1.0, 1.2, 2.0],
    "reference_membrane": [1.0, 1.25, 2.5],
}
FLAW = {
    "format": 1,
    "kind": "flaw",
    "geometry": ROWS,
    "stress": {"membrane": "140 MPa", "residual": "0 MPa"},
    "material": {
        "yield_strength": "400 MPa",
        "tensile_strength": "520 MPa",
        "toughness": "2000 N/mm^1.5",
    },
    "assessment": {"curve": "option1"},
}


def y(crack):
    return crack.factors_at("deepest")


@pytest.mark.parametrize(
    ("solution", "side", "expected"),
    [(LONG[0], "inside", 1.92012), (LONG[1], "inside", 1.59993), (LONG[1], "outside", 1.75992)],
)
def test_a_long_pipe_crack_gives_zahoors_equation_worked_by_hand(solution, side, expected):
    assert y(solution(depth=8, side=side, **PIPE)).membrane == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("solution", LONG)
def test_beyond_its_fit_a_long_pipe_crack_is_the_strip_and_stays_in_range(solution):
    strip = m.LongSurfaceCrack(depth=DEPTHS, thickness=20)
    thin = solution(depth=DEPTHS, side="inside", thickness=20, outer_diameter=2000)
    assert np.allclose(y(thin), y(strip)) and not thin.outside().any()
    deep = solution(depth=DEPTHS, side="inside", **PIPE)
    assert y(deep).membrane[-1] == y(strip).membrane[-1]
    assert solution(depth=4, side="inside", thickness=20, outer_diameter=200).outside()


@pytest.mark.parametrize("solution", LONG)
def test_a_linear_profile_on_a_long_pipe_crack_is_its_membrane_plus_bending(solution):
    # Tada's weight function is within 3.5% of the fits for the strip.
    crack = solution(depth=DEPTHS[:120], side="inside", **PIPE)
    profile = TabulatedProfile(depths=(0.0, 20.0), stresses=(40.0, 260.0))
    expected = crack.stress_intensity(150, -110)["deepest"]
    assert m.profile_intensity(crack, profile) == pytest.approx(expected, rel=0.06)


def test_bending_that_closes_a_deep_crack_all_round_does_not_shut_it():
    # The stress is tensile over the whole crack, so K must be.
    assert (
        LONG[1](depth=DEPTHS, side="inside", **PIPE).stress_intensity(1, -1)["deepest"] > 0
    ).all()


def test_reference_stresses_worked_by_hand():
    axial, around = (solution(depth=5, side="inside", **PIPE) for solution in LONG)
    assert axial.reference_stress(90, 27) == pytest.approx(144 + 32)
    assert around.reference_stress(90, 27) == pytest.approx(120 + 32)
    # Two throats of h/sqrt(2), each at 45 degrees: von Mises is sqrt(2) times their mean stress.
    assert m.CruciformRoot(length=20, thickness=20, leg=8).reference_stress(100) == 250
    assert m.CruciformRoot(length=4, thickness=20, leg=20).reference_stress(100) == 100
    size = {"depth": 5, "length": 50, "thickness": 25}
    toe = m.TButtToe(**size, attachment_length=40, weld_angle=45, toe_radius=1)
    assert toe.reference_stress(130) == pytest.approx(130 / 0.9)


def test_an_embedded_crack_in_a_pipe_is_the_plates_with_dry_faces():
    size = {"height": 4, "length": 30, "ligament": 6}
    steel = m.Steel(toughness=2000, yield_strength=400, tensile_strength=520)
    pipe = m.Diagram(m.Stresses(pressure=10.0), steel)
    for solution, stress, width in (
        (m.PipeAxialEmbeddedCrack, 105, None),
        (m.PipeCircumferentialEmbeddedCrack, 52.5, 420 * np.pi),
    ):
        own = pipe.point(solution(**size, **PIPE, side="inside"))
        plate = m.EmbeddedCrack(**size, thickness=20, width=width)
        flat = m.Diagram(m.Stresses(membrane=stress), steel).point(plate)
        assert np.allclose((own.lr, own.kr), (flat.lr, flat.kr))


def test_each_sample_in_a_pipe_breaks_out_at_its_own_nearer_face():
    steel = m.Steel(toughness=2000, yield_strength=400, tensile_strength=520)
    diagram = m.Diagram(m.Stresses(pressure=10.0), steel)
    flaws = m.PipeAxialEmbeddedCrack(height=4, length=30, ligament=[1, 15], side="outside", **PIPE)
    found = diagram.point(flaws).recharacterised.point
    for index, side in enumerate(("outside", "inside")):
        alone = diagram.point(m.PipeAxialSurfaceCrack(depth=5, length=35, side=side, **PIPE))
        assert np.allclose((found.lr[index], found.kr[index]), (alone.lr, alone.kr))


def test_a_table_is_straight_in_y_and_in_the_reciprocal_of_reference_stress():
    result = fracrel.assess(FLAW)
    assert result["kr"] == pytest.approx(1.4 * 140 * np.sqrt(3 * np.pi) / 2000)
    assert result["lr"] == pytest.approx(140 / 0.7 / 400)
    assert result.acceptable
    assert fracrel.assess(fracrel.load(FLAW, {"geometry.depth": "6.1 mm"})).acceptable is None


def test_a_cruciform_root_collapses_when_its_weld_throats_yield():
    root = {"type": "cruciform_root", "length": "20 mm", "thickness": "20 mm", "leg": "6 mm"}
    result = fracrel.assess(FLAW | {"geometry": root})
    assert result["lr"] == pytest.approx(140 * 20 / 6 / 400) and result.acceptable is False
    assert "weld throats" in repr(result)
    assert f"= {result['lr']:.4g}" in "".join(step.markdown() for step in result.method)


@pytest.mark.parametrize(
    "geometry",
    [
        ROWS,
        {"type": "pipe_all_round", "depth": "3 mm", "side": "inside"},
        {"type": "pipe_axial_embedded", "height": "3 mm", "length": "30 mm", "side": "inside"}
        | {"ligament": "4 mm"},
    ],
)
def test_the_tallest_acceptable_flaw_of_a_new_geometry_passes_on_its_own(geometry):
    pipe = {} if geometry is ROWS else {"thickness": "20 mm", "outer_diameter": "440 mm"}
    case = FLAW | {"geometry": geometry | pipe}
    size = fracrel.assess(case | {"acceptance": {}})["acceptable_size_mm"]
    name = "height" if "height" in geometry else "depth"
    assert size > 3
    assert fracrel.assess(fracrel.load(case, {f"geometry.{name}": f"{size} mm"})).acceptable


def test_a_crack_grows_by_a_table_as_the_closed_form_says():
    rows = ROWS | {"depths": ["1 mm", "12 mm"], "y_membrane": [1.5, 1.5], "reference_membrane": []}
    scatter = {"distribution": "lognormal", "mean": 1, "cov": 0.1}
    case = {
        "format": 1,
        "kind": "fatigue",
        "geometry": rows | {"factor_on_y": scatter},
        "loading": {"stress_range": "60 MPa"},
        "growth": {"law": "paris", "c": 3e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
        "failure": {"size": "12 mm"},
        "assessment": {"cycles": 3e5},
    }
    result = fracrel.assess(case)
    life = 2 * (3**-0.5 - 12**-0.5) / (3e-13 * (90 * np.pi**0.5) ** 3)
    assert result["life_cycles"] == pytest.approx(life)
    factor = fracrel.reliability.LogNormal(mean=1, cov=0.1)
    assert result["pf"] == pytest.approx(1 - factor.cdf((life / 3e5) ** (1 / 3)), rel=0.1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"geometry.depths": ["0 mm", "6 mm", "2 mm"]}, "depths.2 = .*Sort the rows by rising"),
        ({"geometry.y_membrane": [1, 2]}, "Give one for each of the 3 depths"),
        ({"geometry.y_bending": [1, 1, 1]}, "reference_bending is missing"),
        ({"stress.bending": "10 MPa"}, "has no solution for table"),
        ({"geometry.reference_membrane": []}, "Give geometry.reference_membrane"),
    ],
)
def test_a_bad_table_is_refused_with_the_fix(changes, message):
    with pytest.raises(fracrel.InputError, match=message):
        fracrel.load(FLAW, changes)
