"""Rows that sum up the data, such as a mean or a total, and are not data themselves."""

import math
import re
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from fracrel.inputs.table.columns import DataTable
from fracrel.inputs.table.times import bare_numbers

_QUALIFIER = (
    r"(?:grand|sub|overall|sample|arithmetic|arith|geometric|all|values?|of|the|results?|tests?"
    r"|specimens?|cycles|rows|series|group|batch|\([^()]*\)|\[[^\[\]]*\]|[ .:=_-])*"
)
_CERTAIN = re.compile(
    _QUALIFIER + r"(totals?|sum|average|avg|mean|median|variance|st(an)?d?(ard)?[ ._]*dev\w*|std"
    r"|coef\w*\.? of var\w*|summe|gesamt|mittel(wert)?|standardabw\w*|moyenne|somme|[ée]cart.type"
    r"|gemiddelde?|totaal|promedio|gjennomsnitt|medel(värde)?)" + _QUALIFIER,
    re.IGNORECASE,
)
# These could name a specimen or a turning point, and so are judged by where they stand.
_LIKELY = re.compile(
    _QUALIFIER + r"(min(imum)?|max(imum)?|lowest|highest|range|count|number|samples|rms|s\.?d"
    r"|c\.?o\.?v|characteristic|([\d.,]+ ?% ?)?(fractile|percentile|quantile))" + _QUALIFIER,
    re.IGNORECASE,
)
_TOTAL = re.compile(r"total|sum|gesamt|somme|totaal", re.IGNORECASE)
_EXTREME = re.compile(r"min|max|lowest|highest", re.IGNORECASE)
_SYMBOLS = ("n", "s", "cv", "var", "σ")
_LONGEST_LABEL = 60
_LONGEST_SEARCHED = 100_000
_ROWS_AT_AN_END = 50


def without_summaries(table: DataTable, *, loads: bool = False) -> DataTable:
    """With `loads`, named rows are load cases, and "Average" may well be one of them."""
    found = sorted({*_labelled(table), *_unlabelled(table)})
    if (
        loads
        and found
        and not any(cell[:1].isdigit() for cell in table.grid.columns[0][:_ROWS_AT_AN_END])
    ):
        found = [r for r in found if _TOTAL.search(label := _label(table, r)) or not _weight(label)]
    if not found or len(found) == len(table):
        return table
    names = ", ".join(f'"{name}"' for name in dict.fromkeys(_label(table, r) for r in found[:6]))
    return table.without(found, f"a summary of the data ({names})")


def _label(table: DataTable, row: int) -> str:
    """The first cell that is filled."""
    filled = (cell for cells in table.grid.columns[:8] if (cell := cells[row][:_LONGEST_LABEL]))
    return next(filled, "")


def _weight(label: str) -> int:
    if not label or (label[0] in "+-0123456789" and "%" not in label):
        return 0
    if label.lower().rstrip(":= ") in _SYMBOLS:
        return 1
    return 3 if _CERTAIN.fullmatch(label) else 2 if _LIKELY.fullmatch(label) else 0


def _labelled(table: DataTable) -> Iterator[int]:
    count = len(table)
    rows = [*range(_ROWS_AT_AN_END), *range(count - _ROWS_AT_AN_END, count)]
    labels = {r: _label(table, r) for r in (rows if count > _LONGEST_SEARCHED else range(count))}
    weights = {label: _weight(label) for label in set(labels.values())}
    marked = [row for row, label in labels.items() if weights[label]]
    repeated = len({labels[row] for row in marked}) < len(marked)
    for _, pairs in groupby(enumerate(marked), lambda pair: pair[1] - pair[0]):
        run = [row for _, row in pairs]
        weight = max(weights[labels[row]] for row in run)
        at_an_end = run[0] == 0 or run[-1] == count - 1
        if weight == 3:
            yield from run
        elif weight == 2 and at_an_end and not repeated:
            yield from (r for r in run if not _EXTREME.search(labels[r]) or _recurs(table, r))


def _recurs(table: DataTable, row: int) -> bool:
    """Whether other rows reach this one's numbers, as they must if it gives their extremes."""
    if len(table) > _LONGEST_SEARCHED:
        return True
    for cells in table.grid.columns:
        sizes = bare_numbers(cells)
        if np.isfinite(sizes[row]) and np.isclose(sizes, sizes[row], rtol=5e-3).sum() < 2:
            return False
    return True


def _unlabelled(table: DataTable) -> Iterator[int]:
    """A last row that alone has no name, and holds the sum or the mean of the rows above it."""
    columns, last = table.grid.columns, len(table) - 1
    if not 3 <= last < _LONGEST_SEARCHED or columns[0][last] or not all(columns[0][:last]):
        return
    matches = []
    for index in (index for index, cells in enumerate(columns) if cells[last]):
        try:
            *above, own = (float((table.quantity(r, index) or "?")[0]) for r in range(last + 1))
        except ValueError:
            return
        sums = (sum(above), sum(above) / last)
        matches.append(own not in above and any(math.isclose(own, s, rel_tol=2e-3) for s in sums))
    if all(matches):
        yield last
