"""What the user says of a listing's columns and rows, beginning with a guess."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from fracrel._base.errors import InputError
from fracrel.assessments import Case
from fracrel.batch import vendor_terms
from fracrel.batch.columns import match_columns, propose_columns
from fracrel.batch.headings import CaseInputs, unit_named
from fracrel.batch.listing import ID, Listing
from fracrel.batch.register import Register
from fracrel.inputs.fields import Number
from fracrel.inputs.shape import Shape
from fracrel.inputs.table import DataTable
from fracrel.inputs.table.cells import is_quantity
from fracrel.inputs.table.picking import picked
from fracrel.inputs.units import LENGTH
from fracrel.widgets.form.draft import Draft
from fracrel.widgets.input_names import input_name

_MOST_SORTS = 20
_SIZES = ("depth", "height", "length")
_PLACES = {"weld": "Weld, to combine its flaws", "position": "Position in that weld"}
_A_LENGTH = Shape((), {}, Number(LENGTH, ""), None)
_OTHER_UNITS = ("m", "ft", "bar", "psi", "ksi*in^0.5")


@dataclass(frozen=True)
class Matching:
    """Each column goes by its heading as it is written.

    Attributes
    ----------
    inputs : The path of the input that a column sets, or `ID` where it names the rows.
    units : Those of columns that give none.
    where : The values that a row may have in a column, to be assessed.
    """

    inputs: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    where: Mapping[str, Sequence[str]] = field(default_factory=dict)


def guess(case: Case, table: DataTable) -> Matching:
    chosen = propose_columns(case, table)
    with suppress(InputError):
        match = match_columns(case, _own_copy(table), (), chosen)
        chosen |= {column.path: table.grid.headings[column.index].text for column in match.inputs}
    if _can_combine(case) and all(map(table.has, _PLACES)):
        chosen |= {name: table.grid.headings[table.index(name)].text for name in _PLACES}
    if (
        ID not in chosen
        and _holds_names(table)
        and table.grid.headings[0].text not in chosen.values()
    ):
        chosen[ID] = table.grid.headings[0].text
    sizes = [text for path, text in chosen.items() if path.endswith(_SIZES)]
    return Matching({text: path for path, text in chosen.items()}, {}, _with_flaws(table, sizes))


def _holds_names(table: DataTable) -> bool:
    """Whether the first column has a heading, and words that differ in every row."""
    cells = table.grid.columns[0]
    distinct = all(cells) and len(set(cells)) == len(cells)
    return bool(table.grid.headings[0].text) and distinct and not any(map(is_quantity, cells))


def sorts_of_row(table: DataTable) -> dict[str, Counter[str]]:
    """The columns of a few words that could pick rows, with how many rows have each word."""
    found = {}
    for heading, cells in zip(table.grid.headings, table.grid.columns, strict=True):
        counts = Counter(map(str, cells))
        few = 1 < len(counts) <= min(_MOST_SORTS, len(cells) - 1)
        if heading.text and few and not any(map(is_quantity, counts)):
            found[heading.text] = counts
    return found


def _with_flaws(table: DataTable, sizes: Sequence[str]) -> dict[str, list[str]]:
    """A firm lists welds and fittings too. Leave out each sort of row that never has a size."""
    columns = dict(zip((h.text for h in table.grid.headings), table.grid.columns, strict=True))
    sized = list(map(any, zip(*(columns[text] for text in sizes), strict=True)))
    for text, counts in sorts_of_row(table).items() if any(sized) else ():
        wanted = {
            str(cell) for cell, has_size in zip(columns[text], sized, strict=True) if has_size
        }
        if "" not in counts and len(wanted) < len(counts):
            return {text: [word for word in counts if word in wanted]}
    return {}


def input_labels(case: Case, also: Collection[str] = ()) -> dict[str, str]:
    """The words for all that a column could give, by its path. `also` are listed if they exist."""
    inputs, draft = CaseInputs(case), Draft(type(case), case.to_dict())
    usual = (
        path
        for path, shape in inputs.own.items()
        if not (shape.item or path.startswith("report.") or path.endswith(".mean"))
    )
    paths = [*usual, *(path for path in also if path in inputs.of_any_type)]
    places = _PLACES if _can_combine(case) else {}
    return {ID: "Name of the row", **{path: input_name(draft, path) for path in paths}, **places}


def _can_combine(case: Case) -> bool:
    return getattr(case, "neighbours", None) == ()


def units_to_choose(inputs: CaseInputs, table: DataTable, index: int, path: str) -> list[str]:
    """Empty unless a column of bare numbers gives something that needs a unit."""
    shape = _A_LENGTH if path == "position" else inputs.of_any_type.get(path)
    heading = table.grid.headings[index]
    if not (shape and shape.number and shape.number.dimension.units):
        return []
    stated = vendor_terms.with_share(heading).unit or unit_named(heading.suffixed[1], shape)
    bare = (
        c[-1].isdigit() and not any(map(str.isalpha, c)) for c in table.grid.columns[index] if c
    )
    if stated or inputs.named(heading)[1] or not any(bare):
        return []
    dimension = shape.number.dimension
    units = [*dimension.examples, *filter(dimension.find, _OTHER_UNITS)]
    return units + ["%"] * vendor_terms.may_be_share(path)


def matched(case: Case, listing: Listing, matching: Matching) -> Register:
    """The register as the user has matched it. An InputError says what is still to be settled."""
    table, inputs, chosen = listing.table, CaseInputs(case), {}
    for text, path in matching.inputs.items():
        if first := next((t for t, p in matching.inputs.items() if p == path and t != text), ""):
            raise InputError(f'"{text}" and "{first}" set the same input. Set one to "not used".')
        index = table.index(text)
        unit = inputs.named(table.grid.headings[index])[1] if path in inputs.own else ""
        if units_to_choose(inputs, table, index, path) and not (
            unit := matching.units.get(text, "")
        ):
            raise InputError(f'Choose the unit of "{text}".')
        chosen[f"{path} [{unit}]" if unit else path] = text
    if not set(matching.inputs.values()) - {ID, *_PLACES}:
        raise InputError("Choose the input that each column sets.")
    if len(_PLACES.keys() & matching.inputs.values()) == 1:
        raise InputError("To combine flaws, choose columns for both the weld and the position.")
    if not all(matching.where.values()):
        raise InputError("Tick the rows to assess.")
    # A column that is shown as not used must not be matched by its heading after all.
    proposed = propose_columns(case, table).values()
    keep = [
        heading.text
        for heading in table.grid.headings
        if heading.text not in ("", *matching.inputs)
        and (heading.text in proposed or inputs.named(heading)[0])
    ]
    options = replace(table.options, where=matching.where)
    rows = picked(replace(_own_copy(table), options=options))
    return Register(case, replace(listing, table=rows), options, keep, chosen)


def _own_copy(table: DataTable) -> DataTable:
    """Matching rewrites a column that holds percentages."""
    return replace(table, grid=replace(table.grid, columns=list(table.grid.columns)))
