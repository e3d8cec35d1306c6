"""A number and its unit, as a box and a drop-down."""

import re
from typing import Any

from fracrel.inputs.units import Dimension, DisplayUnits, Unit
from fracrel.widgets.controls import Action, Widget, entry, menu
from fracrel.widgets.form.editor import KeepsSpelling

_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")


def split(typed: object, dimension: Dimension) -> tuple[str, str]:
    """The number and the unit of a typed value; or the whole of it, if it is no such pair."""
    text = "" if typed is None else str(typed).strip()
    text = text.removesuffix(".0") if isinstance(typed, float) else text
    number = _NUMBER.match(text)
    unit = text[number.end() :].strip() if number else ""
    return (number[0], unit) if number and dimension.find(unit) else (text, "")


def join(text: str, unit: str) -> Any:
    """What a case file would hold. Anything but a number is left for the reader to refuse."""
    text = text.strip()
    if not _NUMBER.fullmatch(text) or len(text) > 100:
        return text or None
    if unit:
        return f"{text} {unit}"
    return int(text) if text.lstrip("+-").isdigit() else float(text)


def distinct_units(dimension: Dimension) -> dict[Unit | None, tuple[str, str]]:
    """Each unit once, with its caption and the spelling that a case gets."""
    spellings: dict[Unit | None, str] = {}
    captions: dict[Unit | None, str] = {}
    for name in (*dimension.examples, *dimension.units):
        spellings.setdefault(dimension.find(name), name)
    for name in filter(None, (dimension.si, dimension.us, *dimension.units)):
        captions.setdefault(dimension.find(name), name)
    return {unit: (caption, spellings[unit]) for unit, caption in captions.items()}


class UnitMenu:
    """A plain number has no drop-down."""

    def __init__(self, dimension: Dimension, chosen: str, action: Action) -> None:
        self._dimension, self._units = dimension, distinct_units(dimension)
        options = [(caption, unit) for unit, (caption, _) in self._units.items()]
        found = dimension.find(chosen)
        self.menu = menu("fr-unit", options, found, action) if dimension.units else None

    @property
    def widgets(self) -> list[Widget]:
        return [self.menu] if self.menu else []

    def read(self) -> str:
        return self._units[self.menu.value][1] if self.menu else ""

    def choose(self, spelling: str) -> None:
        if self.menu:
            self.menu.value = self._dimension.find(spelling)


class Quantity(KeepsSpelling):
    """Choosing another unit keeps the number. A unit typed into the box moves to the drop-down."""

    def __init__(
        self,
        dimension: Dimension,
        typed: Any,
        changed: Action,
        units: DisplayUnits,
        prompt: str = "",
        like: object = None,
    ) -> None:
        """An empty box shows `prompt`, and takes its unit from that, from `like` or `units`."""
        self._dimension, self._changed, self._quiet = dimension, changed, False
        text, unit = split(typed, dimension)
        hint, implied = split(prompt, dimension)
        self._hint = prompt, hint, dimension.find(implied)
        unit = unit or implied or split(like, dimension)[1] or units.unit(dimension)
        self.entry = entry("fr-number", text, self._follow, placeholder=hint)
        self.unit = UnitMenu(dimension, unit, self._follow)
        self._begin_with(typed)

    @property
    def widgets(self) -> list[Widget]:
        return [self.entry, *self.unit.widgets]

    def entered(self) -> Any:
        return join(self.entry.value, self.unit.read())

    def put(self, typed: object) -> None:
        """Show a value without announcing a change."""
        text, unit = split(typed, self._dimension)
        self._quiet = True
        self.entry.value = text
        if unit:
            self.unit.choose(unit)
        self._quiet = False

    def _follow(self) -> None:
        if self._quiet:
            return
        self.put(self.entry.value)
        # Beside another unit, the bare number of a default would mislead.
        whole, number, unit = self._hint
        self.entry.placeholder = number if unit == self._dimension.find(self.unit.read()) else whole
        self._changed()
