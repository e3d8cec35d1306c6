"""A file of measurements: its columns, and how it is read."""

import csv
import io
import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fracrel._base.errors import InputError
from fracrel.cases.exhibits import Column, Table
from fracrel.inputs.text import read_bytes

Measurements = dict[str, NDArray[Any]]
Holds = Literal["positive", "positive or empty", "number", "flag", "text"]
_WANTED = {
    "positive": "a number above zero",
    "positive or empty": "a number above zero, or nothing",
    "number": "a number",
    "flag": "0 or 1",
}


class Heading(NamedTuple):
    text: str
    meaning: str
    holds: Holds | tuple[str, ...] = "positive"


@dataclass(frozen=True)
class Sheet:
    """A CSV file in UTF-8. `headings` are keyed by the names that the calculation uses."""

    file: str
    headings: Mapping[str, Heading]
    _: KW_ONLY
    note: str = ""

    def read(self, folder: Path) -> Measurements:
        path = folder / self.file
        reader = csv.DictReader(io.StringIO(read_bytes(path).decode("utf-8-sig", "replace")))
        rows = [(reader.line_num, row) for row in reader]
        for heading in self.headings.values():
            if heading.text not in (reader.fieldnames or ()):
                raise InputError(
                    f'{path} has no column headed "{heading.text}". Add it, with commas between '
                    f"the columns. {heading.meaning}."
                )
        if not rows:
            raise InputError(f"{path} has no rows. Add one for each measurement.")
        return {
            name: np.array([_cell(row, heading, f"{path}, line {line}") for line, row in rows])
            for name, heading in self.headings.items()
        }

    def table(self) -> Table:
        headings = self.headings.values()
        return Table(
            f"The columns of {self.file}",
            [
                Column("heading", "Heading", [heading.text for heading in headings]),
                Column("meaning", "Meaning", [heading.meaning for heading in headings]),
            ],
            note=f"{self.note} Other columns are not read.".strip(),
        )


def rows_where(data: Measurements, chosen: NDArray[np.bool_]) -> Measurements:
    return {name: values[chosen] for name, values in data.items()}


def _cell(row: Mapping[str, str | None], heading: Heading, place: str) -> float | str:
    text, holds = (row[heading.text] or "").strip(), heading.holds
    if holds == "text" or (isinstance(holds, tuple) and text in holds):
        return text
    if holds == "positive or empty" and not text:
        return math.nan
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    in_range = value in (0, 1) if holds == "flag" else holds == "number" or value > 0
    if isinstance(holds, str) and math.isfinite(value) and in_range:
        return value
    wanted = _WANTED[holds] if isinstance(holds, str) else " or ".join(holds)
    raise InputError(f'{place}: {heading.text} is "{text}". Write {wanted}.')
