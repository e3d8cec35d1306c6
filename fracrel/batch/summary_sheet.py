"""What the notebook of a register's summary calls: each method shows one part of it."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from fracrel._base.display import display
from fracrel._base.markup import Markup, escape, markdown_table


class SummarySheet:
    """The summary of a register, from the JSON text that a batch passes to the notebook."""

    def __init__(self, text: str) -> None:
        self.content: dict[str, Any] = json.loads(text or _example())
        self.counts: dict[str, int] = self.content["counts"]

    def verdict(self) -> None:
        display(Markup(f"# {escape(self.content['title'])}"))
        display(Markup(**self.content["verdict"]))
        for note in self.content.get("left_out", ()):
            display(Markup(escape(note)))

    def not_assessed(self) -> None:
        errors, count = self.content["errors"], self.counts["not assessed"]
        if not count:
            display(Markup("None: every row was assessed."))
            return
        display(Markup("**The worst may be among these.** Correct them and run the batch again."))
        _show(["id", "Error"], errors)
        if count > len(errors):
            display(Markup(f"The results table has {_rows(count - len(errors))} more like these."))

    def worst(self) -> None:
        columns, measures = self.content["worst"], self.content["ranked_by"]
        shown, assessed = (
            len(columns["id"]),
            sum(self.counts.values()) - self.counts["not assessed"],
        )
        if not shown:
            display(Markup("No row was assessed."))
            return
        scope = (
            f"The worst {shown} of {_rows(assessed)}" if shown < assessed else "All assessed rows"
        )
        order = ", then by ".join(["verdict", *(f"the {measure}" for measure in measures)])
        display(Markup(escape(f"{scope}, ranked by {order}.")))
        align = "".join("l" if name in ("id", "Verdict") else "r" for name in columns)
        _show(list(columns), zip(*columns.values(), strict=True), align)

    def campaign(self) -> None:
        """With its own heading, since only a register of inspections has one."""
        if (stored := self.content.get("campaign")) is None:
            return
        from fracrel.batch.campaign import Campaign, Task, campaign_markup

        tasks, count = [Task(*task) for task in stored], sum(self.counts.values())
        display(Markup("## The campaign"))
        if any(task.year is not None for task in tasks):
            display(Campaign(tasks, count).chart)
        display(campaign_markup(tasks, count))

    def warnings(self) -> None:
        rows = [
            [code, f"{count:,}", f"{name}: {message}"]
            for code, count, name, message in self.content["warnings"]
        ]
        if rows:
            _show(["Warning", "Rows", "The first row that has it"], rows, "lrl")
        else:
            display(Markup("None."))

    def provenance(self) -> None:
        _show(["Column", "Input that it sets"], self.content["columns"])
        _show(["Item", "Value"], [fact for fact in self.content["provenance"].items() if fact[1]])
        display(Markup("Every other input is that of the base case, which is embedded here."))


def _rows(count: int) -> str:
    return "1 row" if count == 1 else f"{count:,} rows"


def _show(header: Sequence[str], rows: Iterable[Sequence[str]], align: str = "") -> None:
    cells = ([escape(cell) for cell in row] for row in rows)
    display(Markup(markdown_table([escape(name) for name in header], cells, align)))


def _example() -> str:
    """The summary of the starter flaw under three stresses, so that the notebook runs as it is."""
    import tomllib

    import pandas as pd

    from fracrel.assessments.catalogue import find_kind
    from fracrel.batch.running import run_batch
    from fracrel.batch.summary import summarise

    register = pd.DataFrame({"id": ["W1", "W2", "W3"], "membrane [MPa]": [80, 160, 320]})
    return json.dumps(
        summarise(run_batch(tomllib.loads(find_kind("flaw").starter()), register).results)
    )
