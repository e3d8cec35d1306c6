"""A table whose columns can be taken as numbers in library units, as flags or as text."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel._base.errors import InputError, plain_name, suggest
from fracrel.inputs.faults import fault_message
from fracrel.inputs.spelling import simplified
from fracrel.inputs.table.account import Account
from fracrel.inputs.table.cells import (
    Uncalculated,
    is_quantity,
    marks_shown,
    shows_thousands,
    split_quantity,
)
from fracrel.inputs.table.grid import Grid
from fracrel.inputs.table.header import Heading
from fracrel.inputs.table.long_column import chunks
from fracrel.inputs.table.no_data import first_code
from fracrel.inputs.table.options import TableOptions
from fracrel.inputs.units import LARGEST, NUMBER, Dimension, Unit, find_unit, parse_quantity

FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "1", "hit"), True),
    **dict.fromkeys(("false", "no", "n", "0", "miss"), False),
}
# What may stand for the unit of a plain number.
COUNTS = ("", "cycles", "count", "counts", "#", "no.")
_NOT_PLAIN = {mark: re.compile(rf"[^0-9eE+\n{mark}-]") for mark in ".,"}
_CELLS_FOR_EVIDENCE = 2000


@dataclass(frozen=True, eq=False)
class DataTable:
    """A user's table. A column is named in any letter case, or given by its index.

    Attributes
    ----------
    encoding_assumed : The file was not Unicode, and was read as Western European.
    account : What has been made of the table. It is shared with the tables made from this one.
    """

    grid: Grid = field(repr=False)
    place: str
    options: TableOptions
    encoding_assumed: bool = False
    account: Account = field(default_factory=Account, repr=False)
    _thousands: dict[int, bool] = field(default_factory=dict, repr=False)
    _marks: dict[int, str | None] = field(default_factory=dict, repr=False)

    def __len__(self) -> int:
        return len(self.grid.rows)

    @property
    def names(self) -> list[str]:
        """The name of each column, without its unit."""
        return [heading.name for heading in self.grid.headings]

    @property
    def is_unheaded(self) -> bool:
        """Whether the columns go by their numbers, for want of headings."""
        return self.names == [str(n + 1) for n in range(len(self.names))]

    def has(self, name: str) -> bool:
        return bool(self._named(name))

    def _named(self, name: str) -> list[int]:
        """The columns with this name, or else this heading, or this name before a unit suffix."""
        headings, asked = self.grid.headings, Heading.parse(name)
        plain, unit = plain_name(asked.name), simplified(asked.unit)
        tests: tuple[Callable[[Heading], bool], ...] = (
            lambda heading: plain_name(heading.name) == plain_name(name),
            lambda heading: plain_name(heading.text) == plain_name(name),
            lambda heading: (plain_name(heading.name), simplified(heading.unit)) == (plain, unit),
            lambda heading: plain_name(heading.suffixed[0]) == plain_name(name),
        )
        matches = ([n for n, heading in enumerate(headings) if test(heading)] for test in tests)
        return next(filter(None, matches), [])

    def index(self, column: str | int) -> int:
        if isinstance(column, int):
            return column
        found = self._named(column)
        if len(found) > 1:
            first, second = (self.grid.headings[index].text for index in found[:2])
            alike = plain_name(first) == plain_name(second)
            fix = "Rename one." if alike else f'Write "{first}" or "{second}".'
            raise InputError(f'{self.place}: two columns are named "{column}". {fix}')
        if not found:
            fix = suggest(column, filter(None, self.names))
            raise InputError(f'{self.place}: there is no column "{column}". {fix}')
        return found[0]

    def unit(self, column: str | int) -> str:
        """The unit in a column's heading as it is written, or ""."""
        return self.grid.headings[self.index(column)].unit

    def suffix_unit(self, column: str | int) -> str:
        """The unit that ends a heading such as K_MPa_sqrt_m. One letter is too little to go by."""
        unit = self.grid.headings[self.index(column)].suffixed[1]
        return unit if len(unit) > 1 and unit.lower() != "bar" else ""

    def without(self, rows: Iterable[int], reason: str, *, asked: bool = False) -> "DataTable":
        """The table less some rows, which the result then lists.

        Unless the user `asked` for it, the result also warns: "left out as `reason`: row 5".
        """
        grid = self.grid.without(rows, reason, asked=asked)
        self.account.rows, self.account.left_out = len(grid.rows), grid.left_out
        return replace(self, grid=grid)

    def with_cells(self, index: int, cells: Sequence[str]) -> "DataTable":
        """The table with other text in one column."""
        columns = [cells if n == index else own for n, own in enumerate(self.grid.columns)]
        return replace(self, grid=replace(self.grid, columns=columns), _marks={}, _thousands={})

    def text(self, column: str | int) -> list[str]:
        """The cells of a column as they are written, so that 007 stays 007."""
        return list(map(str, self._cells(column)))

    def flags(self, column: str | int, blank: bool | None = None) -> BoolArray:
        """A column of yes and no, true and false, 1 and 0, or hit and miss."""
        flags = [FLAGS.get(cell.lower()) if cell else blank for cell in self._cells(column)]
        if None in flags:
            raise self.refusal(flags.index(None), column, "is neither yes nor no. Write one.")
        return np.array(flags, dtype=bool)

    def numbers(
        self,
        column: str | int,
        dimension: Dimension = NUMBER,
        *,
        unit: str | None = None,
        blank: float | None = None,
    ) -> FloatArray:
        """A column in library units.

        Parameters
        ----------
        unit : For cells that have none, under a heading that has none.
        blank : The value of an empty cell, which is otherwise refused.
        """
        index = self.index(column)
        cells = self._cells(index)
        spelling = self.column_unit(index, dimension, unit)
        own = find_unit(spelling, dimension) if spelling else Unit(1)
        bare = bool(spelling) or dimension is NUMBER
        values, start = np.empty(len(cells)), 0
        for chunk in chunks(cells):
            if bare and (plain := self._plain(index, chunk)) is not None:
                values[start : start + len(chunk)] = own.to_library(plain)
            else:
                for row, cell in enumerate(chunk, start):
                    try:
                        empty = not cell and blank is not None
                        values[row] = (
                            blank if empty else self._number(cell, index, dimension, spelling)
                        )
                    except ValueError as error:
                        raise self.refusal(row, index, str(error)) from None
            start += len(chunk)
        self._refuse_codes(index, values, own, counts=dimension is NUMBER)
        return values

    def _refuse_codes(self, index: int, values: FloatArray, unit: Unit, *, counts: bool) -> None:
        written = values if unit == Unit(1) else unit.from_library(values)
        if (row := first_code(written, counts=counts)) is not None:
            raise self.refusal(
                row,
                index,
                "is a code for no reading, far from the other values. Correct it, or remove the "
                "row. If it is a true value, change its last digit.",
            )

    def refuse_uncalculated(self, index: int) -> None:
        for row, cell in enumerate(() if self.grid.separator else self.grid.columns[index]):
            if isinstance(cell, Uncalculated):
                raise self.refusal(row, index, Uncalculated.REASON)

    def column_unit(self, index: int, dimension: Dimension, given: str | None = None) -> str:
        """The unit of a column's bare numbers, once it is known to suit `dimension`."""
        heading = self.grid.headings[index]
        if dimension is NUMBER and heading.unit.lower() in COUNTS and not given:
            return ""
        suffix = self.suffix_unit(index) if given else heading.suffixed[1]
        written = heading.unit or (suffix if dimension.find(suffix) else "")
        try:
            units = {find_unit(spelling, dimension) for spelling in (written, given) if spelling}
        except ValueError as error:
            stated = f' with the unit "{given}"' if given else ""
            raise InputError(f'{self.place}: column "{heading.text}"{stated} {error}') from None
        if len(units) > 1:
            raise InputError(
                f'{self.place}: column "{heading.text}" is not in the stated unit, "{given}". '
                "Remove the one that is wrong."
            )
        return written or given or ""

    def quantity(self, row: int, index: int) -> tuple[str, str] | None:
        """The number in a cell, with a decimal point, and the unit written after it."""
        return self.split(self.grid.columns[index][row], index)

    def split(self, text: str, index: int) -> tuple[str, str] | None:
        """As `quantity`, for any text that is written as the numbers of a column are."""
        mark = self._mark(index)
        if index not in self._thousands:
            top = self.grid.columns[index][:_CELLS_FOR_EVIDENCE]
            self._thousands[index] = mark is not None and shows_thousands(top, mark)
        return split_quantity(text, mark, self.options, thousands=self._thousands[index])

    def where(self, row: int, column: str | int | None = None) -> str:
        """The place of a row or a cell, for a message. `row` counts the data from 0."""
        place = f"{self.place}, row {self.grid.rows[row]}"
        if column is None:
            return place
        index = self.index(column)
        return f'{place}, column "{self.grid.headings[index].text or index + 1}"'

    def refusal(self, row: int, column: str | int, reason: str) -> InputError:
        """The error for a cell. `reason` reads on from its value: "is negative. Give ..."."""
        cell = self.grid.columns[self.index(column)][row]
        fault = (
            fault_message("", cell, reason).removeprefix(" = ") if cell else f"the cell {reason}"
        )
        return InputError(f"{self.where(row, column)}: {fault}")

    def _cells(self, column: str | int) -> Sequence[str]:
        for row, reason in self.grid.misfits.items():
            raise InputError(f"{self.where(row)} {reason}")
        index = self.index(column)
        self.refuse_uncalculated(index)
        self.account.used.add(index)
        return self.grid.columns[index]

    def _number(self, cell: str, index: int, dimension: Dimension, spelling: str) -> float:
        if not cell:
            raise ValueError("is empty. Give a number, or remove the row.")
        if (quantity := self.split(cell, index)) is None:
            raise ValueError("is not a number. Correct it, or remove the row.")
        number, unit = quantity[0], quantity[1] or spelling
        if not unit and dimension is not NUMBER:
            name = self.names[index] if not self.names[index].isdigit() else dimension.name
            raise ValueError(f'has no unit. Head the column "{name} [{dimension.examples[0]}]".')
        return parse_quantity(f"{number} {unit}", dimension)

    def _plain(self, index: int, cells: Sequence[str]) -> FloatArray | None:
        """Many cells at once, if they hold nothing but bare numbers with the table's mark."""
        mark, joined = self._mark(index), "\n".join(cells)
        if mark is None or _NOT_PLAIN[mark].search(joined):
            return None
        try:
            values = np.array(cells if mark == "." else joined.replace(",", ".").split("\n"), float)
        except ValueError:
            return None
        return values if len(values) == len(cells) and np.all(abs(values) < LARGEST) else None

    def _mark(self, index: int) -> str | None:
        """The decimal mark that a column shows, or else the table. None if that is in doubt."""
        if index not in self._marks:
            self._marks[index] = self.options.decimal or self._infer_mark(index)
        return self._marks[index]

    def _infer_mark(self, index: int) -> str | None:
        columns, separator = self.grid.columns, self.grid.separator
        shown = marks_shown(columns[index][:_CELLS_FOR_EVIDENCE])
        if not shown and separator != ",":
            for name, column in zip(self.names, columns, strict=True):
                top = column[:_CELLS_FOR_EVIDENCE]
                if plain_name(name) != "id" and all(map(is_quantity, filter(None, top))):
                    shown |= marks_shown(top)
        if shown:
            return shown.pop() if len(shown) == 1 else None
        # Semicolons come from countries where 1.250 may be a thousand and more.
        return None if separator == ";" else "."
