"""Which input of the case each column of a register sets."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from fracrel._base.errors import InputError, plain_name
from fracrel.assessments import Case
from fracrel.batch import vendor_terms
from fracrel.batch.headings import CaseInputs, unit_named
from fracrel.batch.listing import ID
from fracrel.batch.weld_columns import PLACE_NAMES, WeldColumns, place_named, weld_columns
from fracrel.cases.changes import mean_change
from fracrel.inputs.shape import Shape
from fracrel.inputs.table import DataTable
from fracrel.inputs.table.cells import Percent, is_quantity
from fracrel.inputs.table.columns import COUNTS
from fracrel.inputs.table.header import REMARKS, Heading
from fracrel.inputs.units import find_unit, is_unit


@dataclass(frozen=True)
class InputColumn:
    """A column that sets the input at `path`. `unit` is that of its bare numbers."""

    index: int
    path: str
    shape: Shape
    unit: str = ""


@dataclass(frozen=True)
class Match:
    """What each column of a table is for.

    Attributes
    ----------
    inputs : The columns that set inputs, outer sections first.
    id : The index of the column that names the rows, if there is one.
    unused : The index of each that is only copied, though the user did not say so, with the path
        of any input that it seems to hold and that no other column sets.
    places : The columns by which rows are combined, if there are any.
    """

    inputs: list[InputColumn]
    id: int | None
    unused: dict[int, str | None]
    places: WeldColumns | None = None


def match_columns(
    case: Case, table: DataTable, keep: Collection[str], chosen: Mapping[str, str]
) -> Match:
    """Match by the headings, and by `chosen`, which has a heading for each of some inputs.

    An unknown heading may be a misspelt input, and is refused. But a table that needs `chosen` is
    someone else's, and its other columns are copied.
    """
    inputs, headings = CaseInputs(case), table.grid.headings
    id_index, columns, places = None, [], weld_columns(case, table, keep, chosen)
    for name, text in chosen.items():
        if plain_name(name) == ID:
            id_index = table.index(text)
        elif not place_named(name):
            columns.append(_chosen(inputs, table, name, text))
    if id_index is None and (own := _id_index(table)) not in [column.index for column in columns]:
        id_index = own
    settled = {id_index, *map(table.index, keep), *(column.index for column in columns)}
    settled.update(places[:2] if places else ())
    chosen_paths = {column.path for column in columns}
    picking = set(map(table.index, table.options.where or ()))
    others = []
    for index in (index for index in range(len(headings)) if index not in settled):
        cells = table.grid.columns[index]
        if not headings[index].text:
            # The first column may count the rows, but other numbers were surely meant as inputs.
            if index and any(map(is_quantity, cells)) and not chosen:
                raise InputError(f"{table.place}: column {index + 1} has no heading. Give it one.")
            continue
        column = _named(inputs, table, index, headings[index])
        # A firm's "Type" column says "Crack" or "Dent", and is no type of geometry.
        foreign = column and column.shape.is_tag and (chosen or index in picking)
        if column and foreign and not set(map(plain_name, cells)) & set(column.shape.words):
            column = None
        if column and column.path not in chosen_paths:
            columns.append(column)
        elif index not in picking and plain_name(headings[index].name) not in REMARKS:
            others.append(index)
    for column in (column for column in columns if vendor_terms.may_be_share(column.path)):
        cells = table.grid.columns[column.index]  # as Excel shows them: 18%, and not 0.18
        shown = [f"{100 * float(c):.10g}%" if isinstance(c, Percent) else c for c in cells]
        table.grid.columns[column.index] = shown
    tags = [column.path.rpartition(".")[0] + "." for column in columns if column.shape.is_tag]
    for column in [column for column in columns if not column.path.startswith(tuple(tags))]:
        if column.path in inputs.own:
            _check_numbers(case, table, column)
        elif column.path in chosen_paths:
            raise _unknown(inputs, table, column.index)
        else:
            columns.remove(column)
            others.append(column.index)
    if others and not chosen:
        raise _unknown(inputs, table, others[0])
    _check_paths(table, columns)
    for column in columns:
        table.refuse_uncalculated(column.index)
    paths = {column.path for column in columns}
    likely = {n: inputs.likely(headings[n], table.grid.columns[n]) for n in sorted(others)}
    return Match(
        sorted(columns, key=lambda column: (column.path.count("."), not column.shape.is_tag)),
        id_index,
        {index: None if path in paths else path for index, path in likely.items()},
        places,
    )


def propose_columns(case: Case, table: DataTable) -> dict[str, str]:
    """A guess at `chosen`, for a user to correct: the heading for each input, by its path."""
    inputs, id_index = CaseInputs(case), _id_index(table)
    named = {} if id_index is None else {ID: table.grid.headings[id_index].text}
    guessed: dict[str, str] = {}
    for index, heading in enumerate(table.grid.headings):
        if index != id_index and (path := inputs.likely(heading, table.grid.columns[index])):
            (named if inputs.named(heading)[0] else guessed).setdefault(path, heading.text)
    return guessed | named


def _id_index(table: DataTable) -> int | None:
    """None where there is no such column, or where "ID [in]" is an inside diameter."""
    return table.index(ID) if table.has(ID) and not is_unit(table.unit(ID)) else None


def _named(inputs: CaseInputs, table: DataTable, index: int, name: Heading) -> InputColumn | None:
    found, unit = inputs.named(name)
    if len(found) > 1:
        raise InputError(
            f'{table.place}: column "{table.grid.headings[index].text}" could set '
            f"{' or '.join(found)}. Head it with the whole path, or "
            f"{_choice(table, next(iter(found)), index)}."
        )
    return next((InputColumn(index, path, shape, unit) for path, shape in found.items()), None)


def _chosen(inputs: CaseInputs, table: DataTable, name: str, text: str) -> InputColumn:
    """The column headed `text`. The input's `name` may bring the unit that the heading lacks."""
    index, wanted = table.index(text), Heading.parse(name)
    if (column := _named(inputs, table, index, wanted)) is None:
        near = inputs.nearest(wanted.name)
        fix = f'Did you mean "{near}"?' if near else "Name it as the case file does."
        raise InputError(
            f'"{name}", given for column "{text}", is not an input of this case. {fix}'
        )
    heading = vendor_terms.with_share(table.grid.headings[index])
    own = heading.unit or unit_named(heading.suffixed[1], column.shape)
    if column.unit and _meaning(own, column) not in (None, _meaning(column.unit, column)):
        raise InputError(
            f'{table.place}: column "{heading.text}" is not in the stated unit, "{column.unit}". '
            "Remove the one that is wrong."
        )
    return replace(column, unit=column.unit or own)


