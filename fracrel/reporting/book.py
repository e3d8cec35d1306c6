"""Builds the book: papermill executes its notebooks, and Jupyter Book renders what they made."""

import json
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from fracrel._base.errors import BuildError, InputError
from fracrel._base.files import check_writable
from fracrel._base.resources import resource_folder
from fracrel.assessments.catalogue import kind_names
from fracrel.reporting.book_pages.writing import write_pages
from fracrel.reporting.chapters import run_chapters
from fracrel.reporting.reports import report
from fracrel.validation.coverage import ledger_gaps
from fracrel.validation.experiments.catalogue import check_folder

_LITTER = shutil.ignore_patterns("_build", ".ipynb_checkpoints", "__pycache__")


def build_book(output: Path, experiments: Path | None = None) -> Path:
    """Write the book and checks.json into `output`, which is touched only once all has passed.

    With a folder of `experiments`, the recorded figures of the physical tests must be recomputed.
    """
    _check_destination(output)
    if experiments:
        check_folder(experiments)
    columns = (SpinnerColumn(finished_text="-"), TextColumn("{task.description}"))
    with (
        tempfile.TemporaryDirectory(prefix="fracrel-") as scratch,
        Progress(*columns, TimeElapsedColumn(), console=Console(stderr=True)) as progress,
    ):
        source = Path(scratch) / "book"
        _gather(source)
        examples = source / "_build/html/examples"
        write_examples = partial(_write_examples, examples, progress)
        notebooks = sorted(source.rglob("*.ipynb"))
        ledger = run_chapters(notebooks, progress, experiments, meanwhile=write_examples)
        if gaps := ledger_gaps(ledger):
            raise BuildError("\n".join(gaps))
        task = progress.add_task("Rendering the pages", total=1)
        write_pages(source, ledger, examples)
        site = _render(source)
        record = {"format": 1, "checks": [check.to_dict() for check in ledger]}
        (site / "checks.json").write_text(json.dumps(record, indent=1, allow_nan=False), "utf-8")
        shutil.copytree(site, output, dirs_exist_ok=True)
        progress.advance(task)
    return output / "index.html"


def _check_destination(output: Path) -> None:
    check_writable(output / "index.html")
    if (output / "index.html").exists() and not (output / "checks.json").exists():
        raise InputError(f"{output} holds another site's index.html. Choose another folder.")


def _gather(source: Path) -> None:
    # copyfile drops permissions, so the copies of a read-only installation can be written.
    for origin, target in (
        (resource_folder("book"), source),
        (resource_folder("notebooks") / "validation", source / "validation"),
    ):
        shutil.copytree(origin, target, ignore=_LITTER, copy_function=shutil.copyfile)
        for folder in (target, *filter(Path.is_dir, target.rglob("*"))):
            folder.chmod(0o700)
    shutil.copyfile(resource_folder("templates") / "exhibits.css", source / "_static/exhibits.css")


def _write_examples(folder: Path, progress: Progress) -> None:
    starters = [resource_folder("templates") / "cases" / f"{kind}.toml" for kind in kind_names()]
    worked = sorted((resource_folder("book") / "manual/cases").glob("*.toml"))
    for case in progress.track([*starters, *worked], description="A report for each example"):
        report(case, folder / f"{case.stem}.html")


def _render(source: Path) -> Path:
    # Jupyter Book 1 has no __main__, and its command may not be on the PATH.
    command = [sys.executable, "-P", "-c", "from jupyter_book.cli.main import main; main()"]
    run = subprocess.run(
        [*command, "build", str(source), "--warningiserror", "--keep-going", "--quiet"],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if run.returncode:
        complaints = run.stderr.partition("Traceback")[0].strip() or run.stderr
        raise BuildError(f"Jupyter Book could not render the pages:\n{complaints}")
    return source / "_build" / "html"
