"""The page of a register, with its base case and any one of its rows on pages of their own."""

import os
from collections.abc import Mapping
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fracrel._base.errors import InputError
from fracrel.assessments.drafts import STARTER, CaseDraft
from fracrel.assessments.reading import CaseSource
from fracrel.batch.register import Register
from fracrel.batch.results_table import ResultsTable
from fracrel.batch.row_reports import file_stems
from fracrel.batch.running import assess_all
from fracrel.inputs.text import read_bytes
from fracrel.widgets.case_files import opened
from fracrel.widgets.controls import (
    Action,
    Widget,
    box,
    button,
    lines,
    markup,
    notice_html,
    replace_children,
    set_class,
    show,
    styles,
)
from fracrel.widgets.display import bundle
from fracrel.widgets.downloads import Messages
from fracrel.widgets.jobs import Job, Worker
from fracrel.widgets.pages import Pages
from fracrel.widgets.panels import Desk, Panel
from fracrel.widgets.register.columns_view import ColumnsView
from fracrel.widgets.register.listing_view import ListingView, first_rows
from fracrel.widgets.register.matching import Matching, guess, matched
from fracrel.widgets.register.results_view import ResultsView
from fracrel.widgets.toolbar import case_chooser

if TYPE_CHECKING:
    import pandas as pd

_QUESTION = "Which of these many flaws or details are the worst?"
_BEGIN = (
    "Upload a listing. Each of its rows is assessed as the base case, with the inputs that its "
    "columns give."
)


def register_panel(
    case: CaseSource = "flaw", listing: str | os.PathLike[str] | None = None
) -> "RegisterPanel":
    """A live page on which the rows of a spreadsheet are matched to a case, run and ranked.

    Parameters
    ----------
    case : The base case, as `fracrel.panel` takes it.
    listing : A CSV or xlsx file to begin with. Left out, one is uploaded in the page.

    Examples
    --------
    >>> view = register_panel("pipe.toml", "listing.xlsx")
    >>> table = view.results  # once it has been run
    """
    page = RegisterPanel(case)
    if listing is not None:
        page._listing.take(Path(listing).name, read_bytes(Path(listing)))
    return page


