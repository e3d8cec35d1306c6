import shutil

import pytest
from rich.progress import Progress

from fracrel._base.resources import resource_folder
from fracrel.assessments.catalogue import kind_names
from fracrel.reporting.chapters import run_chapters
from fracrel.validation.coverage import COVERAGE, ledger_gaps
from fracrel.validation.experiments.catalogue import STUDIES
from fracrel.validation.finite_elements.solutions import families
from fracrel.validation.finite_elements.store import stored
from fracrel.validation.publications import PUBLICATIONS


def test_each_of_the_36_tables_and_50_figures_has_a_check(tmp_path):
    assert sum(len(p.tables) for p in PUBLICATIONS.values()) == 36
    assert sum(len(p.figures) for p in PUBLICATIONS.values()) == 50
    chapters = shutil.copytree(resource_folder("notebooks") / "validation", tmp_path / "validation")
    paths = [path for source in PUBLICATIONS for path in chapters.glob(f"{source}*.ipynb")]
    checks = run_chapters(paths, Progress(disable=True))
    assert any("finite_elements" in gap for gap in ledger_gaps(checks))
    kept = stored()
    compared = families(kept, {name: {} for name in kept}).values()
    checks += [check for family in compared for points in family for check in points.checks()]
    checks += [check for study in STUDIES.values() for check in study.run().checks()]
    assert ledger_gaps(checks) == []
    assert all(check.basis for check in checks)
    assert ledger_gaps([check for check in checks if check.item != "Figure 19"]) == [
        "Walbridge and Nussbaumer (2007): Figure 19 has no check."
    ]


@pytest.mark.parametrize("kind", kind_names())
def test_a_report_can_say_what_covers_each_model_that_it_used(kind, starter_result):
    result = starter_result(kind)
    models = {step.model for step in result.method if step.model}
    assert models
    assert models <= set(COVERAGE)
