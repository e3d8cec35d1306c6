"""The point on the diagram. A through crack in a wide plate has closed forms for everything."""

import math

import pytest

import fracrel

ROOT = math.sqrt(math.pi * 10)
THROUGH = {"geometry": {"type": "through_crack", "length": "20 mm", "thickness": "25 mm"}}
NO_TOUGHNESS = {"material.toughness": None}
PIPE = {"type": "pipe_circumferential_surface", "depth": "3 mm", "length": "40 mm"}
PIPE |= {"thickness": "10 mm", "outer_diameter": "210 mm", "side": "inside"}
TABLE = [
    {"strain": 0, "stress": "0 MPa"},
    {"strain": 355 / 207e3, "stress": "355 MPa"},
    {"strain": 355 / 207e3 + 0.01, "stress": "355 MPa"},
    {"strain": 390.5 / 207e3 + 0.03, "stress": "390.5 MPa"},
]


def rho(chi):
    return 0.1 * chi**0.714 - 0.007 * chi**2 + 0.00003 * chi**5


@pytest.mark.parametrize("seed", [1, 2])
def test_the_reference_case_gives_the_answers_in_its_header(data, seed):
    result = fracrel.assess(fracrel.load(data / "flaw_surface.toml", {"assessment.seed": seed}))
    assert (result["lr"], result["kr"]) == pytest.approx((0.44471, 0.39567), rel=2e-5)
    assert result["pf"] == pytest.approx(1.89e-4, rel=0.06)
    assert result.acceptable is False


def test_the_reference_case_in_inches_and_ksi_gives_the_same(data):
    ksi = 6.894757293168361
    inches = {"depth.mean": 4, "length": 30, "thickness": 30, "width": 600}
    stresses = {"stress.membrane.mean": 140, "stress.membrane.sd": 21, "stress.bending": 30}
    stresses |= {"material.yield_strength": 355, "material.tensile_strength": 490}
    changes = {f"geometry.{path}": f"{mm / 25.4} in" for path, mm in inches.items()}
    changes |= {path: f"{mpa / ksi} ksi" for path, mpa in stresses.items()}
    changes["material.toughness.mean"] = f"{200 / ksi / 0.0254**0.5} ksi*in^0.5"
    si, us = (fracrel.assess(fracrel.load(data / "flaw_surface.toml", c)) for c in ({}, changes))
    for key in ("lr", "kr", "pf", "load_reserve_factor", "critical_depth_mm"):
        assert us[key] == pytest.approx(si[key], rel=1e-6)


@pytest.mark.parametrize(
    ("residual", "membrane", "expected", "fading"),
    [
        ("as_welded", 100, 355, 1),
        ("as_welded", 253.5, 284, 1),
        ("as_welded", 338, 213, 4 * (1.05 - 338 / 355)),
        ("heat_treated", 253.5, 106.5, 1),
        ("200 MPa", 253.5, 200, 1),
    ],
)
def test_residual_stress_relaxes_and_interacts(assess, residual, membrane, expected, fading):
    result = assess(THROUGH | {"stress": {"membrane": f"{membrane} MPa", "residual": residual}})
    assert result["residual_stress_mpa"] == pytest.approx(expected)
    kr = (membrane + expected) * ROOT / 3000 + fading * rho(expected / 355)
    assert (result["lr"], result["kr"]) == pytest.approx((membrane / 355, kr))


def test_residual_stress_alone_is_the_limit_of_a_vanishing_load(assess):
    none, little = (
        assess(THROUGH | {"stress": {"membrane": membrane, "residual": "as_welded"}})
        for membrane in ("0 MPa", "1e-6 MPa")
    )
    assert none["kr"] == pytest.approx(355 * ROOT / 3000 + rho(1)) == pytest.approx(little["kr"])
    assert (none["lr"], none.acceptable) == (0, True)
    assert (none["load_reserve_factor"], none["no_critical_load"]) == (None, True)


