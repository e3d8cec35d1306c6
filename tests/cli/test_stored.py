"""Stored results open again, and a received case is safe to open. No host is ever contacted."""

import base64
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import tomli_w

import fracrel
from fracrel._base.resources import resource_folder
from fracrel.inputs import locations
from fracrel.reporting import heading
from fracrel.widgets.case_files import opened

HISTORY = b"stress [MPa]\n0\n131\n12\n97\n3\n120\n0\n"


def write_case(folder, history="loads.csv", name="case.toml"):
    folder.mkdir(exist_ok=True)
    case = {
        "format": 1,
        "kind": "fatigue",
        "geometry": {"type": "through_crack", "length": "6 mm", "width": "400 mm"},
        "loading": {"history": {"file": history}, "repeats_per_year": 20000},
        "growth": {"law": "steel", "environment": "air"},
        "failure": {"size": "80 mm"},
        "assessment": {"years": 10},
    }
    (folder / name).write_text(tomli_w.dumps(case), "utf-8")
    return folder / name


@pytest.fixture
def stored(tmp_path):
    (tmp_path / "loads.csv").write_bytes(HISTORY)
    return fracrel.assess(write_case(tmp_path)).to_dict()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])  # as PowerShell redirects it
def test_a_result_runs_again(here, stored, tmp_path, encoding):
    (tmp_path / "a.json").write_text(json.dumps(stored), encoding)
    assert json.loads(here("run", tmp_path / "a.json", "--json")[1]) == stored
    assert here("verify", tmp_path / "a.json")[0] == 0
    assert stored["provenance"]["numpy"] == sys.modules["numpy"].__version__


def test_verify_says_what_has_changed(here, stored, tmp_path):
    stored["results"]["acceptable"] = not stored["results"]["acceptable"]
    stored["provenance"] |= {"scipy": "0.9", "code_sha256": "abc"}
    (tmp_path / "a.json").write_text(json.dumps(stored))
    (tmp_path / "loads.csv").write_bytes(HISTORY.replace(b"131", b"140"))
    status, printed = here("verify", tmp_path / "a.json")
    assert status == 1
    for words in (
        "verdict has changed",
        "life_years was",
        "loads.csv is not",
        "was 0.9",
        "was abc",
    ):
        assert words in printed


@pytest.mark.parametrize(
    "content",
    [b"{", b'{"inputs": 1, "results": 2}', b"<html></html>", b"%PDF-1.7 cut short", b"format = 1"],
)
def test_what_is_no_result_is_refused(here, tmp_path, content):
    (tmp_path / "a").write_bytes(content)
    assert here("verify", tmp_path / "a")[0] == here("run", tmp_path / "a")[0] == 2


@pytest.mark.parametrize("ending", ["html", "pdf"])
def test_a_report_opens_without_the_files_beside_it(here, stored, tmp_path, ending):
    path = fracrel.report(tmp_path / "case.toml", tmp_path / f"a.{ending}")
    (tmp_path / "loads.csv").unlink()
    assert fracrel.assess(path).to_dict() == stored
    assert opened({path.name: path.read_bytes()}, {})[0].digest == fracrel.load(path).digest
    status, printed = here("verify", path)
    assert (status, "printed quantities" in printed) == (0, False)
    assert here("report", path, "-o", path)[0] == 2


@pytest.mark.parametrize("name", ["../loads.csv", "link.csv"])
def test_an_outside_file_is_embedded_only_on_request(here, tmp_path, name):
    (tmp_path / "loads.csv").write_bytes(HISTORY)
    case, encoded = write_case(tmp_path / "received", name), base64.b64encode(HISTORY)
    case.with_name("link.csv").symlink_to(tmp_path / "loads.csv")
    output = tmp_path / ("a.ipynb" if name == "link.csv" else "a.html")
    assert f"Not embedded: {name}" in here("report", case, "-o", output, "--set", "title=a")[1]
    assert encoded not in output.read_bytes()
    assert f"the case, {name}" in here("report", case, "-o", output, "--embed-outside")[1]
    assert encoded in output.read_bytes()


