"""The first rows of a data file, and a plot of them, as HTML."""

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError, plain_name
from fracrel.cases.exhibits import Chart
from fracrel.inputs.table import TableOptions
from fracrel.inputs.table.cells import marks_shown, split_quantity
from fracrel.inputs.table.header import Heading
from fracrel.inputs.table.preview import ColumnPreview, Preview, preview
from fracrel.inputs.table.workbook import sheet_titles
from fracrel.widgets.controls import lines
from fracrel.widgets.figures import figure_html

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_OPTIONS = ("decimal", "separator", "encoding", "sheet", "headings", "where")
_ROWS_LISTED, _ROWS_PLOTTED, _COLUMNS_LISTED = 5, 3000, 30
_MOST_MARKERS = 200
_LONGEST_CELL = 40


def look_at(content: bytes, name: str, section: Mapping[str, Any]) -> Preview | str:
    """The file as the options in `section` read it, or else why it cannot be read."""
    options = {key: section[key] for key in _OPTIONS if key in section}
    if not isinstance(options.get("where", {}), Mapping):
        del options["where"]
    return _look_at(content, name, json.dumps(options, default=str))


@lru_cache(maxsize=4)
def _look_at(content: bytes, name: str, options: str) -> Preview | str:
    try:
        return preview(content, name, TableOptions(**json.loads(options)), _ROWS_PLOTTED)
    except InputError as error:
        return str(error)


sheet_names = lru_cache(maxsize=2)(sheet_titles)


def preview_html(found: Preview, picked: Sequence[str], one_column: bool) -> str:
    """The `picked` columns are plotted, or else the first that hold numbers."""
    names = {plain_name(name) for name in picked}
    chosen = [
        column
        for column in found.columns
        if names & {plain_name(column.heading), plain_name(Heading.parse(column.heading).name)}
    ]
    columns = found.columns[:_COLUMNS_LISTED]
    head = "".join(
        f'<th class="{"is-picked" * (c in chosen)}">{lines(c.heading[:_LONGEST_CELL])}</th>'
        for c in columns
    )
    body = "".join(
        "<tr>" + "".join(f"<td>{lines(cell[:_LONGEST_CELL])}</td>" for cell in row) + "</tr>"
        for row in zip(*(column.first_cells[:_ROWS_LISTED] for column in columns), strict=False)
    )
    count = f"{found.rows:,} rows."
    count += f" The plot shows the first {_ROWS_PLOTTED:,}." * (found.rows > _ROWS_PLOTTED)
    listing = f'<div class="fr-listing mathjax_ignore"><table><tr>{head}</tr>{body}</table></div>'
    numeric = [c for c in found.columns if c.holds not in ("time", "text", "nothing")]
    plotted = sorted(numeric, key=lambda column: column not in chosen)[: 1 if one_column else 2]
    plotted.sort(key=numeric.index)
    chart = Chart("A plot of the file.", lambda: _plot(plotted))
    plot = figure_html(chart, captioned=False) if plotted else ""
    return f'{listing}<div class="fr-help">{count}</div>{plot}'


def _plot(columns: Sequence[ColumnPreview]) -> "Figure":
    from fracrel.plots.style import literal, new_figure

    figure, (axes,) = new_figure(width=5.0, height=1.9)
    values = _numbers(columns[-1])
    paired = len(columns) > 1
    along = _numbers(columns[0]) if paired else np.arange(1, len(values) + 1)
    is_trace = not paired and len(values) > _MOST_MARKERS
    axes.plot(along, values, "-" if is_trace else "o", markersize=3, linewidth=0.7)
    axes.set_xlabel(literal(columns[0].heading[:_LONGEST_CELL]) if paired else "Row")
    axes.set_ylabel(literal(columns[-1].heading[:_LONGEST_CELL]))
    return figure


def _numbers(column: ColumnPreview) -> FloatArray:
    """A cell that is no number leaves a gap. The case's own reader says what is wrong with it."""
    mark = "," if marks_shown(column.first_cells) == {","} else "."

    def number(cell: str) -> float:
        try:
            return float((split_quantity(cell, mark, TableOptions()) or ("nan",))[0])
        except ValueError:
            return np.nan

    return floats([number(cell) for cell in column.first_cells])
