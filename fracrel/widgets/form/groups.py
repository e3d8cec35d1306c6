"""Editors for a section, and for a choice between sections."""

from collections.abc import Mapping, Sequence
from typing import Any

from fracrel.inputs.section import Section
from fracrel.widgets.controls import box, fold, menu, replace_children, set_class, tick
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.fields import Fields
from fracrel.widgets.form.slots import Slot, slots_of, tag_captions, tags_of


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
            self.switch = tick("fr-use", "Use", self._given, self._switched)
            self.head.children += (self.switch,)
        self.widget = self._frame(
            "fr-group" + " fr-new" * (not self._given and slot.optional), [self.head, self.body]
        )
        self._dim()

    def _build_once(self) -> None:
        if not self.body.children:
            self._build()

    def _build(self) -> None:
        self.fields = self._fields_of(self.slot.sections[0], self._first())
        self.body.children = [self.note, self.fields.widget]

    def _fields_of(self, model: type[Section], typed: Mapping[str, Any], tag: str = "") -> Fields:
        slots = {key: slot for key, slot in slots_of(model, self.slot.path).items() if key != tag}
        return Fields(slots, typed, self.context, model)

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
        return self.fields.parts() if self.fields and self._in_use else {}

    def find(self, keys: Sequence[str]) -> Editor:
        self.toggle.value = True
        return (self.fields.find(keys) if self.fields and self._in_use and keys else None) or self

    def follow(self) -> None:
        if self.fields:
            self.fields.follow()


class UnionGroup(Group):
    """One of several sections. A value survives a change of type if its name does."""

    def _build(self) -> None:
        self._key, self._models = tags_of(self.slot.sections)
        self._remembered = dict(self._first())
        chosen = self._remembered.get(self._key)
        member = self.slot.member(self._remembered)
        likeliest = next(tag for tag, model in self._models.items() if model is member)
        self._implied = likeliest if chosen is None else None
        options = [(caption, tag) for tag, caption in tag_captions(self.slot.sections).items()]
        chosen = chosen if chosen in self._models else likeliest
        self.menu = menu("fr-type", options, chosen, self._retyped)
        self._show_fields()

    def _show_fields(self) -> None:
        model = self._models[self.menu.value]
        typed = {k: v for k, v in self._remembered.items() if k in model.model_fields}
        # A valid case may leave its tag to be inferred; an empty section cannot.
        implied = self.menu.value == self._implied and self._given and self._first()
        typed[self._key] = None if implied else self.menu.value
        self.fields = self._fields_of(model, typed, self._key)
        replace_children(self.body, [self.menu, self.note, self.fields.widget])

    def _retyped(self) -> None:
        if self.fields:
            others = self._remembered.keys() - {self._key, *self.fields.slots}
            self._remembered = {key: self._remembered[key] for key in others} | self.fields.read()
        self._show_fields()
        self.context.changed()
