import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from rich.progress import Progress

from fracrel import InputError
from fracrel._base.errors import BuildError
from fracrel._base.resources import resource_folder
from fracrel.reporting import book
from fracrel.reporting.chapters import run_chapters
from fracrel.reporting.execution import execute

RECORD = """
from fracrel.validation.checks import Source
from fracrel.validation.ledger import record
record([Source("x").compare("Text", "one", published=1, computed={}, tolerance=0.1, basis="b")])
"""


def chapter(folder, name, *sources):
    path = folder / "validation" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=[new_code_cell(source) for source in sources]), path)
    return path


def test_each_bad_chapter_fails_the_build_by_name(tmp_path):
    paths = [
        chapter(tmp_path, "good.ipynb", RECORD.format(1)),
        chapter(tmp_path, "raises.ipynb", "1 / 0"),
        chapter(tmp_path, "silent.ipynb", "x = 1"),
        chapter(tmp_path, "exits.ipynb", RECORD.format(1), "raise SystemExit(0)", "x = 1"),
        chapter(tmp_path, "differs.ipynb", RECORD.format(2)),
    ]
    with pytest.raises(BuildError) as caught:
        run_chapters(paths, Progress(disable=True))
    message = str(caught.value)
    assert "raises.ipynb, cell 1: ZeroDivisionError" in message
    assert "silent.ipynb recorded no checks" in message
    assert "exits.ipynb, cell 2: the notebook stopped early" in message
    assert "differs.ipynb: 1 of its 1 checks failed" in message
    assert "good.ipynb" not in message


def test_only_the_calculation_of_a_chapter_is_left_unfolded(tmp_path):
    path = chapter(tmp_path, "good.ipynb", RECORD.format(1), "x = 1")
    notebook = nbformat.read(path, as_version=4)
    notebook.cells[1].metadata["tags"] = ["calculation"]
    nbformat.write(notebook, path)
    assert [check.compares for check in run_chapters([path], Progress(disable=True))] == ["value"]
    cells = nbformat.read(path, as_version=4).cells
    assert [cell.metadata["tags"] for cell in cells] == [["hide-input"], ["calculation"]]


def test_a_failed_build_leaves_the_earlier_book_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(book, "_gather", lambda source: chapter(source, "raises.ipynb", "1 / 0"))
    monkeypatch.setattr(book, "_write_examples", lambda folder, progress: None)
    earlier = {"index.html": "page", "checks.json": "{}"}
    for name, text in earlier.items():
        (tmp_path / name).write_text(text)
    with pytest.raises(BuildError):
        book.build_book(tmp_path)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == earlier


def test_an_unknown_parameter_is_refused():
    with pytest.raises(InputError, match='Did you mean "case_file"'):
        execute(resource_folder("notebooks") / "reports/flaw.ipynb", {"casefile": "x"})


@pytest.mark.parametrize(
    "path", sorted(resource_folder("notebooks").glob("*/*.ipynb")), ids=lambda path: path.name
)
def test_notebooks_are_committed_clean_with_a_parameters_cell(path):
    cells = nbformat.read(path, as_version=4).cells
    assert not any(cell.get("outputs") for cell in cells)
    assert sum("parameters" in cell.metadata.get("tags", []) for cell in cells) == 1


@pytest.mark.parametrize(
    ("chapter", "parameters", "fix"),
    [("dnv_os_c501", {"level": "E"}, "A, B, C, D"), ("markov_sn", {"states": 7}, "5 or 10")],
)
def test_a_chapter_names_the_values_that_a_parameter_may_take(chapter, parameters, fix):
    with pytest.raises(InputError, match=fix):
        execute(resource_folder("notebooks") / "validation" / f"{chapter}.ipynb", parameters)
