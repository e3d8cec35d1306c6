"""The result of any kind of assessment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import TYPE_CHECKING, Any

from fracrel._base.errors import suggest
from fracrel._base.markup import Markup, escape, markdown_table
from fracrel._base.provenance import software
from fracrel.cases.case import FORMAT, Case
from fracrel.cases.data_files import what_was_read
from fracrel.cases.exhibits import Chart, Entry, Step, Table
from fracrel.cases.plausibility import plausibility_notices
from fracrel.cases.populations import population_notices
from fracrel.cases.verdict import Verdict
from fracrel.reliability import Notice

if TYPE_CHECKING:
    from pandas import DataFrame

INPUTS_LABEL = "SHA-256 of the inputs"


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Mapping[str, Any]):
    """What an assessment found. It is a mapping of its JSON `results`, as in `result["pf"]`."""

    case: Case
    verdict: Verdict
    entries: Sequence[Entry]
    tables: Sequence[Table] = ()
    figures: Sequence[Chart] = ()
    method: Sequence[Step] = ()
    warnings: Sequence[Notice] = ()
    sketch: Chart | None = None
    # Those of the tables and figures that are the answer itself, and so follow the verdict.
    leading: Sequence[Table | Chart] = ()

    def __post_init__(self) -> None:
        # These concern any input of any kind, so no kind is left to remember them.
        read = what_was_read(self.case)
        general = [*plausibility_notices(self.case), *population_notices(self.case), *read.warnings]
        added = [notice for notice in general if notice not in self.warnings]
        object.__setattr__(self, "warnings", [*self.warnings, *added])
        object.__setattr__(self, "tables", read.after_tables(self.tables))
        object.__setattr__(self, "figures", read.after_figures(self.figures))

    @property
    def acceptable(self) -> bool | None:
        """True, False, or None if the case is undecided or asks for no judgement."""
        return self.verdict.acceptable

    @property
    def headline(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.headline]

    @property
    def results(self) -> dict[str, Any]:
        """Every result by its key, which ends in its unit."""
        return {key: source.stored() for key, source in self._sources.items()}

    @property
    def frames(self) -> dict[str, "DataFrame"]:
        """Each table as a pandas DataFrame, by its key in `results` or else by its title."""
        from pandas import DataFrame

        tables = {table.name or table.title: table.stored() for table in self.tables}
        rows = {entry.key: entry.stored() for entry in self.entries if entry.holds_rows}
        return {name: DataFrame(records) for name, records in (rows | tables).items()}

    @cached_property
    def _sources(self) -> dict[str, Entry | Table]:
        return {
            "acceptable": Entry("acceptable", "", self.acceptable),
            "reason": Entry("reason", "", self.verdict.reason),
            **{entry.key: entry for entry in self.entries},
            **{table.name: table for table in self.tables if table.name},
        }

    @property
    def provenance(self) -> dict[str, Any]:
        """The versions of the software, the seed, and hashes of the code and the inputs."""
        files = self.case.files.items()
        return {
            **software(),
            "seed": self.case.seed,
            "inputs_sha256": self.case.digest,
            "files_sha256": {name: sha256(data).hexdigest() for name, data in files},
        }

    def __getitem__(self, key: str) -> Any:
        if key not in self._sources:
            raise KeyError(f"{key} is not a key of this result. {suggest(str(key), self)}")
        return self._sources[key].stored()

    def __contains__(self, key: object) -> bool:
        return key in self._sources

    def __iter__(self) -> Iterator[str]:
        return iter(self._sources)

    def __len__(self) -> int:
        return len(self._sources)

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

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

    @property
    def leading_tables(self) -> list[Table]:
        """The tables that are the answer itself, such as one of acceptable flaws."""
        return [part for part in self.leading if isinstance(part, Table)]

    def _repr_html_(self) -> str:
        tables = (table.markup(self.case.units) for table in self.leading_tables)
        rest = (self.entries_markup(self.entries), self.warnings_markup())
        return "".join(part._repr_html_() for part in (self.verdict.markup(), *tables, *rest))

    def __repr__(self) -> str:
        shown = [entry for entry in self.entries if entry.shown]
        width = max((len(entry.label) for entry in shown), default=0)
        return "\n".join(
            [
                f"{self.verdict.summary}. {self.verdict.reason}",
                *(x for table in self.leading_tables for x in (*table.lines(self.case.units), "")),
                *(f"  {entry.label:<{width}}  {entry.text(self.case.units)}" for entry in shown),
                *(f"Warning: {warning.message}" for warning in self.warnings),
            ]
        )
