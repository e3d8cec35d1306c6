"""Editors for a text that names something which the rest of the case can list."""

from collections.abc import Callable
from typing import Any, TypeAlias

from fracrel.inputs.units import DIMENSIONS, STRAIN, STRESS, Dimension
from fracrel.widgets.controls import Picker, box, replace_children, show, tick
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.quantity import distinct_units
from fracrel.widgets.form.slots import Slot

Options: TypeAlias = list[tuple[str, Any]]


class PickEditor(Editor):
    """What the case holds stays on the list, even if it is no longer on offer."""

    def __init__(
        self, slot: Slot, typed: Any, context: Context, offered: Callable[[], Options]
    ) -> None:
        super().__init__(slot, context)
        self._typed, self._offered = typed, offered
        self._picker = Picker("fr-wide", self._picked)
        self.menu = self._picker.widget
        self.widget = self._field(self.menu)
        self.follow()

    def follow(self) -> None:
        blank = "choose…" if self.slot.required else str(self.slot.default or "not given")
        options = [(blank, None), *self._offered()]
        if self._typed not in [value for _, value in options]:
            options.append((str(self._typed), self._typed))
        self._picker.offer(options, self._typed)

    def _picked(self, value: Any) -> None:
        self._typed = value
        self.context.changed()

    def read(self) -> Any:
        return self._typed


def random_inputs(context: Context) -> Options:
    draft = context.draft()
    return [(draft.name(path), path) for path in draft.random_inputs()]


def units(slot: Slot, context: Context) -> Options:
    holder = context.draft().section(slot.path.rpartition(".")[0])
    dimensions: tuple[Dimension, ...] = DIMENSIONS
    if getattr(holder, "rows_are_loads", False):
        dimensions = (STRESS, STRAIN)
    return [
        (f"{caption} ({dimension.name})", spelling)
        for dimension in dimensions
        for caption, spelling in distinct_units(dimension).values()
    ]


class TicksEditor(Editor):
    """Several random inputs, or whole sections of them, which a case lists with commas."""

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        self._typed = typed
        self._first = [name.strip() for name in str(typed or "").split(",") if name.strip()]
        self.ticks: dict[str, Any] = {}
        self._list = box("fr-ticks")
        self.widget = self._field(self._list)
        self.follow()

    def follow(self) -> None:
        draft, ticked = self.context.draft(), self._ticked() if self.ticks else self._first
        names = list(dict.fromkeys([*self.ticks, *ticked, *draft.random_inputs()]))
        for name in names:
            if name not in self.ticks:
                whole = " (all of it)" * bool(draft.section(name))
                caption = draft.name(name) + whole
                self.ticks[name] = tick("fr-use", caption, name in ticked, self.context.changed)
        for name, own in self.ticks.items():
            within = any(name.startswith(f"{other}.") for other in ticked)
            is_random = name in draft.random_inputs() or name in self._first
            show(own, name in ticked or (is_random and not within))
        replace_children(self._list, self.ticks.values())

    def _ticked(self) -> list[str]:
        return [name for name, own in self.ticks.items() if own.value]

    def read(self) -> Any:
        return self._typed if self._ticked() == self._first else ", ".join(self._ticked()) or None
