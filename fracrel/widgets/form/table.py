"""A list of rows as a compact table, which takes a paste from a spreadsheet."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import ipywidgets

from fracrel._base.errors import InputError
from fracrel.widgets.controls import (
    Widget,
    box,
    button,
    faults_html,
    fold,
    lines,
    make,
    markup,
    replace_children,
    show,
    watch,
)
from fracrel.widgets.form.cells import Cell, width_of
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.fields import Fields
from fracrel.widgets.form.lists import dimension_of, usual_unit
from fracrel.widgets.form.pasting import pasted_rows
from fracrel.widgets.form.quantity import UnitMenu, join, split
from fracrel.widgets.form.row_layouts import Row, layout_of
from fracrel.widgets.form.slots import Slot

ROWS_TO_A_PAGE = 20
_USUAL_COLUMNS = 4


class TableEditor(Editor):
    """It has a column for whatever is needed or given. A row opens as a form for the rest."""

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        self._layout = layout_of(slot, typed)
        self._rows = self._layout.rows
        self._start = 0
        self._opened: dict[int, Fields] = {}
        self._cells: dict[int, dict[str, Cell]] = {}
        self.units: dict[str, UnitMenu] = {}
        self._grid, self._pages = box("fr-grid"), box("fr-paging")
        self._faults, self._told = markup("fr-note"), box("fr-pasted")
        self.add = button("fr-add", "Add a row", lambda: self._insert(len(self._rows), {}))
        prompt = "Paste rows from a spreadsheet here"
        self.paste = make(ipywidgets.Textarea, "fr-paste", rows=1, placeholder=prompt)
        foot = box("fr-foot", [self.add, watch(self.paste, self._pasted)])
        parts = [self.note, self._grid, self._pages, self._faults, foot, self._told]
        body = box("fr-body", parts)
        self.toggle = fold(self._layout.label, body, bool(self._rows) or slot.required)
        self.widget = self._frame(
            "fr-group fr-table" + " fr-new" * (not self._rows),
            [box("fr-head", [self.toggle]), body],
        )
        self._show(self._rows)

    def _current(self) -> list[Row]:
        rows = list(self._rows)
        for index, cells in self._cells.items():
            row = rows[index] | {key: cell.read() for key, cell in cells.items()}
            rows[index] = {key: value for key, value in row.items() if value is not None}
        for index, fields in self._opened.items():
            rows[index] = fields.read()
        return rows

    def _show(self, rows: list[Row], opened: Sequence[int] = (), at: int | None = None) -> None:
        """Draw the page that holds the row `at`."""
        at = min(self._start if at is None else at, max(len(rows) - 1, 0))
        self._rows, self._start = rows, at - at % ROWS_TO_A_PAGE
        self._opened, self._cells = {}, {}
        slots = self._columns()
        self.units = {key: self._unit_menu(key, slot) for key, slot in slots.items()}
        self._drawn_in = {key: unit.read() for key, unit in self.units.items()}
        headings = [self._heading(slot, self.units[key]) for key, slot in slots.items()]
        head = box("fr-line fr-headings", [markup("fr-index"), *headings, markup("fr-actions")])
        page = range(self._start, min(self._start + ROWS_TO_A_PAGE, len(rows)))
        drawn = [self._form(n) if n in opened else self._line(n) for n in page]
        replace_children(self._grid, [head, *drawn])
        replace_children(self._pages, self._paging(page) if len(page) < len(rows) else [])
        self._say_faults()

    def _columns(self) -> dict[str, Slot]:
        slots, draft = self._layout.slots(0), self.context.draft()
        keys = [k for k, slot in slots.items() if slot.required or any(k in r for r in self._rows)]
        for key, slot in slots.items():
            is_usual = not (slot.about.advanced or slot.sections) and draft.applies(slot)
            if is_usual and key not in keys and len(keys) < _USUAL_COLUMNS:
                keys.append(key)
        return {key: slot for key, slot in slots.items() if key in keys or not keys}

    def _unit_menu(self, key: str, slot: Slot) -> UnitMenu:
        given = [row.get(key) for row in self._rows]
        items = [item for own in given for item in (own if isinstance(own, list) else [own])]
        unit = usual_unit(items, dimension_of(slot), self.context.units)
        if key in self.units and not any(isinstance(item, str) for item in items):
            unit = self.units[key].read()
        return UnitMenu(dimension_of(slot), unit, partial(self._unit_changed, key))

    def _unit_changed(self, key: str) -> None:
        """As in any box, the numbers stay. Rows that have no cells in view must follow too."""
        dimension = dimension_of(self._layout.slots(0)[key])
        old, new = self._drawn_in[key], self.units[key].read()

        def moved(typed: Any) -> Any:
            if isinstance(typed, list):
                return list(map(moved, typed))
            number, unit = split(typed, dimension)
            return join(number, new) if dimension.find(unit) == dimension.find(old) else typed

        rows = [row | {key: moved(row[key])} if key in row else row for row in self._current()]
        self._replace(rows, self._start)

    def _heading(self, slot: Slot, unit: UnitMenu) -> Widget:
        hint = lines(self.context.wording().help_for(slot))
        label = markup("fr-label", f'<span title="{hint}">{lines(slot.about.label)}</span>')
        return box(f"fr-cell {width_of(slot)}", [label, *unit.widgets])

    def _line(self, index: int) -> Widget:
        slots, row = self._layout.slots(index), self._rows[index]
        open_row = partial(self._turn_row, index)
        self._cells[index] = {
            key: Cell(slots[key], row.get(key), self.context, unit, open_row)
            for key, unit in self._drawn_in.items()
        }
        for cell in self._cells[index].values():
            cell.on_mark = self._say_faults
        actions = [
            button("fr-icon fr-open-row", "…", open_row, "All the inputs of this row"),
            button("fr-icon fr-remove", "✕", partial(self._remove, index), "Remove this row"),
        ]
        cells = [cell.widget for cell in self._cells[index].values()]
        return box("fr-line", [markup("fr-index", str(index + 1)), *cells, *actions])

    def _form(self, index: int) -> Widget:
        self._opened[index] = Fields(self._layout.slots(index), self._rows[index], self.context)
        head = [
            markup("fr-label", f"Row {index + 1}"),
            button("fr-link", "Copy", lambda: self._insert(index + 1, self._current()[index])),
            button("fr-link", "Remove", partial(self._remove, index)),
            button("fr-link", "Close", partial(self._turn_row, index)),
        ]
        return box("fr-opened", [box("fr-head", head), self._opened[index].widget])

    def _paging(self, page: range) -> list[Widget]:
        def turn(at: int) -> None:
            self._show(self._current(), at=at)

        earlier = button("fr-link", "Earlier", partial(turn, page.start - 1))
        later = button("fr-link", "Later", partial(turn, page.stop))
        show(earlier, page.start > 0)
        show(later, page.stop < len(self._rows))
        count = f"Rows {page.start + 1} to {page.stop} of {len(self._rows):,}"
        return [markup("fr-help", count), earlier, later]

    def _turn_row(self, index: int) -> None:
        self._show(self._current(), list(self._opened.keys() ^ {index}), index)

    def _insert(self, index: int, row: Row) -> None:
        rows = self._current()
        self._replace([*rows[:index], row, *rows[index:]], index)

    def _remove(self, index: int) -> None:
        rows = self._current()
        self._replace(rows[:index] + rows[index + 1 :], index)

    def _replace(self, rows: list[Row], at: int = 0) -> None:
        replace_children(self._told, [])
        self._show(rows, at=at)
        self.context.changed()

    def _pasted(self) -> None:
        """Only a paste, or Enter, can put a tab or the end of a line in the box."""
        text, before = self.paste.value, self._current()
        if "\t" not in text and "\n" not in text:
            return
        self.paste.value = ""
        try:
            rows = pasted_rows(text, self._layout.slots(0), self._drawn_in)
        except InputError as error:
            refusal = faults_html([f"Nothing was pasted. {error}"])
            replace_children(self._told, [markup("fr-note", refusal)])
            return
        self._replace(rows)
        if any(before):
            told = markup("fr-help", f"The paste replaced {len(before)} of your rows.")
            both = button("fr-link", "Keep both", lambda: self._replace(before + self._current()))
            undo = button("fr-link", "Undo", partial(self._replace, before))
            replace_children(self._told, [told, both, undo])

    def _say_faults(self) -> None:
        reasons = [r for row in self._cells.values() for cell in row.values() for r in cell.reasons]
        self._faults.value = faults_html(reasons)

    def read(self) -> Any:
        return self._layout.typed(self._current())

    def parts(self) -> Mapping[str, Editor]:
        rows = self._cells | {index: fields.parts() for index, fields in self._opened.items()}
        return {f"{n}.{key}": part for n, row in rows.items() for key, part in row.items()}

    def follow(self) -> None:
        for fields in self._opened.values():
            fields.follow()

    def find(self, keys: Sequence[str]) -> Editor:
        self.toggle.value = True
        index, keys = self._layout.locate(keys)
        if index is None or index >= len(self._rows):
            return self
        if index not in self._cells and index not in self._opened:
            self._show(self._current(), at=index)
        if not keys or keys[0] not in self._layout.slots(index):
            return self
        if (cell := self._cells.get(index, {}).get(keys[0])) and cell.is_editable:
            return cell
        if index not in self._opened:
            self._turn_row(index)
        return self._opened[index].find(keys) or self
