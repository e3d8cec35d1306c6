"""The controls for the parameters of one family of distributions."""

from collections.abc import Mapping
from typing import Any

from fracrel.inputs.glossary import caption
from fracrel.inputs.random import (
    parameter_dimension,
    parameter_forms,
    parameter_names,
    parameter_words,
)
from fracrel.inputs.units import Dimension
from fracrel.widgets.controls import Widget, box, button, markup, menu, replace_children
from fracrel.widgets.form.editor import Context
from fracrel.widgets.form.quantity import Quantity


class Parameters:
    """`form` chooses which keys define the distribution, and `widget` holds a control for each."""

    def __init__(
        self, family: str, given: Mapping[str, Any], dimension: Dimension, context: Context
    ) -> None:
        self._family, self._given = family, dict(given)
        self._dimension, self._context = dimension, context
        forms = parameter_forms(family)
        self._defining = {key for form in forms for key in form}
        best = max(forms, key=lambda form: (len(given.keys() & form), "cov" in form))
        options = [(", ".join(map(caption, form)) or "as published", form) for form in forms]
        self.form = menu("fr-form", options, best, self._reformed)
        self.widget = box("fr-parameters")
        self._show()

    def _show(self, *, every: bool = False) -> None:
        form, words = self.form.value, parameter_words(self._family)
        # The bounds that define a uniform variable may also truncate one given by its mean.
        extras = [
            key
            for key in parameter_names(self._family)
            if key not in form and (key not in self._defining or key in self._bounds_given())
        ]
        hidden = [key for key in extras if not (every or key in self._given or key in words)]
        self.numbers: dict[str, Quantity] = {}
        self.words: dict[str, Widget] = {}
        lines = [self._line(key) for key in (*form, *extras) if key not in hidden]
        if hidden:
            tooltip = ", ".join(map(caption, hidden))
            lines.append(button("fr-link", "limits…", self._show_every, tooltip))
        replace_children(self.widget, lines)

    def _bounds_given(self) -> set[str]:
        return self._given.keys() & {"lower", "upper"}

    def _line(self, key: str) -> Widget:
        typed, changed = self._given.get(key), self._context.changed
        if choices := parameter_words(self._family).get(key):
            options = [(caption(word, key), word) for word in choices]
            self.words[key] = menu("", options, typed or choices[0], changed)
            controls = [self.words[key]]
        else:
            dimension, units = parameter_dimension(key, self._dimension), self._context.units
            like = self._given.get("mean")
            self.numbers[key] = Quantity(dimension, typed, changed, units, like=like)
            controls = self.numbers[key].widgets
        return box(f"fr-parameter is-{key}", [markup("fr-label", caption(key)), *controls])

    def _show_every(self) -> None:
        self._given = self.read()
        self._show(every=True)

    def _reformed(self) -> None:
        dropped = self._defining - set(self.form.value)
        self._given = {key: value for key, value in self.read().items() if key not in dropped}
        self._show()
        self._context.changed()

    def empty_boxes(self) -> list[str]:
        """The captions of those that the chosen form needs."""
        given = self.read()
        return [caption(key) for key in self.form.value if key not in given]

    def read(self) -> dict[str, Any]:
        values = {key: quantity.read() for key, quantity in self.numbers.items()}
        values |= {k: m.value for k, m in self.words.items() if m.index or k in self._given}
        return {"distribution": self._family} | {k: v for k, v in values.items() if v is not None}
