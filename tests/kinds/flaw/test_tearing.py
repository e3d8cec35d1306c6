"""Ductile tearing from a J-R curve, and a Charpy energy at a stated temperature."""

import math
from pathlib import Path

import numpy as np
import pytest

import fracrel
from fracrel.mechanics import toughness_reserve

CASE = Path(__file__).parents[2] / "data" / "flaw_tearing.toml"
STRENGTHS = {"yield_strength": "355 MPa", "tensile_strength": "490 MPa"}
FACTORS = {"stress_cov": 0.2, "size_cov": 0.2, "toughness_cov": 0.2}
FACTORED = {"assessment.target_pf": 1e-3, "assessment.partial_factors": FACTORS}


def table(extensions, values):
    return {
        "extensions": [f"{x} mm" for x in extensions],
        "j_values": [f"{j} kJ/m^2" for j in values],
    }


def tearing(changes=None):
    return fracrel.assess(fracrel.load(CASE, changes))


def point_of(case):
    return case.diagram.point(case.geometry.build())


@pytest.fixture(scope="module")
def worked():
    return tearing()


def test_the_worked_case_meets_its_header(worked, codes):
    assert worked.acceptable
    assert worked["tearing_mm"] == pytest.approx(0.295, rel=0.005)
    assert worked["load_reserve_factor"] == pytest.approx(351.65 / 320, rel=2e-4)
    assert worked["initiation_reserve_factor"] == pytest.approx(303.91 / 320, rel=1e-4)
    assert worked["instability_tearing_mm"] == pytest.approx(0.92, rel=0.05)
    assert worked["instability_limit"] == "tangency"
    assert "cleavage_not_checked" in codes(worked)


def test_the_working_lists_the_locus(worked):
    # Lr, Kr and f(Lr) at 2 mm of tearing, worked separately.
    assert any("$0.9491$ | $0.4559$ | $0.6644$" in step.text for step in worked.method)


def test_a_flat_curve_equals_j_on_the_flaw_with_its_initiation_tearing(load, geometry):
    torn = dict(geometry)
    for name, more in {"depth": 0.2, "height": 0.4, "length": 0.4, "ligament": -0.2}.items():
        if name in torn:
            torn[name] = f"{float(torn[name].split()[0]) + more} mm"
    for j, pm, pb in np.random.default_rng(5).uniform(10, 200, (3, 3)).round():
        stress = {"membrane": f"{pm} MPa", "bending": f"{pb} MPa", "residual": "as_welded"}
        material = STRENGTHS | {"j_integral": f"{j} kJ/m^2"}
        plain = point_of(load({"geometry": torn, "stress": stress, "material": material}))
        power = {"j_at_1_mm": f"{j} kJ/m^2", "exponent": 0, "valid_to": "3 mm"}
        for curve in (power, table((0, 1, 3), (j, j, j))):
            material = STRENGTHS | {"tearing": curve}
            flat = point_of(load({"geometry": geometry, "stress": stress, "material": material}))
            np.testing.assert_allclose([flat.kr, flat.margin], [plain.kr, plain.margin], rtol=1e-9)


def test_partial_factors_lower_a_curve_as_they_do_j(assess):
    flat, plain = (
        assess(FACTORED | {"material": STRENGTHS | given, "geometry.depth": "8 mm"})
        for given in ({"tearing": table((0, 1), (50, 50))}, {"j_integral": "50 kJ/m^2"})
    )
    assert flat["factored_kr"] / flat["kr"] == pytest.approx(
        plain["factored_kr"] / plain["kr"], rel=0.01
    )


def test_j_is_never_extrapolated():
    # The limiting stress at 0.5 mm, worked separately.
    for curve in (
        {"material.tearing.valid_to": "0.5 mm"},
        {"material.tearing": table((0.2, 0.5), (70 * 0.2**0.6, 70 * 0.5**0.6))},
    ):
        result = tearing(curve)
        assert result["load_reserve_factor"] == pytest.approx(338.41 / 320, rel=1e-4)
        assert result["instability_limit"] == "end_of_curve"


