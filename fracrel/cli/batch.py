"""The `batch` command."""

import sys
import time
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated, Any

import typer

from fracrel._base.errors import InputError
from fracrel._base.progress import watch
from fracrel.cli.options import (
    AllowNetwork,
    CaseFile,
    Logo,
    Notebook,
    Scheduler,
    Settings,
    Template,
    Units,
    Workers,
    load_case,
)

_LOG_EVERY_S = 5
_MOST_ERRORS_SHOWN = 10


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


def batch(
    case: CaseFile,
    register: Annotated[
        Path, typer.Argument(help="A CSV or xlsx file with a column for each input to change.")
    ],
    output: Annotated[Path, typer.Option("--output", "-o", help="A .csv or .xlsx file.")],
    summary: Annotated[
        Path | None,
        _option("FILE", "Where to write the summary. [default: OUTPUT, ending .summary.html]"),
    ] = None,
    no_summary: Annotated[bool, typer.Option("--no-summary", help="Write no summary.")] = False,
    reports: Annotated[Path | None, _option("DIR", "Write a report for each row here.")] = None,
    only_failing: Annotated[
        bool, typer.Option("--only-failing", help="Write no reports for acceptable rows.")
    ] = False,
    report_format: Annotated[
        str | None, _option("html|pdf|ipynb", "The format of the rows' reports.")
    ] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    keep: Annotated[
        list[str] | None,
        _option("COLUMN", "Copy this column to the output, though it sets no input."),
    ] = None,
    column: Annotated[
        list[str] | None, _option("INPUT=HEADING", 'The column for an input: "depth=Peak [%]".')
    ] = None,
    where: Annotated[
        list[str] | None, _option("HEADING=VALUE", 'Assess only such rows: "Event=Crack".')
    ] = None,
    sheet: Annotated[str | None, _option("NAME", "The sheet that holds the register.")] = None,
    decimal: Annotated[str | None, _option("MARK", 'The decimal mark: "." or ",".')] = None,
    separator: Annotated[
        str | None, _option("SIGN", 'What separates the columns: ",", ";", "|", tab or space.')
    ] = None,
    encoding: Annotated[str | None, _option("NAME", "The file's encoding, such as cp1251.")] = None,
    settings: Settings = None,
    units: Units = None,
    logo: Logo = None,
    template: Template = None,
    notebook: Notebook = None,
    allow_network: AllowNetwork = False,
) -> None:
    """Assess each row of a register. If it is interrupted, run it again to continue."""
    from fracrel.batch import RowReports
    from fracrel.batch.running import run_batch
    from fracrel.batch.summary import count_verdicts
    from fracrel.inputs.table import TableOptions

    if reports is None and (only_failing or report_format or notebook):
        raise InputError("--only-failing, --report-format and --notebook need --reports DIR.")
    ending: Any = (report_format or "html").lower()
    wanted = reports and RowReports(
        reports, format=ending, only_failing=only_failing, notebook=notebook
    )
    columns = _pairs("--column", "INPUT=HEADING", column)
    for name, headings in columns.items():
        if len(headings) > 1:
            raise InputError(f"--column gives {name} more than one heading. Choose one.")
    options = TableOptions(
        sheet=sheet,
        decimal=decimal,
        separator=separator,
        encoding=encoding,
        where=_pairs("--where", "HEADING=VALUE", where),
        template='--{} "{}"',
    )
    with nullcontext() if sys.stderr.isatty() else watch(_Log()):
        done = run_batch(
            load_case(case, settings, units),
            register,
            output,
            summary=False if no_summary else summary or True,
            reports=wanted,
            style={"logo": logo, "template": template},
            workers=workers,
            scheduler=scheduler,
            keep=keep or (),
            columns={name: headings[0] for name, headings in columns.items()},
            options=options,
        )
    outcomes = done.results.outcomes
    errors = [outcome["error"] for outcome in outcomes if "error" in outcome]
    for error in errors[:_MOST_ERRORS_SHOWN]:
        print(error, file=sys.stderr)
    for note in done.results.register.left_out():
        print(note)
    if done.reused:
        print(f"Continued from an earlier run, which had finished {done.reused:,} of the rows.")
    counts = count_verdicts(outcomes).items()
    print(", ".join(f"{count:,} {name}" for name, count in counts if count) + ".")
    if gaps := sum(any(w[0] == "empty_cell" for w in o.get("warnings", ())) for o in outcomes):
        print(f"Rows with an empty cell: {gaps:,}. Their warnings say what was taken in its place.")
    print(f"Wrote {output}" + (f" and {done.summary}" if done.summary else ""))
    if done.results.reports is not None:
        print(f"Reports in {reports}: {len(done.results.reports):,}")


def _pairs(flag: str, form: str, given: list[str] | None) -> dict[str, list[str]]:
    """All that stands after the equals sign, by what stands before it."""
    pairs: dict[str, list[str]] = {}
    for text in given or ():
        name, equals, value = text.partition("=")
        if not equals or not name.strip():
            raise InputError(f'{flag} {text} is not {form}. Write {flag} "{form}", in quotes.')
        pairs.setdefault(name.strip(), []).append(value.strip())
    return pairs


class _Log:
    """Progress as a line now and then, for output that goes to a file."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _LOG_EVERY_S

    def __call__(self, label: str, fraction: float) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + _LOG_EVERY_S
            print(f"{label}: {fraction:.0%}", file=sys.stderr, flush=True)
