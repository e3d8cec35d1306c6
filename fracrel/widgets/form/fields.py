"""The inputs of one section: which are in view, in what order, and which can be added."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from fracrel.inputs.section import Section
from fracrel.widgets.controls import Picker, Widget, box, lines, markup, set_class, show
from fracrel.widgets.form.editor import Context, Editor
from fracrel.widgets.form.slots import Slot


class Fields:
    """Whatever holds a value is in view. A rare input is built only when it is asked for.

    Of the inputs that replace each other, only those in use are read. The others keep their
    values, in case the user turns back.
    """

    def __init__(
        self,
        slots: Mapping[str, Slot],
        typed: Mapping[str, Any],
        context: Context,
        model: type[Section] | None = None,
    ) -> None:
        self.model, self._typed, self._context = model, dict(typed), context
        self.slots = dict(sorted(slots.items(), key=lambda item: _rank(item[1])))
        for key, slot in slots.items():
            if len(slot.choices) == 1 and slot.required and key in ("type", "kind", "format"):
                self._typed[key] = self.slots.pop(key).choices[0]
        self.editors: dict[str, Editor] = {}
        self._rivals: dict[str, list[str]] = {}
        for key, slot in self.slots.items():
            if slot.about.replaces in self.slots:
                self._rivals.setdefault(slot.about.replaces, [slot.about.replaces]).append(key)
        self._unused: set[str] = set()
        for keys in self._rivals.values():
            in_use = [key for key in keys if _holds(self._typed.get(key))] or keys[:1]
            self._unused.update(set(keys) - set(in_use))
        # Two rivals change places by "Add an input". More have a list of their own.
        self.ways = {
            head: Picker("fr-wide", self._asked_for)
            for head, keys in self._rivals.items()
            if len(keys) > 2
        }
        self._way_lines = {
            head: box(
                "fr-field fr-way",
                [markup("fr-label", lines(f"{self.slots[head].about.label} from")), picker.widget],
            )
            for head, picker in self.ways.items()
        }
        self.more = Picker("fr-request", self._asked_for)
        self.sketch = markup("fr-sketch") if callable(getattr(model, "sketch", None)) else None
        self.widget = box("fr-fields")
        self._build([key for key in self._keys() if self._stands_at_first(key)])

    def _keys(self) -> list[str]:
        """Those with an editor of their own, with rivals together."""
        own = [key for key in self.slots if self._owner(key) == key]
        heads = [key for key in own if self._head(key) == key]
        return [key for head in heads for key in self._rivals.get(head, [head])]

    def _head(self, key: str) -> str:
        return next((head for head, keys in self._rivals.items() if key in keys), key)

    def _owner(self, key: str) -> str:
        """The key of the editor that holds this input."""
        return beside if (beside := self.slots[key].about.beside) in self.slots else key

    def _stands_at_first(self, key: str) -> bool:
        slot = self.slots[key]
        if key in self._unused:
            return False
        if slot.required or _holds(self._typed.get(key)):
            return True
        if slot.sections and not slot.is_list:
            return not slot.optional
        return not (slot.about.advanced or (slot.sections and slot.optional))

    def _build(self, keys: Sequence[str]) -> None:
        for key in keys:
            if key not in self.editors:
                self.editors[key] = self._editor(key)
        children: list[Widget] = [self.sketch] * bool(self.sketch)
        for key in self._keys():
            children += [self._way_lines[key]] if key in self.ways else []
            children += [self.editors[key].widget] if key in self.editors else []
        self.widget.children = [*children, self.more.widget]
        self.follow()

    def _editor(self, key: str) -> Editor:
        slot = self.slots[key]
        columns = tuple(own for name, own in self.slots.items() if self._owner(name) == key)
        if len(columns) > 1:
            return self._context.build(replace(slot, columns=columns), self._typed, self._context)
        if (slot.sections or slot.is_list) and self._head(key) in self._rivals:
            # To choose it is to use it, so it needs no switch and no fold.
            slot = replace(slot, required=not slot.is_list, about=slot.about.but(advanced=False))
        return self._context.build(slot, self._typed.get(key), self._context)

    def _asked_for(self, key: str | None) -> None:
        if key is None:
            return
        self._unused.update(self._rivals.get(self._head(key), ()))
        self._unused.discard(key)
        self._build([key])
        self.editors[key].find([])
        if switch := getattr(self.editors[key], "switch", None):
            switch.value = True
        elif self._head(key) in self._rivals:
            self._context.changed()

    def follow(self) -> None:
        draft, values = self._context.draft(), self.read()
        applying = [key for key in self._keys() if draft.applies(self.slots[key])]
        for key, editor in self.editors.items():
            show(editor.widget, key not in self._unused)
            set_class(editor.widget, "fr-idle", key not in applying and key not in values)
            editor.follow()
        for head, picker in self.ways.items():
            keys = [key for key in self._rivals[head] if key in applying or key not in self._unused]
            ways = [
                ("the entry below" if k == head else self.slots[k].about.label, k) for k in keys
            ]
            picker.offer(ways, self._in_use(head))
        absent = [key for key in applying if key not in self.editors or key in self._unused]
        options = [(self._offer(key), key) for key in absent if self._head(key) not in self.ways]
        is_case = "title" in self.slots
        self.more.offer([("Add a section…" if is_case else "Add an input…", None), *options], None)
        show(self.more.widget, bool(options))

    def _in_use(self, key: str) -> str:
        """The input itself, or the rival that stands in its place."""
        if key not in self._unused:
            return key
        return next(own for own in self._rivals[self._head(key)] if own not in self._unused)

    def _offer(self, key: str) -> str:
        label, rival = self.slots[key].about.label, self._in_use(key)
        return label if rival == key else f"{label}, in place of “{self.slots[rival].about.label}”"

    def read(self) -> dict[str, Any]:
        values = dict(self._typed)
        for key, editor in self.editors.items():
            values |= editor.read() if editor.slot.columns else {key: editor.read()}
        dropped = {key for key in self.slots if self._owner(key) in self._unused}
        # An empty list is no rival, and is kept so that the case keeps its hash.
        return {k: v for k, v in values.items() if v is not None and (k not in dropped or v == [])}

    def parts(self) -> dict[str, Editor]:
        return {key: editor for key, editor in self.editors.items() if key not in self._unused}

    def find(self, keys: Sequence[str]) -> Editor | None:
        """The innermost editor along a path, brought into view. A rival answers for its input."""
        if keys[0] not in self.slots:
            return None
        owner = self._owner(keys[0])
        key = self._in_use(owner)
        if key not in self.editors:
            self._build([key])
        editor = self.editors[key]
        return editor.find([] if key != owner else keys if editor.slot.columns else keys[1:])


def _holds(typed: object) -> bool:
    return typed is not None and typed != []


def _rank(slot: Slot) -> int:
    usual = -1 if slot.about.first else int(slot.about.advanced)
    return {"title": -2, "report": 2}.get(slot.path, usual)
