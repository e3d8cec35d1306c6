"""The rows that a user picks by the values in them."""

import math
from contextlib import suppress

from fracrel._base.errors import InputError, plain_name
from fracrel.inputs.table.cells import split_quantity
from fracrel.inputs.table.columns import FLAGS, DataTable
from fracrel.inputs.table.options import TableOptions
from fracrel.inputs.units import DIMENSIONS

_VALUES_OFFERED = 12


def picked(table: DataTable) -> DataTable:
    """The rows that meet every condition of the table's `where`."""
    for heading, values in table.options.conditions:
        index = table.index(heading)
        cells = table.grid.columns[index]
        kinds = dict.fromkeys(cells)
        wanted = {cell for cell in kinds if any(_meets(table, index, cell, v) for v in values)}
        choice = " or ".join(f'"{value}"' for value in values)
        if not wanted:
            offered = ", ".join(f'"{cell[:40]}"' for cell in list(kinds)[:_VALUES_OFFERED])
            raise InputError(
                f'{table.place}: no row has {choice} in the column "{heading}". '
                f"Use one of: {offered}{', …' if len(kinds) > _VALUES_OFFERED else '.'}"
            )
        # A row whose cells have slipped may be one of those wanted, so it stays to be refused.
        others = (
            row
            for row, cell in enumerate(cells)
            if cell not in wanted and row not in table.grid.misfits
        )
        table = table.without(others, f'"{heading}" is not {choice}', asked=True)
    return table


def _meets(table: DataTable, index: int, cell: str, value: str) -> bool:
    """Words are compared in any letter case, and numbers by their size in any unit."""
    if value in ("true", "false") and cell.lower() in FLAGS:
        return FLAGS[cell.lower()] == FLAGS[value]
    with suppress(ValueError):
        own = table.split(cell, index)
        other = split_quantity(value, ".", TableOptions())
        if own and other:
            heading = table.unit(index) or table.suffix_unit(index)
            units = (own[1] or heading, other[1] or own[1] or heading)
            if units[0] == units[1]:
                return float(own[0]) == float(other[0])
            for dimension in DIMENSIONS:
                if (first := dimension.find(units[0])) and (second := dimension.find(units[1])):
                    sizes = first.to_library(float(own[0])), second.to_library(float(other[0]))
                    return math.isclose(*sizes, abs_tol=1e-9)
            return False
    return plain_name(cell) == plain_name(value)
