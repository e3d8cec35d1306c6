"""A panel as one still image, for the book, a report, or a notebook read without its kernel."""

import io
import re
import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.patches import Rectangle

from fracrel.assessments import Result
from fracrel.cases.exhibits import Chart
from fracrel.inputs.case_file import typed_at
from fracrel.plots.style import BLUE, GREEN, GREY, INK, STEEL, VERMILION, literal, render
from fracrel.reporting.sheet import title_of
from fracrel.widgets.figures import DRAWING
from fracrel.widgets.form.draft import Draft
from fracrel.widgets.input_names import input_value

# In inches. Everything is laid out downwards from the top, and the figure is then cut to length.
_WIDTH, _SPLIT, _MARGIN, _LINE = 9.0, 3.75, 0.15, 0.165
_DPI, _MOST_INPUTS = 130, 24
_CHARACTERS_PER_INCH = 14.2


class _Column:
    """Text and images, one below another."""

    def __init__(self, axes: Axes, left: float, right: float, top: float) -> None:
        self.axes, self.left, self.width, self.top = axes, left, right - left, top

    def write(self, text: str, colour: str = INK, size: float = 8.5, bold: bool = False) -> None:
        width = int(self.width * _CHARACTERS_PER_INCH * 8.5 / size / (1.1 if bold else 1))
        style = {"color": colour, "size": size, "weight": "bold" if bold else "normal"}
        for line in textwrap.wrap(text, width):
            self.axes.text(self.left, self.top, literal(line), va="top", fontdict=style)
            self.top += _LINE * size / 8.5

    def pairs(self, rows: Sequence[tuple[str, str]], *, bold: bool = False) -> None:
        """Labels with their values at the right, on the next line if there is no room."""
        room = int(self.width * _CHARACTERS_PER_INCH)
        for label, value in rows:
            self.write(label, GREY)
            if len(label) + len(value) < room - 2:
                self.top -= _LINE
            for line in textwrap.wrap(value, room, max_lines=3):
                style = {"color": INK, "size": 8.5, "weight": "bold" if bold else "normal"}
                right = self.left + self.width
                self.axes.text(right, self.top, literal(line), va="top", ha="right", fontdict=style)
                self.top += _LINE
            self.axes.hlines(self.top, self.left, self.left + self.width, STEEL, linewidth=0.6)
            self.top += 0.05

    def paste(self, chart: Chart) -> None:
        image = imread(io.BytesIO(chart.png(_DPI)))
        height = self.width * image.shape[0] / image.shape[1]
        extent = (self.left, self.left + self.width, self.top + height, self.top)
        self.axes.imshow(image, extent=extent, aspect="auto")
        self.top += height + 0.05


def picture(result: Result | None, absence: str) -> bytes:
    """The inputs, verdict, warnings and first figure, or else the words for their `absence`."""
    with DRAWING:
        figure = Figure()
        axes = figure.add_axes((0, 0, 1, 1), xticks=[], yticks=[])
        axes.spines[:].set(color=STEEL, linewidth=2)
        whole = _Column(axes, _MARGIN, _WIDTH - _MARGIN, _MARGIN)
        whole.write(title_of(result.case) if result else absence, size=11, bold=True)
        bottom = whole.top
        if result:
            left = _Column(axes, _MARGIN, _SPLIT - _MARGIN, bottom + 0.1)
            right = _Column(axes, _SPLIT + _MARGIN, _WIDTH - _MARGIN, bottom + 0.1)
            _inputs(left, result)
            _outcome(right, result)
            bottom = max(left.top, right.top)
        axes.set(xlim=(0, _WIDTH), ylim=(bottom + _MARGIN, 0))
        figure.set_size_inches(_WIDTH, bottom + _MARGIN)
        return render(figure, "png", _DPI)


def _inputs(column: _Column, result: Result) -> None:
    if result.sketch:
        column.paste(result.sketch)
    draft = Draft(type(result.case), result.case.to_dict())
    # A list of numbers takes one row.
    labels = {re.sub(r"(\.\d+)+$", "", i.path): i.about.label for i in result.case.inputs()}
    rows = [
        (label, input_value(draft, path, given))
        for path, label in labels.items()
        if (given := typed_at(draft.typed, path)) is not None
        and path.partition(".")[0] not in ("format", "kind", "title", "report")
    ]
    column.pairs(rows[:_MOST_INPUTS])
    if len(rows) > _MOST_INPUTS:
        column.write(f"and {len(rows) - _MOST_INPUTS} more", GREY)


def _outcome(column: _Column, result: Result) -> None:
    colour, top = {True: GREEN, False: VERMILION, None: BLUE}[result.acceptable], column.top
    inner = _Column(column.axes, column.left + 0.15, column.left + column.width - 0.1, top + 0.08)
    inner.write(result.verdict.summary, colour, size=12, bold=True)
    inner.write(result.verdict.reason)
    for width, alpha in ((column.width, 0.08), (0.05, 1.0)):
        shape = Rectangle((column.left, top), width, inner.top + 0.05 - top)
        column.axes.add_patch(shape).set(color=colour, alpha=alpha, linewidth=0)
    column.top = inner.top + 0.17
    column.pairs([(e.label, e.text(result.case.units)) for e in result.headline], bold=True)
    for warning in result.warnings:
        column.write(f"Warning: {warning.message}", GREY, size=7.5)
    if result.figures:
        column.paste(result.figures[0])
        column.write(result.figures[0].caption, GREY, size=7.5)
