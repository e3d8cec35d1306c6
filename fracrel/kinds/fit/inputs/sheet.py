"""The ways in which a laboratory's sheet marks its results: limits, run-outs and counts."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import BoolArray
from fracrel._base.errors import InputError, plain_name
from fracrel.inputs.table import DataTable
from fracrel.inputs.table.columns import FLAGS
from fracrel.inputs.table.header import Heading

_ENDED = "fail|bro(?:ke|ken)|break|fractur|crack|ruptur|cleav|bruch"
_RUN_OUT = re.compile(
    r"(?:run|ran)[\W_]?out|suspen|surviv|censor|unbroken|unfailed|intact|durchl"
    rf"|(?<![a-z])(?:no|not|non|without|kein)[\W_]*(?:{_ENDED})|^(?:r\.?/?o\.?|dnf)$"
)
# What can mean nothing else, whatever the column is. "Intact" might be a kind of specimen.
_PLAIN_RUN_OUT = re.compile(
    r"\W*((run|ran)[\W_]?outs?|suspended|suspension|survived|censored|unbroken|unfailed|dnf"
    r"|durchl\w+|(no|not|did not)[\W_]*(fail\w*|br(eak|oken))|r\.?/?o\.?)\s*([(,;:.*-].*)?",
    re.IGNORECASE,
)
_FAILURE = re.compile(
    rf"(?<![a-z])(?:{_ENDED})|(?:un|not |non.?)censor|(?:no|not) (?:a )?run\W?out"
)
# These say as much only in a column that is known to hold the outcomes.
_CODES = dict.fromkeys(("r", "s", "c", "stopped", "→"), True)
_CODES |= dict.fromkeys(("f", "-", "valid", "exact"), False)
_MARKS = FLAGS | {"x": True}
_COUNT = re.compile(r"quantity|qty\.?|(number|no\.?)_of_(specimens|tests|results|samples|units)")
_PERHAPS_COUNT = ("count", "counts", "frequency", "freq", "n", "number", "specimens", "weight")
_MOST_RESULTS = 100_000


def with_signs_apart(table: DataTable, index: int) -> tuple[DataTable, NDArray[np.int_]]:
    """The table with bare numbers in this column, and 1 for each cell that had > and -1 for <."""
    if _sign(heading := table.grid.headings[index].text):
        raise InputError(
            f'{table.place}: "{heading}" is taken for a heading. Add a row of headings.'
        )
    signs = np.array([_sign(cell) for cell in table.text(index)], dtype=int)
    bare = [cell.lstrip("<>≤≥= ") if _sign(cell) else cell for cell in table.grid.columns[index]]
    return table.with_cells(index, bare), signs


def _sign(cell: str) -> int:
    return 1 if cell.startswith((">", "≥")) else -1 if cell.startswith(("<", "≤")) else 0


def without_unit(table: DataTable, index: int) -> DataTable:
    """The table with whatever follows this column's name no longer taken for a unit."""
    headings = list(table.grid.headings)
    headings[index] = Heading(headings[index].text, str(index + 1))
    return replace(table, grid=replace(table.grid, headings=headings))


def _meaning(words: str) -> bool | None:
    """Whether words speak of a run-out or of a failure. "No failure" speaks of a run-out."""
    text = words[:200].lower()
    run_out, failure = _RUN_OUT.search(text), _FAILURE.search(text)
    if run_out and failure:
        return run_out.start() < failure.start()
    return True if run_out else False if failure else None


def outcome_column(table: DataTable, named: str | None, *, by_heading: bool) -> int | None:
    """The column that says which tests ran out: that `named`, or else the one that plainly does.

    It plainly does if its cells say so in words, or, `by_heading`, if its heading does.
    """
    if named:
        return table.index(named)
    found = [
        index
        for index, cells in enumerate(table.grid.columns)
        if any(map(_PLAIN_RUN_OUT.fullmatch, set(cells)))
        or (by_heading and _is_flagged(table, index) and "censor" not in table.names[index].lower())
    ]
    if len(found) > 1:
        names = " or ".join(f'"{table.names[index]}"' for index in found)
        raise InputError(f"{table.place}: run-outs may be marked in {names}. Give censored_column.")
    return found[0] if found else None


