"""The inputs of a case as a report lists them: as typed, with every default that was used."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from fracrel._base.markup import Markup, escape, markdown_table
from fracrel.assessments import Case
from fracrel.inputs.faults import as_typed
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.section import Section, about
from fracrel.inputs.units import DisplayUnits

_IN_THE_HEADING = ("format", "kind", "title", "report")
_WIDEST_LIST = 9


def input_tables(case: Case) -> list[Markup]:
    """One table of inputs grouped by section, one for each list of sections, and their basis."""
    listing = _Listing(case.units)
    rows = []
    for group, members in groupby(listing.rows(case, case.to_dict(), ()), lambda row: row[0]):
        if group:
            rows.append([f"**{escape(': '.join(group))}**", "", "", ""])
        rows += [cells for _, cells in members]
    header = ["Input", "Symbol", "As typed", "Value or mean"]
    return [Markup(markdown_table(header, rows, "lllr")), *listing.lists, *_basis(case)]


def _basis(case: Case) -> Iterator[Markup]:
    """What the engineer says of the inputs."""
    if sources := case.report.sources:
        rows = [[escape(case.label_of(x.input) or x.input), escape(x.source)] for x in sources]
        yield Markup(f"**Sources of the inputs**\n\n{markdown_table(['Input', 'Source'], rows)}")
    if assumptions := case.report.assumptions:
        items = (f"{n}. {escape(text)}" for n, text in enumerate(assumptions, start=1))
        yield Markup("**Assumptions**\n\n" + "\n".join(items))


class _Listing:
    def __init__(self, units: DisplayUnits) -> None:
        self.units = units
        self.lists: list[Markup] = []

    def rows(
        self, section: Section, typed: Mapping[str, Any], group: tuple[str, ...]
    ) -> Iterator[tuple[tuple[str, ...], list[str]]]:
        """A section's own inputs and then those below it, each with the labels that lead to it."""
        below: list[tuple[Section, Any, str]] = []
        for name, field in type(section).model_fields.items():
            value, declared = getattr(section, name), about(field, name)
            given = typed.get(name, field.default)
            if value is None or value in ("", ()) or (not group and name in _IN_THE_HEADING):
                continue
            if isinstance(value, Section):
                below.append((value, given, declared.label))
            elif isinstance(value, tuple) and isinstance(value[0], Section):
                if not self._tabulated(declared.label, value, given):
                    numbered = enumerate(zip(value, given, strict=True), start=1)
                    below += [(*pair, f"{declared.label}, {n}") for n, pair in numbered]
            else:
                used = ""
                if isinstance(value, Value) and isinstance(declared, Number):
                    used = self.units.format(value.value, declared.dimension)
                text = _plain(given) + ("" if name in typed else " (default)")
                if name not in typed and field.is_required():
                    text = "follows from other inputs"
                symbol = f"${declared.symbol}$" if declared.symbol else ""
                yield group, [escape(declared.label), symbol, escape(text), escape(used)]
        for inner, given, label in below:
            yield from self.rows(
                inner, given if isinstance(given, Mapping) else {}, (*group, label)
            )

    def _tabulated(
        self, title: str, items: Sequence[Section], typed: Sequence[Mapping[str, Any]]
    ) -> bool:
        """Give a list a table of its own, with a row for each item, if that fits a page."""
        rows = [
            {
                about(field, name).label: _plain(given.get(name, field.default))
                for name, field in type(item).model_fields.items()
                if getattr(item, name) not in (None, "", ())
            }
            for item, given in zip(items, typed, strict=True)
        ]
        labels = list(dict.fromkeys(label for row in rows for label in row))
        if len(labels) > _WIDEST_LIST:
            return False
        cells = [[escape(row.get(label, "–")) for label in labels] for row in rows]
        table = markdown_table([escape(label) for label in labels], cells)
        self.lists.append(Markup(f"**{escape(title)}**\n\n{table}"))
        return True


def _plain(typed: object) -> str:
    """What was typed, without the punctuation of TOML."""
    if isinstance(typed, Mapping):
        parts = {
            key: f"({_plain(item)})" if isinstance(item, Mapping) else _plain(item)
            for key, item in typed.items()
        }
        return ", ".join(
            text if key == "distribution" else f"{key} = {text}" for key, text in parts.items()
        )
    if isinstance(typed, list | tuple):
        nested = any(isinstance(item, Mapping | list) for item in typed)
        return ("; " if nested else ", ").join(map(_plain, typed))
    return typed if isinstance(typed, str) else as_typed(typed).removesuffix(".0")
