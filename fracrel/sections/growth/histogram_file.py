"""Counted cycles in a data file: classes, a list of each cycle's ends, or a matrix."""

from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from fracrel._base.arrays import FloatArray
from fracrel.inputs.fields import About
from fracrel.inputs.table import DataTable
from fracrel.sections.growth.channel import StressFile
from fracrel.sections.growth.histogram_columns import (
    edge_cells,
    is_open_class,
)

ColumnName = Annotated[str, Field(coerce_numbers_to_str=True)]
_FOUND = "Name it if it cannot be recognised by its heading."


class HistogramFile(StressFile):
    rows_are_loads: ClassVar[bool] = True

    range_column: Annotated[
        ColumnName | None, About("Column of ranges", help=_FOUND, advanced=True)
    ] = None
    cycles_column: Annotated[
        ColumnName | None, About("Column of cycles", help=_FOUND, advanced=True)
    ] = None
    mean_column: Annotated[
        ColumnName | None, About("Column of means", help=_FOUND, advanced=True)
    ] = None
    class_value: Annotated[
        Literal["upper", "middle"] | None,
        About(
            "Range of a class",
            help="Which stress stands for a class that is given by its edges. If left out it is "
            "the upper edge, which is safer.",
            advanced=True,
        ),
    ] = None
    matrix_rows: Annotated[
        Literal["range", "mean", "from"] | None,
        About(
            "Rows of a matrix",
            help="What the rows of a rainflow matrix hold, if its corner cell does not say.",
            advanced=True,
        ),
    ] = None

    def classes(self, table: DataTable, index: int, beside: str = "") -> FloatArray:
        """The stress of each class in a column of numbers, or of labels such as 10-20."""
        for row, cell in enumerate(table.grid.columns[index]):
            if is_open_class(cell):
                raise table.refusal(
                    row, index, "has no upper edge. Give the greatest stress in it."
                )
        if (edges := edge_cells(table.grid.columns[index])) is None:
            return self.stresses(table, index, beside)
        lower, upper = (self.stresses(table.with_cells(index, e), index, beside) for e in edges)
        return self.between(table, lower, upper)

    def between(self, table: DataTable, lower: FloatArray, upper: FloatArray) -> FloatArray:
        middle = self.class_value == "middle"
        table.account.facts["Classes"] = f"Each taken at its {'middle' if middle else 'upper edge'}"
        return (lower + upper) / 2 if middle else np.maximum(lower, upper)

    @staticmethod
    def ranges(table: DataTable, values: FloatArray, *, amplitudes: bool) -> FloatArray:
        if amplitudes:
            table.account.facts["Ranges"] = "Twice the amplitudes in the file"
        return 2 * values if amplitudes else values


def not_negative(table: DataTable, index: int, values: FloatArray) -> FloatArray:
    if (values < 0).any():
        raise table.refusal(int(values.argmin()), index, "is negative. Give 0 or more.")
    return values
