"""The editor for the name of a data file, whose content can only be uploaded."""

from pathlib import PureWindowsPath
from typing import Any

import ipywidgets

from fracrel._base.files import free_name
from fracrel.widgets.controls import Widget, lines, make, markup, watch
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.slots import Slot


def uploaded(chooser: Widget) -> dict[str, bytes]:
    """The files just chosen. The chooser is emptied, so that the same one can be chosen again."""
    files = {PureWindowsPath(file["name"]).name: bytes(file["content"]) for file in chooser.value}
    chooser.value = ()
    return files


class FileEditor(Editor):
    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        self._name = typed
        self._shown = markup("fr-file-name", lines(str(typed or "none chosen")))
        self.chooser = make(ipywidgets.FileUpload, "fr-choose", description="Upload", icon="")
        self.widget = self._field(self._shown, watch(self.chooser, self._take))

    def _take(self) -> None:
        for name, content in uploaded(self.chooser).items():
            # Another field may be using a different file of the same name.
            others = {k for k, kept in self.context.files.items() if kept != content}
            self._name = free_name(name, others)
            self.context.files[self._name] = content
            self._shown.value = lines(self._name)
            self.context.changed()

    def read(self) -> Any:
        return self._name
