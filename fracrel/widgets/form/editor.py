"""What all parts of a form have in common."""

import html
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from fracrel.inputs.units import DisplayUnits
from fracrel.widgets.controls import Action, Widget, box, faults_html, lines, markup, set_class
from fracrel.widgets.form.draft import Draft
from fracrel.widgets.form.slots import Slot
from fracrel.widgets.form.wording import Wording


@dataclass(frozen=True)
class Context:
    """What the editors of one form share.

    Attributes
    ----------
    build : Makes the editor for a slot and its typed value.
    files : The data files that the user has given, by name.
    draft : The whole case, as it stood after the last edit.
    """

    changed: Action
    build: Callable[[Slot, Any, "Context"], "Editor"]
    files: dict[str, bytes]
    units: DisplayUnits
    draft: Callable[[], Draft]
    wording: Callable[[], Wording]


class KeepsSpelling(ABC):
    """Until it is edited, a value reads as it was first spelled, so that a case keeps its hash."""

    @abstractmethod
    def entered(self) -> Any:
        """What the controls hold now."""

    def _begin_with(self, typed: Any) -> None:
        """Call this once the controls show `typed`."""
        self._typed, self._first = typed, self.entered()

    def read(self) -> Any:
        return self._typed if (entered := self.entered()) == self._first else entered


class Editor(ABC):
    """The controls for one slot. They hold whatever was typed, valid or not."""

    widget: Widget

    def __init__(self, slot: Slot, context: Context) -> None:
        self.slot, self.context = slot, context

    @cached_property
    def note(self) -> Widget:
        return markup("fr-note", self._help)

    @cached_property
    def _help(self) -> str:
        text = self.slot.about.help and self.context.wording().help_for(self.slot)
        return text and f'<div class="fr-help">{lines(text)}</div>'

    @abstractmethod
    def read(self) -> Any:
        """The value as a case file would hold it, or None where nothing is given."""

    def parts(self) -> Mapping[str, "Editor"]:
        """The editors directly inside this one that have been built."""
        return {}

    def follow(self) -> None:
        """Bring what is on offer into line with the rest of the case."""
        for part in self.parts().values():
            part.follow()

    def lacks(self) -> list[str]:
        """The captions of the empty boxes that it needs, if it has several."""
        return []

    def find(self, keys: Sequence[str]) -> "Editor":
        """The innermost editor along a path, unfolded so that it can be seen."""
        return self

    def mark(self, reasons: Sequence[str]) -> None:
        """Show why the value is refused, or with no reasons that it no longer is."""
        self.note.value = faults_html(reasons) + self._help
        set_class(self.widget, "fr-refused", bool(reasons))

    def _frame(self, classes: str, children: Sequence[Widget]) -> Widget:
        return box(f"{classes} at-{self.slot.path.replace('.', '-')}", children)

    def _field(self, *controls: Widget, below: Sequence[Widget] = ()) -> Widget:
        """One line of the form: the label, the controls, and a fault or the help under them."""
        about = self.slot.about
        symbol = rf' <span class="fr-symbol">\({html.escape(about.symbol)}\)</span>'
        label = f'<span title="{self.slot.path}">{lines(about.label)}</span>'
        label += symbol * bool(about.symbol)
        label = markup("fr-label", label, maths=bool(about.symbol))
        return self._frame("fr-field", [label, *controls, *below, self.note])
