"""Sheets as a laboratory writes them, each against the same tests typed in or fitted as arrays."""

import json
import tomllib

import numpy as np
import pytest

import fracrel
from fracrel._base.errors import InputError
from fracrel.assessments.catalogue import find_kind
from fracrel.laboratory.specimens import specimen_k

LIVES = [4e5, 7e5, 9e5, 1.2e6, 1.6e6]
TOUGHNESS = list(
    zip(np.repeat([-80, -60, -40], 3), [48, 85, 102, 62, 118, 140, 96, 171, 240], strict=True)
)
SPECIMENS = {"specimen_thickness": "12.5 mm", "yield_strength": "500 MPa"}
CHARPY = list(zip(range(-80, 41, 20), [8, 15, 42, 95, 150, 172, 180], strict=True))
FAILURES = list(
    zip(np.repeat([200, 160, 120], 2), [3.1e5, 5.2e5, 6.6e5, 1.25e6, 1.7e6, 3.1e6], strict=True)
)
SIGNALS = list(
    zip([0.3, 0.5, 0.7, 1, 1.4, 2, 3, 4], ["<20", 41, 38, 95, 88, 210, 260, 400], strict=True)
)


def run(kind, headings, rows, assessment=None, **keys):
    text = "\n".join([headings, *(",".join(map(str, row)) for row in rows)])
    case = {"format": 1, "kind": "fit", "data": {"type": f"{kind}_file", "file": "t.csv", **keys}}
    result = fracrel.assess(
        fracrel.load(case | {"assessment": assessment or {}}, files={"t.csv": text.encode()})
    )
    json.dumps(result.to_dict(), allow_nan=False)
    return result


def codes(result):
    return {warning.code for warning in result.warnings}


def pasted(result, more=""):
    """The lines as a case file would hold them. They must say what the single value says."""
    lines = tomllib.loads("\n".join([*(row["case_line"] for row in result["case_lines"]), more]))
    (section,) = lines.values()
    value = tomllib.loads(f"x = {result['case_line']}")["x"]
    assert value.items() <= section.get("charpy", section).items()
    assert all(chart.draw().axes for chart in result.figures)
    return lines


def lives(heading, failed, ran_out, **keys):
    rows = [*((life, failed) for life in LIVES), (2e6, ran_out), (2e6, ran_out)]
    return run("results", f"life,{heading}", rows, {"family": "lognormal"}, column="life", **keys)


@pytest.mark.parametrize(
    ("heading", "failed", "ran_out", "named"),
    [
        ("Remark", "Broken", "run-out", False),
        ("Remark", "", "No failure (stopped)", False),
        ("Result", "toe crack", "Ran out", False),
        ("Status", "F", "S", True),
        ("Failed", "yes", "no", True),
        ("Failed", "x", "", True),
        ("Runout", "", "x", True),
        ("State", "not censored", "intact", True),
    ],
)
def test_run_outs_are_read_however_they_are_marked(heading, failed, ran_out, named):
    result = lives(heading, failed, ran_out, **({"censored_column": heading} if named else {}))
    assert result["case_line"] == lives("flag", 0, 1, censored_column="flag")["case_line"]
    assert result["censored"] == 2
    assert not codes(result) & {"unused_columns", "censoring_unused", "outcome_assumed"}


@pytest.mark.parametrize("doubtful", ["intact", "suspension bridge", "stiffener run-out"])
def test_a_word_that_may_mean_something_else_is_questioned_and_not_acted_on(doubtful):
    result = lives("Detail", "plain", doubtful)
    assert result["censored"] == 0
    assert "censoring_unused" in codes(result)


def test_an_unknown_outcome_is_named():
    assert "outcome_assumed" in codes(lives("Remark", "grip", "runout"))
    with pytest.raises(InputError, match=r"row 2.*neither yes nor no"):
        lives("Remark", "A", "B", censored_column="Remark")


def test_a_row_stands_for_its_number_of_tests():
    rows = [(10, 2), (14, 3), (19, 2), (">25", 6), (30, 0)]
    singly = run("results", "life", [(life,) for life, count in rows for _ in range(count)])
    assert run("results", "life,Qty", rows)["case_line"] == singly["case_line"]
    assert run("results", "life,count", rows, count_column="count")["count"] == 13
    assert "counts_unused" in codes(run("results", "life,count", rows, column="life"))
    with pytest.raises(InputError, match=r"whole number"):
        run("results", "life,Qty", [*rows, (12, 1.5)])


