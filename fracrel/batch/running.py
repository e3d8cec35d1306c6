"""A batch from start to end: check the outputs, assess the rows, write the table and reports."""

import json
import os
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fracrel._base.errors import InputError
from fracrel._base.files import check_not_inputs, check_writable
from fracrel._base.resources import resource_folder
from fracrel.assessments.reading import CaseSource, load
from fracrel.batch.dispatch import Dispatch
from fracrel.batch.journal import Journal
from fracrel.batch.listing import RegisterSource
from fracrel.batch.outcome import Outcome
from fracrel.batch.register import Register
from fracrel.batch.results_table import ResultsTable, check_table_name
from fracrel.batch.row_reports import FilePath, ReportWriter, RowReports
from fracrel.batch.summary import summarise
from fracrel.batch.workers import open_pool
from fracrel.inputs.table import TableOptions

if TYPE_CHECKING:
    import pandas as pd

    from fracrel.reporting.heading import Heading

_FEW_ROWS = 20  # without sampling, these take less time than starting a process


@dataclass(frozen=True)
class Batch:
    """A finished batch. `reused` counts the rows that an earlier run had finished."""

    results: ResultsTable
    summary: Path | None
    reused: int


def assess_register(
    case: CaseSource,
    register: RegisterSource,
    output: FilePath | None = None,
    *,
    summary: FilePath | bool = True,
    reports: RowReports | FilePath | None = None,
    logo: FilePath | None = None,
    template: FilePath | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    keep: Collection[str] = (),
    columns: Mapping[str, str] | None = None,
    where: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> "pd.DataFrame":
    """Assess each row of a register as a change to a base case.

    Parameters
    ----------
    register : A DataFrame, or a CSV or xlsx file, with a column for each input to change, such as
        "depth [mm]". Its `id` column names the rows, which are otherwise numbered.
    output : A .csv or .xlsx file for the results. With one, an interrupted call can be continued.
    summary : An .html, .pdf or .ipynb file for the summary report. True puts it beside `output`.
    reports : A folder for a report of each row, or `RowReports` to say more.
    logo, template : For the reports, as in `fracrel.report`.
    workers : The number of processes on this machine. By default, one for each core.
    scheduler : The address of a Dask scheduler to use instead.
    keep : Columns that are not inputs, to copy to the results.
    columns : The heading for each of some inputs, or for the id: {"depth": "Peak depth [%]"}.
        Columns with unknown headings are then copied, and not refused.
    where : Assess only the rows with this value, or one of these, under each heading.
    sheet, decimal, separator, encoding : These settle the form of an ambiguous file.

    Returns
    -------
    The register's columns, then the results, `warnings` and `error`. A bad row has only its error.
    Its `attrs["left_out"]` says which columns and rows were not used.
    """
    options = TableOptions(
        sheet=sheet, decimal=decimal, separator=separator, encoding=encoding, where=where or {}
    )
    batch = run_batch(
        case,
        register,
        output,
        summary=summary,
        reports=reports,
        style={"logo": logo, "template": template},
        workers=workers,
        scheduler=scheduler,
        keep=[keep] if isinstance(keep, str) else keep,
        columns=columns,
        options=options,
    )
    return batch.results.to_frame()


def run_batch(
    case: CaseSource,
    source: RegisterSource,
    output: FilePath | None = None,
    *,
    summary: FilePath | bool = True,
    reports: RowReports | FilePath | None = None,
    style: dict[str, FilePath | None] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    keep: Collection[str] = (),
    columns: Mapping[str, str] | None = None,
    options: TableOptions | None = None,
) -> Batch:
    """As `assess_register`, without the cost of importing pandas.

    A watcher of `progress.watch` follows it, and cancels it by raising.
    """
    register = Register(load(case), source, options or TableOptions(), keep, columns)
    table = None if output is None else Path(output)
    journal_path = Path(f"{table}.progress") if table else None
    own_style = {name: Path(path).absolute() for name, path in (style or {}).items() if path}
    if isinstance(reports, str | os.PathLike):
        reports = RowReports(reports)
    writer = ReportWriter(register, reports, own_style) if reports else None
    if table:
        check_table_name(table)
    if isinstance(summary, bool):
        summary_path = table.with_suffix(".summary.html") if summary and table else None
    else:
        summary_path = Path(summary)
    _check_outputs(register, [table, journal_path, summary_path], writer, own_style)

    with closing(Journal(journal_path)) as journal:
        meanwhile = partial(_rehearse_summary, register, summary_path) if summary_path else None
        outcomes, reused = assess_all(register, journal, workers, scheduler, meanwhile)
        rows = writer.rows(outcomes) if writer else []
        names = {row: writer.paths[row].name for row in rows} if writer else None
        results = ResultsTable(register, outcomes, names)
        if table:
            results.write(table)
        if summary_path:
            write_summary(results, summary_path, own_style)
        if writer and rows:
            with closing(open_pool(workers if len(rows) > 1 else 1, None)) as pool:
                writer.write(rows, pool, journal)
            writer.raise_failures()
        journal.discard()
    return Batch(results, summary_path, reused)


def assess_all(
    register: Register,
    journal: Journal | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    meanwhile: Callable[[], object] | None = None,
) -> tuple[list[Outcome], int]:
    """The outcome of each row, and how many of them the journal already had."""
    fixed = not register.case.random_inputs()
    few = len(register) <= (_FEW_ROWS if fixed else 1)
    stay_here = few and workers is None and scheduler is None
    # Without sampling a row is short, so this process can take some and still answer a cancel.
    with closing(open_pool(1 if stay_here else workers, scheduler, joins_in=fixed)) as pool:
        dispatch = Dispatch(register, pool, journal or Journal(None), meanwhile)
        return dispatch.run(), dispatch.reused


def _check_outputs(
    register: Register,
    named: list[Path | None],
    writer: ReportWriter | None,
    style: dict[str, Path],
) -> None:
    """Refuse now whatever would otherwise fail after the calculation, or destroy an input."""
    outputs, inputs = [path for path in named if path], [*register.input_paths(), *style.values()]
    for path in outputs:
        check_writable(path)
    reports = [path for path in (named[-1], writer and writer.paths[0]) if path]
    for path in reports:
        if path.suffix.lower() not in (".html", ".pdf", ".ipynb"):
            raise InputError(f"{path}: not a report format. End the name in .html, .pdf or .ipynb.")
        if path.suffix.lower() == ".pdf":
            from fracrel.reporting.pdf import require_pdf_tools

            require_pdf_tools()
    if style:
        _heading(register, "", style)
    if writer:
        if named[-1] and named[-1].absolute() in map(Path.absolute, writer.paths):
            raise InputError(
                f"{named[-1]} is the name of a row's report. Give the summary another."
            )
        outputs += writer.paths
        inputs += [Path(writer.wanted.notebook)] if writer.wanted.notebook else []
    check_not_inputs(outputs, inputs)


def _heading(register: Register, title: str, style: dict[str, Any]) -> "Heading":
    from fracrel.reporting.heading import Heading

    case = register.case
    embedded = {f"{Path(case.place).stem}.toml": case.to_toml().encode()} | case.files
    return Heading(title=title, settings=case.report, embedded=embedded, **style)


def _rehearse_summary(register: Register, path: Path) -> None:
    """Imports and templates take most of a summary's time, and need not wait for the rows."""
    import_module("fracrel.reporting.execution")
    if path.suffix.lower() == ".html":
        from nbformat.v4 import new_notebook

        from fracrel.reporting.html import to_page

        to_page(new_notebook(), _heading(register, "", {}))


def write_summary(results: ResultsTable, path: Path, style: dict[str, Path]) -> None:
    from fracrel.reporting.reports import publish

    content = summarise(results)
    notebook = resource_folder("notebooks") / "reports" / "register.ipynb"
    heading = _heading(results.register, content["title"], style)
    publish(notebook, {"summary": json.dumps(content)}, path, heading)
