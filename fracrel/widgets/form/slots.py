"""What a form needs to know of one field of an input model."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from types import NoneType
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo
from pydantic_core import PydanticUndefined

from fracrel.inputs.data_file import DataFile
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.glossary import caption
from fracrel.inputs.section import Section, about
from fracrel.inputs.shape import alternatives


@dataclass(frozen=True)
class Slot:
    """A place in a case, and what may stand there.

    Attributes
    ----------
    types : The alternatives, without None and without their annotations.
    default : As a user would type it, or None.
    columns : Lists that are edited side by side, if this stands for them all.
    """

    path: str
    about: About
    types: tuple[Any, ...]
    required: bool = True
    default: Any = None
    in_data_file: bool = False
    columns: tuple["Slot", ...] = ()

    @property
    def key(self) -> str:
        return self.path.rpartition(".")[2]

    @property
    def optional(self) -> bool:
        """Whether leaving it out means that there is none."""
        return not self.required and self.default is None

    @property
    def sections(self) -> tuple[type[Section], ...]:
        return tuple(t for t in self.types if isinstance(t, type) and issubclass(t, Section))

    @property
    def choices(self) -> tuple[object, ...]:
        """Every value that it can take, or nothing if they cannot be listed."""
        if not all(t is bool or get_origin(t) is Literal for t in self.types):
            return ()
        return tuple(v for t in self.types for v in ((True, False) if t is bool else get_args(t)))

    @property
    def is_list(self) -> bool:
        return len(self.types) == 1 and get_origin(self.types[0]) is tuple

    @property
    def is_number(self) -> bool:
        return Value in self.types and isinstance(self.about, Number)

    @property
    def lists_fixed_numbers(self) -> bool:
        if not self.is_list:
            return False
        item = self.item(0)
        if isinstance(item.about, Number):
            return item.is_number and not item.about.random
        return set(item.types) <= {int, float}

    @property
    def captions(self) -> dict[object, str]:
        """Each word that may stand here, as a form shows it."""
        words = self.about.words if isinstance(self.about, Number) else self.choices
        return {word: caption(word, self.key) for word in words}

    def member(self, typed: object) -> type[Section] | None:
        """The section that `typed` selects, or else the first that has all its keys."""
        if len(self.sections) < 2:
            return next(iter(self.sections), None)
        given = typed if isinstance(typed, Mapping) else {}
        key, models = tags_of(self.sections)
        fitting = (model for model in self.sections if given.keys() <= model.model_fields.keys())
        return models.get(given.get(key)) or next(fitting, self.sections[0])

    def item(self, index: int) -> "Slot":
        """The slot of one item of a list."""
        types, declared = _unpacked(get_args(self.types[0])[0])
        return Slot(f"{self.path}.{index}", declared or About(self.about.label), types)


@cache
def slots_of(model: type[Section], path: str) -> Mapping[str, Slot]:
    prefix = f"{path}." if path else ""
    slots = {name: _slot(prefix, name, field) for name, field in model.model_fields.items()}
    if issubclass(model, DataFile):
        return {name: replace(slot, in_data_file=True) for name, slot in slots.items()}
    return slots


def _slot(prefix: str, name: str, field: FieldInfo) -> Slot:
    types, inner = _unpacked(field.annotation)
    declared = any(isinstance(note, About) for note in field.metadata)
    # In `Depth | None` the declaration is inside the union.
    described = inner if inner and not declared else about(field, name)
    default = None if field.default is PydanticUndefined else field.default
    return Slot(prefix + name, described, types, field.is_required(), default)


def _unpacked(annotation: Any) -> tuple[tuple[Any, ...], About | None]:
    parts = [part for part in alternatives(annotation) if part is not NoneType]
    types = tuple(part for part in parts if isinstance(part, type) or get_origin(part))
    return types, next((part for part in parts if isinstance(part, About)), None)


@cache
def tags_of(models: tuple[type[Section], ...]) -> tuple[str, dict[object, type[Section]]]:
    """The key that tells the members of a union apart, and the member for each of its values."""
    members = [slots_of(model, "") for model in models]
    for key in members[0]:
        values = [slots[key].choices if key in slots else () for slots in members]
        tags = {tag: model for model, own in zip(models, values, strict=True) for tag in own}
        if all(values) and len(tags) == sum(map(len, values)):
            return key, tags
    return "", {}


def tag_captions(models: tuple[type[Section], ...]) -> dict[object, str]:
    """Each value of the key that tells the members of a union apart, as a form shows it."""
    tags = tags_of(models)[1]
    members = list(tags.values())
    return {
        tag: getattr(model, "description", caption(tag))
        if members.count(model) == 1
        else caption(tag)
        for tag, model in tags.items()
    }
