"""Work goes from page to page, and outlives the page that it was typed in."""

import pytest

import fracrel
from fracrel.inputs.locations import OutsideFile
from fracrel.widgets.app import App
from fracrel.widgets.keeping import Keeper
from tests.widgets.driving import at_means, downloaded, press, text_of, upload
from tests.widgets.listings import PIPE, workbook
from tests.widgets.test_case_files import RESULTS, fit_case

SECONDS = 120


def enter(panel, path, text):
    panel._form.find(path).fixed.entry.value = text


def test_a_flaw_is_carried_to_the_fatigue_page_and_that_can_be_undone():
    app = App(fracrel.load(PIPE))
    assert app.panels["flaw"].result
    press(app.widget, "Grow this flaw →")
    fatigue = app.panels["fatigue"]
    assert (app.tabs.value, fatigue._draft.at("fracture.stress")) == ("fatigue", PIPE["stress"])
    assert "Check the inputs" in text_of(fatigue.widget)
    assert app.panels["flaw"].case.to_dict() == PIPE
    press(fatigue.widget, "Undo")
    fatigue._worker.cancel()
    assert fatigue.case.place == "starter case"


def test_a_panel_on_its_own_carries_a_fit_into_the_flaw_that_it_held():
    panel = fracrel.panel(PIPE)
    panel.case = "fit"
    mean = panel.result["mean_mpa_sqrt_m"]
    press(panel.widget, "Flaw: toughness, as a distribution →")
    panel._worker.cancel()
    assert panel.case.title == "Line 7"
    assert float(panel.case.material.toughness) == pytest.approx(mean * 1000**0.5, rel=1e-4)


def test_a_pinned_result_is_compared_in_numbers_and_figures(data):
    panel = fracrel.panel(
        fracrel.load(at_means(data / "flaw_cruciform.toml"), {"stress.membrane": "100 MPa"})
    )
    pinned = panel.result
    press(panel.widget, "Pin")
    enter(panel, "stress.membrane", "125")
    assert panel.result
    panel._view.tabs.value = "Compare"
    assert panel._view.comparison.worker.wait(SECONDS)
    shown = text_of(panel._view.widget)
    assert f"pinned: {pinned.headline[0].text(pinned.case.units)}" in shown
    assert "Membrane stress (Stress)" in shown
    assert "+25%" in shown  # with no residual stress, Kr is proportional to the load
    assert shown.count("<figcaption>The pinned result is in broad") == len(pinned.figures)
    press(panel.widget, "Unpin")
    assert "pinned" not in text_of(panel._view.widget)


def test_a_new_page_has_what_the_last_one_held_even_if_refused(tmp_path):
    first = App(fracrel.load(PIPE), Keeper(tmp_path))
    first.tabs.value = "register"
    upload(first.register._listing.chooser, {"line.xlsx": workbook()})
    first.register._columns.ticks.children[2].value = False  # the field of cracks
    enter(first.panels["flaw"], "geometry.depth", "deep")
    second = App(None, Keeper(tmp_path))
    assert second.tabs.value == "register"
    assert second.register._register.ids == ["F2", "F10"]
    assert second.register._base.case.to_dict() == PIPE
    second.tabs.value = "flaw"
    assert second.panels["flaw"]._draft == first.panels["flaw"]._draft
    assert "deep" in second.panels["flaw"]._draft.at("geometry.depth")


@pytest.mark.parametrize("content", [RESULTS, OutsideFile(RESULTS)], ids=["inside", "outside"])
def test_an_outside_file_is_still_one_after_a_reload_and_the_zip_says_so(tmp_path, content):
    name, kept = "../../private.csv", tmp_path / "a" / "b"
    App(fracrel.load(fit_case(name), files={name: content}), Keeper(kept))
    panel = App(None, Keeper(kept)).panels["fit"]
    assert {path.parent for path in tmp_path.rglob("*") if path.is_file()} == {kept}
    assert type(panel.case.files[name]) is type(content)
    panel._toolbar.buttons["save"].click()
    assert downloaded(panel._toolbar.messages)[0] == "fit.zip"
    warned = f"holds {name}, from outside" in panel._toolbar.messages.widget.value
    assert warned == isinstance(content, OutsideFile)
