"""Stress through the wall, published residual profiles, a proof test and misalignment."""

import math
from pathlib import Path

import numpy as np
import pytest

import fracrel
from fracrel.mechanics import (
    Diagram,
    EmbeddedCrack,
    Steel,
    Stresses,
    SurfaceCrack,
    profile_intensity,
)
from fracrel.mechanics.diagram.through_wall import flaw_line, reversed_profile, section_line
from fracrel.mechanics.diagram.weld_residual import WeldResidual
from fracrel.mechanics.stress_profiles import TabulatedProfile

DATA = Path(__file__).parents[2] / "data"
STEEL = Steel(toughness=3000, yield_strength=355, tensile_strength=490)
PEAKED = TabulatedProfile(depths=(0, 2, 6, 25), stresses=(320, 210, 150, 60))
FLAW = {"geometry.length": "25 mm"}
WELDED = FLAW | {"stress.residual": "as_welded"}
PIPE = {
    "type": "pipe_circumferential_surface",
    "depth": "3 mm",
    "length": "30 mm",
    "thickness": "19 mm",
    "outer_diameter": "610 mm",
    "side": "inside",
}
FACTORS = {"stress_cov": 0.2, "size_cov": 0.2, "toughness_cov": 0.2}
FACTORED = {"assessment.target_pf": 1e-3, "assessment.partial_factors": FACTORS}


def rows(depths, stresses):
    return {"depths": [f"{z} mm" for z in depths], "stresses": [f"{s} MPa" for s in stresses]}


TYPED = rows(PEAKED.depths, PEAKED.stresses)


def test_the_worked_case_meets_its_header():
    case = fracrel.load(DATA / "flaw_profile.toml")
    result = fracrel.assess(case)
    assert result["k_mpa_sqrt_m"] == pytest.approx(25.19, rel=5e-4)
    ends = case.diagram.point(case.geometry.build()).front["surface"]
    assert ends.k / 1000**0.5 == pytest.approx(23.77, rel=5e-4)
    # By the trapezium rule, which is exact here.
    assert result["profile_membrane_mpa"] == pytest.approx((530 + 720 + 1995) / 25)
    assert any("weight function" in step.text for step in result.method)
    drawn = next(chart for chart in result.figures if "unflawed wall" in chart.caption).draw()
    assert drawn.axes[0].lines[0].get_ydata()[[0, -1]] == pytest.approx((320, 60))


def test_a_linear_profile_equals_membrane_plus_bending(load, geometry):
    geometry, generator = {**geometry, "thickness": "20 mm"}, np.random.default_rng(4)
    for pm, pb, qm, qb in generator.uniform(5, 120, (4, 4)).round(1):
        if geometry.get("ligament") == "14.5 mm":
            pb, qb = -pb, -qb  # so that they pull on the nearer face, as plain bending is taken to
        common = {"geometry": geometry, "stress.misalignment": 1.2, "stress.concentration": 1.1}
        plain = {"membrane": pm, "bending": pb, "residual": qm, "residual_bending": qb}
        typed = load(common | {f"stress.{name}": f"{x} MPa" for name, x in plain.items()})
        varied = load(
            common
            | {
                "stress.membrane": "0 MPa",
                "stress.profile": rows((0, 5, 20), (pm + pb, pm + pb / 2, pm - pb)),
                "stress.secondary": rows((0, 20), (qm + qb, qm - qb)),
            }
        )
        for factor in (1.0, 1.7):
            a, b = (case.diagram.point(case.geometry.build(), factor) for case in (typed, varied))
            np.testing.assert_allclose([b.lr, b.kr, b.margin], [a.lr, a.kr, a.margin], rtol=1e-9)


@pytest.mark.parametrize(("depth", "acceptable"), [(13, True), (15, None)])
def test_a_long_crack_under_a_profile_is_undecided_beyond_0_7_of_the_wall(
    assess, depth, acceptable
):
    crack = {"type": "long_surface_crack", "depth": f"{depth} mm", "thickness": "20 mm"}
    plain = {"geometry": crack, "stress.membrane": "5 MPa"}
    assert assess(plain).verdict.acceptable
    thermal = {"stress.secondary": rows((0, 10, 20), (2, -2, 2))}
    assert assess(plain | thermal).verdict.acceptable is acceptable


