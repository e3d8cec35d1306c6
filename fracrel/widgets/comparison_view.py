"""The page of a panel on which its result is compared with a pinned one."""

from functools import partial

from fracrel.assessments import Result
from fracrel.widgets.comparison import changed_inputs, compared_figures, compared_results
from fracrel.widgets.controls import Action, box, button, markup
from fracrel.widgets.downloads import Messages
from fracrel.widgets.figures import DRAWING, figure_html
from fracrel.widgets.jobs import Job, Worker

_SAME = "This is the pinned result. Change an input, and the two will be compared here."


class ComparisonView:
    def __init__(self, unpin: Action) -> None:
        self._messages = Messages()
        self.worker = Worker(self._messages.failed, self._messages.clear)
        self._inputs, self._results = markup("fr-page"), markup("fr-page fr-compared")
        self._figures = markup("fr-overlaid")
        parts = [self._messages.widget, self._inputs, self._figures, self._results]
        self.widget = box("fr-comparison", [*parts, button("fr-tool", "Unpin", unpin)])

    def show(self, pinned: Result, now: Result) -> None:
        self.worker.cancel()
        self._messages.clear()
        self._inputs.value = self._figures.value = self._results.value = ""
        if pinned.case.digest == now.case.digest:
            self._messages.tell(_SAME)
            return
        if inputs := changed_inputs(pinned.case, now.case):
            self._inputs.value = inputs._repr_html_()
        self._results.value = compared_results(pinned, now)._repr_html_()
        self.worker.start(partial(self._draw, pinned, now), "Drawing…")

    def _draw(self, pinned: Result, now: Result, job: Job) -> None:
        with DRAWING:
            charts = list(compared_figures(pinned, now))
        content = ""
        for chart in charts:
            content += figure_html(chart)
            job.publish(partial(setattr, self._figures, "value", content))
