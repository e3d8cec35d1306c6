"""The expected values are those of the same cases, written out and run singly."""

import re
import tomllib
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fracrel
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.batch.register import Register
from fracrel.cases.changes import mean_change, with_columns, written_at
from fracrel.inputs import limits
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.table import TableOptions
from fracrel.reliability import chances

FLAW_CASES = Path(__file__).parents[1] / "contract/format_1"


def assert_same(row, case, changes, single=None):
    # A starter's acceptance table is not for each row.
    case = fracrel.load(case, changes)
    if getattr(case, "acceptance", None):
        case, single = case.model_copy(update={"acceptance": None}), None
    single = single or fracrel.assess(case)
    if row.get("pf_method") == chances.METHOD:  # see the tests of the flaw's shortcut
        assert row["pf"] == pytest.approx(single["pf"], rel=0.08)
        assert set(single) - {"tolerable_sizes", "critical_sizes"} <= set(row.index)
        (single,) = find_kind("flaw").assess_many([case])
    assert row["error"] == ""
    for key, value in single.results.items():
        if key != "tolerable_sizes":  # a long table, which a register leaves out
            assert pd.isna(row[key]) if value is None else row[key] == value, key
    assert all(warning.message in row["warnings"] for warning in single.warnings)


def test_rows_equal_the_same_cases_run_singly(fixed_case):
    rng = np.random.default_rng(1)
    lengths, stresses = rng.uniform(1, 38, 40), rng.uniform(5, 70, 40)
    frame = pd.DataFrame({"id": range(40), "length [mm]": lengths, "Membrane (ksi)": stresses})
    table = fracrel.assess_register(fixed_case, frame, workers=1)
    assert list(table.columns[:4]) == [*frame.columns, "acceptable"]
    assert list(table.columns[-2:]) == ["warnings", "error"]
    assert set(table["acceptable"]) >= {True, False}
    for (_, row), length, stress in zip(table.iterrows(), lengths, stresses, strict=True):
        changes = {"geometry.length": f"{length} mm", "stress.membrane": f"{stress} ksi"}
        assert_same(row, fixed_case, changes)


@pytest.mark.parametrize("kind", kind_names())
def test_every_kind(kind, starter_result):
    case = fracrel.load(tomllib.loads(find_kind(kind).starter()))
    numbers = (item.path for item in case.inputs() if isinstance(item.value, Value))
    path = next(p for p in numbers if isinstance(written_at(case, p), str | int | float))
    frame = pd.DataFrame({"id": ["A", "B"], path: [written_at(case, path), "wrong"]})
    table = fracrel.assess_register(case, frame, workers=1)
    assert_same(table.iloc[0], case, {}, starter_result(kind))
    assert table["error"][1].startswith(f'DataFrame, row 2, column "{path}": ')
    ranked_by = find_kind(kind).ranked_by
    assert not ranked_by or set(ranked_by) & set(table.columns)


@pytest.mark.parametrize("kind", kind_names())
def test_every_input_of_a_starter_can_be_a_column(kind):
    case = fracrel.load(tomllib.loads(find_kind(kind).starter()))
    written = {path: typed_at(case.to_dict(), path) for path in case.leaves()}
    cells = {path: [typed] for path, typed in written.items() if typed is not None}
    del cells["format"], cells["kind"]
    register = Register(case, pd.DataFrame({"id": ["A"]} | cells), TableOptions())
    again = register.case_of(0)
    assert repr(again.leaves()) == repr(case.leaves())


CELLS = st.sampled_from(
    ["", "12", "-1", "1,250", "1e400", "2 in", "{", "[1]", "lefm", "edge crack"]
)
HEADINGS = ["length [mm]", "type", "leg", "seed", "curve", "title", "geometry", "toughness.cov"]


@given(st.lists(st.sampled_from(HEADINGS), min_size=1, max_size=3, unique=True), st.data())
def test_any_register_gives_results_or_messages(headings, choice):
    rows = choice.draw(st.lists(st.tuples(*[CELLS | st.text()] * len(headings)), max_size=3))
    frame = pd.DataFrame(rows, columns=headings, dtype=object).assign(id="A")
    case = fracrel.load(Path(__file__).parents[1] / "data/flaw_cruciform.toml")
    with suppress(fracrel.InputError):
        register = Register(case, frame, TableOptions())
        for row in range(len(register)):
            with suppress(fracrel.InputError):
                assert register.case_of(row).kind == "flaw"


