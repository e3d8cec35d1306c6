"""A form, and beside it the result that follows it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from fracrel._base.errors import InputError
from fracrel._base.progress import Cancelled
from fracrel.assessments import Case, Result, assess, load
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.assessments.reading import CaseSource, validate
from fracrel.cases.exhibits import Chart
from fracrel.inputs.case_file import parse_case
from fracrel.widgets.controls import Widget, box, lines, replace_children, styles, words_for
from fracrel.widgets.display import bundle, patience
from fracrel.widgets.figures import figure_html
from fracrel.widgets.form.case_form import Form
from fracrel.widgets.jobs import Job, Worker
from fracrel.widgets.result_view import ResultView
from fracrel.widgets.sketches import Sketches
from fracrel.widgets.sweep_view import SweepView
from fracrel.widgets.toolbar import Toolbar


def panel(case: CaseSource = "flaw") -> "Panel":
    """A live form for a case, with its result beside it.

    Parameters
    ----------
    case : Anything that `fracrel.load` takes, or the name of a kind for its starter case.

    Examples
    --------
    >>> view = fracrel.panel("flaw.toml")  # it shows itself as the last line of a cell
    >>> edited = view.case
    """
    return Panel(case)


def starting_case(source: CaseSource) -> Case:
    """A word is the name of a kind, unless it can only be that of a file."""
    if not isinstance(source, str) or not (source in kind_names() or source.isidentifier()):
        return load(source)
    starter = find_kind(source).starter().encode()
    return validate(parse_case(starter, "starter case"), "starter case", files={})


class Panel:
    """What `fracrel.panel` returns. It shows itself in a notebook, and as a picture in a report.

    Attributes
    ----------
    widget : The ipywidgets box, for a layout of your own.
    """

    def __init__(self, case: CaseSource = "flaw") -> None:
        loaded = starting_case(case)
        self._result: Result | None = None
        # The app puts its own here, to send a case to the panel of its kind.
        self._open: Callable[[Case], None] = self._opened
        self._worker = Worker(self._failed, self._cancelled)
        self._toolbar = Toolbar(self, lambda case: self._open(case))
        self._sweep = SweepView()
        self._view = ResultView(self._sweep.widget, self._changed)
        self._inputs = box("fr-inputs")
        results = box("fr-results", [self._worker.widget, self._view.widget])
        columns = box("fr-columns", [self._inputs, results])
        self.widget: Widget = box("fr-panel", [styles(), self._toolbar.widget, columns])
        self.case = loaded

    @property
    def case(self) -> Case:
        """The case as it stands in the form. Assign one, or its file, to fill the form.

        Raises
        ------
        InputError
            If an entry is refused.
        """
        return validate(self._form.read(), self._place, files=self._form.files)

    @case.setter
    def case(self, source: CaseSource) -> None:
        case = starting_case(source)
        kind = find_kind(case.kind)
        form = Form(kind.model, case.to_dict(), case.files, self._changed)
        self._worker.cancel()
        self._form, self._place = form, case.place
        self._toolbar.question.value = lines(kind.question)
        replace_children(self._inputs, [form.widget])
        self._changed()

    @property
    def result(self) -> Result:
        """The result for `case`. Waits for a calculation that is under way."""
        self._worker.wait()
        return self._result or assess(self.case)

    def _current_result(self) -> Result | None:
        return self._result

    def _uploads(self) -> Mapping[str, bytes]:
        return self._form.files

    def _opened(self, case: Case) -> None:
        self.case = case
        self._toolbar.messages.tell(f"Opened {case.place}.")

    def _changed(self) -> None:
        with self._worker.lock:
            self._result = None
            self._view.outdate()
            self._sweep.outdate()
            self._toolbar.messages.clear()
            try:
                case = self.case
            except Exception as error:
                self._failed(error)
                self._worker.start(Sketches(self._form).draw, "Drawing…")
            else:
                self._form.mark({})
                task = partial(self._calculate, case, Sketches(self._form))
                self._worker.start(task, "Calculating…")

    def _calculate(self, case: Case, sketches: Sketches, job: Job) -> None:
        sketched = sketches.draw(job)
        result = assess(case)
        charts = [*result.figures, *([result.sketch] if result.sketch and not sketched else [])]
        job.publish(lambda: self._show(result, len(charts)))
        for index, chart in enumerate(charts):
            job.announce("Drawing…")
            job.publish(partial(self._view.show_figure, index, _drawn(chart)))

    def _show(self, result: Result, figures: int) -> None:
        self._result = result
        self._sweep.offer(result)
        self._view.show(result, figures)

    def _failed(self, error: Exception) -> None:
        self._result = None
        if not isinstance(error, InputError):
            self._view.refuse("No result", [words_for(error)], offer_run=True)
            return
        plain = [line.removeprefix(f"{self._place}: ") for line in str(error).splitlines()]
        self._view.refuse("Check the inputs", self._form.mark(error.faults) or plain)

    def _cancelled(self) -> None:
        if self._result:
            self._view.drop_stale_figures()
        else:
            self._view.refuse("Cancelled", ["There is no result for these inputs."], offer_run=True)

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        from fracrel.widgets.picture import picture

        self._worker.wait(patience())
        return bundle(self.widget, repr(self), picture(self._result, self._view.absence))

    def __repr__(self) -> str:
        state = self._result.verdict.summary if self._result else self._view.absence
        return f"<{self._form.read()['kind']} panel: {state}>"


def _drawn(chart: Chart) -> str:
    """A figure that cannot be drawn must not take a good result with it."""
    try:
        return figure_html(chart)
    except Cancelled:
        raise
    except Exception as error:
        return f'<div class="fr-fault">{lines(f"{chart.caption} {words_for(error)}")}</div>'
