"""The editor for a list of fixed numbers: one box, into which a column can be pasted."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

from fracrel.inputs.fields import Number
from fracrel.inputs.units import NUMBER, Dimension, DisplayUnits
from fracrel.widgets.controls import entry
from fracrel.widgets.form.editor import Context, Editor, KeepsSpelling
from fracrel.widgets.form.quantity import UnitMenu, join, split
from fracrel.widgets.form.slots import Slot

# A comma with no space after it may be a decimal mark, so it is left for the reader to refuse.
_SEPARATOR = re.compile(r"[\n\t;]|,(?:\s|$)|(?<=[\d.]) +(?=[-+.\d])")


def dimension_of(slot: Slot) -> Dimension:
    """That of a number, or of each number in a list."""
    about = (slot.item(0) if slot.is_list else slot).about
    return about.dimension if isinstance(about, Number) else NUMBER


def usual_unit(items: Iterable[Any], dimension: Dimension, units: DisplayUnits) -> str:
    used = Counter(filter(None, (split(item, dimension)[1] for item in items)))
    return used.most_common(1)[0][0] if used else units.unit(dimension)


def numbers_text(items: Iterable[Any], dimension: Dimension, unit: str) -> str:
    """Each number bare if it is in `unit`, and else with its own."""
    pairs = [(item, *split(item, dimension)) for item in items]
    same = dimension.find(unit)
    return "; ".join(n if dimension.find(own) == same else str(item) for item, n, own in pairs)


def numbers_in(text: str, unit: str) -> list[Any]:
    return [join(piece, unit) for piece in _SEPARATOR.split(text) if piece.strip()]


class NumbersEditor(KeepsSpelling, Editor):
    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        self._dimension = dimension = dimension_of(slot)
        unit = usual_unit(typed or slot.default or (), dimension, context.units)
        text = numbers_text(typed or (), dimension, unit)
        usual = numbers_text(slot.default or (), dimension, "")
        self.unit = UnitMenu(dimension, unit, context.changed)
        self.entry = entry(
            "fr-numbers",
            text,
            context.changed,
            lines=2 + min(len(text) // 40, 4),
            placeholder=usual or "Type with spaces, or paste a column",
        )
        self._begin_with(typed)
        self.widget = self._field(*self.unit.widgets, self.entry)

    def entered(self) -> Any:
        return numbers_in(self.entry.value, self.unit.read()) or None
