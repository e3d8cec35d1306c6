"""The page of `fracrel app`: every panel and explorer, each built when it is first opened."""

import os
from collections.abc import Sequence
from pathlib import Path

from fracrel.assessments import Case
from fracrel.assessments.carrying.route import Carried
from fracrel.assessments.catalogue import kind_names
from fracrel.assessments.drafts import CaseDraft
from fracrel.widgets.controls import Widget, box, markup, menu, styles, watch, words_for
from fracrel.widgets.explorers import EXPLORERS, explorer
from fracrel.widgets.jobs import wait_for_all
from fracrel.widgets.keeping import Keeper
from fracrel.widgets.pages import Pages
from fracrel.widgets.panels import Panel, starting_case
from fracrel.widgets.register.page import RegisterPanel
from fracrel.widgets.server import CASE_VARIABLE, KEPT_VARIABLE

# The order in which an engineer meets them. Any other kind follows.
_ORDER = (
    "flaw",
    "sn",
    "fatigue",
    "joint",
    "inspection",
    "markov",
    "steel",
    "composite",
    "calibration",
)
_SECONDS_FOR_FIRST_RESULT = 20


class App:
    """`keeper` has what an earlier page held, and keeps each edit for the next."""

    def __init__(self, case: Case | None = None, keeper: Keeper | None = None) -> None:
        self._kinds = sorted(kind_names(), key=lambda name: (*_ORDER, name).index(name))
        self._keeper = keeper or Keeper(None)
        self.panels: dict[str, Panel] = {}
        self.register: RegisterPanel | None = None
        if case:
            self._add_panel(CaseDraft.of(case))
        self._last_kind = case.kind if case else self._kinds[0]
        view = self._keeper.kept("view")
        captions = {name: page_caption(name) for name in (*self._kinds, "register", "explore")}
        pages = Pages(
            "fr-kinds", captions, self._page, view.at("page") if view else self._last_kind
        )
        self.tabs = watch(pages.tabs, self._turned)
        self._turned()
        header = box("fr-header", [markup("fr-brand", "fracrel"), self.tabs])
        self.widget = box("fr-app", [styles(), header, pages.body])

    def _turned(self) -> None:
        if self.tabs.value in self._kinds:
            self._last_kind = self.tabs.value
        self._keeper.keep("view", CaseDraft({"page": self.tabs.value}))

    def _page(self, name: str) -> Widget:
        if name == "explore":
            titles = {key: subject.title for key, subject in EXPLORERS.items()}
            pages = Pages("fr-tabs", titles, lambda key: explorer(key).widget)
            return box("fr-explore", [pages.tabs, pages.body])
        return (self._add_register() if name == "register" else self._panel(name)).widget

    def _panel(self, kind: str) -> Panel:
        return self.panels.get(kind) or self._add_panel(self._draft_of(kind))

    def _add_panel(self, draft: CaseDraft) -> Panel:
        panel = self.panels[draft.kind] = Panel(draft)
        panel._open, panel._desk = self._open, self
        panel._edited = lambda: self._keeper.keep(draft.kind, panel._draft)
        panel._edited()
        return panel

    def _add_register(self) -> RegisterPanel:
        """Its base case begins as a copy of the page that was last in view."""
        kept = self._keeper.kept
        source = "flaw" if self._last_kind == "fit" else self._last_kind
        page = self.register = RegisterPanel(kept("base") or self._draft_of(source))
        page._desk = page._base._desk = self
        if state := kept("register"):
            page._restore(state)
        if row := kept("row"):
            page._show_row(row)

        def keep() -> None:
            self._keeper.keep("base", page._base._draft)
            self._keeper.keep("register", page._state())
            if page._row:
                self._keeper.keep("row", page._row._draft)

        def copy() -> None:
            if kind := sources.value:
                sources.value = ""
                page._base._replace(self._draft_of(kind))

        options = [(f"the {page_caption(kind)} page", kind) for kind in self._kinds]
        sources = menu("fr-source", [("Or copy the case from…", ""), *options], "", copy)
        page._base_box.children += (sources,)
        page._edited = keep
        return page

    def _open(self, case: Case, notes: Sequence[str]) -> None:
        """An opened case goes to the panel of its own kind, and the others keep their entries."""
        if case.kind not in self.panels:
            self._add_panel(CaseDraft.of(case))
        self.panels[case.kind]._opened(case, notes)
        self.tabs.value = case.kind

    def _draft_of(self, kind: str) -> CaseDraft:
        if kind in self.panels:
            return self.panels[kind]._draft
        return self._keeper.kept(kind) or CaseDraft.starter(kind)

    def _receive(self, carried: Carried) -> None:
        kind = carried.draft.kind
        if kind in self.panels:
            self.panels[kind]._receive(carried)
        else:  # there is no need to build and assess the case that it replaces
            before = self._draft_of(kind)
            self._add_panel(carried.draft)._explain(carried, before)
        self.tabs.value = kind


def page_caption(page: str) -> str:
    return "S-N" if page == "sn" else page.capitalize()


def app_page() -> Widget:
    """What the app's notebook shows."""
    path, folder = os.environ.get(CASE_VARIABLE), os.environ.get(KEPT_VARIABLE)
    keeper = Keeper(Path(folder) if folder else None)
    try:
        # After the first page, the case is as the user left it.
        app = App(starting_case(path) if path and not keeper.kept("view") else None, keeper)
    except Exception as error:
        keeper.keep("view", CaseDraft({"page": _ORDER[0]}))
        app = App(None, keeper)
        app.panels[app.tabs.value]._toolbar.messages.refuse(words_for(error))
    # Voila's page can miss an update that is sent while it is loading.
    wait_for_all(_SECONDS_FOR_FIRST_RESULT)
    return app.widget
