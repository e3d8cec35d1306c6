"""The form for a whole case, generated from the input model of its kind."""

from collections.abc import Iterator, Mapping
from typing import Any

from fracrel.inputs.case_file import typed_at
from fracrel.inputs.faults import fault_message
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.units import DisplayUnits
from fracrel.widgets.controls import Action
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.files import FileEditor
from fracrel.widgets.form.groups import Fields, Group, UnionGroup
from fracrel.widgets.form.lists import NumbersEditor, RowsEditor
from fracrel.widgets.form.number import NumberEditor
from fracrel.widgets.form.simple import ChoiceEditor, TextEditor, TomlEditor
from fracrel.widgets.form.slots import Slot, tags_of


def editor_for(slot: Slot, typed: Any, context: Context) -> Editor:
    if slot.names_a_file:
        return FileEditor(slot, typed, context)
    if Value in slot.types and isinstance(slot.about, Number):
        return NumberEditor(slot, typed, context)
    if slot.choices:
        return ChoiceEditor(slot, typed, context)
    if slot.types == (str,):
        return TextEditor(slot, typed, context)
    if slot.is_list and isinstance(typed, list | tuple | None):
        return (NumbersEditor if _holds_fixed_numbers(slot) else RowsEditor)(slot, typed, context)
    if slot.sections == slot.types and isinstance(typed, Mapping | None):
        if len(slot.types) == 1:
            return Group(slot, typed, context)
        if tags_of(slot.sections)[0]:
            return UnionGroup(slot, typed, context)
    return TomlEditor(slot, typed, context)


def _holds_fixed_numbers(slot: Slot) -> bool:
    item = slot.item(0)
    if isinstance(item.about, Number):
        return Value in item.types and not item.about.random
    return set(item.types) <= {int, float}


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
        self.files = dict(files)
        self.fields = Fields(model, "", typed, Context(changed, editor_for, self.files, units))
        self.widget = self.fields.widget
        self._marked: list[Editor] = []

    def read(self) -> dict[str, Any]:
        return self.fields.read()

    def find(self, path: str) -> Editor | None:
        """The innermost editor on a dotted path, unfolded."""
        key, *rest = path.split(".")
        self.fields.reveal(key)
        editor = self.fields.editors.get(key)
        return editor.find(rest) if editor else None

    def editors(self) -> Iterator[Editor]:
        """Every editor that has been built, each before those inside it."""

        def walk(editors: Mapping[str, Editor]) -> Iterator[Editor]:
            for editor in editors.values():
                yield editor
                yield from walk(editor.parts())

        return walk(self.fields.editors)

    def sketched(self) -> list[Fields]:
        """The sections in view that have a sketch."""
        groups = (editor.fields for editor in self.editors() if isinstance(editor, Group))
        return [fields for fields in groups if fields and fields.sketch]

    def mark(self, faults: Mapping[str, str]) -> list[str]:
        """Mark each fault at its field, and clear the rest. Returns them in the form's words."""
        found: dict[Editor, list[str]] = {}
        messages = []
        for path, fault in faults.items():
            editor = self.find(path)
            messages.append(self._reworded(path, fault, editor) if editor else fault)
            if editor:
                found.setdefault(editor, []).append(messages[-1])
        for editor in self._marked:
            if editor not in found and editor.widget.comm:
                editor.mark([])
        for editor, reasons in found.items():
            editor.mark(reasons)
        self._marked = list(found)
        return messages

    def _reworded(self, path: str, fault: str, editor: Editor) -> str:
        """The message with the field's label for its path, and without a long quotation."""
        typed, label = typed_at(self.read(), path), editor.slot.about.label
        subject = f"Row {label}" if label.isdigit() else label
        if below := path.removeprefix(editor.slot.path).strip("."):
            subject += f", value {int(below) + 1}" if below.isdigit() else f": {below}"
        if fault.startswith(f"{path} is missing. {label} is needed."):
            return f"{label} is needed."
        quotation = fault_message(path, typed, "")
        if fault.startswith(quotation) and (isinstance(typed, Mapping | list) or typed == ""):
            return f"{subject} {fault.removeprefix(quotation)}"
        return subject + fault.removeprefix(path) if fault.startswith(path) else fault
