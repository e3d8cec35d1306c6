"""Every untidy form of a table must give the values that were put into it."""

import contextlib
import io
import re
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fracrel import InputError
from fracrel.inputs import limits
from fracrel.inputs.table import TableOptions, read_table
from fracrel.inputs.units import LENGTH, STRESS


def read(text, expected=(), **options):
    content = text if isinstance(text, bytes) else text.encode()
    return read_table(content, "t.csv", expected, TableOptions(**options))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize("expected", [(), ("id",)])
@pytest.mark.parametrize(
    "text",
    [
        "id,depth [mm]\n007,2.5\nBø,14\n",
        "id;depth [mm]\r\n007;2,5\r\nBø;14",
        "id\tdepth (mm)\r007\t2,5\rBø\t14\r",
        "id   depth [mm]\n007  2,5\n Bø  14\n",
        "id depth\n007 2.5 mm\nBø 1.4 cm\n",
        ' ID , Depth [ mm ] \n"007" , "2,5" \n Bø,14,,\n',
        "Survey, north side\nJob,1234\n\nid,depth [mm]\n\n007,2.5\n,\nBø,14\n\n",
        "Survey 2024;\nid;depth\n;mm\n007;2,5\nBø;14\n",
        "id,depth\n[-],[cm]\n007,0.25\nBø,1.4\n",
        "id;depth, mm\n007;2,5\nBø;14\n",
        "id,depth [mm]\n--,-----\n007,２．５\nBø,14\n",
        "sep=;\nid;depth / m\n007;2,5E-3\nBø;0,014\n",
        "# id depth[mm]\n007 2.5\nBø 14\n",
        ',id,depth [mm],note\n,007,2.5,"two\nlines; here"\n,Bø,14\n',
    ],
)
def test_layouts(text, expected):
    table = read(text, expected)
    assert table.text("id") == ["007", "Bø"]
    assert table.numbers("depth", LENGTH) == pytest.approx([2.5, 14])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    table = read("id,σ\nBø,1\n".replace("σ", "stress [N/mm^2]").encode(encoding))
    assert table.text("id") == ["Bø"]


def test_another_alphabet_needs_its_code_page():
    content = "id,n\nСварка,1\n".encode("cp1251")
    with pytest.raises(InputError, match=r'line 2 .* encoding = "cp1251"'):
        read(content)
    assert read(content, encoding="cp1251").text("id") == ["Сварка"]


@pytest.mark.parametrize(
    ("text", "options", "values"),
    [
        ("1.5\n-2\n3e2\n", {}, [1.5, -2, 300]),
        ("Gauge 3, north\nx\n1,5\n−2,25\n", {}, [1.5, -2.25]),
        ("time,x\ns,-\n0,5\n1,6\n", {}, [5, 6]),
        ("life,n\n10,2\n12,3\n", {}, [2, 3]),
        ("1,5\n2\n", {}, [1.5, 2]),
        ("1,5\n2,5\n", {"decimal": ","}, [1.5, 2.5]),
        ("1,5\n2,5\n", {"separator": ","}, [5, 5]),
        ("1,5 2,5\n3,5 4,5\n", {}, [2.5, 4.5]),
        ("My data\n1, 2\n3, 4\n", {}, [2, 4]),
        ("a;x\n1;1,250\n2;2,5\n", {}, [1.25, 2.5]),
        ("a;x\n0,5;1,250\n", {}, [1.25]),
        ("a;x\n1;1,250\n", {"decimal": "."}, [1250]),
        ("a;x\n1;1.250\n", {"decimal": ","}, [1250]),
        ("a,x\n1,1.250\n", {}, [1.25]),
        ("a;x\n1;1.250,5\n2;1 250\n3;1'250.5\n4;1,250,000\n", {}, [1250.5, 1250, 1250.5, 1.25e6]),
    ],
)
def test_numbers_in_the_last_column(text, options, values):
    table = read(text, **options)
    assert table.numbers(len(table.names) - 1).tolist() == values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('a,x [mm]\n1,"1,250"', 'row 2, column "x [mm]": "1,250" is ambiguous. Give decimal = ","'),
        ('a,x [mm]\n1,2.5\n2,"1,250"', 'decimal = "." if it means 1250'),
        ("a;x [mm]\n1;2,5\n2;1.250", '"1.250" is ambiguous'),
        ("1,5\n2,5\n", '"1,5" in the first row is ambiguous'),
        ("a,x [mm]\n1,2\n\n2,2,5\n3,4", "row 4 has 3 cells where the table has 2 columns"),
        ("a b x[mm]\n1 2 3\n1 3\n1 2 3", "row 3 has 2 cells"),
        ("a,x [mm]\n1,\n2,3", 'row 2, column "x [mm]": the cell is empty'),
        ("x [mm]\nn/a\n2\n3", '"n/a" is not a number'),
        ("x [mm]\n1\nnan\n3", '"nan" is not a number'),
        ("x [mm]\n1\n1e999", "is not a usable number"),
        ("x\n1\n2", 'has no unit. Head the column "x [mm]"'),
        ("x [MPa]\n1", "has a unit of stress, not of length"),
        ("a,x [mm]\n,in\n1,2", "has no known unit of length"),
        ("x [mm],X [mm]\n1,2", "two columns are named"),
        ("y,z\n1,2", 'there is no column "x"'),
        ('a,x [mm]\n"1,2\n3,4', "row 2: a quote is not closed"),
        ("a,x [mm]\n1,2\nTotal,2", 'row 3 is headed "Total", so it is not data'),
        ("n,x\né,1\n".encode() + b"\xe9,2", "line 3 is not text in utf-8"),
        ("n,x\n焊缝,1".encode("gbk"), "line 2 is neither UTF-8 nor Western European"),
        ("x [mm]\n", "no rows of data"),
        ("", "no rows of data"),
        (b"PK\x03\x04 broken", "not a readable xlsx workbook"),
        (b"\xd0\xcf\x11\xe0", "Save it as .xlsx"),
        ("x" + ",a" * 2000 + "\n1" + ",1" * 2000, "limit of 1,000 columns"),
    ],
)
def test_refusals_name_the_place_and_the_fix(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text, ["x"]).numbers("x", LENGTH)


