"""Setting one input of a case as a register or a sweep does."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain
from operator import attrgetter
from typing import Any, TypeVar, cast

from fracrel.cases.case import Case
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.data_file import FileSource
from fracrel.inputs.fields import Value
from fracrel.inputs.section import Section, remembered
from fracrel.inputs.shape import fields_of, respelled

CaseT = TypeVar("CaseT", bound=Case)


@remembered
def written_at(case: Case, path: str) -> Any:
    """What the case says at `path`, or else the default that stands there."""
    completed = getattr(case, "with_defaults", dict)(case._typed)
    if (typed := typed_at(completed, path)) is not None:
        return typed
    holder: Any = case
    *parents, name = path.split(".")
    for key in parents:
        holder = holder[int(key)] if isinstance(holder, tuple) else getattr(holder, key, None)
    field = getattr(type(holder), "model_fields", {}).get(name)
    return None if field is None or field.is_required() else field.default


def mean_change(case: Case, path: str, value: object) -> dict[str, object]:
    """The change for `load` that sets a number. A random input keeps its sd or cov as written."""
    written = written_at(case, path)
    if not isinstance(written, Mapping) or "distribution" not in written:
        return {path: value}
    if "mean" not in written:
        other = next(key for key in written if key != "distribution")
        reason = f"has no mean to set. Write it with a mean, or set {path}.{other} instead."
        raise case.refusal(path, reason)
    return {path: {**written, "mean": value}}


def with_columns(case: CaseT, rows: Sequence[Mapping[str, object]]) -> list[CaseT | None]:
    """What `load` would give for the changes of each row, but validating only the changed values
    and the sections around them. Rows that set the same numbers are checked together, as arrays.

    None unless each change is a valid number or word in a plain section. `load` must then decide.
    """
    cases = [_with_changes(case, changes) for changes in rows]
    alike: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for row, changes in enumerate(rows):
        if cases[row] is not None:
            alike[tuple(changes)].append(row)
    for paths, group in alike.items():
        if not _pass_together([cases[row] for row in group], paths):
            for row in group:
                cases[row] = cases[row] if _passes(cases[row], paths) else None
    return cases


def _with_changes(case: CaseT, changes: Mapping[str, object]) -> CaseT | None:
    """Each value has been read and checked, but not yet against any other."""
    parts: dict[str, Any] = {}
    for path, typed in changes.items():
        *parents, name = path.split(".")
        holder = parts
        for key in parents:
            if not isinstance(holder := holder.setdefault(key, {}), dict):
                return None
        holder[name] = (typed,)
    try:
        changed, written = _changed(case, case._typed, parts)
    except (LookupError, ValueError):
        return None
    changed._typed = written
    return cast(CaseT, changed)


def _changed(section: Any, typed: Any, parts: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """A section and how it is written, with new `parts`: a value in a tuple, or parts of a part."""
    model = section.__class__
    if not _is_plain(model):
        raise LookupError
    shapes, values, written = fields_of(model), {}, dict(typed)
    for name, part in parts.items():
        shape = shapes[name]
        if isinstance(part, dict):
            values[name], written[name] = _changed(getattr(section, name), typed[name], part)
            continue
        values[name] = written[name] = respelled(part[0], shape)
        if shape.number and not shape.sections and part[0] is not None:
            values[name] = shape.number.parse(written[name])
        elif written[name] not in shape.words.values():
            raise LookupError
    return section.model_copy(update=values), written


def _sections_on(case: Any, paths: Sequence[str]) -> list[Any]:
    """Those that hold the inputs at `paths`, from the innermost out to the case."""
    parents = {path.rsplit(".", n)[0] for path in paths for n in range(1, path.count(".") + 1)}
    return [*(attrgetter(parent)(case) for parent in sorted(parents, reverse=True)), case]


def _passes(case: Any, paths: Sequence[str]) -> bool:
    files = FileSource(case.files, None)
    try:
        # Given an instance, pydantic runs only the checks that follow those of single fields.
        for section in _sections_on(case, paths):
            type(section).model_validate(section, context=files)
    except (LookupError, ValueError):
        return False
    return True


def _pass_together(cases: Sequence[Any], paths: Sequence[str]) -> bool:
    """False if any may be at fault. A check that takes no arrays raises, and so gives False too."""
    if len(cases) < 2 or not all(each.checks_columns for each in _sections_on(cases[0], paths)):
        return False
    columns = {path: list(map(attrgetter(path), cases)) for path in paths}
    values = chain.from_iterable(columns.values())
    if not all(type(value) is Value and value.distribution is None for value in values):
        return False
    stack = cases[0].with_values({p: [x.value for x in column] for p, column in columns.items()})
    try:
        return _passes(stack, paths)
    except TypeError:
        return False


@cache
def _is_plain(model: type[Any]) -> bool:
    """Whether it is a section that rewrites nothing before its fields are read."""
    if not issubclass(model, Section):
        return False
    checks, common = model.__pydantic_decorators__, Section.__pydantic_decorators__
    early = {name for name, check in checks.model_validators.items() if check.info.mode != "after"}
    return not checks.field_validators and early <= common.model_validators.keys()
