"""A table that is already in a pandas DataFrame."""

from typing import TYPE_CHECKING, Any

from fracrel._base.errors import InputError
from fracrel.inputs.faults import as_typed
from fracrel.inputs.table.columns import DataTable
from fracrel.inputs.table.grid import Grid, check_extent
from fracrel.inputs.table.header import Heading
from fracrel.inputs.table.options import TableOptions
from fracrel.inputs.table.picking import picked
from fracrel.inputs.table.workbook import cell_text

if TYPE_CHECKING:
    import pandas as pd

_PLACE = "DataFrame"


def read_frame(frame: "pd.DataFrame", options: TableOptions) -> DataTable:
    """The table in a DataFrame, whose named index counts as a column. Rows are numbered from 1."""
    import pandas as pd

    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"A {type(frame).__name__} is not a table. Give a DataFrame or a path.")
    check_extent(*frame.shape, _PLACE)
    if frame.index.name is not None and frame.index.name not in frame.columns:
        frame = frame.reset_index()
    columns = [
        ["" if absent else _text(value) for value, absent in zip(cells, cells.isna(), strict=True)]
        for _, cells in frame.items()
    ]
    filled = [row for row, cells in enumerate(zip(*columns, strict=True)) if any(cells)]
    if not filled:
        raise InputError(f"{_PLACE}: this has no rows of data. Add some.")
    grid = Grid(
        [Heading.parse(str(name).strip()) for name in frame.columns],
        [[cells[row] for row in filled] for cells in columns],
        [row + 1 for row in filled],
    )
    return picked(DataTable(grid, _PLACE, options))


def _text(value: Any) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    return as_typed(value) if isinstance(value, dict | list | tuple) else cell_text(value)
