"""The three ways in which a case holds a table: sections, single values, and lists side by side."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any, TypeAlias

from fracrel.widgets.form.slots import Slot, slots_of

Row: TypeAlias = dict[str, Any]


class RowLayout(ABC):
    rows: list[Row]
    label: str

    @abstractmethod
    def slots(self, index: int) -> Mapping[str, Slot]:
        """Those of one row, by the key of their column."""

    @abstractmethod
    def typed(self, rows: list[Row]) -> Any:
        """The rows as the case holds them."""

    @abstractmethod
    def locate(self, keys: Sequence[str]) -> tuple[int | None, Sequence[str]]:
        """The row that a path leads to, and the rest of the path from its column on."""


def layout_of(slot: Slot, typed: Any) -> RowLayout:
    if slot.columns:
        return _SideBySide(slot, typed)
    item = slot.item(0)
    are_tables = all(isinstance(row, Mapping) for row in typed or ())
    is_section = len(item.types) == len(item.sections) == 1 and are_tables
    return (_Sections if is_section else _Values)(slot, typed)


class _Sections(RowLayout):
    def __init__(self, slot: Slot, typed: Any) -> None:
        self._slot, self._given, self.label = slot, typed is not None, slot.about.label
        self.rows = [self._row(item) for item in (typed if self._given else slot.default) or ()]

    def _row(self, item: Any) -> Row:
        return dict(item)

    def _item(self, row: Row) -> Any:
        return row

    def slots(self, index: int) -> Mapping[str, Slot]:
        item = self._slot.item(index)
        return slots_of(item.sections[0], item.path)

    def typed(self, rows: list[Row]) -> Any:
        items, slot = list(map(self._item, rows)), self._slot
        if items == list(slot.default or ()) and not slot.required:
            return items if self._given and not slot.optional else None
        return items

    def locate(self, keys: Sequence[str]) -> tuple[int | None, Sequence[str]]:
        return (int(keys[0]), keys[1:]) if keys and keys[0].isdigit() else (None, [])


class _Values(_Sections):
    def _row(self, item: Any) -> Row:
        return {"value": item}

    def _item(self, row: Row) -> Any:
        # An empty row is refused as an empty text, where None would pass for no value.
        return row.get("value", "")

    def slots(self, index: int) -> Mapping[str, Slot]:
        return {"value": _as_column(self._slot.item(index), self._slot.item(0).about.label)}

    def locate(self, keys: Sequence[str]) -> tuple[int | None, Sequence[str]]:
        index, rest = super().locate(keys)
        return index, ["value", *rest]


class _SideBySide(RowLayout):
    def __init__(self, slot: Slot, typed: Mapping[str, Any]) -> None:
        self._columns = {column.key: column for column in slot.columns}
        self._empty = {key: None if typed.get(key) else typed.get(key) for key in self._columns}
        self.label = "Table"
        self.rows = [
            {key: item for key, item in zip(self._columns, items, strict=True) if item is not None}
            for items in zip_longest(*(typed.get(key) or () for key in self._columns))
        ]

    def slots(self, index: int) -> Mapping[str, Slot]:
        return {
            key: replace(_as_column(slot.item(index), slot.about.label), required=slot.required)
            for key, slot in self._columns.items()
        }

    def typed(self, rows: list[Row]) -> Any:
        filled = {key for row in rows for key in row}
        return self._empty | {key: [row.get(key, "") for row in rows] for key in filled}

    def locate(self, keys: Sequence[str]) -> tuple[int | None, Sequence[str]]:
        if len(keys) < 2 or not keys[1].isdigit():
            return None, []
        return int(keys[1]), [keys[0], *keys[2:]]


def _as_column(item: Slot, label: str) -> Slot:
    return replace(item, about=item.about.but(label=label, advanced=False))
