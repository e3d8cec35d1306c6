"""A table on a sheet of an xlsx workbook."""

import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Collection, Iterator
from datetime import date, datetime, time
from itertools import islice, repeat
from typing import Any

from fracrel._base.errors import InputError, suggest
from fracrel.inputs import limits
from fracrel.inputs.table.cells import Exact, Percent, Uncalculated
from fracrel.inputs.table.grid import Grid, check_extent, gather
from fracrel.inputs.table.header import SEARCHED_ROWS, Row, count_expected
from fracrel.inputs.table.options import TableOptions
from fracrel.inputs.text import check_size

_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_TO_BE_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")


def read_workbook(
    content: bytes, place: str, expected: Collection[str], options: TableOptions
) -> Grid:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _read(content, place, expected, options)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in openpyxl
        raise InputError(
            f"{place}: this is not a readable xlsx workbook ({type(error).__name__}). "
            "Save it again as .xlsx or .csv."
        ) from None


def sheet_titles(content: bytes) -> list[str]:
    """Those of a workbook's visible sheets. Any other file has none."""
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_unpacked(archive, "")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            sheets = load_workbook(io.BytesIO(content), read_only=True).worksheets
    except Exception:  # reading it says what is wrong
        return []
    return [sheet.title for sheet in sheets if sheet.sheet_state == "visible"]


def _check_unpacked(archive: zipfile.ZipFile, place: str) -> None:
    unpacked = sum(member.file_size for member in archive.infolist())
    check_size(unpacked, limits.UNPACKED_WORKBOOK_BYTES, f"{place}, unpacked")


def _read(content: bytes, place: str, expected: Collection[str], options: TableOptions) -> Grid:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _check_unpacked(archive, place)
        sheets = (name for name in archive.namelist() if "worksheets/" in name)
        has_formulas = any(_FORMULA.search(archive.read(name)) for name in sheets)
        books = (name for name in archive.namelist() if name.endswith("workbook.xml"))
        # Programs that cannot calculate save 0 for each formula, and ask for this.
        stale = any(_TO_BE_CALCULATED.search(archive.read(name)) for name in books)
    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    sheet = _choose_sheet(book.worksheets, place, expected, options)
    formulas = None
    if has_formulas:
        formulas = load_workbook(io.BytesIO(content), read_only=True)[sheet.title]
    return gather(_rows(sheet, place, formulas, stale), place, expected, options)


def _choose_sheet(
    sheets: list[Any], place: str, expected: Collection[str], options: TableOptions
) -> Any:
    if options.sheet is not None:
        for sheet in sheets:
            if sheet.title.strip().lower() == options.sheet.strip().lower():
                return sheet
        fix = suggest(options.sheet, [sheet.title for sheet in sheets])
        raise InputError(f'{place}: there is no sheet "{options.sheet}". {fix}')
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    if len(visible) == 1:
        return visible[0]
    tops = {s: [row for _, row in islice(_rows(s, place), SEARCHED_ROWS)] for s in visible}
    filled = [sheet for sheet in visible if any(map(any, tops[sheet]))] or sheets[:1]
    likely = [s for s in filled if any(count_expected(row, expected) for row in tops[s])] or filled
    if len(likely) > 1:
        raise InputError(
            f"{place}: the table could be on any of the sheets "
            f"{', '.join(sheet.title for sheet in likely)}. "
            f"Choose one, as in {options.written('sheet', likely[0].title)}."
        )
    return likely[0]


def _rows(
    sheet: Any, place: str, formulas: Any = None, stale: bool = False
) -> Iterator[tuple[int, Row]]:
    for view in filter(None, (sheet, formulas)):
        view.reset_dimensions()  # some programs state a wrong size, which would cut rows off
    written = formulas.iter_rows(values_only=True) if formulas else repeat(())
    for number, (cells, sources) in enumerate(zip(sheet.iter_rows(), written, strict=False), 1):
        check_extent(number, 1, place)
        row = [cell_text(cell.value) if cell.value is None else _shown(cell) for cell in cells]
        for column, source in enumerate(sources):
            # A formula that was never calculated must not pass for an empty cell, or for 0.
            cell = cells[column]
            absent = cell.value is None and cell.data_type not in ("s", "str")
            if source not in (None, cell.value) and (absent or (stale and cell.value == 0)):
                row[column] = Uncalculated(getattr(source, "text", source))
        yield number, row


def _shown(cell: Any) -> str:
    value = cell.value
    if type(value) is int and re.fullmatch("00+", cell.number_format or ""):
        return Exact(str(value).zfill(len(cell.number_format)))  # an id such as 007
    if type(value) in (int, float) and re.search("[0#] ?%", cell.number_format or ""):
        return Percent(cell_text(value))
    return cell_text(value)


def cell_text(value: object) -> str:
    """A value from a spreadsheet or a DataFrame, as the text of a cell."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Exact(str(value).removesuffix(".0"))
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    text = value.isoformat() if isinstance(value, date) else str(value)
    return unicodedata.normalize("NFC", text).strip()
