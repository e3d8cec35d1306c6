"""A result's tables as an Excel workbook, in the units that the case shows."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from fracrel.assessments import Case, Result
from fracrel.assessments.exhibits import Table
from fracrel.inputs.units import NUMBER, Dimension, DisplayUnits

_WIDEST_COLUMN = 70
Rows = Iterable[Sequence[Any]]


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
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    if summary:
        _add_sheet(book, "Results", summary)
    for table in tables:
        header = [case.units.label(column.label, column.dimension) for column in table.columns]
        columns = [[_cell(v, c.dimension, case.units) for v in c.values] for c in table.columns]
        note = [(), (table.note,)] if table.note else []
        _add_sheet(book, table.title, [header, *zip(*columns, strict=True), *note])
    _add_sheet(book, "Case", [("Case file",), *((line,) for line in case.to_toml().splitlines())])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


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


def _add_sheet(book: Any, title: str, rows: Rows) -> None:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]']", " ", title)[:29].strip() or "Table")
    for row in rows:
        sheet.append([ILLEGAL_CHARACTERS_RE.sub("", v) if isinstance(v, str) else v for v in row])
    for column in sheet.columns:
        column[0].font = Font(bold=True)
        widest = max(len(cell.value) if isinstance(cell.value, str) else 12 for cell in column)
        sheet.column_dimensions[column[0].column_letter].width = min(widest + 2, _WIDEST_COLUMN)
        for cell in column:
            if isinstance(cell.value, str):
                cell.data_type = "s"  # a user's "=..." is text, and never a formula
    sheet.freeze_panes = "A2"
