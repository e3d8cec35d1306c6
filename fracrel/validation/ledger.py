"""How checks travel from a notebook to the book: as an output of the cell that made them."""

from collections.abc import Iterable, Mapping
from typing import Any

from fracrel._base.display import display
from fracrel.validation.checks import Check
from fracrel.validation.layout import Layout, listed, shown

CHECKS_MIME = "application/vnd.fracrel.checks+json"


def record(checks: Iterable[Check] | Layout, title: str = "", *, folded: bool = False) -> None:
    """Enter checks in the ledger. A `Layout` is shown, and so is a list that has a `title`."""
    if isinstance(checks, Layout):
        entered, parts = checks.checks, [checks]
    else:
        entered = list(checks)
        parts = listed(entered, title) if title else []
    display({CHECKS_MIME: {"checks": [check.to_dict() for check in entered]}}, raw=True)
    if parts:
        display(shown(parts, folded=folded))


def take_recorded(notebook: Mapping[str, Any]) -> list[Check]:
    """The checks that an executed notebook recorded, removed from its outputs."""
    checks = []
    for cell in notebook["cells"]:
        for output in list(cell.get("outputs", [])):
            if bundle := output.get("data", {}).get(CHECKS_MIME):
                checks += [Check(**fields) for fields in bundle["checks"]]
                cell["outputs"].remove(output)
    return checks
