"""A table whose columns can be taken as numbers in library units, as flags or as text."""

import re
from dataclasses import dataclass, field

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel._base.errors import InputError, plain_name, suggest
from fracrel.inputs.faults import fault_message
from fracrel.inputs.table.cells import is_quantity, marks_shown, split_quantity
from fracrel.inputs.table.grid import Grid
from fracrel.inputs.table.options import TableOptions
from fracrel.inputs.units import LARGEST, NUMBER, Dimension, Unit, find_unit, parse_quantity

FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "1", "hit"), True),
    **dict.fromkeys(("false", "no", "n", "0", "miss"), False),
}
COUNTS = ("", "cycles", "count")  # what may stand for the unit of a plain number
_NOT_PLAIN = {mark: re.compile(rf"[^0-9eE+\n{mark}-]") for mark in ".,"}
_CELLS_FOR_EVIDENCE = 2000


@dataclass(frozen=True, eq=False)
class DataTable:
    """A user's table. A column is named in any letter case, or given by its index.

    Attributes
    ----------
    encoding_assumed : The file was not Unicode, and was read as Western European.
    """

    grid: Grid = field(repr=False)
    place: str
    options: TableOptions
    encoding_assumed: bool = False
    _marks: dict[int, str | None] = field(default_factory=dict, repr=False)

    def __len__(self) -> int:
        return len(self.grid.rows)

    @property
    def names(self) -> list[str]:
        """The name of each column, without its unit."""
        return [heading.name for heading in self.grid.headings]

    def has(self, name: str) -> bool:
        return plain_name(name) in map(plain_name, self.names)

    def index(self, column: str | int) -> int:
        if isinstance(column, int):
            return column
        found = [n for n, name in enumerate(self.names) if plain_name(name) == plain_name(column)]
        if len(found) > 1:
            raise InputError(f'{self.place}: two columns are named "{column}". Rename one.')
        if not found:
            fix = suggest(column, filter(None, self.names))
            raise InputError(f'{self.place}: there is no column "{column}". {fix}')
        return found[0]

    def unit(self, column: str | int) -> str:
        """The unit in a column's heading as it is written, or ""."""
        return self.grid.headings[self.index(column)].unit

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
        if (spelling or dimension is NUMBER) and (plain := self._plain(index)) is not None:
            return (find_unit(spelling, dimension) if spelling else Unit(1)).to_library(plain)
        values = np.empty(len(cells))
        for row, cell in enumerate(cells):
            try:
                empty = not cell and blank is not None
                values[row] = blank if empty else self._number(row, index, dimension, spelling)
            except ValueError as error:
                raise self.refusal(row, index, str(error)) from None
        return values

    def column_unit(self, index: int, dimension: Dimension, given: str | None = None) -> str:
        """The unit of a column's bare numbers, once it is known to suit `dimension`."""
        heading = self.grid.headings[index]
        if dimension is NUMBER and heading.unit.lower() in COUNTS and not given:
            return ""
        try:
            units = {
                find_unit(spelling, dimension) for spelling in (heading.unit, given) if spelling
            }
        except ValueError as error:
            stated = f' with the unit "{given}"' if given else ""
            raise InputError(f'{self.place}: column "{heading.text}"{stated} {error}') from None
        if len(units) > 1:
            raise InputError(
                f'{self.place}: column "{heading.text}" is not in the stated unit, "{given}". '
                "Remove the one that is wrong."
            )
        return heading.unit or given or ""

    def quantity(self, row: int, index: int) -> tuple[str, str] | None:
        """The number in a cell, with a decimal point, and the unit written after it."""
        return split_quantity(self.grid.columns[index][row], self._mark(index), self.options)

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

    def _cells(self, column: str | int) -> list[str]:
        for row, reason in self.grid.misfits.items():
            raise InputError(f"{self.where(row)} {reason}")
        return self.grid.columns[self.index(column)]

    def _number(self, row: int, index: int, dimension: Dimension, spelling: str) -> float:
        if not self.grid.columns[index][row]:
            raise ValueError("is empty. Give a number, or remove the row.")
        if (quantity := self.quantity(row, index)) is None:
            raise ValueError("is not a number. Correct it, or remove the row.")
        number, unit = quantity[0], quantity[1] or spelling
        if not unit and dimension is not NUMBER:
            name = self.names[index] if not self.names[index].isdigit() else dimension.name
            raise ValueError(f'has no unit. Head the column "{name} [{dimension.examples[0]}]".')
        return parse_quantity(f"{number} {unit}", dimension)

    def _plain(self, index: int) -> FloatArray | None:
        """A whole column at once, if it holds nothing but bare numbers with the table's mark."""
        mark, cells = self._mark(index), self.grid.columns[index]
        joined = "\n".join(cells)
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
