"""Whole jobs in the app, in which nothing is typed that it already knows.

The right numbers are those of `fracrel.assess`, on cases that are written out here.
"""

import tomli_w
from playwright.sync_api import expect
from pypdf import PdfReader

import fracrel
from fracrel.widgets.panels import starting_case
from tests.widgets.listings import PIPE, assessed_singly, workbook

TOUGHNESS = (118, 139, 169, 137, 131, 141, 117, 160, 111, 142, 132, 166)


def open_pipe(app, tmp_path):
    (tmp_path / "pipe.toml").write_text(tomli_w.dumps(PIPE))
    app.turn_to("flaw")
    app.upload(tmp_path / "pipe.toml")
    app.expect_result(fracrel.assess(PIPE))


def words_in(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())


def test_from_toughness_tests_to_an_acceptance_table_in_a_pdf(app, tmp_path):
    (sheet := tmp_path / "tests.csv").write_text("\n".join(["K [MPa*m^0.5]", *map(str, TOUGHNESS)]))
    data = {"type": "results_file", "file": str(sheet)}
    fit = fracrel.assess({"format": 1, "kind": "fit", "data": data})
    open_pipe(app, tmp_path)
    app.turn_to("fit")
    app.choose("data", "Test results in a file")
    app.upload(sheet, chooser=app.field("data.file").locator(".fr-choose"))
    app.expect_result(fit)
    app.press("Flaw: toughness, at its lower bound")
    app.expect_page("flaw")
    app.add("Acceptance table")
    app.field("acceptance.lengths").locator("textarea, input").first.fill("25 100")
    app.page.keyboard.press("Tab")
    changes = {
        "material.toughness": f"{fit['characteristic_bound_mpa_sqrt_m']:.5g} MPa*m^0.5",
        "acceptance.lengths": ["25 mm", "100 mm"],
    }
    expected = fracrel.assess(fracrel.load(PIPE, changes))
    rows = app.find(".fr-numbers-shown tbody tr")
    expect(rows).to_have_count(2)
    app.expect_result(expected)
    assert app.faults() == []
    printed = words_in(app.download("PDF report", tmp_path))
    for row, depth in zip(rows.all(), expected.leading_tables[0].columns[1].values, strict=True):
        expect(row).to_contain_text(f"{depth:g}")
        assert f"{depth:g}" in printed


def test_from_an_sn_class_to_a_costed_plan(app):
    app.turn_to("sn")
    app.choose("sn_curve.category", "E")
    sn = fracrel.load(starting_case("sn"), {"sn_curve.category": "E"})
    app.expect_result(fracrel.assess(sn))
    app.press("Plan inspections")
    app.expect_page("inspection")
    costs = {"inspection": 2, "repair": 20, "failure": 5000}
    app.add("Costs", "inspection")
    for name, cost in costs.items():
        app.enter(f"inspection.costs.{name}", str(cost))
    app.choose("inspection.detection.conditions", "under water")
    changes = {
        "kind": "inspection",
        "geometry": {
            "type": "surface_crack",
            "depth": {"distribution": "lognormal", "mean": "0.15 mm", "cov": 0.66},
            "thickness": "30 mm",
        },
        "shape.initial_aspect_ratio": {"distribution": "lognormal", "mean": 0.62, "cov": 0.4},
        "growth.law": "calibrated",
        "inspection.detection": {"model": "eddy_current", "conditions": "under_water"},
        "inspection.costs": costs,
    }
    expected = fracrel.assess(fracrel.load(sn, changes))
    assert expected["least_cost_years"]
    app.expect_result(expected)
    assert app.faults() == []


def test_from_a_firms_listing_to_one_flaws_report_with_a_reload_between(app, tmp_path):
    (tmp_path / "line.xlsx").write_bytes(workbook())
    open_pipe(app, tmp_path)
    app.turn_to("register")
    app.upload(tmp_path / "line.xlsx", chooser=app.find(".fr-choose"))
    expect(app.find(".fr-listed th i").first).to_have_text("Name of the row")
    app.page.reload()
    app.press("Run the register")
    names = app.find(".fr-cells span:nth-child(2)")
    expect(names).to_have_text(["F3", "F10", "F2"])
    assert app.faults() == []
    app.find(".fr-ranked").get_by_role("button", name="Open").first.click()
    worst = assessed_singly("F3")
    app.expect_result(worst)
    report = app.download("PDF report", tmp_path)
    assert report.name == "F3.pdf"
    assert all(entry.text(worst.case.units) in words_in(report) for entry in worst.headline)
