"""Rows copied from a spreadsheet, as the values that a case would hold.

Unlike a data file, a paste has no titles or notes to pass over: every line is read, or all are
refused.
"""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from fracrel._base.errors import InputError, plain_name
from fracrel.inputs.table import TableOptions
from fracrel.inputs.table.cells import is_quantity, marks_shown, shows_thousands, split_quantity
from fracrel.inputs.table.columns import FLAGS
from fracrel.inputs.table.header import Heading
from fracrel.inputs.units import NUMBER, is_unit
from fracrel.widgets.form.lists import dimension_of
from fracrel.widgets.form.quantity import join
from fracrel.widgets.form.slots import Slot

MOST_ROWS = 2000


@dataclass(frozen=True)
class _Column:
    key: str
    slot: Slot
    unit: str


def holds_numbers(slot: Slot) -> bool:
    return slot.is_number or slot.lists_fixed_numbers or set(slot.types) <= {int, float}


def pasted_rows(
    text: str, slots: Mapping[str, Slot], shown: Mapping[str, str]
) -> list[dict[str, Any]]:
    """Columns go by their headings or, with none, in the order `shown`, which gives their units."""
    separator = ";" if ";" in text and "\t" not in text else "\t"
    try:
        read = csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True)
        rows = [[cell.strip() for cell in row] for row in read if "".join(row).strip()]
    except csv.Error:
        raise InputError("This is not a table. Copy the cells in a spreadsheet.") from None
    columns, rows = _columns(rows, slots, shown)
    if not 0 < len(rows) <= MOST_ROWS:
        raise InputError(f"This has {len(rows):,} rows of values. Paste 1 to {MOST_ROWS:,}.")
    numeric = [n for n, column in enumerate(columns) if column and holds_numbers(column.slot)]
    numbers = [row[n] for row in rows for n in numeric if n < len(row)]
    marks = marks_shown(numbers) or (set() if separator == ";" else {"."})
    mark = marks.pop() if len(marks) == 1 else None
    thousands = mark is not None and shows_thousands(numbers, mark)
    items: list[dict[str, Any]] = [{} for _ in rows]
    for number, (row, item) in enumerate(zip(rows, items, strict=True), start=1):
        for index, cell in enumerate(row):
            column = columns[index] if index < len(columns) else None
            if column is None and cell:
                raise InputError(
                    f'Row {number} has "{cell}" in no column. Copy headings too: {_known(slots)}.'
                )
            if column and (cell or (column.slot.is_list and _more_follow(columns, row, index))):
                try:
                    value = _value(cell, column, mark, thousands)
                except ValueError as error:
                    label = column.slot.about.label
                    raise InputError(f'Row {number}, {label}: "{cell}" {error}') from None
                listed = column.slot.is_list
                item[column.key] = [*item.get(column.key, ()), value] if listed else value
    return items


def _more_follow(columns: Sequence[_Column | None], row: Sequence[str], index: int) -> bool:
    """A gap in a list would move its later numbers up."""
    later = zip(columns[index + 1 :], row[index + 1 :], strict=False)
    return any(
        cell and own and own.key == getattr(columns[index], "key", "") for own, cell in later
    )


def _columns(
    rows: list[list[str]], slots: Mapping[str, Slot], shown: Mapping[str, str]
) -> tuple[list[_Column | None], list[list[str]]]:
    """The column of each cell in a row, and the rows below the headings."""
    top = rows[0] if rows else []
    keys = [_key_for(Heading.parse(cell), slots) for cell in top]
    if not any(keys) or any(map(is_quantity, top)):
        placed: list[_Column | None] = [_Column(k, slots[k], unit) for k, unit in shown.items()]
        if placed[-1] and placed[-1].slot.is_list:  # it takes all the cells that are left
            placed += placed[-1:] * max(map(len, rows), default=0)
        return placed, rows
    below = [cell.strip("[]()") for cell in rows[1]] if len(rows) > 1 else []
    has_units = any(map(is_unit, below)) and all(c in ("", "-") or is_unit(c) for c in below)
    has_units &= all(
        k and holds_numbers(slots[k]) for k, c in zip(keys, below, strict=False) if is_unit(c)
    )
    columns: list[_Column | None] = []
    for index, (cell, key) in enumerate(zip(top, keys, strict=True)):
        if cell and not key:
            raise InputError(f'"{cell}" is no column of this table. It has {_known(slots)}.')
        if key and key in keys[:index] and not slots[key].is_list:
            raise InputError(f'"{cell}" repeats a column. Copy each one once.')
        heading = Heading.parse(cell)
        under = below[index].strip("-") if has_units and index < len(below) else ""
        units = [unit for unit in (heading.unit or heading.suffixed[1], under) if unit]
        columns.append(_headed(key, slots[key], units, shown.get(key, "")) if key else None)
    return columns, rows[1 + has_units :]


def _headed(key: str, slot: Slot, units: list[str], usual: str) -> _Column:
    dimension, label = dimension_of(slot), slot.about.label
    if dimension is NUMBER:
        if any(is_unit(unit) or unit == "%" for unit in units):
            raise InputError(f"{label} is a plain number, but is headed {units[0]}.")
        if unknown := [unit for unit in units if unit.lower() not in ("years", "year", "cycles")]:
            raise InputError(f"{label} takes no unit. Remove {unknown[0]} from its heading.")
        return _Column(key, slot, "")
    found = {dimension.find(unit) for unit in units}
    if None in found or len(found) > 1:
        raise InputError(
            f"{label} is headed {' and '.join(units)}. Give one unit of {dimension.name}."
        )
    return _Column(key, slot, units[0] if units else usual)


def _key_for(heading: Heading, slots: Mapping[str, Slot]) -> str:
    """By its key or label, in the singular or plural. The columns of a list may be numbered."""
    for name in map(plain_name, (heading.name, heading.suffixed[0])):
        for key, slot in slots.items():
            own = re.sub(r"_?\d+$", "", name) if slot.is_list else name
            spellings = {own, f"{own}s", f"{own}es", own.removesuffix("s")}
            if own and spellings & {key, plain_name(slot.about.label)}:
                return key
    return ""


def _known(slots: Mapping[str, Slot]) -> str:
    return ", ".join(f"“{slot.about.label}”" for slot in slots.values() if not slot.sections)


def _value(cell: str, column: _Column, mark: str | None, thousands: bool) -> Any:
    """The ValueError for a bad cell reads on from it."""
    slot = column.slot
    for word, caption in slot.captions.items():
        if plain_name(cell) in (plain_name(str(word)), plain_name(caption)):
            return word
    if slot.choices:
        if slot.types == (bool,) and cell.lower() in FLAGS:
            return FLAGS[cell.lower()]
        raise ValueError(f"is not one of: {', '.join(slot.captions.values())}.")
    if slot.types == (str,):
        return cell
    if not holds_numbers(slot):
        raise ValueError("cannot be pasted. Leave the column out, and open the row to give it.")
    try:
        number, unit = split_quantity(cell, mark, TableOptions(), thousands=thousands) or ("", "")
    except ValueError:
        raise ValueError(
            "could hold thousands or decimals. Copy it with no thousands mark, or with another "
            "number of decimals."
        ) from None
    dimension = dimension_of(slot)
    if not number or (unit and not dimension.find(unit)):
        raise ValueError(
            f"is not a {dimension.name}. If it is a heading, use “{slot.about.label}”."
        )
    if dimension is not NUMBER and not (unit or column.unit):
        raise ValueError(f"has no unit. Head its column “{slot.about.label} [{dimension.si}]”.")
    return join(number, unit or column.unit)
