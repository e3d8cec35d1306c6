"""Uploading a listing, saying how it is to be read, and a first look at it."""

import html
from collections.abc import Mapping

from fracrel.batch.listing import Listing, listing_in
from fracrel.inputs.glossary import caption
from fracrel.inputs.table import DataTable, TableOptions
from fracrel.inputs.table.options import SEPARATORS
from fracrel.widgets.controls import (
    Action,
    Picker,
    box,
    chooser,
    entry,
    fold,
    lines,
    markup,
    menu,
)
from fracrel.widgets.downloads import Messages
from fracrel.widgets.form.file_preview import sheet_names

_ROWS_SHOWN = 12
_FOUND = ("found from the file", "")


class ListingView:
    """A refused file changes nothing, but is tried again when the way to read it changes.

    Attributes
    ----------
    file : The name and content of the one that `listing` was read from.
    reading : The options that it was read with.
    """

    def __init__(self, messages: Messages, changed: Action) -> None:
        self.listing: Listing | None = None
        self.file: tuple[str, bytes] | None = None
        self._latest: tuple[str, bytes] | None = None
        self.reading: dict[str, str] = {}
        self._changed = changed
        reread = messages.attempt(self._read, "Nothing was changed.")
        upload = messages.attempt(self._upload, "Nothing was changed.")
        self.chooser = chooser("fr-choose", upload)
        self._name = markup("fr-label", "A spreadsheet or CSV file, with a row for each case")
        self._sheets = Picker("", lambda _: reread())
        self._sheets.offer([_FOUND], "")
        self.options = {
            "sheet": self._sheets.widget,
            "decimal": menu("", [_FOUND, ("point", "."), ("comma", ",")], "", reread),
            "separator": menu(
                "",
                [_FOUND, *((caption(sign, "separator"), sign) for sign in SEPARATORS)],
                "",
                reread,
            ),
            "encoding": entry("", "", reread, placeholder=_FOUND[0]),
        }
        labels = ("Sheet", "Decimal mark", "Column separator", "Encoding")
        pairs = zip(labels, self.options.values(), strict=True)
        body = box("fr-stack", [box("fr-match", [markup("fr-label", a), b]) for a, b in pairs])
        head = box("fr-headed", [markup("fr-step", "Listing"), self._name, self.chooser])
        more = box("fr-more", [fold("How to read it", body, False), body])
        self.widget = box("fr-stack", [head, more])

    def take(self, name: str, content: bytes, reading: Mapping[str, str] | None = None) -> None:
        self._latest = None
        self._sheets.offer([_FOUND, *((sheet, sheet) for sheet in sheet_names(content))], "")
        for option, value in (reading or {}).items():
            self.options[option].value = value
        self._latest = (name, content)
        self._read()

    def _upload(self, files: Mapping[str, bytes]) -> None:
        for name, content in files.items():
            self.take(name, content)

    def _read(self) -> None:
        if self._latest:
            name, content = self._latest
            given = {k: text for k, own in self.options.items() if (text := own.value.strip())}
            template = '{} "{}" under "How to read it"'
            options = TableOptions(**given, template=template)
            self.listing, self.file = listing_in(content, name, options), self._latest
            self.reading = given
            self._name.value = lines(f"{name}, {len(self.listing.table):,} rows")
            self._changed()


def first_rows(table: DataTable, uses: Mapping[str, str]) -> str:
    """The top of the table as HTML, with what each column is used for under its heading."""
    grid, escape = table.grid, html.escape
    header = "".join(
        f"<th>{escape(own.text)}<i>{escape(uses.get(own.text, 'not used'))}</i></th>"
        for own in grid.headings
    )
    body = "".join(
        f"<tr><td>{grid.rows[row]}</td>"
        + "".join(f"<td>{escape(cells[row][:60])}</td>" for cells in grid.columns)
        + "</tr>"
        for row in range(min(len(table), _ROWS_SHOWN))
    )
    more = f"<p>and {len(table) - _ROWS_SHOWN:,} more</p>" * (len(table) > _ROWS_SHOWN)
    rows = f"<thead><tr><th>Row</th>{header}</tr></thead><tbody>{body}</tbody>"
    return f'<div class="fracrel mathjax_ignore"><table>{rows}</table>{more}</div>'
