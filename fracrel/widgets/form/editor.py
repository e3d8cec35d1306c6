"""What all parts of a form have in common."""

import html
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from fracrel.inputs.units import DisplayUnits
from fracrel.widgets.controls import Action, Widget, box, lines, markup, set_class
from fracrel.widgets.form.slots import Slot


@dataclass(frozen=True)
class Context:
    """What the editors of one form share.

    Attributes
    ----------
    build : Makes the editor for a slot and its typed value.
    files : The data files that the user has given, by name.
    """

    changed: Action
    build: Callable[[Slot, Any, "Context"], "Editor"]
    files: dict[str, bytes]
    units: DisplayUnits

    def editor(self, slot: Slot, typed: Any) -> "Editor":
        return self.build(slot, typed, self)


class Editor(ABC):
    """The controls for one slot. They hold whatever was typed, valid or not."""

    widget: Widget

    def __init__(self, slot: Slot, context: Context) -> None:
        self.slot, self.context = slot, context
        self._help = f'<div class="fr-help">{lines(slot.about.help)}</div>' * bool(slot.about.help)
        self.note = markup("fr-note", self._help)

    @abstractmethod
    def read(self) -> Any:
        """The value as a case file would hold it, or None where nothing is given."""

    def parts(self) -> Mapping[str, "Editor"]:
        """The editors directly inside this one that have been built."""
        return {}

    def reveal(self, key: str | None = None) -> None:  # noqa: B027 (most have nothing folded)
        """Unfold the part called `key`, or else every part."""

    def find(self, keys: Sequence[str]) -> "Editor":
        """The innermost editor along a path, unfolded so that it can be seen."""
        self.reveal(keys[0] if keys else "")
        part = self.parts().get(keys[0]) if keys else None
        return part.find(keys[1:]) if part else self

    def mark(self, reasons: Sequence[str]) -> None:
        """Show why the value is refused, or with no reasons that it no longer is."""
        faults = "".join(f'<div class="fr-fault" role="alert">{lines(r)}</div>' for r in reasons)
        self.note.value = faults + self._help
        set_class(self.widget, "fr-refused", bool(reasons))

    def _frame(self, classes: str, children: Sequence[Widget]) -> Widget:
        return box(f"{classes} at-{self.slot.path.replace('.', '-')}", children)

    def _field(self, *controls: Widget, below: Sequence[Widget] = ()) -> Widget:
        """One line of the form: the label, the controls, and the help or fault under them."""
        about = self.slot.about
        symbol = rf' <span class="fr-symbol">\({html.escape(about.symbol)}\)</span>'
        label = f'<span title="{self.slot.path}">{lines(about.label)}</span>'
        label = markup("fr-label", label + symbol * bool(about.symbol), maths=bool(about.symbol))
        return self._frame("fr-field", [label, *controls, *below, self.note])
