"""Executes the book's notebooks side by side, and gathers the checks that they record."""

from collections.abc import Callable, Sequence
from pathlib import Path

import nbformat
from rich.progress import Progress

from fracrel._base.errors import BuildError
from fracrel.reporting.execution import execute
from fracrel.reporting.kernels import side_by_side
from fracrel.validation.checks import Check
from fracrel.validation.experiments.catalogue import STUDIES
from fracrel.validation.ledger import take_recorded

_FAULTS_LISTED = 10
# These start first, so that the build does not end with one long chapter on one core.
_SLOWEST = (
    "from-class-to-campaign",
    "finite_elements",
    "experiments_weld_lives",
    "walbridge2007",
    "burdekin2002",
    "reliability_benchmarks",
    "puatatsananon2006",
    "markov_sn",
    "worked-example",
)


def run_chapters(
    paths: Sequence[Path],
    progress: Progress,
    experiments: Path | None = None,
    meanwhile: Callable[[], None] = lambda: None,
) -> list[Check]:
    """Replace each notebook by its executed self. The error names every one that failed.

    With a folder of `experiments`, the chapters on physical tests recompute their figures.
    `meanwhile` is work for this process, which would otherwise only wait for the kernels.
    """

    def run(path: Path) -> list[Check] | BuildError:
        task = progress.add_task(f"{path.parent.name}/{path.name}", total=1)
        try:
            return run_chapter(path, experiments)
        except BuildError as error:
            return error
        finally:
            progress.advance(task)

    queue = sorted(paths, key=lambda path: (*_SLOWEST, path.stem).index(path.stem))
    outcomes = side_by_side(run, queue, meanwhile)
    outcomes = [outcomes[queue.index(path)] for path in paths]
    if errors := [str(outcome) for outcome in outcomes if isinstance(outcome, BuildError)]:
        raise BuildError("\n".join(errors))
    return [check for outcome in outcomes if isinstance(outcome, list) for check in outcome]


def run_chapter(path: Path, experiments: Path | None = None) -> list[Check]:
    if experiments and path.stem in STUDIES:
        notebook = execute(path, {"experiments": str(experiments.resolve()), "must_match": True})
        # The folder is this machine's, and has no place in the book.
        notebook.cells = [c for c in notebook.cells if "injected-parameters" not in c.metadata.tags]
    else:
        notebook = execute(path)
    checks = take_recorded(notebook)
    if not checks and path.parent.name == "validation":
        raise BuildError(f"{path.name} recorded no checks.")
    if faults := [f"  {c.item}, {c.label}: {c.fault}" for c in checks if c.fault]:
        heading = f"{path.name}: {len(faults)} of its {len(checks)} checks failed."
        raise BuildError("\n".join([heading, *faults[:_FAULTS_LISTED]]))
    if path.parent.name == "validation":
        for cell in notebook.cells:
            tags = cell.metadata.get("tags", [])
            if cell.cell_type == "code" and "calculation" not in tags:
                cell.metadata["tags"] = [*tags, "hide-input"]
    notebook.metadata.pop("widgets", None)
    nbformat.write(notebook, path)
    return checks
