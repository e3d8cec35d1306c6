"""A finished register: its verdict, its ranked rows, and its downloads."""

from collections.abc import Callable
from functools import partial
from pathlib import PureWindowsPath

from fracrel._base.markup import Markup, escape
from fracrel.batch.campaign import campaign_markup
from fracrel.batch.results_table import ResultsTable
from fracrel.batch.summary import overall_verdict
from fracrel.widgets.controls import Widget, box, button, markup, menu
from fracrel.widgets.downloads import Messages
from fracrel.widgets.form.wording import Wording
from fracrel.widgets.jobs import Job, Worker
from fracrel.widgets.register.files import reports_zip, summary_file, table_file
from fracrel.widgets.register.ranked_view import RankedView
from fracrel.widgets.register.ranking import Ranking

_MOST_ERRORS = 3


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
        every, failing = (partial(reports_zip, only_failing=only) for only in (False, True))
        downloads = [
            self._download("Excel table", "results.xlsx", lambda r, _: table_file(r, "xlsx")),
            self._download("CSV table", "results.csv", lambda r, _: table_file(r, "csv")),
            self._download("Summary report", "summary.{}", summary_file),
            self._download("Reports of all rows", "reports.zip", every),
            self._download("Reports of all but the acceptable", "reports.zip", failing),
        ]
        verdict = markup("fr-verdict", overall_verdict(results.outcomes).markup()._repr_html_())
        remarks = markup("fr-warnings", _remarks(results))
        bar = box("fr-downloads", [*downloads, self.format])
        tasks, campaign = results.campaign(), markup("fr-page")
        if tasks is not None:
            plans = campaign_markup(tasks, len(results.outcomes))._repr_html_()
            campaign.value = f"<h3>Campaign</h3>{plans}"
        self.widget = box("fr-stack", [verdict, remarks, bar, self.ranked.widget, campaign])

    def _download(
        self, caption: str, name: str, make: Callable[[ResultsTable, str], bytes]
    ) -> Widget:
        stem = PureWindowsPath(self.results.register.table.place).stem

        def write(ending: str, job: Job) -> None:
            content, whole = make(self.results, ending), f"{stem}-{name.format(ending)}"
            job.publish(lambda: self._messages.download(whole, content))

        def start() -> None:
            self._messages.clear()
            self._worker.start(partial(write, self.format.value), "Writing…")

        return button("fr-tool", caption, start)


def _remarks(results: ResultsTable) -> str:
    case = results.register.case
    errors = [outcome["error"] for outcome in results.outcomes if "error" in outcome]
    remarks = [
        *map(Wording(type(case), case.to_dict()).say, errors[:_MOST_ERRORS]),
        *results.register.left_out(),
    ]
    if len(errors) > _MOST_ERRORS:
        remarks.insert(_MOST_ERRORS, f"The table has {len(errors) - _MOST_ERRORS:,} more errors.")
    items = "\n".join(f"- {escape(remark)}" for remark in remarks)
    return Markup(items, role="warnings")._repr_html_() * bool(remarks)
