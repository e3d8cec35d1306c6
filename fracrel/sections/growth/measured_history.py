"""A measured history of stress, refused if part of it is missing."""

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError, plain_name
from fracrel.inputs.data_file import DataColumn
from fracrel.inputs.table import DataTable
from fracrel.inputs.units import STRESS

_TIME_NAMES = ("t", "time", "seconds")
# Rounded times are uneven by up to a step, so a gap is longer than two.
_LONGEST_STEP = 2.5


def unbroken_stresses(history: DataColumn) -> FloatArray:
    stresses, table = history.numbers(STRESS), history.table()
    if sum(map(any, table.grid.columns)) == 1:
        _refuse_empty_row(table)
    for index, name in enumerate(table.names):
        if plain_name(name) in _TIME_NAMES:
            _refuse_jump(table, index)
    return stresses


def _refuse_empty_row(table: DataTable) -> None:
    """With one column a missing value is an empty row, which a table passes over."""
    rows = np.asarray(table.grid.rows)
    steps = np.diff(rows)
    if steps.size and steps.max() > steps.min():
        row = rows[np.argmax(steps > steps.min())] + steps.min()
        raise InputError(f"{table.place}, row {row}: this is a gap. Fill it, or delete the row.")


def _refuse_jump(table: DataTable, index: int) -> None:
    """Only evenly spaced times can show a gap: those of peaks and troughs alone cannot."""
    try:
        steps = np.diff(floats([float(cell.replace(",", ".")) for cell in table.text(index)]))
    except ValueError:
        return
    usual = np.median(steps) if steps.size else 0.0
    even = usual > 0 and np.mean(np.abs(steps - usual) < usual / 10) >= 0.8
    if even and (jumps := steps > _LONGEST_STEP * usual).any():
        raise table.refusal(
            int(jumps.argmax()) + 1,
            index,
            "follows a gap, whose cycles are unknown. Fill it. Or remove this column to join the "
            "parts, and count repeats_per_year by the time that was measured.",
        )
