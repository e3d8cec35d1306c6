import base64

import pytest

import fracrel
from fracrel._base.resources import resource_folder
from fracrel.reporting.execution import execute
from fracrel.widgets import explorer
from fracrel.widgets.explorers import EXPLORERS
from fracrel.widgets.explorers.base import Slider
from tests.widgets.driving import text_of


def columns_of(name, **values):
    controls = EXPLORERS[name].controls
    finding = EXPLORERS[name].find(**{key: c.start for key, c in controls.items()} | values)
    return {column.name: list(column.values) for column in finding.table.columns}, finding


@pytest.mark.parametrize("end", ["lowest", "highest"])
@pytest.mark.parametrize("name", EXPLORERS)
def test_every_slider_can_go_to_its_end(name, end):
    sliders = {k: c for k, c in EXPLORERS[name].controls.items() if isinstance(c, Slider)}
    _, finding = columns_of(name, **{key: getattr(c, end) for key, c in sliders.items()})
    assert finding.chart.draw().axes[0].lines
    assert "not defined" not in finding.table.markup().markdown


def test_the_tables_are_shown_as_printed_and_between_their_rows():
    columns, _ = columns_of("failure_tables", table=7, cov_toughness=0.05, cov_crack=0.15)
    assert len(columns["printed"]) == 9
    assert columns["computed"] == pytest.approx(columns["printed"], abs=5e-3)
    low, between, high = (columns_of("failure_tables", cov_stress=v)[0] for v in (0.1, 0.12, 0.15))
    assert between["printed"] == [None] * 9
    assert low["computed"][1] < between["computed"][1] < high["computed"][1]


def test_the_users_detection_curve_follows_its_closed_form():
    columns, _ = columns_of("detection", depth=4, median=2, slope=2)
    assert (columns["pod"][0], columns["a90"][0]) == pytest.approx((0.8, 6))


def test_the_gain_from_peening_is_the_papers():
    """Walbridge and Nussbaumer print 510% and 184%; the table has sampling error."""
    assert columns_of("peening")[0]["gain"] == pytest.approx([510, 184], rel=0.1)


def test_an_explorer_follows_its_slider():
    shown = explorer("partial_factors")
    shown._controls["cov"].value = 0.4
    shown._controls["beta"].value = 4
    assert shown._worker.wait(120)
    assert "No factor is enough" in text_of(shown.widget)


def test_an_unknown_explorer_is_refused():
    with pytest.raises(fracrel.InputError, match='Did you mean "peening"'):
        explorer("peen")


@pytest.mark.parametrize(("name", "count"), [("panels", 1), ("publications", len(EXPLORERS))])
def test_the_notebooks_run_and_leave_a_picture_of_each_widget(name, count):
    notebook = execute(resource_folder("notebooks") / "explore" / f"{name}.ipynb")
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    pictures = [o.data["image/png"] for o in outputs if "image/png" in o.get("data", {})]
    assert len(pictures) == count
    assert all(len(base64.b64decode(picture)) > 20_000 for picture in pictures)
    assert not any(output.output_type == "stream" for output in outputs)
