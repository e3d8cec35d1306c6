"""Which input of the case each column of a register sets."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from fracrel._base.errors import InputError, nearest, plain_name
from fracrel.assessments import Case
from fracrel.cases.changes import mean_change
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.fields import Number
from fracrel.inputs.random import parameter_dimension, parameter_names
from fracrel.inputs.shape import Shape, shape_of
from fracrel.inputs.table import DataTable
from fracrel.inputs.table.cells import is_quantity

ID = "id"
REMARKS = ("comment", "comments", "description", "location", "note", "notes", "remark", "remarks")
_FIXED = ("format", "kind")


@dataclass(frozen=True)
class InputColumn:
    """A column that sets the input at `path`. `unit` is that of its bare numbers."""

    index: int
    path: str
    shape: Shape
    unit: str = ""


def match_columns(case: Case, table: DataTable, keep: Collection[str]) -> list[InputColumn]:
    """The columns that set inputs, outer sections first. Any other must be a remark, or kept."""
    typed = case.to_dict()
    passed_over = {table.index(name) for name in (ID, *keep)}
    own = dict(_inputs(shape_of(type(case)), typed, "", every_type=False))
    of_any_type = dict(_inputs(shape_of(type(case)), typed, "", every_type=True))
    columns: list[InputColumn] = []
    for index, name in enumerate(table.names):
        if index in passed_over:
            continue
        if not table.grid.headings[index].text:
            # The first column may count the rows, but other numbers were surely meant as inputs.
            if index and any(map(is_quantity, table.grid.columns[index])):
                raise InputError(f"{table.place}: column {index + 1} has no heading. Give it one.")
            continue
        column = _match(table, index, own, typed) or _match(table, index, of_any_type, typed)
        if column:
            columns.append(column)
        elif plain_name(name) not in REMARKS:
            raise _unknown(table, index, own)
    paths = [column.path for column in columns]
    if not columns:
        raise InputError(f"{table.place}: no column names an input. Add one, such as depth [mm].")
    for column in columns:
        heading = table.grid.headings[column.index].text
        if paths.count(column.path) > 1:
            raise InputError(f"{table.place}: two columns set {column.path}. Remove one.")
        if not any(other.shape.is_tag and _same_section(other, column) for other in columns):
            if column.path not in own:
                raise _unknown(table, column.index, own)
            _check_numbers(case, table, column, heading)
    return sorted(columns, key=lambda column: (column.path.count("."), not column.shape.is_tag))


def _same_section(tag: InputColumn, column: InputColumn) -> bool:
    return column.path.startswith(tag.path.rpartition(".")[0] + ".")


def _inputs(
    shape: Shape, typed: Any, prefix: str, *, every_type: bool
) -> Iterator[tuple[str, Shape]]:
    """Every path that could be set, whether or not the case writes it."""
    if shape.number and isinstance(typed, Mapping) and "distribution" in typed:
        for key in parameter_names(typed["distribution"]):
            dimension = parameter_dimension(key, shape.number.dimension)
            yield prefix + key, Shape((), {}, Number(dimension, key, random=False), None)
    elif shape.item and isinstance(typed, list):
        for index, item in enumerate(typed):
            if not shape.item.sections:
                yield f"{prefix}{index}", shape.item
            yield from _inputs(shape.item, item, f"{prefix}{index}.", every_type=every_type)
    else:
        fields = shape.fields({} if every_type else typed)
        for key, below in fields.items():
            if prefix + key in _FIXED:
                continue
            if below.number or below.words or below.item or below.is_file or not below.sections:
                yield prefix + key, below
            inner = typed.get(key) if isinstance(typed, Mapping) else None
            yield from _inputs(below, inner, f"{prefix}{key}.", every_type=every_type)


def _match(
    table: DataTable, index: int, inputs: Mapping[str, Shape], typed: Mapping[str, Any]
) -> InputColumn | None:
    heading = table.grid.headings[index]
    name = ".".join(map(plain_name, heading.name.split(".")))
    unit, found = heading.unit, _ending_in(name, inputs)
    words = name.split("_")
    for count in range(len(words) - 1, 0, -1):  # depth_mm, as the keys of results are written
        if not found and not heading.unit:
            unit, stem = "_".join(words[count:]), "_".join(words[:count])
            found = [p for p in _ending_in(stem, inputs) if _unit_named(unit, inputs[p])]
            unit = _unit_named(unit, inputs[found[0]]) if found else ""
    if len(found) > 1:
        written = [path for path in found if typed_at(typed, path) is not None]
        if len(written) != 1:
            raise InputError(
                f'{table.place}: column "{heading.text}" could set {" or ".join(written or found)}.'
                " Head it with the whole path."
            )
        found = written
    return InputColumn(index, found[0], inputs[found[0]], unit) if found else None


def _ending_in(name: str, inputs: Mapping[str, Shape]) -> list[str]:
    if name in inputs:
        return [name]
    found = [path for path in inputs if path.lower().endswith(f".{name}")]
    # A register's "date" or "location" is the inspection's, not the title block's or a Weibull's.
    return [path for path in found if "." in name or not _needs_parent(path, inputs)]


def _needs_parent(path: str, inputs: Mapping[str, Shape]) -> bool:
    parent = path.rpartition(".")[0]
    is_parameter = parent in inputs and not inputs[parent].sections
    return parent == "report" or is_parameter


def _unit_named(ending: str, shape: Shape) -> str:
    if shape.number is None:
        return ""
    dimension = shape.number.dimension
    return dimension.si if ending == dimension.key else ending if dimension.find(ending) else ""


def _unknown(table: DataTable, index: int, inputs: Mapping[str, Shape]) -> InputError:
    heading = table.grid.headings[index]
    last_parts = [p.rpartition(".")[2] for p in inputs if not _needs_parent(p, inputs)]
    near = nearest(heading.name, [*last_parts, *inputs])
    return InputError(
        f'{table.place}: column "{heading.text}" is not an input of this case. '
        + (f'Did you mean "{near}"? ' if near else "")
        + f"To copy it to the results unused, give {table.options.written('keep', heading.name)}."
    )


def _check_numbers(case: Case, table: DataTable, column: InputColumn, heading: str) -> None:
    """Refuse at once a column that would fail in every row."""
    number = column.shape.number
    if number is None:
        return
    table.column_unit(column.index, number.dimension)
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
        raise InputError(
            f'{table.place}: column "{heading}" has no unit. '
            f'Head it "{heading} [{number.dimension.examples[0]}]", or put a unit in each cell.'
        )
