"""The rows of a register that lie close together in one weld, as each other's neighbours."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.batch.weld_columns import WeldColumns
from fracrel.cases.changes import written_at
from fracrel.codes.interaction import Rectangle, Rule, separation
from fracrel.inputs.table import DataTable
from fracrel.inputs.units import LENGTH, parse_quantity
from fracrel.sections.neighbours.forms import form_of, rectangle_of, wall_thickness
from fracrel.sections.neighbours.layout import DOUBTFUL_REACH, circumference_of

# How far a random size may reach, in standard deviations of a normal variable.
_RARE = 6.0
# In thicknesses: more than either end of a crack advances before it is through the wall.
_GROWTH_ALONG = 3.0
_ANY_DISTANCE = 1e9
_OWN = ("title", "report", "geometry")


class _Flaw(NamedTuple):
    row: int
    case: Any
    position: float


class Welds:
    """Each weld is worked out once, when the first of its rows is asked about."""

    def __init__(
        self,
        table: DataTable,
        columns: WeldColumns,
        ids: Sequence[str],
        case_of: Callable[[int], Any],
    ) -> None:
        """`case_of` gives the case of a row on its own."""
        self._table, self._columns, self._ids, self._case_of = table, columns, ids, case_of
        self._names = list(map(_plain_weld, table.grid.columns[columns.weld]))
        self._waiting: dict[str, list[int]] = defaultdict(list)
        for row, name in enumerate(self._names):
            self._waiting[name].append(row)
        self._may_be_split = any(
            table.index(heading) != columns.weld for heading, _ in table.options.conditions
        )
        self._errors: dict[int, InputError] = {}
        self._clusters: dict[int, list[_Flaw]] = {}
        self._nearly: dict[int, list[int]] = {}

    def neighbours(self, row: int) -> list[dict[str, Any]]:
        """As the case of the row would write them."""
        if (name := self._names[row]) and len(rows := self._waiting.pop(name, [])) > 1:
            self._work_out(rows)
        if row in self._errors:
            raise self._errors[row]
        cluster = self._clusters.get(row, [])
        own = [flaw for flaw in cluster if flaw.row == row]
        return [self._written(flaw, own[0]) for flaw in cluster if flaw.row != row]

    def warnings(self, row: int) -> list[list[str]]:
        found = []
        if not self._names[row] and self._table.grid.columns[self._columns.position][row]:
            message = (
                "This flaw has a position but no weld, so it is not combined with any other. Name "
                "the weld in every row, even where it is the same as in the row above."
            )
            found.append(["empty_cell", message])
        if self._names[row] and self._may_be_split:
            message = (
                "Only some rows of the register were picked, and the others are not taken as this "
                "flaw's neighbours. If they hold cracks in the same weld, assess the whole weld."
            )
            found.append(["neighbours_left_out", message])
        if unlike := ", ".join(self._ids[other] for other in self._unlike(row)):
            message = (
                f"This flaw may combine with {unlike}, whose other inputs differ. These "
                "results are for this row's own values. The flaw is acceptable only if those rows "
                "are too, so go by the worst of them."
            )
            found.append(["neighbours_differ", message])
        if near := self._nearly.get(row):
            message = (
                f"This flaw is left apart from {', '.join(self._ids[other] for other in near)}, "
                "but another code or a slightly wider gap would combine them. The rules are in "
                "part recalled by a model, and not confirmed. Check the gaps against your code."
            )
            found.append(["unconfirmed_equation", message])
        return found

    def others(self, row: int) -> list[int]:
        """The rows that are this one's neighbours."""
        return [flaw.row for flaw in self._clusters.get(row, []) if flaw.row != row]

    def _unlike(self, row: int) -> list[int]:
        """The row's neighbours that differ from it in more than their geometry."""
        rest = {
            flaw.row: {key: part for key, part in flaw.case._typed.items() if key not in _OWN}
            for flaw in self._clusters.get(row, [])
        }
        return [other for other, own in rest.items() if own != rest[row]]

    def _work_out(self, rows: Sequence[int]) -> None:
        planes: dict[object, list[_Flaw]] = defaultdict(list)
        unplaced = []
        for row in rows:
            try:
                flaw = self._flaw(row)
                planes[getattr(flaw.case.geometry.solution, "axial", None)].append(flaw)
            except InputError as error:
                unplaced.append(row)
                # A fault in the row's own case is better worded when that case is run.
                self._errors |= {} if error.faults else {row: error}
        for flaws in planes.values():
            if unplaced:
                self._errors |= {flaw.row: self._unknown(flaw.row, unplaced[0]) for flaw in flaws}
            else:
                self._gather(flaws)

    def _flaw(self, row: int) -> _Flaw:
        case, table, index = self._case_of(row), self._table, self._columns.position
        if form_of(case.geometry) is None:
            raise InputError(
                f"{table.where(row)}: a flaw of type {case.geometry.type} cannot be combined with "
                "the others in its weld. Give it a type that has a length, or leave its weld empty."
            )
        if (quantity := table.quantity(row, index)) is None:
            raise table.refusal(row, index, "must be a length. Give where the flaw starts.")
        try:
            typed = f"{quantity[0]} {quantity[1] or self._columns.unit}".strip()
            return _Flaw(row, case, parse_quantity(typed, LENGTH))
        except ValueError as error:
            raise table.refusal(row, index, str(error)) from None

    def _unknown(self, row: int, other: int) -> InputError:
        return InputError(
            f"{self._table.where(row)}: it may interact with {self._ids[other] or 'a row'} in the "
            f"same weld, which has an error. Correct row {self._table.grid.rows[other]}."
        )

    def _gather(self, flaws: Sequence[_Flaw]) -> None:
        places = [_reach_of(flaw, flaws[0]) for flaw in flaws]
        every = Rectangle(*np.array(places, dtype=float).T)
        labels, near = np.arange(len(flaws)), []
        for index, flaw in enumerate(flaws):
            apart, rule = _Apart(flaw, places[index], every), flaw.case.assessment.interaction
            joined = np.isin(labels, labels[apart(rule, 1.0) < 0])
            labels[joined] = labels[index]
            near.append(np.flatnonzero(apart("most_cautious", DOUBTFUL_REACH) < 0).tolist())
        clusters: dict[int, list[_Flaw]] = defaultdict(list)
        for flaw, label, others in zip(flaws, labels.tolist(), near, strict=True):
            clusters[label].append(flaw)
            self._clusters[flaw.row] = clusters[label]
            self._nearly[flaw.row] = [
                flaws[other].row for other in others if labels[other] != label
            ]

    def _written(self, flaw: _Flaw, main: _Flaw) -> dict[str, Any]:
        given = dict(flaw.case.geometry)
        written: dict[str, Any] = {
            "name": self._ids[flaw.row][:80],
            "start": f"{flaw.position - main.position:.12g} mm",
            "length": _typed(flaw.case, "length"),
        }
        if form_of(main.case.geometry) == "through":
            return written
        size = next(name for name in ("height", "depth", "thickness") if name in given)
        written["height"] = _typed(flaw.case, size)
        if "ligament" in given:
            written["ligament"] = _typed(flaw.case, "ligament")
        return written | ({"face": "opposite"} if _is_opposite(flaw, main) else {})


