"""The times of a measured history, and whether they show one unbroken record."""

import re
from dataclasses import dataclass
from itertools import pairwise, takewhile

import numpy as np
from numpy.typing import NDArray

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import InputError, plain_name
from fracrel._base.numbers import format_number
from fracrel.inputs.faults import as_typed
from fracrel.inputs.table import DataTable, times
from fracrel.inputs.table.cells import is_quantity
from fracrel.inputs.units import is_unit

_TIME_NAME = re.compile(
    r"(t|secs?|seconds|x_value|(\w+_)?(time|timestamp|datetime|date|elapsed|zeit|temps|tid|tijd))"
    r"(_\w*|\d*)"
)
_GAUGE_NAME = re.compile(r"gauge|gage|channel|sensor|tag|(^|_)id$")
_NAMES_THAT_REFUSE = ("t", "time", "seconds")
# Rounded times are uneven by up to a step, so a gap is longer than two.
_LONGEST_STEP = 2.5
_ROWS_JUDGED = 2000
_MOST_GAUGES = 100
_COARSE_CLOCK = 10  # so many rows at one time are a clock that ticks slowly, and not gauges


@dataclass(frozen=True)
class Clock:
    """The column that times the rows, or at least numbers them.

    Attributes
    ----------
    stamped : It holds dates or times of day.
    certain : Its heading or its cells say that it is time.
    """

    index: int
    stamped: bool
    certain: bool


@dataclass(frozen=True)
class Duration:
    """In seconds, with the gaps and without them."""

    span: float
    measured: float


def _top(table: DataTable, index: int) -> list[str]:
    return list(filter(None, table.grid.columns[index][:_ROWS_JUDGED]))


def _seconds_in_unit(table: DataTable, index: int) -> float | None:
    unit = table.unit(index) or plain_name(table.names[index]).rpartition("_")[2]
    return times.SECONDS_IN.get(unit.lower())


def clocks(table: DataTable) -> list[Clock]:
    """Every column that could time the rows, the finest first."""
    found = []
    for index, name in enumerate(table.names):
        top = _top(table, index)[:200]
        numbers = [x for x in map(times.number_or_nan, top) if np.isfinite(x)]
        if 2 * sum(map(times.is_stamp, top)) > len(top):
            found.append(Clock(index, stamped=True, certain=True))
        elif 2 * len(numbers) > len(top):
            unit = table.unit(index).lower()
            # T [degC] is a temperature.
            named = _TIME_NAME.fullmatch(plain_name(name)) and not is_unit(
                unit or table.suffix_unit(index)
            )
            certain = bool(named) or unit in times.SECONDS_IN
            rising = len(set(numbers)) > 2 and numbers == sorted(numbers)
            if certain or (index == 0 and rising and not is_unit(unit)):
                found.append(Clock(index, stamped=False, certain=certain))
    return sorted(found, key=lambda c: (not c.certain, -len(set(_top(table, c.index)))))


def without_notes(table: DataTable, clock: Clock) -> DataTable:
    """The table less the rows at its ends that have words in place of a time."""
    cells, count = table.grid.columns[clock.index], len(table)

    def is_note(row: int) -> bool:
        cell = cells[row]
        missing = cell.lower() in ("", "nan", "nat", "n/a")
        return not (missing or is_quantity(cell) or times.is_stamp(cell) or cell[0].isdigit())

    ends = (range(count), reversed(range(count)))
    notes = sorted({row for rows in ends for row in takewhile(is_note, rows)})
    names = ", ".join(f'"{cells[row][:40]}"' for row in notes[:3])
    return table.without(notes, f"notes that have no time ({names})")


