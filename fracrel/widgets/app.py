"""The page of `fracrel app`: every panel and explorer, each built when it is first opened."""

import os
from collections.abc import Callable, Mapping

import ipywidgets

from fracrel.assessments import Case
from fracrel.assessments.catalogue import kind_names
from fracrel.widgets.controls import Widget, box, make, markup, show, styles, watch, words_for
from fracrel.widgets.explorers import EXPLORERS, explorer
from fracrel.widgets.panels import Panel, starting_case
from fracrel.widgets.result_view import notice_html
from fracrel.widgets.server import CASE_VARIABLE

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


class _Pages:
    """Tabs, by name and caption. A page is built when first shown, and then keeps its state."""

    def __init__(
        self, classes: str, captions: Mapping[str, str], build: Callable[[str], Widget], first: str
    ) -> None:
        self._build, self.body = build, box("fr-pages")
        self._built: dict[str, Widget] = {}
        options = [(caption, name) for name, caption in captions.items()]
        self.tabs = make(ipywidgets.ToggleButtons, classes, options=options, value=first)
        watch(self.tabs, self._turn)
        self._turn()

    def _turn(self) -> None:
        for page in self._built.values():
            show(page, False)
        if (name := self.tabs.value) not in self._built:
            try:
                self._built[name] = self._build(name)
            except Exception as error:
                self._built[name] = markup("", notice_html("Cannot be shown", [words_for(error)]))
            self.body.children = list(self._built.values())
        show(self._built[name], True)


class App:
    def __init__(self, case: Case | None = None) -> None:
        kinds = sorted(kind_names(), key=lambda name: (*_ORDER, name).index(name))
        self.panels: dict[str, Panel] = {}
        if case:
            self._add_panel(case)
        captions = {name: name.capitalize() for name in (*kinds, "explore")}
        pages = _Pages("fr-kinds", captions, self._page, case.kind if case else kinds[0])
        self.tabs = pages.tabs
        header = box("fr-header", [markup("fr-brand", "fracrel"), self.tabs])
        self.widget = box("fr-app", [styles(), header, pages.body])

    def _page(self, name: str) -> Widget:
        if name == "explore":
            titles = {key: subject.title for key, subject in EXPLORERS.items()}
            pages = _Pages("fr-tabs", titles, lambda key: explorer(key).widget, next(iter(titles)))
            return box("fr-explore", [pages.tabs, pages.body])
        if name not in self.panels:
            self._add_panel(starting_case(name))
        return self.panels[name].widget

    def _add_panel(self, case: Case) -> None:
        self.panels[case.kind] = Panel(case)
        self.panels[case.kind]._open = self._open

    def _open(self, case: Case) -> None:
        """An opened case goes to the panel of its own kind, and the others keep their entries."""
        if case.kind not in self.panels:
            self._add_panel(case)
        self.panels[case.kind]._opened(case)
        self.tabs.value = case.kind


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