def test_partial_factors_act_on_profiles_as_on_plain_stresses(assess):
    plain = assess(FACTORED | {"stress.bending": "50 MPa", "stress.residual": "80 MPa"})
    profiles = {"profile": rows((0, 25), (200, 100)), "secondary": rows((0, 25), (80, 80))}
    varied = assess(FACTORED | {"stress": profiles})
    for key in ("factored_kr", "factored_lr", "load_reserve_factor", "critical_depth_mm"):
        assert varied[key] == pytest.approx(plain[key])


def test_reversing_and_linearising_agree_with_numerical_integration():
    z, wall = np.linspace(0, 25, 50_001), np.asarray(25.0)
    assert reversed_profile(PEAKED, wall).stress(z) == pytest.approx(PEAKED.stress(25 - z))
    s, t = PEAKED.stress(z), z / 25
    expected = np.trapezoid(s, t), 6 * np.trapezoid(s * (0.5 - t), t)
    assert section_line(PEAKED, wall) == pytest.approx(expected)


def test_the_line_across_an_embedded_flaw_is_nowhere_below_the_profile():
    hump = TabulatedProfile(depths=(0, 7, 25), stresses=(100, 300, 0))
    flaw = EmbeddedCrack(height=6, length=40, ligament=6, thickness=25)
    membrane, bending = flaw_line(hump, flaw)
    z = np.linspace(6, 12, 61)
    assert (membrane + bending * (1 - 2 * z / 25) - hump.stress(z)).min() == pytest.approx(
        0, abs=1e-9
    )


def test_an_embedded_flaw_is_the_same_from_either_face():
    mirror = TabulatedProfile(depths=(0, 19, 23, 25), stresses=(60, 150, 210, 320))
    points = [
        Diagram(Stresses(profile=own, secondary=own), STEEL).point(
            EmbeddedCrack(height=4, length=30, ligament=ligament, thickness=25)
        )
        for own, ligament in ((PEAKED, 1), (mirror, 20))
    ]
    near, far = ([point.kr, point.recharacterised.point.kr, point.margin] for point in points)
    np.testing.assert_allclose(far, near)


def test_an_embedded_flaw_in_a_girth_weld_is_the_same_from_either_side(load):
    buried = {key: PIPE[key] for key in ("thickness", "outer_diameter", "length")}
    buried |= {"type": "pipe_circumferential_embedded", "height": "4 mm"}
    weld = {"weld_type": "girth", "heat_input": "4 kJ/mm"}
    found = []
    for side, ligament in (("outside", "1 mm"), ("inside", "14 mm")):
        changes = {"geometry": buried | {"side": side, "ligament": ligament}}
        case = load(changes | {"stress.residual": "as_welded", "stress.residual_profile": weld})
        point = case.diagram.point(case.geometry.build())
        found.append([point.kr, point.recharacterised.point.kr])
    np.testing.assert_allclose(*found)


def test_a_profile_that_holds_the_toe_takes_no_mk(assess):
    toe = {"geometry.type": "weld_toe_crack", "geometry.attachment_length": "30 mm"}
    plate, held, magnified = (
        assess(FLAW | changes | {"stress": {"profile": TYPED | flag}})["k_mpa_sqrt_m"]
        for changes, flag in (({}, {}), (toe, {"includes_toe": True}), (toe, {}))
    )
    assert held == pytest.approx(plate)
    assert magnified > 1.5 * plate


# Worked separately for a/B = 0.2 and a/c = 0.4: Y at the deepest point and at the surface.
@pytest.mark.parametrize(
    ("weld", "face", "heat", "expected"),
    [
        ("butt", "cap", None, (0.7922, 0.6345)),
        ("girth", "root", 50 * 25, (0.5278, 0.5609)),
        ("girth", "root", 100 * 25, (0.6608, 0.6047)),
        ("girth", "root", 130 * 25, (0.9048, 0.6804)),
        ("tubular", "cap", None, (0.9057, 0.6887)),
        ("t_butt", "cap", None, (0.5400, 0.5961)),
    ],
)
def test_published_residual_profiles(weld, face, heat, expected):
    flaw = SurfaceCrack(depth=5, length=25, thickness=25)
    given = WeldResidual(weld=weld, face=face, heat_input=heat)
    point = Diagram(Stresses(residual="as_welded", residual_profile=given), STEEL).point(flaw)
    found = [front.secondary_k / (355 * np.sqrt(5 * np.pi)) for front in point.front.values()]
    assert found == pytest.approx(expected, abs=1e-4)


