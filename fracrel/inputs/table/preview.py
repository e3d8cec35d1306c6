"""A first look at a data file, from which a user can choose its column and unit."""

from dataclasses import dataclass

from fracrel.inputs.table.cells import is_quantity
from fracrel.inputs.table.options import TableOptions
from fracrel.inputs.table.reading import read_table
from fracrel.inputs.table.times import SECONDS_IN, is_stamp
from fracrel.inputs.units import DIMENSIONS, STRAIN

_CELLS_JUDGED = 200


@dataclass(frozen=True)
class ColumnPreview:
    """One column.

    Attributes
    ----------
    heading : As it is written, which is how `column` and `where` take it.
    holds : "time", the name of the unit's dimension, "numbers", "text" or "nothing".
    """

    heading: str
    unit: str
    holds: str
    first_cells: list[str]


@dataclass(frozen=True)
class Preview:
    rows: int
    columns: list[ColumnPreview]


def preview(
    content: bytes, name: str, options: TableOptions | None = None, rows: int = 8
) -> Preview:
    """The columns of a file, with their first cells. An InputError says why it is no table."""
    table = read_table(content, name, options=options)
    columns = []
    for index, (heading, cells) in enumerate(
        zip(table.grid.headings, table.grid.columns, strict=True)
    ):
        unit = heading.unit or table.suffix_unit(index)
        holds = _holds(list(filter(None, cells[:_CELLS_JUDGED])), unit)
        columns.append(ColumnPreview(heading.text, unit, holds, list(map(str, cells[:rows]))))
    return Preview(len(table), columns)


def _holds(cells: list[str], unit: str) -> str:
    if not cells:
        return "nothing"
    if unit.lower() in SECONDS_IN or 2 * sum(map(is_stamp, cells)) > len(cells):
        return "time"
    if 2 * sum(map(is_quantity, cells)) <= len(cells):
        return "text"
    return next((own.name for own in (*DIMENSIONS, STRAIN) if own.find(unit)), "numbers")
