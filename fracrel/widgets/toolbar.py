"""Open, save and download."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from fracrel._base.errors import InputError
from fracrel.assessments import Case, Result
from fracrel.assessments.drafts import CaseDraft
from fracrel.widgets.case_files import file_stem, opened, outside_warning, saved
from fracrel.widgets.controls import Action, Widget, box, button, chooser, markup
from fracrel.widgets.downloads import Messages
from fracrel.widgets.jobs import Worker
from fracrel.widgets.workbook import result_workbook


class Toolbar:
    """`draft` and `result` give what its panel holds now. `open_case` is given a case and notes."""

    def __init__(
        self,
        draft: Callable[[], CaseDraft],
        result: Callable[[], Result | None],
        open_case: Callable[[Case, Sequence[str]], None],
    ) -> None:
        self._draft, self._result, self._open_case = draft, result, open_case
        self.messages = Messages()
        self.worker = Worker(self.messages.failed, self.messages.clear)
        self.question = markup("fr-question")
        self.chooser = case_chooser(self.messages, self._open)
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

    def _open(self, uploads: Mapping[str, bytes]) -> None:
        self._open_case(*opened(uploads, self._draft().files))

    def _save(self) -> None:
        case = self._draft().case()
        self.messages.download(*saved(case), outside_warning(case))

    def _tables(self) -> None:
        case, result = self._draft().case(), self._result()
        if result is None:
            raise InputError("There is no result for these inputs yet.")
        self.messages.download(f"{file_stem(case)}.xlsx", result_workbook(result))

    def _report(self, ending: str) -> None:
        from fracrel.reporting import report

        case = self._draft().case()
        self.messages.write(self.worker, f"{file_stem(case)}.{ending}", partial(report, case))


def case_chooser(messages: Messages, take: Callable[[Mapping[str, bytes]], None]) -> Widget:
    tooltip = "Choose a case file, result or report, with any data files that it names"
    attempt = messages.attempt(take, "Nothing was changed.")
    return chooser("fr-open", attempt, description="Open case", multiple=True, tooltip=tooltip)
