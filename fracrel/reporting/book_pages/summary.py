"""The counts of the checks, and the table of each model against each sort of evidence."""

import platform
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import get_args

from fracrel._base.markup import escape, markdown_table
from fracrel._base.version import __version__
from fracrel.cases.exhibits import Column, Table
from fracrel.validation.checks import Check, Compares, Standing, standing
from fracrel.validation.coverage import COVERAGE, coverage_table
from fracrel.validation.evidence import Cited
from fracrel.validation.publications import PUBLICATIONS, SOURCES

_LIBRARIES = ("numpy", "scipy", "papermill", "jupyter-book")
# Sources that have no single chapter of their own name.
_PAGES = {"experiments": "manual/physical-tests.md"}


def item_counts(checks: Sequence[Check]) -> str:
    items = defaultdict(list)
    for check in checks:
        if check.source in PUBLICATIONS and check.item != "Text":
            items[check.source, check.item].append(check)
    return _counts(
        "Tables and figures of the publications",
        ((source, standing(found)) for (source, _), found in items.items()),
        "Each table or figure counts once. It agrees only if it has values to compare and all of "
        "them agree. No original figure was available, so a figure is judged by what the text "
        "says of it.",
    )


def check_counts(checks: Sequence[Check]) -> str:
    def single(compares: Compares) -> Iterable[tuple[str, str]]:
        return ((check.source, _status(check)) for check in checks if check.compares == compares)

    values = _counts(
        "Values: a number against a number",
        single("value"),
        "Every cell of a table counts here, so one large table can outnumber a whole publication.",
    )
    statements = _counts(
        "Statements: trends, claims in words and drawings",
        single("statement"),
        "A trend that holds is much weaker evidence than a value that agrees.",
    )
    libraries = ", ".join(f"{name} {version(name)}" for name in _LIBRARIES)
    built = f"Computed by fracrel {__version__} on Python {platform.python_version()}"
    return f"{values}\n\n{statements}\n\n{built}, with {libraries}.\n"


def evidence_at_a_glance() -> str:
    """Each model against each sort of evidence. Those that have none are listed after the table."""
    models = [COVERAGE[name] for name in _by_title()]
    compared = [model for model in models if any(model.by_sort().values())]
    rows = [
        [
            escape(model.title),
            _link(model.publication),
            "yes" if model.exact else "–",
            _link(model.finite_elements),
            _link(model.physical_tests),
        ]
        for model in compared
    ]
    others = "\n".join(f"- {escape(model.title)}" for model in models if model not in compared)
    return (
        f"{markdown_table(['Model', *models[0].by_sort()], rows)}\n\n"
        f"The other {len(models) - len(compared)} of the {len(models)} models have none of these "
        f"four sorts of evidence. Most have tests of their coding.\n\n{others}\n"
    )


def evidence_in_words() -> str:
    """The rows from which each report takes its own table."""
    return replace(coverage_table(_by_title()), title="Every model").markup().markdown + "\n"


def _by_title() -> list[str]:
    return sorted(COVERAGE, key=lambda name: COVERAGE[name].title.lower())


def _link(cited: Cited | None) -> str:
    if not cited:
        return "–"
    return f"[yes](/{_PAGES.get(cited.source, f'validation/{cited.source}.ipynb')})"


def _status(check: Check) -> str:
    inferred = check.inferred and check.status == "agrees"
    return check.status.replace("_", " ").capitalize() + (", inferred" if inferred else "")


def _counts(title: str, found: Iterable[tuple[str, str]], note: str) -> str:
    counts = Counter(found)
    sources = [source for source in SOURCES if any(source == each for each, _ in counts)]
    columns = [Column("source", "Source", [*(SOURCES[source] for source in sources), "All"])]
    for heading in get_args(Standing):
        if any(numbers := [counts[source, heading] for source in sources]):
            columns.append(Column(heading, heading, [*numbers, sum(numbers)]))
    return Table(title, columns, note=note).markup().markdown
