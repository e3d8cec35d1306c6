"""The attachments and the printed results of an HTML or PDF report."""

import base64
import html
import io
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from fracrel._base.errors import InputError
from fracrel.assessments.stored.record import Printed

if TYPE_CHECKING:
    from pypdf import PdfReader

_LINK = re.compile(r"<a\s([^<>]*+)>")
_RESULTS, _FACTS = ["Quantity", "Symbol", "Value"], ["Item", "Value"]


def is_pdf(content: bytes) -> bool:
    return content.startswith(b"%PDF-")


def attachments(content: bytes, place: str) -> dict[str, bytes]:
    with _undamaged(place):
        if is_pdf(content):
            return {name: copies[0] for name, copies in _pdf(content).attachments.items()}
        found = {}
        for link in _LINK.findall(content.decode("utf-8", "replace")):
            name = re.search(r"download=(\"[^\"]*+\"|'[^']*+')", link)
            data = re.search(r'href="data:[^,"]{0,200};base64,([^"]*+)"', link)
            if name and data:
                found[html.unescape(name[1][1:-1])] = base64.b64decode(data[1], validate=True)
        return found


def printed(content: bytes, place: str) -> Printed:
    with _undamaged(place):
        verdict, tables = _read_pdf(content) if is_pdf(content) else _read_html(content)
    values = [(row[0], row[-1]) for head, *rows in tables if head == _RESULTS for row in rows]
    facts = {row[0]: row[-1] for head, *rows in tables if head == _FACTS for row in rows}
    return Printed(verdict, values, facts)


@contextmanager
def _undamaged(place: str) -> Iterator[None]:
    try:
        yield
    except (MemoryError, ImportError):
        raise
    except Exception:  # pypdf has no one error for a broken file
        fix = "Give the report as fracrel wrote it."
        raise InputError(f"{place}: this report is damaged or has a password. {fix}") from None


def _pdf(content: bytes) -> "PdfReader":
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # it logs each repair that it makes
    return PdfReader(io.BytesIO(content))


def _read_html(content: bytes) -> tuple[str, list[list[list[str]]]]:
    def text(markup: str) -> str:
        return " ".join(html.unescape(re.sub(r"<[^<>]*+>", "", markup)).split())

    def within(tag: str, markup: str) -> list[str]:
        pieces = re.split(rf"<{tag}\b[^<>]*+>", markup)[1:]
        return [re.split(rf"</{tag}>", piece, maxsplit=1)[0] for piece in pieces]

    page = content.decode("utf-8", "replace").rpartition("</head>")[2]
    verdict = re.search(r' verdict \w+">\s*<blockquote>\s*<p><strong>([^<]*)', page)
    tables = [
        [cells for row in within("tr", table) if (cells := [*map(text, within("t[hd]", row))])]
        for table in within("table", page)
    ]
    return text(verdict[1]) if verdict else "", [table for table in tables if table]


def _read_pdf(content: bytes) -> tuple[str, list[list[list[str]]]]:
    """A table is a run of lines with gaps between their cells. Each page repeats its heading."""
    tables: list[list[list[str]]] = []
    verdict = ""
    for page in _pdf(content).pages:
        table = None
        for line in filter(str.strip, page.extract_text(extraction_mode="layout").split("\n")):
            cells = [" ".join(cell.split()) for cell in re.split(r" {5,}", line.strip())]
            if cells in (_RESULTS, _FACTS):
                tables.append(table := [cells])
            elif table and len(cells) > 1 and not re.fullmatch(r"Page \d+ of \d+", cells[-1]):
                table.append(cells)
            elif table and line.startswith(" ") and not line.lstrip()[0].isupper():
                continue  # the second line of a cell
            else:
                table = None
            # The verdict is the first indented line that is no part of the title block.
            if not (tables or verdict) and len(cells) == 1 and re.match(r" {2,4}\S", line):
                verdict = cells[0]
    return verdict, tables
