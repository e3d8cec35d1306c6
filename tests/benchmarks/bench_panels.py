"""From an edit in a form to the new result, up to the point where it is sent to the browser."""

import itertools

import fracrel
from fracrel.widgets.panels import starting_case
from tests.benchmarks.measure import Figure, seconds
from tests.widgets.driving import at_means


def _editing(case):
    """The panel for a case, and an action that gives its membrane stress a new value."""
    panel = fracrel.panel(case)
    panel._worker.wait()
    editor = panel._form.find("stress.membrane")
    box = (editor.parameters.numbers["mean"] if editor.parameters else editor.fixed).entry
    values = itertools.count(float(box.value) + 1)
    return panel, lambda: setattr(box, "value", f"{next(values):g}")


def _until(panel, edit, reached):
    """The shortest time from an edit until `reached()`."""

    def action():
        edit()
        while not reached():
            panel._worker.wait(0.02)

    times = []
    for _ in range(5):
        panel._worker.wait()
        times.append(seconds(action, repeats=1))
    panel._worker.wait()
    return min(times)


def run():
    starter = starting_case("flaw")
    panel, edit = _editing(at_means(starter))
    took = _until(panel, edit, lambda: panel._result)
    yield Figure("Deterministic flaw panel: verdict and key numbers", took, "s")
    took = _until(panel, edit, lambda: panel._worker.wait(0))
    yield Figure("Deterministic flaw panel: redrawn, with every figure", took, "s", at_most=0.5)
    panel, edit = _editing(starter)
    took = _until(panel, edit, lambda: panel._result)
    assert "pf" in panel.result.results
    yield Figure("Starter flaw panel: probability of failure", took, "s", at_most=2)
