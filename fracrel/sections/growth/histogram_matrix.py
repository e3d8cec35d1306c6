"""The cycles in a rainflow matrix: range against mean, or from one level to another."""

import re
from dataclasses import replace

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import InputError
from fracrel.inputs.table import DataTable
from fracrel.inputs.table.grid import Grid
from fracrel.inputs.table.header import Heading
from fracrel.inputs.units import STRAIN, is_unit
from fracrel.sections.growth.histogram_columns import Role, is_amplitude, is_class, role_of
from fracrel.sections.growth.histogram_file import HistogramFile, not_negative

_BRACKETED = re.compile(r"[\[(]([^\])]*)[\])]")
_AXES = {
    Role.RANGE: "range",
    Role.AMPLITUDE: "range",
    Role.MEAN: "mean",
    Role.FROM: "from",
    Role.TO: "from",
}


def matrix_columns(table: DataTable) -> list[int]:
    """The columns that are headed by a stress, if there are several."""
    across = [n for n, own in enumerate(table.grid.headings) if n and is_class(own.text)]
    return across if len(across) > 1 and not table.is_unheaded else []


def read_matrix(file: HistogramFile, table: DataTable) -> tuple[FloatArray, FloatArray, FloatArray]:
    columns, corner = matrix_columns(table), table.grid.headings[0].text
    words = _BRACKETED.findall(corner) or re.split(r"[\s,_\\]+", corner)
    units = [w for w in words if len(w) > 1 and w != "in" and (is_unit(w) or STRAIN.find(w))]
    units = units or [""]
    headings = [Heading(corner, corner, units[0]), *table.grid.headings[1:]]
    table = replace(table, grid=replace(table.grid, headings=headings))
    down = file.classes(table, 0)
    labels = [table.grid.headings[n].text for n in columns]
    top = Grid(
        [Heading("headings", "headings", units[-1])],
        [labels],
        [table.grid.rows[0] - 1] * len(labels),
        separator=table.grid.separator,
    )
    across = file.classes(DataTable(top, table.place, table.options, account=table.account), 0)
    counts = np.column_stack([not_negative(table, n, table.numbers(n, blank=0)) for n in columns])
    sums = (n for n, name in enumerate(table.names) if name.lower().startswith(("total", "sum")))
    table.account.harmless.update(sums)

    rows = file.matrix_rows or _rows_hold(table, corner, down, across)
    down, across = (axis.ravel() for axis in np.meshgrid(down, across, indexing="ij"))
    if rows == "from":
        table.account.facts["Matrix"] = "Cycles from one level to another"
        return np.abs(across - down), (across + down) / 2, counts.ravel()
    ranges, means = (down, across) if rows == "range" else (across, down)
    if ranges.min() < 0:
        raise InputError(f"{table.place}: a range of the matrix is negative. Check matrix_rows.")
    table.account.facts["Matrix"] = (
        "Ranges down, means across" if rows == "range" else "Means down, ranges across"
    )
    return file.ranges(table, ranges, amplitudes=is_amplitude(corner)), means, counts.ravel()


def _rows_hold(table: DataTable, corner: str, down: FloatArray, across: FloatArray) -> str:
    """A corner names the rows first. Only a mean can be negative."""
    roles = map(role_of, re.split(r"[\s/\\|_]+", _BRACKETED.sub(" ", corner)))
    named = [_AXES[role] for role in roles if role in _AXES]
    if "from" in named:
        return "from"
    if named and (down.min() < 0) != (across.min() < 0):
        return "mean" if down.min() < 0 else "range"
    if "range" in named:
        return named[0]
    raise InputError(
        f'{table.place}: the corner of the matrix, "{corner}", does not say what its rows hold. '
        'Give matrix_rows = "range" or "mean", or "from" for cycles from one level to another.'
    )
