"""A table in a text file, divided by commas, semicolons, tabs, bars or spaces."""

import csv
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import islice, pairwise

from fracrel._base.errors import InputError
from fracrel.inputs.table.cells import is_quantity
from fracrel.inputs.table.grid import Grid, check_extent, gather
from fracrel.inputs.table.header import (
    SEARCHED_ROWS,
    Heading,
    Row,
    count_expected,
)
from fracrel.inputs.table.loggers import plain_header
from fracrel.inputs.table.options import SEPARATORS, TableOptions
from fracrel.inputs.units import is_unit

_ONE_COLUMN = "\0"  # a separator that decoded text never holds
_DECLARATION = re.compile(r'"?sep=([,;|\t])"?[,;\t]*\n', re.IGNORECASE)
_WORD = re.compile(r'"((?:[^"]|"")*)"|(\[[^\[\]]*\]|\([^()]*\)(?!\S)|\S+)')
_COMMA_DECIMAL = re.compile(r"\s*[+-]?\d+(,\d+([eE][+-]?\d+)?)?\s*")
_LONGEST_SNIFFED_LINE = 20_000


def read_delimited(text: str, place: str, expected: Collection[str], options: TableOptions) -> Grid:
    separator = SEPARATORS.get(options.separator or "")
    if declared := _DECLARATION.match(text):
        separator, text = separator or declared[1], text[declared.end() - 1 :]
    check_extent(text.count("\n") - 1, 1, place)
    lines = text.rstrip("\n").split("\n")
    separator = plain_header(lines) or separator
    top = list(islice((n for n, line in enumerate(lines) if line.strip()), SEARCHED_ROWS))
    for index in top:  # numpy and many loggers write the header as a comment
        if lines[index].startswith("# "):
            lines[index] = lines[index][2:]
        elif not lines[index].startswith("#"):
            break
    sample = [lines[index][:_LONGEST_SNIFFED_LINE] for index in top]
    separator = separator or _find_separator(sample, place, expected, options)
    return gather(split_lines(lines, separator, place), place, expected, options, separator)


def split_lines(
    lines: Iterable[str], separator: str, place: str, first: int = 1
) -> Iterator[tuple[int, Row]]:
    if separator == " ":
        yield from enumerate(map(_words, lines), first)
        return
    # Strict, or one stray quote would swallow every row after it.
    padding = re.compile(rf'" +(?={re.escape(separator)}|$)')
    ended = ((padding.sub('"', line) if '" ' in line else line) + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True, strict=True)
    number = first
    try:
        for row in reader:
            yield number, [cell.strip() for cell in row]
            number = reader.line_num + first
    except csv.Error:
        raise InputError(
            f"{place}, row {number}: a quote is not closed at the end of its cell, or a cell is "
            'far too long. Close the quote, and write a quote inside a cell twice: "6"" pipe".'
        ) from None


def _words(line: str) -> list[str]:
    """Cells divided by spaces. A unit stays with the name or number before it."""
    cells: list[str] = []
    for quoted, word in _WORD.findall(line):
        last = cells[-1] if cells else ""
        bracketed = word[:1] in ("[", "(") and last[-1:] not in ("", "]", ")", "-")
        if bracketed or (
            last[-1:].isdigit()
            and len(word) > 1
            and is_quantity(f"{last} {word}")
            and is_unit(word)
        ):
            cells[-1] += f" {word}"
        else:
            cells.append(word or quoted.replace('""', '"').strip())
    return cells


def _find_separator(
    sample: list[str], place: str, expected: Collection[str], options: TableOptions
) -> str:
    merits = {s: merit for s in SEPARATORS.values() if (merit := _merit(sample, s, expected))}
    best = max(merits, key=merits.__getitem__, default=_ONE_COLUMN)
    if best == "," and _is_one_column_of_decimals(sample, place, expected, options):
        return _ONE_COLUMN
    return best


def _merit(sample: list[str], separator: str, expected: Collection[str]) -> tuple[int, ...] | None:
    """How well a separator explains these lines, or None if it does not divide them."""
    if separator == " ":
        rows = [_words(line) for line in sample]
    else:
        rows = [next(csv.reader([s], delimiter=separator, skipinitialspace=True)) for s in sample]
        rows = [[cell.strip() for cell in row] for row in rows]
    hits = max((count_expected(row, expected) for row in rows if len(row) > 1), default=0)
    data = [row for row in rows if any(map(is_quantity, row))] or rows
    width = max(Counter(map(len, data)).items(), key=lambda item: item[::-1], default=(0, 0))[0]
    if width < 2 and (separator == " " or not hits or all(len(row) < 2 for row in data)):
        return None
    if separator == " " and any(cell[-1:] in (",", ";") for cell in data[-1]):
        return None
    headed = any(
        (len(row) == width or (separator == "\t" and len(row) > width > 1))  # last columns empty
        and width == len(below)
        and not any(map(is_quantity, row))
        for row, below in pairwise(rows)
    )
    all_numbers = all(is_quantity(cell) for cell in data[-1] if cell)
    return hits, data is not rows, all_numbers and separator != ",", headed


def _is_one_column_of_decimals(
    sample: list[str], place: str, expected: Collection[str], options: TableOptions
) -> bool:
    """Whether lines such as 12,5 hold one number each, and not two."""
    start = next((n for n, line in enumerate(sample) if _COMMA_DECIMAL.fullmatch(line)), None)
    if start is None or 2 * sum(not _COMMA_DECIMAL.fullmatch(s) for s in sample[start:]) > (
        len(sample) - start
    ):
        return False
    if start:
        name, comma, rest = sample[start - 1].partition(",")
        # "load, N" is one heading, but n is a count, and no heading has two units.
        second = (
            rest.strip() == "n"
            or count_expected([rest], expected)
            or is_unit(Heading.parse(name).unit)
        )
        return not comma or (
            is_unit(rest.strip()) and not (second or is_unit(name.strip() or "mm"))
        )
    if options.decimal or not all("," in line for line in sample):
        return True
    raise InputError(
        f'{place}: "{sample[0].strip()}" in the first row is ambiguous. Give '
        f"{options.written('decimal', ',')} if it is one number, or "
        f"{options.written('separator', ',')} if it is two."
    )
