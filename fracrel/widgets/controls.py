"""The plain widgets that panels are made of. Their look is set by class, in panel.css."""

import html
import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import PureWindowsPath
from typing import Any, TypeAlias

import ipywidgets
from traitlets import observe, validate

from fracrel._base.errors import BuildError, InputError
from fracrel._base.markup import Markup, escape
from fracrel._base.resources import resource_folder

Widget: TypeAlias = Any
Action: TypeAlias = Callable[[], None]

_shared: dict[type, Widget] = {}
# A browser may end a line at the hyphen of 2.5e-13. Tags, styles and maths are passed over.
_BREAKABLE_NUMBER = re.compile(
    r"<style>.*?</style>|<[^>]*>|\\\(.*?\\\)|\\\[.*?\\\]|(?P<number>(?<![\w.])\d[\d.]*e-\d+)",
    re.DOTALL,
)


def unbroken(content: str) -> str:
    """HTML in which each number stays on one line."""
    return _BREAKABLE_NUMBER.sub(
        lambda found: f'<span class="fr-whole">{found[0]}</span>' if found["number"] else found[0],
        content,
    )


class _Html(ipywidgets.HTML):  # type: ignore[misc]
    _unbroken = validate("value")(lambda _, proposal: unbroken(proposal.value))


class _HtmlMath(ipywidgets.HTMLMath):  # type: ignore[misc]
    _unbroken = validate("value")(lambda _, proposal: unbroken(proposal.value))


class _Menu(ipywidgets.Dropdown):  # type: ignore[misc]
    """None may be an option, such as "not given". A plain drop-down goes blank at it."""

    @observe("value")
    def _propagate_value(self, change: Any) -> None:
        values = [value for _, value in self.options]
        self.index = values.index(change.new) if change.new in values else None


def make(kind: Any, classes: str = "", **state: Any) -> Widget:
    """A widget with CSS classes.

    Each layout and style is itself a widget that the browser must be told of. Sharing them cuts
    the messages for a form to a third.
    """
    for name in {"layout", "style"} & set(kind.class_trait_names()):
        part = getattr(kind, name).klass
        if part not in _shared or _shared[part].comm is None:
            _shared[part] = part()
        state[name] = _shared[part]
    return kind(_dom_classes=classes.split(), **state)


def box(classes: str, children: Iterable[Widget] = ()) -> Widget:
    return make(ipywidgets.Box, classes, children=tuple(children))


def markup(classes: str, content: str = "", *, maths: bool = False) -> Widget:
    """A piece of HTML, which must be escaped already."""
    return make(_HtmlMath if maths else _Html, classes, value=content)


def button(classes: str, caption: str, action: Action, tooltip: str | None = None) -> Widget:
    widget = make(ipywidgets.Button, classes, description=caption, tooltip=tooltip)
    widget.on_click(lambda _: action())
    return widget


def entry(classes: str, text: str, action: Action, *, lines: int = 1, **state: Any) -> Widget:
    """A box for text, which acts on Enter or on being left."""
    kind, size = (ipywidgets.Text, {}) if lines == 1 else (ipywidgets.Textarea, {"rows": lines})
    return watch(make(kind, classes, value=text, continuous_update=False, **size, **state), action)


def tick(classes: str, caption: str, value: bool, action: Action) -> Widget:
    state = {"description": caption, "value": value, "indent": False}
    return watch(make(ipywidgets.Checkbox, classes, **state), action)


def chooser(classes: str, take: Callable[[dict[str, bytes]], None], **state: Any) -> Widget:
    """A button that uploads files, and gives `take` their contents by name."""

    def chosen() -> None:
        files = {PureWindowsPath(f["name"]).name: bytes(f["content"]) for f in widget.value}
        widget.value = ()  # so that the same file can be chosen again
        if files:
            take(files)

    widget = make(ipywidgets.FileUpload, classes, icon="", **state)
    return watch(widget, chosen)


def menu(classes: str, options: Sequence[tuple[str, Any]], value: Any, action: Action) -> Widget:
    """A drop-down of (caption, value) pairs."""
    index = [option[1] for option in options].index(value)
    return watch(make(_Menu, classes, options=options, index=index), action)


class Picker:
    """A drop-down whose options change. Only a user's choice calls `action`."""

    def __init__(self, classes: str, action: Callable[[Any], None]) -> None:
        self._action, self._quiet = action, False
        self.widget = menu(classes, [("", None)], None, self._picked)

    def offer(self, options: Sequence[tuple[str, Any]], value: Any) -> None:
        """Show `value`, or the first option if that is no longer among them."""
        values, self._quiet = [own for _, own in options], True
        if tuple(options) != tuple(self.widget.options):
            self.widget.options = tuple(options)
        self.widget.index = values.index(value) if value in values else 0
        self._quiet = False

    def _picked(self) -> None:
        if not self._quiet:
            self._action(self.widget.value)


def watch(widget: Widget, action: Action) -> Widget:
    widget.observe(lambda _: action(), "value")
    return widget


def set_class(widget: Widget, name: str, present: bool) -> None:
    (widget.add_class if present else widget.remove_class)(name)


def show(widget: Widget, visible: bool) -> None:
    set_class(widget, "fr-hidden", not visible)


def discard(widget: Widget) -> None:
    """Free a widget and all that it holds, here and in the browser."""
    for child in getattr(widget, "children", ()):
        discard(child)
    widget.close()


def replace_children(holder: Widget, children: Iterable[Widget]) -> None:
    before, holder.children = holder.children, tuple(children)
    for child in before:
        if child not in holder.children:
            discard(child)


def fold(heading: str, body: Widget, opened: bool, on_open: Action = lambda: None) -> Widget:
    """A button that shows and hides `body`."""

    def follow() -> None:
        if toggle.value:
            on_open()
        show(body, toggle.value)

    toggle = make(ipywidgets.ToggleButton, "fr-fold", description=heading, value=opened)
    follow()
    return watch(toggle, follow)


def words_for(error: Exception) -> str:
    """An error as a user should read it, which is never a traceback."""
    if isinstance(error, InputError | BuildError):
        return str(error)
    return f"fracrel itself failed ({type(error).__name__}: {error}). Save the case and report it."


def lines(text: str) -> str:
    """Plain text as HTML."""
    return html.escape(text).replace("\n", "<br>")


def faults_html(reasons: Iterable[str]) -> str:
    return "".join(f'<div class="fr-fault" role="alert">{lines(r)}</div>' for r in reasons)


def notice_html(heading: str, messages: Sequence[str], tone: str = "undecided") -> str:
    """A box like a verdict's, for plain text."""
    body = "".join(f"\n>\n> {escape(message)}" for message in messages)
    return Markup(f"> **{escape(heading)}**{body}", role=f"verdict {tone}")._repr_html_()


def warnings_html(messages: Iterable[str]) -> str:
    items = "\n".join(f"- {escape(message)}" for message in messages)
    return items and Markup(items, role="warnings")._repr_html_()


@cache
def _css() -> str:
    names = ("exhibits.css", "app/panel.css", "app/form.css")
    return "".join((resource_folder("templates") / name).read_text("utf-8") for name in names)


def styles() -> Widget:
    return markup("fr-hidden", f"<style>{_css()}</style>")
