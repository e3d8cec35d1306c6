"""A table that a case refers to. Its bytes are read with the case, and travel with it."""

import copy
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path, PureWindowsPath
from typing import Annotated, Any, ClassVar, Literal, Self, TypeVar

from pydantic import BeforeValidator, PrivateAttr, ValidationInfo, model_validator

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import InputError
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Value
from fracrel.inputs.locations import read_named
from fracrel.inputs.section import Section
from fracrel.inputs.table import DataTable, TableOptions, read_table
from fracrel.inputs.table.account import Account
from fracrel.inputs.table.summaries import without_summaries
from fracrel.inputs.units import Dimension

Made = TypeVar("Made")

# A register or a sweep validates the same case again and again.
_FILES_REMEMBERED = 4
_remembered: dict[tuple[object, ...], tuple[Any, Account | None]] = {}


@lru_cache(maxsize=_FILES_REMEMBERED)
def _read_once(
    content: bytes, place: str, expected: tuple[str, ...], options: TableOptions, loads: bool
) -> DataTable:
    table = read_table(content, place, expected, options)
    # Where rows have ids, one named "mean" or "max" is a row like any other.
    table = table if "id" in expected else without_summaries(table, loads=loads)
    return replace(table, account=Account.of(table.grid))


def _conditions(typed: object) -> object:
    values = typed.values() if isinstance(typed, Mapping) else [None]
    items = [item for value in values for item in (value if isinstance(value, list) else [value])]
    if typed is not None and not all(isinstance(item, str | int | float) for item in items):
        raise ValueError('must give a value for each heading, as in { gauge = "A" }.')
    return typed


@dataclass
class FileSource:
    """Where a case's data files come from while it is validated.

    Attributes
    ----------
    known : Contents by name, which are looked at first.
    folder : Where any other file is read from. With None, the disk is never read.
    used : Those that the case asked for.
    """

    known: Mapping[str, bytes]
    folder: Path | None
    used: dict[str, bytes] = field(default_factory=dict)
    allow_network: bool = False

    def read(self, name: str) -> bytes:
        if name not in self.used:
            self.used[name] = self._find(name)
        return self.used[name]

    def _find(self, name: str) -> bytes:
        if name in self.known:
            return _as_bytes(self.known[name])
        if self.folder is not None:
            return read_named(name, self.folder, self.allow_network)
        # An upload keeps its name but loses its folder.
        if (bare := PureWindowsPath(name).name) in self.known:
            return _as_bytes(self.known[bare])
        raise InputError("It is not among the files given with the case. Add it to them.")


def _as_bytes(content: bytes) -> bytes:
    return content if isinstance(content, bytes) else bytes(content)  # an OutsideFile stays one


