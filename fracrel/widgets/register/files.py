"""The content of each file that a finished register gives."""

import io
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path

from fracrel._base.errors import InputError
from fracrel.batch.journal import Journal
from fracrel.batch.results_table import ResultsTable
from fracrel.batch.row_reports import ReportWriter, RowReports
from fracrel.batch.running import write_summary
from fracrel.batch.workers import open_pool

_FEW_REPORTS = 4  # these take less time than starting a process


def table_file(results: ResultsTable, ending: str) -> bytes:
    with tempfile.TemporaryDirectory(prefix="fracrel-") as folder:
        results.write(path := Path(folder, f"results.{ending}"))
        return path.read_bytes()


def summary_file(results: ResultsTable, ending: str) -> bytes:
    with tempfile.TemporaryDirectory(prefix="fracrel-") as folder:
        write_summary(results, path := Path(folder, f"summary.{ending}"), {})
        return path.read_bytes()


def reports_zip(results: ResultsTable, ending: str, *, only_failing: bool) -> bytes:
    with tempfile.TemporaryDirectory(prefix="fracrel-") as folder:
        wanted = RowReports(
            folder, format="pdf" if ending == "pdf" else "html", only_failing=only_failing
        )
        writer = ReportWriter(results.register, wanted, {})
        if not (rows := writer.rows(results.outcomes)):
            raise InputError("No row needs such a report.")
        with closing(open_pool(None if len(rows) > _FEW_REPORTS else 1, None)) as pool:
            writer.write(rows, pool, Journal(None))
        writer.raise_failures()
        with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            for row in rows:
                archive.write(writer.paths[row], writer.paths[row].name)
        return content.getvalue()
