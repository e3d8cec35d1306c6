import csv
import html
import io
import re

import openpyxl
import pytest
import tomli_w
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from fracrel.batch.row_reports import file_stems
from fracrel.batch.spreadsheets import to_csv, to_xlsx
from fracrel.batch.summary import severity

HOSTILE = ["<script>alert(1)</script>", "$x$", '#read("x")', "=1+1", "../x"]


def register(ids, lengths):
    text = io.StringIO()
    csv.writer(text).writerows([("id", "length [mm]"), *zip(ids, lengths, strict=True)])
    return text.getvalue()


def test_ids_stay_text_in_both_formats(assess, tmp_path):
    ids = [*HOSTILE, "007", "#N/A", "@A1", "'quoted"]
    for name in ("out.csv", "out.xlsx"):
        assess(register(ids, [12] * len(ids)), name)
    rows = list(csv.reader(io.StringIO((tmp_path / "out.csv").read_text("utf-8"))))[1:]
    assert [row[0].removeprefix("'") for row in rows] == ids
    assert not any(cell.startswith(("=", "@")) for row in rows for cell in row)
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(i, "s") for i in ids]
    assert (sheet["B2"].value, sheet["C2"].value) == (12, True)


def test_numbers_are_not_escaped_and_what_xlsx_cannot_hold_is_marked():
    assert to_csv([[-1.5, "-x", None, True, [1, 2]]]) == b'-1.5,\'-x,,true,"[1, 2]"\r\n'
    book = openpyxl.load_workbook(io.BytesIO(to_xlsx({"a/b": [["h"], ["a\x07"], ["x" * 40_000]]})))
    assert book.active["A2"].value == "a\ufffd"
    assert book.active["A3"].value.startswith("Too long")


NAMES = st.sampled_from([*HOSTILE, "a", "A", "a~2", "CON", "nul.x", "..", "-rf", "é" * 300])


@given(st.lists(NAMES | st.text(), max_size=8))
def test_file_names_are_safe_and_distinct(ids):
    stems = file_stems(ids)
    assert len({stem.casefold() for stem in stems}) == len(ids)
    for stem in stems:
        assert re.fullmatch(r"\w[\w .~-]*", stem)
        assert len(stem.encode()) < 240
        assert stem.partition(".")[0].upper() not in ("CON", "NUL")


def test_a_safe_id_is_its_own_file_name():
    assert file_stems(["007", "W-12.3", "Brücke 2"]) == ["007", "W-12.3", "Brücke 2"]


def test_the_worst_come_first_by_verdict_and_then_by_measure():
    rows = [(False, 0.2), (False, 0.9), (None, 0.1), (True, 1.5), (True, None)]
    outcomes = [{"results": {"acceptable": verdict, "life": life}} for verdict, life in rows]
    assert (
        sorted(outcomes[2:] + outcomes[1::-1], key=lambda o: severity(o, {"life": "lowest"}))
        == outcomes
    )


def test_the_command_writes_a_summary_and_reports_of_the_failing(command, tmp_path, fixed_case):
    (tmp_path / "c.toml").write_text(tomli_w.dumps(fixed_case | {"title": " ".join(HOSTILE)}))
    ids = ["mild", *HOSTILE]
    (tmp_path / "r.csv").write_text(register(ids, [9, 13, 11, "x", 10, 34]))
    done = command(
        "batch", "c.toml", "r.csv", "-o", "out.csv", "--reports", "sheets", "--only-failing"
    )
    assert done.returncode == 0, done.stderr
    assert 'row 5, column "length [mm]"' in done.stderr
    assert "1 not assessed, 1 not acceptable, 4 acceptable." in done.stdout

    page = (tmp_path / "out.summary.html").read_text("utf-8")
    assert HOSTILE[0] not in page
    cells = [html.unescape(cell) for cell in re.findall(r"<tr>\s*<td[^>]*>(.*?)</td>", page)]
    assert cells[:6] == ['#read("x")', "../x", HOSTILE[0], "$x$", "=1+1", "mild"]

    rows = list(csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text("utf-8"))))
    (sheet,) = (tmp_path / "sheets").iterdir()
    assert {row["id"]: row["report"] for row in rows if row["report"]} == {"../x": sheet.name}
    assert "../x: &lt;script&gt;" in sheet.read_text("utf-8")
    written = {path.name for path in tmp_path.iterdir()}
    assert written == {"c.toml", "r.csv", "out.csv", "out.summary.html", "sheets"}


def test_ids_stay_text_in_a_pdf_summary(assess, tmp_path):
    assess(register(HOSTILE, [12] * 5), summary=tmp_path / "s.pdf")
    text = "".join("".join(p.extract_text() for p in PdfReader(tmp_path / "s.pdf").pages).split())
    assert all(name in text.replace("\u200b", "") for name in HOSTILE)


@pytest.mark.parametrize(
    "options",
    [
        ["-o", "out.txt"],
        ["-o", "out.csv", "--workers", "0"],
        ["-o", "out.csv", "--workers", "2", "--scheduler", "tcp://127.0.0.1:1"],
        ["-o", "out.csv", "--only-failing"],
    ],
)
def test_bad_options_are_refused_before_anything_is_written(command, tmp_path, data, options):
    (tmp_path / "r.csv").write_text(register(["A"], [12]))
    done = command("batch", data / "flaw_cruciform.toml", "r.csv", *options)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert [path.name for path in tmp_path.iterdir()] == ["r.csv"]


def test_the_command_counts_the_rows_that_have_an_empty_cell(command, tmp_path, data):
    (tmp_path / "gaps.csv").write_text("id,depth [mm],membrane [MPa]\nA,,90\nB,2,90\n", "utf-8")
    case = data.parent / "contract/format_1/flaw.toml"
    done = command("batch", case, "gaps.csv", "-o", "out.csv", "--no-summary", "--workers", "1")
    assert "Rows with an empty cell: 1." in done.stdout
