"""The result of any kind of assessment."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from fracrel._base.markup import Markup, escape, markdown_table
from fracrel._base.version import __version__
from fracrel.cases.case import FORMAT, Case
from fracrel.cases.exhibits import Chart, Entry, Step, Table
from fracrel.cases.populations import population_notices
from fracrel.cases.verdict import Verdict
from fracrel.reliability import Notice


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """What an assessment found. `result["pf"]` reads a key of its JSON `results`."""

    case: Case
    verdict: Verdict
    entries: Sequence[Entry]
    tables: Sequence[Table] = ()
    figures: Sequence[Chart] = ()
    method: Sequence[Step] = ()
    warnings: Sequence[Notice] = ()
    sketch: Chart | None = None

    def __post_init__(self) -> None:
        # Any input of any kind may be a flaw population, so no kind is left to remember these.
        added = [notice for notice in population_notices(self.case) if notice not in self.warnings]
        object.__setattr__(self, "warnings", [*self.warnings, *added])

    @property
    def acceptable(self) -> bool | None:
        return self.verdict.acceptable

    @property
    def headline(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.headline]

    @property
    def results(self) -> dict[str, Any]:
        """Every result by its key, which ends in its unit."""
        return {
            "acceptable": self.acceptable,
            "reason": self.verdict.reason,
            **{entry.key: entry.stored() for entry in self.entries},
            **{table.name: table.stored() for table in self.tables if table.name},
        }

    @property
    def provenance(self) -> dict[str, Any]:
        return {
            "version": __version__,
            "seed": self.case.seed,
            "inputs_sha256": self.case.digest,
        }

    def __getitem__(self, key: str) -> Any:
        return self.results[key]

    def to_dict(self) -> dict[str, Any]:
        """The result as strict JSON data."""
        return {
            "format": FORMAT,
            "kind": self.case.kind,
            "title": self.case.title,
            "inputs": self.case.to_dict(),
            "results": self.results,
            "warnings": [{"code": w.code, "message": w.message} for w in self.warnings],
            "provenance": self.provenance,
        }

    def entries_markup(self, entries: Sequence[Entry]) -> Markup:
        rows = [
            [escape(e.label), f"${e.symbol}$" if e.symbol else "", escape(e.text(self.case.units))]
            for e in entries
            if e.shown
        ]
        return Markup(markdown_table(["Quantity", "Symbol", "Value"], rows, "llr") if rows else "")

    def warnings_markup(self) -> Markup:
        items = [f"- {escape(warning.message)}" for warning in self.warnings]
        return Markup("\n".join(items), role="warnings")

    def _repr_html_(self) -> str:
        parts = (self.verdict.markup(), self.entries_markup(self.entries), self.warnings_markup())
        return "".join(part._repr_html_() for part in parts)

    def __repr__(self) -> str:
        shown = [entry for entry in self.entries if entry.shown]
        width = max((len(entry.label) for entry in shown), default=0)
        return "\n".join(
            [
                f"{self.verdict.summary}. {self.verdict.reason}",
                *(f"  {entry.label:<{width}}  {entry.text(self.case.units)}" for entry in shown),
                *(f"Warning: {warning.message}" for warning in self.warnings),
            ]
        )
