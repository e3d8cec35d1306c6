"""A row's expected numbers are those of the same flaw, written out and assessed singly."""

import io
import threading
import zipfile

import pytest
from openpyxl import load_workbook

import fracrel
from fracrel._base.progress import report_progress
from fracrel.widgets import register_panel
from fracrel.widgets.register import page as page_module
from tests.widgets.driving import downloaded, press, text_of, upload
from tests.widgets.listings import FLAWS, PIPE, assessed_singly, workbook

SECONDS = 120


@pytest.fixture(scope="module")
def shared():
    return register_panel(PIPE)


@pytest.fixture
def page(shared):
    upload(shared._listing.chooser, {"line 7.xlsx": workbook()})
    shared._tabs.value = "Register"
    return shared


def run(page, listing=None):
    if listing:
        upload(page._listing.chooser, {"own.csv": listing.encode()})
    page._run.click()
    return page.results


def in_order(page):
    return [page._register.ids[row] for row in page._finished.ranked.order]


def test_a_firms_listing_is_matched_run_and_ranked(page):
    assert page._columns.matching.where == {"Event": ["Crack", "Crack field"]}
    assert "3 of the 6 rows" in text_of(page.widget)
    kr = dict(zip(*(run(page)[name] for name in ("id", "kr")), strict=True))
    assert kr == pytest.approx({name: assessed_singly(name)["kr"] for name in FLAWS})
    assert in_order(page) == ["F3", "F10", "F2"]
    assert "3 rows left out" in text_of(page.widget)
    press(page.widget, "Feature")
    assert in_order(page) == ["F2", "F3", "F10"]
    press(page.widget, "Length [mm]")
    press(page.widget, "Length [mm]\xa0▲")
    assert in_order(page) == ["F3", "F10", "F2"]


def test_a_row_opens_in_its_own_panel_and_leaves_the_base_case(page):
    run(page)
    press(page.widget, "Open", 1)
    assert page._row.result["kr"] == pytest.approx(assessed_singly("F10")["kr"])
    assert (page._tabs.value, page._row.case.title) == ("Row", "F10: Line 7")
    assert page._base.case.to_dict() == PIPE


def test_the_table_and_the_reports_download(page):
    run(page)
    page._finished.format.value = "html"
    files = {}
    for caption in ("Excel table", "Summary report", "Reports of all but the acceptable"):
        press(page.widget, caption)
        assert page._worker.wait(SECONDS)
        files.update([downloaded(page._messages)])
    header, *rows = load_workbook(io.BytesIO(files["line 7-results.xlsx"])).active.values
    assert rows[2][header.index("kr")] == pytest.approx(assessed_singly("F3")["kr"])
    assert b"1 not acceptable, 2 acceptable" in files["line 7-summary.html"]
    assert zipfile.ZipFile(io.BytesIO(files["line 7-reports.zip"])).namelist() == ["F3.html"]


def test_a_change_makes_the_results_old(page):
    run(page)
    page._columns.menus["Int/Ext"].value = ""
    assert "are old" in text_of(page.widget)
    with pytest.raises(fracrel.InputError, match="no results"):
        _ = page.results
    # The column is named like the input, and must still be left out.
    outside = fracrel.load(assessed_singly("F10"), {"geometry.side": "outside"})
    assert run(page)["kr"][1] == pytest.approx(fracrel.assess(outside)["kr"])


def test_a_change_of_the_base_case_keeps_the_matching(page):
    page._columns.ticks.children[2].value = False  # the field of cracks
    before = run(page)["lr"][0]
    page._base.case = fracrel.load(PIPE, {"stress.pressure": "45 bar"})
    assert "are old" in text_of(page.widget)
    halved = run(page)
    page._base.case = PIPE
    assert (list(halved["id"]), halved["lr"][0]) == (["F2", "F10"], pytest.approx(before / 2))


def test_a_unit_is_asked_for_and_two_columns_cannot_set_one_input(page):
    upload(page._listing.chooser, {"own.csv": b"id,depth,b\nA,20,1\nB,30,2"})
    assert "Choose the unit" in text_of(page.widget)
    assert page._run.disabled
    page._columns.units["depth"].children[0].value = "%"
    expected = fracrel.assess(fracrel.load(PIPE, {"geometry.depth": "2 mm"}))
    assert run(page)["kr"][0] == pytest.approx(expected["kr"])
    page._columns.menus["b"].value = "geometry.depth"
    assert "set the same input" in text_of(page.widget)


def test_flaws_in_one_weld_are_combined_as_on_the_command_line(page, tmp_path):
    listing = "id,weld,position [mm],depth [mm]\nA,W1,0,2\nB,W1,31,2\nC,W2,0,2"
    (tmp_path / "own.csv").write_text(listing)
    expected = fracrel.assess_register(PIPE, tmp_path / "own.csv")["kr"]
    assert list(run(page, listing)["kr"]) == list(expected)
    assert expected[0] > expected[2]


def test_a_bad_row_leads_and_opens_at_its_fault_and_text_stays_text(page):
    run(page, 'id,depth,<b>x</b>\n<img src=x>,0.1 in,"<i>a</i>"\nB,3 mm,b\nC,30 mm,c')
    assert in_order(page)[0] == "C"
    assert "&lt;img src=x&gt;" in (shown := text_of(page.widget) + page._preview.value)
    assert not any(tag in shown for tag in ("<img src=x>", "<b>x", "<i>a"))
    press(page.widget, "depth")
    assert in_order(page) == ["<img src=x>", "B", "C"]  # 2.54, 3 and 30 mm
    press(page.widget, "Open", 2)
    assert "Check the inputs" in text_of(page._row.widget)


@pytest.mark.parametrize(
    "content", [b"", b"\xd0\xcf\x11\xe0", b"PK\x03\x04", b"\x89PNG\r\n\x1a\n\0"]
)
def test_a_refused_upload_changes_nothing(page, content):
    before = run(page)
    upload(page._listing.chooser, {"bad.xlsx": content})
    assert "Nothing was changed" in page._messages.widget.value
    upload(page._chooser, {"bad.toml": content})
    assert page.results.equals(before)
    assert page._listing.file[0] == "line 7.xlsx"


def test_a_run_shows_its_progress_and_can_be_cancelled(page, monkeypatch):
    begun, ended = threading.Event(), threading.Event()

    def endless(register):
        try:
            while True:
                report_progress("Assessing rows", 0.25)
                begun.set()
                ended.wait(0.01)
        finally:
            ended.set()

    monkeypatch.setattr(page_module, "assess_all", endless)
    page._run.click()
    assert begun.wait(SECONDS)
    assert page._worker.bar.value == 0.25
    page._worker.stop.click()
    assert ended.wait(SECONDS)
    with pytest.raises(fracrel.InputError, match="no results"):
        _ = page.results
