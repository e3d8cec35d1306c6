"""The editor for a numeric input: a fixed value, a word, or a distribution."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from fracrel.inputs.fields import Number
from fracrel.inputs.random import (
    FAMILIES,
    parameter_dimension,
    parameter_forms,
    parameter_names,
    parse_distribution,
)
from fracrel.inputs.units import NUMBER
from fracrel.widgets.controls import Widget, box, button, markup, menu, replace_children, show
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.quantity import Quantity
from fracrel.widgets.form.simple import prompt
from fracrel.widgets.form.slots import Slot, in_words

_FIXED = "fixed"


def _caption(key: str) -> str:
    return {"cov": "COV", "sd": "s.d.", "log_sd": "s.d. of ln"}.get(key, in_words(key))


class NumberEditor(Editor):
    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        assert isinstance(slot.about, Number)
        self._number = number = slot.about
        # A default that is no plain number cannot be shown as a prompt, so it is filled in.
        self._implied = typed is None and self._mode_of(slot.default) != _FIXED
        typed = slot.default if self._implied else typed
        self._mode = self._mode_of(typed)
        self._given = dict(typed) if self._mode in FAMILIES else {}
        fixed = typed if self._mode == _FIXED else None
        hint = prompt(slot) if self._mode_of(slot.default) == _FIXED else ""
        self.fixed = Quantity(number.dimension, fixed, context.changed, context.units, hint)
        self.parameters: dict[str, Quantity] = {}
        self._form_place, self._lines = box("fr-form-place"), box("fr-parameters")
        modes = [_FIXED, *number.words, *(FAMILIES if number.random else ())]
        options = [(in_words(mode), mode) for mode in modes]
        self.mode = menu("fr-mode", options, self._mode, self._switched) if modes[1:] else None
        controls = [*self.fixed.widgets, self._form_place, *([self.mode] if self.mode else [])]
        self.widget = self._field(*controls, below=[self._lines])
        self._arrange()

    def _mode_of(self, typed: Any) -> str:
        if isinstance(typed, Mapping) and typed.get("distribution") in FAMILIES:
            return str(typed["distribution"]) if self._number.random else _FIXED
        return typed if isinstance(typed, str) and typed in self._number.words else _FIXED

    def _arrange(self) -> None:
        """Show the controls of the mode, and for a distribution the set of keys that fits best."""
        forms = parameter_forms(self._mode) if self._mode in FAMILIES else []
        for widget in self.fixed.widgets:
            show(widget, self._mode == _FIXED)
        self.form: Widget = None
        if forms:
            best = max(forms, key=lambda form: (len(self._given.keys() & form), "cov" in form))
            options = [(", ".join(map(_caption, form)), form) for form in forms]
            self.form = menu("fr-form", options, best, self._reformed)
        replace_children(self._form_place, [self.form] if self.form else [])
        show(self._form_place, bool(forms))
        self._show_parameters()

    def _show_parameters(self, *, every: bool = False) -> None:
        self.parameters, lines = {}, []
        if self.form:
            form = self.form.value
            defining = {key for other in parameter_forms(self._mode) for key in other}
            # The bounds that define a uniform variable may also truncate one given by its mean.
            extras = [
                key
                for key in parameter_names(self._mode)
                if key not in form and (key not in defining or key in self._bounds_kept)
            ]
            hidden = [key for key in extras if not every and key not in self._given]
            lines = [self._line(key) for key in (*form, *extras) if key not in hidden]
            if hidden:
                tooltip = ", ".join(map(_caption, hidden))
                lines.append(button("fr-link", "limits…", self._show_every, tooltip))
        replace_children(self._lines, lines)
        show(self._lines, bool(lines))

    @property
    def _bounds_kept(self) -> set[str]:
        return self._given.keys() & {"lower", "upper"} if "mean" in self._given else set()

    def _line(self, key: str) -> Widget:
        self.parameters[key] = quantity = Quantity(
            parameter_dimension(key, self._number.dimension),
            self._given.get(key),
            self.context.changed,
            self.context.units,
            like=self._given.get("mean"),
        )
        label = markup("fr-label", _caption(key))
        return box(f"fr-parameter is-{key}", [label, *quantity.widgets])

    def _show_every(self) -> None:
        self._given = self._distribution()
        self._show_parameters(every=True)

    def _reformed(self) -> None:
        assert self.form
        defining = {key for form in parameter_forms(self._mode) for key in form}
        dropped = defining - set(self.form.value)
        self._given = {k: v for k, v in self._distribution().items() if k not in dropped}
        self._show_parameters()
        self.context.changed()

    def _distribution(self) -> dict[str, Any]:
        values = {key: quantity.read() for key, quantity in self.parameters.items()}
        return {"distribution": self._mode} | {k: v for k, v in values.items() if v is not None}

    def _switched(self) -> None:
        """Only the mean and the spread are carried over: other keys differ between families."""
        if self._mode in FAMILIES:
            self._given = self._distribution()
            self.fixed.put(self._mean())
        kept = {"mean": self.fixed.read(), **{key: self._given.get(key) for key in ("cov", "sd")}}
        self._given = {key: value for key, value in kept.items() if value is not None}
        self._mode = self.mode.value if self.mode else _FIXED
        self._arrange()
        self.context.changed()

    def _mean(self) -> object:
        if "mean" not in self._given:
            with suppress(ValueError):
                dimension, units = self._number.dimension, self.context.units
                mean = units.convert(parse_distribution(self._given, dimension).mean, dimension)
                return f"{mean:.4g}" + ("" if dimension is NUMBER else f" {units.unit(dimension)}")
        return self._given.get("mean")

    def read(self) -> Any:
        if self._mode == _FIXED:
            value = self.fixed.read()
            # Left out, the default would be used while the form said "fixed".
            hidden_default = value is None and self._mode_of(self.slot.default) != _FIXED
            return "" if hidden_default else value
        value = self._distribution() if self._mode in FAMILIES else self._mode
        return None if self._implied and value == self.slot.default else value