def test_the_butt_profile_from_the_root_is_the_published_mirror():
    flaw, t = SurfaceCrack(depth=5, length=25, thickness=25), np.linspace(0, 1, 11)
    (profile,) = WeldResidual(weld="butt", face="root").profiles(flaw, 1.0).values()
    assert profile.stress(25 * t) == pytest.approx(
        np.polyval((-8.66, 17.641, -9.269, 1.23), t), abs=2e-3
    )
    assert profile_intensity(flaw, profile) > 0


def test_what_is_not_known_of_a_weld_is_taken_at_its_worst(load):
    def k(**known):
        case = load(WELDED | {"stress.residual_profile": {"weld_type": "girth", **known}})
        return case.diagram.point(case.geometry.build()).front["deepest"].secondary_k

    heats = ("1 kJ/mm", "2 kJ/mm", "4 kJ/mm")
    each = [k(cracked_face=face, heat_input=heat) for face in ("cap", "root") for heat in heats]
    assert k() == pytest.approx(max(each))
    assert min(each) == 0


def test_thermal_stress_is_neither_relaxed_nor_a_relief(assess):
    loaded = WELDED | {"stress.membrane": "300 MPa"}
    alone, hot, cold = (
        assess(loaded | {"stress.secondary": s and rows((0, 25), (s, s))})
        for s in (None, 100, -100)
    )
    added = 0.98337 * 100 * np.sqrt(np.pi * 0.005)  # Y by Newman and Raju
    assert hot["k_mpa_sqrt_m"] - alone["k_mpa_sqrt_m"] == pytest.approx(added, rel=1e-4)
    assert (hot["lr"], cold["kr"]) == (alone["lr"], alone["kr"])


def test_a_proof_test_relaxes_the_residual_stress(assess):
    def left(test, changes=WELDED):
        return assess(changes | {"stress.proof_test": test})["residual_stress_mpa"]

    expected = 355 * (1.4 - 319.5 / 422.5)
    assert left({"test_stress": "319.5 MPa"}) == pytest.approx(expected)
    assert left({"test_stress": "319.5 MPa", "flaw_present": True}) < expected
    assert left({"test_stress": "-319.5 MPa"}) == assess(WELDED)["residual_stress_mpa"]
    seam = {"geometry": PIPE | {"type": "pipe_axial_surface"}, "stress.residual": "as_welded"}
    pressure = {"test_pressure": f"{319.5 * 19 / 295.5} MPa"}
    assert left(pressure, seam) == pytest.approx(expected)


def test_a_recalled_profile_warns_only_where_the_verdict_needs_it(assess, codes):
    weld = WELDED | {"stress.residual_profile": {"weld_type": "t_butt", "cracked_face": "cap"}}
    tight, easy = (assess(weld | {"material.toughness": f"{k} N/mm^1.5"}) for k in (1700, 4000))
    assert tight.acceptable
    assert "unconfirmed_equation" in codes(tight) - codes(easy)


KINK = {"kink": "5 mm", "kink_span": "1 m"}
PLATE = {"geometry.thickness": "20 mm", "stress.membrane": "100 MPa"}


# Worked separately; the kinks agree with a beam model that has stress stiffening.
@pytest.mark.parametrize(
    ("changes", "alignment", "km"),
    [
        (PLATE, {"hi_lo": "2 mm"}, 1.3),
        (PLATE, {"mid_plane_offset": "2 mm", "other_thickness": "30 mm"}, 1.21148),
        (PLATE, KINK, 1.75378),
        (PLATE, KINK | {"kink_ends": "fixed"}, 1.58359),
        ({"geometry": PIPE}, {"hi_lo": "1.5 mm"}, 1.19852),
        (
            {"geometry": PIPE},
            {"hi_lo": "1.5 mm", "other_thickness": "25 mm", "weld_width": "24 mm"},
            1.43799,
        ),
    ],
)
def test_misalignment_in_millimetres(assess, changes, alignment, km):
    result = assess(changes | {"alignment": alignment})
    assert result["misalignment_factor"] == pytest.approx(km, abs=1e-5)
    assert result["kr"] == pytest.approx(
        assess(changes | {"stress.misalignment": km})["kr"], rel=1e-4
    )
    assert any("out of line" in step.text for step in result.method)