def _meaning(unit: str, column: InputColumn) -> object:
    """Something equal for two spellings of one unit, and None for what is no unit."""
    if vendor_terms.is_share(unit):
        return "%"
    found = column.shape.number and column.shape.number.dimension.find(unit)
    return found or is_unit(unit) or None


def _choice(table: DataTable, name: str, index: int) -> str:
    """How the user says that a column sets an input."""
    heading, option = table.grid.headings[index].text, table.options.written
    if option("", "").startswith("--"):
        return f"give {option('column', f'{name}={heading}')}"
    return f'give columns = {{"{name}": "{heading}"}}'


def _unknown(inputs: CaseInputs, table: DataTable, index: int) -> InputError:
    heading = table.grid.headings[index]
    keep = f"To copy it to the results unused, give {table.options.written('keep', heading.name)}."
    if need := _needed_by(inputs, heading):
        return InputError(f'{table.place}: column "{heading.text}" needs {need}. {keep}')
    near = inputs.nearest(heading.name)
    meant = inputs.likely(heading, table.grid.columns[index]) or (
        ID if index == 0 and _id_index(table) is None else "INPUT"
    )
    return InputError(
        f'{table.place}: column "{heading.text}" is not an input of this case. '
        + (f'Did you mean "{near}"? ' if near else "")
        + f"{keep} To use it, {_choice(table, meant, index)}. Once any column is matched in that "
        + "way, unknown ones are copied."
    )


def _needed_by(inputs: CaseInputs, heading: Heading) -> str | None:
    """What a column lacks, if its heading is one that a register can take."""
    if place := place_named(heading.name):
        other = next(name for name in PLACE_NAMES if name != place)
        return f'a column "{other}" beside it, since flaws are combined by both'
    name, _, parameter = heading.name.rpartition(".")
    if parameter in ("cov", "sd") and (found := inputs.named(Heading(name, name))[0]):
        return f"{next(iter(found))} to be a distribution in the base case"
    return None


def _check_paths(table: DataTable, columns: list[InputColumn]) -> None:
    paths = [column.path for column in columns]
    if not columns:
        raise InputError(f"{table.place}: no column names an input. Add one, such as depth [mm].")
    for column in columns:
        if paths.count(column.path) > 1:
            raise InputError(
                f"{table.place}: two columns set {column.path}. Remove one, or "
                f"{_choice(table, column.path, column.index)}."
            )
        if vendor_terms.is_share(column.unit) and vendor_terms.may_be_share(column.path):
            _check_shares(table, column)


def _check_shares(table: DataTable, column: InputColumn) -> None:
    """A fraction that is read as per cent would make each flaw a hundred times too small."""
    bare = []
    for row in range(len(table)):
        with suppress(ValueError):
            if (quantity := table.quantity(row, column.index)) and not quantity[1]:
                bare.append(float(quantity[0]))
    if bare and 0 < max(bare) <= 1:
        raise InputError(
            f'{table.place}: column "{table.grid.headings[column.index].text}" has no number above '
            f"1, so {max(bare):g} could mean {max(bare):g}% or {100 * max(bare):g}% of the wall. "
            "Write each cell in per cent, with its % sign."
        )


def _check_numbers(case: Case, table: DataTable, column: InputColumn) -> None:
    """Refuse at once a column that would fail in every row."""
    number, heading = column.shape.number, table.grid.headings[column.index].text
    if number is None:
        return
    share = vendor_terms.is_share(column.unit) and vendor_terms.may_be_share(column.path)
    if column.unit.lower() not in COUNTS and not share:
        try:
            find_unit(column.unit, number.dimension)
        except ValueError as error:
            raise InputError(f'{table.place}: column "{heading}" {error}') from None
    cells = table.grid.columns[column.index]
    if not any(cell[:1].isdigit() or cell[:1] in "+-.," for cell in filter(None, cells)):
        return
    try:
        mean_change(case, column.path, 0)
    except InputError as error:
        reason = error.faults[column.path]
        raise InputError(f'{table.place}: column "{heading}" cannot be used: {reason}') from None
    bare = all(cell[-1].isdigit() and not any(map(str.isalpha, cell)) for cell in cells if cell)
    if bare and number.dimension.units and not column.unit:
        unit = number.dimension.examples[0]
        raise InputError(
            f'{table.place}: column "{heading}" has no unit. Head it "{heading} [{unit}]", put a '
            f"unit in each cell, or {_choice(table, f'{column.path} [{unit}]', column.index)}."
        )
