"""Which input of a case a heading names, or seems to."""

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from typing import Any

from fracrel._base.errors import nearest, plain_name
from fracrel.assessments import Case
from fracrel.batch import vendor_terms
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.fields import Number
from fracrel.inputs.random import parameter_dimension, parameter_names
from fracrel.inputs.shape import Shape, shape_of
from fracrel.inputs.table.header import Heading

_FIXED = ("format", "kind")


class CaseInputs:
    """Every path of a case that a column could set, with its shape.

    Attributes
    ----------
    own, of_any_type : Those of the types that the case has, and those that a row could change to.
    """

    def __init__(self, case: Case) -> None:
        self._typed = case.to_dict()
        self.own = dict(_inputs(shape_of(type(case)), self._typed, "", every_type=False))
        self.of_any_type = dict(_inputs(shape_of(type(case)), self._typed, "", every_type=True))

    def named(self, heading: Heading) -> tuple[dict[str, Shape], str]:
        """The inputs that a heading names, which are several if it is ambiguous, and its unit."""
        heading = vendor_terms.with_share(heading)
        name = ".".join(map(plain_name, heading.name.split(".")))
        for inputs in (self.own, self.of_any_type):
            unit, found = heading.unit, _ending_in(name, inputs)
            words = name.split("_")
            for count in range(len(words) - 1, 0, -1):  # depth_mm, as results' keys are written
                if not found and not heading.unit:
                    unit, stem = "_".join(words[count:]), "_".join(words[:count])
                    found = [p for p in _ending_in(stem, inputs) if unit_named(unit, inputs[p])]
                    unit = unit_named(unit, inputs[found[0]]) if found else ""
            if found:
                written = [path for path in found if typed_at(self._typed, path) is not None]
                return {path: inputs[path] for path in written or found}, unit
        return {}, ""

    def likely(self, heading: Heading, cells: Sequence[str]) -> str | None:
        """The one input that a column seems to hold, such as the depth under "Peak depth [%]"."""
        heading = vendor_terms.with_share(heading)
        words = re.findall(r"[a-z]+", heading.name.lower())
        names = [vendor_terms.HINTS.get(word, word) for word in reversed(words)]
        if any(cells) and all(map(vendor_terms.face, filter(None, cells))):
            names = ["side"]
        for name in (self.nearest(heading.name, cutoff=0.8) or "", *names):
            found, _ = self.named(Heading(name, name))
            path = next(iter(found), "")
            if len(found) == 1 and path in self.own and _suits(path, heading.unit, found[path]):
                return path
        return None

    def nearest(self, name: str, cutoff: float = 0.0) -> str | None:
        last_parts = [p.rpartition(".")[2] for p in self.own if not _needs_parent(p, self.own)]
        near = nearest(name, [*last_parts, *self.own])
        return near if near and SequenceMatcher(a=name.lower(), b=near).ratio() >= cutoff else None


def _suits(path: str, unit: str, shape: Shape) -> bool:
    if vendor_terms.is_share(unit):
        return vendor_terms.may_be_share(path)
    return bool(unit_named(unit, shape)) if unit else not shape.is_tag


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


def _ending_in(name: str, inputs: Mapping[str, Shape]) -> list[str]:
    if name in inputs:
        return [name]
    name = vendor_terms.HEADINGS.get(name, name)
    found = [path for path in inputs if path.lower().endswith(f".{name}")]
    # A register's "date" or "location" is the inspection's, not the title block's or a Weibull's.
    return [path for path in found if "." in name or not _needs_parent(path, inputs)]


def _needs_parent(path: str, inputs: Mapping[str, Shape]) -> bool:
    parent = path.rpartition(".")[0]
    is_parameter = parent in inputs and not inputs[parent].sections
    return path.startswith("report.") or is_parameter


def unit_named(ending: str, shape: Shape) -> str:
    """The unit that the last words of a name stand for, if it suits the input."""
    if shape.number is None:
        return ""
    dimension = shape.number.dimension
    return dimension.si if ending == dimension.key else ending if dimension.find(ending) else ""
