"""The form in Chromium: its height, a paste and an upload."""

import pytest
from playwright.sync_api import expect

from fracrel.assessments.catalogue import find_kind
from tests.browser import servers
from tests.browser.panel_page import CLIPPED, PanelPage

# Each number in view that lies on two lines.
BROKEN_NUMBERS = r"""panel => {
  const texts = document.createTreeWalker(panel, NodeFilter.SHOW_TEXT), broken = [];
  while (texts.nextNode()) {
    for (const found of texts.currentNode.data.matchAll(/-?\d[\d.,]*(e[-+]?\d+)?/g)) {
      const range = new Range();
      range.setStart(texts.currentNode, found.index);
      range.setEnd(texts.currentNode, found.index + found[0].length);
      if (new Set([...range.getClientRects()].map(box => box.top)).size > 1) broken.push(found[0]);
    }
  }
  return broken;
}"""


@pytest.fixture(scope="module")
def app(shared_page, tmp_path_factory):
    user, folder = PanelPage(shared_page), tmp_path_factory.mktemp("form")
    (folder / "case.toml").write_text(find_kind("inspection").starter(), "utf-8")
    with servers.app(folder, "case.toml") as address:
        shared_page.goto(address)
        expect(user.find(".fr-verdict strong")).to_be_visible()
        user.settle()
        yield user


def test_the_inspection_form_is_short_and_begins_with_its_records(app):
    expect(app.find(".fr-sketch img")).to_be_visible()
    assert app.find(".fr-inputs > .fr-fields").bounding_box()["height"] < 2000
    expect(app.field("inspection.records")).to_be_in_viewport(ratio=1)


def test_no_number_breaks_across_lines_at_any_width(app):
    for width in (*range(1000, 1366, 9), 1920, 1366):
        app.page.set_viewport_size({"width": width, "height": 768})
        assert app.panel.evaluate(BROKEN_NUMBERS) == []


def test_records_are_pasted(app):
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