def gauge_columns(table: DataTable) -> list[int]:
    """Unused columns that sort the rows into a few groups, as the names of gauges do."""
    found = []
    for index in table.account.unused:
        cells = table.grid.columns[index]
        top = _top(table, index)
        kinds = {*top, *(cells[len(cells) * part // 8] for part in range(8)), cells[-1]} - {""}
        named = _GAUGE_NAME.search(plain_name(table.names[index])) and not table.unit(index)
        if 1 < len(kinds) <= min(_MOST_GAUGES, len(cells) / 2) and (
            named or not any(is_quantity(cell) or times.is_stamp(cell) for cell in kinds)
        ):
            found.append(index)
    return found


def read_times(table: DataTable, found: list[Clock]) -> tuple[FloatArray, bool]:
    """The time of each row since the first, and whether that is in seconds."""
    clock, columns = found[0], table.grid.columns
    table.account.used.add(clock.index)
    if not clock.stamped:
        values = times.bare_numbers(columns[clock.index])
        values *= (seconds := _seconds_in_unit(table, clock.index)) or 1
        return _from_start(values), seconds is not None
    values = times.stamped_times(columns[clock.index])
    if not times.is_dated(_top(table, clock.index)[0]):
        dates = [c.index for c in found if c.stamped and ":" not in _top(table, c.index)[0]]
        if dates:
            table.account.used.add(dates[0])
            values += times.stamped_times(columns[dates[0]])
        else:  # a clock alone starts again at midnight
            values[1:] += times.DAY * np.cumsum(np.diff(values) < -times.DAY / 2)
    return _from_start(values), True


def _from_start(values: FloatArray) -> FloatArray:
    values -= values[np.isfinite(values).argmax()]
    return values


def check_times(
    table: DataTable, clock: Clock, values: FloatArray, *, in_seconds: bool, join: bool
) -> Duration | None:
    """Refuse or warn of times that repeat, go back or jump. The duration, if it is known."""
    if np.isnan(values).any():  # a row without a time is still a row
        known = np.flatnonzero(~np.isnan(values))
        if known.size < 2:
            return None
        values = np.interp(np.arange(values.size), known, values[known])
    steps = np.diff(values)
    in_order = not clock.certain or _check_order(table, clock, steps, join)
    forward = steps[:: 1 + 2 * (steps.size // 200_000)]
    if not (forward := forward[forward > 0]).size:
        return None
    usual = float(np.median(forward))
    # Only evenly spaced times can show a gap: those of peaks and troughs alone cannot.
    even = np.mean(np.abs(forward - usual) < usual / 10) >= 0.8
    gaps = np.flatnonzero(steps > (_LONGEST_STEP * usual if even else np.inf))
    span = float(steps.sum(where=steps > 0)) + (usual if even else 0)
    lost = float((steps[gaps] - usual).sum())
    if in_seconds and in_order:
        gapped = f", of which {in_words(span - lost)} was measured" if gaps.size else ""
        table.account.facts["Duration"] = in_words(span) + gapped
    if gaps.size:
        _tell_of_gaps(table, clock, gaps + 1, lost / span, join)
    return Duration(span, span - lost) if in_seconds and in_order else None


def _check_order(table: DataTable, clock: Clock, steps: FloatArray, join: bool) -> bool:
    back, repeats = steps < 0, np.count_nonzero(steps == 0) / max(steps.size, 1)
    if not back.any() and repeats < 0.25:
        return True
    row = int((back if back.any() else steps == 0).argmax()) + 1
    fault = "goes back in time" if back.any() else "repeats a time"
    fix = "pick one with where = { HEADING = VALUE }."
    for index in gauge_columns(table):
        top = _top(table, index)
        name = table.grid.headings[index].text
        fix = f"pick one, as in where = {as_typed({name: top[0] if top else ''})}."
        if 2 * sum(before != after for before, after in pairwise(top)) >= len(top) - 1 > 0:
            raise table.refusal(row, clock.index, f"{fault}, so the column mixes gauges: {fix}")
    if not back.any() and repeats >= 1 - 1 / _COARSE_CLOCK:
        return True
    if not join:
        table.account.warnings["history_out_of_order"] = (
            f"{table.where(row, clock.index)} {fault}. The rows were counted as one history, in "
            f"the order of the file. If they are from several gauges, {fix}"
        )
    return False


def _tell_of_gaps(
    table: DataTable, clock: Clock, rows: NDArray[np.intp], lost: float, join: bool
) -> None:
    first = int(rows[0])
    table.account.facts["Gaps"] = f"{rows.size:,}, the first before row {table.grid.rows[first]}"
    if join:
        return
    fix = (
        'Fill it. Or give gaps = "join" to join the parts, and count repeats_per_year by the time '
        "that was measured."
    )
    if not clock.stamped and plain_name(table.names[clock.index]) in _NAMES_THAT_REFUSE:
        raise table.refusal(first, clock.index, f"follows a gap, whose cycles are unknown. {fix}")
    table.account.warnings["history_gap"] = (
        f"{table.where(first, clock.index)} follows a gap, whose cycles are unknown. Gaps are "
        f"{format_number(100 * lost, 2)}% of the record. {fix}"
    )


def refuse_empty_row(table: DataTable) -> None:
    """With one column a missing value is an empty row, which a table passes over."""
    rows = np.asarray(table.grid.rows)
    steps = np.diff(rows)
    if steps.size and steps.max() > steps.min():
        row = rows[np.argmax(steps > steps.min())] + steps.min()
        raise InputError(f"{table.place}, row {row}: this is a gap. Fill it, or delete the row.")


def time_unit(seconds: float) -> tuple[str, float]:
    """A unit in which this time is a handy number, and its length in seconds."""
    name = "days" if seconds > 3 * times.DAY else "h" if seconds > 7200 else "s"
    return name, times.SECONDS_IN[name]


def in_words(seconds: float) -> str:
    name, length = time_unit(seconds)
    return f"{format_number(seconds / length, 4)} {name}"
