"""The table that a batch gives: the register's columns, the results, warnings and errors."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from fracrel._base.errors import InputError
from fracrel._base.files import write_atomically
from fracrel.batch.campaign import Task, campaign_tasks
from fracrel.batch.listing import ID
from fracrel.batch.outcome import Outcome
from fracrel.batch.register import Register
from fracrel.batch.spreadsheets import Rows, to_csv, to_xlsx

if TYPE_CHECKING:
    import pandas as pd


def check_table_name(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{path}: not a format for results. End the name in .csv or .xlsx.")


@dataclass(frozen=True)
class ResultsTable:
    """One row for each of the register's, in its order.

    Attributes
    ----------
    reports : The file name of each row's report, if reports were asked for.
    """

    register: Register
    outcomes: Sequence[Outcome]
    reports: Mapping[int, str] | None = None

    def rows(self) -> Iterator[list[object]]:
        """The header, and then the rows."""
        table, id_index = self.register.table, self.register.match.id
        layouts = dict.fromkeys(tuple(outcome.get("results", ())) for outcome in self.outcomes)
        keys = list(dict.fromkeys(["acceptable", "reason", *(k for ks in layouts for k in ks)]))
        added = [*keys, *([] if self.reports is None else ["report"]), "warnings", "error"]
        headings = {
            index: f"{text} (input)" if text in added or text.lower() == ID else text
            for index, text in enumerate(heading.text for heading in table.grid.headings)
            if text or any(table.grid.columns[index])
        }
        repeated: list[Sequence[object]] = [self.repeated(index) for index in headings]
        if id_index is not None and table.names[id_index].lower() == ID:
            yield [*(headings | {id_index: ID}).values(), *added]
        else:
            yield [ID, *headings.values(), *added]
            repeated.insert(0, self.register.ids)
        for row, outcome in enumerate(self.outcomes):
            results = outcome.get("results", {})
            yield [
                *(column[row] for column in repeated),
                *map(results.get, keys),
                *([] if self.reports is None else [self.reports.get(row, "")]),
                " | ".join(": ".join(warning) for warning in outcome.get("warnings", ())),
                outcome.get("error", ""),
            ]

    def repeated(self, index: int) -> list[object]:
        """A column of the register, with the bare numbers of an input as numbers."""
        table = self.register.table
        cells: list[object] = [str(cell) or None for cell in table.grid.columns[index]]
        shape = next((c.shape for c in self.register.columns if c.index == index), None)
        for row in range(len(cells)) if shape and (shape.number or int in shape.types) else ():
            with suppress(ValueError):
                number, unit = table.quantity(row, index) or ("", "")
                if not unit and math.isfinite(value := float(number)):
                    cells[row] = (
                        int(number)
                        if number.lstrip("+-").isdigit() and abs(value) < 2**63
                        else value
                    )
        return cells

    def write(self, path: Path) -> None:
        sheets: dict[str, Rows] = {"Results": self.rows()}
        if (tasks := self.campaign()) is not None:
            sheets["Campaign"] = [Task._fields, *tasks]
        is_csv = path.suffix.lower() == ".csv"
        write_atomically(path, to_csv(sheets["Results"]) if is_csv else to_xlsx(sheets))

    def campaign(self) -> list[Task] | None:
        """None unless the rows have plans of inspection."""
        results = (outcome.get("results", {}) for outcome in self.outcomes)
        return campaign_tasks(list(zip(self.register.ids, results, strict=True)))

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        header, *rows = self.rows()
        frame = pd.DataFrame(rows, columns=list(map(str, header)))
        frame.attrs["left_out"] = self.register.left_out()
        return frame
