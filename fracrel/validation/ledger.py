"""How checks travel from a notebook to the book: as an output of the cell that made them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from fracrel.assessments.exhibits import Column, Table
from fracrel.validation.checks import Check

CHECKS_MIME = "application/vnd.fracrel.checks+json"


def record(checks: Iterable[Check], title: str = "", *, folded: bool = False) -> None:
    """Enter checks in the ledger. With a `title`, also show them as a table."""
    from IPython.display import display

    entered = list(checks)
    display({CHECKS_MIME: {"checks": [check.to_dict() for check in entered]}}, raw=True)
    if title:
        display(checks_table(entered, title).markup(folded=folded))


def take_recorded(notebook: Mapping[str, Any]) -> list[Check]:
    """The checks that an executed notebook recorded, removed from its outputs."""
    checks = []
    for cell in notebook["cells"]:
        for output in list(cell.get("outputs", [])):
            if bundle := output.get("data", {}).get(CHECKS_MIME):
                checks += [Check(**fields) for fields in bundle["checks"]]
                cell["outputs"].remove(output)
    return checks


def checks_table(checks: Sequence[Check], title: str) -> Table:
    """Published and computed values together. A basis that all share stands once, below."""
    columns = [
        Column("item", "Item", [check.item.replace(" ", "\N{NO-BREAK SPACE}") for check in checks]),
        Column("label", "What", [check.label for check in checks]),
    ]
    for name, digits in (("published", 6), ("computed", 4), ("tolerance", 2)):
        values = [getattr(check, name) for check in checks]
        if any(value is not None for value in values):
            columns.append(Column(name, name.capitalize(), values, digits=digits))
    statuses = [c.status.replace("_", " ") + (" (inferred)" if c.inferred else "") for c in checks]
    columns.append(Column("status", "Status", statuses))
    bases = [check.basis for check in checks]
    if len(set(bases)) == 1:
        return Table(title, columns, note=bases[0])
    return Table(title, [*columns, Column("basis", "Basis", bases)])
