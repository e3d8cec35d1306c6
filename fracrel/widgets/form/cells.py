"""One cell of a table."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from fracrel.inputs.glossary import caption
from fracrel.widgets.controls import Action, button, entry, menu, set_class
from fracrel.widgets.form.editor import Context, Editor, KeepsSpelling
from fracrel.widgets.form.lists import dimension_of, numbers_in, numbers_text
from fracrel.widgets.form.pasting import holds_numbers
from fracrel.widgets.form.quantity import join
from fracrel.widgets.form.simple import choice_options
from fracrel.widgets.form.slots import Slot, tag_captions, tags_of


def width_of(slot: Slot) -> str:
    """The class that gives a column its width."""
    if slot.types == (bool,) or (holds_numbers(slot) and not slot.is_list):
        return "fr-narrow"
    return "fr-broadest" if slot.choices else "fr-broad"


def fits_a_cell(slot: Slot, typed: Any) -> bool:
    """A distribution or a section does not. Its cell opens the row."""
    if slot.choices or slot.types == (str,):
        return not slot.about.names
    is_word = isinstance(typed, str) and typed in slot.captions
    return holds_numbers(slot) and not is_word and not isinstance(typed, Mapping)


class Cell(KeepsSpelling, Editor):
    """`unit` is that of the column, in which a bare number is read."""

    def __init__(
        self, slot: Slot, typed: Any, context: Context, unit: str, open_row: Action
    ) -> None:
        super().__init__(slot, context)
        self._typed, self._unit = typed, unit
        self.reasons: Sequence[str] = ()
        self.on_mark: Action = lambda: None
        self.is_editable = fits_a_cell(slot, typed)
        classes = f"fr-cell {width_of(slot)} at-{slot.path.replace('.', '-')}"
        if not self.is_editable:
            text = ", ".join(self._summary(typed)) or ("choose…" if slot.required else "not given")
            self.widget = button(f"{classes} fr-summary", text, open_row, text)
        elif slot.choices:
            chosen = slot.default if typed is None else typed
            self.widget = menu(classes, choice_options(slot, typed), chosen, context.changed)
        else:
            usual = self._text(slot.default)
            self.widget = entry(classes, self._text(typed), self._edited, placeholder=usual)
        self._begin_with(typed)
        self._shown = getattr(self.widget, "value", None)

    def _edited(self) -> None:
        """A box for one line loses the ends of pasted rows, so they cannot be told apart here."""
        if "\t" in self.widget.value.strip():
            self.widget.value = self._shown
            self.mark(["Nothing was pasted. Paste rows into the box below the table."])
        elif self.widget.value != self._shown:
            self._shown = self.widget.value
            self.mark([])
            self.context.changed()

    def _text(self, typed: Any) -> str:
        if typed is None or self.slot.types == (str,):
            return str(typed or "")
        items = typed if isinstance(typed, list | tuple) else [typed]
        return numbers_text(items, dimension_of(self.slot), self._unit)

    def _summary(self, typed: Any) -> Iterator[str]:
        if self.slot.about.names and typed:
            yield self.context.draft().name(typed).rpartition(", ")[2]
        elif len(self.slot.sections) > 1 and isinstance(typed, Mapping):
            tag = typed.get(tags_of(self.slot.sections)[0])
            yield tag_captions(self.slot.sections).get(tag, "given")
        else:
            yield from _values_in(typed)

    def entered(self) -> Any:
        if not self.is_editable:
            return self._typed
        value = self.widget.value
        if self.slot.choices:
            return value
        if self.slot.types == (str,):
            return value or None
        if self.slot.is_list:
            return numbers_in(value, self._unit) or None
        return join(value, self._unit)

    def mark(self, reasons: Sequence[str]) -> None:
        self.reasons = reasons
        set_class(self.widget, "fr-refused", bool(reasons))
        self.on_mark()


def _values_in(typed: Any) -> Iterator[str]:
    """Enough of a value to know it by."""
    if isinstance(typed, Mapping) and "distribution" in typed:
        yield f"{typed.get('mean', '')} {caption(typed['distribution'])}".strip()
    elif isinstance(typed, Mapping | list):
        for part in typed.values() if isinstance(typed, Mapping) else typed:
            yield from _values_in(part)
    elif typed is not None:
        yield caption(typed)
