"""The entries, tables, figures and method of a fit."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, SupportsFloat

from fracrel.cases.exhibits import Chart, Column, Entry, Step, Table


class Exhibits(NamedTuple):
    entries: Sequence[Entry]
    tables: Sequence[Table]
    figures: Sequence[Chart]
    method: Sequence[Step]


def inline(keys: Mapping[str, str]) -> str:
    """Keys and their written values, as one value of a case file."""
    return "{ " + ", ".join(f"{key} = {value}" for key, value in keys.items()) + " }"


def to_paste(section: str, keys: Mapping[str, str], note: str = "") -> tuple[Entry, Table]:
    """A section of a case, both as one value and line by line."""
    lines = [f"[{section}]", *(f"{key} = {value}" for key, value in keys.items())]
    columns = [Column("case_line", "Line", lines)]
    return (
        Entry("case_line", f"To paste into a case as {section}", inline(keys)),
        Table("The lines to paste into a case", columns, name="case_lines", note=note),
    )


def percent(share: SupportsFloat) -> str:
    return f"{100 * float(share):.6g}%"
