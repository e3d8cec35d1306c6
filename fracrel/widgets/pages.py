"""Tabs over pages, each of which goes to the browser only once it is asked for."""

from collections.abc import Callable, Mapping

import ipywidgets

from fracrel.widgets.controls import Widget, box, make, markup, notice_html, show, watch, words_for


class Pages:
    """Tabs, by name and caption. A page is built when first shown, and then keeps its state."""

    def __init__(
        self,
        classes: str,
        captions: Mapping[str, str],
        build: Callable[[str], Widget],
        first: str | None = None,
    ) -> None:
        self._build, self.body = build, box("fr-pages")
        self._built: dict[str, Widget] = {}
        options = [(caption, name) for name, caption in captions.items()]
        first = first or next(iter(captions))
        tabs = make(ipywidgets.ToggleButtons, classes, options=options, value=first)
        self.tabs = watch(tabs, self._turn)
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