def test_a_kink_straightens_as_the_load_rises_and_buckles_in_compression(assess):
    brittle = PLATE | {
        "alignment": KINK,
        "assessment.curve": "lefm",
        "material": {"toughness": "3000 N/mm^1.5"},
    }
    reserve = assess(brittle)["load_reserve_factor"]
    assert assess(brittle | {"stress.membrane": f"{100 * reserve} MPa"})["kr"] == pytest.approx(1)
    # Euler's stress for this pinned strip is 68 MPa.
    below, above = (
        assess(PLATE | {"alignment": KINK, "stress.membrane": f"{s} MPa"}) for s in (-40, -70)
    )
    assert (below.acceptable, above.acceptable) == (True, False)


def test_a_profile_from_a_file_equals_the_typed_one(tmp_path, assess):
    (tmp_path / "s.csv").write_text("depth [cm],stress [MPa]\n0,320\n0.2,210\n0.6,150\n2.5,60\n")
    text = (DATA / "flaw_profile.toml").read_text()
    start, end = text.index("depths"), text.index("[material]")
    (tmp_path / "case.toml").write_text(f'{text[:start]}file = "s.csv"\n{text[end:]}')
    result = fracrel.assess(fracrel.load(tmp_path / "case.toml"))
    assert result["k_mpa_sqrt_m"] == pytest.approx(25.19, rel=5e-4)
    (tmp_path / "s.csv").write_text("depth [mm],stress [MPa]\n0,320\n6,210\n2,150\n25,60\n")
    with pytest.raises(fracrel.InputError, match=r"row 4.*Sort the rows"):
        fracrel.load(tmp_path / "case.toml")


def test_a_random_factor_has_the_probability_of_the_reserve(assess):
    stress = {"profile": TYPED, "residual": "0 MPa"}
    reserve = assess({"stress": stress})["load_reserve_factor"]
    factor = {"distribution": "normal", "mean": 1, "sd": (reserve - 1) / 2}
    stress["profile"] = TYPED | {"factor": factor | {"lower": 0}}
    below_zero = 0.5 * math.erfc(1 / factor["sd"] / 2**0.5)
    assert assess({"stress": stress})["pf"] == pytest.approx(0.02275 / (1 - below_zero), rel=0.1)


def test_rows_of_a_register_equal_single_runs(load, assess):
    import pandas as pd

    weld = {"weld_type": "girth", "heat_input": "1 kJ/mm"}
    base = WELDED | {
        "stress.profile": TYPED,
        "stress.residual_profile": weld,
        "alignment.hi_lo": "1 mm",
    }
    columns = {"hi_lo [mm]": [0, 2], "heat_input [kJ/mm]": [1, 4], "profile.factor": [0.2, 0.4]}
    table = fracrel.assess_register(load(base), pd.DataFrame(columns), workers=1)
    paths = ("alignment.hi_lo", "stress.residual_profile.heat_input", "stress.profile.factor")
    for row, values in enumerate((("0 mm", "1 kJ/mm", 0.2), ("2 mm", "4 kJ/mm", 0.4))):
        single = assess(base | dict(zip(paths, values, strict=True)))
        assert table["kr"][row] == pytest.approx(single["kr"])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"stress.profile": rows((0, 6), (1, 2))}, "ends at 6 mm.*last depth of 25 mm"),
        ({"stress.secondary": rows((1, 25), (1, 2))}, 'must start at "0 mm"'),
        ({"stress.secondary": rows((0, 25), (1,))}, "one value for each of 2 depths"),
        ({"stress.profile": TYPED | {"includes_toe": True}}, "takes no Mk"),
        (
            {"geometry": {"type": "through_crack", "length": "9 mm"}, "stress.profile": TYPED},
            "thickness",
        ),
        ({"stress.proof_test.test_stress": "300 MPa"}, 'Write "as_welded"'),
        (WELDED | {"stress.proof_test.test_pressure": "9 MPa"}, "needs a pipe"),
        (WELDED | {"stress.proof_test.test_stress": "3 GPa"}, "above the tensile strength"),
        (
            {
                "geometry": PIPE,
                "stress.residual": "as_welded",
                "stress.residual_profile.weld_type": "butt",
            },
            "runs across",
        ),
        ({"alignment.hi_lo": "1 mm", "stress.misalignment": 1.2}, "count twice"),
        ({"alignment.kink": "1 mm"}, "kink_span is missing"),
        ({"alignment.other_thickness": "20 mm"}, "give mid_plane_offset"),
    ],
)
def test_bad_input_names_the_fix(load, changes, message):
    with pytest.raises(fracrel.InputError, match=message):
        load(changes)
