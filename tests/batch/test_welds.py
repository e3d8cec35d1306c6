"""Rows that share a weld. Each must equal the case that lists the same flaws as its neighbours."""

import pandas as pd
import pytest

import fracrel
from fracrel.batch import RowReports

PIPE = {
    "format": 1,
    "kind": "flaw",
    "geometry": {
        "type": "pipe_circumferential_surface",
        "depth": "4 mm",
        "length": "20 mm",
        "side": "outside",
        "thickness": "25 mm",
        "outer_diameter": "600 mm",
    },
    "stress": {"membrane": "150 MPa", "residual": "0 MPa"},
    "material": {
        "yield_strength": "355 MPa",
        "tensile_strength": "490 MPa",
        "toughness": "1500 N/mm^1.5",
    },
    "assessment": {"curve": "option1", "interaction": "bs7910"},
}
ROWS = """id,weld,position [m],type,side,depth [mm],height [mm],ligament [mm],length [mm]
A,W1,1,pipe_circumferential_surface,outside,4,,,20
B,W1,1.0215,pipe_circumferential_surface,outside,3,,,30
C,W1,1.060,pipe_circumferential_surface,outside,2,,,20
D,W1,1.005,pipe_circumferential_embedded,inside,,4,13,10
E,W2,1.0215,pipe_circumferential_surface,outside,3,,,30
F,W3,0,pipe_circumferential_surface,inside,3,,,30
G,W3,1.864,pipe_circumferential_surface,inside,3,,,20
H,,1,pipe_circumferential_surface,outside,3,,,30
"""


def run(tmp_path, text, case=PIPE, **options):
    (path := tmp_path / "flaws.csv").write_text(text, "utf-8")
    return fracrel.assess_register(case, path, workers=1, **options).set_index("id")


def test_picking_part_of_a_weld_warns_that_neighbours_are_left_out(tmp_path):
    def warned(**where):
        return run(tmp_path, ROWS, where=where)["warnings"].str.contains("Only some rows").to_dict()

    assert warned(id=["A", "H"]) == {"A": True, "H": False}
    assert warned(weld="W3") == {"F": False, "G": False}


@pytest.mark.parametrize(("stress", "warned"), [(100, False), (330, True)])
def test_a_row_warns_when_its_neighbour_is_under_another_stress(tmp_path, stress, warned):
    text = f"id,weld,position [mm],membrane [MPa]\nA,W1,0,100\nB,W1,21,{stress}\nC,W1,900,200\n"
    found = run(tmp_path, text)["warnings"].str.contains("whose other inputs differ")
    assert found.tolist() == [warned, warned, False]


def test_a_combined_flaw_passes_only_under_the_stress_of_each_of_its_rows(tmp_path):
    rows = "A,W1,0,100\nB,W1,21,330\nC,W1,900,100\nD,W2,0,100\nE,W2,21,110\n"
    reports = RowReports(tmp_path / "reports", format="ipynb")
    found = run(tmp_path, f"id,weld,position [mm],membrane [MPa]\n{rows}", reports=reports)
    assert found["acceptable"].tolist() == [None, False, True, True, True]
    assert "But it may combine with B" in found["reason"]["A"]
    assert found["report"].tolist() == ["", "B.ipynb", "C.ipynb", "D.ipynb", "E.ipynb"]
    assert not (reports.folder / "A.ipynb").exists()
    told = [("may combine" in (reports.folder / f"{row}.ipynb").read_text("utf-8")) for row in "DC"]
    assert told == [True, False]


def test_a_combined_flaw_passes_only_in_the_wall_of_each_of_its_rows(tmp_path):
    text = "id,weld,position [mm],thickness [mm],membrane [MPa]\nA,W1,0,25,240\nB,W1,21,5,240\n"
    found = run(tmp_path, text)
    assert found["acceptable"].tolist() == [None, False]