class RegisterPanel:
    """What `register_panel` returns. It shows itself in a notebook.

    Attributes
    ----------
    widget : The ipywidgets box, for a layout of your own.
    """

    def __init__(self, case: CaseSource | CaseDraft = "flaw") -> None:
        self._desk: Desk | None = None
        self._edited: Action = lambda: None
        self._register: Register | None = None
        self._columns: ColumnsView | None = None
        self._finished: ResultsView | None = None
        self._row: Panel | None = None
        self._chosen: Matching | None = None  # None while all is still as it was guessed
        self._base = Panel(case)
        self._base._edited = self._rematch
        self._messages = Messages()
        self._worker = Worker(self._messages.failed, self._messages.clear)
        self._listing = ListingView(self._messages, self._read)
        self._matching = box("fr-stack")
        self._notice, self._preview = markup("fr-notice"), markup("fr-page fr-listed")
        self._outcome = box("fr-stack")
        self._run = button("fr-run", "Run the register", self._start)
        self._pages = {"Register": self._own_page(), "Base case": self._base.widget}
        names = {name: name for name in (*self._pages, "Row")}
        pages = Pages("fr-tabs fr-no-row", names, self._pages.__getitem__)
        self._tabs = pages.tabs
        self.widget: Widget = box("fr-register", [styles(), self._tabs, pages.body])
        self._rematch()

    def _own_page(self) -> Widget:
        self._base_name = markup("fr-label")
        self._chooser = case_chooser(self._messages, self._open_base)
        base = box("fr-headed", [markup("fr-step", "Base case"), self._base_name, self._chooser])
        # The app adds its other pages here, as sources of a base case.
        self._base_box = box("fr-stack fr-boxed", [base])
        listing = box("fr-stack fr-boxed", [self._listing.widget, self._matching])
        inputs = box("fr-inputs", [self._base_box, listing])
        results = box("fr-results", [self._notice, self._outcome, self._preview])
        row = box("fr-toolbar", [markup("fr-question", _QUESTION), self._run])
        top = box("fr-top", [row, self._worker.widget, self._messages.widget])
        return box("fr-panel", [top, box("fr-columns", [inputs, results])])

    @property
    def results(self) -> "pd.DataFrame":
        """The table that `fracrel.assess_register` would give. Waits for a run that is under way.

        Raises
        ------
        InputError
            If the register has not been run as it now stands.
        """
        self._worker.wait()
        if self._finished is None or self._finished.results.register is not self._register:
            raise InputError(
                'There are no results for this register yet. Press "Run the register".'
            )
        return self._finished.results.to_frame()

    def _open_base(self, uploads: Mapping[str, bytes]) -> None:
        self._base.case, notes = opened(uploads, self._base._draft.files)
        self._messages.refuse(*notes)

    def _read(self) -> None:
        self._messages.clear()
        self._chosen, self._finished = None, None
        replace_children(self._outcome, [])
        self._rematch()

    def _rematch(self) -> None:
        """After a change of the base case or the listing. What the user has chosen stays."""
        base, listing = self._base._draft, self._listing.listing
        example = ", the example" * (base.place == STARTER)
        self._base_name.value = lines(f"{base.at('title') or base.place} ({base.kind}{example})")
        self._columns = None
        try:
            case = base.case()
        except InputError:
            self._settle("Check the base case", 'An input is refused. Open "Base case" to see why.')
        else:
            if listing is None:
                self._settle("No listing yet", _BEGIN)
            else:
                matching = self._chosen or guess(case, listing.table)
                self._columns = ColumnsView(case, listing.table, matching, self._choose)
                self._match()
        replace_children(self._matching, [self._columns.widget] if self._columns else [])

    def _choose(self) -> None:
        self._chosen = self._columns.matching if self._columns else None
        self._match()

    def _match(self) -> None:
        columns, listing = self._columns, self._listing.listing
        assert columns
        assert listing
        try:
            register = matched(self._base.case, listing, columns.matching)
        except InputError as error:
            self._settle("Check the columns", self._base._form.wording().say(str(error)))
        else:
            rows = f"{len(register):,} of the {len(listing.table):,} rows will be assessed."
            self._settle("Ready to run", f"{rows} Check what each column sets.", register)
        uses = {text: columns.labels[path] for text, path in columns.matching.inputs.items()}
        self._preview.value = first_rows((self._register or listing).table, uses)

    def _settle(self, heading: str, message: str, register: Register | None = None) -> None:
        """Whatever is running or has run no longer belongs to the page."""
        self._worker.cancel()
        self._register, self._run.disabled = register, register is None
        old = ["The results below are old: the register has changed since."] * bool(self._finished)
        self._notice.value = notice_html(heading, [message, *old], "" if register else "undecided")
        set_class(self._outcome, "fr-stale", True)
        show(self._preview, self._finished is None)
        self._edited()

    def _start(self) -> None:
        if self._register:
            self._messages.clear()
            self._worker.start(partial(self._calculate, self._register), "Assessing rows")

    def _calculate(self, register: Register, job: Job) -> None:
        results = ResultsTable(register, assess_all(register)[0])
        job.publish(partial(self._present, results))

    def _present(self, results: ResultsTable) -> None:
        open_row = partial(self._attempt_row, results)
        self._finished = ResultsView(results, open_row, self._worker, self._messages)
        replace_children(self._outcome, [self._finished.widget])
        self._notice.value = ""
        set_class(self._outcome, "fr-stale", False)
        show(self._preview, False)

    def _attempt_row(self, results: ResultsTable, row: int) -> None:
        self._messages.clear()
        self._messages.attempt(self._open_row, "It cannot be opened.")(results, row)

    def _open_row(self, results: ResultsTable, row: int) -> None:
        """As a draft, so that a row which is refused shows why at its box."""
        register = results.register
        base, name = CaseDraft.of(register.case), register.ids[row]
        name = f"Row {name}" if register.match.id is None else name
        draft = base.changed(register.variant(row).changes)
        title = ": ".join(filter(None, (name, draft.at("title"))))
        draft = replace(draft.changed({"title": title}), place=f"{file_stems([name])[0]}.toml")
        self._show_row(draft)
        assert self._row
        self._row._tell([message for _, message in register.warnings(row)])
        self._tabs.value = "Row"

    def _show_row(self, draft: CaseDraft) -> None:
        if self._row is None:
            self._row = Panel(draft)
            self._row._desk, self._row._edited = self._desk or self._row, lambda: self._edited()
            self._pages["Row"] = self._row.widget
            set_class(self._tabs, "fr-no-row", False)
            self._edited()
        else:
            self._row._replace(draft)

    def _state(self) -> CaseDraft:
        """The listing and what was chosen for it, in the form in which pages are kept."""
        chosen = self._chosen and asdict(self._chosen)
        files = dict([self._listing.file] if self._listing.file else [])
        return CaseDraft({"chosen": chosen, "reading": self._listing.reading}, files)

    def _restore(self, state: CaseDraft) -> None:
        for name, content in state.files.items():
            self._listing.take(name, content, state.at("reading"))
        if chosen := state.at("chosen"):
            self._chosen = Matching(**chosen)
            self._rematch()

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        from fracrel.widgets.picture import picture

        words = "A register. Run this notebook to use it."
        return bundle(self.widget, repr(self), picture(None, words))

    def __repr__(self) -> str:
        return f"<register of {len(self._register or ()):,} rows>"
