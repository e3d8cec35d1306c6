"""The pieces that a result is shown with. Each displays itself in a notebook.

Values are held in library units and converted when shown. Labels, cells and captions are plain
text and are escaped when shown, so they may hold a user's words; only `Step` holds Markdown.
"""

import base64
import html
import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any

from fracrel._base.display import display
from fracrel._base.markup import Markup, escape, markdown_table
from fracrel._base.numbers import format_number
from fracrel.inputs.units import NUMBER, Dimension, DisplayUnits

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LONGEST_OPEN_TABLE = 40
_SI = DisplayUnits()


def _stored(value: object, dimension: Dimension) -> Any:
    """A value for strict JSON, in the unit that its key names. Infinity becomes None."""
    # First, since a register stores thousands.
    if type(value) is float:
        return _SI.number(value, dimension) if math.isfinite(value) else None
    if type(value) in (str, bool):
        return value
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_stored(item, dimension) for item in value]
    if not isinstance(value, float | int) or isinstance(value, bool):
        return value
    if not math.isfinite(value):
        return None
    return value if dimension is NUMBER else _SI.number(value, dimension)


def _shown(value: object, dimension: Dimension, units: DisplayUnits, digits: int) -> str:
    """A value as plain text, without its unit."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float):
        return format_number(units.number(value, dimension), digits)
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        separator = " to " if isinstance(value, tuple) else ", "
        return separator.join(_shown(item, dimension, units, digits) for item in value) or "none"
    if isinstance(value, int) and dimension is NUMBER:
        return f"{value:,}" if abs(value) >= 10_000 else str(value)
    if isinstance(value, int):
        return format_number(units.number(value, dimension), digits)
    return str(value)


def _has_words(value: object) -> bool:
    return any(map(_has_words, value)) if isinstance(value, list) else isinstance(value, str)


def _key(name: str, dimension: Dimension) -> str:
    return name if dimension is NUMBER else f"{name}_{dimension.key}"


@dataclass(frozen=True, init=False)
class Entry:
    """One result: a number, a word, a flag, a list, or a tuple for an interval.

    Attributes
    ----------
    name : Its key in the JSON, to which the unit is added: depth becomes depth_mm.
    symbol : TeX, without dollars.
    headline : One of the few numbers that stand beside the verdict.
    shown : False for a flag or a series that only programs need.
    """

    name: str
    label: str
    value: object
    dimension: Dimension = NUMBER
    _: KW_ONLY
    symbol: str = ""
    digits: int = 4
    headline: bool = False
    shown: bool = True

    def __init__(
        self,
        name: str,
        label: str,
        value: object,
        dimension: Dimension = NUMBER,
        *,
        symbol: str = "",
        digits: int = 4,
        headline: bool = False,
        shown: bool = True,
    ) -> None:
        # A register makes a great many, and the generated method is three times as slow.
        own = self.__dict__
        own["name"], own["label"], own["value"], own["dimension"] = name, label, value, dimension
        own["symbol"], own["digits"] = symbol, digits
        own["headline"], own["shown"] = headline, shown

    @property
    def key(self) -> str:
        return _key(self.name, self.dimension)

    @property
    def holds_rows(self) -> bool:
        """Whether the value is a table that is stored but not shown."""
        return isinstance(self.value, list) and any(isinstance(r, dict) for r in self.value[:1])

    def stored(self) -> Any:
        return _stored(self.value, self.dimension)

    def text(self, units: DisplayUnits) -> str:
        text = _shown(self.value, self.dimension, units, self.digits)
        return f"{text} {units.unit(self.dimension)}".rstrip() if text[-1:].isdigit() else text


@dataclass(frozen=True)
class Column:
    """One column of a `Table`. `name` is its key in the JSON, as for an `Entry`."""

    name: str
    label: str
    values: Sequence[Any] | Any
    dimension: Dimension = NUMBER
    digits: int = 4

    def texts(self, units: DisplayUnits) -> list[str]:
        return [_shown(value, self.dimension, units, self.digits) for value in self.values]


@dataclass(frozen=True)
class Table:
    """Columns of equal length. With a `name`, its rows stand in the JSON under that key."""

    title: str
    columns: Sequence[Column]
    _: KW_ONLY
    name: str = ""
    note: str = ""

    def stored(self) -> list[dict[str, Any]]:
        keys = [_key(column.name, column.dimension) for column in self.columns]
        cells = [_stored(list(column.values), column.dimension) for column in self.columns]
        return [dict(zip(keys, row, strict=True)) for row in zip(*cells, strict=True)]

    def markup(self, units: DisplayUnits | None = None, *, folded: bool = False) -> Markup:
        units = units or DisplayUnits()
        header = [escape(units.label(column.label, column.dimension)) for column in self.columns]
        cells = [list(map(escape, column.texts(units))) for column in self.columns]
        align = "".join("l" if _has_words(list(c.values)) else "r" for c in self.columns)
        body = f"{markdown_table(header, zip(*cells, strict=True), align)}\n\n{escape(self.note)}"
        if folded or len(cells[0]) > _LONGEST_OPEN_TABLE:
            return Markup(body, folded=self.title)
        return Markup(f"**{escape(self.title)}**\n\n{body}")

    def lines(self, units: DisplayUnits) -> list[str]:
        """As plain text, with the columns lined up."""
        columns = []
        for column in self.columns:
            cells = [units.label(column.label, column.dimension), *column.texts(units)]
            align = str.ljust if _has_words(list(column.values)) else str.rjust
            columns.append([align(cell, max(map(len, cells))) for cell in cells])
        rows = (f"  {'  '.join(row)}".rstrip() for row in zip(*columns, strict=True))
        return [f"{self.title}. {self.note}".strip(), *rows]

    def _repr_html_(self) -> str:
        return self.markup()._repr_html_()


@dataclass(frozen=True)
class Chart:
    """A figure that is drawn, and whose data may be computed, only when it is shown."""

    caption: str
    draw: Callable[[], "Figure"] = field(repr=False)

    def png(self, dpi: int = 130) -> bytes:
        from fracrel.plots.style import render

        return render(self.draw(), "png", dpi)

    def _ipython_display_(self) -> None:
        from fracrel.plots.style import render

        svg = render(self.draw(), "svg")
        # As an image the SVG keeps its ids to itself, and survives the sanitising of notebooks.
        source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
        picture = f'<img class="fracrel-figure" alt="{html.escape(self.caption)}" src="{source}">'
        display({"text/html": picture, "image/svg+xml": svg.decode()}, raw=True)
        display(Markup(escape(self.caption), role="caption"))


@dataclass(frozen=True)
class Step:
    """One step of the method, such that a checker can follow it by hand.

    Attributes
    ----------
    text : Markdown. Escape a user's words before they go in.
    equations : TeX, without dollars: the formula, then the same with the numbers put in.
    source : Author, year and equation number.
    model : The name under which the validation book covers it, such as "cruciform_root".
    """

    text: str
    equations: Sequence[str] = ()
    _: KW_ONLY
    source: str = ""
    model: str = ""

    def markdown(self) -> str:
        source = f" *Source: {escape(self.source)}.*" if self.source else ""
        return "\n\n".join([self.text + source, *(f"$$\n{tex}\n$$" for tex in self.equations)])
