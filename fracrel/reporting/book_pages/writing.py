"""Writes the generated pages into a copy of the book's source."""

from collections.abc import Sequence
from pathlib import Path

from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.cases.kind import Kind
from fracrel.reporting.book_pages.api import api_page
from fracrel.reporting.book_pages.case_reference import Homes, case_reference_page, units_page
from fracrel.reporting.book_pages.errata import errata_page
from fracrel.reporting.book_pages.summary import summary_page
from fracrel.validation.checks import Check


def write_pages(source: Path, checks: Sequence[Check]) -> None:
    pages = {
        "_summary.md": summary_page(checks),
        "validation/errata.md": errata_page(source / "validation"),
        "reference/python.md": api_page(),
        "reference/units.md": units_page(),
    }
    homes: Homes = {}
    # A shared section is described once, so the kinds that readers meet first come first.
    for kind in map(find_kind, dict.fromkeys(("flaw", "fatigue", *kind_names()))):
        how_to = f"kinds/{kind.name}.md"
        opening, heading, rest = (source / how_to).read_text("utf-8").partition("\n## ")
        pages[how_to] = opening + _links(kind) + heading + rest + _starter(kind)
        pages[f"reference/{kind.name}.md"] = case_reference_page(kind, homes)
    (source / "reference").mkdir(exist_ok=True)
    for name, text in pages.items():
        (source / name).write_text(text, "utf-8")


def _links(kind: Kind) -> str:
    return (
        f"\nStart from `fracrel new {kind.name}`. See [the case](#the-starter-case) it writes, "
        f'<a href="../examples/{kind.name}.html">its report</a> and '
        f"[all the keys](../reference/{kind.name}.md).\n"
    )


def _starter(kind: Kind) -> str:
    return f"\n## The starter case\n\n```toml\n{kind.starter()}```\n"
