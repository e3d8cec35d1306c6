"""The page of `fracrel app`: every panel and explorer, each built when it is first opened."""

import os

import ipywidgets

from fracrel.assessments import Case
from fracrel.assessments.kind import kind_names
from fracrel.widgets.controls import Widget, box, make, markup, show, styles, watch, words_for
from fracrel.widgets.explorers import EXPLORERS, explorer
from fracrel.widgets.panels import Panel, starting_case
from fracrel.widgets.result_view import notice_html
from fracrel.widgets.server import CASE_VARIABLE

# The order in which an engineer meets them. Any other kind follows.
_ORDER = ("flaw", "fatigue", "joint", "inspection", "markov", "steel", "composite", "calibration")
_SECONDS_FOR_FIRST_RESULT = 20


class App:
    def __init__(self, case: Case | None = None) -> None:
        kinds = sorted(kind_names(), key=lambda name: (*_ORDER, name).index(name))
        self.panels: dict[str, Panel] = {}
        self._pages: dict[str, Widget] = {}
        self._body = box("fr-pages")
        first = case.kind if case else kinds[0]
        options = [(name.capitalize(), name) for name in (*kinds, "explore")]
        self.tabs = make(ipywidgets.ToggleButtons, "fr-kinds", options=options, value=first)
        header = box("fr-header", [markup("fr-brand", "fracrel"), watch(self.tabs, self._turn)])
        self.widget = box("fr-app", [styles(), header, self._body])
        if case:
            self._add_panel(case)
        self._turn()

    def _add_panel(self, case: Case) -> None:
        self.panels[case.kind] = panel = Panel(case)
        panel._open = self._open
        self._add_page(case.kind, panel.widget)

    def _add_page(self, name: str, page: Widget) -> None:
        self._pages[name] = page
        self._body.children = [*self._body.children, page]

    def _open(self, case: Case) -> None:
        """An opened case goes to the panel of its own kind, and the others keep their entries."""
        if case.kind not in self.panels:
            self._add_panel(case)
        self.panels[case.kind]._opened(case)
        self.tabs.value = case.kind

    def _turn(self) -> None:
        name = self.tabs.value
        for other, page in self._pages.items():
            show(page, other == name)
        if name in self._pages:
            return
        try:
            if name == "explore":
                self._add_page(name, _explorers())
            else:
                self._add_panel(starting_case(name))
        except Exception as error:
            self._add_page(name, markup("", notice_html("Cannot be shown", [words_for(error)])))


def _explorers() -> Widget:
    built: dict[str, Widget] = {}
    body = box("fr-pages")

    def turn() -> None:
        if tabs.value not in built:
            built[tabs.value] = explorer(tabs.value).widget
            body.children = list(built.values())
        for name, page in built.items():
            show(page, name == tabs.value)

    options = [(subject.title, name) for name, subject in EXPLORERS.items()]
    tabs = watch(make(ipywidgets.ToggleButtons, "fr-tabs", options=options), turn)
    turn()
    return box("fr-explore", [tabs, body])


def app_page() -> Widget:
    """What the app's notebook shows."""
    path = os.environ.get(CASE_VARIABLE)
    try:
        app = App(starting_case(path) if path else None)
    except Exception as error:
        app = App()
        app.panels[app.tabs.value]._toolbar.messages.refuse(words_for(error))
    # Voila's page can miss an update that is sent while it is loading.
    app.panels[app.tabs.value]._worker.wait(_SECONDS_FOR_FIRST_RESULT)
    return app.widget