def test_compression_shuts_the_flaw_but_can_still_crush_the_section(assess, codes):
    result = assess(THROUGH | {"stress.membrane": "-200 MPa"})
    assert (result["kr"], result["mode"], result.acceptable) == (0, "collapse", True)
    assert result["load_reserve_factor"] == pytest.approx(422.5 / 200)
    assert (result["toughness_reserve_factor"], result["no_driving_force"]) == (None, True)
    assert (result["critical_length_mm"], result["no_critical_size"]) == (None, True)
    assert "flaw_closed" in codes(result)
    assert assess(THROUGH | {"stress.membrane": "-423 MPa"}).acceptable is False


def test_compression_neither_offsets_nor_relaxes_residual_stress(assess):
    result = assess(THROUGH | {"stress": {"membrane": "-250 MPa", "residual": "as_welded"}})
    assert result["kr"] == pytest.approx(355 * ROOT / 3000 + rho(1))


def test_compressive_residual_stress_earns_nothing(assess):
    assert assess({"stress.residual": "-200 MPa"})["kr"] == assess()["kr"]


def test_bending_of_either_sign_opens_a_through_crack_but_not_a_surface_crack(assess):
    closing = {"stress.bending": "-50 MPa"}
    assert assess(THROUGH | closing)["kr"] == pytest.approx(200 * ROOT / 3000)
    assert assess(closing)["kr"] < assess()["kr"]


def test_misalignment_concentration_and_residual_bending(assess):
    extra = {"misalignment": 1.2, "concentration": 1.5, "residual_bending": "71 MPa"}
    result = assess(THROUGH | {"stress": {"membrane": "100 MPa", **extra}})
    lr = (20 + math.hypot(20, 300)) / 3 / 355
    assert result["lr"] == pytest.approx(lr)
    assert result["kr"] == pytest.approx(251 * ROOT / 3000 + rho(71 * lr / 180))


def test_a_pipes_loads_are_the_membrane_stress_that_they_cause(assess):
    loaded = assess(
        {"geometry": PIPE, "stress": {"pressure": "100 bar", "global_bending": "70 MPa"}}
    )
    assert loaded["lr"] == pytest.approx(
        assess({"geometry": PIPE, "stress.membrane": "120 MPa"})["lr"]
    )
    assert loaded["kr"] == pytest.approx(
        assess({"geometry": PIPE, "stress.membrane": "130 MPa"})["kr"]
    )


def test_the_surface_point_governs_a_round_flaw(assess):
    assert assess()["governing_point"] == "deepest"
    assert assess({"geometry.length": "10 mm"})["governing_point"] == "surface"


@pytest.mark.parametrize(
    ("changes", "lr", "allowed", "cut_off"),
    [
        ({"assessment.curve": "option1"}, 1.1, 0.332315, 1.190141),
        ({"assessment.curve": "option1_plateau"}, 1.1, 0.151453, 1.190141),
        ({"assessment.curve": "level2a", "assessment.lr_max": 1.1}, 1, 0.57226, 1.1),
        ({"assessment.curve": "sintap_appendix"}, 0.5, 8**0.5 / 3, 1),
        # The plastic strain is 0.02, which is 11.107 times the elastic.
        ({"assessment.curve": "option2", "material.stress_strain": TABLE}, 1.05, 0.28686, 1.1),
    ],
)
def test_each_curve_and_its_cut_off(assess, changes, lr, allowed, cut_off):
    result = assess(THROUGH | changes | {"stress.membrane": f"{355 * lr} MPa"})
    assert (result["allowed_kr"], result["lr_max"]) == pytest.approx((allowed, cut_off), rel=3e-5)
    assert result.method


