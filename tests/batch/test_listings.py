"""Other people's listings. Each row must equal the same flaw, written out in mm and run singly."""

import re

import pandas as pd
import pytest
from openpyxl import Workbook

import fracrel
from fracrel.batch.columns import propose_columns
from fracrel.batch.listing import read_listing
from fracrel.batch.register import Register
from fracrel.inputs.table import TableOptions

PIPE = {
    "format": 1,
    "kind": "flaw",
    "geometry": {
        "type": "pipe_axial_surface",
        "depth": "1 mm",
        "length": "20 mm",
        "side": "outside",
        "thickness": "12 mm",
        "outer_diameter": "500 mm",
    },
    "stress": {"pressure": "8 MPa", "residual": "0 MPa"},
    "material": {
        "yield_strength": "450 MPa",
        "tensile_strength": "540 MPa",
        "toughness": "90 MPa*m^0.5",
    },
    "assessment": {"curve": "option1"},
}
TALLY = """Pipe tally
Odometer [m];Type;Surface;Peak depth (% WT);Depth [mm];L;Width [mm];Nominal WT [mm]
0;Weld;;;;;;10
4,5;Crack;Ext.;25;9,9;30;3;10
12;Weld;;;;;;16
17,5;Crack field;ID;50;9,9;44;8;16
19;Dent;OD;2;9,9;100;90;16
"""
MATCH = {"depth": "Peak depth (% WT)", "length [mm]": "L", "side": "Surface"}
CRACKS = {"Type": ["Crack", "crack field"]}


def kr(depth, length=20, thickness=12, side="outside"):
    sizes = {"depth": depth, "length": length, "thickness": thickness}
    changes = {f"geometry.{name}": f"{size} mm" for name, size in sizes.items()}
    return fracrel.assess(fracrel.load(PIPE, changes | {"geometry.side": side}))["kr"]


def test_a_listing_is_read_as_it_is(assess):
    table = assess(TALLY, case=PIPE, columns=MATCH | {"thickness": "Nominal WT"}, where=CRACKS)
    assert list(table["id"]) == ["4", "6"]
    assert list(table["kr"]) == [kr(2.5, 30, 10), kr(8, 44, 16, "inside")]
    assert "column_not_used" not in "".join(table["warnings"])
    columns, rows = table.attrs["left_out"]
    assert columns.endswith('not used: "Odometer [m]", "Depth [mm]", "Width [mm]".')
    assert rows.startswith("3 rows left out")


def test_an_unused_column_that_seems_to_be_an_input_is_warned_of(assess):
    options = {"case": PIPE, "columns": MATCH, "where": CRACKS}
    warning = 'column_not_used: Column "Nominal WT [mm]" seems to hold geometry.thickness'
    assert warning in assess(TALLY, **options)["warnings"][0]
    assert warning not in assess(TALLY, **options, keep=["Nominal WT"])["warnings"][0]


def test_the_command_takes_the_same_options(assess, command, tmp_path):
    assess(TALLY, "python.csv", PIPE, columns=MATCH | {"id": "Odometer"}, where=CRACKS)
    done = command(
        *("batch", "case.toml", "flaws.csv", "-o", "out.csv", "--no-summary"),
        *(f"--column={name}={heading}" for name, heading in MATCH.items()),
        *("--column=id=Odometer", "--where=Type=Crack", "--where=Type=Crack field"),
    )
    assert "3 rows left out" in done.stdout and "not used" in done.stdout
    assert list(pd.read_csv(tmp_path / "out.csv")["id"]) == ["4,5", "17,5"]
    assert list(pd.read_csv(tmp_path / "out.csv")["kr"]) == list(
        pd.read_csv(tmp_path / "python.csv")["kr"]
    )


@pytest.mark.parametrize(
    "text",
    [
        "depth [%],thickness [in]\n25,0.5",
        "Wt (mm),Depth %\n12.7,25",
        "depth_pct,wall_thickness_mm\n25,12.7",
        "depth,thickness\n25 % wt,12.7 mm",
        "depth [% of wall],thickness [mm]\n3.175 mm,12.7",
    ],
)
def test_depth_as_a_share_of_the_rows_own_wall(assess, text):
    assert assess(text, case=PIPE)["kr"][0] == pytest.approx(kr(3.175, thickness=12.7), 1e-12)