@pytest.mark.parametrize("kind", kind_names())
def test_validating_by_column_gives_what_loading_does(kind):
    case = fracrel.load(tomllib.loads(find_kind(kind).starter()))
    quick = 0
    for item in (item for item in case.inputs() if isinstance(item.about, Number)):
        unit = item.about.dimension.examples[0] if item.about.dimension.units else ""
        for value in (-1, 0.3, 7, 4000):
            try:
                changes = mean_change(case, item.path, f"{value} {unit}" if unit else value)
            except fracrel.InputError:
                continue
            if (changed := with_columns(case, [changes])[0]) is not None:
                loaded, quick = fracrel.load(case, changes), quick + 1
                assert repr(changed.leaves()) == repr(loaded.leaves())
                assert (changed.digest, changed.place) == (loaded.digest, loaded.place)
    assert quick or kind != "flaw"


@pytest.mark.parametrize("path", sorted(FLAW_CASES.glob("flaw*.toml")), ids=lambda path: path.stem)
def test_rows_checked_together_pass_only_where_each_would_load(path):
    case = fracrel.load(path)
    for item in case.inputs():
        if not (item.path.startswith(("geometry", "stress")) and isinstance(item.about, Number)):
            continue
        own = float(item.value) if isinstance(item.value, Value) else 1.0
        unit = item.about.dimension.si
        for factor in (1e-3, 0.9, 12, 1e3):
            rows = [{item.path: f"{x} {unit}".strip()} for x in (own, factor * own, own)]
            for changes, found in zip(rows, with_columns(case, rows), strict=True):
                assert found is None or found.digest == fracrel.load(case, changes).digest


def test_a_column_sets_the_mean_and_keeps_the_spread_as_written(assess, random_case):
    random_case["stress"]["membrane"] = {"distribution": "normal", "mean": "1 MPa", "sd": "30 MPa"}
    text = "id,length,membrane [MPa],toughness.sd\nA,0.7 in,210,9 MPa√m"
    toughness = {k: v for k, v in random_case["material"]["toughness"].items() if k != "cov"}
    changes = {
        "geometry.length.mean": "0.7 in",
        "stress.membrane.mean": "210 MPa",
        "material.toughness": toughness | {"sd": "9 MPa*m^0.5"},
    }
    assert_same(assess(text, case=random_case).iloc[0], random_case, changes)


def test_a_distribution_without_a_mean_is_refused(assess, random_case):
    random_case["geometry"]["length"] = {
        "distribution": "uniform",
        "lower": "9 mm",
        "upper": "2 cm",
    }
    with pytest.raises(fracrel.InputError, match=r'column "length \[mm\]" .* has no mean to set'):
        assess("id,length [mm]\nA,12", case=random_case)
    assert assess("id,length.upper [mm]\nA,12", case=random_case)["error"][0] == ""


def test_rows_may_differ_in_their_geometry(assess, fixed_case):
    text = "id,type,length_mm,depth [mm]\nA,Surface crack,20,4\nB,cruciform_root,14,\n"
    table = assess(text)
    surface = {"type": "surface_crack", "length": "20 mm", "depth": "4 mm", "thickness": "20 mm"}
    assert_same(table.iloc[0], fixed_case, {"geometry": surface})
    assert_same(table.iloc[1], fixed_case, {"geometry.length": "14 mm"})


def test_a_bad_row_names_its_place_and_the_others_go_on(assess, fixed_case):
    rows = [
        "A,12,10",
        "B,-2,10",
        "C,abc,10",
        'D,"1,250",10',
        "E,60,10",
        "F,1,5,10",
        ",9,9",
        "H,8,9",
    ]
    table = assess("Survey\nid,length [mm],leg [mm]\n" + "\n".join(rows))
    starts = [
        'row 4, column "length [mm]": geometry.length = "-2 mm" is impossible',
        'row 5, column "length [mm]": geometry.length = "abc" is not a usable number',
        'row 6, column "length [mm]": "1,250" is ambiguous. Give decimal = ","',
        'row 7, column "length [mm]": geometry.length = "60 mm" leaves no section',
        "row 8 has 4 cells where the table has 3 columns",
        'row 9, column "id": the cell is empty',
    ]
    for (_, row), start in zip(table[1:7].iterrows(), starts, strict=True):
        assert row["error"].startswith(f"flaws.csv, {start}")
        assert row["acceptable"] is None
    assert_same(table.iloc[7], fixed_case, {"geometry.length": "8 mm", "geometry.leg": "9 mm"})