def test_cleavage_caps_the_curve(codes):
    result = tearing({"material.j_integral": f"{70 * 0.5**0.6} kJ/m^2"})
    assert result["load_reserve_factor"] == pytest.approx(338.41 / 320, rel=1e-4)
    assert result["instability_limit"] == "cleavage"
    assert "cleavage_not_checked" not in codes(result)
    cold = {"temperature": "-20 degC", "t27j": "0 degC"}
    assert tearing({"material.charpy": cold}).acceptable is False


def test_tearing_cannot_rescue_a_flaw_beyond_the_cut_off():
    result = tearing({"material.tearing.j_at_1_mm": "5000 kJ/m^2"})
    assert (result["instability_limit"], result["mode"], result["tearing_mm"]) == (
        "collapse",
        "collapse",
        0,
    )
    assert result["load_reserve_factor"] == pytest.approx((510 / 450) / 0.8914, rel=1e-3)


def test_above_the_instability_load_tearing_does_not_stop():
    result = tearing({"stress.membrane": "353 MPa"})
    assert (result.acceptable, result["tearing_unstable"]) == (False, True)
    assert result.to_dict()["results"]["tearing_mm"] is None


def test_a_random_curve_fails_below_its_reserve():
    case = fracrel.load(CASE)
    needed = toughness_reserve(case.diagram, case.geometry.build().geometry) ** -2
    factor = {"distribution": "lognormal", "median": 1, "log_sd": -math.log(needed) / 2}
    assert tearing({"material.tearing.j_factor": factor})["pf"] == pytest.approx(0.02275, rel=0.1)


def test_rows_of_a_register_equal_single_runs(worked):
    import pandas as pd

    rows = pd.DataFrame({"exponent": [0.6, 0], "depth [mm]": [8, 9]})
    found = fracrel.assess_register(fracrel.load(CASE), rows, workers=1)
    assert found["tearing_mm"][0] == pytest.approx(worked["tearing_mm"])
    assert list(found["instability_limit"]) == ["tangency", "end_of_curve"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"material.tearing": table((0, 1, 2), (50, 90, 80))}, "never falls. Give a lower bound"),
        ({"material.tearing": table((0, 2, 1), (50, 60, 80))}, "Sort by rising tearing"),
        ({"material.tearing.exponent": -0.2}, "never falls. Give a value from 0 to 1"),
        ({"material.tearing.valid_to": None}, "valid_to is missing"),
        ({"assessment.curve": "lefm"}, 'Write "option1"'),
        (
            {
                "material.charpy": {
                    "temperature": "0 C",
                    "energy": "20 J",
                    "test_temperature": "20 C",
                }
            },
            "Give a colder test",
        ),
    ],
)
def test_bad_input_names_the_fix(changes, message):
    with pytest.raises(fracrel.InputError, match=message):
        fracrel.load(CASE, changes)


@pytest.fixture
def charpy(load):
    def toughness(**given):
        case = load({"material": STRENGTHS | {"charpy": given}})
        return float(point_of(case).toughness)

    return toughness


@pytest.mark.parametrize(("energy", "transition"), [("30 J", "t27j"), ("150 J", "t40j")])
def test_an_energy_at_a_test_temperature_is_a_transition(charpy, energy, transition):
    for service, known in (("30 C", {"energy": energy}), ("-21 C", {})):
        tested = charpy(temperature=service, energy=energy, test_temperature="-20 C")
        assert tested == charpy(temperature=service, **known, **{transition: "-20 C"})


def test_toughness_never_falls_as_the_energy_of_a_test_rises(charpy):
    energies = (5, 20, 26, 27, 39, 40, 90)
    found = [charpy(temperature="0 C", energy=f"{e} J", test_temperature="0 C") for e in energies]
    assert found == sorted(found)
    assert found[0] == pytest.approx(12 * 5**0.5 * 1000**0.5)


def test_the_diagram_draws_the_locus(worked):
    lines = {line.get_label(): line for line in worked.figures[0].draw().axes[0].lines}
    # The point at initiation, worked separately.
    assert lines["As the flaw tears"].get_xydata()[0] == pytest.approx((0.8914, 0.8049), abs=1e-4)
