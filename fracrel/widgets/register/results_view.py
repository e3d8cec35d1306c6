"""A finished register: its verdict, its ranked rows, and its downloads."""

import zipfile
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path, PureWindowsPath

from fracrel._base.errors import InputError
from fracrel.batch.campaign import campaign_markup
from fracrel.batch.journal import Journal
from fracrel.batch.results_table import ResultsTable
from fracrel.batch.row_reports import ReportWriter, RowReports
from fracrel.batch.running import write_summary
from fracrel.batch.summary import overall_verdict
from fracrel.batch.workers import open_pool
from fracrel.widgets.controls import Widget, box, button, markup, menu, warnings_html
from fracrel.widgets.downloads import Messages
from fracrel.widgets.form.wording import Wording
from fracrel.widgets.jobs import Worker
from fracrel.widgets.register.ranked_view import RankedView
from fracrel.widgets.register.ranking import Ranking

_MOST_ERRORS = 3
_FEW_REPORTS = 4  # these take less time than starting a process


class ResultsView:
    def __init__(
        self,
        results: ResultsTable,
        open_row: Callable[[int], None],
        worker: Worker,
        messages: Messages,
    ) -> None:
        self.results, self._worker, self._messages = results, worker, messages
        self.ranked = RankedView(Ranking(results), open_row)
        self.format = menu(
            "fr-format", [("as PDF", "pdf"), ("as HTML", "html")], "pdf", lambda: None
        )
        downloads = [
            self._download("Excel table", "results.xlsx", results.write),
            self._download("CSV table", "results.csv", results.write),
            self._download("Summary report", "summary.{}", lambda p: write_summary(results, p, {})),
            self._download("Reports of all rows", "reports.zip", partial(self._zip, False)),
            self._download(
                "Reports of all but the acceptable", "reports.zip", partial(self._zip, True)
            ),
        ]
        verdict = markup("fr-verdict", overall_verdict(results.outcomes).markup()._repr_html_())
        remarks = markup("fr-warnings", _remarks(results))
        bar = box("fr-downloads", [*downloads, self.format])
        tasks, campaign = results.campaign(), markup("fr-page")
        if tasks is not None:
            plans = campaign_markup(tasks, len(results.outcomes))._repr_html_()
            campaign.value = f"<h3>Campaign</h3>{plans}"
        self.widget = box("fr-stack", [verdict, remarks, bar, self.ranked.widget, campaign])

    def _download(self, caption: str, name: str, writer: Callable[[Path], object]) -> Widget:
        stem = PureWindowsPath(self.results.register.table.place).stem

        def start() -> None:
            self._messages.write(self._worker, f"{stem}-{name.format(self.format.value)}", writer)

        return button("fr-tool", caption, start)

    def _zip(self, only_failing: bool, path: Path) -> None:
        """The reports are first written beside `path`, which is in a scratch folder."""
        wanted = RowReports(path.parent, format=self.format.value, only_failing=only_failing)
        writer = ReportWriter(self.results.register, wanted, {})
        if not (rows := writer.rows(self.results.outcomes)):
            raise InputError("No row needs such a report.")
        with closing(open_pool(None if len(rows) > _FEW_REPORTS else 1, None)) as pool:
            writer.write(rows, pool, Journal(None))
        writer.raise_failures()
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for row in rows:
                archive.write(writer.paths[row], writer.paths[row].name)


def _remarks(results: ResultsTable) -> str:
    case = results.register.case
    errors = [outcome["error"] for outcome in results.outcomes if "error" in outcome]
    remarks = [
        *map(Wording(type(case), case.to_dict()).say, errors[:_MOST_ERRORS]),
        *results.register.left_out(),
    ]
    if len(errors) > _MOST_ERRORS:
        remarks.insert(_MOST_ERRORS, f"The table has {len(errors) - _MOST_ERRORS:,} more errors.")
    return warnings_html(remarks)