def master_curve(above_t0, front=25):
    return 20 + (11 + 77 * math.exp(0.019 * above_t0)) * (-25 / front * math.log(0.95)) ** 0.25


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"ctod": "0.2 mm"}, 164.777),
        ({"j_integral": "91 kJ/m^2"}, math.sqrt(207e3 * 0.1)),
        ({"j_integral_tests": ["120 N/mm", "91 N/mm", "300 N/mm"]}, math.sqrt(207e3 * 0.1)),
        ({"ctod_tests": [f"0.{n} mm" for n in (5, 1, 4, 2, 3, 6)]}, 164.777),
        ({"toughness_tests": [f"{k} MPa*m^0.5" for k in range(200, 90, -10)]}, 120),
        ({"charpy": {"energy": "25 J"}}, 60),
        ({"charpy": {"energy": "100 J"}}, 109),
        ({"charpy": {"temperature": "-4 degF", "t27j": "-20 degC"}}, master_curve(-7)),
        ({"charpy": {"temperature": "-20 degC", "t40j": "-20 degC"}}, master_curve(-1)),
        ({"charpy": {"temperature": "20 degC", "t27j": "-20 degC"}}, 69.58),
        (
            {"charpy": {"temperature": "20 degC", "t27j": "-20 degC", "energy": "90 J"}},
            master_curve(33),
        ),
        (
            {"charpy": {"temperature": "0 C", "t27j": "20 C", "temperature_margin": False}},
            master_curve(-2),
        ),
        (
            {"charpy": {"temperature": "0 C", "t0": "-40 C", "front_length": "80 mm"}},
            master_curve(40, 80),
        ),
        ({"charpy": {"temperature": "0 C", "t0": "-90 C"}}, master_curve(50, front=50)),
    ],
)
def test_each_source_of_toughness(assess, given, expected):
    result = assess(NO_TOUGHNESS | {f"material.{key}": value for key, value in given.items()})
    assert result["toughness_mpa_sqrt_m"] == pytest.approx(expected, rel=1e-5)
    assert r"K_\mathrm{mat}" in result.method[1].markdown()


def test_the_user_is_told_when_the_default_charpy_ceiling_governs(assess, codes):
    def warned(temperature):
        charpy = {"temperature": temperature, "t27j": "-20 degC"}
        return "charpy_ceiling" in codes(assess(NO_TOUGHNESS | {"material.charpy": charpy}))

    assert (warned("20 degC"), warned("-20 degC")) == (True, False)


STRONG = {"material.tensile_strength": "1100 MPa"}


@pytest.mark.parametrize(
    ("changes", "fact"),
    [
        ({"geometry.length": "4 mm"}, "a/c = 2.5 is outside the range of the solution, 0 to 2."),
        (
            {
                "geometry.depth": "13 mm",
                "geometry.length": "40 mm",
                "material.toughness": "9e3 N/mm^1.5",
            }
            | {"stress": {"membrane": "50 MPa", "bending": "-55 MPa", "residual": "as_welded"}},
            "Ks Lr/Kp = ",
        ),
        (
            STRONG | {"material.yield_strength": "960 MPa", "assessment.curve": "option1_plateau"},
            "yield strength in MPa = 960 is outside the range of the solution, 0 to 946.",
        ),
        (
            STRONG
            | NO_TOUGHNESS
            | {"material.yield_strength": "690 MPa", "material.charpy.energy": "50 J"},
            "yield strength in MPa = 690 is outside the range of the solution, 0 to 480.",
        ),
    ],
)
def test_outside_a_range_is_named_and_never_acceptable(assess, changes, fact):
    result = assess(changes)
    assert result.acceptable is None
    assert fact in result.warnings[0].message


def test_a_verdict_that_rests_on_restraint_warns(assess, codes):
    heavy = {"geometry.depth": "10 mm", "stress.membrane": "220 MPa"}
    heavy["material.toughness"] = "5000 N/mm^1.5"
    assert assess(heavy).acceptable is True
    assert "restraint_matters" in codes(assess(heavy))
    assert assess(heavy | {"geometry.restraint": "pinned"}).acceptable is False
    assert "restraint_matters" not in codes(assess())


@pytest.mark.parametrize(
    "geometry",
    [
        {"type": "pipe_circumferential_through", "length": "9 mm", "thickness": "9 mm"}
        | {"outer_diameter": "200 mm"},
        {"type": "weld_toe_crack", "depth": "2 mm", "length": "9 mm", "thickness": "20 mm"}
        | {"attachment_length": "20 mm", "mk": "bowness_lee", "weld_angle": "60 deg"},
        {"type": "weld_toe_crack", "depth": "2 mm", "length": "9 mm", "thickness": "20 mm"}
        | {"attachment_length": "20 mm", "mk": "bowness_lee", "mk_floor": False},
        {"type": "embedded_crack", "height": "4 mm", "length": "3 mm", "thickness": "20 mm"}
        | {"ligament": "5 mm"},
    ],
)
def test_an_unconfirmed_equation_is_declared(assess, codes, geometry):
    assert "unconfirmed_equation" in codes(
        assess({"geometry": geometry, "stress.bending": "9 MPa"})
    )


