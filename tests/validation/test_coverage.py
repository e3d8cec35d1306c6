import ast

import IPython.display
import nbformat
import pytest

from fracrel._base.display import collect_outputs, display
from fracrel._base.resources import resource_folder
from fracrel.assessments.catalogue import kind_names
from fracrel.cases.exhibits import Chart
from fracrel.validation.coverage import COVERAGE, ledger_gaps
from fracrel.validation.experiments.catalogue import STUDIES
from fracrel.validation.finite_elements.solutions import families
from fracrel.validation.finite_elements.store import stored
from fracrel.validation.ledger import take_recorded
from fracrel.validation.publications import PUBLICATIONS


def checks_of(path):
    """Runs a chapter in this process, which has already imported the library."""
    scope = {}
    with collect_outputs() as outputs:
        for cell in nbformat.read(path, as_version=4).cells:
            if cell.cell_type == "code":
                *first, last = ast.parse(cell.source).body
                exec(compile(ast.Module(first, []), path.name, "exec"), scope)
                if not isinstance(last, ast.Expr):
                    exec(ast.unparse(last), scope)
                elif (value := eval(ast.unparse(last), scope)) is not None:
                    display(value)
    return take_recorded({"cells": [{"outputs": outputs}]})


def test_each_of_the_36_tables_and_50_figures_has_a_check(monkeypatch):
    monkeypatch.setattr(IPython.display, "display", display)
    # Each figure is drawn. Writing it as a file takes far longer, and is left to the book.
    monkeypatch.setattr(Chart, "_ipython_display_", lambda chart: chart.draw())
    assert sum(len(p.tables) for p in PUBLICATIONS.values()) == 36
    assert sum(len(p.figures) for p in PUBLICATIONS.values()) == 50
    chapters = resource_folder("notebooks") / "validation"
    recorded = [
        checks_of(path) for name in PUBLICATIONS for path in chapters.glob(f"{name}*.ipynb")
    ]
    assert all(recorded)
    checks = [check for own in recorded for check in own]
    assert [check for check in checks if check.fault] == []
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
