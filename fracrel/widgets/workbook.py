"""A result's tables as an Excel workbook, in the units that the case shows."""

import math
from collections.abc import Sequence
from typing import Any

from fracrel.assessments import Case, Result
from fracrel.batch.spreadsheets import Rows, to_xlsx
from fracrel.cases.exhibits import Table
from fracrel.inputs.units import NUMBER, Dimension, DisplayUnits


def result_workbook(result: Result) -> bytes:
    units = result.case.units
    rows: list[Sequence[Any]] = [
        ("Quantity", "Value", "Unit"),
        ("Verdict", result.verdict.summary),
        ("Reason", result.verdict.reason),
    ]
    for entry in result.entries:
        if entry.shown:
            value = _cell(entry.value, entry.dimension, units)
            rows.append((entry.label, value, units.unit(entry.dimension)))
    rows += [("Warning", warning.message) for warning in result.warnings]
    return workbook(result.case, result.tables, rows)


def workbook(case: Case, tables: Sequence[Table], summary: Rows = ()) -> bytes:
    """A sheet for each table, and the case itself on the last."""
    sheets: dict[str, Rows] = {"Results": summary} if summary else {}
    for number, table in enumerate(tables, start=1):
        header = [case.units.label(column.label, column.dimension) for column in table.columns]
        columns = [[_cell(v, c.dimension, case.units) for v in c.values] for c in table.columns]
        note = [(), (table.note,)] if table.note else []
        sheets[f"{number} {table.title}"] = [header, *zip(*columns, strict=True), *note]
    sheets["Case"] = [("Case file",), *((line,) for line in case.to_toml().splitlines())]
    return to_xlsx(sheets)


def _cell(value: Any, dimension: Dimension, units: DisplayUnits) -> Any:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple):
        separator = " to " if isinstance(value, tuple) else ", "
        return separator.join(str(_cell(item, dimension, units)) for item in value)
    if isinstance(value, float | int) and not isinstance(value, bool):
        if not math.isfinite(value):
            return units.format(value, NUMBER)
        return value if dimension is NUMBER else float(units.convert(value, dimension))
    return value
