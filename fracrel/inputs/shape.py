"""What may stand at each place in a case, read from the input models."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from fracrel._base.errors import plain_name
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.data_file import DataFile
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import Number
from fracrel.inputs.section import Section


@dataclass(frozen=True, eq=False)
class Shape:
    """The alternatives at one place.

    Attributes
    ----------
    types : Plain types and sections.
    words : Words that may stand there, by their plain name.
    item : The shape of each item, if a list may stand there.
    is_tag : The word there chooses among the sections that may hold it.
    """

    types: tuple[Any, ...]
    words: Mapping[str, str]
    number: Number | None
    item: "Shape | None"
    is_tag: bool = False

    @cached_property
    def sections(self) -> list[type[Section]]:
        return [t for t in self.types if isinstance(t, type) and issubclass(t, Section)]

    @cached_property
    def is_file(self) -> bool:
        return any(issubclass(section, DataFile) for section in self.sections)

    def fields(self, typed: object) -> Mapping[str, "Shape"]:
        """The keys that may stand here, in those sections whose tags agree with `typed`."""
        if len(self.sections) == 1:
            return fields_of(self.sections[0])
        options = self._options
        for key, value in typed.items() if isinstance(typed, Mapping) else ():
            if (tag := plain_name(str(key))) in self._tags:
                word = plain_name(str(value))
                options = [fields for fields in options if word in fields[tag].words] or options
        return {key: shape for fields in options for key, shape in fields.items()} | self._tags

    @cached_property
    def _options(self) -> list[dict[str, "Shape"]]:
        return [fields_of(section) for section in self.sections]

    @cached_property
    def _tags(self) -> dict[str, "Shape"]:
        """Each key whose word says which of several sections is meant."""
        options, tags = self._options, {}
        for key in options[0] if len(options) > 1 else ():
            own = [fields[key].words if key in fields else {} for fields in options]
            words = {name: word for group in own for name, word in group.items()}
            if all(own) and len(words) == sum(map(len, own)):
                tags[key] = Shape((), words, None, None, is_tag=True)
        return tags


@cache
def fields_of(section: type[Section]) -> dict[str, Shape]:
    return {
        name: _shape(field.annotation, field.metadata)
        for name, field in section.model_fields.items()
    }


@cache
def shape_of(section: type[Section]) -> Shape:
    return Shape((section,), {}, None, None)


def shape_at(shape: Shape, typed: Any, path: str) -> Shape:
    """The shape at a dotted path that exists in the model."""
    for key in path.split("."):
        shape = shape.item if shape.item and key.isdigit() else shape.fields(typed)[key]
        typed = typed_at(typed, key)
    return shape


def _shape(annotation: Any, metadata: list[Any]) -> Shape:
    parts = [*metadata, *alternatives(annotation)]
    number = next((part for part in parts if isinstance(part, Number)), None)
    words = [word for p in parts if get_origin(p) is Literal for word in get_args(p)]
    words += number.words if number else ()
    items = [get_args(part)[0] for part in parts if get_origin(part) is tuple]
    return Shape(
        tuple(part for part in parts if isinstance(part, type)),
        {plain_name(word): word for word in words if isinstance(word, str)},
        number,
        _shape(items[0], []) if items else None,
    )


def alternatives(annotation: Any) -> Iterator[Any]:
    """The members of a union, with whatever annotates them."""
    if get_origin(annotation) in (Annotated, Union, UnionType):
        for argument in get_args(annotation):
            yield from alternatives(argument)
    else:
        yield annotation


def respelled(typed: Any, shape: Shape, path: str = "") -> Any:
    """`typed` with each key and word as the model spells it. Free text is left alone."""
    if isinstance(typed, str):
        if shape.is_file:
            return {"file": typed}
        return (
            typed
            if not shape.words or typed in shape.words.values()
            else shape.words.get(plain_name(typed), typed)
        )
    if isinstance(typed, list) and shape.item:
        return [respelled(item, shape.item, f"{path}{n}.") for n, item in enumerate(typed)]
    if not isinstance(typed, dict) or not (shape.sections or shape.number):
        return typed
    fields, tidy = shape.fields(typed), {}
    for written, value in typed.items():
        key = written if written in fields else plain_name(written)
        if shape.sections and key not in fields:
            key = written
        if key in tidy:
            raise Fault(path + key, f'is given twice, once as "{written}". Remove one.')
        if key in fields:
            value = respelled(value, fields[key], f"{path}{key}.")
        elif key == "distribution" and isinstance(value, str):
            value = plain_name(value).replace("log_normal", "lognormal")
        tidy[key] = value
    return tidy