def _is_flagged(table: DataTable, index: int) -> bool:
    """Whether a column of yes and no has a heading such as Run-out or Failed."""
    marks = {cell.lower() for cell in table.grid.columns[index] if cell}
    return bool(marks) and marks <= set(_MARKS) and _meaning(table.names[index]) is not None


def run_outs(table: DataTable, index: int | None) -> BoolArray:
    """Which tests ran out, by yes and no or by words."""
    if index is None:
        for n in table.account.unused:
            words = (table.names[n], *set(table.grid.columns[n]))
            if any(map(_meaning, words)) or _is_flagged(table, n):
                message = (
                    f'The column "{table.names[n]}" is not used. If it marks run-outs, give it as '
                    "data.censored_column."
                )
                warn(table, n, "censoring_unused", message)
        return np.zeros(len(table), dtype=bool)
    cells = table.text(index)
    known = _outcomes(table.names[index], dict.fromkeys(filter(None, cells)))
    if unknown := [cell for cell, ran_out in known.items() if ran_out is None]:
        if not any(map(_meaning, known)):
            reason = "is neither yes nor no. Write one, or run-out or failure."
            raise table.refusal(cells.index(unknown[0]), index, reason)
        words_seen = ", ".join(f'"{cell[:40]}"' for cell in unknown[:5])
        message = (
            f"Tests marked {words_seen} were taken as failures. Write run-out if they were not."
        )
        warn(table, index, "outcome_assumed", message)
    found = np.array([bool(known[cell]) for cell in cells])
    table.account.facts["Run-outs"] = f'{found.sum()}, going by "{table.names[index]}"'
    return found


def _outcomes(heading: str, cells: Collection[str]) -> dict[str, bool | None]:
    """Whether each cell means a run-out. Under the heading Failed, it is no that does."""
    yes = _meaning(heading) is not False
    only_yes = all(_MARKS.get(cell.lower()) for cell in cells)
    known: dict[str, bool | None] = {"": bool(cells) and only_yes and not yes}
    for cell in cells:
        low = cell.lower()
        known[cell] = _MARKS[low] is yes if low in _MARKS else _CODES.get(low, _meaning(cell))
    return known


def count_column(table: DataTable, named: str | None) -> int | None:
    """The column that says how many tests each row stands for."""
    if named:
        return table.index(named)
    return next(
        (n for n, name in enumerate(table.names) if _COUNT.fullmatch(plain_name(name))), None
    )


def counts(table: DataTable, index: int | None) -> NDArray[np.int_]:
    if index is None:
        for n in table.account.unused:
            cells = set(table.grid.columns[n])
            whole = all(map(str.isdigit, cells)) and cells != {"1"} and len(cells) < len(table)
            if whole and plain_name(table.grid.headings[n].text) in _PERHAPS_COUNT:
                message = (
                    f'Each row was taken as one test. If "{table.names[n]}" says how many it '
                    "stands for, give it as data.count_column."
                )
                warn(table, n, "counts_unused", message)
        return np.ones(len(table), dtype=int)
    numbers = table.numbers(index)
    for row in np.flatnonzero((numbers < 0) | (numbers % 1 != 0)):
        raise table.refusal(int(row), index, "is not a number of tests. Give a whole number.")
    if numbers.sum() > _MOST_RESULTS:
        raise InputError(
            f'{table.place}: the column "{table.names[index]}" counts over {_MOST_RESULTS:,} '
            "tests, which is the limit. Check that it holds numbers of tests."
        )
    table.account.facts["Tests"] = f'{numbers.sum():,.0f}, going by "{table.names[index]}"'
    return numbers.astype(int)


def warn(table: DataTable, index: int, code: str, message: str) -> None:
    """A warning about one column, in place of the general one that it was not used."""
    table.account.harmless.add(index)
    earlier = table.account.warnings.setdefault(code, message)
    if message not in earlier:
        table.account.warnings[code] = f"{earlier} {message}"
