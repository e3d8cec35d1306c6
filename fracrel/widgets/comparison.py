"""A result beside one that was pinned: the inputs that differ, the numbers and the figures."""

import math
from collections.abc import Iterator
from numbers import Real
from typing import TYPE_CHECKING

from fracrel._base.numbers import format_number
from fracrel.assessments import Case, Result
from fracrel.cases.changes import written_at
from fracrel.cases.exhibits import Chart, Column, Entry, Table
from fracrel.inputs.units import TEMPERATURE, DisplayUnits
from fracrel.widgets.form.draft import Draft
from fracrel.widgets.input_names import input_name, input_value

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ABSENT = "–"


def _table(title: str, headings: tuple[str, ...], rows: list[tuple[str, ...]]) -> Table:
    columns = zip(headings, zip(*rows, strict=True), strict=True)
    return Table(title, [Column(heading.lower(), heading, cells) for heading, cells in columns])


def changed_inputs(pinned: Case, now: Case) -> Table | None:
    """None if the two cases are the same."""
    before, after = _inputs(pinned), _inputs(now)
    rows: list[tuple[str, ...]] = []
    for path, (label, _) in (before | after).items():
        old, new = (side.get(path, ("", _ABSENT))[1] for side in (before, after))
        if old != new:
            rows.append((label, old, new))
    rows += [
        ("Data file", name, "the same name, with other content")
        for name, content in now.files.items()
        if pinned.files.get(name, content) != content
    ]
    return _table("Inputs that differ", ("Input", "Pinned", "Now"), rows) if rows else None


def _inputs(case: Case) -> dict[str, tuple[str, str]]:
    """The label and the value of each, by its path."""
    draft = Draft(type(case), case.to_dict())
    return {
        path: (input_name(draft, path), input_value(draft, path, typed))
        for path in case.leaves()
        if (typed := written_at(case, path)) not in (None, "", ())
    }


def compared_results(pinned: Result, now: Result) -> Table:
    """The verdicts, and then every number, with the key ones first."""
    units = now.case.units
    before, after = ({e.name: e for e in result.entries if e.shown} for result in (pinned, now))
    rows: list[tuple[str, ...]] = [("Verdict", pinned.verdict.summary, now.verdict.summary, "")]
    for entry in sorted((before | after).values(), key=lambda entry: not entry.headline):
        old, new = before.get(entry.name), after.get(entry.name)
        if old and new and old.label == new.label:
            rows.append((new.label, old.text(units), new.text(units), _change(old, new, units)))
            continue
        # A label that changes, as to "at most", changes what the number means.
        rows += [(old.label, old.text(units), _ABSENT, "")] if old else []
        rows += [(new.label, _ABSENT, new.text(units), "")] if new else []
    rows.append(("Warnings", str(len(pinned.warnings)), str(len(now.warnings)), ""))
    return _table("Results", ("Quantity", "Pinned", "Now", "Change"), rows)


def _change(old: Entry, new: Entry, units: DisplayUnits) -> str:
    stored = (old.stored(), new.stored())
    if any(isinstance(value, bool) or not isinstance(value, Real) for value in stored):
        return ""
    before, after = stored
    if old.text(units) == new.text(units) or old.dimension != new.dimension:
        return ""
    if new.dimension is TEMPERATURE:  # a ratio would depend on the zero of the scale
        step = float(units.convert(after, TEMPERATURE) - units.convert(before, TEMPERATURE))
        return f"{step:+.3g} {units.unit(TEMPERATURE)}"
    if before <= 0 or after <= 0 or math.isinf(ratio := after / before):
        return ""
    return f"{100 * (ratio - 1):+.3g}%" if 0.5 < ratio < 2 else f"× {format_number(ratio, 3)}"


def compared_figures(pinned: Result, now: Result) -> Iterator[Chart]:
    """Each figure with the pinned one drawn under it, or else beside it. They are drawn here."""
    from fracrel.plots.overlay import have_same_axes, underlay

    earlier = [(chart.caption, chart.draw()) for chart in pinned.figures]
    for chart in now.figures:
        figure = chart.draw()
        if twin := next((pair for pair in earlier if have_same_axes(pair[1], figure)), None):
            earlier.remove(twin)
            underlay(figure, twin[1])
            yield _ready(f"The pinned result is in broad, pale lines. {chart.caption}", figure)
            continue
        if twin := next((pair for pair in earlier if pair[0] == chart.caption), None):
            earlier.remove(twin)
            yield _ready(f"Pinned. {twin[0]}", twin[1])
        yield _ready(f"Now. {chart.caption}", figure)
    yield from (_ready(f"Pinned. {caption}", figure) for caption, figure in earlier)


def _ready(caption: str, figure: "Figure") -> Chart:
    return Chart(caption, lambda: figure)
