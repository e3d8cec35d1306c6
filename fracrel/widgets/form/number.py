"""The editor for a numeric input: a fixed value, a word, or a distribution."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from fracrel.inputs.fields import Number
from fracrel.inputs.glossary import caption
from fracrel.inputs.random import families_for, parse_distribution
from fracrel.widgets.controls import box, menu, replace_children, set_class, show
from fracrel.widgets.form.distribution import Parameters
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.quantity import Quantity, join
from fracrel.widgets.form.simple import prompt
from fracrel.widgets.form.slots import Slot

_FIXED, _ABSENT = "fixed", "not given"


class NumberEditor(Editor):
    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        assert isinstance(slot.about, Number)
        self._number = number = slot.about
        self._families = families_for(number.dimension) if number.random else []
        # A default that is no plain number cannot be shown as a prompt, so it is filled in.
        self._plain_default = self._mode_of(slot.default) == _FIXED
        self._implied = typed is None and not self._plain_default
        typed = slot.default if self._implied else typed
        mode, hint = self._mode_of(typed), prompt(slot) * self._plain_default
        fixed = typed if mode == _FIXED else None
        self.fixed = Quantity(number.dimension, fixed, context.changed, context.units, hint)
        modes = [_FIXED, *number.words, *self._families]
        modes += [_ABSENT] if slot.optional and modes[1:] else []
        options = [(caption(name, slot.key), name) for name in modes]
        self.mode = menu("fr-mode", options, mode, self._switched) if options[1:] else None
        self._form_place, self._below = box("fr-form-place"), box("fr-below")
        controls = [*self.fixed.widgets, self._form_place, *([self.mode] if self.mode else [])]
        self.widget = self._field(*controls, below=[self._below])
        self._spread: dict[str, Any] = {}
        self._arrange(mode, typed)

    def _mode_of(self, typed: Any) -> str:
        if isinstance(typed, Mapping) and typed.get("distribution") in self._families:
            return str(typed["distribution"])
        return typed if isinstance(typed, str) and typed in self._number.words else _FIXED

    def _arrange(self, mode: str, given: Any) -> None:
        self._mode, self.parameters = mode, None
        if mode in self._families:
            self.parameters = Parameters(mode, given, self._number.dimension, self.context)
        replace_children(self._form_place, [self.parameters.form] if self.parameters else [])
        replace_children(self._below, [self.parameters.widget] if self.parameters else [])
        for widget in self.fixed.widgets:
            show(widget, mode == _FIXED)
        set_class(self.widget, "fr-random", bool(self.parameters))

    def _switched(self) -> None:
        """Only the mean and the spread are carried over: other keys differ between families."""
        assert self.mode
        if self.parameters:
            given = self.parameters.read()
            self._spread = {key: given[key] for key in ("cov", "sd") if key in given}
            self.fixed.put(self._mean(given))
        mean = self.fixed.read()
        self._arrange(self.mode.value, self._spread | ({} if mean is None else {"mean": mean}))
        self.context.changed()

    def _mean(self, given: Mapping[str, Any]) -> object:
        if "mean" not in given:
            with suppress(ValueError):
                dimension, units = self._number.dimension, self.context.units
                mean = units.convert(parse_distribution(given, dimension).mean, dimension)
                return join(f"{mean:.4g}", units.unit(dimension))
        return given.get("mean")

    def lacks(self) -> list[str]:
        return self.parameters.empty_boxes() if self.parameters else []

    def read(self) -> Any:
        if self._mode == _ABSENT:
            return None
        if self._mode == _FIXED:
            value = self.fixed.read()
            # Left out, a default word or distribution would be used while the form said "fixed".
            return "" if value is None and not self._plain_default else value
        value = self.parameters.read() if self.parameters else self._mode
        return None if self._implied and value == self.slot.default else value
