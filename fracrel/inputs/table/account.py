"""What was made of each column and row of a table, kept while the table is read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import plain_name
from fracrel.inputs.table.cells import is_quantity
from fracrel.inputs.table.grid import Grid, LeftOut

_ASIDES = ("id", "note", "notes")
_CELLS_JUDGED = 2000
_LONGEST_JUDGED = 100_000


@dataclass(frozen=True, eq=False)
class Trace:
    """The least and the greatest stress in each short stretch of a history, for a plot."""

    label: str
    positions: FloatArray
    least: FloatArray
    greatest: FloatArray


@dataclass
class Account:
    """It holds no cells, so it can travel with a case. Columns are given by their index.

    Attributes
    ----------
    used : A column is entered when it is read as numbers, flags or text.
    harmless : Columns whose not being used is no cause for a warning.
    facts : Further lines for the report, such as the duration.
    warnings : The message for each code.
    """

    headings: list[str] = field(default_factory=list)
    rows: int = 0
    left_out: tuple[LeftOut, ...] = ()
    used: set[int] = field(default_factory=set)
    harmless: set[int] = field(default_factory=set)
    facts: dict[str, str] = field(default_factory=dict)
    warnings: dict[str, str] = field(default_factory=dict)
    trace: Trace | None = None

    @classmethod
    def of(cls, grid: Grid) -> "Account":
        """The account of a table from which nothing has yet been taken."""
        columns = list(zip(grid.headings, grid.columns, strict=True))
        return cls(
            [
                heading.text or (f"column {index + 1}" if any(cells) else "")
                for index, (heading, cells) in enumerate(columns)
            ],
            len(grid.rows),
            grid.left_out,
            harmless={
                index
                for index, (heading, cells) in enumerate(columns)
                if plain_name(heading.name) in _ASIDES or _only_labels(cells)
            },
        )

    @property
    def unused(self) -> list[int]:
        return [n for n, heading in enumerate(self.headings) if heading and n not in self.used]


def _only_labels(column: Sequence[str]) -> bool:
    """Whether a column is the same in every row, or only names or numbers the rows."""
    cells = list(column[:_CELLS_JUDGED])
    distinct = set(cells)
    if len(distinct) == 1:
        return column[-1] in distinct and (len(column) > _LONGEST_JUDGED or len(set(column)) == 1)
    named = len(distinct) == len(cells) and not any(map(is_quantity, cells))
    return named or numbers_the_rows(cells)


def numbers_the_rows(column: Sequence[str]) -> bool:
    cells = list(column[:_CELLS_JUDGED])
    return any(cells == [str(first + row) for row in range(len(cells))] for first in (0, 1))