def test_a_row_with_no_inputs_is_not_passed_as_the_base_case(assess):
    assert "row 3 has an id but no inputs" in assess("id,length [mm]\nA,12\nB,")["error"][1]


def test_each_row_may_name_its_own_data_file(assess, tmp_path):
    for name, values in (("a.csv", "1 2 4 3 6"), ("b.csv", "11 12 14 13 16")):
        (tmp_path / name).write_text("\n".join(["K [MPa√m]", *values.split()]), "utf-8")
    case = {"format": 1, "kind": "fit", "data": {"type": "results_file", "file": "a.csv"}}
    table = assess("id,file\nA,a.csv\nB,b.csv\nC,c.csv", case=case)
    assert_same(table.iloc[1], tmp_path / "case.toml", {"data.file": "b.csv"})
    assert table["reason"][0] != table["reason"][1]
    assert re.match(r'flaws.csv, row 4, column "file": .*c.csv: no such file', table["error"][2])
    with pytest.raises(fracrel.InputError, match="is one of the inputs"):
        assess("id,file\nB,b.csv", "b.csv", case=case)


def test_an_empty_cell_and_a_repeated_id_are_assessed_with_a_warning(assess, fixed_case):
    table = assess("id,length [mm],leg [mm]\n007,,10\n007,12,10\nB,12,10")
    assert list(table["id"]) == ["007", "007", "B"]
    assert_same(table.iloc[0], fixed_case, {})
    codes = [set(re.findall("empty_cell|duplicate_id", text)) for text in table["warnings"]]
    assert codes == [{"empty_cell", "duplicate_id"}, {"duplicate_id"}, set()]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,length [mm]\nA,1", 'give columns = {"id": "name"}'),
        ("id,lenght [mm]\nA,1", 'is not an input of this case. Did you mean "length"?'),
        ("id,ligament [mm]\nA,1", "is not an input of this case"),
        ("id,length\nA,1", 'has no unit. Head it "length [mm]"'),
        ("id,length [MPa]\nA,1", "has a unit of stress, not of length"),
        ("id,length [mm],geometry.length [in]\nA,1,1", "two columns set geometry.length"),
        ("id,,length [mm]\nA,3,1", "column 2 has no heading"),
        ("id,date,length [mm]\nA,May,1", 'give keep = "date"'),
        ("id,note\nA,b", "no column names an input"),
        ("id,length [mm]\n" + "A,1\n" * 6, "limit of 5 rows"),
    ],
)
def test_a_fault_of_the_whole_register_stops_it_at_once(assess, monkeypatch, text, message):
    monkeypatch.setattr(limits, "REGISTER_ROWS", 5)
    with pytest.raises(fracrel.InputError, match=re.escape(message)):
        assess(text)


def test_remarks_and_kept_columns_are_copied(assess):
    table = assess("id;Weld;length [mm];Notes\nA;01;12,5;see photo", keep=["weld"])
    assert list(table.iloc[0][:4]) == ["A", "01", 12.5, "see photo"]


@pytest.mark.parametrize("name", ["flaws.csv", "link.csv", "sub/../flaws.csv"])
def test_an_input_is_never_overwritten(assess, tmp_path, name):
    (tmp_path / "link.csv").symlink_to(tmp_path / "flaws.csv")
    (tmp_path / "sub").mkdir()
    with pytest.raises(fracrel.InputError, match="is one of the inputs"):
        assess("id,length [mm]\nA,12", name)
    assert (tmp_path / "flaws.csv").read_text() == "id,length [mm]\nA,12"


def test_a_row_beyond_the_limits_of_the_base_case_is_refused(fixed_case):
    cut = {"distribution": "normal", "cov": 0.1}
    fixed_case["geometry"]["length"] = cut | {"mean": "6 mm", "upper": "9 mm"}
    fixed_case["material"]["toughness"] = cut | {"mean": "70 MPa√m", "lower": "50 MPa√m"}
    rows = {
        "length [mm]": ["8", "15", "15", "6"],
        "length.upper [mm]": ["", "", "18", ""],
        "toughness [MPa√m]": ["60", "60", "60", "30"],
    }
    register = Register(fracrel.load(fixed_case), pd.DataFrame(rows), TableOptions())
    assert float(register.case_of(0).geometry.length) == pytest.approx(8, rel=0.03)
    assert float(register.case_of(2).geometry.length) == pytest.approx(15, rel=0.03)
    for row, words in ((1, "upper limit of 9 mm"), (3, "lower limit of 50")):
        with pytest.raises(fracrel.InputError, match=words):
            register.case_of(row)
