"""The table that a register comes in, before its columns are matched to a case."""

import os
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from fracrel._base.errors import InputError
from fracrel.inputs import limits
from fracrel.inputs.table import DataTable, TableOptions, read_table
from fracrel.inputs.table.cells import is_quantity
from fracrel.inputs.table.frame import read_frame
from fracrel.inputs.text import read_bytes

if TYPE_CHECKING:
    import pandas as pd

ID = "id"
RegisterSource: TypeAlias = "pd.DataFrame | str | os.PathLike[str] | Listing"


@dataclass(frozen=True)
class Listing:
    """A table, with the file that it was read from, if any."""

    table: DataTable
    path: Path | None = None
    sha256: str = ""


def read_listing(
    source: RegisterSource, options: TableOptions, headings: Collection[str] = ()
) -> Listing:
    """`headings` are some that the user expects, which help to find the sheet and the header."""
    if isinstance(source, Listing):
        listing = source
    elif isinstance(source, str | os.PathLike):
        path = Path(source)
        listing = replace(listing_in(read_bytes(path), path.name, options, headings), path=path)
    else:
        listing = Listing(read_frame(source, options))
    if len(listing.table) > limits.REGISTER_ROWS:
        raise InputError(
            f"{listing.table.place}: this has more than the limit of "
            f"{limits.REGISTER_ROWS:,} rows. Split it."
        )
    return listing


def listing_in(
    content: bytes, name: str, options: TableOptions, headings: Collection[str] = ()
) -> Listing:
    """From the content of a file, such as an upload."""
    return Listing(_read(content, name, headings, options), None, sha256(content).hexdigest())


def _read(
    content: bytes, place: str, headings: Collection[str], options: TableOptions
) -> DataTable:
    """The heading "id" helps to find the header, unless what is found is the ID of a pipe."""
    with suppress(InputError):
        table = read_table(content, place, [ID, *headings], options)
        if "ID" not in table.names or not any(map(is_quantity, table.names)):
            return table
    return read_table(content, place, headings, options)
