"""The `data` section of a fit: test results or hits and misses, typed in or in a file."""

from dataclasses import dataclass, replace
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import AfterValidator

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError, plain_name
from fracrel.inputs.data_file import DataColumn
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.table import DataTable
from fracrel.inputs.units import LENGTH, NUMBER, find_unit
from fracrel.kinds.fit.inputs.scale import Scale
from fracrel.reliability import Notice

_CENSORING_WORDS = ("censor", "runout", "run_out", "run-out", "unbroken", "suspen", "surviv")


@dataclass(frozen=True)
class Results:
    """Test results in library units."""

    scale: Scale
    values: FloatArray
    greater_than: FloatArray
    less_than: FloatArray
    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class Trial:
    """The sizes, in mm, of the flaws that were found and missed."""

    scale: Scale
    hits: FloatArray
    misses: FloatArray


def _any_unit(spelling: str) -> str:
    Scale.of(spelling)
    return spelling


def _length_unit(spelling: str) -> str:
    find_unit(spelling, LENGTH)
    return spelling


Numbers = tuple[Annotated[Value, Number(NUMBER, "Value", random=False)], ...]
Sizes = tuple[Annotated[Value, Number(NUMBER, "Size", above=0, random=False)], ...]


def _converted(scale: Scale, *lists: tuple[Value, ...]) -> list[FloatArray]:
    return [scale.unit.to_library(floats([float(value) for value in part])) for part in lists]


class Data(Section):
    """The base of each type of `data`. `settings` are the keys of `assessment` that apply to it."""

    subject: ClassVar[str]
    settings: ClassVar[tuple[str, ...]] = ()


class _OfResults(Data):
    subject = "test results"
    settings = ("family", "fractile", "threshold")


class _OfTrial(Data):
    subject = "hits and misses"
    settings = ("convention", "inspections_per_flaw")


class TypedResults(_OfResults):
    description: ClassVar[str] = "Test results, typed in"

    type: Literal["results"]
    unit: Annotated[
        str, AfterValidator(_any_unit), About("Unit", help="Leave it out for plain numbers.")
    ] = ""
    values: Annotated[Numbers, About("Measured results")]
    greater_than: Annotated[
        Numbers, About("Results known to be above", help="Run-outs, and other lower limits.")
    ] = ()
    less_than: Annotated[
        Numbers, About("Results known to be below", help="Such as a limit of measurement.")
    ] = ()

    def read(self) -> Results:
        scale = Scale.of(self.unit)
        values, above, below = _converted(scale, self.values, self.greater_than, self.less_than)
        return Results(scale, values, above, below)


class ResultsFile(DataColumn, _OfResults):
    description: ClassVar[str] = "Test results in a file"

    type: Literal["results_file"]
    censored_column: Annotated[
        str | None,
        About(
            "Column of run-outs",
            help="Yes where the true result is above the value. A cell such as >120 or <5 "
            "needs no such column.",
        ),
    ] = None

    def read(self) -> Results:
        table = self.table(*filter(None, [self.censored_column]))
        index = table.index(self.column) if self.column else self._only_column(table)
        if _sign(heading := table.grid.headings[index].text):
            raise InputError(
                f'{self.file}: "{heading}" is taken for a heading. Add a row of headings.'
            )
        signs = np.array([_sign(cell) for cell in table.text(index)], dtype=int)
        table = _without_signs(table, index)
        scale = _column_scale(table, index, self.unit)
        values = table.numbers(index, scale.dimension, unit=scale.spelling, blank=np.nan)
        if self.censored_column:
            flagged = table.flags(self.censored_column, blank=False)
            signs = np.where(flagged & (signs == 0), 1, signs)
        given = ~np.isnan(values)
        measured, above, below = (values[given & (signs == sign)] for sign in (0, 1, -1))
        return Results(scale, measured, above, below, self._notices(table, int(np.sum(~given))))

    def _only_column(self, table: DataTable) -> int:
        flags = table.index(self.censored_column) if self.censored_column else None
        filled = [n for n, cells in enumerate(table.grid.columns) if any(cells) and n != flags]
        suited = [n for n in filled if table.unit(n)] or filled
        return suited[0] if len(suited) == 1 else self.index(NUMBER)

    def _notices(self, table: DataTable, empty: int) -> tuple[Notice, ...]:
        notices = []
        if empty:
            notices.append(
                Notice("empty_cells", f"Empty cells in the column were left out: {empty}.")
            )
        for name in table.names if self.censored_column is None else ():
            if any(word in plain_name(name) for word in _CENSORING_WORDS):
                message = f'The column "{name}" is not used. Give it as data.censored_column.'
                notices.append(Notice("censoring_unused", message))
        return tuple(notices)


class TypedTrial(_OfTrial):
    description: ClassVar[str] = "Hits and misses, typed in"

    type: Literal["hit_miss"]
    unit: Annotated[str, AfterValidator(_length_unit), About("Unit of size")]
    hits: Annotated[Sizes, About("Sizes of flaws found")]
    misses: Annotated[Sizes, About("Sizes of flaws missed")]

    def read(self) -> Trial:
        scale = Scale.of(self.unit)
        return Trial(scale, *_converted(scale, self.hits, self.misses))


class TrialFile(DataColumn, _OfTrial):
    description: ClassVar[str] = "Hits and misses in a file"

    type: Literal["hit_miss_file"]
    found_column: Annotated[
        str, About("Column of outcomes", help="Hit and miss, yes and no, or 1 and 0.")
    ] = "found"

    def read(self) -> Trial:
        table = self.table(self.found_column)
        found = table.flags(self.found_column)
        other = [n for n in range(len(table.names)) if n != table.index(self.found_column)]
        alone = self.column is None and len(other) == 1
        index = other[0] if alone else self.index(LENGTH)
        sizes = table.numbers(index, LENGTH, unit=self.unit)
        for row in np.flatnonzero(sizes <= 0):
            raise table.refusal(int(row), index, "is not above zero. Leave false calls out.")
        return Trial(_column_scale(table, index, self.unit), sizes[found], sizes[~found])


def _sign(cell: str) -> int:
    return 1 if cell.startswith((">", "≥")) else -1 if cell.startswith(("<", "≤")) else 0


def _without_signs(table: DataTable, index: int) -> DataTable:
    columns = list(table.grid.columns)
    columns[index] = [cell.lstrip("<>≤≥= ") if _sign(cell) else cell for cell in columns[index]]
    return replace(table, grid=replace(table.grid, columns=columns), _marks={})


def _column_scale(table: DataTable, index: int, stated: str | None) -> Scale:
    """The unit that the case states, or else the heading's, or else the first in a cell."""
    spelling = stated or table.unit(index)
    for row in range(0 if spelling else len(table)):
        try:
            quantity = table.quantity(row, index)
        except ValueError as error:
            raise table.refusal(row, index, str(error)) from None
        if quantity and (spelling := quantity[1]):
            break
    try:
        return Scale.of(spelling)
    except ValueError as error:
        raise InputError(f'{table.place}: "{spelling}" {error}') from None
