"""The reference of every key in a case file, from the input models."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeGuard, get_args, get_origin

from pydantic.fields import FieldInfo

from fracrel._base.markup import escape, markdown_table
from fracrel.assessments.kind import Kind
from fracrel.inputs.faults import as_typed
from fracrel.inputs.fields import Number
from fracrel.inputs.section import Section, about
from fracrel.inputs.units import DisplayUnits

_PLAIN_TYPES = {str: "text", int: "whole number", bool: "true or false", float: "number"}


def declared_keys(model: type[Section], path: str = "") -> Iterator[tuple[str, type[Section]]]:
    """Each section at or below `model`, under a heading such as geometry (type = "edge_crack")."""
    yield path, model
    for name, field in model.model_fields.items():
        variants = [leaf for leaf in _leaves(field.annotation) if _is_section(leaf)]
        for variant in variants:
            tag = _tag(variant) if len(variants) > 1 else ""
            yield from declared_keys(variant, f"{path}.{name}".lstrip(".") + tag)


def case_reference_page(kind: Kind, described: dict[type[Section], str]) -> str:
    """`described` holds the kind under which each section already stands, and is added to."""
    parts = [
        f"# `{kind.name}` keys",
        f"{kind.question} See [the how-to](../kinds/{kind.name}.md). A number may be a "
        "distribution unless it is marked as fixed.",
    ]
    elsewhere: dict[str, list[str]] = {}
    for path, model in declared_keys(kind.model):
        if model in described:
            elsewhere.setdefault(described[model], []).append(path)
            continue
        described[model] = kind.name
        rows = [_row(name, field) for name, field in model.model_fields.items()]
        heading = f"## `{path}`" if path else "## Top level"
        parts += [heading, markdown_table(["Key", "Meaning", "Value", "Default"], rows)]
    if elsewhere:
        parts.append("## Shared sections")
    for other, paths in elsewhere.items():
        names = ", ".join(dict.fromkeys(f"`{path.partition(' (')[0]}`" for path in paths))
        home = "above" if other == kind.name else f"for [{other}]({other}.md)"
        parts.append(f"As {home}: {names}.")
    return "\n\n".join(parts) + "\n"


def _leaves(annotation: object) -> Iterator[object]:
    """The types inside any nesting of unions, tuples and annotations."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (None, Literal):
        yield annotation
    else:
        for argument in arguments[:1] if origin is Annotated else arguments:
            yield from _leaves(argument)


def _is_section(leaf: object) -> TypeGuard[type[Section]]:
    return isinstance(leaf, type) and issubclass(leaf, Section)


def _tag(variant: type[Section]) -> str:
    for name, field in variant.model_fields.items():
        if get_origin(field.annotation) is Literal:
            return f" ({name} = {' or '.join(map(as_typed, get_args(field.annotation)))})"
    return ""


def _row(name: str, field: FieldInfo) -> list[str]:
    declared = about(field, name)
    symbol = f" ${declared.symbol}$" if declared.symbol else ""
    meaning = (
        escape(declared.label) + symbol + (f". {escape(declared.help)}" if declared.help else "")
    )
    default = "required" if field.is_required() else ""
    if not default and field.default not in (None, "", (), {}, []):
        default = f"`{as_typed(field.default)}`"
    return [f"`{name}`", meaning, _accepted(field, name), default]


def _accepted(field: FieldInfo, name: str) -> str:
    declared = about(field, name)
    if isinstance(declared, Number):
        return _number(declared)
    choices = [_choice(leaf) for leaf in _leaves(field.annotation)]
    choices += [_number(number) for number in _nested_numbers(field.annotation)]
    text = ", ".join(dict.fromkeys(filter(None, choices)))
    return f"list: {text}" if "tuple[" in str(field.annotation) else text


def _choice(leaf: object) -> str:
    if get_origin(leaf) is Literal:
        return ", ".join(f"`{as_typed(word)}`" for word in get_args(leaf))
    if _is_section(leaf):
        return "section"
    return _PLAIN_TYPES.get(leaf, "") if isinstance(leaf, type) else ""


def _nested_numbers(annotation: object) -> Iterator[Number]:
    for argument in get_args(annotation):
        yield from [argument] if isinstance(argument, Number) else _nested_numbers(argument)


def _number(declared: Number) -> str:
    bounds = [
        f"{rule} {DisplayUnits().format(b, declared.dimension)}" for rule, b in declared.bounds
    ]
    text = f"{declared.dimension.name} {' and '.join(bounds)}".strip()
    words = "".join(f', or `"{word}"`' for word in declared.words)
    return text + ("" if declared.random else ", fixed") + words
