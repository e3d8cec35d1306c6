"""The side of a panel that shows the result, or why there is none."""

import html
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import ipywidgets

from fracrel._base.markup import Markup
from fracrel.assessments import Result
from fracrel.assessments.carrying import routes
from fracrel.assessments.carrying.route import Route
from fracrel.cases.exhibits import Entry
from fracrel.cases.verdict import Verdict
from fracrel.widgets.comparison_view import ComparisonView
from fracrel.widgets.controls import (
    Action,
    Widget,
    box,
    button,
    make,
    markup,
    notice_html,
    replace_children,
    set_class,
    show,
    warnings_html,
    watch,
)
from fracrel.widgets.form.wording import Wording


def in_panel_words(result: Result) -> tuple[Verdict, list[str]]:
    """The verdict and the warnings, with the form's labels in place of a case file's keys."""
    say = Wording(type(result.case), result.case.to_dict()).say
    verdict = replace(result.verdict, reason=say(result.verdict.reason))
    return verdict, [say(warning.message) for warning in result.warnings]


def _card(entry: Entry, result: Result, pinned: Result | None) -> str:
    symbol = rf' <span class="fr-symbol">\({html.escape(entry.symbol)}\)</span>'
    text = entry.text(result.case.units)
    was = "".join(
        f'<i class="mathjax_ignore">pinned: {html.escape(old.text(result.case.units))}</i>'
        for old in (pinned.entries if pinned else ())
        if (old.name, old.label) == (entry.name, entry.label)
    )
    return (
        f'<div class="fr-card is-{entry.name}{" fr-wordy" * (len(text) > 16)}">'
        f'<b class="mathjax_ignore">{html.escape(text)}</b>'
        f'<span class="mathjax_ignore">{html.escape(entry.label)}</span>'
        f"{symbol * bool(entry.symbol)}{was}</div>"
    )


class ResultView:
    """Whatever no longer belongs to the inputs is greyed at once, and then replaced or removed."""

    def __init__(self, sweep: Widget, run_again: Action, carry: Callable[[Route], None]) -> None:
        self._result: Result | None = None
        self._pinned: Result | None = None
        self._carry = carry
        self.comparison = ComparisonView(self._unpin)
        self.absence = "Calculating"
        self.verdict = markup("fr-verdict")
        self.again = button("fr-again fr-hidden", "Calculate", run_again)
        self.numbers = markup("fr-numbers-shown", maths=True)
        self._warnings = markup("fr-warnings")
        self.figures = box("fr-figures")
        self._pages = {
            "Figures": self.figures,
            "Results": markup("fr-page", maths=True),
            "Method": markup("fr-page", maths=True),
            "Sweep": sweep,
            "Compare": self.comparison.widget,
        }
        tabs = make(ipywidgets.ToggleButtons, "fr-tabs fr-unpinned", options=tuple(self._pages))
        self.tabs = watch(tabs, self._turn)
        self._routes = box("fr-routes")
        pin = button("fr-tool", "Pin", self._pin, "Keep this result, to compare the next with it")
        bar = box("fr-tab-bar", [self.tabs, pin, self._routes])
        parts = [self.numbers, self._warnings, bar, *self._pages.values()]
        self._details = box("fr-details fr-hidden", parts)
        self.widget = box("fr-outcome", [self.verdict, self.again, self._details])
        self._turn()

    def outdate(self) -> None:
        self._result, self.absence = None, "Calculating"
        show(self.again, False)
        for widget in (self.widget, *self.figures.children):
            set_class(widget, "fr-stale", True)

    def show(self, result: Result, figures: int) -> None:
        self._result = result
        verdict, warnings = in_panel_words(result)
        self.verdict.value = verdict.markup()._repr_html_()
        self._warnings.value = warnings_html(warnings)
        if self._pinned and self._pinned.case.kind != result.case.kind:
            self._unpin()
        self._show_numbers()
        self._offer(routes(result))
        self._keep_figures(figures)
        self._turn()
        show(self._details, True)
        set_class(self.widget, "fr-stale", False)

    def _show_numbers(self) -> None:
        if result := self._result:
            cards = "".join(_card(entry, result, self._pinned) for entry in result.headline)
            tables = (t.markup(result.case.units)._repr_html_() for t in result.leading_tables)
            self.numbers.value = f'<div class="fr-cards">{cards}</div>{"".join(tables)}'

    def _offer(self, found: Sequence[Route]) -> None:
        self._offered, captions = found, [f"{route.caption} →" for route in found]
        if captions != [old.description for old in self._routes.children]:
            follow = (partial(self._follow, index) for index in range(len(found)))
            replace_children(self._routes, map(partial(button, "fr-route"), captions, follow))

    def _follow(self, index: int) -> None:
        if self._result:
            self._carry(self._offered[index])

    def _pin(self) -> None:
        if self._result:
            self._hold(self._result)

    def _unpin(self) -> None:
        if self.tabs.value == "Compare":
            self.tabs.value = "Figures"
        self._hold(None)

    def _hold(self, pinned: Result | None) -> None:
        self._pinned = pinned
        set_class(self.tabs, "fr-unpinned", pinned is None)
        self._show_numbers()
        self._turn()

    def show_figure(self, index: int, content: str) -> None:
        self.figures.children[index].value = content
        set_class(self.figures.children[index], "fr-stale", False)

    def drop_stale_figures(self) -> None:
        for figure in self.figures.children:
            if "fr-stale" in figure._dom_classes:
                figure.value = ""
        show(self.again, True)

    def refuse(self, heading: str, messages: Sequence[str], *, offer_run: bool = False) -> None:
        """Take the old result away, and say why there is no new one."""
        self._result, self.absence = None, " ".join([f"{heading}.", *messages])
        self.verdict.value = notice_html(heading, messages)
        self.numbers.value = ""
        show(self._details, False)
        show(self.again, offer_run)
        set_class(self.widget, "fr-stale", False)

    def _keep_figures(self, count: int) -> None:
        kept, spare = list(self.figures.children[:count]), self.figures.children[count:]
        kept += [markup("fr-figure fr-stale") for _ in range(count - len(kept))]
        self.figures.children = kept
        for figure in spare:
            figure.close()

    def _turn(self) -> None:
        """Fill only the page in view: typesetting the others would slow every update."""
        page, result = self.tabs.value, self._result
        if result and page in ("Results", "Method"):
            if page == "Method":
                parts = [Markup(step.markdown()) for step in result.method]
            else:
                tables = (table.markup(result.case.units) for table in result.tables)
                parts = [result.entries_markup(result.entries), *tables]
            self._pages[page].value = "".join(part._repr_html_() for part in parts)
        if result and self._pinned and page == "Compare":
            self.comparison.show(self._pinned, result)
        for name, widget in self._pages.items():
            show(widget, name == page)
