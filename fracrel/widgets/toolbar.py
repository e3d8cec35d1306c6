"""Open, save and download."""

import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Protocol

import ipywidgets

from fracrel._base.errors import InputError
from fracrel.assessments import Case, Result
from fracrel.widgets.case_files import file_stem, opened, outside_warning, saved
from fracrel.widgets.controls import Action, Widget, box, button, make, markup, watch, words_for
from fracrel.widgets.downloads import Messages
from fracrel.widgets.form.files import uploaded
from fracrel.widgets.jobs import Job, Worker
from fracrel.widgets.workbook import result_workbook


class Host(Protocol):
    """What a toolbar needs of its panel."""

    @property
    def case(self) -> Case: ...
    def _current_result(self) -> Result | None: ...
    def _uploads(self) -> Mapping[str, bytes]: ...


class Toolbar:
    def __init__(self, host: Host, open_case: Callable[[Case], None]) -> None:
        self._host, self._open_case = host, open_case
        self.messages = Messages()
        self.worker = Worker(lambda e: self.messages.refuse(words_for(e)), self.messages.clear)
        self.question = markup("fr-question")
        self.chooser = make(
            ipywidgets.FileUpload,
            "fr-open",
            description="Open case",
            icon="",
            multiple=True,
            tooltip="Choose a case file, result or report, with any data files that it names",
        )
        watch(self.chooser, self.messages.attempt(self._open, "Nothing was changed."))
        self.buttons = {
            "save": self._button("Save case", self._save),
            "html": self._button("HTML report", lambda: self._report("html")),
            "pdf": self._button("PDF report", lambda: self._report("pdf")),
            "tables": self._button("Excel tables", self._tables),
        }
        row = box("fr-toolbar", [self.question, self.chooser, *self.buttons.values()])
        self.widget = box("fr-top", [row, self.worker.widget, self.messages.widget])

    def _button(self, caption: str, action: Action) -> Widget:
        return button("fr-tool", caption, self.messages.attempt(action, "Nothing was downloaded."))

    def _open(self) -> None:
        if uploads := uploaded(self.chooser):
            self._open_case(opened(uploads, self._host._uploads()))

    def _save(self) -> None:
        case = self._host.case
        self.messages.download(*saved(case), outside_warning(case))

    def _tables(self) -> None:
        case, result = self._host.case, self._host._current_result()
        if result is None:
            raise InputError("There is no result for these inputs yet.")
        self.messages.download(f"{file_stem(case)}.xlsx", result_workbook(result))

    def _report(self, ending: str) -> None:
        case = self._host.case
        name = f"{file_stem(case)}.{ending}"

        def write(job: Job) -> None:
            from fracrel.reporting import report

            with tempfile.TemporaryDirectory(prefix="fracrel-") as folder:
                content = report(case, Path(folder) / name).read_bytes()
            job.publish(lambda: self.messages.download(name, content))

        self.messages.clear()
        self.worker.start(write, f"Writing {name}…")