CHARPY = NO_TOUGHNESS | {"material.charpy.t27j": "0 degC"}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"material.yield_strength": "500 MPa"},
            '"500 MPa" is above the tensile strength, 490 MPa',
        ),
        ({"material.tensile_strength": None}, "material.tensile_strength is missing. The option1"),
        (NO_TOUGHNESS, "material.toughness is missing"),
        ({"material.ctod": "0.1 mm"}, "cannot go with toughness"),
        (NO_TOUGHNESS | {"material.ctod_tests": ["1 mm", "2 mm"]}, "must have 3 to 15 results"),
        (CHARPY, "material.charpy.temperature is missing"),
        (CHARPY | {"material.charpy.t0": "0 degC"}, "cannot go with t27j"),
        (
            NO_TOUGHNESS | {"material.charpy": {"energy": "40 J", "temperature": "0 C"}},
            "is not used",
        ),
        (
            NO_TOUGHNESS | THROUGH | {"geometry.thickness": None, "material.charpy.energy": "40 J"},
            "geometry.thickness is missing. Charpy data need it",
        ),
        ({"assessment.curve": "option2"}, "material.stress_strain is missing"),
        ({"material.stress_strain": TABLE[::-1]}, "stress_strain.1 = "),
        ({"material.stress_strain": TABLE[:2]}, "ends too soon"),
        ({"material.stress_strain": TABLE[2:]}, "Start on the elastic line"),
        (
            {"material.stress_strain": TABLE, "material.yield_strength": "275 MPa"},
            "proof stress of 355",
        ),
        ({"stress": {"residual": "as_welded"}}, "stress.membrane is missing"),
        ({"stress.residual": "welded"}, 'Or write "as_welded" or "heat_treated"'),
        ({"stress.pressure": "5 MPa"}, "needs a pipe"),
        (
            {"geometry": PIPE | {"type": "pipe_axial_surface"}, "stress.global_bending": "5 MPa"},
            "acts only",
        ),
        ({"geometry": PIPE | {"outer_diameter": "20 mm"}}, "leaves no bore"),
        ({"geometry": PIPE | {"length": "1 m"}}, "is more than the circumference"),
        ({"geometry.width": "50 mm"}, "is more than the width"),
        ({"geometry.depth": "25 mm"}, "leaves no section. Give a depth below 25 mm."),
    ],
)
def test_bad_input_is_refused_with_its_fix(load, changes, message):
    with pytest.raises(fracrel.InputError) as caught:
        load(changes)
    assert message in str(caught.value)


def test_axial_compression_in_a_bent_pipe_does_not_relax_residual_stress(assess):
    def residual(membrane, moment):
        stress = {"membrane": membrane, "global_bending": moment, "residual": "as_welded"}
        return assess({"geometry": PIPE, "stress": stress})["residual_stress_mpa"]

    # The flaw is pulled by 200 MPa in both.
    assert residual("-100 MPa", "300 MPa") == pytest.approx(residual("0 MPa", "200 MPa"))
    assert residual("0 MPa", "200 MPa") < 355


@pytest.mark.parametrize(("membrane", "acceptable"), [(410, True), (435, False)])
def test_a_low_reference_stress_in_a_table_does_not_hide_collapse(assess, membrane, acceptable):
    table = {"type": "table", "depth": "1 mm", "thickness": "20 mm", "depths": ["0 mm", "10 mm"]}
    steel = {"yield_strength": "355 MPa", "tensile_strength": "490 MPa"}  # flow at 422.5 MPa
    changes = {
        "geometry": table | {"y_membrane": [1, 1], "reference_membrane": [0.5, 0.6]},
        "stress": {"membrane": f"{membrane} MPa", "residual": "0 MPa"},
        "material": steel | {"toughness": "200 MPa*m^0.5"},
    }
    result = assess(changes)
    assert result.acceptable is acceptable
    assert result["load_reserve_factor"] == pytest.approx(422.5 / membrane, rel=1e-3)
