"""Data files reach a panel by upload alone, and leave it beside their case."""

import io
import json
import zipfile

import pytest
import tomli_w

import fracrel
from fracrel.widgets.case_files import opened
from tests.widgets.driving import downloaded, text_of, upload
from tests.widgets.listings import PIPE

RESULTS = b"toughness [MPa]\n" + b"\n".join(b"%d" % n for n in (78, 99, 129, 97, 91, 101, 77, 120))


def fit_case(file):
    data = {"type": "results_file", "file": str(file)}
    return {"format": 1, "kind": "fit", "data": data, "assessment": {"family": "normal"}}


@pytest.fixture
def panel():
    return fracrel.panel("composite")


@pytest.mark.parametrize("name", ["{folder}/private.csv", "private.csv", "../{name}/private.csv"])
def test_an_uploaded_case_cannot_read_the_disk(panel, tmp_path, monkeypatch, name):
    (tmp_path / "private.csv").write_bytes(RESULTS)
    monkeypatch.chdir(tmp_path)
    typed = fit_case(name.format(folder=tmp_path, name=tmp_path.name))
    assert fracrel.load(typed).files  # the file is there for a case that may read it
    upload(panel._toolbar.chooser, {"fit.toml": tomli_w.dumps(typed).encode()})
    assert "not among the files given" in panel._toolbar.messages.widget.value
    assert panel.case.kind == "composite"


def test_a_case_is_saved_with_its_data_and_opens_again(panel, tmp_path, command_here):
    (tmp_path / "elsewhere").mkdir()
    (source := tmp_path / "elsewhere" / "tests.csv").write_bytes(RESULTS)
    first = fracrel.panel(fit_case(source))
    source.unlink()
    assert first.result["mean_mpa"] == pytest.approx(99)  # 792 / 8
    first._toolbar.buttons["save"].click()
    name, content = downloaded(first._toolbar.messages)
    zipfile.ZipFile(io.BytesIO(content)).extractall(tmp_path)
    saved = json.loads(command_here("run", "fit.toml", "--json").stdout)["results"]
    assert saved == first.result.results | {"data_read": saved["data_read"]}  # it names the file
    upload(panel._toolbar.chooser, {name: content})
    assert panel.result.results == saved


def test_a_data_file_is_uploaded_at_its_field_and_a_bad_cell_is_named(panel):
    case = tomli_w.dumps(fit_case("data/tests.csv")).encode()
    upload(panel._toolbar.chooser, {"fit.toml": case, "tests.csv": RESULTS})
    upload(panel._form.find("data.file").chooser, {"more.csv": RESULTS + b"\n189"})
    assert panel.result["mean_mpa"] == pytest.approx(109)  # 981 / 9
    upload(panel._form.find("data.file").chooser, {"bad.csv": RESULTS + b"\nten"})
    panel._worker.wait(120)
    assert "bad.csv" in text_of(panel._form.find("data").widget)
    assert "row 10" in text_of(panel._view.widget)


def test_the_report_of_a_case_has_its_uploaded_data(panel):
    case = tomli_w.dumps(fit_case("tests.csv")).encode()
    upload(panel._toolbar.chooser, {"fit.toml": case, "tests.csv": RESULTS})
    panel._toolbar.buttons["html"].click()
    assert panel._toolbar.worker.wait(300)
    name, content = downloaded(panel._toolbar.messages)
    assert (name, b"99 MPa" in content) == ("fit.html", True)


def test_a_file_left_by_the_case_before_is_never_used_in_silence(panel):
    case = tomli_w.dumps(fit_case("tests.csv")).encode()
    upload(panel._toolbar.chooser, {"north.toml": case, "tests.csv": RESULTS})
    assert "was not chosen" not in text_of(panel.widget)
    upload(panel._toolbar.chooser, {"south.toml": case})
    assert "tests.csv was not chosen with this case" in text_of(panel.widget)


def test_a_zip_of_a_folder_gives_the_case_its_own_files():
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("job/fit.toml", tomli_w.dumps(fit_case("tests.csv")))
        archive.writestr("job/tests.csv", RESULTS)
    case, notes = opened({"job.zip": content.getvalue()}, {"tests.csv": RESULTS + b"\n189"})
    assert (case.files, notes) == ({"tests.csv": RESULTS}, [])


def test_one_upload_never_stands_for_two_files_of_one_name():
    profiles = {"profile": {"file": "load/a.csv"}, "secondary": {"file": "weld/a.csv"}}
    plate = {"type": "surface_crack", "depth": "2 mm", "length": "30 mm", "thickness": "20 mm"}
    case = tomli_w.dumps(PIPE | {"geometry": plate, "stress": profiles}).encode()
    profile = b"depth [mm],stress [MPa]\n0,100\n20,50"
    with pytest.raises(fracrel.InputError, match="differ only in their folders"):
        opened({"plate.toml": case, "a.csv": profile}, {})
