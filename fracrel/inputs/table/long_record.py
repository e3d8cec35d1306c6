"""A long text file: its top is read as any table is, and the rest in blocks of lines."""

import codecs
from array import array
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import chain

import numpy as np

from fracrel._base.errors import InputError
from fracrel.inputs.table.delimited import split_lines
from fracrel.inputs.table.grid import Grid, check_extent, fill
from fracrel.inputs.table.header import SEARCHED_ROWS
from fracrel.inputs.table.long_column import LongColumn

_TOP_LINES = 5 * SEARCHED_ROWS
_BLOCK_BYTES = 500_000
_CELLS_HELD = 2_000_000
_DIGITS = b"0123456789.,eE+- \t\r\n"


@dataclass(frozen=True)
class _Block:
    """Whole lines of the file. `cells` is the number in each line if all are alike, or else 0."""

    start: int
    end: int
    first_row: int
    cells: int


def read_long(content: bytes, place: str, read_top: Callable[[bytes], Grid]) -> Grid | None:
    """None unless the file is long, and plain ASCII below its top."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        try:
            content = content.decode("utf-16").encode("utf-8-sig")
        except UnicodeError:
            return None
    start = 0
    for _ in range(_TOP_LINES):
        if not (start := content.find(b"\n", start) + 1):
            return None
    check_extent(content.count(b"\n") - SEARCHED_ROWS, 1, place)
    spans = list(_spans(content, start))
    if not all(_is_plain(content[a:b]) for a, b in spans) or _has_bare_return(content[:start]):
        return None
    try:
        top = read_top(content[:start])
    except InputError:  # the whole file may show what its top alone does not
        return None
    return _joined(top, content, spans, place) if len(top.rows) > SEARCHED_ROWS else None


def _spans(content: bytes, start: int) -> Iterator[tuple[int, int]]:
    while start < len(content):
        end = content.find(b"\n", start + _BLOCK_BYTES) + 1 or len(content)
        yield start, end
        start = end


def _has_bare_return(lines: bytes) -> bool:
    return b"\r" in lines and lines.count(b"\r") != lines.count(b"\r\n")


def _is_plain(lines: bytes) -> bool:
    odd = b"\0" in lines or b"\x1a" in lines or lines.count(b'"') % 2
    return lines.isascii() and not odd and not _has_bare_return(lines)


def _joined(top: Grid, content: bytes, spans: list[tuple[int, int]], place: str) -> Grid:
    width, separator = len(top.headings), top.separator

    def irregular(block: _Block) -> Grid:
        lines = content[block.start : block.end].decode().replace("\r", "").split("\n")
        return fill(
            top.headings, split_lines(lines, separator, place, block.first_row), place, separator
        )

    rows, misfits = array("i", top.rows), dict(top.misfits)
    blocks, starts, first = [], [0, len(rows)], _TOP_LINES + 1
    for start, end in spans:
        lines = content[start:end].removesuffix(b"\n") + b"\n"
        count = lines.count(b"\n")
        blocks.append(block := _Block(start, end, first, _cells_alike(lines, separator, width)))
        if block.cells:
            rows.frombytes(np.arange(first, first + count, dtype=np.intc).tobytes())
        else:
            grid = irregular(block)
            misfits |= {len(rows) + row: why for row, why in grid.misfits.items()}
            rows.extend(grid.rows)
        starts.append(len(rows))
        first += count
        check_extent(len(rows), width, place)

    @lru_cache(maxsize=2)
    def columns_in(number: int) -> Sequence[Sequence[str]]:
        if number == 0:
            return top.columns
        block = blocks[number - 1]
        if not block.cells:
            return irregular(block).columns
        cells = _cells(content[block.start : block.end].decode(), separator)
        empty = [""] * (len(cells) // block.cells)
        return [cells[c :: block.cells] if c < block.cells else empty for c in range(width)]

    def cells_in(column: int, number: int) -> Sequence[str]:
        return columns_in(number)[column]

    columns: list[Sequence[str]] = [LongColumn(partial(cells_in, c), starts) for c in range(width)]
    if len(rows) * width <= _CELLS_HELD:
        parts = map(columns_in, range(len(starts) - 1))
        columns = [list(chain.from_iterable(own)) for own in zip(*parts, strict=True)]
    return replace(top, columns=columns, rows=rows, misfits=misfits)


def _cells_alike(lines: bytes, separator: str, width: int) -> int:
    """The number of cells in every line, if dividing at each separator is enough to find them."""
    if b"\n\n" in b"\n" + lines.translate(None, b' \t\r,;|"'):
        return 0
    if separator == " ":
        counts = set(map(len, map(bytes.split, lines.splitlines())))
        return width if counts == {width} and not lines.translate(None, _DIGITS) else 0
    mark = separator.encode()
    skeleton = lines.translate(None, bytes(set(range(256)) - {*mark, *b'"\n'}))
    if b'"' in skeleton:
        # Quotes can simply be dropped where each pair holds one whole cell, as round a date.
        edges = b"\n" + lines.replace(b"\r", b"").replace(mark, b"\n")
        whole = 2 * edges.count(b'\n"') == 2 * edges.count(b'"\n') == edges.count(b'"')
        skeleton = skeleton.replace(b'""', b"") if whole else skeleton
    count, cells = lines.count(b"\n"), skeleton.index(b"\n") + 1
    if skeleton != (mark * (cells - 1) + b"\n") * count:
        return 0
    spare = mark * (cells - width)  # many loggers end each line with a separator
    ends = lines.count(spare + b"\n") + lines.count(spare + b"\r\n") if spare else count
    return cells if ends == count else 0


def _cells(lines: str, separator: str) -> list[str]:
    if separator == " ":
        return lines.split()
    text = lines.replace("\r", "").replace('"', "").removesuffix("\n").replace("\n", separator)
    padded = " " in text or ("\t" in text and separator != "\t")
    return list(map(str.strip, text.split(separator))) if padded else text.split(separator)