class DataFile(Section):
    """A table in a text file or a workbook. A bare name stands for `{ file = name }`."""

    rows_are_loads: ClassVar[bool] = False

    file: Annotated[
        str,
        About(
            "File",
            help="A CSV, text or xlsx file. In a case file, give its path from the folder of the "
            "case.",
        ),
    ]
    sheet: Annotated[
        str | None,
        About(
            "Sheet",
            help="The sheet to read, if a workbook has several that could hold the table.",
            advanced=True,
        ),
    ] = None
    decimal: Annotated[
        Literal[".", ","] | None,
        About(
            "Decimal mark",
            help="Give it if a number such as 1,250 could be read in two ways.",
            advanced=True,
        ),
    ] = None
    separator: Annotated[
        Literal[",", ";", "|", "tab", "space"] | None,
        About("Column separator", help="If left out, it is found from the file.", advanced=True),
    ] = None
    encoding: Annotated[
        str | None,
        About(
            "Encoding",
            help="Give it, such as cp1251, if the file is neither Unicode nor Western European.",
            advanced=True,
        ),
    ] = None
    headings: Annotated[
        bool | None,
        About(
            "Numbers as headings",
            help="Whether the first row of numbers holds headings, and not data.",
            advanced=True,
        ),
    ] = None
    where: Annotated[
        dict[str, Any] | None,
        BeforeValidator(_conditions),
        About(
            "Rows to use",
            help="Only the rows with this value in this column are read. In a case file, write { "
            'gauge = "A" }.',
            advanced=True,
        ),
    ] = None

    _content: bytes = PrivateAttr(default=b"")
    _account: Account | None = PrivateAttr(default=None)

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Self:
        source = info.context if isinstance(info.context, FileSource) else FileSource({}, None)
        try:
            self._content = source.read(self.file)
        except InputError as error:
            raise Fault("file", f"cannot be read. {error}") from None
        return self

    @property
    def account(self) -> Account | None:
        """What has been made of the table, which the result reports. None until it is read."""
        return self._account

    @property
    def options(self) -> TableOptions:
        names = ("decimal", "separator", "encoding", "sheet", "headings", "where")
        return TableOptions(**{name: getattr(self, name) for name in names})

    def table(self, *expected: str) -> DataTable:
        """The table. Names of columns that may be there help to find its sheet and header."""
        return self.table_with(self.options, *expected)

    def table_with(self, options: TableOptions, *expected: str) -> DataTable:
        table = _read_once(self._content, self.file, expected, options, self.rows_are_loads)
        if self._account is None or self._account.headings != table.account.headings:
            self._account = copy.deepcopy(table.account)
            self._account.used.update(map(table.index, self.where or ()))
        return replace(table, account=self._account)

    def once(self, read: Callable[[Self], Made]) -> Made:
        """What `read` makes of this file, remembered by the file's content and options."""
        typed = (float(v) if isinstance(v, Value) else repr(v) for v in vars(self).values())
        key = (read, self._content, *typed)
        found = _remembered.pop(key, None) or (read(self), self._account)
        _remembered[key] = found
        for oldest in list(_remembered)[:-_FILES_REMEMBERED]:
            _remembered.pop(oldest, None)
        made: Made = found[0]
        self._account = copy.deepcopy(found[1])
        return made


class DataColumn(DataFile):
    """One column of numbers in a data file."""

    column: Annotated[
        str | None,
        About(
            "Column",
            help="In a case file, give its heading, or its number if the file has no headings.",
        ),
    ] = None
    unit: Annotated[
        str | None, About("Unit", help="Give it if the heading of the column has none.")
    ] = None

    @model_validator(mode="before")
    @classmethod
    def _accept_a_column_number(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and type(data.get("column")) is int:
            return {**data, "column": str(data["column"])}
        return data

    def table(self, *expected: str) -> DataTable:
        named = [self.column] if self.column and not self.column.isdigit() else []
        table = super().table(*named, *expected)
        if self.headings is None and self.column:
            _refuse_numbers_as_headings(table, self.column)
        return table

    def index(self, dimension: Dimension) -> int:
        """The named column, or else the only one that could be meant."""
        table = self.table()
        if self.column is not None:
            return table.index(self.column)
        filled = [n for n, cells in enumerate(table.grid.columns) if any(cells)]
        suited = [n for n in filled if dimension.find(table.unit(n))]
        suited = suited or [n for n in filled if dimension.find(table.suffix_unit(n))] or filled
        if len(suited) != 1:
            names = ", ".join(f'"{table.names[n]}"' for n in suited)
            raise InputError(
                f"{self.file}: there are several columns. Give column = one of {names}."
            )
        return suited[0]

    def numbers(self, dimension: Dimension) -> FloatArray:
        """The column in library units."""
        return self.table().numbers(self.index(dimension), dimension, unit=self.unit)


def _refuse_numbers_as_headings(table: DataTable, column: str) -> None:
    """In a table without headings, `column` may be the number that heads one after all."""
    columns = table.grid.columns
    if not table.is_unheaded or column not in (cells[0] for cells in columns):
        return
    if table.has(column):
        index = table.index(column)
        try:
            first, *rest = (float(cell.replace(",", ".")) for cell in columns[index][:200])
        except ValueError:
            return
        if len(rest) < 2 or 2 * min(rest) - max(rest) <= first <= 2 * max(rest) - min(rest):
            return
    raise InputError(
        f'{table.where(0)} holds "{column}", and may be a row of headings. Give headings = true '
        "if it is, or headings = false if it is data and the columns go by their numbers."
    )


def data_files(part: object) -> Iterator[DataFile]:
    """Every data file at or below a section."""
    if isinstance(part, DataFile):
        yield part
    elif isinstance(part, Section | tuple):
        for inner in part if isinstance(part, tuple) else vars(part).values():
            yield from data_files(inner)
