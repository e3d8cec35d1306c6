"""The working on a fatigue sheet, against a flaw case and against sums by hand."""

import math

import pytest

import fracrel

GEOMETRY = {
    "type": "weld_toe_crack",
    "depth": "2 mm",
    "length": "20 mm",
    "thickness": "25 mm",
    "attachment_length": "25 mm",
}
FRACTURE = {
    "stress": {"membrane": "200 MPa", "residual": "as_welded"},
    "material": {"yield_strength": "355 MPa", "tensile_strength": "490 MPa", "ctod": "0.1 mm"},
}
HISTOGRAM = [{"stress_range": "30 MPa", "cycles": 9e4}, {"stress_range": "70 MPa", "cycles": 2e3}]
CASE = {
    "format": 1,
    "kind": "fatigue",
    "geometry": GEOMETRY,
    "shape": {"model": "constant"},
    "loading": {"histogram": HISTOGRAM, "repeats_per_year": 1},
    "growth": {"law": "paris", "c": 5e-13, "m": 3, "rate_unit": "mm", "k_unit": "N/mm^1.5"},
    "fracture": FRACTURE,
    "assessment": {"years": 10},
}


@pytest.fixture(scope="module")
def result():
    return fracrel.assess(CASE)


def test_the_check_is_that_of_a_flaw_of_the_size_after_the_service(result):
    grown = {
        "depth": f"{result['size_after_service_mm']} mm",
        "length": f"{result['length_after_service_mm']} mm",
    }
    flaw = {"format": 1, "kind": "flaw", "geometry": GEOMETRY | grown, **FRACTURE}
    flaw = fracrel.assess(flaw | {"assessment": {"curve": "option1"}})
    assert (result["lr_at_end"], result["kr_at_end"]) == pytest.approx((flaw["lr"], flaw["kr"]))
    on_the_sheet = {tex for step in result.method for tex in step.equations}
    assert {tex for step in flaw.method for tex in step.equations} <= on_the_sheet
    (diagram,) = (chart for chart in result.figures if "diagram" in chart.caption)
    assert diagram.png(dpi=20)


def test_the_factor_moves_the_check_to_the_factored_service():
    factored = fracrel.assess(CASE | {"assessment": {"years": 5, "design_fatigue_factor": 4}})
    longer = fracrel.assess(CASE | {"assessment": {"years": 20}})
    assert factored["kr_at_end"] == pytest.approx(longer["kr_at_end"])


def test_a_crack_that_fails_in_service_is_worked_at_its_end():
    failed = fracrel.assess(CASE | {"assessment": {"years": 1000}})
    assert failed["kr_at_end"] is None
    assert any("At the end of its growth" in step.text for step in failed.method)


def test_the_constants_of_mk_are_printed(result):
    # L/B = 1 and a/B = 0.08, in Maddox, Lechocki and Andrews's table.
    printed = " ".join(tex for step in result.method for tex in step.equations)
    assert r"deepest, membrane: } x &= 0.08, \quad v = 0.83, \quad w = -0.15" in printed
    assert r"surface, bending: } x &= 6 \times 10^{-3}, \quad v = 0.45, \quad w = -0.31" in printed


def test_each_class_of_the_histogram_grows_the_crack_by_the_paris_law():
    wide = {"geometry": {"type": "through_crack", "length": "8 mm"}}
    case = {key: part for key, part in (CASE | wide).items() if key != "shape"}
    rows = fracrel.assess(case)["counted_cycles"]
    for row, (stress, cycles) in zip(rows, [(70, 2e3), (30, 9e4)], strict=True):
        assert (row["stress_range_mpa"], row["cycles"]) == pytest.approx((stress, cycles))
        assert row["growth_mm"] == pytest.approx(
            cycles * 5e-13 * (stress * math.sqrt(4 * math.pi)) ** 3
        )


def test_a_long_history_is_counted_into_a_table_that_fits_and_a_chart(tmp_path):
    record = tmp_path / "record.csv"
    stresses = (f"{(-1) ** n * (5 + n / 7):.3f}" for n in range(400))
    record.write_text("\n".join(["stress [MPa]", *stresses]))
    found = fracrel.assess(CASE | {"loading": {"history": str(record), "repeats_per_year": 10}})
    assert len(found["counted_cycles"]) <= 40
    assert sum(row["cycles"] for row in found["counted_cycles"]) == pytest.approx(200)
    (chart,) = (chart for chart in found.figures if "cycles counted" in chart.caption)
    assert chart.png(dpi=20)
