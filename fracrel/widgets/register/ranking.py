"""A register's results as the cells of a table that can be sorted."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress

from fracrel.assessments.catalogue import find_kind
from fracrel.batch.outcome import Outcome
from fracrel.batch.results_table import ResultsTable
from fracrel.batch.summary import severity
from fracrel.inputs.table import DataTable
from fracrel.inputs.units import DIMENSIONS

RANK = 0
_MOST_INPUTS, _MOST_HEADLINES = 4, 5
_NUMBER = re.compile(r"(-?\d[\d,]*\.?\d*(?:e-?\d+)?)(?: ?(\D.*))?")


class Ranking:
    """`cells[row]` holds the text under each of `headings`. Rows are the register's.

    Attributes
    ----------
    verdict_column : After it come the key numbers, which a row that was not assessed lacks.
    """

    def __init__(self, results: ResultsTable) -> None:
        register, self.outcomes = results.register, results.outcomes
        ranked_by, grid = find_kind(register.case.kind).ranked_by, register.table.grid

        def worst_first(row: int) -> tuple[float, ...]:
            """The worst may be among those that were not assessed, so they lead."""
            outcome = self.outcomes[row]
            return severity(outcome, ranked_by) if "results" in outcome else (-1,)

        self._ranked = sorted(range(len(register)), key=worst_first)
        # A label that differs between rows, as by "at most", has a column of its own.
        headlines = (list(self.outcomes[row].get("headline", ())) for row in self._ranked)
        labels = list(dict.fromkeys(x for own in headlines for x in own[:_MOST_HEADLINES]))
        inputs = sorted(column.index for column in register.columns)[:_MOST_INPUTS]
        name = "Row" if register.match.id is None else grid.headings[register.match.id].text
        given = ["Rank", name, *(grid.headings[index].text for index in inputs)]
        self.headings = [*given, "Verdict", *labels, "Warnings"]
        self.verdict_column = len(given)
        self.cells = {
            row: [
                str(rank),
                register.ids[row],
                *(_given(register.table, row, index) for index in inputs),
                *_found(self.outcomes[row], labels),
            ]
            for rank, row in enumerate(self._ranked, start=1)
        }

    def order(self, column: int = RANK, *, falling: bool = False) -> list[int]:
        """The rows by one column, with ties by rank. Those with nothing there come last."""
        if column == self.verdict_column:
            column = RANK
        filled = [row for row in self._ranked if self.cells[row][column]]
        filled.sort(key=lambda row: _sort_key(self.cells[row][column]), reverse=falling)
        return filled + [row for row in self._ranked if not self.cells[row][column]]


def _given(table: DataTable, row: int, index: int) -> str:
    """A cell of the listing, with a decimal point whatever mark it was written with."""
    with suppress(ValueError):
        if quantity := table.quantity(row, index):
            return f"{float(quantity[0]):.6g} {quantity[1]}".rstrip()
    return str(table.grid.columns[index][row])


def _found(outcome: Outcome, labels: Sequence[str]) -> list[str]:
    if "results" not in outcome:
        return ["Not assessed", *[""] * (len(labels) + 1)]
    numbers = (outcome["headline"].get(label, "") for label in labels)
    return [outcome["verdict"], *numbers, str(len(outcome["warnings"]))]


def _sort_key(text: str) -> tuple[float, list[str]]:
    """Numbers by size, and then words, in which W2 comes before W10."""
    padded = [part.zfill(12) for part in re.split(r"(\d+)", text.casefold())]
    if not (found := _NUMBER.fullmatch(text)):
        return math.inf, padded
    number = float(found[1].replace(",", ""))
    unit = next(filter(None, (own.find(found[2] or "?") for own in DIMENSIONS)), None)
    return float(unit.to_library(number)) if unit else number, padded
