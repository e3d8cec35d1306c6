"""How checks travel from a notebook to the book: as an output of the cell that made them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from fracrel.cases.exhibits import Column, Table
from fracrel.validation.checks import Check

CHECKS_MIME = "application/vnd.fracrel.checks+json"


def record(checks: Iterable[Check], title: str = "", *, folded: bool = False) -> None:
    """Enter checks in the ledger. With a `title`, also show them."""
    from IPython.display import display

    entered = list(checks)
    display({CHECKS_MIME: {"checks": [check.to_dict() for check in entered]}}, raw=True)
    if title:
        display(*(table.markup(folded=folded) for table in checks_tables(entered, title)))


def take_recorded(notebook: Mapping[str, Any]) -> list[Check]:
    """The checks that an executed notebook recorded, removed from its outputs."""
    checks = []
    for cell in notebook["cells"]:
        for output in list(cell.get("outputs", [])):
            if bundle := output.get("data", {}).get(CHECKS_MIME):
                checks += [Check(**fields) for fields in bundle["checks"]]
                cell["outputs"].remove(output)
    return checks


def checks_tables(checks: Sequence[Check], title: str) -> list[Table]:
    """Computed values apart from statements, since one table of both is too wide to read."""
    values = [check for check in checks if check.computed is not None]
    statements = [check for check in checks if check.computed is None]
    if values and statements:
        return [_table(values, title), _table(statements, f"{title}, continued")]
    return [_table(checks, title)]


def _table(checks: Sequence[Check], title: str) -> Table:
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
    bases = list(dict.fromkeys(check.basis for check in checks))
    if len(bases) == 1:
        return Table(title, columns, note=f"Basis: {bases[0]}")
    if all(check.computed is None for check in checks):
        return Table(title, [*columns, Column("basis", "Basis", [c.basis for c in checks])])
    numbers = [f"({bases.index(check.basis) + 1})" for check in checks]
    note = " ".join(f"({number}) {basis}" for number, basis in enumerate(bases, start=1))
    return Table(title, [*columns, Column("basis", "Basis", numbers)], note=note)