@pytest.mark.parametrize(
    "text",
    ["private words\nmore private words\n", "private:x:0:0\n", "private = 1\nb = 2\nc = 3\n"],
)
def test_an_error_quotes_no_outside_file_that_is_not_a_table(tmp_path, text):
    (tmp_path / "notes").write_text(text)
    with pytest.raises(fracrel.InputError, match="nothing is quoted") as caught:
        fracrel.assess(write_case(tmp_path / "received", "../notes"))
    assert "private" not in f"{caught.value} {caught.value.faults}"


def test_an_error_does_quote_an_outside_table(tmp_path):
    (tmp_path / "loads.csv").write_bytes(HISTORY.replace(b"97", b"9x7"))
    with pytest.raises(fracrel.InputError, match="9x7"):
        fracrel.assess(write_case(tmp_path / "received", "../loads.csv"))


def test_a_large_file_is_named_and_found_beside_the_report(here, stored, tmp_path, monkeypatch):
    monkeypatch.setattr(heading, "_LARGEST_EMBEDDED", 1000)
    (tmp_path / "loads.csv").write_bytes(content := HISTORY + b"50\n0\n" * 300)
    output = tmp_path / "a.html"
    assert "loads.csv, which is larger" in here("report", tmp_path / "case.toml", "-o", output)[1]
    assert base64.b64encode(content) not in output.read_bytes()
    assert fracrel.load(output).files == {"loads.csv": content}


def test_a_pipe_is_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for path in (write_case(tmp_path, "pipe"), tmp_path / "pipe"):
        with pytest.raises(fracrel.InputError, match="a pipe or a device"):
            fracrel.load(path)


@pytest.mark.parametrize(
    ("name", "folder", "refusal"),
    [
        (r"\\server\jobs\a.csv", "C:/cases", "network share"),
        (r"\\?\UNC\server\jobs\a.csv", "C:/cases", "network share"),
        ("//server/other/a.csv", "//server/jobs/north", "network share"),
        (r"\\.\pipe\a", "C:/cases", "a device"),
        (r"\\.\C:\..\UNC\server\jobs\a.csv", "C:/cases", "a device"),
        (r"\\SERVER\Jobs\a.csv", "//server/jobs/north", None),
        (r"\\?\C:\data\a.csv", "C:/cases", None),
    ],
)
def test_a_share_is_followed_only_from_that_share(monkeypatch, name, folder, refusal):
    read = []
    monkeypatch.setattr(locations, "read_bytes", lambda path: read.append(path) or b"")
    monkeypatch.setattr(os.path, "islink", lambda _: False)
    monkeypatch.setattr(Path, "resolve", lambda path: path)
    if refusal:
        with pytest.raises(fracrel.InputError, match=refusal):
            locations.read_named(name, Path(folder))
        assert not read
    if refusal != "a device":
        locations.read_named(name, Path(folder), allow_network=bool(refusal))
        assert read


def test_nothing_is_imported_from_the_current_folder_and_accents_suit_the_c_locale(tmp_path):
    (tmp_path / "mesuré.csv").write_bytes(HISTORY)
    write_case(tmp_path, "mesuré.csv", "côté.toml")
    shutil.copy(resource_folder("notebooks") / "reports/fatigue.ipynb", tmp_path)
    for module in ("numpy", "typer", "ipykernel", "matplotlib"):
        (tmp_path / f"{module}.py").write_text("open('imported', 'w')")
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    arguments = ["report", "côté.toml", "-o", "é.html", "--notebook", "fatigue.ipynb"]
    command = [sys.executable, "-m", "fracrel", *arguments]
    run = subprocess.run(command, cwd=tmp_path, env=os.environ | locale, capture_output=True)
    assert run.returncode == 0, run.stderr
    assert "Wrote é.html" in run.stdout.decode()
    assert "côté.result.json" in (tmp_path / "é.html").read_text("utf-8")
    assert not (tmp_path / "imported").exists()
