"""A panel's expected numbers are those of `fracrel.assess` and the command line."""

import base64
import io
import json
import threading
from dataclasses import replace

import pytest
from openpyxl import load_workbook

import fracrel
from fracrel._base.progress import report_progress
from fracrel.cases.exhibits import Chart
from fracrel.widgets import panels
from fracrel.widgets.app import App
from tests.widgets.driving import at_means, downloaded, text_of, upload

SECONDS = 120


@pytest.fixture
def path(data, tmp_path):
    path = tmp_path / "fixed.toml"
    path.write_text(at_means(data / "flaw_cruciform.toml").to_toml(), "utf-8")
    return path


@pytest.fixture
def panel(path):
    made = fracrel.panel(path)
    assert made._worker.wait(SECONDS)
    return made


def enter(panel, path, text):
    panel._form.find(path).fixed.entry.value = text


def shown(panel):
    assert panel._worker.wait(SECONDS)
    return text_of(panel._view.widget)


@pytest.fixture
def endless(monkeypatch):
    """Makes assessments run until they are cancelled or `finish` is set."""
    begun, finish, ended = threading.Event(), threading.Event(), threading.Event()

    def assess(case):
        begun.set()
        try:
            while not finish.wait(0.01):
                report_progress("Sampling", 0.25)
        finally:
            ended.set()
        return fracrel.assess(case)

    monkeypatch.setattr(panels, "assess", assess)
    yield begun, finish, ended
    finish.set()


def test_the_result_follows_the_form(panel, path):
    assert "0.5948" in shown(panel)
    enter(panel, "stress.membrane", "900 MPa")
    expected = fracrel.assess(fracrel.load(path, {"stress.membrane": "900 MPa"}))
    assert panel.result.to_dict() == expected.to_dict()
    assert "Not acceptable" in shown(panel)
    assert "0.5948" not in shown(panel)
    assert shown(panel).count("<figure>") == len(expected.figures)
    assert "<figure>" in text_of(panel._form.widget)


def test_a_bad_entry_is_marked_and_takes_the_result_away(panel):
    before = panel.case.to_dict()
    good = panel._form.find("geometry.thickness").fixed.entry.value
    enter(panel, "geometry.thickness", "-3")
    assert "is impossible" in panel._form.find("geometry.thickness").note.value
    assert "Check the inputs" in shown(panel)
    assert "0.5948" not in shown(panel)
    with pytest.raises(fracrel.InputError, match=r"geometry\.thickness"):
        _ = panel.result
    panel._toolbar.buttons["save"].click()
    assert "Nothing was downloaded" in panel._toolbar.messages.widget.value
    enter(panel, "geometry.thickness", good)
    assert panel.case.to_dict() == before
    assert "impossible" not in shown(panel) + text_of(panel._form.widget)


def test_a_long_calculation_greys_the_old_result_and_can_be_cancelled(panel, endless):
    begun, finish, ended = endless
    enter(panel, "stress.membrane", "900 MPa")
    assert "fr-stale" in panel._view.widget._dom_classes
    assert begun.wait(SECONDS)
    panel._toolbar.buttons["tables"].click()
    assert "no result" in panel._toolbar.messages.widget.value
    panel._worker.stop.click()
    assert ended.wait(SECONDS)
    assert "Cancelled" in shown(panel)
    assert "0.5948" not in shown(panel)
    finish.set()
    panel._view.again.click()
    assert "Not acceptable" in shown(panel)


def test_only_the_latest_of_many_edits_is_shown(panel, endless):
    begun, finish, _ = endless
    enter(panel, "stress.membrane", "900 MPa")
    assert begun.wait(SECONDS)
    for stress in (800, 700, 10):
        enter(panel, "stress.membrane", f"{stress} MPa")
    finish.set()
    assert panel.result.case.to_dict()["stress"]["membrane"] == "10 MPa"
    assert "Not acceptable" not in shown(panel)


