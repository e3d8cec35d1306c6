"""A long file read in blocks must give what the same file gives when read row by row."""

import pytest

from fracrel.inputs.table import TableOptions, long_record, read_table, reading
from fracrel.inputs.table.long_column import LongColumn
from fracrel.inputs.table.preview import preview


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
@pytest.mark.parametrize(
    ("header", "row", "odd"),
    [
        ("t,g,s [µm]", "{n},{g},{n}.5", ",,"),
        ("t;g;s", '"{n}";"{g}";{n},5;', '1;"a;b";2;'),
        ("t\tg\ts\tComment", " {n}\t {g}\t{n} ", "1\t1\t3\tnote\tmore"),
        ("t g s", "  {n}  {g} {n}e0", "1 1"),
        ("t,g,s", "{n},{g},{n}", '1,1,"6"" pipe"'),
    ],
)
def test_blocks_agree_with_rows(header, row, odd, encoding, monkeypatch):
    monkeypatch.setattr(long_record, "_BLOCK_BYTES", 900)
    monkeypatch.setattr(long_record, "_CELLS_HELD", 0)
    lines = [header, *(row.format(n=n, g=n % 2) for n in range(1500))]
    lines[1200:1200] = [odd, ""]
    content, options = "\r\n".join(lines).encode(encoding), TableOptions(where={"g": 1})
    long = read_table(content, "t", options=options).grid
    monkeypatch.setattr(reading, "read_long", lambda *_: None)
    plain = read_table(content, "t", options=options).grid
    assert isinstance(long.columns[0], LongColumn)
    assert list(map(list, long.columns)) == plain.columns
    assert (long.rows, long.misfits, long.left_out) == (plain.rows, plain.misfits, plain.left_out)
    assert [long.columns[2][n] for n in (0, 600, -1)] == [plain.columns[2][n] for n in (0, 600, -1)]


def test_a_preview_says_what_each_column_holds():
    text = "when,gauge,a [µε],b_ksi,n\n08:00,A,1,2,3\n08:01,B,4,5,6"
    found = preview(text.encode(), "t.csv", rows=1)
    assert [c.holds for c in found.columns] == ["time", "text", "strain", "stress", "numbers"]
    assert (found.rows, found.columns[3].unit, found.columns[3].first_cells) == (2, "ksi", ["2"])
