"""The cells of a table under its header, as text, before anything is made of them."""

from array import array
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice

import numpy as np

from fracrel._base.errors import InputError
from fracrel.inputs import limits
from fracrel.inputs.table.header import SEARCHED_ROWS, Heading, Row, filled_width, find_header
from fracrel.inputs.table.long_column import kept
from fracrel.inputs.table.options import TableOptions

_ROWS_NAMED = 5


@dataclass(frozen=True)
class LeftOut:
    """Rows left out for one reason. `first` holds the numbers of the first few.

    Attributes
    ----------
    asked : The user asked for it, and needs no warning.
    """

    reason: str
    count: int
    first: tuple[int, ...]
    asked: bool = False


@dataclass(frozen=True)
class Grid:
    """Columns of trimmed cells, without the empty rows.

    Attributes
    ----------
    rows : The number of each row, as an editor or a spreadsheet shows it.
    misfits : What is wrong with each row that is out of line or is not data, by its index.
    separator : What divided the cells, or "" in a spreadsheet.
    """

    headings: list[Heading]
    columns: list[Sequence[str]]
    rows: Sequence[int]
    misfits: dict[int, str] = field(default_factory=dict)
    separator: str = ""
    left_out: tuple[LeftOut, ...] = ()

    def without(self, rows: Iterable[int], reason: str, *, asked: bool = False) -> "Grid":
        dropped = np.fromiter(rows, np.int64)
        if not dropped.size:
            return self
        keep = np.ones(len(self.rows), bool)
        keep[dropped] = False
        first = tuple(int(self.rows[row]) for row in dropped[:_ROWS_NAMED])
        return replace(
            self,
            columns=[kept(cells, keep) for cells in self.columns],
            rows=array("i", np.asarray(self.rows, np.intc)[keep].tobytes()),
            misfits={int(keep[:row].sum()): why for row, why in self.misfits.items() if keep[row]},
            left_out=(*self.left_out, LeftOut(reason, dropped.size, first, asked)),
        )


def check_extent(rows: int, columns: int, place: str) -> None:
    for count, limit, name in (
        (rows, limits.TABLE_ROWS, "rows"),
        (columns, limits.TABLE_COLUMNS, "columns"),
        (rows * columns, limits.TABLE_CELLS, "cells"),
    ):
        if count > limit:
            raise InputError(
                f"{place}: this has more than the limit of {limit:,} {name}. "
                "Remove what is not needed, or split it."
            )


def gather(
    numbered: Iterable[tuple[int, Row]],
    place: str,
    expected: Collection[str],
    options: TableOptions,
    separator: str = "",
) -> Grid:
    """The grid in rows of trimmed cells, each with its number."""
    filled = ((number, row) for number, row in numbered if any(row))
    top = list(islice(filled, SEARCHED_ROWS))
    check_extent(len(top), max((filled_width(row) for _, row in top), default=0), place)
    headings, start = find_header([row for _, row in top], expected, options.headings)
    if not separator:  # cells cannot slip sideways in a spreadsheet, so a margin note is harmless
        widest = max((filled_width(row) for _, row in top[start:]), default=0)
        headings += [Heading("", "")] * (widest - len(headings))
    return fill(headings, chain(top[start:], filled), place, separator)


def fill(
    headings: list[Heading], numbered: Iterable[tuple[int, Row]], place: str, separator: str
) -> Grid:
    """The grid of these rows of data, less the empty ones."""
    width = len(headings)
    cells: list[str] = []
    numbers: list[int] = []
    misfits = {}
    for number, row in numbered:
        if not any(row):
            continue
        if len(row) != width:
            count = filled_width(row)
            if separator and (count > width or separator == " "):
                misfits[len(numbers)] = _misfit(count, width, separator)
            row = [*row[:width], *[""] * (width - len(row))]
        cells += row
        numbers.append(number)
        if len(numbers) % 1000 == 0:
            check_extent(len(numbers), width, place)
    return Grid(headings, [cells[c::width] for c in range(width)], numbers, misfits, separator)


def _misfit(count: int, width: int, separator: str) -> str:
    fix = {
        " ": "Where spaces divide the columns, fill every cell and put text with spaces in quotes.",
        ",": 'Write decimal points, or put a cell that holds a comma in quotes: "2,5".',
    }.get(separator, "Give every column a heading, or remove the extra cells.")
    return f"has {count} cells where the table has {width} columns. {fix}"
