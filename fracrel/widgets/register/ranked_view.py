"""The table of a register's results: a heading sorts it, and a row's button opens that row."""

import html
from collections.abc import Callable
from functools import partial

from fracrel.widgets.controls import Widget, box, button, markup, show
from fracrel.widgets.register.ranking import RANK, Ranking

_ROWS_IN_VIEW = 25
_TONES = {True: "pass", False: "fail", None: "undecided"}


class RankedView:
    """Only the rows in view are widgets, since a register may have tens of thousands."""

    def __init__(self, ranking: Ranking, open_row: Callable[[int], None]) -> None:
        self._ranking, self._open_row = ranking, open_row
        self._column, self._falling = RANK, False
        self._headings = [
            button("fr-sort", text, partial(self._sort, column), f"Sort by {text}")
            for column, text in enumerate(ranking.headings)
        ]
        cells = (box("", [heading]) for heading in self._headings)
        header = box("fr-rank-row fr-rank-head", [box(""), *cells])
        self._lines = [self._line(n) for n in range(min(_ROWS_IN_VIEW, len(ranking.cells)))]
        self._position = markup("fr-label")
        earlier = button("fr-tool", "Previous", partial(self._turn, -_ROWS_IN_VIEW))
        later = button("fr-tool", "Next", partial(self._turn, _ROWS_IN_VIEW))
        pager = box("fr-labelled fr-pager", [earlier, self._position, later])
        show(pager, len(ranking.cells) > _ROWS_IN_VIEW)
        table = box("fr-scrolled", [box("fr-ranked", [header, *self._lines])])
        self.widget = box("fr-stack", [table, pager])
        self._arrange()

    def _line(self, place: int) -> Widget:
        opener = button("fr-link", "Open", lambda: self._open_row(self.order[self._first + place]))
        return box("fr-rank-row", [opener, markup("fr-cells")])

    def _sort(self, column: int) -> None:
        self._falling = column == self._column and not self._falling
        self._column = column
        self._arrange()

    def _arrange(self) -> None:
        self.order, self._first = self._ranking.order(self._column, falling=self._falling), 0
        for column, text in enumerate(self._ranking.headings):
            arrow = ("\xa0▼" if self._falling else "\xa0▲") * (column == self._column)
            self._headings[column].description = text + arrow
        self._turn(0)

    def _turn(self, step: int) -> None:
        if 0 <= self._first + step < len(self.order):
            self._first += step
        rows = self.order[self._first : self._first + _ROWS_IN_VIEW]
        for place, line in enumerate(self._lines):
            line.children[1].value = self._cells(rows[place]) if place < len(rows) else ""
            show(line, place < len(rows))
        last = self._first + len(rows)
        self._position.value = f"{self._first + 1:,} to {last:,} of {len(self.order):,}"

    def _cells(self, row: int) -> str:
        ranking = self._ranking
        outcome = ranking.outcomes[row]
        acceptable = outcome.get("results", {}).get("acceptable")
        reason = outcome.get("error") or outcome["results"]["reason"]
        warnings = "\n".join(message for _, message in outcome.get("warnings", ()))
        more = {
            ranking.verdict_column: f' class="{_TONES[acceptable]}" title="{html.escape(reason)}"',
            len(ranking.headings) - 1: f' title="{html.escape(warnings)}"',
        }
        cells = enumerate(ranking.cells[row])
        return "".join(f"<span{more.get(n, '')}>{html.escape(text)}</span>" for n, text in cells)
