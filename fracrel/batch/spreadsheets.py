"""Rows as CSV or xlsx, in which text can never become a formula."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

Rows: TypeAlias = Iterable[Sequence[object]]

# The apostrophe escapes itself too, so that removing one always gives the text back.
_NEEDS_ESCAPE = re.compile(r"\s*[=+\-@]|['\t\r]")
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_XLSX_CELL = 32_767


def to_csv(rows: Rows) -> bytes:
    """UTF-8 with commas and decimal points. Text that looks like a formula gets an apostrophe."""
    text = io.StringIO()
    cells = ([x if type(x) is float else _csv_cell(x) for x in row] for row in rows)
    csv.writer(text).writerows(cells)
    return text.getvalue().encode("utf-8", "replace")


def _csv_cell(value: object) -> object:
    if isinstance(value, str):
        return f"'{value}" if _NEEDS_ESCAPE.match(value) else value
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, list | tuple | dict):
        return json.dumps(value, ensure_ascii=False)
    return value


def to_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook with a sheet for each title, whose first row is its header."""
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    try:
        _fill(book, sheets)
        book.save(content := io.BytesIO())
    except OSError:
        # Each sheet has a temporary file, which on a full disk would print a traceback at exit.
        for sheet in book.worksheets:
            with suppress(Exception):
                sheet.close()
        raise
    return content.getvalue()


def _fill(book: Any, sheets: Mapping[str, Rows]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def as_text(sheet: Any, text: str) -> Any:
        cell = WriteOnlyCell(sheet, text)
        cell.data_type, cell.quotePrefix = "s", True  # the prefix keeps it text when it is edited
        return cell

    for title, rows in sheets.items():
        sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]'\0-\x1f]", " ", title)[:28] or "Sheet")
        sheet.freeze_panes = "B2"
        for number, row in enumerate(rows):
            cells: list[Any] = [_xlsx_value(value) for value in row]
            for column, value in enumerate(cells):
                if number == 0:
                    cells[column] = as_text(sheet, str(value))
                    cells[column].font = Font(bold=True)
                    width = min(max(len(str(value)) + 3, 12), 40)
                    sheet.column_dimensions[get_column_letter(column + 1)].width = width
                elif isinstance(value, str) and value[0] in "=+-@#":
                    cells[column] = as_text(sheet, value)
            sheet.append(cells)


def _xlsx_value(value: object) -> object:
    if isinstance(value, list | tuple | dict):
        value = json.dumps(value, ensure_ascii=False)
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if not isinstance(value, str):
        return value
    if len(value) > _LONGEST_XLSX_CELL:
        return "Too long for a spreadsheet cell. Write the results as CSV to have it."
    return _NOT_IN_XML.sub("\ufffd", value) or None