class _Apart(NamedTuple):
    """The separation of one flaw from every flaw in its weld, either way round a pipe."""

    flaw: _Flaw
    place: Rectangle
    every: Rectangle

    def __call__(self, rule: Rule, reach: float) -> FloatArray:
        others, geometry = self.every, self.flaw.case.geometry
        if (around := circumference_of(geometry)) is not None:
            ahead = (others.start + others.end - self.place.start - self.place.end) / 2
            shift = np.round(ahead / around) * around
            others = others._replace(start=others.start - shift, end=others.end - shift)
        return separation(self.place, others, wall_thickness(geometry), rule, reach)


def _plain_weld(name: str) -> str:
    """The same for "W1", "w 1" and "W-01": to keep them apart would leave flaws uncombined."""
    joined = "".join(name.casefold().split()).removesuffix(".0")
    parts = re.findall(r"\d+|[^\W\d_]+", joined)
    return " ".join(part.lstrip("0") or "0" for part in parts) or joined


def _is_opposite(flaw: _Flaw, other: _Flaw) -> bool:
    first, second = (getattr(own.case.geometry, "side", None) for own in (flaw, other))
    return bool(first and second and first != second)


def _typed(case: Any, name: str) -> Any:
    typed = written_at(case, f"geometry.{name}")
    return dict(typed) if isinstance(typed, Mapping) else typed or f"{_size(case, name):.12g} mm"


def _size(case: Any, name: str) -> float:
    return float(getattr(case.geometry, name) or wall_thickness(case.geometry))


def _reach_of(flaw: _Flaw, first: _Flaw) -> Rectangle:
    """All that a flaw may cover in any sample, or as it grows, from the face of the `first`."""
    geometry = flaw.case.geometry
    wall, random = wall_thickness(geometry), geometry.random_inputs()
    low, high = (
        rectangle_of(geometry.with_values({path: x.from_normal(u) for path, x in random.items()}))
        for u in (-_RARE, _RARE)
    )
    top, bottom, longer = np.maximum(low.top, 0), np.minimum(high.bottom, wall), 0.0
    if hasattr(flaw.case, "growth"):
        top, bottom = floats(0.0), wall
        longer = _ANY_DISTANCE if form_of(geometry) == "through" else _GROWTH_ALONG * float(wall)
    edges = (wall - bottom, wall - top) if _is_opposite(flaw, first) else (top, bottom)
    return Rectangle(floats(flaw.position - longer), flaw.position + high.end + longer, *edges)
