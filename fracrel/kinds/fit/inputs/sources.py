"""The `data` section of a fit: test results or hits and misses, typed in or in a file."""

from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import AfterValidator

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.inputs.data_file import DataColumn
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.table import DataTable
from fracrel.inputs.units import LENGTH, NUMBER, find_unit
from fracrel.kinds.fit.inputs.pooling import warn_of_pooling
from fracrel.kinds.fit.inputs.scale import Scale
from fracrel.kinds.fit.inputs.sheet import (
    count_column,
    counts,
    outcome_column,
    run_outs,
    with_signs_apart,
)


@dataclass(frozen=True)
class Results:
    """Test results in library units."""

    scale: Scale
    values: FloatArray
    greater_than: FloatArray
    less_than: FloatArray


@dataclass(frozen=True)
class Trial:
    """The sizes, in mm, of the flaws that were found and missed."""

    scale: Scale
    hits: FloatArray
    misses: FloatArray

    @property
    def sizes(self) -> FloatArray:
        return np.append(self.hits, self.misses)


def _any_unit(spelling: str) -> str:
    Scale.of(spelling)
    return spelling


def length_unit(spelling: str | None) -> str | None:
    if spelling is not None:
        find_unit(spelling, LENGTH)
    return spelling


Numbers = tuple[Annotated[Value, Number(NUMBER, "Value", random=False)], ...]
CensoredColumn = Annotated[
    str | None,
    About(
        "Column of run-outs",
        help="It holds yes, or a word such as run-out, where the true result is above the value "
        "given. A cell such as >120 needs no such column.",
    ),
]
CountColumn = Annotated[
    str | None,
    About("Column of counts", help="How many tests each row stands for.", advanced=True),
]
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
        Numbers,
        About(
            "Results known to be below",
            help="For example, results below the range of the instrument.",
        ),
    ] = ()

    def read(self) -> Results:
        scale = Scale.of(self.unit)
        return Results(scale, *_converted(scale, self.values, self.greater_than, self.less_than))


class ResultsFile(DataColumn, _OfResults):
    description: ClassVar[str] = "Test results in a file"

    type: Literal["results_file"]
    censored_column: CensoredColumn = None
    count_column: CountColumn = None

    def read(self) -> Results:
        table = self.table(*filter(None, [self.censored_column, self.count_column]))
        outcomes = outcome_column(table, self.censored_column, by_heading=False)
        tallies = count_column(table, self.count_column)
        index = (
            table.index(self.column) if self.column else self._only_column(table, outcomes, tallies)
        )
        table, signs = with_signs_apart(table, index)
        scale = _column_scale(table, index, self.unit)
        values = table.numbers(index, scale.dimension, unit=scale.spelling, blank=np.nan)
        signs = np.where(run_outs(table, outcomes) & (signs == 0), 1, signs)
        tests = counts(table, None if tallies == index else tallies)
        warn_of_pooling(table, values, scale.dimension)
        if empty := int(np.isnan(values).sum()):
            table.account.warnings["empty_cells"] = (
                f"Empty cells in the column were left out: {empty}."
            )
        tests = tests * ~np.isnan(values)
        return Results(scale, *(np.repeat(values, tests * (signs == sign)) for sign in (0, 1, -1)))

    def _only_column(self, table: DataTable, *marks: int | None) -> int:
        filled = [n for n, cells in enumerate(table.grid.columns) if any(cells) and n not in marks]
        suited = [n for n in filled if table.unit(n)] or filled
        return suited[0] if len(suited) == 1 else self.index(NUMBER)


class TypedTrial(_OfTrial):
    description: ClassVar[str] = "Hits and misses, typed in"

    type: Literal["hit_miss"]
    unit: Annotated[str, AfterValidator(length_unit), About("Unit of size")]
    hits: Annotated[Sizes, About("Sizes of flaws found")]
    misses: Annotated[Sizes, About("Sizes of flaws missed")]

    def read(self) -> Trial:
        scale = Scale.of(self.unit)
        return Trial(scale, *_converted(scale, self.hits, self.misses))


class TrialFile(DataColumn, _OfTrial):
    description: ClassVar[str] = "Hits and misses in a file"

    type: Literal["hit_miss_file"]
    found_column: Annotated[
        str, About("Column of outcomes", help="It holds hit and miss, yes and no, or 1 and 0.")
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
