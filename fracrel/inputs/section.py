"""The base of every input model, and the ways to walk one."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, wraps
from typing import Any, ClassVar, Self, TypeVar, cast

from numpy.typing import ArrayLike
from pydantic import BaseModel, ConfigDict, model_validator
from pydantic.fields import FieldInfo

from fracrel._base.arrays import floats
from fracrel._base.errors import suggest
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.reliability import Distribution

# Tested for first, since asking whether something is a Section is slow.
_PLAIN = (Value, str, int)

Reader = TypeVar("Reader", bound=Callable[..., Any])


@dataclass(frozen=True)
class Input:
    """One input of a validated section. `path` is dotted, with the index of a list as a part."""

    path: str
    field: FieldInfo
    value: object

    @property
    def about(self) -> About:
        return about(self.field, self.path.rpartition(".")[2])


def about(field: FieldInfo, name: str) -> About:
    """How `field` was declared, or else a label made from its name."""
    declared = (item for item in field.metadata if isinstance(item, About))
    return next(declared, About(name.replace("_", " ").capitalize()))


def remembered(read: Reader) -> Reader:
    """Keeps what a function finds of a section with it, for the rows of a register that share it.

    What is kept must never be changed.
    """

    @wraps(read)
    def recall(section: "Section", *arguments: object) -> object:
        try:
            kept = object.__getattribute__(section, "_kept")
        except AttributeError:
            object.__setattr__(section, "_kept", kept := {})
        if (key := (read, arguments)) not in kept:
            kept[key] = read(section, *arguments)
        return kept[key]

    return cast(Reader, recall)


class Section(BaseModel):
    """A frozen group of inputs that refuses unknown keys."""

    __slots__ = ("_kept",)  # unlike a private attribute, a slot is left out of every copy
    model_config = ConfigDict(frozen=True, validate_default=True, defer_build=True)

    refused: ClassVar[Mapping[str, str]] = {}
    """Keys that a like section takes, each with why it is refused where it is not a field."""

    checks_columns: ClassVar[bool] = False
    """True if its checks keep nothing, and refuse arrays of values in which any one is at fault."""

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        known = cls.model_fields
        for key in map(str, data):
            if key not in known:
                if key in cls.refused:
                    raise Fault(key, cls.refused[key])
                homes = [n for n, part in data.items() if isinstance(part, Mapping) and key in part]
                fix = f'Did you mean "{homes[0]}.{key}"?' if homes else suggest(key, known)
                raise Fault(key, f"is not a known key. {fix}")
        data = {key: value for key, value in data.items() if value is not None}
        for name, declared in _required_numbers(cls).items():
            if name not in data:
                fix = declared.dimension.how_to_write("…") if declared.dimension.units else ""
                raise Fault(name, f"is missing. {declared.label} is needed. {fix}".rstrip())
        return data

    def inputs(self, prefix: str = "") -> Iterator[Input]:
        """Every input at or below this section that has a value, in the order declared."""
        for name, field in type(self).model_fields.items():
            yield from _walk(prefix + name, field, getattr(self, name))

    def label_of(self, path: str) -> str | None:
        """What the input or the section at `path` is called. None if there is nothing there."""
        holder: Any = self
        labels = []
        for key in path.split("."):
            if isinstance(holder, tuple) and key.isdecimal() and int(key) < len(holder):
                holder = holder[int(key)]
                labels.append(str(int(key) + 1))
            elif isinstance(holder, Section) and key in (fields := type(holder).model_fields):
                holder = getattr(holder, key)
                labels.append(about(fields[key], key).label)
            else:
                return None
        return None if holder is None or holder == () else ": ".join(labels)

    def random_inputs(self) -> dict[str, Distribution]:
        """The distribution of each random input, by its path."""
        return dict(_distributions(self))

    def leaves(self, prefix: str = "") -> Mapping[str, object]:
        """The values of `inputs` by path, quick enough to read for every row of a register."""
        return _leaves(self, prefix)

    def with_values(self, values: Mapping[str, ArrayLike]) -> Self:
        """A copy with the inputs at these paths fixed at numbers or arrays, in library units.

        This is how one piece of code serves the means, a block of samples and a sweep. Nothing is
        validated: a sample may be negative.
        """
        section = self
        for path, value in values.items():
            section = _replaced(section, path.split("."), Value(floats(value)))
        return section


@cache
def _required_numbers(section: type[Section]) -> dict[str, Number]:
    return {
        name: declared
        for name, field in section.model_fields.items()
        if field.is_required() and isinstance(declared := about(field, name), Number)
    }


def _walk(path: str, field: FieldInfo, value: object) -> Iterator[Input]:
    if isinstance(value, Section):
        yield from value.inputs(f"{path}.")
    elif isinstance(value, tuple) and all(isinstance(item, Section | Value) for item in value):
        for index, item in enumerate(value):
            yield from _walk(f"{path}.{index}", field, item)
    elif value is not None:
        yield Input(path, field, value)


@remembered
def _distributions(section: Section) -> Mapping[str, Distribution]:
    return {
        path: value.distribution
        for path, value in section.leaves().items()
        if isinstance(value, Value) and value.distribution is not None
    }


@remembered
def _leaves(section: Section, prefix: str) -> Mapping[str, object]:
    found: dict[str, object] = {}
    given = vars(section)
    _gather(prefix, [(name, given[name]) for name in section.__pydantic_fields__], found)
    return found


def _gather(prefix: str, parts: Iterable[tuple[object, Any]], found: dict[str, object]) -> None:
    for key, part in parts:
        if part is None:
            continue
        if isinstance(part, _PLAIN):
            found[f"{prefix}{key}"] = part
        elif isinstance(part, Section):
            found.update(_leaves(part, f"{prefix}{key}."))
        elif isinstance(part, tuple) and all(isinstance(item, Section | Value) for item in part):
            _gather(f"{prefix}{key}.", enumerate(part), found)
        else:
            found[f"{prefix}{key}"] = part


def _replaced(holder: Any, keys: list[str], value: Value) -> Any:
    if not keys:
        return value
    key, *rest = keys
    if isinstance(holder, tuple):
        index = int(key)
        return (*holder[:index], _replaced(holder[index], rest, value), *holder[index + 1 :])
    return holder.model_copy(update={key: _replaced(getattr(holder, key), rest, value)})
