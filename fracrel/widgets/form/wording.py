"""Help, refusals, verdicts and warnings as a panel says them.

Each is written once, for a case file: it names keys, and says what to type. Here the keys become
the labels of the boxes, and the words become the captions of the choices.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from fracrel.inputs.case_file import typed_at
from fracrel.inputs.glossary import CAPTIONS, caption
from fracrel.inputs.section import Section
from fracrel.widgets.form.slots import Slot, slots_of, tag_captions, tags_of

_NAME = r"[a-z0-9][a-z0-9_]*(?:\.[a-z0-9_]+)*"
_VALUE = r'"[^"]*"|true\b|false\b|\{(?:[^{}]|\{[^{}]*\})*\}'
_PIECE = re.compile(
    rf"(?P<verb>\b(?:[Ww]rite|[Gg]ive|[Uu]se) )?(?<![\w.])(?P<key>{_NAME}) = (?P<value>{_VALUE}|)"
    r'|(?P<write>\b[Ww]rite )?"(?P<quoted>[^"]*)"'
    rf"|“[^”]*”|\[\[?(?P<section>{_NAME})\]\]?|(?<![\w./\\-])(?P<bare>{_NAME})(?![\w/-])"
)
_SETTING = re.compile(rf"(\w+) = ({_VALUE}|[^,}}]+?)(?=,| ?\}})")
# A unit is picked from a list, and needs no quotation marks.
_HOW_TO_TYPE = re.compile(r' Write "…[^"]*"(?: or "…[^"]*")*\.')
_HOW_TO_HEAD = re.compile(r'Head the column "[^"]*"\.')
_WRITE_OR = re.compile(r'Write "…[^"]*", or')
_ELSEWHERE = re.compile(r"In a case file|\[\w+\] ")
# Names that are no English, though they hold neither an underscore nor a digit.
_JARGON = {"lefm", "sintap", "uls", "sls", "cov", "sd", "scf", "scfs", "pod", "pods", "mk", "jcss"}


def is_raw(name: str) -> bool:
    """Whether a key or a word could be told from the prose around it."""
    return name in _JARGON or bool(re.search(r"[a-z][._]?\d|[a-z][._][a-z]|^\dd$", name))


@dataclass
class _Place:
    """`home` is the label of its section, where it would be hard to find without that."""

    path: str
    label: str
    is_section: bool
    home: str
    captions: dict[object, str] = field(default_factory=dict)

    def named(self, near: str) -> str:
        is_far = self.home and not f"{near}.".startswith(self.path.rpartition(".")[0] + ".")
        return f"“{self.label}”" + f" (under “{self.home}”)" * bool(is_far)


class Wording:
    """Where sections that exclude each other share a key, the one that `typed` selects names it."""

    def __init__(self, model: type[Section], typed: Mapping[str, Any]) -> None:
        self._typed = typed
        self._places: dict[str, _Place] = {}
        self._words: dict[object, str] = {}
        for path, slot, captions in self._walk(model, "", ""):
            is_section = bool((slot.item(0) if slot.is_list else slot).sections)
            place = self._places.setdefault(
                path, _Place(path, slot.about.label, is_section, self._home(path, slot))
            )
            place.captions = captions | place.captions
            for word, shown in captions.items():
                self._words.setdefault(word, shown)

    def _home(self, path: str, slot: Slot) -> str:
        above = self._places.get(path.rpartition(".")[0])
        if above is None or typed_at(self._typed, slot.path) is not None:
            return ""
        on_request = slot.about.advanced or slot.about.replaces or (slot.sections and slot.optional)
        in_use = typed_at(self._typed, slot.path.rpartition(".")[0]) is not None
        return above.label if on_request or not in_use or path.count(".") > 1 else ""

    def _walk(
        self, model: type[Section], path: str, bare: str
    ) -> Iterator[tuple[str, Slot, dict[object, str]]]:
        """Each slot with its path, less the numbers of rows, and the captions of its words."""
        for key, slot in slots_of(model, path).items():
            yield bare + key, slot, slot.captions
            inner = slot.item(0) if slot.is_list else slot
            chosen = inner.member(typed_at(self._typed, inner.path))
            if chosen and len(inner.sections) > 1 and (tag := tags_of(inner.sections)[0]):
                named = slots_of(chosen, inner.path)[tag]
                yield f"{bare}{key}.{tag}", named, tag_captions(inner.sections)
            for member in sorted(inner.sections, key=lambda member: member is not chosen):
                yield from self._walk(member, inner.path, f"{bare}{key}.")

    def help_for(self, slot: Slot) -> str:
        """Help may also begin a sentence with one of the input's own choices.

        A sentence is left out if it is only for a case file, or about a section of another kind.
        """

        def opening(match: re.Match[str]) -> str:
            return f"“{slot.captions[match[0]]}”" if match[0] in slot.captions else match[0]

        text = self.say(re.sub(r"(?:^|(?<=[.;] ))\w+", opening, slot.about.help), slot.path)
        return " ".join(part for part in re.split(r"(?<=\.) ", text) if not _ELSEWHERE.match(part))

    def say(self, text: str, near: str = "") -> str:
        """`near` is the path of the input that the text is about."""
        near = _without_rows(near)
        subject = self._places.get(near)

        def reworded(match: re.Match[str]) -> str:
            nonlocal subject
            if match["key"]:
                # Without a verb or a word after it, m = 3 is more likely an equation.
                is_key = match["verb"] or match["value"] or is_raw(match["key"])
                subject = self._place(match["key"], near) if is_key else None
                return self._setting(match, subject, near)
            if match["quoted"] is not None:
                return self._quotation(match, subject)
            name = match["section"] or match["bare"] or ""
            place = self._place(name, near) if match["section"] or is_raw(name) else None
            if place and (place.is_section or match["bare"]):
                subject = place
                return place.named(near)
            if match["bare"] and is_raw(name) and name in self._words:
                return f"“{self._words[name]}”"
            return caption(name) if is_raw(name) and name in CAPTIONS else match[0]

        text = _WRITE_OR.sub("Fill it in, or", _HOW_TO_TYPE.sub("", text))
        if f"{near}.unit" in self._places or f"{near.rpartition('.')[0]}.unit" in self._places:
            text = _HOW_TO_HEAD.sub("Choose its “Unit”.", text)
        return _PIECE.sub(reworded, text)

    def _place(self, name: str, near: str) -> _Place | None:
        """Of the places that `name` could mean: the nearest, and then one in a section in use."""
        name = _without_rows(name)

        def rank(path: str) -> tuple[int, bool, int]:
            pairs = zip(path.split("."), near.split("."), strict=False)
            shared = next((n for n, (a, b) in enumerate(pairs) if a != b), path.count(".") + 1)
            in_use = "." not in path or typed_at(self._typed, path.rpartition(".")[0]) is not None
            return shared * bool(near), in_use, -path.count(".")

        paths = [path for path in self._places if f".{path}".endswith(f".{name}")]
        return self._places[max(paths, key=rank)] if paths else None

    def _setting(self, match: re.Match[str], place: _Place | None, near: str) -> str:
        verb, value = match["verb"] or "", match["value"]
        if match["key"] == "kind":
            kind = caption(value.strip('"'), "kind")
            return f"{_in_place_of(verb, 'use ')}the {kind} panel"
        if place is None:
            return match[0].replace(match["key"], CAPTIONS.get(match["key"], match["key"]), 1)
        shown = self._value(value, place)
        if verb:
            return f"{_in_place_of(verb, 'set ')}{place.named(near)} to {shown}"
        return f"{place.named(near)} set to {shown}"

    def _value(self, value: str, place: _Place | None = None) -> str:
        if value == "{ HEADING = VALUE }":
            return "a column and a value"
        if value.startswith("{"):
            pairs = [(key, self._value(part)) for key, part in _SETTING.findall(value)]
            tags = ("distribution", "model", "type")
            return ", ".join(v if key in tags else f"{caption(key)} {v}" for key, v in pairs)
        word = {"true": True, "false": False}.get(value, value.strip('"'))
        if place and word in place.captions:
            return f"“{place.captions[word]}”"
        return self._words.get(word, str(word)) if is_raw(str(word)) else str(word)

    def _quotation(self, match: re.Match[str], subject: _Place | None) -> str:
        """A user's own text, such as the heading of a column, stays as it is."""
        word = match["quoted"]
        known = subject.captions if subject and word in subject.captions else {}
        if shown := known.get(word) or (is_raw(word) and self._words.get(word)):
            return f"{_in_place_of(match['write'] or '', 'choose ')}“{shown}”"
        return match[0]


def _without_rows(path: str) -> str:
    return re.sub(r"\.\d+(?=\.|$)", "", path)


def _in_place_of(verb: str, other: str) -> str:
    return verb and (other.capitalize() if verb[0].isupper() else other)
