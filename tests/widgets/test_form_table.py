"""Tables. The expected rows are those that were loaded, typed or pasted."""

import pytest

from fracrel.assessments.catalogue import find_kind
from fracrel.widgets.form.table import ROWS_TO_A_PAGE
from fracrel.widgets.panels import starting_case
from tests.widgets.driving import form_of, press, text_of
from tests.widgets.every_field import LEAST, MOST

A, B = {"name": "A", "size": "1.5 mm", "treated": False}, {"name": "B", "size": "2 mm"}


def starter(kind):
    return form_of(starting_case(kind).to_dict(), find_kind(kind).model)


def test_rows_are_copied_removed_and_added():
    form = form_of(MOST)
    sites, (first, second, third) = form.find("sites"), MOST["sites"]
    press(sites.widget, "…", 1)
    press(sites.widget, "Copy")
    form.find("sites.2.name").widget.value = "C"
    press(sites.widget, "✕", 0)
    assert form.read()["sites"] == [second, second | {"name": "C"}, third]
    sites.add.click()
    form.find("sites.3.size").widget.value = "1"
    assert form.read()["sites"][3] == first


def test_an_opened_row_reaches_what_no_cell_can_hold():
    form = form_of(MOST)
    press(form.find("sites").widget, "…", 0)
    size = form.find("sites.0.size")
    size.mode.value = "exponential"
    press(form.find("sites").widget, "Close")
    form.find("sites.0.name").widget.value = "A"
    random = {"distribution": "exponential", "mean": "1 mm"}
    assert form.read()["sites"] == [{"name": "A", "size": random}, *MOST["sites"][1:]]


@pytest.mark.parametrize(
    "text",
    [
        "A\t1.5\tno\r\nB\t2\t\r\n",
        "A\t1,5\tFALSE\nB\t2 mm\n\n",
        "Size [mm]\tTreated\tname\n1,5\tn\tA\n2\t\tB\n",
        "Name\tsize_mm\ttreated\t\nA\t1.5\t0\t\nB\t2\n",
        "Name;Size;Treated\n;mm;\nA;1,5;no\nB;2;\n",
    ],
)
def test_a_paste_replaces_the_rows(text):
    form = form_of(MOST)
    form.find("sites").paste.value = text
    assert form.read() == MOST | {"sites": [A, B]}
    assert len(form.edits) == 1


def test_a_paste_takes_the_unit_of_its_heading_or_else_of_the_column():
    form = form_of(LEAST)
    sites = form.find("sites")
    sites.paste.value = "Size (in)\n0,5\n3 mm\n2 400,25\n"
    assert [row["size"] for row in form.read()["sites"]] == ["0.5 in", "3 mm", "2400.25 in"]
    sites.paste.value = "A\t2\n"
    assert form.read()["sites"] == [{"name": "A", "size": "2 in"}]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Name\tSize\tColour\nA\t1\tred\n", "Colour&quot; is no column"),
        ("Size [MPa]\n1\n", "one unit of length"),
        ("Size [mm]\nin\n1\n", "one unit of length"),
        ("Size\tSize\n1\t2\n", "repeats a column"),
        ("A\t1,250\n", "thousands or decimals"),
        ("A\t1,5\nB\t1.250\n", "thousands or decimals"),
        ("A\t1\nB\t<b>\n", "Row 2, Size: &quot;&lt;b&gt;&quot; is not a length"),
        ("A\t1\tperhaps\n", "is not one of: yes, no"),
        ("A\t1\tyes\t4\n", "in no column"),
        ("Name\tSize\n", "0 rows"),
    ],
)
def test_a_refused_paste_changes_nothing(text, reason):
    form = form_of(MOST)
    form.find("sites").paste.value = text
    assert reason in text_of(form.widget)
    assert (form.read(), form.edits) == (MOST, [])


@pytest.mark.parametrize(("caption", "kept"), [("Undo", []), ("Keep both", [B])])
def test_the_rows_that_a_paste_replaced_can_be_had_back(caption, kept):
    form = form_of(MOST)
    form.find("sites").paste.value = "B\t2\n"
    press(form.widget, caption)
    assert form.read()["sites"] == MOST["sites"] + kept


def test_records_are_pasted_in_an_engineers_words():
    form = starter("inspection")
    text = "Year\tOutcome\tReported size [mm]\n10\tNothing found\t\n12,5\tfound\t2,5\n"
    form.find("inspection.records").paste.value = text
    assert form.read()["inspection"]["records"] == [
        {"year": 10, "outcome": "nothing_found"},
        {"year": 12.5, "outcome": "found", "size": "2.5 mm"},
    ]


def test_numbered_columns_fill_a_list_and_a_gap_in_them_is_refused():
    form = starter("joint")
    sites = form.find("sites")
    sites.paste.value = "Site\tSCF 1\tSCF 2\tWeld angle [deg]\n007\t2.8\t1.5\t45\n"
    expected = [{"id": "007", "scfs": [2.8, 1.5], "weld_angle": "45 deg"}]
    assert form.read()["sites"] == expected
    sites.paste.value = "Site\tSCF 1\tSCF 2\nA\t\t1.5\n"
    assert form.read()["sites"] == expected


def test_lists_side_by_side_share_a_table():
    form = starter("flaw")
    form.find("stress").fields.more.widget.value = "secondary"
    table = form.find("stress.secondary.depths")
    table.paste.value = "Depth [mm]\tStress [ksi]\n0\t12,5\n25\t-3\n"
    profile = {"depths": ["0 mm", "25 mm"], "stresses": ["12.5 ksi", "-3 ksi"]}
    assert form.read()["stress"]["secondary"] == profile
    form.find("stress.secondary.stresses.0").widget.value = ""
    assert form.read()["stress"]["secondary"] == profile | {"stresses": ["", "-3 ksi"]}


def test_a_long_table_has_pages_and_its_unit_holds_for_them_all():
    count = 2 * ROWS_TO_A_PAGE + 1
    rows = [{"size": f"{n + 1} mm"} for n in range(count)]
    form = form_of(LEAST | {"sites": [*rows, {"size": "1 ft"}]})
    sites = form.find("sites")
    form.find(f"sites.{count - 1}.name").widget.value = "last"
    press(sites.widget, "Earlier")
    sites.units["size"].menu.label = "cm"
    sizes = [row["size"] for row in form.read()["sites"]]
    assert sizes == [*(f"{n + 1} cm" for n in range(count)), "1 ft"]
    assert form.read()["sites"][count - 1]["name"] == "last"


def test_rows_pasted_into_one_cell_are_refused():
    form = form_of(MOST)
    form.find("sites.1.name").widget.value = "A\t1 B\t2"
    assert "into the box below the table" in text_of(form.widget)
    assert (form.read(), form.edits) == (MOST, [])
