"""A case as typed so far, valid or not, read with the help of its model."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from fracrel.inputs.case_file import typed_at
from fracrel.inputs.section import Section
from fracrel.widgets.form.slots import Slot, slots_of


@dataclass(frozen=True)
class Draft:
    """A path is sought beside the input at `here`, and then in each section around that."""

    model: type[Section]
    typed: Mapping[str, Any]
    here: str = ""

    def applies(self, slot: Slot) -> bool:
        return slot.about.applies is None or slot.about.applies(replace(self, here=slot.path))

    def offered(self, slot: Slot) -> list[tuple[str, str]]:
        texts = slot.about.offers(replace(self, here=slot.path)) if slot.about.offers else ()
        return [(text, text) for text in texts]

    def value(self, path: str) -> object:
        return next((typed for _, typed in self._around(path)), None)

    def section(self, path: str) -> type[Section] | None:
        return next((slot.member(typed) for slot, typed in self._around(path) if typed), None)

    def _around(self, path: str) -> Iterator[tuple[Slot, Any]]:
        outer = self.here.split(".")[:-1]
        for depth in range(len(outer), -1, -1):
            if trail := self.trail(whole := ".".join([*outer[:depth], path])):
                typed = typed_at(self.typed, whole)
                yield trail[-1], trail[-1].default if typed is None else typed

    def trail(self, path: str) -> list[Slot]:
        """The slot of each key of a whole path, or none if the model has no such place."""
        slots: list[Slot] = []
        for key in path.split("."):
            if slots and slots[-1].is_list and key.isdigit():
                slots.append(slots[-1].item(int(key)))
                continue
            above = slots[-1].path if slots else ""
            model = slots[-1].member(typed_at(self.typed, above)) if slots else self.model
            if model is None or key not in model.model_fields:
                return []
            slots.append(slots_of(model, above)[key])
        return slots

    def name(self, path: str) -> str:
        """A whole path by its labels: "Records, row 2, Year"."""
        return ", ".join(map(label_of, self.trail(path))) or path

    def random_inputs(self) -> list[str]:
        return list(_random_paths(self.typed, ""))


def label_of(slot: Slot) -> str:
    return f"row {int(slot.key) + 1}" if slot.key.isdigit() else slot.about.label


def _random_paths(typed: Any, prefix: str) -> Iterator[str]:
    if isinstance(typed, Mapping) and "distribution" in typed:
        yield prefix.removesuffix(".")
    elif isinstance(typed, Mapping | list):
        for key, part in typed.items() if isinstance(typed, Mapping) else enumerate(typed):
            yield from _random_paths(part, f"{prefix}{key}.")
