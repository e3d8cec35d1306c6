"""Tells a case file from a stored result or report, by its content."""

import re

from fracrel.assessments.stored import pages
from fracrel.assessments.stored.record import Stored, from_attachments, from_json
from fracrel.inputs.case_file import parse_case
from fracrel.inputs.text import decode

ENDINGS = (".json", ".html", ".htm", ".pdf")
# No TOML begins with a brace or an angle bracket. Windows may add a mark, and write UTF-16.
_FIRST_SIGN = re.compile(rb"[\s\0\xef\xbb\xbf\xfe\xff]*+(.?)")


def is_report(content: bytes) -> bool:
    return pages.is_pdf(content) or _first_sign(content) == b"<"


def open_stored(content: bytes, place: str) -> Stored:
    """What is in a case file, a result's JSON, or an HTML or PDF report."""
    if is_report(content):
        return from_attachments(pages.attachments(content, place), place)
    if _first_sign(content) == b"{":
        return from_json(decode(content, place, "Save it as UTF-8 text.")[0], place)
    return Stored(parse_case(content, place))


def _first_sign(content: bytes) -> bytes:
    found = _FIRST_SIGN.match(content)
    return found[1] if found else b""
