"""The counts on the front page, and its table of each model against each sort of evidence."""

import platform
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from typing import get_args

from fracrel._base.version import __version__
from fracrel.cases.exhibits import Column, Table
from fracrel.validation.checks import Check, Compares, Standing, standing
from fracrel.validation.coverage import COVERAGE
from fracrel.validation.publications import PUBLICATIONS, SOURCES

_LIBRARIES = ("numpy", "scipy", "papermill", "jupyter-book")


def summary_page(checks: Sequence[Check]) -> str:
    items = defaultdict(list)
    for check in checks:
        if check.source in PUBLICATIONS and check.item != "Text":
            items[check.source, check.item].append(check)

    def single(compares: Compares) -> Iterable[tuple[str, str]]:
        return ((check.source, _status(check)) for check in checks if check.compares == compares)

    tables = (
        _counts(
            "Tables and figures of the publications",
            ((source, standing(found)) for (source, _), found in items.items()),
            "Each counts once. It agrees only if it has values to compare and all of them agree. "
            "No original figure was available, so a figure is judged by what the text says of it.",
        ),
        _counts(
            "Values: a number against a number",
            single("value"),
            "One large table can outnumber a whole publication here.",
        ),
        _counts(
            "Statements: trends, claims in words and drawings",
            single("statement"),
            "A trend that holds is much weaker evidence than a value that agrees.",
        ),
        _evidence(),
    )
    libraries = ", ".join(f"{name} {version(name)}" for name in _LIBRARIES)
    built = f"Computed by fracrel {__version__} on Python {platform.python_version()}"
    return "\n\n".join([*(t.markup().markdown for t in tables), f"{built}, with {libraries}.\n"])


def _status(check: Check) -> str:
    inferred = check.inferred and check.status == "agrees"
    return check.status.replace("_", " ").capitalize() + (", inferred" if inferred else "")


def _counts(title: str, found: Iterable[tuple[str, str]], note: str) -> Table:
    counts = Counter(found)
    sources = [source for source in SOURCES if any(source == each for each, _ in counts)]
    columns = [Column("source", "Source", [*(SOURCES[source] for source in sources), "All"])]
    for heading in get_args(Standing):
        if any(numbers := [counts[source, heading] for source in sources]):
            columns.append(Column(heading, heading, [*numbers, sum(numbers)]))
    return Table(title, columns, note=note)


def _evidence() -> Table:
    models = sorted(COVERAGE.values(), key=lambda model: model.title.lower())
    found = [model.by_sort() for model in models]
    return Table(
        "The evidence for each model",
        [
            Column("model", "Model", [model.title for model in models]),
            *(
                Column(sort, sort, ["yes" if each[sort] else "–" for each in found])
                for sort in found[0]
            ),
        ],
        note="A yes means that the model was compared, not that it agreed. Each report says what "
        "was found for the models that it used.",
    )
