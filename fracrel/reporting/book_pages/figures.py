"""The figures of each starter case, taken from its report so that nothing is computed twice."""

import base64
from html.parser import HTMLParser
from pathlib import Path
from typing import NamedTuple

from fracrel._base.markup import escape


class SavedFigure(NamedTuple):
    """`section` is the heading that it stands under in the report."""

    section: str
    caption: str
    markdown: str


class _Pictures(HTMLParser):
    def __init__(self, page: str) -> None:
        super().__init__()
        self.found: list[tuple[str, str, bytes]] = []
        self._section, self._at_heading = "", False
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._at_heading = tag == "h2"
        given = {name: value or "" for name, value in attrs}
        if tag == "img" and given.get("class") == "fracrel-figure":
            svg = base64.b64decode(given["src"].partition(",")[2])
            self.found.append((self._section, given["alt"], svg))

    def handle_data(self, data: str) -> None:
        if self._at_heading:
            self._section, self._at_heading = data, False


def save_figures(report: Path, source: Path) -> list[SavedFigure]:
    """Write the figures of an HTML report into the book's source."""
    (source / "_figures").mkdir(exist_ok=True)
    figures = []
    for number, (section, caption, svg) in enumerate(_Pictures(report.read_text("utf-8")).found, 1):
        name, text = f"_figures/{report.stem}-{number}.svg", escape(caption)
        (source / name).write_bytes(svg)
        markdown = f"```{{div}} computed-figure\n![{text}](/{name})\n\n{text}\n```"
        figures.append(SavedFigure(section, caption, markdown))
    return figures


def main_figure(figures: list[SavedFigure]) -> SavedFigure:
    """The first among the results. Any sketch and acceptance chart come before it."""
    return next(figure for figure in figures if figure.section == "Results")
