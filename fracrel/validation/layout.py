"""Checks as a chapter shows them: in the publication's own rows and columns, or as a list.

What agrees is marked as emphasis and what differs as strong, each with its own sign. The two then
look different in any notebook and in grey, and the book's style sheet adds the colour.
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TypeAlias

from fracrel._base.markup import Markup, escape, markdown_table
from fracrel._base.numbers import format_number
from fracrel.validation.checks import Check

_SPACE = "\N{NO-BREAK SPACE}"


@dataclass(frozen=True)
class StatusOf:
    """A cell that gives the status of a check in words."""

    check: Check


Cell: TypeAlias = Check | StatusOf | str


@dataclass(frozen=True)
class Layout:
    """A table in which a `Check` shows its printed value, with ours beneath it.

    Attributes
    ----------
    printed, ours : A format for those values, such as ".2f". Without one they have four digits.
    """

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    _: KW_ONLY
    note: str = ""
    printed: str = ""
    ours: str = ""

    @property
    def checks(self) -> list[Check]:
        """Each check once, though a publication may print one value in two places."""
        cells = (cell for row in self.rows for cell in row)
        return list(dict.fromkeys(cell for cell in cells if isinstance(cell, Check)))

    def markup(self, *, folded: bool = False) -> Markup:
        return shown([self], folded=folded)

    def markdown(self) -> str:
        """The table and its note, without the title."""
        rows = [[self._text(cell) for cell in row] for row in self.rows]
        note = " ".join([_key(self.checks), self.note]).strip()
        columns = zip(*self.rows, strict=True)
        align = "".join("r" if any(isinstance(c, Check) for c in own) else "l" for own in columns)
        return f"{markdown_table([*map(escape, self.headings)], rows, align)}\n\n{escape(note)}"

    def _repr_html_(self) -> str:
        return self.markup()._repr_html_()

    def _text(self, cell: Cell) -> str:
        if isinstance(cell, str):
            return escape(cell)
        if isinstance(cell, StatusOf):
            words = cell.check.status.replace("_", " ")
            if cell.check.inconsistent is not None:
                words += ", inconsistent" if cell.check.inconsistent else ", consistent"
            return _marked(cell.check, words) + (" (inferred)" if cell.check.inferred else "")
        printed = escape(_number(cell.published, self.printed))
        if cell.computed is None:
            return printed
        ours = _number(cell.computed, self.ours)
        if not cell.recomputed:
            ours = f"({'≠' + _SPACE if cell.inconsistent else ''}{ours})"
        return f"{printed} {_marked(cell, ours)}"


def shown(parts: Sequence[Layout], *, folded: bool = False) -> Markup:
    """One or more tables under the title of the first."""
    title, body = parts[0].title, "\n\n".join(part.markdown() for part in parts)
    role = "checks side-by-side" if parts[0].checks else "checks"
    if folded:
        return Markup(body, role, folded=title)
    return Markup(f"**{escape(title)}**\n\n{body}", role)


def listed(checks: Sequence[Check], title: str) -> list[Layout]:
    """Computed values apart from the rest, since one table of both is too wide to read."""
    values = [check for check in checks if check.computed is not None]
    others = [check for check in checks if check.computed is None]
    return [_list(part, title) for part in (values, others) if part]


def _list(checks: Sequence[Check], title: str) -> Layout:
    columns: dict[str, list[Cell]] = {
        "Item": [check.item.replace(" ", _SPACE) for check in checks],
        "What": [check.label for check in checks],
    }
    if len({check.item for check in checks}) == 1 and not _is_numbered(checks[0].item):
        del columns["Item"]
    for name, digits in (("published", 6), ("computed", 4), ("tolerance", 2)):
        values = [getattr(check, name) for check in checks]
        if any(value is not None for value in values):
            columns[name.capitalize()] = [_number(value, digits=digits) for value in values]
    columns["Status"] = [StatusOf(check) for check in checks]
    bases, note = list(dict.fromkeys(check.basis for check in checks)), ""
    if len(bases) == 1:
        note = f"Basis: {bases[0]}"
    elif "Computed" not in columns and 2 * len(bases) > len(checks):
        columns["Basis"] = [check.basis for check in checks]
    else:
        columns["Basis"] = [f"({bases.index(check.basis) + 1})" for check in checks]
        note = " ".join(f"({number}) {basis}" for number, basis in enumerate(bases, start=1))
    return Layout(title, list(columns), list(zip(*columns.values(), strict=True)), note=note)


def _is_numbered(item: str) -> bool:
    return item.startswith(("Table", "Figure"))


def _number(value: float | None, spec: str = "", digits: int = 4) -> str:
    if value is None:
        return "–"
    return format(value, spec) if spec else format_number(value, digits)


def _marked(check: Check, text: str) -> str:
    if check.status == "agrees":
        return f"*✓{_SPACE}{escape(text)}*"
    return f"**✗{_SPACE}{escape(text)}**" if check.status == "differs" else escape(text)


def _key(checks: Sequence[Check]) -> str:
    sentences = []
    if any(check.recomputed for check in checks):
        sentences.append("After each printed value comes ours: ✓ if it agrees, ✗ if it differs.")
    if any(check.status == "quoted" and check.computed is not None for check in checks):
        sentences.append(
            "A value in brackets is for comparison and verifies nothing; ≠ marks one that does "
            "not round to the printed value."
        )
    return " ".join(sentences)