def test_a_share_sets_the_mean_of_a_random_depth_from_that_of_the_wall():
    def normal(mean):
        return {"distribution": "normal", "mean": mean, "cov": 0.1}

    case = fracrel.load(
        PIPE, {"geometry.depth": normal("1 mm"), "geometry.thickness": normal("2 cm")}
    )
    frame = pd.DataFrame({"depth [%]": [30, 30], "thickness [mm]": [None, 10]})
    register = Register(case, frame, TableOptions())
    depths = [register.case_of(row).geometry.depth.distribution for row in (0, 1)]
    assert [(d.mean, d.sd) for d in depths] == [pytest.approx((6, 0.6)), pytest.approx((3, 0.3))]


def test_a_cell_that_excel_shows_as_a_percentage(tmp_path):
    book = Workbook()
    book.active.append(["id", "Depth [%]"])
    book.active.append(["A", 0.25])
    book.active["B2"].number_format = "0%"
    book.save(tmp_path / "flaws.xlsx")
    assert fracrel.assess_register(PIPE, tmp_path / "flaws.xlsx")["kr"][0] == kr(3)


def test_a_column_that_picks_rows_still_sets_its_input(assess):
    table = assess("ID/OD,depth [mm]\nOD,2\nID,3", case=PIPE, where={"ID/OD": "ID"})
    assert list(table["kr"]) == [kr(3, side="inside")]


@pytest.mark.parametrize("rows", ["OD,2\nID,3", "OD,2\nID,3\nOD,4", "ID,3\nOD,2"])
def test_the_id_of_a_pipe_is_not_taken_for_the_header(assess, rows):
    table = assess(f"side,depth [mm]\n{rows}", case=PIPE)
    assert len(table) == rows.count(",")
    assert list(table["kr"][table["side"] == "ID"]) == [kr(3, side="inside")]


def test_a_share_needs_a_wall_that_the_flaw_runs_through(assess, fixed_case):
    fixed_case["geometry"] = {"type": "edge_crack", "depth": "2 mm", "width": "90 mm"}
    table = assess("depth [%],thickness [mm]\n20,10")
    assert "is not part of the way through a wall" in table["error"][0]


@pytest.mark.parametrize(
    ("text", "columns", "message"),
    [
        ("depth [%]\n0.18\n0.4", {}, "0.4 could mean 0.4% or 40% of the wall"),
        ("length [%]\n18", {}, "no known unit of length"),
        ("depth [%],depth [mm]\n18,2", {}, 'give columns = {"geometry.depth": "depth [%]"}'),
        ("Max depth [mm]\n2", {}, 'give columns = {"geometry.depth": "Max depth [mm]"}'),
        ("a [mm]\n2", {"dept": "a"}, 'is not an input of this case. Did you mean "depth"?'),
        ("a [mm]\n2", {"depth": "b"}, 'there is no column "b"'),
        ("a\n2", {"depth": "a"}, 'give columns = {"geometry.depth [mm]": "a"}'),
        ("a [in]\n2", {"depth [mm]": "a"}, "is not in the stated unit"),
        ("a [%]\n2", {"depth [mm]": "a"}, "is not in the stated unit"),
    ],
)
def test_what_could_be_misread_is_refused(assess, text, columns, message):
    with pytest.raises(fracrel.InputError, match=re.escape(message)):
        assess(text, case=PIPE, columns=columns)


def test_a_match_is_proposed(tmp_path):
    (tmp_path / "tally.csv").write_text(TALLY)
    listing = read_listing(tmp_path / "tally.csv", TableOptions())
    assert propose_columns(fracrel.load(PIPE), listing.table) == {
        "geometry.side": "Surface",
        "geometry.depth": "Depth [mm]",
        "geometry.thickness": "Nominal WT [mm]",
    }
