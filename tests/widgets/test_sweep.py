import io

import numpy as np
import pytest
from openpyxl import load_workbook

import fracrel
from fracrel.widgets.panels import starting_case
from fracrel.widgets.sweep import point, variables
from tests.widgets.driving import at_means, downloaded, text_of


@pytest.fixture
def panel(data):
    made = fracrel.panel(at_means(data / "flaw_cruciform.toml"))
    assert made.result
    return made


def sweep(panel, path, lower, upper, count):
    panel._view.tabs.value, view = "Sweep", panel._sweep
    view.input.value, view.output.value, view.count.value = path, "kr", count
    view.ends[0].entry.value, view.ends[1].entry.value = lower, upper
    view.run.click()
    assert view.worker.wait(120)
    return view


def test_the_fracture_ratio_is_proportional_to_the_stress(panel):
    view = sweep(panel, "stress.membrane", "100 MPa", "0.3 GPa", "3")
    per_mpa = panel.result["kr"] / float(panel.case.stress.membrane)
    assert [p.result["kr"] for p in view.sweep.points] == pytest.approx(
        per_mpa * np.array([100, 200, 300])
    )
    assert "<figure>" in text_of(view.widget)
    view._save.click()
    header, *rows = load_workbook(io.BytesIO(downloaded(view.messages)[1]))["1 Sweep"].values
    assert header[0] == "Membrane stress [MPa]"
    assert rows[2][header.index("Fracture ratio")] == pytest.approx(300 * per_mpa)


def test_equal_ratios(panel):
    panel._sweep.logarithmic.value = True
    points = sweep(panel, "stress.membrane", "1 MPa", "100 MPa", "3").sweep.points
    assert [p.value for p in points] == pytest.approx([1, 10, 100])


def test_a_refused_point_is_a_gap_with_its_reason(panel):
    view = sweep(panel, "geometry.length", "0 mm", "10 mm", "3")
    assert [p.result is None for p in view.sweep.points] == [True, False, False]
    assert "is impossible" in text_of(view.widget)
    assert "1 of 3 have no finite value" in text_of(view.widget)


@pytest.mark.parametrize(
    ("lower", "count", "reason"), [("x", "3", "From is not a usable"), ("1", "1", "from 2 to 200")]
)
def test_a_bad_range_is_refused(panel, lower, count, reason):
    view = sweep(panel, "geometry.length", lower, "2", count)
    assert reason in text_of(view.widget)
    assert view.sweep is None


def test_an_edit_marks_the_sweep_as_old_until_it_is_undone(panel):
    view = sweep(panel, "stress.membrane", "10", "20", "2")
    assert "is old" not in text_of(view.widget)
    leg = panel._form.find("geometry.leg").fixed.entry
    first = leg.value
    for text, is_old in (("wrong", True), ("11", True), (first, False)):
        leg.value = text
        assert panel._worker.wait(120)
        assert "<figure>" in text_of(view.widget)
        assert ("is old" in text_of(view.widget)) == is_old


def test_measured_data_are_not_offered_one_by_one():
    labels = [variable.label for variable in variables(starting_case("fit"))]
    assert "Fractile" in labels
    assert not any(label.startswith("Measured") for label in labels)


def test_a_random_input_moves_its_mean_and_keeps_its_spread(data):
    changes = {
        "stress.membrane": {"distribution": "normal", "mean": "200 MPa", "sd": "30 MPa"},
        "geometry.leg": {"distribution": "uniform", "lower": "9 mm", "upper": "11 mm"},
    }
    case = fracrel.load(data / "flaw_cruciform.toml", changes)
    found = {variable.label: variable for variable in variables(case)}
    assert not any(label.startswith("Weld leg") for label in found)
    moved = point(case, found["Membrane stress, mean"], "300 MPa").result.case.stress.membrane
    assert (moved.distribution.mean, moved.distribution.sd) == pytest.approx((300, 30))
