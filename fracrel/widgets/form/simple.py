"""Editors for a choice, a text and a whole number."""

from typing import Any

from fracrel.inputs.case_file import parse_setting
from fracrel.inputs.faults import as_typed
from fracrel.inputs.glossary import caption
from fracrel.widgets.controls import entry, menu
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.slots import Slot


def prompt(slot: Slot) -> str:
    """What an empty box shows: the value that will be used, or that one is needed."""
    if slot.default in (None, "", ()):
        return "needed" if slot.required else ""
    return slot.default if isinstance(slot.default, str) else as_typed(slot.default)


def choice_options(slot: Slot, typed: Any) -> list[tuple[str, object]]:
    options: list[tuple[str, object]] = [(v, k) for k, v in slot.captions.items()]
    if slot.optional or (slot.required and typed is None):
        options.insert(0, ("not given" if slot.optional else "choose…", None))
    if typed is not None and typed not in slot.choices:
        options.append((caption(typed), typed))
    return options


class ChoiceEditor(Editor):
    """A Literal or a bool."""

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        self._implied = typed is None
        chosen = slot.default if typed is None else typed
        self.menu = menu("fr-wide", choice_options(slot, typed), chosen, context.changed)
        self.widget = self._field(self.menu)

    def read(self) -> Any:
        return None if self._implied and self.menu.value == self.slot.default else self.menu.value


class TextEditor(Editor):
    """A str."""

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        self._typed, self._first = typed, "" if typed is None else str(typed)
        self.entry = entry("fr-wide", self._first, context.changed, placeholder=prompt(slot))
        self.widget = self._field(self.entry)

    def read(self) -> Any:
        return self._typed if self.entry.value == self._first else self.entry.value or None


class TomlEditor(Editor):
    """An int, or anything without an editor of its own, written as in a case file."""

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        text = "" if typed is None else as_typed(typed)
        classes = "fr-number" if slot.types == (int,) else "fr-wide"
        self.entry = entry(classes, text, context.changed, placeholder=prompt(slot))
        self.widget = self._field(self.entry)

    def read(self) -> Any:
        return parse_setting(f"value={self.entry.value}")[1] if self.entry.value.strip() else None
