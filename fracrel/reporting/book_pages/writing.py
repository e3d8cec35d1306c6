"""Writes the generated pages into a copy of the book's source."""

from collections.abc import Sequence
from pathlib import Path

from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.cases.kind import Kind
from fracrel.reporting.book_pages.api import api_pages
from fracrel.reporting.book_pages.case_reference import (
    Homes,
    case_reference_page,
    keys_page,
    units_page,
)
from fracrel.reporting.book_pages.errata import errata_page
from fracrel.reporting.book_pages.figures import main_figure, save_figures
from fracrel.reporting.book_pages.summary import (
    check_counts,
    evidence_at_a_glance,
    evidence_in_words,
    item_counts,
)
from fracrel.validation.checks import Check

# The kinds whose main figures stand on the front page.
_SHOWCASE = ("flaw", "inspection")


def write_pages(source: Path, checks: Sequence[Check], reports: Path) -> None:
    """`reports` is the folder that holds the HTML report of each starter case."""
    figures = {name: save_figures(reports / f"{name}.html", source) for name in kind_names()}
    pages = {
        "_showcase.md": "\n\n".join(main_figure(figures[name]).markdown for name in _SHOWCASE),
        "_items.md": item_counts(checks),
        "_checks.md": check_counts(checks),
        "_evidence.md": evidence_at_a_glance(),
        "_findings.md": evidence_in_words(),
        "validation/errata.md": errata_page(source / "validation"),
        "reference/keys.md": keys_page(list(map(find_kind, kind_names()))),
        "reference/units.md": units_page(),
        **{f"reference/{name}.md": text for name, text in api_pages().items()},
    }
    homes: Homes = {}
    # A shared section is described once, so the kinds that readers meet first come first.
    for kind in map(find_kind, dict.fromkeys(("flaw", "fatigue", *kind_names()))):
        how_to = f"kinds/{kind.name}.md"
        shown = [figure.markdown for figure in figures[kind.name]]
        opening, heading, rest = (source / how_to).read_text("utf-8").partition("\n## ")
        pages[how_to] = opening + _links(kind) + heading + rest + _starter(kind, shown)
        pages[f"reference/{kind.name}.md"] = case_reference_page(kind, homes)
    for name, text in pages.items():
        (source / name).parent.mkdir(exist_ok=True)
        (source / name).write_text(text, "utf-8")


def _links(kind: Kind) -> str:
    return (
        f"\nStart from `fracrel new {kind.name}`. See [the case that it writes, with its figures]"
        f'(#the-starter-case), <a href="../examples/{kind.name}.html">its report</a> and '
        f"[all the keys](../reference/{kind.name}.md).\n"
    )


def _starter(kind: Kind, figures: Sequence[str]) -> str:
    listing = f"\n## The starter case\n\n```toml\n{kind.starter()}```"
    return "\n\n".join([listing, "The report of that case shows the following.", *figures]) + "\n"
