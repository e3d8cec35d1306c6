"""The page of a panel on which an input is swept."""

from functools import partial
from typing import Any

import numpy as np

from fracrel._base.errors import InputError
from fracrel._base.progress import watch
from fracrel.assessments import Result
from fracrel.cases.exhibits import Entry
from fracrel.inputs.units import parse_quantity
from fracrel.widgets.case_files import file_stem
from fracrel.widgets.controls import (
    Picker,
    Widget,
    box,
    button,
    entry,
    markup,
    menu,
    replace_children,
    set_class,
    show,
)
from fracrel.widgets.downloads import Messages
from fracrel.widgets.figures import figure_html
from fracrel.widgets.form.quantity import Quantity, join, split
from fracrel.widgets.jobs import Job, Worker
from fracrel.widgets.sweep import Point, Sweep, Variable, outputs, point, variables
from fracrel.widgets.workbook import workbook

_MOST_POINTS = 200
_OLD = "This sweep is old: the inputs have changed since it was run."


def _labelled(label: str, *controls: Widget) -> Widget:
    return box("fr-labelled", [markup("fr-label", label), *controls])


class SweepView:
    """A sweep stays through a change to the case, and is then marked as old."""

    def __init__(self) -> None:
        self._result: Result | None = None
        self._variables: dict[str, Variable] = {}
        self._outputs: dict[str, Entry] = {}
        self._ranged: Variable | None = None
        self.sweep: Sweep | None = None
        self.messages = Messages()
        self.worker = Worker(self.messages.failed, self.messages.clear)
        self._swept = Picker("fr-swept", lambda _: self._show_range())
        self._plotted = Picker("fr-plotted", lambda _: self._replot())
        self.input, self.output = self._swept.widget, self._plotted.widget
        self._range = box("fr-range")
        self.count = entry("fr-count", "9", lambda: None)
        steps = [("equal steps", False), ("equal ratios", True)]
        self.logarithmic = menu("fr-spacing", steps, False, lambda: None)
        self.run = button("fr-run", "Run the sweep", self._start)
        self._save = button("fr-tool", "Excel table of the sweep", self._download)
        self._controls = box(
            "fr-sweep-controls",
            [
                _labelled("Vary", self.input),
                self._range,
                _labelled("Points", self.count, self.logarithmic),
                _labelled("Plot", self.output),
                self.run,
            ],
        )
        self._shown = markup("fr-sweep-result")
        self._age = markup("fr-old-note", _OLD)
        above = [self._controls, self.worker.widget, self.messages.widget, self._age]
        self.widget = box("fr-sweep", [*above, self._shown, self._save])
        self.clear()

    def outdate(self) -> None:
        self._result = None
        self._mark_age()

    def _mark_age(self) -> None:
        digest = self._result and self._result.case.digest
        old = self.sweep is not None and self.sweep.case.digest != digest
        show(self._age, old)
        set_class(self._shown, "fr-old", old)

    def offer(self, result: Result) -> None:
        """List what can be swept and plotted. The user's choices stay where they still apply."""
        self._result = result
        self._variables = {variable.path: variable for variable in variables(result.case)}
        self._outputs = {output.name: output for output in outputs(result)}
        possible = bool(self._variables and self._outputs)
        show(self._controls, possible)
        self._mark_age()
        if not self.sweep:
            self._shown.value = "" if possible else "This case has no number to sweep."
        if possible:
            inputs = [(v.label, path) for path, v in self._variables.items()]
            self._swept.offer(inputs, self.input.value)
            self._plotted.offer([(e.label, k) for k, e in self._outputs.items()], self.output.value)
            self._show_range()

    def clear(self) -> None:
        self.worker.cancel()
        self.sweep, self._shown.value = None, ""
        show(self._save, False)
        self._mark_age()

    def _show_range(self) -> None:
        if not self._result:
            return
        variable, units = self._variables[self.input.value], self._result.case.units
        if self._ranged == variable:
            return
        self._ranged = variable
        number, unit = split(variable.typed, variable.dimension)
        ends = sorted(float(number) * factor for factor in (0.5, 1.5)) if float(number) else (0, 1)
        self.ends = [
            Quantity(variable.dimension, join(f"{end:.4g}", unit), lambda: None, units)
            for end in ends
        ]
        lower, upper = self.ends
        lines = [_labelled("From", *lower.widgets), _labelled("To", *upper.widgets)]
        replace_children(self._range, lines)

    def _values(self, variable: Variable) -> list[Any]:
        """The points as they would be typed, in the unit of the first."""
        count = self.count.value.strip()
        if not count.isdecimal() or not 2 <= int(count) <= _MOST_POINTS:
            raise InputError(f"Give a whole number of points from 2 to {_MOST_POINTS}.")
        ends, unit = [], self.ends[0].unit.read()
        for name, end in zip(("From", "To"), self.ends, strict=True):
            try:
                value = parse_quantity(end.entered(), variable.dimension)
            except ValueError as error:
                raise InputError(f"{name} {error}") from None
            own = variable.dimension.find(unit)
            ends.append(float(own.from_library(value)) if own else value)
        if self.logarithmic.value and min(ends) <= 0:
            raise InputError("Equal ratios need both ends above zero. Choose equal steps.")
        spaced = np.geomspace if self.logarithmic.value else np.linspace
        return [join(f"{value:.6g}", unit) for value in spaced(ends[0], ends[1], int(count))]

    def _start(self) -> None:
        if not self._result:
            return
        self.messages.clear()
        variable = self._variables[self.input.value]
        try:
            values = self._values(variable)
        except InputError as error:
            self.messages.failed(error)
        else:
            empty = Sweep(self._result.case, variable, (), self.logarithmic.value)
            self.worker.start(partial(self._calculate, empty, values), "Sweeping…")

    def _calculate(self, empty: Sweep, values: list[Any], job: Job) -> None:
        points: list[Point] = []
        for done, typed in enumerate(values):
            text, fraction = f"Point {done + 1} of {len(values)}", done / len(values)
            job.announce(text, fraction)
            with watch(lambda *_, text=text, fraction=fraction: job.heard(text, fraction)):
                points.append(point(empty.case, empty.variable, typed))
        self._plot(Sweep(empty.case, empty.variable, points, empty.logarithmic), job)

    def _replot(self) -> None:
        if self.sweep:
            self.worker.start(partial(self._plot, self.sweep), "Drawing…")

    def _plot(self, sweep: Sweep, job: Job) -> None:
        own = sweep.outputs()
        output = own.get(self.output.value) or self._outputs[self.output.value]
        table = sweep.table([output]).markup(sweep.case.units)
        content = figure_html(sweep.chart(output)) + table._repr_html_()

        def present() -> None:
            self.sweep, self._shown.value = sweep, content
            show(self._save, True)
            self._mark_age()

        job.publish(present)

    def _download(self) -> None:
        if self.sweep:
            case, table = self.sweep.case, self.sweep.table(list(self.sweep.outputs().values()))
            self.messages.download(f"{file_stem(case)}-sweep.xlsx", workbook(case, [table]))
