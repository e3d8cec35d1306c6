"""Editors for lists: rows that can be added and removed, and a box of pasted numbers."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from fracrel.inputs.fields import Number
from fracrel.inputs.units import NUMBER
from fracrel.widgets.controls import Widget, box, button, entry, fold, replace_children
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.groups import Group
from fracrel.widgets.form.quantity import UnitMenu, join, split
from fracrel.widgets.form.slots import Slot, in_words

_MOST_OPEN_ROWS = 2
# A comma with no space after it may be a decimal mark, so it is left for the reader to refuse.
_SEPARATOR = re.compile(r"[\n\t;]|,(?:\s|$)|(?<=[\d.]) +(?=[-+.\d])")


class RowsEditor(Editor):
    """A tuple of sections, or of anything else that needs more than one number."""

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        self._given = typed is not None
        items = list((typed if self._given else slot.default) or ())
        self.rows: list[Editor] = []
        self._list = box("fr-rows")
        self.add = button("fr-add", "Add a row", lambda: self._insert(len(self.rows), None))
        body = box("fr-body", [self.note, self._list, self.add])
        self.toggle = fold(slot.about.label, body, bool(items) or slot.required)
        self.widget = self._frame("fr-group", [box("fr-head", [self.toggle]), body])
        self._show(items, [len(items) <= _MOST_OPEN_ROWS] * len(items))

    def _show(self, items: list[Any], opened: list[bool]) -> None:
        self.rows = []
        for index, item in enumerate(items):
            slot = self.slot.item(index)
            about = _relabelled(slot, str(index + 1), folded=not opened[index])
            self.rows.append(self.context.editor(replace(slot, about=about), item))
        replace_children(self._list, map(self._line, range(len(items))))
        self._items()

    def _line(self, index: int) -> Widget:
        copy = button("fr-copy", "Copy", lambda: self._insert(index + 1, self._items()[index]))
        remove = button("fr-remove", "Remove", lambda: self._remove(index))
        return box("fr-row", [self.rows[index].widget, box("fr-row-actions", [copy, remove])])

    def _opened(self) -> list[bool]:
        return [not isinstance(row, Group) or row.toggle.value for row in self.rows]

    def _insert(self, index: int, item: Any) -> None:
        items, opened = self._items(), self._opened()
        items.insert(index, item)
        opened.insert(index, True)
        self._show(items, opened)
        self.context.changed()

    def _remove(self, index: int) -> None:
        items, opened = self._items(), self._opened()
        del items[index], opened[index]
        self._show(items, opened)
        self.context.changed()

    def _items(self) -> list[Any]:
        items = [row.read() for row in self.rows]
        for number, (row, item) in enumerate(zip(self.rows, items, strict=True), start=1):
            if isinstance(row, Group):
                row.toggle.description = f"{number}.  {', '.join(_values_in(item))}"
        return items

    def read(self) -> Any:
        # An empty row is refused as an empty text, where None would pass for no value.
        items = ["" if item is None else item for item in self._items()]
        if items == list(self.slot.default or ()) and not self.slot.required:
            return items if self._given and not self.slot.optional else None
        return items

    def parts(self) -> Mapping[str, Editor]:
        return {str(index): row for index, row in enumerate(self.rows)}

    def reveal(self, key: str | None = None) -> None:
        self.toggle.value = True


def _relabelled(slot: Slot, label: str, *, folded: bool) -> Any:
    about = object.__new__(type(slot.about))
    vars(about).update(vars(slot.about), label=label, help="", advanced=folded)
    return about


def _values_in(typed: Any) -> Iterator[str]:
    """Enough of a row to know it by while it is folded."""
    if isinstance(typed, Mapping) and "distribution" in typed:
        yield str(typed.get("mean", typed["distribution"]))
    elif isinstance(typed, Mapping):
        for key, value in typed.items():
            if isinstance(value, bool):
                yield f"{'' if value else 'not '}{in_words(key)}"
            elif isinstance(value, int | float):
                yield f"{in_words(key)} {value:g}"
            else:
                yield from _values_in(value)
    elif isinstance(typed, list):
        yield " ".join(text for item in typed for text in _values_in(item))
    elif typed is not None:
        yield in_words(typed)


class NumbersEditor(Editor):
    """A tuple of fixed numbers in one box, into which a column can be pasted."""

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        about = slot.item(0).about
        self._dimension = about.dimension if isinstance(about, Number) else NUMBER
        listed = typed or slot.default or ()
        used = Counter(split(item, self._dimension)[1] for item in listed).most_common(1)
        unit = used[0][0] if used and used[0][0] else context.units.unit(self._dimension)
        text = self._text(typed or (), unit)
        self.unit = UnitMenu(self._dimension, unit, context.changed)
        self.entry = entry(
            "fr-numbers",
            text,
            context.changed,
            lines=2 + min(len(text) // 40, 4),
            placeholder=self._text(slot.default or (), "") or "Type with spaces, or paste a column",
        )
        self._typed, self._first = typed, self.entered()
        self.widget = self._field(*self.unit.widgets, self.entry)

    def _text(self, items: Any, unit: str) -> str:
        pairs = [(item, *split(item, self._dimension)) for item in items]
        return "; ".join(number if own == unit else str(item) for item, number, own in pairs)

    def entered(self) -> Any:
        pieces = [piece for piece in _SEPARATOR.split(self.entry.value) if piece.strip()]
        return [join(piece, self.unit.read()) for piece in pieces] or None

    def read(self) -> Any:
        return self._typed if self.entered() == self._first else self.entered()