def test_a_failure_of_the_library_is_put_into_words(panel, monkeypatch):
    monkeypatch.setattr(panels, "assess", lambda case: 1 / 0)
    enter(panel, "stress.membrane", "1")
    assert "ZeroDivisionError" in shown(panel)
    assert "Traceback" not in shown(panel)


def test_a_figure_that_fails_leaves_the_verdict(panel, monkeypatch):
    broken = [Chart("A figure.", lambda: 1 / 0)]
    monkeypatch.setattr(panels, "assess", lambda c: replace(fracrel.assess(c), figures=broken))
    enter(panel, "stress.membrane", "1")
    assert "Acceptable" in shown(panel)
    assert "ZeroDivisionError" in shown(panel)


def test_a_saved_case_gives_the_same_result_on_the_command_line(command, tmp_path):
    panel = fracrel.panel("flaw")
    panel._form.find("assessment.seed").entry.value = "77"
    panel._toolbar.buttons["save"].click()
    name, content = downloaded(panel._toolbar.messages)
    (tmp_path / name).write_bytes(content)
    assert json.loads(command("run", name, "--json").stdout) == panel.result.to_dict()
    assert panel.result.provenance["seed"] == 77


def test_the_tables_hold_numbers_and_no_formula(path):
    panel = fracrel.panel(fracrel.load(path, {"title": "=1+1"}))
    kr = panel.result["kr"]
    panel._toolbar.buttons["tables"].click()
    book = load_workbook(io.BytesIO(downloaded(panel._toolbar.messages)[1]))
    values = {row[0]: row[1] for row in book["Results"].values}
    assert values["Fracture ratio"] == pytest.approx(kr, rel=1e-12)
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        ({"a.toml": b"\xff\x00["}, "a.toml"),
        ({"a.toml": b'format = 1\nkind = "flaw"'}, "geometry is missing"),
        ({"a.csv": b"1"}, "no case files"),
        ({"a.toml": b"", "b.toml": b""}, "2 case files"),
        ({"a.zip": b"PK"}, "cannot be unzipped"),
    ],
)
def test_a_bad_upload_changes_nothing(panel, files, reason):
    result = panel.result
    upload(panel._toolbar.chooser, files)
    assert reason in panel._toolbar.messages.widget.value
    assert panel.result is result
    assert panel.case.to_dict() == result.case.to_dict()


def test_a_case_of_another_kind_goes_to_its_own_panel_in_the_app(path):
    app, other = App(fracrel.load(path)), panels.starting_case("composite")
    upload(app.panels["flaw"]._toolbar.chooser, {"mine.toml": other.to_toml().encode()})
    assert app.tabs.value == "composite"
    assert app.panels["composite"].case.place == "mine.toml"
    assert app.panels["flaw"].case.to_dict() == fracrel.load(path).to_dict()


def test_a_case_can_be_assigned(panel):
    panel.case = "composite"
    assert panel.result.results == fracrel.assess(panels.starting_case("composite")).results


def test_users_words_are_never_markup(path):
    panel = fracrel.panel(path)
    enter(panel, "geometry.thickness", "<img src=x>")
    upload(panel._toolbar.chooser, {"<img src=x>.toml": b"="})
    for widget in (
        panel._view.widget,
        panel._toolbar.widget,
        panel._form.find("geometry.thickness").note,
    ):
        assert "&lt;img src=x&gt;" in text_of(widget)
        assert "<img src=x>" not in text_of(widget)


def test_a_panel_is_a_widget_and_a_picture_even_with_no_result(panel):
    with_result = panel._repr_mimebundle_()
    enter(panel, "geometry.thickness", "0")
    without = panel._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in with_result
    assert with_result["text/plain"] == "<flaw panel: Acceptable>"
    assert "Check the inputs" in without["text/plain"]
    pictures = [base64.b64decode(shown["image/png"]) for shown in (with_result, without)]
    assert all(png.startswith(b"\x89PNG") for png in pictures)
    assert len(pictures[0]) > 3 * len(pictures[1])
