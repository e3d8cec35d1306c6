"""The reference of every key in a case file, from the input models."""

from collections.abc import Iterator

from pydantic.fields import FieldInfo

from fracrel._base.markup import escape, markdown_table
from fracrel.assessments.kind import Kind
from fracrel.inputs.faults import as_typed
from fracrel.inputs.fields import Number
from fracrel.inputs.section import Section, about
from fracrel.inputs.shape import Shape, fields_of
from fracrel.inputs.units import DIMENSIONS, DisplayUnits

_PLAIN_TYPES = {str: "text", int: "whole number", bool: "true or false", float: "number"}


def declared_keys(model: type[Section], path: str = "") -> Iterator[tuple[str, type[Section]]]:
    """Each section at or below `model`, under a heading such as geometry (type = "edge_crack")."""
    yield path, model
    for name, shape in fields_of(model).items():
        variants = (shape.item or shape).sections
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
        rows = [_row(name, model.model_fields[name], s) for name, s in fields_of(model).items()]
        heading = f"## `{path}`" if path else "## Top level"
        parts += [heading, markdown_table(["Key", "Meaning", "Value", "Default"], rows)]
    if elsewhere:
        parts.append("## Shared sections")
    for other, paths in elsewhere.items():
        names = ", ".join(dict.fromkeys(f"`{path.partition(' (')[0]}`" for path in paths))
        home = "above" if other == kind.name else f"for [{other}]({other}.md)"
        parts.append(f"As {home}: {names}.")
    return "\n\n".join(parts) + "\n"


def units_page() -> str:
    rows = [
        [d.name.capitalize(), ", ".join(f"`{unit}`" for unit in d.units), f"`_{d.key}`"]
        for d in DIMENSIONS
        if d.units
    ]
    table = markdown_table(["Quantity", "Units that a case may use", "Result keys end in"], rows)
    spellings = "Each may be [spelt in the usual ways](../manual/data-files.md)."
    return f"# Units\n\n{spellings}\n\n{table}\n"


def _tag(variant: type[Section]) -> str:
    """What selects this section from its alternatives: its first key that takes one word."""
    worded = [(name, shape.words) for name, shape in fields_of(variant).items() if shape.words]
    name, words = min(worded, key=lambda pair: len(pair[1]))
    return f" ({name} = {' or '.join(map(as_typed, words.values()))})"


def _row(name: str, field: FieldInfo, shape: Shape) -> list[str]:
    declared = about(field, name)
    meaning = escape(declared.label) + (f" ${declared.symbol}$" if declared.symbol else "")
    meaning += f". {escape(declared.help)}" if declared.help else ""
    default = "required" if field.is_required() else ""
    if not default and field.default not in (None, "", (), {}, []):
        default = f"`{as_typed(field.default)}`"
    return [f"`{name}`", meaning, _accepted(shape), default]


def _accepted(shape: Shape) -> str:
    choices = [f'`"{word}"`' for word in shape.words.values()]
    if shape.number:
        choices.insert(0, _number(shape.number))
    else:
        choices += [_PLAIN_TYPES[plain] for plain in shape.types if plain in _PLAIN_TYPES]
    if shape.sections:
        choices.append("a file name, or a section" if shape.is_file else "section")
    if shape.item:
        choices.append(f"list, each a {_accepted(shape.item)}")
    return ", ".join(choices)


def _number(declared: Number) -> str:
    bounds = [
        f"{rule} {DisplayUnits().format(bound, declared.dimension)}"
        for rule, bound in declared.bounds
    ]
    text = f"{declared.dimension.name} {' and '.join(bounds)}".strip()
    return text if declared.random else f"{text} (fixed)"
