"""A data file in a form. The expected lists and rows are those written into the file."""

import io

from openpyxl import Workbook

from fracrel.assessments.catalogue import find_kind
from fracrel.assessments.reading import validate
from fracrel.widgets.panels import starting_case
from tests.widgets.driving import form_of, text_of, upload

GAUGES = b"time [s];<i>A</i>;B\n0;1,5;10\n1;2,5;-20\n2;0,5;30\n3;1,5;0\n"


def with_history(files):
    form = form_of(starting_case("inspection").to_dict(), find_kind("inspection").model)
    form.find("loading").fields.ways["stress_range"].widget.label = "Stress history"
    upload(form.find("loading.history.file").chooser, files)
    return form


def test_an_upload_is_shown_and_its_column_and_unit_are_picked():
    form = with_history({"gauges.csv": GAUGES})
    preview = form.find("loading.history.file").preview
    assert "<td>-20</td>" in preview.value
    assert "&lt;i&gt;A" in preview.value
    assert "<i>" not in preview.value
    first_plot = preview.value.partition("<img")[2]
    column = form.find("loading.history.column").menu
    assert [value for _, value in column.options] == [None, "time [s]", "<i>A</i>", "B"]
    column.value = "B"
    assert preview.value.partition("<img")[2] not in ("", first_plot)
    form.find("loading.history.unit").menu.label = "ksi (stress)"
    assert form.read()["loading"]["history"] == {"file": "gauges.csv", "column": "B", "unit": "ksi"}
    assert validate(form.read(), "case", files=form.files).loading.sources == ["history"]


def test_a_refused_upload_changes_nothing():
    form = with_history({"gauges.csv": GAUGES})
    before, edits = form.read(), len(form.edits)
    upload(form.find("loading.history.file").chooser, {"scan.csv": b"%PDF-1.7\n\0\0\0"})
    assert "Nothing was changed. scan.csv" in text_of(form.widget)
    assert (form.read(), form.files, len(form.edits)) == (before, {"gauges.csv": GAUGES}, edits)


def test_the_sheet_of_a_workbook_is_picked_from_a_list():
    book, content = Workbook(), io.BytesIO()
    for sheet, value in ((book.active, 11), (book.create_sheet("Second"), 22)):
        sheet.append(["stress [MPa]"])
        sheet.append([value])
    book.save(content)
    form = with_history({"two.xlsx": content.getvalue()})
    form.find("loading.history.sheet").menu.label = "Second"
    assert "<td>22</td>" in form.find("loading.history.file").preview.value


def test_rows_are_picked_by_a_column_and_a_value():
    form = with_history({"both.csv": b"gauge,stress [MPa]\nA,11\nB,22\nA,33\n"})
    where = form.find("loading.history.where")
    where.entry.value = "A"
    where.column.menu.label = "gauge"
    assert form.read()["loading"]["history"]["where"] == {"gauge": "A"}
    assert "2 rows" in form.find("loading.history.file").preview.value
