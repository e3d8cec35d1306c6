"""The two columns that say where each flaw of a register is: its weld, and its position in it."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from fracrel._base.errors import InputError, plain_name
from fracrel.assessments import Case
from fracrel.inputs.table import DataTable
from fracrel.inputs.table.header import Heading

PLACE_NAMES = ("weld", "position")


class WeldColumns(NamedTuple):
    """The index of each column, and the unit of the bare numbers among the positions."""

    weld: int
    position: int
    unit: str


def place_named(name: str) -> str | None:
    """Which of `PLACE_NAMES` a name given with a column is, whatever unit it has."""
    plain = plain_name(Heading.parse(name).name)
    return plain if plain in PLACE_NAMES else None


def weld_columns(
    case: Case, table: DataTable, keep: Collection[str], chosen: Mapping[str, str]
) -> WeldColumns | None:
    """By their headings, or by `chosen`. In someone else's listing, one must have been chosen."""
    given = {place: name for name in chosen if (place := place_named(name))}
    found = {place: table.index(chosen[name]) for place, name in given.items()}
    kept = set(map(table.index, keep))
    for place in PLACE_NAMES if given or not chosen else ():
        if place not in found and table.has(place) and table.index(place) not in kept:
            found[place] = table.index(place)
    if len(found) < len(PLACE_NAMES) and not given:
        return None
    if missing := [place for place in PLACE_NAMES if place not in found]:
        raise InputError(
            f"{table.place}: flaws are combined by their weld and their position in it, but no "
            f'column gives the {missing[0]}. Name that column too, or head it "{missing[0]}".'
        )
    if getattr(case, "neighbours", None) != ():
        raise InputError(
            f"{table.place}: its rows can be combined by weld and position only for a case of "
            "a flaw that has no neighbours of its own. To copy those columns unused, give "
            f"{table.options.written('keep', table.grid.headings[found['position']].name)}, and "
            "the same for the weld."
        )
    position = found["position"]
    unit = table.unit(position) or Heading.parse(given.get("position", "")).unit
    return WeldColumns(found["weld"], position, unit or table.grid.headings[position].suffixed[1])
