"""From the bytes of a file to a table, by what they hold and not by the file's name."""

from collections.abc import Collection

from fracrel._base.errors import InputError
from fracrel.inputs import limits
from fracrel.inputs.table.binary import refuse_binary
from fracrel.inputs.table.columns import DataTable
from fracrel.inputs.table.delimited import read_delimited
from fracrel.inputs.table.grid import Grid
from fracrel.inputs.table.long_record import read_long
from fracrel.inputs.table.options import SEPARATORS, TableOptions
from fracrel.inputs.table.picking import picked
from fracrel.inputs.table.workbook import read_workbook
from fracrel.inputs.text import ASSUMED_CODE_PAGE, check_size, decode

_TOTALS = ("total", "totals", "grand total", "sum", "average")
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read_table(
    content: bytes, place: str, expected: Collection[str] = (), options: TableOptions | None = None
) -> DataTable:
    """The table in a text file or an xlsx workbook.

    Parameters
    ----------
    place : The name of the file, for messages.
    expected : Names of columns that may be there, which help to find the sheet and the header.
    """
    options = options or TableOptions()
    _check_options(options)
    check_size(len(content), limits.TABLE_BYTES, place)
    if content.startswith(_OLD_OFFICE):
        raise InputError(
            f"{place}: this is an .xls workbook, or one with a password. "
            "Save it as .xlsx or .csv, without a password."
        )
    refuse_binary(content, place)
    assumed = False
    expected = [*expected, *(heading for heading, _ in options.conditions)]
    if content.startswith(_ZIP):
        grid = read_workbook(content, place, expected, options)
    else:
        grid, assumed = _read_text(content, place, expected, options)
    if not grid.rows:
        raise InputError(f"{place}: this has no rows of data. Put them under a row of headings.")
    label = next((cells[-1] for cells in grid.columns if cells[-1]), "")
    if label.lower().rstrip(":") in _TOTALS and len(grid.rows) > 1:
        grid.misfits[len(grid.rows) - 1] = f'is headed "{label}", so it is not data. Remove it.'
    return picked(DataTable(grid, place, options, encoding_assumed=assumed))


def _read_text(
    content: bytes, place: str, expected: Collection[str], options: TableOptions
) -> tuple[Grid, bool]:
    """The grid, and whether a code page had to be assumed."""
    option = options.written("encoding", "cp1251")
    fix = f"Save it as CSV UTF-8 or .xlsx, or name its encoding, as in {option}."
    encodings = []

    def read(part: bytes) -> Grid:
        text, encoding = decode(part, place, fix, options.encoding)
        encodings.append(encoding)
        return read_delimited(text, place, expected, options)

    grid = read_long(content, place, read) or read(content)
    return grid, encodings[-1] == ASSUMED_CODE_PAGE and not options.encoding


def _check_options(options: TableOptions) -> None:
    for name, choices in (("decimal", (".", ",")), ("separator", tuple(SEPARATORS))):
        value = getattr(options, name)
        if value is not None and value not in choices:
            listed = ", ".join(f'"{choice}"' for choice in choices)
            raise InputError(f"{options.written(name, value)} is not known. Use one of {listed}.")
