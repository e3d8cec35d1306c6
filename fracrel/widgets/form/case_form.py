"""The form for a whole case, generated from the input model of its kind."""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from fracrel.inputs.case_file import typed_at
from fracrel.inputs.faults import fault_message
from fracrel.inputs.glossary import caption
from fracrel.inputs.section import Section
from fracrel.inputs.units import DisplayUnits
from fracrel.widgets.controls import Action
from fracrel.widgets.form import files as data_files
from fracrel.widgets.form import picks
from fracrel.widgets.form.draft import Draft, label_of
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.fields import Fields
from fracrel.widgets.form.groups import Group, UnionGroup
from fracrel.widgets.form.lists import NumbersEditor
from fracrel.widgets.form.number import NumberEditor
from fracrel.widgets.form.simple import ChoiceEditor, TextEditor, TomlEditor
from fracrel.widgets.form.slots import Slot, slots_of, tags_of
from fracrel.widgets.form.table import TableEditor
from fracrel.widgets.form.wording import Wording

_ONLY_MISSING = re.compile(r"is missing\. (Add it|[^.]* is needed)\.")


def editor_for(slot: Slot, typed: Any, context: Context) -> Editor:
    if slot.columns:
        return TableEditor(slot, typed, context)
    if slot.is_number:
        return NumberEditor(slot, typed, context)
    if slot.choices:
        return ChoiceEditor(slot, typed, context)
    if slot.types == (str,):
        return _text_editor(slot, typed, context)
    if slot.is_list and isinstance(typed, list | tuple | None):
        return (NumbersEditor if slot.lists_fixed_numbers else TableEditor)(slot, typed, context)
    if slot.sections == slot.types and isinstance(typed, Mapping | None):
        if len(slot.types) == 1:
            return Group(slot, typed, context)
        if tags_of(slot.sections)[0]:
            return UnionGroup(slot, typed, context)
    if slot.in_data_file and slot.key == "where" and data_files.RowsPicker.suits(typed):
        return data_files.RowsPicker(slot, typed, context)
    return TomlEditor(slot, typed, context)


def _text_editor(slot: Slot, typed: Any, context: Context) -> Editor:
    """Nothing is typed that can be picked. A key such as cycles_column says what it names."""
    pick, noun = partial(picks.PickEditor, slot, typed, context), slot.key.rpartition("_")[2]
    if slot.in_data_file and slot.key == "file":
        return data_files.FileEditor(slot, typed, context)
    if slot.in_data_file and noun in ("column", "sheet"):
        listed = data_files.columns if noun == "column" else data_files.sheets
        return pick(partial(listed, slot, context))
    if noun == "unit":
        return pick(partial(picks.units, slot, context))
    if slot.about.offers:
        return pick(lambda: context.draft().offered(slot))
    if slot.about.names == "random input":
        return pick(partial(picks.random_inputs, context))
    return (picks.TicksEditor if slot.about.names else TextEditor)(slot, typed, context)


class Form:
    """Calls `changed` after each edit. `read` gives the case as typed, whether valid or not."""

    def __init__(
        self,
        model: type[Section],
        typed: Mapping[str, Any],
        files: Mapping[str, bytes],
        changed: Action,
    ) -> None:
        units = DisplayUnits("us" if typed_at(typed, "report.units") == "us" else "si")
        self.files, self._changed = dict(files), changed
        self._draft = Draft(model, typed)
        self._wording: Wording | None = None
        context = Context(
            self._edited, editor_for, self.files, units, lambda: self._draft, self.wording
        )
        self.fields = Fields(slots_of(model, ""), typed, context, model)
        self.widget = self.fields.widget
        self._marked: list[Editor] = []

    def _edited(self) -> None:
        self._draft, self._wording = Draft(self._draft.model, self.read()), None
        self.fields.follow()
        self._changed()

    def wording(self) -> Wording:
        self._wording = self._wording or Wording(self._draft.model, self._draft.typed)
        return self._wording

    def read(self) -> dict[str, Any]:
        return self.fields.read()

    def find(self, path: str) -> Editor | None:
        """The innermost editor on a dotted path, unfolded."""
        return self.fields.find(path.split("."))

    def editors(self) -> Iterator[Editor]:
        """Every editor that has been built, each before those inside it."""

        def walk(editors: Mapping[str, Editor]) -> Iterator[Editor]:
            for editor in editors.values():
                yield editor
                yield from walk(editor.parts())

        return walk(self.fields.parts())

    def sketched(self) -> list[Fields]:
        """The sections in view that have a sketch."""
        groups = (editor.fields for editor in self.editors() if isinstance(editor, Group))
        return [fields for fields in groups if fields and fields.sketch]

    def mark(self, faults: Mapping[str, str]) -> list[str]:
        """Mark each fault at its field, and clear the rest. Returns them in the form's words."""
        # To bring one cell into view may redraw a table, so that is done before any is marked.
        for path in reversed(list(faults)):
            self.find(path)
        found: dict[Editor, list[str]] = {}
        messages = []
        for path, fault in faults.items():
            editor = self.find(path)
            messages.append(self._reworded(path, fault, editor))
            if editor:
                found.setdefault(editor, []).append(messages[-1])
        for editor in self._marked:
            if editor not in found and editor.widget.comm:
                editor.mark([])
        for editor, reasons in found.items():
            if editor.widget.comm:
                editor.mark(reasons)
        self._marked = list(found)
        return messages

    def _reworded(self, path: str, fault: str, editor: Editor | None) -> str:
        """The message with labels for its keys, and without a long quotation."""
        say = partial(self.wording().say, near=path)
        if editor is None or not fault.startswith(path):
            return say(fault)
        typed, subject = typed_at(self.read(), path), self._subject(path, editor)
        quotation = fault_message(path, typed, "")
        reason = fault.removeprefix(quotation if fault.startswith(quotation) else f"{path} ")
        if reason.startswith("is missing.") and (empty := editor.lacks()):
            verb = "is" if len(empty) == 1 else "are"
            return (
                f"{self._subject(editor.slot.path, editor)}: {' and '.join(empty)} {verb} needed."
            )
        if typed == "" or _ONLY_MISSING.fullmatch(say(reason)):
            return f"{subject} is needed."
        if fault.startswith(quotation) and not isinstance(typed, Mapping | list):
            subject += f": {editor.slot.captions.get(typed, typed)!s:.120}"
        return f"{subject} {say(reason)}"

    def _subject(self, path: str, editor: Editor) -> str:
        """The label of the box, with the table and row that it stands in."""
        if not f"{path}.".startswith(f"{editor.slot.path}.") and not editor.slot.columns:
            return editor.slot.about.label  # a rival stands in its place
        keys = path.split(".")
        while keys and not (trail := self._draft.trail(".".join(keys))):
            keys.pop()
        start = next((n - 1 for n, slot in enumerate(trail) if slot.key.isdigit()), -1)
        below = map(caption, path.split(".")[len(keys) :])
        return ", ".join([*map(label_of, trail[start:]), *below])
