"""The controls with which a listing's rows are picked and its columns are matched."""

from dataclasses import replace
from functools import partial

from fracrel.assessments import Case
from fracrel.batch.headings import CaseInputs
from fracrel.inputs.table import DataTable
from fracrel.widgets.controls import (
    Action,
    Widget,
    box,
    lines,
    markup,
    menu,
    replace_children,
    set_class,
    tick,
)
from fracrel.widgets.register.matching import Matching, input_labels, sorts_of_row, units_to_choose


class ColumnsView:
    """Calls `changed` after each choice, which `matching` then holds."""

    def __init__(self, case: Case, table: DataTable, matching: Matching, changed: Action) -> None:
        self._table, self._inputs, self._changed = table, CaseInputs(case), changed
        self.labels = input_labels(case, list(matching.inputs.values()))
        known = {text: path for text, path in matching.inputs.items() if path in self.labels}
        self.matching = replace(matching, inputs=known)
        self._sorts = sorts_of_row(table)
        options = [("every row", ""), *((f"by {text}", text) for text in self._sorts)]
        self.picker = menu("fr-picker", options, next(iter(matching.where), ""), self._repick)
        self.ticks = box("fr-row-sorts")
        self.menus: dict[str, Widget] = {}
        self.units: dict[str, Widget] = {}
        columns = [self._column(n) for n, own in enumerate(table.grid.headings) if own.text]
        rows = box("fr-match", [markup("fr-step", "Rows to assess"), self.picker])
        title = markup("fr-step", "The input that each column sets")
        self.widget = box("fr-stack fr-matching", [rows, self.ticks, title, *columns])
        self._show_ticks()

    def _column(self, index: int) -> Widget:
        text = self._table.grid.headings[index].text
        options = [("not used", ""), *((label, path) for path, label in self.labels.items())]
        path = self.matching.inputs.get(text, "")
        self.menus[text] = menu("fr-input", options, path, partial(self._rematch, index))
        self.units[text] = box("fr-unit-place")
        self._show_unit(index)
        return box(
            "fr-match", [markup("fr-label", lines(text)), self.menus[text], self.units[text]]
        )

    def _show_unit(self, index: int) -> None:
        text = self._table.grid.headings[index].text
        path, unit = self.menus[text].value, self.matching.units.get(text, "")
        set_class(self.menus[text], "fr-not-used", not path)
        units = units_to_choose(self._inputs, self._table, index, path)
        options = [("unit?", ""), *((own, own) for own in units)]
        chosen = unit if unit in units else ""
        menus = [menu("fr-unit", options, chosen, self._read)] if units else []
        replace_children(self.units[text], menus)

    def _show_ticks(self) -> None:
        text, ticks = self.picker.value, []
        self._words = list(self._sorts.get(text, ()))
        for word in self._words:
            ticked = word in self.matching.where.get(text, self._words)
            caption = f"{word or 'empty'} ({self._sorts[text][word]:,})"
            ticks.append(tick("", caption, ticked, self._read))
        replace_children(self.ticks, ticks)

    def _rematch(self, index: int) -> None:
        self._show_unit(index)
        self._read()

    def _repick(self) -> None:
        self._show_ticks()
        self._read()

    def _read(self) -> None:
        ticked = [w for w, own in zip(self._words, self.ticks.children, strict=True) if own.value]
        self.matching = Matching(
            {text: own.value for text, own in self.menus.items() if own.value},
            {text: unit.value for text, place in self.units.items() for unit in place.children},
            {self.picker.value: ticked} if self.picker.value else {},
        )
        self._changed()
