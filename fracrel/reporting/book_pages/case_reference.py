"""The reference of every key in a case file, from the input models."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias, get_args

from pydantic.fields import FieldInfo

from fracrel._base.markup import escape, markdown_table
from fracrel.cases.kind import Kind
from fracrel.inputs.data_file import DataFile
from fracrel.inputs.faults import as_typed
from fracrel.inputs.fields import Number
from fracrel.inputs.section import Section, about
from fracrel.inputs.shape import Shape, fields_of
from fracrel.inputs.units import DIMENSIONS, DisplayUnits

_SIGNS = {"above": ">", "of at least": "≥", "below": "<", "of at most": "≤"}
_PLAIN_TYPES = {str: "text", int: "whole number", bool: "true or false", float: "number"}
_FILE_OPTIONS = [name for name in DataFile.model_fields if name != "file"]
_FILE_NOTE = (
    "It also takes [any data file's options](../manual/data-files.md#naming-a-file-in-a-case): "
    f"{', '.join(f'`{name}`' for name in _FILE_OPTIONS)}."
)


# The anchor at which each section is described.
Homes: TypeAlias = dict[type[Section], str]


def case_reference_page(kind: Kind, homes: Homes) -> str:
    """A section that `homes` already has is only linked to. The others are added to it."""
    parts = [
        f"# `{kind.name}` keys",
        f"{kind.question} See [how to use it](../kinds/{kind.name}.md). A number may be a "
        "distribution unless it is marked as fixed.",
    ]
    anchored = set()
    # Every section gets its home first, since a row links to sections further down the page.
    for heading, model, tag in list(_new_sections(kind.model, homes, kind.name)):
        if homes[model] not in anchored:
            anchored.add(homes[model])
            parts.append(f"({homes[model]})=")
        is_file = issubclass(model, DataFile)
        left_out = {tag, *_FILE_OPTIONS} if is_file else {tag}
        rows = [
            _row(name, model.model_fields[name], shape, homes)
            for name, shape in fields_of(model).items()
            if name not in left_out
        ]
        parts += [f"## {heading}", markdown_table(["Key", "Meaning", "Value", "Default"], rows)]
        parts += [_FILE_NOTE] if is_file else []
    return "\n\n".join(parts) + "\n"


def _new_sections(
    model: type[Section], homes: Homes, kind: str, path: str = "", tag: str = "", words: str = ""
) -> Iterator[tuple[str, type[Section], str]]:
    """Heading, model and selecting key of each section that has no home yet, and so gets one."""
    if model in homes:
        return
    homes[model] = f"keys-{kind}-{path}".replace(".", "-").replace("_", "-")
    choice = f" ({tag} = {words})" if tag else ""
    yield f"`{path}{choice}`" if path else "Top level", model, tag
    for name, shape in fields_of(model).items():
        variants, below = (shape.item or shape).sections, f"{path}.{name}".lstrip(".")
        for variant in variants:
            selection = _tag(variant) if len(variants) > 1 else ("", "")
            yield from _new_sections(variant, homes, kind, below, *selection)


def keys_page(kinds: Sequence[Kind]) -> str:
    rows = [[f"[`{kind.name}`]({kind.name}.md)", kind.question] for kind in kinds]
    opening = "Each kind has a page that lists every key of its case file."
    return f"# Case keys\n\n{opening}\n\n{markdown_table(['Kind', 'Its question'], rows)}\n"


def units_page() -> str:
    rows = [
        [d.name.capitalize(), ", ".join(f"`{unit}`" for unit in d.units), f"`_{d.key}`"]
        for d in DIMENSIONS
        if d.units
    ]
    table = markdown_table(["Quantity", "Units that a case may use", "Result keys end in"], rows)
    spellings = "Each unit may be [spelt in the usual ways](../manual/data-files.md#spelling)."
    return f"# Units\n\n{spellings}\n\n{table}\n"


def _tag(variant: type[Section]) -> tuple[str, str]:
    """What selects this section from its alternatives: its first key that takes one word."""
    worded = [(name, shape.words) for name, shape in fields_of(variant).items() if shape.words]
    name, words = min(worded, key=lambda pair: len(pair[1]))
    return name, " or ".join(map(as_typed, words.values()))


def _row(name: str, field: FieldInfo, shape: Shape, homes: Homes) -> list[str]:
    declared = about(field, name)
    meaning = escape(declared.label) + (f" ${declared.symbol}$" if declared.symbol else "")
    meaning += f' <span class="key-help">{escape(declared.help)}</span>' if declared.help else ""
    default = "required" if field.is_required() else ""
    if not default and field.default not in (None, "", (), {}, [], [{}], ({},)):
        default = f"`{as_typed(field.default)}`"
    accepted = _accepted(shape, homes) or " or ".join(f"`{v}`" for v in get_args(field.annotation))
    return [f"`{name}`", meaning, accepted, default]


def _accepted(shape: Shape, homes: Homes) -> str:
    choices = [f'`"{word}"`' for word in shape.words.values()]
    if shape.number:
        choices.insert(0, _number(shape.number))
    else:
        choices += [_PLAIN_TYPES[plain] for plain in shape.types if plain in _PLAIN_TYPES]
    if shape.sections:
        link = f"[section](#{homes[shape.sections[0]]})"
        choices.append(f"file name, or {link}" if shape.is_file else link)
    if shape.item:
        choices.append(f"list, each a {_accepted(shape.item, homes)}")
    return ", ".join(choices)


def _number(declared: Number) -> str:
    bounds = [
        f"{_SIGNS[rule]} {DisplayUnits().format(bound, declared.dimension)}"
        for rule, bound in declared.bounds
    ]
    name = declared.dimension.name.removeprefix("plain ")
    text = f"{name} {', '.join(bound.replace(' ', '&nbsp;') for bound in bounds)}".strip()
    return text if declared.random else f"{text} (fixed)"
