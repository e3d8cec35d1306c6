"""An explorer: a few sliders, and a figure that follows them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import ipywidgets

from fracrel._base.markup import Markup
from fracrel.cases.exhibits import Chart, Table
from fracrel.widgets.controls import (
    Widget,
    box,
    button,
    lines,
    make,
    markup,
    menu,
    notice_html,
    set_class,
    show,
    styles,
    watch,
    words_for,
)
from fracrel.widgets.display import bundle, patience
from fracrel.widgets.figures import DRAWING, figure_html
from fracrel.widgets.jobs import Job, Worker


@dataclass(frozen=True)
class Slider:
    label: str
    lowest: float
    highest: float
    step: float
    start: float

    def widget(self, changed: Callable[[], None]) -> Widget:
        decimals = len(f"{self.step:g}".partition(".")[2])
        slider = make(
            ipywidgets.FloatSlider,
            min=self.lowest,
            max=self.highest,
            step=self.step,
            value=self.start,
            readout_format=f".{decimals}f",
            continuous_update=False,
        )
        return watch(slider, changed)


@dataclass(frozen=True)
class Choice:
    """`options` maps each caption to its value."""

    label: str
    options: Mapping[str, Any]
    start: Any

    def widget(self, changed: Callable[[], None]) -> Widget:
        return menu("", list(self.options.items()), self.start, changed)


@dataclass(frozen=True)
class Finding:
    """What an explorer shows. `remarks` are plain text."""

    chart: Chart
    table: Table
    remarks: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Subject:
    """What to explore: `find` takes the value of each control by its name.

    Attributes
    ----------
    about : Markdown.
    """

    title: str
    about: str
    controls: Mapping[str, Slider | Choice]
    find: Callable[..., Finding]


class Explorer:
    """What `explorer` returns. It shows itself in a notebook, and as a picture in a report.

    Attributes
    ----------
    widget : The ipywidgets box, for a layout of your own.
    """

    def __init__(self, subject: Subject) -> None:
        self._subject = subject
        self._finding: Finding | None = None
        self._worker = Worker(
            lambda error: self._refuse("No result", words_for(error)),
            lambda: self._refuse("Cancelled", "There is no result for these settings."),
        )
        self._controls = {name: c.widget(self._changed) for name, c in subject.controls.items()}
        rows = [
            box(f"fr-control at-{name}", [markup("fr-label", lines(control.label)), widget])
            for (name, control), widget in zip(
                subject.controls.items(), self._controls.values(), strict=True
            )
        ]
        about = markup("fr-about", Markup(subject.about)._repr_html_(), maths=True)
        self._shown = markup("fr-outcome fr-finding")
        self._again = button("fr-again", "Calculate", self._changed)
        results = box("fr-results", [self._worker.widget, self._shown, self._again])
        columns = box("fr-columns", [box("fr-inputs", [about, *rows]), results])
        self.widget: Widget = box("fr-panel fr-explorer", [styles(), columns])
        self._changed()

    def _changed(self) -> None:
        with self._worker.lock:
            self._finding = None
            set_class(self._shown, "fr-stale", True)
            show(self._again, False)
            values = {name: widget.value for name, widget in self._controls.items()}
            self._worker.start(partial(self._calculate, values), "Calculating…")

    def _calculate(self, values: dict[str, Any], job: Job) -> None:
        finding = self._subject.find(**values)
        remarks = "".join(f'<p class="fr-remark">{lines(text)}</p>' for text in finding.remarks)
        content = figure_html(finding.chart) + (
            f"<div>{finding.table._repr_html_()}{remarks}</div>"
        )
        job.publish(lambda: self._present(finding, content))

    def _present(self, finding: Finding | None, content: str) -> None:
        self._finding, self._shown.value = finding, content
        set_class(self._shown, "fr-stale", False)

    def _refuse(self, heading: str, message: str) -> None:
        self._present(None, notice_html(heading, [message]))
        show(self._again, True)

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        from fracrel.widgets.picture import picture

        self._worker.wait(patience())
        with DRAWING:
            png = self._finding.chart.png() if self._finding else picture(None, "No result yet.")
        return bundle(self.widget, repr(self), png)

    def __repr__(self) -> str:
        return f"<explorer: {self._subject.title}>"
