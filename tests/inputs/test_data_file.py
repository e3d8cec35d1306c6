import pickle
from typing import Annotated

import pytest

import fracrel
from fracrel.assessments import Case, reading
from fracrel.cases.kind import Kind
from fracrel.inputs.data_file import DataColumn
from fracrel.inputs.fields import About
from fracrel.inputs.units import STRESS

GAUGE = b"time [s],stress [GPa]\n0,0.25\n1,-0.5\n"
CASE = {"format": 1, "kind": "record", "history": "data/gauge.csv"}


class Record(Case):
    history: Annotated[DataColumn, About("History")]


@pytest.fixture
def path(tmp_path, monkeypatch):
    kind = Kind(name="record", question="", model=Record, assess=print)
    monkeypatch.setattr(reading, "find_kind", lambda name: kind)
    (tmp_path / "data").mkdir()
    (tmp_path / "data/gauge.csv").write_bytes(GAUGE)
    (tmp_path / "case.toml").write_text('format = 1\nkind = "record"\nhistory = "data/gauge.csv"')
    return tmp_path / "case.toml"


def test_a_case_carries_its_files_through_changes_and_pickling(path):
    case = fracrel.load(path)
    (path.parent / "data/gauge.csv").unlink()
    changed = fracrel.load(case, {"title": "Again"})
    assert changed.files == {"data/gauge.csv": GAUGE}
    assert pickle.loads(pickle.dumps(changed)).history.numbers(STRESS).tolist() == [250, -500]


def test_a_change_may_name_another_file_beside_the_case(path):
    (path.parent / "other.txt").write_text("7\n8\n")
    case = fracrel.load(fracrel.load(path), {"history": {"file": "other.txt", "unit": "MPa"}})
    assert list(case.files) == ["other.txt"]
    assert case.history.numbers(STRESS).tolist() == [7, 8]


def test_given_files_shut_out_the_disk_even_after_a_change(path):
    with pytest.raises(fracrel.InputError, match="not among the files") as caught:
        fracrel.load(path, files={})
    assert list(caught.value.faults) == ["history.file"]
    case = fracrel.load(path, files={"gauge.csv": GAUGE})
    with pytest.raises(fracrel.InputError, match="not among the files"):
        fracrel.load(case, {"history": str(path.parent / "case.toml")})


def test_the_hash_of_the_inputs_follows_the_files(path):
    same, other = (fracrel.load(CASE, files={"gauge.csv": c}) for c in (GAUGE, GAUGE + b"2,1\n"))
    assert fracrel.load(path).digest == same.digest != other.digest
