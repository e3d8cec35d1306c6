"""A form, and beside it the result that follows it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Protocol

from fracrel._base.errors import InputError
from fracrel._base.progress import Cancelled
from fracrel.assessments import Case, Result, assess, load
from fracrel.assessments.carrying.route import Carried, Route
from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.assessments.drafts import CaseDraft
from fracrel.assessments.reading import CaseSource
from fracrel.cases.exhibits import Chart
from fracrel.widgets.controls import (
    Action,
    Widget,
    box,
    faults_html,
    lines,
    replace_children,
    styles,
    words_for,
)
from fracrel.widgets.display import bundle, patience
from fracrel.widgets.figures import figure_html
from fracrel.widgets.form.case_form import Form
from fracrel.widgets.jobs import Job, Worker
from fracrel.widgets.notes import Notes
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
    return CaseDraft.starter(source).case()


def starting_draft(source: CaseSource | CaseDraft) -> CaseDraft:
    return source if isinstance(source, CaseDraft) else CaseDraft.of(starting_case(source))


class Desk(Protocol):
    """Where a result is carried to: the app, or else the panel itself."""

    def _draft_of(self, kind: str) -> CaseDraft: ...
    def _receive(self, carried: Carried) -> None: ...


class Panel:
    """What `fracrel.panel` returns. It shows itself in a notebook, and as a picture in a report.

    Attributes
    ----------
    widget : The ipywidgets box, for a layout of your own.
    """

    def __init__(self, case: CaseSource | CaseDraft = "flaw") -> None:
        draft = starting_draft(case)
        self._result: Result | None = None
        # The app puts its own here, to send a case to the panel of its kind.
        self._open: Callable[[Case, Sequence[str]], None] = self._opened
        self._desk: Desk = self
        self._edited: Action = lambda: None
        self._set_aside: dict[str, CaseDraft] = {}
        self._notes = Notes()
        self._worker = Worker(self._failed, self._cancelled)
        self._toolbar = Toolbar(
            lambda: self._draft, lambda: self._result, lambda *opened: self._open(*opened)
        )
        self._sweep = SweepView()
        self._view = ResultView(self._sweep.widget, self._changed, self._carry)
        self._inputs = box("fr-inputs")
        results = box("fr-results", [self._worker.widget, self._notes.widget, self._view.widget])
        columns = box("fr-columns", [self._inputs, results])
        self.widget: Widget = box("fr-panel", [styles(), self._toolbar.widget, columns])
        self._fill(draft)

    @property
    def case(self) -> Case:
        """The case as it stands in the form. Assign one, or its file, to fill the form.

        Raises
        ------
        InputError
            If an entry is refused.
        """
        return self._draft.case()

    @case.setter
    def case(self, source: CaseSource) -> None:
        self._replace(starting_draft(source))

    @property
    def _draft(self) -> CaseDraft:
        return CaseDraft(self._form.read(), dict(self._form.files), self._place)

    def _replace(self, draft: CaseDraft) -> None:
        before = self._draft
        self._fill(draft)
        self._set_aside[before.kind] = before
        if before.kind != draft.kind:
            self._sweep.clear()

    def _fill(self, draft: CaseDraft) -> None:
        kind = find_kind(draft.kind)
        form = Form(kind.model, draft.typed, draft.files, self._changed)
        self._worker.cancel()
        self._notes.clear()
        self._form, self._place = form, draft.place
        self._toolbar.question.value = lines(kind.question)
        replace_children(self._inputs, [form.widget])
        self._changed()

    @property
    def result(self) -> Result:
        """The result for `case`. Waits for a calculation that is under way."""
        self._worker.wait()
        return self._result or assess(self.case)

    def _opened(self, case: Case, notes: Sequence[str]) -> None:
        self.case = case
        self._notes.tell(notes)
        self._toolbar.messages.tell(f"Opened {case.place}.")

    def _carry(self, route: Route) -> None:
        def carry() -> None:
            self._desk._receive(route.carry(self._desk._draft_of(route.kind)))

        self._toolbar.messages.attempt(carry, "Nothing was changed.")()

    def _draft_of(self, kind: str) -> CaseDraft:
        """A panel on its own remembers the last case of each kind that it has held."""
        return self._set_aside.get(kind) or CaseDraft.starter(kind)

    def _receive(self, carried: Carried) -> None:
        before = self._draft
        self._replace(carried.draft)
        self._explain(carried, before)

    def _explain(self, carried: Carried, before: CaseDraft) -> None:
        self._tell(carried.notes, undo=partial(self._replace, before))

    def _tell(self, notes: Sequence[str], undo: Action | None = None) -> None:
        self._notes.tell(list(map(self._form.wording().say, notes)), undo)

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
        try:
            self._edited()
        except (OSError, InputError) as error:
            reason = f"This page cannot be kept for a reload, so save the case. {error}"
            self._toolbar.messages.refuse(reason)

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
        return faults_html([f"{chart.caption} {words_for(error)}"])