def test_rows_combine_as_neighbours_do(tmp_path):
    rows = run(tmp_path, ROWS)
    whole = fracrel.assess(
        fracrel.load(PIPE, {"geometry.depth": "12 mm", "geometry.length": "51.5 mm"})
    )
    assert rows["kr"][["A", "B", "D"]].tolist() == pytest.approx([whole["kr"]] * 3)
    assert rows["combined_flaw"]["D"] == "main + A + B"
    assert rows["combined_length_mm"][["C", "E", "H"]].isna().all()
    assert "left apart from B" in rows["warnings"]["C"]
    # F and G meet across the datum, 1885 mm round.
    assert rows["combined_length_mm"]["F"] == pytest.approx(50.96, abs=0.01)
    heading, *lines = ROWS.splitlines()
    again = run(tmp_path, "\n".join([heading, *reversed(lines)]))
    assert again["kr"].sort_index().tolist() == rows["kr"].tolist()


def test_a_bad_row_leaves_its_weld_unassessed_and_no_other(tmp_path):
    for bad, fault in (("1.060,", "must be a length"), (",2,,,20", "is impossible")):
        errors = run(tmp_path, ROWS.replace(bad, "?," if bad[0] == "1" else ",-2,,,20"))["error"]
        assert fault in errors["C"] and "Correct row 4" in errors["A"]
        assert not errors.fillna("")[["E", "F"]].any()
    assert "overlaps" in run(tmp_path, ROWS.replace("1.0215", "1.015"))["error"]["A"]


def test_random_flaws_that_only_might_meet_are_neighbours():
    scatter = {"geometry.length": {"distribution": "normal", "mean": "20 mm", "sd": "3 mm"}}
    listing = pd.DataFrame({"No": ["a", "b"], "Seam": ["S", "S"], "At": [0, 32], "D": [4, 4]})
    columns = {"id": "No", "weld": "Seam", "position [mm]": "At", "depth [mm]": "D"}
    rows = fracrel.assess_register(fracrel.load(PIPE, scatter), listing, columns=columns, workers=1)
    assert [len(flaws) for flaws in rows["flaws"]] == [2, 2]


def test_columns_that_are_kept_combine_nothing(tmp_path):
    assert "combined_length_mm" not in run(tmp_path, ROWS, keep=["weld", "position"])
    with pytest.raises(fracrel.InputError, match="no column gives the weld"):
        run(tmp_path, ROWS.replace("weld", "seam"), columns={"position": "position [m]"})


def test_a_weld_is_one_whatever_its_capitals_and_spaces(tmp_path):
    rows = run(tmp_path, "id,weld,position [mm],depth [mm]\nA,W1,0,4\nB,w 1,21,4\nC,W11,21,4\n")
    assert rows["combined_length_mm"][["A", "B"]].tolist() == [41, 41]
    assert rows["kr"]["C"] < rows["kr"]["A"]


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [("W-4", "w 4", True), ("05", "5", True), ("6.0", "6", True), ("1-12", "11-2", False)],
)
def test_one_weld_may_be_spelt_in_several_ways(tmp_path, first, second, same):
    text = f"id,weld,position [mm],length [mm]\nA,{first},0,20\nB,{second},21,20\nC,X,0,20\n"
    kr = run(tmp_path, text)["kr"]
    assert (kr["A"] > kr["C"] * 1.01) == same


def test_a_flaw_with_a_position_but_no_weld_warns_that_it_stands_alone(tmp_path):
    text = "id,weld,position [mm],length [mm]\nA,W1,0,20\nB,,21,20\nC,,,20\n"
    assert run(tmp_path, text)["warnings"].str.contains("no weld").tolist() == [False, True, False]


@pytest.mark.parametrize(
    ("heading", "need"),
    [
        ("weld", 'a column "position"'),
        ("position [mm]", 'a column "weld"'),
        ("depth.cov", "geometry.depth to be a distribution"),
    ],
)
def test_a_column_that_lacks_its_partner_names_it(tmp_path, heading, need):
    with pytest.raises(fracrel.InputError, match=f"needs {need}"):
        run(tmp_path, f"id,depth [mm],{heading}\nA,4,1\n")
