"""A column of a long record, whose cells are made from the file's bytes only when wanted.

Ten million cells of text would take 600 MB for each column.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, chain, compress, islice
from typing import overload

import numpy as np

from fracrel._base.arrays import BoolArray

_CHUNK = 20_000


@dataclass(frozen=True, eq=False)
class LongColumn(Sequence[str]):
    """One column in blocks of rows.

    Attributes
    ----------
    block : The cells of a block, by its number.
    starts : The first row of each block, and then the number of rows.
    """

    block: Callable[[int], Sequence[str]]
    starts: list[int]

    def __len__(self) -> int:
        return self.starts[-1]

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(chunks(self))

    @overload
    def __getitem__(self, row: int) -> str: ...
    @overload
    def __getitem__(self, row: slice) -> list[str]: ...
    def __getitem__(self, row: int | slice) -> str | list[str]:
        if isinstance(row, slice):
            return list(islice(self, *row.indices(len(self))))
        row = range(len(self))[row]
        number = bisect_right(self.starts, row) - 1
        return self.block(number)[row - self.starts[number]]


def chunks(cells: Sequence[str]) -> Iterator[Sequence[str]]:
    """Any column, some thousands of cells at a time."""
    if isinstance(cells, LongColumn):
        return filter(None, map(cells.block, range(len(cells.starts) - 1)))
    return (cells[start : start + _CHUNK] for start in range(0, len(cells), _CHUNK))


def kept(cells: Sequence[str], keep: BoolArray) -> Sequence[str]:
    """The cells of any column where `keep` is true."""
    if not isinstance(cells, LongColumn):
        return list(compress(cells, keep.tolist()))
    masks = np.split(keep, cells.starts[1:-1])

    @lru_cache(maxsize=1)
    def block(number: int) -> list[str]:
        return list(compress(cells.block(number), masks[number].tolist()))

    return LongColumn(block, [0, *accumulate(int(np.count_nonzero(mask)) for mask in masks)])
