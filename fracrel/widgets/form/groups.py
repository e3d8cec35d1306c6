"""Editors for a section, and for a choice between sections."""

from collections.abc import Collection, Mapping
from typing import Any

import ipywidgets

from fracrel.inputs.section import Section
from fracrel.widgets.controls import (
    Widget,
    box,
    fold,
    make,
    markup,
    menu,
    replace_children,
    set_class,
    watch,
)
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.slots import Slot, in_words, slots_of, tags_of


class Fields:
    """The fields of one model. Advanced ones are folded, and are built when first shown."""

    def __init__(
        self,
        model: type[Section],
        path: str,
        typed: Mapping[str, Any],
        context: Context,
        without: Collection[str] = (),
    ) -> None:
        self.model, self._typed, self._context = model, dict(typed), context
        self.editors: dict[str, Editor] = {}
        self._slots = {k: slot for k, slot in slots_of(model, path).items() if k not in without}
        for key, slot in list(self._slots.items()):
            if len(slot.choices) == 1 and slot.required and key in ("type", "kind", "format"):
                self._typed[key] = self._slots.pop(key).choices[0]
        # A section has a fold of its own.
        self._advanced = [
            key
            for key, slot in self._slots.items()
            if slot.about.advanced and not slot.sections and not slot.required
        ]
        usual = [key for key in self._slots if key not in self._advanced]
        usual.sort(key=lambda key: self._slots[key].about.advanced)
        self.sketch = markup("fr-sketch") if callable(getattr(model, "sketch", None)) else None
        children = [self.sketch] * bool(self.sketch) + self._build(usual)
        if self._advanced:
            self._more = box("fr-body")
            self._toggle = fold(self._heading(), self._more, False, self._build_advanced)
            children.append(box("fr-more", [self._toggle, self._more]))
        self.widget = box("fr-fields", children)

    def _build(self, keys: list[str]) -> list[Widget]:
        for key in keys:
            self.editors[key] = self._context.editor(self._slots[key], self._typed.get(key))
        return [self.editors[key].widget for key in keys]

    def _build_advanced(self) -> None:
        if not self._more.children:
            self._more.children = self._build(self._advanced)

    def _heading(self) -> str:
        count = sum(key in self._advanced for key in self._values())
        return f"Advanced ({count} set)" if count else "Advanced"

    def _values(self) -> dict[str, Any]:
        values = self._typed | {key: editor.read() for key, editor in self.editors.items()}
        return {key: value for key, value in values.items() if value is not None}

    def read(self) -> dict[str, Any]:
        if self._advanced:
            self._toggle.description = self._heading()
        return self._values()

    def reveal(self, key: str | None) -> None:
        if self._advanced and (key is None or key in self._advanced):
            self._toggle.value = True


class Group(Editor):
    """A heading that folds, over a body that is built when first shown.

    An optional group has a switch, and keeps its values while that is off.
    """

    def __init__(self, slot: Slot, typed: Any, context: Context) -> None:
        super().__init__(slot, context)
        self._given = typed is not None
        self._start = typed if self._given else slot.default
        self.fields: Fields | None = None
        self.body = box("fr-body")
        self.switch = None
        opened = self._given if slot.optional else not slot.about.advanced
        self.toggle = fold(slot.about.label, self.body, opened, self._build_once)
        self.head = box("fr-head", [self.toggle])
        if slot.optional:
            state = {"value": self._given, "description": "Use", "indent": False}
            self.switch = watch(make(ipywidgets.Checkbox, "fr-use", **state), self._switched)
            self.head.children += (self.switch,)
        self.widget = self._frame("fr-group", [self.head, self.body])
        self._dim()

    def _build_once(self) -> None:
        if not self.body.children:
            self._build()

    def _build(self) -> None:
        self.fields = Fields(self.slot.sections[0], self.slot.path, self._first(), self.context)
        self.body.children = [self.note, self.fields.widget]

    def _first(self) -> Mapping[str, Any]:
        return self._start if isinstance(self._start, Mapping) else {}

    def _switched(self) -> None:
        self.toggle.value = self._in_use
        self._dim()
        self.context.changed()

    def _dim(self) -> None:
        set_class(self.widget, "fr-unused", not self._in_use)

    @property
    def _in_use(self) -> bool:
        return self.switch is None or bool(self.switch.value)

    def _content(self) -> Any:
        return self.fields.read() if self.fields else self._first()

    def read(self) -> Any:
        if not self._in_use:
            return None
        content = self._content()
        return None if not self._given and content == self.slot.default else content

    def parts(self) -> Mapping[str, Editor]:
        return self.fields.editors if self.fields and self._in_use else {}

    def reveal(self, key: str | None = None) -> None:
        self.toggle.value = True
        if self.fields:
            self.fields.reveal(key)


class UnionGroup(Group):
    """One of several sections. A value survives a change of type if its name does."""

    def _build(self) -> None:
        self._key, self._models = tags_of(self.slot.sections)
        self._remembered = dict(self._first())
        chosen = self._remembered.get(self._key)
        self._implied = self._likeliest() if chosen is None else None
        if chosen not in self._models:
            chosen = self._likeliest()
        options = [(self._caption(tag), tag) for tag in self._models]
        self.menu = menu("fr-type", options, chosen, self._retyped)
        self._show_fields()

    def _likeliest(self) -> object:
        """The tag of the first member that has all the keys given."""
        fitting = (
            tag
            for tag, model in self._models.items()
            if self._remembered.keys() <= model.model_fields.keys()
        )
        return next(fitting, next(iter(self._models)))

    def _caption(self, tag: object) -> str:
        model = self._models[tag]
        described = getattr(model, "description", None)
        alone = list(self._models.values()).count(model) == 1
        return described if alone and isinstance(described, str) else in_words(tag)

    def _show_fields(self) -> None:
        model = self._models[self.menu.value]
        typed = {k: v for k, v in self._remembered.items() if k in model.model_fields}
        # A valid case may leave its tag to be inferred; an empty section cannot.
        implied = self.menu.value == self._implied and self._given and self._first()
        typed[self._key] = None if implied else self.menu.value
        self.fields = Fields(model, self.slot.path, typed, self.context, without=[self._key])
        replace_children(self.body, [self.menu, self.note, self.fields.widget])

    def _retyped(self) -> None:
        if self.fields:
            others = self._remembered.keys() - self.fields.model.model_fields.keys()
            self._remembered = {key: self._remembered[key] for key in others} | self.fields.read()
        self._show_fields()
        self.context.changed()