@pytest.mark.parametrize(
    ("headings", "rows", "advice"),
    [
        ("T [degC],x [MPa*m^0.5]", TOUGHNESS, "master_curve_file"),
        ("Temp,x [J]", CHARPY, "charpy_file"),
        ("S [MPa],x", FAILURES, "sn_file"),
        ("heat,x [MPa]", [("AB"[n // 8], 350 + n) for n in range(16)], '"heat" = "A"'),
    ],
)
def test_results_that_depend_on_another_column_are_not_pooled_in_silence(headings, rows, advice):
    warnings = run("results", headings, rows, column="x").warnings
    assert advice in next(w.message for w in warnings if w.code == "results_pooled")


def test_picked_rows_and_heats_that_are_alike_are_not_called_pooled():
    picked = run("results", "T [degC],x [MPa*m^0.5]", TOUGHNESS, column="x", where={"T": -60})
    alike = run("results", "heat,x [MPa]", [("AB"[n % 2], 350 + n) for n in range(16)])
    assert "results_pooled" not in codes(picked) | codes(alike)


def flaw_toughness(lines):
    case = tomllib.loads(find_kind("flaw").starter())
    strengths = {"yield_strength": "355 MPa", "tensile_strength": "510 MPa"}
    case |= {"material": strengths | lines["material"], "assessment": {"curve": "option1"}}
    case["geometry"] = {
        "type": "surface_crack",
        "depth": "3 mm",
        "length": "25 mm",
        "thickness": "25 mm",
    }
    case["stress"] = {"membrane": "100 MPa", "residual": "as_welded"}
    return fracrel.assess(case)["toughness_mpa_sqrt_m"]


def test_t0_pastes_into_a_flaw_case():
    result = run("master_curve", "temperature [degC],KJc [MPa*m^0.5]", TOUGHNESS, **SPECIMENS)
    assert (result["t0_degc"], result["censored"]) == (pytest.approx(-61.66, abs=0.01), 1)
    assert not result.warnings
    # At T0 the 5% curve is 20 + 88 * 0.0513^0.25.
    assert flaw_toughness(pasted(result, 'temperature = "-61.7 degC"')) == pytest.approx(
        61.88, abs=0.01
    )


def test_t0_is_the_same_from_j_in_other_units_with_the_specimens_as_columns():
    rows = [(1.8 * t + 32, 12.5, 500, k**2 * 0.91 / 207) for t, k in TOUGHNESS]
    result = run("master_curve", "Test temp [degF],B [mm],yield [MPa],Jc [kJ/m^2]", rows)
    assert result["t0_degc"] == pytest.approx(-61.66, abs=0.01)
    with pytest.raises(InputError, match=r"contradicts data.specimen_thickness"):
        run(
            "master_curve",
            "T [degF],B [mm],yield [MPa],Jc [kJ/m^2]",
            rows,
            specimen_thickness="1 in",
        )


def test_too_few_valid_tests_give_a_provisional_t0_and_paste_its_bound():
    result = run("master_curve", "T [degC],K [MPa*m^0.5]", TOUGHNESS[:5], **SPECIMENS)
    assert result.verdict.heading.startswith("Too few valid tests")
    assert (result["valid"], "too_few_valid_tests" in codes(result)) == (False, True)
    assert f"{result['t0_bound_degc']:.1f}" in result["case_line"]


def test_steel_with_brittle_zones_pastes_a_warmer_t0():
    rows = [(-60, k) for k in (48, 52, 55, 58, 60, 63, 66, 150, 160, 170, 180, 190)]
    result = run("master_curve", "T [degC],K [MPa*m^0.5]", rows, **SPECIMENS)
    assert "inhomogeneous" in codes(result)
    assert float(pasted(result)["material"]["charpy"]["t0"].split()[0]) > result["t0_degc"] + 20


def test_the_27_j_temperature_pastes_into_a_flaw_case():
    result = run("charpy", "T [degC],KV [J]", CHARPY)
    # At T27J - 18 + 25 the correlation is at its T0.
    assert flaw_toughness(pasted(result, 'temperature = "-41.5 degC"')) == pytest.approx(
        61.88, abs=0.01
    )
    assert not result.warnings
    assert (
        run("charpy", "T [degC],KV [J]", [*CHARPY[:3], (-35, 50), (-30, 68)])["upper_shelf_j"]
        is None
    )
    assert "poor_fit" in codes(run("charpy", "T [degC],KV [J]", [*CHARPY, *CHARPY, (-20, 12)]))
    with pytest.raises(InputError, match=r"both sides of 27 J.*colder"):
        run("charpy", "T [degC],KV [J]", CHARPY[2:])


def test_an_sn_curve_pastes_into_an_sn_case():
    result = run("sn", "S [MPa],Cycles", FAILURES)
    assert (result["characteristic_strength_mpa"], result["detail_class"]) == (
        pytest.approx(95.49, abs=0.01),
        90,
    )
    loading = {"stress_range": "95.49 MPa", "cycles_per_year": 1e5}
    case = {"format": 1, "kind": "sn", "loading": loading, "assessment": {"years": 20}}
    assert fracrel.assess(case | pasted(result))["damage"] == pytest.approx(1, abs=1e-3)


def test_an_sn_sheet_marks_run_outs_by_a_flag_or_a_sign():
    flagged = [*((*row, 0) for row in FAILURES), (90, 5e6, 1), (90, ">5e6", 0)]
    result = run("sn", "stress_range [MPa],cycles,runout", flagged)
    assert (result["log_a"], result["censored"]) == (pytest.approx(12.5886, abs=1e-4), 2)
    free = run("sn", "stress_range [MPa],cycles,runout", flagged, slope="fitted")
    assert (free["slope"], free["detail_class"]) == (pytest.approx(3.6429, abs=1e-4), None)


def test_an_sn_curve_that_its_tests_do_not_support_warns():
    shallow = [(s, n * (200 / s) ** 5) for s, n in FAILURES]
    assert "slope_rejected" in codes(run("sn", "S [MPa],N", shallow)) - codes(
        run("sn", "S [MPa],N", FAILURES)
    )
    assert "stress_not_a_range" in codes(run("sn", "Max stress [MPa],N", FAILURES))


def paths(factors=(0.8, 1, 1.25)):
    """Whole lengths in a wide plate at 100 MPa, for m = 3 and C = 2e-13 times each factor."""
    a = np.geomspace(2, 10, 25)
    cycles = 2 * (2**-0.5 - a**-0.5) / (2e-13 * 100**3 * np.pi**1.5)
    return [(f"P{f}", 2 * size, n / f) for f in factors for size, n in zip(a, cycles, strict=True)]


PLATE = {"geometry": "centre_crack", "width": "5 m", "stress_range": "100 MPa"}


def test_paris_constants_paste_into_a_fatigue_case_and_give_the_measured_life():
    result = run("crack_growth", "specimen,2a [mm],cycles", paths(), **PLATE)
    assert (result["m"], result["log_sd"]) == pytest.approx((3, np.log(1.25)), rel=2e-3)
    case = {
        "format": 1,
        "kind": "fatigue",
        "geometry": {"type": "through_crack", "length": "4 mm"},
        "loading": {"stress_range": "100 MPa"},
        "failure": {"size": "20 mm"},
        "assessment": {"cycles": paths([1])[-1][2]},
    }
    assert fracrel.assess(case | pasted(result))["pf"] == pytest.approx(0.5, abs=0.02)


def test_a_length_that_may_be_a_or_2a_is_asked_about():
    with pytest.raises(InputError, match=r"data.size_is"):
        run("crack_growth", "specimen,length [mm],cycles", paths(), **PLATE)
    one = run(
        "crack_growth", "specimen,length [mm],cycles", paths([1]), size_is="whole_length", **PLATE
    )
    assert (one["log_sd"], "few_results" in codes(one)) == (None, True)
    with pytest.raises(InputError, match=r"a/W"):
        run("crack_growth", "specimen,2a [mm],cycles", paths(), **PLATE | {"width": "15 mm"})


def test_a_compact_specimen():
    # The tabulated K B sqrt(W) / P is 9.66 at a/W = 0.5.
    assert specimen_k("compact", np.array(25.0), np.array(50.0), np.sqrt(50)) == pytest.approx(
        9.66, abs=0.005
    )
    a = np.linspace(12, 30, 200)
    per_mm = 1 / (3e-13 * specimen_k("compact", a, np.array(50.0), np.array(500.0)) ** 3)
    cycles = np.append(0, np.cumsum(np.diff(a) * (per_mm[1:] + per_mm[:-1]) / 2))
    specimen = {
        "geometry": "compact",
        "width": "50 mm",
        "thickness": "10 mm",
        "force_range": "5 kN",
    }
    result = run("crack_growth", "a [mm],N", zip(a, cycles, strict=True), **specimen)
    assert (result["m"], result["c"] / 3e-13) == pytest.approx((3, 1), rel=0.01)


def test_a_curve_from_signals_pastes_as_a_detection():
    keys = {"decision_threshold": 60, "saturation": 400}
    result = run("signal", "size [as measured],signal [mV]", SIGNALS, size_unit="mm", **keys)
    assert (result["a90_95_mm"], result["censored"]) == (pytest.approx(1.2010, abs=1e-4), 2)
    assert all(chart.draw().axes for chart in result.figures)
    case = tomllib.loads(find_kind("inspection").starter())
    case["inspection"] |= tomllib.loads(f"detection = {result['case_line']}")
    curve = fracrel.load(case).inspection.detection.build()
    assert curve.pod([0.8297, 1.0304]) == pytest.approx([0.5, 0.9], abs=1e-3)
    with pytest.raises(InputError, match=r"not in the stated unit"):
        run("signal", "size [in],signal", SIGNALS, size_unit="mm", **keys)


def test_signals_piled_at_one_end_are_questioned():
    rows = [(0.1, 25), (0.2, 25), (0.3, 25), *SIGNALS[1:]]
    assert "censoring_unused" in codes(run("signal", "a [mm],signal", rows, decision_threshold=60))


def test_a_column_that_is_not_plain_is_asked_for_and_an_empty_cell_is_reported():
    rows = [(*row, 1) for row in TOUGHNESS]
    with pytest.raises(InputError, match=r'data.column = one of "K", "J"'):
        run("master_curve", "T [degC],K [MPa*m^0.5],J [N/mm]", rows, **SPECIMENS)
    gap = run("master_curve", "T [degC],K [MPa*m^0.5]", [*TOUGHNESS, (-60, "")], **SPECIMENS)
    assert (gap["count"], codes(gap)) == (9, {"rows_left_out"})
    with pytest.raises(InputError, match=r"data.yield_strength is missing"):
        run("master_curve", "T [degC],K [MPa*m^0.5]", TOUGHNESS, specimen_thickness="1 in")
