"""A case assessed over a range of one of its inputs."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import TYPE_CHECKING, Any

from fracrel._base.errors import InputError
from fracrel.assessments import Case, Result, assess, load
from fracrel.assessments.catalogue import find_kind
from fracrel.cases.changes import mean_change, written_at
from fracrel.cases.exhibits import Chart, Column, Entry, Table
from fracrel.cases.verdict import VERDICT_WORDS
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.units import Dimension, parse_quantity
from fracrel.widgets.form.draft import Draft
from fracrel.widgets.input_names import input_name

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SPAN_FOR_LOG_AXIS = 50
_LONGEST_LIST_OFFERED = 6  # a longer one is data, whose items would swamp the drop-down


@dataclass(frozen=True)
class Variable:
    """An input that can be swept. `typed` is its value or its mean, as the case gives it."""

    path: str
    label: str
    dimension: Dimension
    typed: Any


def variables(case: Case) -> list[Variable]:
    """As in a register, a distribution keeps its sd or cov, and one with no mean is left out."""
    found = []
    for item in case.inputs():
        if isinstance(item.value, Value) and isinstance(about := item.about, Number):
            label, typed = about.label, written_at(case, item.path)
            if item.value.distribution is not None:
                label, typed = f"{label}, mean", typed_at(typed, "mean")
            if isinstance(typed, str | int | float):
                found.append(Variable(item.path, label, about.dimension, typed))
    lists = Counter(v.path.rpartition(".")[0] for v in found if v.path.rpartition(".")[2].isdigit())
    found = [v for v in found if lists[v.path.rpartition(".")[0]] <= _LONGEST_LIST_OFFERED]
    uses = Counter(variable.label for variable in found)
    draft = Draft(type(case), case.to_dict())

    def in_full(variable: Variable) -> Variable:
        mean = ".mean" * variable.label.endswith(", mean")
        return replace(variable, label=input_name(draft, variable.path + mean))

    return [in_full(v) if uses[v.label] > 1 else v for v in found]


def outputs(result: Result) -> list[Entry]:
    """The results that can be plotted: first those that rank a register, then the headline."""
    numeric = (e for e in result.entries if e.shown and not math.isnan(_number(e.value)))
    ranks = list(find_kind(result.case.kind).ranked_by)
    return sorted(numeric, key=lambda e: ([*ranks, e.key].index(e.key), not e.headline))


def _number(value: Any) -> float:
    value = value.tolist() if hasattr(value, "tolist") else value
    return float(value) if isinstance(value, Real) and not isinstance(value, bool) else math.nan


@dataclass(frozen=True)
class Point:
    """One value of the input, in library units, with its result or why it has none."""

    value: float
    result: Result | None
    refusal: str = ""

    def entry(self, name: str) -> Entry | None:
        entries = self.result.entries if self.result else ()
        return next((entry for entry in entries if entry.name == name), None)


def point(case: Case, variable: Variable, typed: object) -> Point:
    value = parse_quantity(typed, variable.dimension)
    # No table is shown for a point, so only the flaw's own acceptable size is searched.
    brief: dict[str, object] = {"acceptance.lengths": [], "acceptance.ligaments": []}
    changes = brief if getattr(case, "acceptance", None) else {}
    try:
        return Point(value, assess(load(case, changes | mean_change(case, variable.path, typed))))
    except InputError as error:
        return Point(value, None, " ".join(error.faults.values()) or str(error))


@dataclass(frozen=True)
class Sweep:
    case: Case
    variable: Variable
    points: Sequence[Point]
    logarithmic: bool = False

    def outputs(self) -> dict[str, Entry]:
        """What its own points can plot, by name, whatever the case has since become."""
        found: dict[str, Entry] = {}
        for entry in (e for p in self.points if p.result for e in outputs(p.result)):
            found.setdefault(entry.name, entry)
        return found

    def table(self, shown: Sequence[Entry]) -> Table:
        """The entries like those `shown` at each point, with its verdict and warnings."""
        variable, points = self.variable, self.points
        columns = [Column("input", variable.label, [p.value for p in points], variable.dimension)]
        for entry in shown:
            found = [p.entry(entry.name) for p in points]
            values = [own.value if own else None for own in found]
            columns.append(Column(entry.name, entry.label, values, entry.dimension, entry.digits))
            # A label that changes, as to "at most", changes what the number means.
            if any(own and own.label != entry.label for own in found):
                labels = [own.label if own else None for own in found]
                columns.append(Column(f"{entry.name}_is", "Which is", labels))
        verdicts = [p.result.verdict.summary if p.result else "Refused" for p in points]
        remarks = [_warnings(p.result) if p.result else p.refusal for p in points]
        columns.append(Column("verdict", "Verdict", verdicts))
        if any(remarks):
            columns.append(Column("warnings", "Warnings", remarks))
        return Table("Sweep", columns)

    def chart(self, output: Entry) -> Chart:
        missing = sum(not math.isfinite(self._height(p, output)) for p in self.points)
        caption = "Each point is a whole assessment, with the other inputs held."
        if missing:
            caption += f" {missing} of {len(self.points)} have no finite value: see the table."
        return Chart(caption, lambda: self._draw(output))

    def _height(self, point: Point, output: Entry) -> float:
        entry = point.entry(output.name)
        number = _number(entry.value) if entry else math.nan
        return float(self.case.units.convert(number, output.dimension))

    def _draw(self, output: Entry) -> "Figure":
        from fracrel.plots.style import BLUE, GREEN, GREY, VERMILION, legend, literal, new_figure

        units, variable = self.case.units, self.variable
        figure, (axes,) = new_figure()
        x = [float(units.convert(p.value, variable.dimension)) for p in self.points]
        y = [self._height(p, output) for p in self.points]
        axes.plot(x, y, color=GREY, linewidth=1.2)
        groups = defaultdict(list)
        for p, place in zip(self.points, zip(x, y, strict=True), strict=True):
            if p.result and (entry := p.entry(output.name)):
                verdict = p.result.verdict
                is_answer = verdict.heading and verdict.acceptable is None
                name = "Assessed" if is_answer else VERDICT_WORDS[verdict.acceptable]
                groups[p.result.acceptable, name, entry.label].append(place)
        looks = {True: (GREEN, "o"), False: (VERMILION, "X"), None: (BLUE, "s")}
        for (acceptable, name, label), places in groups.items():
            (colour, marker), same = looks[acceptable], label == output.label
            axes.plot(
                *zip(*places, strict=True),
                marker,
                color=colour,
                fillstyle="full" if same else "none",
                label=literal(name if same else f"{name} ({label.lower()})"),
            )
        axes.set_xlabel(literal(units.label(variable.label, variable.dimension)))
        axes.set_ylabel(literal(units.label(output.label, output.dimension)))
        finite = [height for height in y if math.isfinite(height)]
        if finite and 0 < min(finite) * _SPAN_FOR_LOG_AXIS < max(finite):
            axes.set_yscale("log")
        if self.logarithmic:
            axes.set_xscale("log")
        if groups:
            legend(axes)
        return figure


def _warnings(result: Result) -> str:
    return ", ".join(dict.fromkeys(w.code.replace("_", " ") for w in result.warnings))
