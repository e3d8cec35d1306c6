"""The header blocks of common data loggers, each rewritten as one plain row of headings."""

import csv
from collections.abc import Callable
from itertools import zip_longest
from typing import NamedTuple

from fracrel.inputs.table.cells import is_quantity
from fracrel.inputs.table.header import SEARCHED_ROWS
from fracrel.inputs.units import STRAIN, is_unit

_CAMPBELL_LABELS = ("TS", "RN")


class _Block(NamedTuple):
    """`end` is the index of the first line after it."""

    separator: str
    names: list[str]
    units: list[str]
    end: int


def plain_header(lines: list[str]) -> str | None:
    """Rewrite a logger's header in place, keeping the rows' numbers, and give its separator."""
    top = lines[:SEARCHED_ROWS]
    first = top[0].lstrip('" ')
    reader = next((read for mark, read in _LOGGERS.items() if first.startswith(mark)), None)
    try:
        block = reader(top) if reader else None
    except (StopIteration, IndexError, csv.Error):  # a header that was edited is read as any other
        return None
    if block is None:
        return None
    pairs = zip_longest(block.names, block.units[: len(block.names)], fillvalue="")
    headings = (f"{name} [{unit}]" if name and unit else name for name, unit in pairs)
    header = block.separator.join('"' + text.replace('"', '""') + '"' for text in headings)
    lines[: block.end] = [header, *[""] * (block.end - 1)]
    return block.separator


def _cells(line: str, separator: str) -> list[str]:
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator), [])]


def _separator(line: str) -> str:
    return next((mark for mark in "\t;|" if mark in line), ",")


def _is_numbers(line: str, separator: str) -> bool:
    cells = list(filter(None, _cells(line, separator)))
    return bool(cells) and is_quantity(cells[0])


def _campbell(lines: list[str]) -> _Block:
    """A station line, then names, units and the processing of each column."""
    separator = _separator(lines[1])
    units = ["" if unit in _CAMPBELL_LABELS else unit for unit in _cells(lines[2], separator)]
    is_data = [any(map(is_quantity, _cells(line, separator))) for line in lines[2:4]]
    if is_data[0]:
        return _Block(separator, _cells(lines[1], separator), [], 2)
    return _Block(separator, _cells(lines[1], separator), units, 3 if is_data[1] else 4)


def _catman(lines: list[str]) -> _Block:
    """Settings, names, units, and notes on each channel down to an empty line."""
    settings = next(n for n, line in enumerate(lines) if line.startswith("MAXLINES"))
    names = next(n for n in range(settings + 1, len(lines)) if lines[n].strip("\t;, "))
    separator = _separator(lines[names])
    below = range(names + 2, len(lines))
    end = next(n for n in below if _is_numbers(lines[n], separator))
    # A note may be a bare number, but the data never have a note below them.
    empty = next((n for n in below if not lines[n].strip("\t;, ")), end)
    if empty > end and not _is_numbers(lines[empty - 1], separator):
        end = empty
    return _Block(
        separator, _cells(lines[names], separator), _cells(lines[names + 1], separator), end
    )


def _labview(lines: list[str]) -> _Block:
    """Settings of the file and of its channels, then names that begin with X_Value."""
    row = next(n for n, line in enumerate(lines) if line.startswith("X_Value"))
    separator = _separator(lines[row])
    names = _cells(lines[row], separator)
    settings = {cells[0]: cells for line in lines[:row] if (cells := _cells(line, separator))}
    # The label is often left at Volts when the channel has been scaled.
    units = [u if is_unit(u) or STRAIN.find(u) else "" for u in settings.get("Y_Unit_Label", [""])]
    if "Time" in settings.get("X_Dimension", ()):
        units[0] = "s"
    return _Block(separator, names, units, row + 1)


_LOGGERS: dict[str, Callable[[list[str]], _Block]] = {
    "TOA5": _campbell,
    "HBM_CATMAN": _catman,
    "LabVIEW Measurement": _labview,
}
