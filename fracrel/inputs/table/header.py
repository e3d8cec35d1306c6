"""Finding the header among titles and notes, and the names and units in it."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, pairwise
from typing import TypeAlias

from fracrel._base.errors import plain_name
from fracrel.inputs.table.cells import is_quantity
from fracrel.inputs.table.times import is_stamp
from fracrel.inputs.units import STRAIN, is_unit

Row: TypeAlias = Sequence[str]

REMARKS = ("comment", "comments", "description", "location", "note", "notes", "remark", "remarks")
SEARCHED_ROWS = 200
_LONGEST_HEADING = 300
_BRACKETED = re.compile(r"([^\[(]*)(?:\[(.*)\]|\((.*)\))", re.DOTALL)
_CLASS = re.compile(r"[(\[]?-?[\d.,]{1,12} ?(-|–|to|\.\.|,) ?-?[\d.,]{1,12}[\])]?")
_RULE = "-–—=_ "
_UNCONVERTED_UNITS = {"s", "sec", "ms", "hz", "%", "cycles"}
_NO_UNIT = {"", "-", "–", "—", "1", "none", "text", "unit", "units"}
# A first value that is missing, mistyped or a bound must be refused, and not taken for a heading.
_SPOILED_NUMBER = re.compile(
    r"[+-]?(nan|inf|n/?a|null|none|-+|\?+)|#[A-Z/0]+[!?]?"
    r"|([<>≤≥~≈=(]+|about|approx\.?|ca?\.)? ?[+-]?\d\S*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Heading:
    """The top of a column: its `text` as written, and the name and unit in that."""

    text: str
    name: str
    unit: str = ""

    @classmethod
    def parse(cls, text: str) -> "Heading":
        line = " ".join(text[:_LONGEST_HEADING].split())
        if match := _BRACKETED.fullmatch(line):
            unit = (match[2] or match[3] or "").strip()
            return cls(text, match[1].strip(), "" if unit.lower() in _NO_UNIT else unit)
        for divider in re.finditer(r" ?[,/] ?| in ", line):
            unit = line[divider.end() :]
            if _is_any_unit(unit) and (len(unit) > 1 or unit in "ms"):  # a/c is not in Celsius
                return cls(text, line[: divider.start()], unit)
        return cls(text, line)

    @cached_property
    def suffixed(self) -> tuple[str, str]:
        """The name and the unit in a heading such as stress_ksi or range_N_mm2, or else no unit."""
        words = re.split("[_ ]+", self.name)
        for start in range(1, 0 if self.unit else len(words)):
            tail = [word for word in words[start:] if word != "per"]
            for unit in (" ".join(tail), "/".join(tail)):
                if _is_any_unit(unit):
                    return " ".join(words[:start]), unit
        return self.name, ""


def _is_any_unit(spelling: str) -> bool:
    """The bare word "strain" is a name far more often than a unit."""
    return is_unit(spelling) or (
        spelling.lower() not in ("strain", "ε", "%") and bool(STRAIN.find(spelling))
    )


def filled_width(row: Row) -> int:
    return next((index for index in range(len(row), 0, -1) if row[index - 1]), 0)


def count_expected(row: Row, expected: Collection[str]) -> int:
    """How many of the `expected` names stand in a row."""
    names = {plain_name(Heading.parse(cell).name) for cell in row}
    return len(names.intersection(plain_name(Heading.parse(name).name) for name in expected))


def find_header(
    rows: Sequence[Row], expected: Collection[str], numbers_head: bool | None = None
) -> tuple[list[Heading], int]:
    """The headings, and the index of the first row of data, from a table's first filled rows.

    Only what stands above the header is ever passed over. Without a header, the columns are
    named by their numbers. `numbers_head` says whether the first row of numbers is the header.
    """
    rows = [row[: filled_width(row)] for row in rows]
    numeric = [[is_quantity(cell) for cell in row] for row in rows]
    index = _header_index(rows, numeric, expected)
    first = next((n for n, row in enumerate(numeric) if sum(row) > (not numbers_head)), None)
    if first is not None and numbers_head is not False:
        named = 0 if index is None else sum(map(bool, rows[index]))
        if named < max(2, sum(numeric[first])) and (numbers_head or _is_axis(rows, numeric, first)):
            return [Heading.parse(cell) for cell in rows[first]], first + 1
    start = 0 if index is None else index + 1
    below = numeric[start] if start < len(rows) else []
    if index is None or (len(rows[index]) == 1 < len(below) and all(below)):  # at most a title
        return [Heading(str(n), str(n)) for n in range(1, len(below) + 1)], start
    headings = [Heading.parse(cell) for cell in rows[index]]
    if not _holds_units(rows, numeric, start):
        return headings, start
    for column, cell in enumerate(rows[start][: len(headings)]):
        unit, heading = _bare_unit(cell), headings[column]
        if unit and unit != heading.unit:
            # Two different units are kept together, so that the column is refused when it is read.
            both = f"{heading.unit} or {unit}" if is_unit(heading.unit) else unit
            headings[column] = Heading(f"{heading.text} [{unit}]", heading.name, both)
    return headings, start + 1


def _is_axis(rows: Sequence[Row], numeric: list[list[bool]], index: int) -> bool:
    """Whether a row is a corner and then numbers in order, over rows that begin with a size."""
    corner, *cells = rows[index]
    firsts = [is_quantity(row[0]) or bool(_CLASS.fullmatch(row[0])) for row in rows[index + 1 :]]
    if numeric[index][0] or _SPOILED_NUMBER.fullmatch(corner) or 2 * sum(firsts) <= len(firsts):
        return False
    try:
        sizes = [
            float(cell.split()[0].replace(",", ".")) for cell in compress(cells, numeric[index][1:])
        ]
    except ValueError:
        return False
    return len({after > before for before, after in pairwise(sizes)}) == 1


def _header_index(
    rows: Sequence[Row], numeric: list[list[bool]], expected: Collection[str]
) -> int | None:
    hits = [count_expected(row, expected) if expected else 0 for row in rows]
    has_unit = [any(is_unit(Heading.parse(cell).unit) for cell in row) for row in rows]
    first_data = _first_data_row(numeric)
    candidates = [
        index
        for index, row in enumerate(rows)
        if (hits[index] and not all(numeric[index]))
        or (
            (index < first_data or has_unit[index])
            and not any(numeric[index])
            and not all(_SPOILED_NUMBER.fullmatch(cell) for cell in row if cell)
            and not (index and _holds_units(rows, numeric, index))
        )
    ]
    if not candidates:
        return None

    def merit(index: int) -> tuple[int, ...]:
        # Of equals, the nearest above the numbers; but never one among the data.
        nearness = index if index < first_data < len(rows) else -index
        filled = sum(map(bool, rows[index]))
        return hits[index], not any(numeric[index]), filled, has_unit[index], nearness

    return max(candidates, key=merit)


def _first_data_row(numeric: list[list[bool]]) -> int:
    """The first row with a number in each column that mostly holds numbers."""
    later = numeric[len(numeric) // 2 :]
    width = max(map(len, later), default=0)
    columns = [c for c in range(width) if 2 * sum(any(r[c : c + 1]) for r in later) >= len(later)]
    for index, row in enumerate(numeric):
        if any(row) and all(any(row[column : column + 1]) for column in columns):
            return index
    return len(numeric)


def _bare_unit(cell: str) -> str:
    unit = cell[1:-1].strip() if cell[:1] + cell[-1:] in ("[]", "()") else cell
    return "" if unit.lower() in _NO_UNIT or not unit.strip(_RULE) else unit


def _holds_units(rows: Sequence[Row], numeric: list[list[bool]], index: int) -> bool:
    """Whether a row gives the units of the numbers below it, and could not be data itself."""
    if index >= len(rows) or any(numeric[index]):
        return False
    if all(not cell.strip(_RULE) for cell in rows[index]):  # no units, or a ruled line
        return True
    found = False
    for column, cell in enumerate(rows[index]):
        bracketed = cell[:1] + cell[-1:] in ("[]", "()")
        over_numbers = any(any(row[column : column + 1]) for row in numeric[index + 1 :])
        over_numbers |= any(map(is_stamp, rows[-1][column : column + 1])) and not is_stamp(cell)
        unit = _bare_unit(cell)
        if unit and not (bracketed or over_numbers or (is_unit(unit) and len(unit) > 1)):
            return False
        found = found or bracketed or _is_any_unit(unit) or unit.lower() in _UNCONVERTED_UNITS
    return found
