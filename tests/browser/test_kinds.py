"""Every kind's page in Chromium. The right number is the one that `fracrel.assess` gives."""

import pytest
from playwright.sync_api import expect

import fracrel
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.cases.changes import mean_change
from fracrel.widgets.form.case_form import Form
from fracrel.widgets.form.number import NumberEditor
from fracrel.widgets.form.quantity import join, split
from fracrel.widgets.sweep import variables
from tests.browser import servers
from tests.browser.chromium import BAD_MATHS
from tests.browser.panel_page import BROKEN_NUMBERS, CLIPPED


@pytest.fixture(scope="module")
def address(folder):
    """The app is begun with a case, so the first tests need turn to no page."""
    (folder / "case.toml").write_text(find_kind("inspection").starter(), "utf-8")
    with servers.app(folder, "case.toml") as printed:
        yield printed


def test_the_inspection_form_is_short_and_begins_with_its_records(app):
    expect(app.find(".fr-verdict strong")).to_be_visible()
    app.settle()
    expect(app.find(".fr-sketch img")).to_be_visible()
    assert app.find(".fr-inputs > .fr-fields").bounding_box()["height"] < 2000
    expect(app.field("inspection.records")).to_be_in_viewport(ratio=1)


def test_no_number_breaks_across_lines_at_any_width(app):
    for width in (*range(1000, 1366, 9), 1920, 1366):
        app.page.set_viewport_size({"width": width, "height": 768})
        assert app.page.evaluate(BROKEN_NUMBERS) == []


def an_edit_that_matters(case, before):
    """The first input in view that moves a key number, with its new value and the new result."""
    form = Form(find_kind(case.kind).model, case.to_dict(), {}, lambda: None)
    in_view = {editor.slot.path for editor in form.editors() if isinstance(editor, NumberEditor)}
    for variable in variables(case):
        if variable.path in in_view:
            number, unit = split(variable.typed, variable.dimension)
            typed = join(f"{0.8 * float(number):.4g}", unit)
            try:
                after = fracrel.assess(fracrel.load(case, mean_change(case, variable.path, typed)))
            except fracrel.InputError:
                continue
            numbers = [[e.text(case.units) for e in r.headline] for r in (before, after)]
            if numbers[0] != numbers[1]:
                return variable.path, str(typed), after
    raise AssertionError(f"No input moves the result of {case.kind}.")


@pytest.mark.parametrize("kind", kind_names())
def test_each_kind_follows_an_input_and_fits_the_screen(app, kind, starter_result):
    app.turn_to(kind)
    before = starter_result(kind)
    path, typed, after = an_edit_that_matters(before.case, before)
    app.expect_result(before)
    if kind == "inspection":
        assert app.find(".fr-inputs").evaluate("form => form.scrollHeight") < 2000
    app.enter(path, typed)
    app.expect_result(after)
    app.settle()
    expect(app.find(".fr-figure:not(:has(img)), .fr-fault")).to_have_count(0)
    assert app.find(BAD_MATHS).count() == 0
    for width, height in ((1920, 1080), (1366, 768)):
        app.page.set_viewport_size({"width": width, "height": height})
        assert app.faults() == []
        expect(app.find(".fr-verdict")).to_be_in_viewport(ratio=1)


def test_records_are_pasted(app):
    app.turn_to("inspection")
    app.field("inspection.records").locator(".fr-paste textarea").click()
    app.page.keyboard.insert_text("Year\tOutcome\tSize [mm]\n5\tNothing found\t\n20\tfound\t1,5\n")
    expect(app.field("inspection.records.1.size").locator("input")).to_have_value("1.5")
    expect(app.find(".fr-fault")).to_have_count(0)
    assert app.page.evaluate(CLIPPED) == []


def test_the_list_of_further_inputs_keeps_its_caption(app):
    more = app.field("inspection").locator("> .fr-body > .fr-fields > .fr-request select")
    more.select_option(label="Years between possible dates")
    expect(app.field("inspection.step_years")).to_be_visible()
    expect(more).to_have_value("Add an input…")


def test_an_uploaded_file_is_shown_as_text_and_plotted(app, tmp_path):
    (tmp_path / "gauge.csv").write_text("<b>A</b>,B\n1,10\n2,-20\n3,30\n", "utf-8")
    app.field("loading").locator(".fr-way select").select_option(label="Stress history")
    chooser = app.field("loading.history.file").locator(".fr-choose")
    app.upload(tmp_path / "gauge.csv", chooser=chooser)
    expect(app.find(".fr-listing th")).to_have_text(["<b>A</b>", "B"])
    expect(app.find(".fr-preview img")).to_be_visible()
    app.field("loading.history.column").locator("select").select_option(label="B")
    expect(app.find(".fr-verdict")).to_contain_text("Choose its “Unit”.")
