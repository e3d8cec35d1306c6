"""Every column and row is used, or the result says so. Expected values are those in each table."""

import io
import re
import zipfile

import pytest

import fracrel
from fracrel import InputError
from fracrel.inputs.data_file import DataColumn, FileSource
from fracrel.inputs.units import LENGTH, NUMBER, STRESS
from tests.inputs.test_table import read, saved, workbook

LIVES = [92, 93, 97, 124, 95, 103]
SHEET = "Specimen,life\n" + "".join(f"A{n},{life}\n" for n, life in enumerate(LIVES))


def column(text, **options):
    source = FileSource({"t.csv": text.encode()}, None)
    return DataColumn.model_validate({"file": "t.csv", **options}, context=source)


def fit(text, **options):
    data = {"type": "results_file", "file": "t.csv", "column": "life", **options}
    case = {"format": 1, "kind": "fit", "data": data, "assessment": {"family": "normal"}}
    result = fracrel.assess(fracrel.load(case, files={"t.csv": text.encode()}))
    lines = {line["item"]: line["value"] for line in result["data_read"]}
    return result["count"], lines, {warning.code: warning.message for warning in result.warnings}


@pytest.mark.parametrize(
    "end", ["Mean,100.7", "Mean value:,100.7\nSt. dev.,12\nn,6", "Min,92\nMax,124", ",604"]
)
def test_summary_rows_are_left_out_and_named(end):
    count, lines, warnings = fit(SHEET + end)
    assert count == len(LIVES)
    assert re.search("rows? 8", warnings["rows_left_out"])
    assert lines["Rows used"] == "6"


@pytest.mark.parametrize(
    "text", ["S,1\nN,2\nE,3", "Max,1\nMin,2\nMax,3", "A,1\nB,2\nMax,3", "A,1\nMeander,2\nB,3"]
)
def test_names_that_look_like_summaries_stay(text):
    assert column("name,x\n" + text, column="x").numbers(NUMBER).tolist() == [1, 2, 3]


def test_a_column_that_could_matter_is_warned_of_and_a_label_is_only_listed():
    _, lines, warnings = fit(SHEET)
    assert lines["Columns not used"] == '"Specimen"'
    assert "unused_columns" not in warnings
    text = "batch,life\n" + "".join(f"{'PQ'[n % 2]},{life}\n" for n, life in enumerate(LIVES * 2))
    assert '"batch"' in fit(text)[2]["unused_columns"]
    count, lines, warnings = fit(text, where={"Batch": "q"})
    assert count == 6
    assert not {"unused_columns", "rows_left_out"} & set(warnings)
    assert lines["Rows left out"].startswith("Rows 2, 4, 6, 8, 10 and 1 more")


@pytest.mark.parametrize(
    ("value", "picked"), [(-40, [1, 3]), ("-40 degF", [1, 3]), ([20, -40.0], [1, 2, 3])]
)
def test_rows_are_picked_by_the_size_of_a_number(value, picked):
    text = "T [degC];x\n-40,0;1\n20;2\n-40;3\n0;4"
    assert column(text, column="x", where={"T": value}).numbers(NUMBER).tolist() == picked


def test_picking_no_row_lists_the_values():
    with pytest.raises(InputError, match=r'no row has "C".*"A", "B"'):
        column("g,x\nA,1\nB,2", column="x", where={"g": "C"}).table()


def test_a_heading_as_written_tells_two_columns_apart():
    table = read("Depth [%],Depth [mil]\n18,100")
    assert table.numbers("depth (mil)", LENGTH) == pytest.approx([2.54])
    with pytest.raises(InputError, match=re.escape('Write "Depth [%]" or "Depth [mil]"')):
        table.index("depth")


@pytest.mark.parametrize(
    ("heading", "mpa"),
    [("s_ksi", 6.894757), ("s_N_mm2", 1), ("s [kN/m²]", 1e-3), ("s (kgf/mm2)", 9.80665)],
)
def test_units_in_a_heading(heading, mpa):
    assert column(f"t,{heading}\n0,1").numbers(STRESS) == pytest.approx([mpa])
    with pytest.raises(InputError, match="not in the stated unit"):
        column(f"t,{heading}\n0,1", unit="GPa").numbers(STRESS)


@pytest.mark.parametrize("code", ["-9999", "-999.25", "7999", "9.9E+37", "-32768 MPa"])
def test_a_code_for_no_reading_is_refused(code):
    with pytest.raises(InputError, match=r"row 3.*code for no reading"):
        column(f"s [MPa]\n120\n{code}\n-80").numbers(STRESS)


def test_nines_among_like_values_are_values():
    assert column("s [psi]\n8000\n-9999\n-7000").numbers(STRESS).size == 3
    assert column("n\n9999\n30\n2").numbers(NUMBER).size == 3


def test_two_thousands_marks_settle_a_column():
    assert read('a,n\n1,"2,400,000"\n2,"36,000"').numbers("n").tolist() == [2.4e6, 36000]
    assert read("a;n\n1;2.400.000\n2;36.000").numbers("n").tolist() == [2.4e6, 36000]


def test_numbers_as_headings():
    body = "1,400,800\n2,410,790\n3,390,820"
    assert column(",2,4\n" + body, column="2").numbers(NUMBER).tolist() == [400, 410, 390]
    with pytest.raises(InputError, match="Give headings = true"):
        column("1,2,4\n" + body, column="2").table()
    assert column("1,2,4\n" + body, column="4", headings=True).numbers(NUMBER)[0] == 800


def test_a_formula_saved_as_zero_is_refused():
    content, buffer = saved(workbook(a=[["n", "x"], [1, 0], [2, "=1+1"]])), io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(buffer, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", old.read(name)))
    with pytest.raises(InputError, match=r'row 3, column "x".*never calculated'):
        read(buffer.getvalue()).numbers("x")
