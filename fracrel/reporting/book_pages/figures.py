"""The figures of each starter case, taken from its report so that nothing is computed twice."""

import base64
from html.parser import HTMLParser
from pathlib import Path

from fracrel._base.markup import escape


class _Pictures(HTMLParser):
    def __init__(self, page: str) -> None:
        super().__init__()
        self.found: list[tuple[str, bytes]] = []
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag == "img" and given.get("class") == "fracrel-figure":
            self.found.append((given["alt"], base64.b64decode(given["src"].partition(",")[2])))


def save_figures(report: Path, source: Path) -> dict[str, str]:
    """Write an HTML report's figures into the book's source. Each caption gives its Markdown."""
    (source / "_figures").mkdir(exist_ok=True)
    figures = {}
    for number, (caption, svg) in enumerate(_Pictures(report.read_text("utf-8")).found, start=1):
        name, text = f"_figures/{report.stem}-{number}.svg", escape(caption)
        (source / name).write_bytes(svg)
        figures[caption] = f"```{{div}} computed-figure\n![{text}](/{name})\n\n{text}\n```"
    return figures
