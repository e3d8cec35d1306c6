"""The editor for a data file: its upload, and lists of its sheets and columns."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import PureWindowsPath
from typing import Any

from fracrel._base.files import free_name
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.fields import About
from fracrel.widgets.controls import chooser, entry, faults_html, lines, markup
from fracrel.widgets.form.editor import Context, Editor, KeepsSpelling
from fracrel.widgets.form.file_preview import look_at, preview_html, sheet_names
from fracrel.widgets.form.picks import Options, PickEditor
from fracrel.widgets.form.slots import Slot


def _file_around(slot: Slot, context: Context) -> tuple[bytes, str, Mapping[str, Any]]:
    """The content, the name and the typed section of the data file that `slot` belongs to."""
    section = typed_at(context.draft().typed, slot.path.rpartition(".")[0])
    section = section if isinstance(section, Mapping) else {}
    name = str(section.get("file", ""))
    content = context.files.get(name) or context.files.get(PureWindowsPath(name).name, b"")
    return content, name, section


def columns(slot: Slot, context: Context) -> Options:
    content, name, section = _file_around(slot, context)
    found = look_at(content, name, {key: own for key, own in section.items() if key != "where"})
    if isinstance(found, str):
        return []
    return [(column.heading, column.heading) for column in found.columns if column.heading]


def sheets(slot: Slot, context: Context) -> Options:
    return [(name, name) for name in sheet_names(_file_around(slot, context)[0])]


class RowsPicker(KeepsSpelling, Editor):
    """The one value that rows must have in one column. Several conditions are edited as text."""

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        heading, value = next(iter((typed or {None: ""}).items()))
        named = replace(slot, about=About("In the column"))
        self.column = PickEditor(named, heading, context, partial(columns, slot, context))
        self.entry = entry("fr-wide", str(value), context.changed, placeholder="their value")
        self._begin_with(typed)
        self.widget = self._field(self.entry, below=[self.column.widget])

    @staticmethod
    def suits(typed: Any) -> bool:
        values = list(typed.values()) if isinstance(typed, Mapping) else []
        return typed is None or (len(values) == 1 and not isinstance(values[0], list))

    def follow(self) -> None:
        self.column.follow()

    def entered(self) -> Any:
        return {heading: self.entry.value} if (heading := self.column.read()) else None


class FileEditor(Editor):
    """A file that is no table is refused, and the one before it stays."""

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        self._name = typed
        self._shown = markup("fr-file-name", lines(str(typed or "none chosen")))
        self.chooser = chooser("fr-choose", self._take)
        self._refusal, self.preview = markup("fr-note"), markup("fr-preview")
        self._previewed: object = None
        below = [self._refusal, self.preview]
        self.widget = self._field(self._shown, self.chooser, below=below)

    def _take(self, files: Mapping[str, bytes]) -> None:
        for name, content in files.items():
            section = _file_around(self.slot, self.context)[2]
            # The sheet and the rows that were picked from the last file may not be in this one.
            ways = [section, {}, *({"sheet": sheet} for sheet in sheet_names(content))]
            if all(isinstance(look_at(content, name, way), str) for way in ways):
                reason = self.context.wording().say(str(look_at(content, name, {})), self.slot.path)
                self._refusal.value = faults_html([f"Nothing was changed. {reason}"])
                return
            # Another field may be using a different file of the same name.
            others = {k for k, kept in self.context.files.items() if kept != content}
            self._name = free_name(name, others)
            self.context.files[self._name] = content
            self._shown.value, self._refusal.value = lines(self._name), ""
            self.context.changed()

    def follow(self) -> None:
        content, name, section = _file_around(self.slot, self.context)
        found = look_at(content, name, section)
        picked = [str(value) for key, value in section.items() if key.endswith("column")]
        if self._previewed != (found, picked):
            self._previewed = found, picked
            model = self.context.draft().section(self.slot.path.rpartition(".")[0])
            keys = model.model_fields if model else {}
            one_column = "column" in keys and "unit" in keys
            self.preview.value = (
                "" if isinstance(found, str) else preview_html(found, picked, one_column)
            )

    def read(self) -> Any:
        return self._name
