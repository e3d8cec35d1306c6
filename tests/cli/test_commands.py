import json

import nbformat
import pytest

from fracrel.assessments.catalogue import kind_names


def test_new_then_run_gives_strict_json(command, command_here):
    assert command_here("new", "flaw").returncode == 0
    run = command("run", "flaw.toml", "--json", "--set", "stress.membrane=250 MPa")
    result = json.loads(run.stdout, parse_constant=pytest.fail)
    keys = ["format", "kind", "title", "inputs", "results", "warnings", "provenance"]
    assert (run.returncode, list(result)) == (0, keys)
    assert result["inputs"]["stress"]["membrane"] == "250 MPa"


def test_new_never_overwrites(command_here, tmp_path):
    (tmp_path / "flaw.toml").write_text("mine")
    assert command_here("new", "flaw").returncode == 2
    assert (tmp_path / "flaw.toml").read_text() == "mine"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "case.toml: no such file"),
        ("format = 1\ndepth = 4 mm\n", "The line reads `depth = 4 mm`"),
        ('format = 1\nkind = "flaw"\n', "case.toml: geometry is missing"),
    ],
)
def test_bad_input_exits_with_2_and_leaves_the_earlier_report(
    command_here, tmp_path, text, message
):
    if text:
        (tmp_path / "case.toml").write_text(text)
    (tmp_path / "out.html").write_text("earlier")
    run = command_here("report", "case.toml", "-o", "out.html")
    assert run.returncode == 2
    assert message in run.stderr
    assert "Traceback" not in run.stderr
    assert (tmp_path / "out.html").read_text() == "earlier"


def test_a_notebook_report_holds_its_results(command_here, data, tmp_path):
    assert command_here("report", data / "flaw_cruciform.toml", "-o", "{a}.ipynb").returncode == 0
    notebook = nbformat.read(tmp_path / "{a}.ipynb", as_version=4)
    assert "0.5948" in str([cell.get("outputs") for cell in notebook.cells])


def test_new_without_a_kind_lists_them(command):
    run = command("new")
    assert run.returncode == 2
    assert all(kind in run.stdout + run.stderr for kind in kind_names())
