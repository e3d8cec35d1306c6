"""What a report notebook calls: each method shows one part of the report."""

import base64
import json
from collections.abc import Mapping
from pathlib import Path

from fracrel._base.display import display
from fracrel._base.markup import Markup, escape, markdown_table
from fracrel._base.provenance import LABELS
from fracrel.assessments import Case, Result, assess, load
from fracrel.assessments.catalogue import find_kind
from fracrel.assessments.reading import validate
from fracrel.cases.exhibits import Table
from fracrel.cases.result import INPUTS_LABEL
from fracrel.inputs.case_file import parse_case
from fracrel.reporting.heading import why_left_out
from fracrel.reporting.input_tables import input_tables
from fracrel.validation.coverage import coverage_table

RESULT_KEY = "fracrel_result"  # in the metadata of the verdict's output
_STARTER_NOTICE = (
    "**This is the starter case, an example that comes with fracrel.** The verdict is not about "
    "your structure. To assess your own case, give its path as the parameter `case_file`."
)


class Sheet:
    """A result laid out as a calculation sheet."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.case = result.case
        self._is_starter = False

    @classmethod
    def open(
        cls,
        kind: str,
        case_file: str = "",
        case_text: str = "",
        name: str = "",
        files: Mapping[str, str | bytes] | None = None,
    ) -> "Sheet":
        """Assess the case in a file, or in a text called `name`, or else the starter of `kind`.

        `files` holds the data files of that text, by name, as bytes or in base64.
        """
        if case_file:
            case = load(case_file)
        else:
            place = name or ("case" if case_text else "starter case")
            text = case_text or find_kind(kind).starter()
            contents = {
                key: base64.b64decode(value) if isinstance(value, str) else value
                for key, value in (files or {}).items()
            }
            case = validate(parse_case(text.encode(), place), place, files=contents or None)
        if case.kind != kind:
            raise case.refusal("kind", f"needs the notebook {case.kind}.ipynb, not {kind}.ipynb.")
        sheet = cls(assess(case))
        sheet._is_starter = not (case_file or case_text)
        return sheet

    def verdict(self) -> None:
        """The title, the verdict and the few numbers behind it."""
        result, count = self.result, len(self.result.warnings)
        display(Markup(f"# {escape(title_of(self.case))}"))
        stored = json.dumps(result.to_dict(), allow_nan=False)
        display(result.verdict.markup(), metadata={RESULT_KEY: stored})
        if self._is_starter:
            display(Markup(_STARTER_NOTICE, role="warnings"))
        for part in result.leading:
            display(part.markup(self.case.units) if isinstance(part, Table) else part)
        display(result.entries_markup(result.headline))
        if count:
            warnings = "the warning" if count == 1 else f"the {count} warnings"
            display(Markup(f"Read this together with {warnings} at the end of this report."))

    def inputs(self) -> None:
        """Every input as it was typed, and every default that was used."""
        display(*input_tables(self.case))

    def sketch(self) -> None:
        """The sketch of the geometry, if the case has one."""
        if self.result.sketch:
            display(self.result.sketch)

    def method(self) -> None:
        """Each step of the method, with its equations and its source."""
        for step in self.result.method:
            display(Markup(step.markdown()))

    def results(self) -> None:
        """Every result, and the tables that `verdict` has not shown."""
        display(self.result.entries_markup(self.result.entries))
        for table in self.result.tables:
            if not self._leads(table):
                display(table.markup(self.case.units))

    def figures(self) -> None:
        """The figures that `verdict` has not shown."""
        for chart in self.result.figures:
            if not self._leads(chart):
                display(chart)

    def _leads(self, exhibit: object) -> bool:
        return any(exhibit is part for part in self.result.leading)

    def warnings(self) -> None:
        """The warnings, or a line to say that there are none."""
        display(self.result.warnings_markup() if self.result.warnings else Markup("None."))

    def provenance(self) -> None:
        """How to rerun the calculation, and the checks that cover the models it used."""
        facts = self.result.provenance
        rows = {
            "Case": Path(self.case.place).name,
            **{label: facts[key] for key, label in LABELS.items()},
            "Random seed": facts["seed"],
            INPUTS_LABEL: facts["inputs_sha256"],
        }
        cells = [[name, escape(str(value))] for name, value in rows.items() if value is not None]
        display(Markup(markdown_table(["Item", "Value"], cells)))
        if models := dict.fromkeys(step.model for step in self.result.method if step.model):
            display(coverage_table(list(models)))
        display(Markup("The case is embedded in this report, so that it can be run again."))
        for name, content in self.case.files.items():
            if why := why_left_out(content):
                advice = "Unless it is embedded, keep it with this report."
                digest = facts["files_sha256"][name]
                display(Markup(escape(f"{name} {why}. {advice} Its SHA-256 is {digest}.")))
        caveat = "fracrel implements published equations. It claims no compliance with a standard."
        display(Markup(caveat, role="caption"))


def title_of(case: Case) -> str:
    return case.title.strip() or f"{case.kind.capitalize()} assessment"
