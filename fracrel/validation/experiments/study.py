"""One comparison with physical tests, as recorded or as recomputed from a folder of them."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import InputError
from fracrel._base.markup import Markup
from fracrel._base.special import betainc
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.experiments import SOURCE
from fracrel.validation.experiments.sheets import Sheet
from fracrel.validation.experiments.summary import (
    STANDARD_ERRORS,
    Rows,
    Summary,
    differences,
    value_of,
)

RECORDED = Path(__file__).with_name("recorded.json")
BY_CHANCE = "Chance is allowed for by a one-sided binomial test at the 1% level."
_MATCHING = (
    f"Counts are equal, numbers are within 0.1%, and sampled ones within {STANDARD_ERRORS} "
    "combined standard errors."
)


@dataclass(frozen=True, kw_only=True)
class Study:
    """The tests of one sort, under the `item` by which checks and reports cite them.

    Attributes
    ----------
    assumed : What the files do not say, as the keywords of `compute` for the published tests.
    compute : The summary of the tests in a folder.
    judge : The checks that follow from a summary.
    """

    item: str
    sheets: Sequence[Sheet]
    assumed: dict[str, Any]
    compute: Callable[..., Summary]
    judge: Callable[[Summary], Iterable[Check]]

    def recorded(self) -> Summary:
        summary: Summary = json.loads(RECORDED.read_text("utf-8"))[self.item]
        return summary

    def run(self, folder: str = "", must_match: bool = False, **assumed: Any) -> "Outcome":
        if folder:
            summary = self.compute(Path(folder), **{**self.assumed, **assumed})
            return Outcome(self, summary, recomputed=True, must_match=must_match)
        for name, value in assumed.items():
            if value != self.assumed[name]:
                raise InputError(
                    f"{name} = {value} needs the measurements, since the recorded figures are for "
                    f"{self.assumed[name]}. Set experiments to the folder that holds them."
                )
        return Outcome(self, self.recorded(), recomputed=False, must_match=False)


@dataclass(frozen=True)
class Outcome:
    study: Study
    summary: Summary
    recomputed: bool
    must_match: bool

    def origin(self) -> Markup:
        """Says where the figures of the page come from."""
        if not self.recomputed:
            return Markup(
                "**Shown as recorded.** The measurements are not part of fracrel, so this build "
                "did not recompute the figures below, and counts its checks as quoted. A check "
                "that is marked inconsistent did not hold when it was recorded."
            )
        if self.must_match:
            return Markup(
                "**Recomputed.** This build recomputed the figures below from the measurements, "
                "and checked them against the recorded ones."
            )
        return Markup(
            "**Your tests.** The tables, figures and checks below are from the folder that you "
            "gave. The text still describes the published tests."
        )

    def rows(self, name: str) -> Rows:
        return self.summary.get(name, {})

    def table(self, name: str, title: str, first: str, note: str = "") -> Table | Markup:
        if not (rows := self.rows(name)):
            return Markup(f"**{title}**: these tests have no such results.")
        columns = [
            Column(heading, heading, [value_of(row[heading]) for row in rows.values()], digits=3)
            for heading in next(iter(rows.values()))
            if heading != "histogram"
        ]
        return Table(title, [Column("group", first, list(rows)), *columns], note=note)

    def ratios(
        self, quantity: str, first: str, note: str, edges: FloatArray
    ) -> tuple[Table | Markup, Chart]:
        """The table and the histograms of the measured `quantity` over the predicted one."""
        from fracrel.validation.experiments.figures import histograms  # it imports Matplotlib

        title = f"Measured over predicted {quantity}"
        caption = (
            f"{title}. Any bars below the prediction are hatched, and the two end bars include all "
            "that lies beyond them."
        )
        chart = Chart(caption, lambda: histograms(self.rows("ratios"), edges, title))
        return self.table("ratios", title, first, note), chart

    def checks(self) -> list[Check]:
        """Recorded figures verify nothing in this build, and nor does matching them."""
        judged = list(self.study.judge(self.summary))
        if not self.recomputed:
            return [as_quoted(check) if check.recomputed else check for check in judged]
        if not self.must_match:
            return judged
        moved = list(differences(self.study.recorded(), self.summary))
        label = "The recomputed figures match the recorded ones"
        match = SOURCE.claim(self.study.item, label, holds=not moved, basis=_MATCHING)
        return [*judged, replace(as_quoted(match), fault="; ".join(moved[:5]) or None)]


def within_chance(count: int, tests: int, share: float) -> bool:
    """Whether a true `share` gives at least `count` in so many tests over 1% of the time."""
    return not count or bool(betainc(count, tests - count + 1, share) > 0.01)
