"""What a form needs to know of one field of an input model."""

from dataclasses import dataclass, replace
from types import NoneType
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo
from pydantic_core import PydanticUndefined

from fracrel.inputs.data_file import DataFile
from fracrel.inputs.fields import About
from fracrel.inputs.section import Section, about
from fracrel.inputs.shape import alternatives


@dataclass(frozen=True)
class Slot:
    """A place in a case, and what may stand there.

    Attributes
    ----------
    types : The alternatives, without None and without their annotations.
    default : As a user would type it, or None.
    """

    path: str
    about: About
    types: tuple[Any, ...]
    required: bool = True
    default: Any = None
    names_a_file: bool = False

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

    def item(self, index: int) -> "Slot":
        """The slot of one item of a list."""
        types, declared = _unpacked(get_args(self.types[0])[0])
        return Slot(f"{self.path}.{index}", declared or self.about, types)


def slots_of(model: type[Section], path: str) -> dict[str, Slot]:
    prefix = f"{path}." if path else ""
    slots = {name: _slot(prefix, name, field) for name, field in model.model_fields.items()}
    if issubclass(model, DataFile):
        slots["file"] = replace(slots["file"], names_a_file=True)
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


def tags_of(models: tuple[type[Section], ...]) -> tuple[str, dict[object, type[Section]]]:
    """The key that tells the members of a union apart, and the member for each of its values."""
    members = [slots_of(model, "") for model in models]
    for key in members[0]:
        values = [slots[key].choices if key in slots else () for slots in members]
        tags = {tag: model for model, own in zip(models, values, strict=True) for tag in own}
        if all(values) and len(tags) == sum(map(len, values)):
            return key, tags
    return "", {}


def in_words(value: object) -> str:
    """A choice or a key as a caption."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value).replace("_", " ")
