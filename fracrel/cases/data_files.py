"""What was read from each data file of a case: its warnings, its table and its plots."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from fracrel.cases.case import Case
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.inputs.data_file import data_files
from fracrel.inputs.table.account import Account, Trace
from fracrel.inputs.table.grid import LeftOut
from fracrel.inputs.units import STRESS, DisplayUnits
from fracrel.reliability import Notice

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLUMNS_NAMED = 12


@dataclass(frozen=True)
class WhatWasRead:
    warnings: list[Notice] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    figures: list[Chart] = field(default_factory=list)

    # A result that is made from another already has these, which then move to the end again.
    def after_tables(self, tables: Sequence[Table]) -> list[Table]:
        titles = [table.title for table in self.tables]
        return [*(table for table in tables if table.title not in titles), *self.tables]

    def after_figures(self, figures: Sequence[Chart]) -> Sequence[Chart]:
        if not self.figures:
            return figures  # which may be made only when they are shown
        captions = [chart.caption for chart in self.figures]
        return [*(chart for chart in figures if chart.caption not in captions), *self.figures]


def what_was_read(case: Case) -> WhatWasRead:
    read, lines = WhatWasRead(), []
    for file in data_files(case) if case.files else ():
        if (account := file.account) is None:
            continue
        read.warnings.extend(_warnings(file.file, account))
        lines += [(file.file, *line) for line in _lines(account)]
        if account.trace is not None:
            caption = f"The stress history as it was read from {file.file}."
            read.figures.append(Chart(caption, partial(_draw, account.trace, case.units)))
    if lines:
        names = ("file", "item", "value")
        cells = zip(names, zip(*dict.fromkeys(lines), strict=True), strict=True)
        columns = [Column(name, name.capitalize(), list(values)) for name, values in cells]
        read.tables.append(Table("What was read", columns, name="data_read"))
    return read


def _listed(account: Account, columns: list[int]) -> str:
    more = len(columns) - _COLUMNS_NAMED
    names = ", ".join(f'"{account.headings[index]}"' for index in columns[:_COLUMNS_NAMED])
    return f"{names} and {more} more" if more > 0 else names


def _rows(left: LeftOut) -> str:
    numbers = ", ".join(map(str, left.first))
    more = f" and {left.count - len(left.first):,} more" if left.count > len(left.first) else ""
    return f"{'rows' if left.count > 1 else 'row'} {numbers}{more}"


def _lines(account: Account) -> Iterator[tuple[str, str]]:
    yield "Columns used", _listed(account, sorted(account.used))
    if account.unused:
        yield "Columns not used", _listed(account, account.unused)
    yield "Rows used", f"{account.rows:,}"
    for left in account.left_out:
        yield "Rows left out", f"{_rows(left).capitalize()}: {left.reason}"
    yield from account.facts.items()


def _warnings(name: str, account: Account) -> Iterator[Notice]:
    if doubtful := [index for index in account.unused if index not in account.harmless]:
        yield Notice(
            "unused_columns",
            f"{name}: no use was made of {_listed(account, doubtful)}. Check that the result does "
            "not depend on what is there. To use only some rows, give where = { HEADING = VALUE }.",
        )
    for left in account.left_out:
        if not left.asked:
            message = f"{name}: left out as {left.reason}: {_rows(left)}. Check that this is right."
            yield Notice("rows_left_out", message)
    for code, message in account.warnings.items():
        yield Notice(code, message)


def _draw(trace: Trace, units: DisplayUnits) -> "Figure":
    from fracrel.plots.history import history_figure

    least, greatest = (units.convert(edge, STRESS) for edge in (trace.least, trace.greatest))
    labels = (trace.label, units.label("Stress", STRESS))
    return history_figure(trace.positions, least, greatest, labels)
