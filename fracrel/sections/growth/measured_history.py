"""A measured or simulated history in a data file, and its rainflow cycles."""

from dataclasses import replace
from typing import Annotated, Literal

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.numbers import format_number
from fracrel.inputs.data_file import DataColumn
from fracrel.inputs.fields import About
from fracrel.inputs.table import DataTable
from fracrel.inputs.table.account import Trace, numbers_the_rows
from fracrel.inputs.units import STRAIN
from fracrel.mechanics.growth.counting import count_cycles
from fracrel.sections.growth import record_times
from fracrel.sections.growth.channel import StressFile, written_unit
from fracrel.sections.growth.cycles import Cycles
from fracrel.sections.growth.histogram_columns import Role, role_of
from fracrel.sections.growth.record_times import Clock, Duration

_PLOTTED_STRETCHES = 1000
_BEYOND_ANY_STEEL = 5000.0


class History(StressFile, DataColumn):
    gaps: Annotated[
        Literal["join"] | None,
        About(
            "Gaps in time",
            help="join counts the parts of a record with gaps as one history. Cycles in the gaps "
            "are then left out.",
            advanced=True,
        ),
    ] = None

    def cycles(self) -> Cycles:
        table = self.table()
        clocks = record_times.clocks(table)
        columns = self._columns(table, clocks)
        if clocks := [clock for clock in clocks if clock.index not in columns]:
            table = record_times.without_notes(table, clocks[0])
        beside = written_unit(table, columns[0])
        parts = [self.stresses(table, index, beside) for index in columns]
        stress = parts[0] if len(parts) == 1 else np.column_stack(parts).ravel()
        if not (self.gaps or table.grid.left_out) and sum(map(any, table.grid.columns)) == 1:
            record_times.refuse_empty_row(table)
        duration = self._describe(table, clocks, parts)
        _judge_columns(table, columns, timed=any(clock.certain for clock in clocks))
        _judge_size(table, columns[0], parts[0])
        ranges, means, counts = count_cycles(stress)
        table.account.facts["Cycles counted"] = f"{counts.sum():,.0f}"
        return Cycles.of(ranges, means, counts, duration)

    def _columns(self, table: DataTable, clocks: list[Clock]) -> list[int]:
        """The one column of the history, or those of its valleys and its peaks."""
        if self.column is not None:
            return [table.index(self.column)]
        filled = [n for n, cells in enumerate(table.grid.columns) if any(cells)]
        timing = {clock.index for clock in clocks if clock.certain}
        others = [n for n in filled if n not in timing] or filled
        suited = others
        for dimension in () if self.factor else (STRAIN, self.dimension):
            suited = [n for n in others if dimension.find(written_unit(table, n))] or suited
        if not self.factor:
            suited = [n for n in suited if self.dimension.find(table.unit(n))] or suited
        if len(suited) == 1:
            return suited
        pair = _valleys_and_peaks(table)
        if pair and all(n in pair or not written_unit(table, n) for n in suited):
            return pair
        names = ", ".join(f'"{table.names[n]}"' for n in suited)
        raise InputError(f"{self.file}: there are several columns. Give column = one of {names}.")

    def _describe(
        self, table: DataTable, clocks: list[Clock], parts: list[FloatArray]
    ) -> Duration | None:
        """Check the times, and keep the duration and a plot for the report."""
        starts = np.arange(0, len(table), -(-len(table) // _PLOTTED_STRETCHES))
        least = np.min([np.minimum.reduceat(part, starts) for part in parts], axis=0)
        greatest = np.max([np.maximum.reduceat(part, starts) for part in parts], axis=0)
        trace, duration = Trace("Row of data", floats(starts + 1), least, greatest), None
        if clocks:
            times, in_seconds = record_times.read_times(table, clocks)
            duration = record_times.check_times(
                table, clocks[0], times, in_seconds=in_seconds, join=bool(self.gaps)
            )
            if duration and np.all(np.diff(times[starts]) > 0):
                unit, seconds = record_times.time_unit(duration.span)
                trace = replace(trace, label=f"Time [{unit}]", positions=times[starts] / seconds)
        table.account.facts.setdefault("Duration", "Not known from the file")
        table.account.trace = trace
        return duration


def _valleys_and_peaks(table: DataTable) -> list[int]:
    roles = [role_of(name) for name in table.names]
    pair = (Role.LEAST, Role.GREATEST)
    return [roles.index(role) for role in pair] if all(roles.count(r) == 1 for r in pair) else []


def _judge_columns(table: DataTable, columns: list[int], *, timed: bool) -> None:
    """Other channels are no cause for a warning, but a column of gauges or counts is."""
    account, pair = table.account, _valleys_and_peaks(table)
    gauges = set(record_times.gauge_columns(table))
    counts = {
        n
        for n in account.unused
        if role_of(table.names[n]) is Role.COUNT and not numbers_the_rows(table.grid.columns[n])
    }
    account.harmless = set(account.unused) - gauges - (counts if pair else set())
    if len(columns) == 2:
        account.facts["Order"] = "The valley and then the peak of each row"
        if timed:
            account.warnings["history_of_extremes"] = (
                f"{table.place}: each row was counted as one valley and one peak. If a row holds "
                "the extremes of a period, its other cycles are missing: give the whole record."
            )
    elif columns[0] in pair:
        account.warnings["history_of_extremes"] = (
            f'{table.place}: only "{table.names[columns[0]]}" was counted, without the swings '
            "between valleys and peaks. Remove column, so that both are used."
        )
    elif role_of(table.names[columns[0]]) in (Role.RANGE, Role.AMPLITUDE):
        account.warnings["history_of_ranges"] = (
            f'{table.place}: "{table.names[columns[0]]}" was counted as a history. If it holds '
            "cycles that are counted already, give the file as histogram_file."
        )


def _judge_size(table: DataTable, index: int, stress: FloatArray) -> None:
    row = max(int(stress.argmin()), int(stress.argmax()), key=lambda row: abs(stress[row]))
    if abs(stress[row]) > _BEYOND_ANY_STEEL:
        table.account.warnings["history_beyond_strength"] = (
            f"{table.where(row, index)} is {format_number(stress[row], 4)} MPa, which no steel "
            "carries. Check the unit, and whether this is a faulty reading."
        )
