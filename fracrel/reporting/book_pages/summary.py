"""The counts on the front page."""

import platform
from collections import Counter
from collections.abc import Sequence
from importlib.metadata import version

from fracrel._base.version import __version__
from fracrel.cases.exhibits import Column, Table
from fracrel.validation.checks import Check
from fracrel.validation.publications import PUBLICATIONS

_LIBRARIES = ("numpy", "scipy", "papermill", "jupyter-book")
# An item takes the first of these that any of its checks has, so one difference marks it all.
_STANDINGS = ("Differs", "Agrees, inferred", "Agrees", "Redrawn", "Not reproducible", "Quoted")
_COLUMNS = ("Agrees", "Agrees, inferred", "Differs", "Quoted", "Redrawn", "Not reproducible")


def summary_page(checks: Sequence[Check]) -> str:
    items: dict[tuple[str, str], set[str]] = {}
    for check in checks:
        if check.item != "Text":
            items.setdefault((check.source, check.item), set()).add(_standing(check))
    tables = (
        _counts(
            "Tables and figures of the publications",
            Counter(
                (source, min(found, key=_STANDINGS.index)) for (source, _), found in items.items()
            ),
            "Each counts once. It differs if any of its values does, and is inferred if any is. "
            "No original figure was available, so a figure is judged by what the text says of it.",
        ),
        _counts(
            "Single values and statements",
            Counter((check.source, _standing(check)) for check in checks),
            "One large table can outnumber a whole publication here.",
        ),
    )
    libraries = ", ".join(f"{name} {version(name)}" for name in _LIBRARIES)
    built = f"Computed by fracrel {__version__} on Python {platform.python_version()}"
    return "\n\n".join([*(t.markup().markdown for t in tables), f"{built}, with {libraries}.\n"])


def _standing(check: Check) -> str:
    inferred = check.inferred and check.status == "agrees"
    return check.status.replace("_", " ").capitalize() + (", inferred" if inferred else "")


def _counts(title: str, counts: Counter[tuple[str, str]], note: str) -> Table:
    columns = [
        Column("source", "Publication", [*(p.citation for p in PUBLICATIONS.values()), "All"])
    ]
    for standing in _COLUMNS:
        numbers = [counts[source, standing] for source in PUBLICATIONS]
        columns.append(Column(standing, standing, [*numbers, sum(numbers)]))
    return Table(title, columns, note=note)