@pytest.mark.parametrize("first", [">120", "about 12.5", "1O.5", "#DIV/0!"])
def test_a_spoiled_first_value_is_not_taken_for_a_heading(first):
    assert read(f"{first}\n2\n3").text(0) == [first, "2", "3"]


def test_accents_are_the_same_however_they_are_stored():
    assert read("id,n\nu\u0308,1").text("id") == ["ü"]


def test_letters_that_are_also_units_stay_data():
    assert read("id,curve\nK,C\nm,F\n", ["id"]).text("curve") == ["C", "F"]


def test_flags_and_blanks():
    table = read("found,size\nHit,\nno,2\n")
    assert table.flags("found").tolist() == [True, False]
    assert table.numbers("size", blank=-1).tolist() == [-1, 2]


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), (" ", ","), ("\t", ".")])
def test_a_long_record_and_a_bad_cell_deep_in_it(separator, mark):
    stress = np.random.default_rng(1).normal(0, 50, 5000).round(2)
    lines = [f"{n}{separator}{str(s).replace('.', mark)}" for n, s in enumerate(stress)]
    header = f"Gauge\ntime [s]{separator}stress [MPa]\n"
    assert np.array_equal(read(header + "\n".join(lines)).numbers("stress", STRESS), stress)
    lines[4000] = f"4000{separator}1-2"
    with pytest.raises(InputError, match="row 4003"):
        read(header + "\n".join(lines)).numbers("stress", STRESS)


def test_a_workbook():
    rows = [["Survey"], [], [None, "ID", "Depth"], [None, None, "mm"], [None, 7, 1.125]]
    book = workbook(notes=[["Read me"]], flaws=[*rows, [None, "008", "2,5"]])
    book["flaws"]["B5"].number_format = "000"
    table = read(saved(book), ["id"])
    assert table.text("id") == ["007", "008"]
    assert table.numbers("depth", LENGTH).tolist() == [1.125, 2.5]
    with pytest.raises(InputError, match='Choose one, as in sheet = "notes"'):
        read(saved(book))
    assert len(read(saved(book), sheet="Flaws")) == 2


def test_a_formula_that_was_never_calculated_is_not_an_empty_cell():
    table = read(saved(workbook(a=[["n", "x"], [1, 2], [2, "=1+1"]])))
    with pytest.raises(InputError, match=r'row 3, column "x": "=1\+1" is a formula that'):
        table.numbers("x", blank=0)


def test_limits(monkeypatch):
    monkeypatch.setattr(limits, "TABLE_ROWS", 10)
    monkeypatch.setattr(limits, "UNPACKED_WORKBOOK_BYTES", 1_000_000)
    with pytest.raises(InputError, match="limit of 10 rows"):
        read("1\n" * 20)
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", " " * 2_000_000)
    with pytest.raises(InputError, match="unpacked: this is larger than the limit of 1 MB"):
        read(buffer.getvalue())


PIECES = [*'\n\n\n,,;;\t  "|#[]()-.e', "x", "id", "mm", "1", "25", "1,250", "2.5", "\r", "\0", "é"]


@given(st.binary() | st.lists(st.sampled_from(PIECES), max_size=60).map("".join))
def test_any_content_gives_finite_numbers_or_a_message(content):
    with contextlib.suppress(InputError):
        table = read(content, ["id"])
        for index in range(len(table.names)):
            assert len(table.text(index)) == len(table)
            with contextlib.suppress(InputError):
                assert np.isfinite(table.numbers(index, LENGTH, unit="mm")).all()


@given(
    st.lists(st.tuples(*[st.floats(-1e6, 1e6)] * 2), min_size=1, max_size=8),
    st.sampled_from([",.", ";,", "\t,", "\t.", " .", " ,"]),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
)
def test_what_is_written_is_read_back(rows, form, encoding):
    separator, mark = form
    lines = [separator.join(f"{v:.17e}".replace(".", mark) for v in row) for row in rows]
    table = read("\r\n".join([f"a{separator}b", *lines]).encode(encoding))
    assert list(zip(table.numbers("a"), table.numbers("b"), strict=True)) == rows
