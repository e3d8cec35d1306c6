"""Sharing out the rows of a register that are not finished yet, and gathering their outcomes."""

from collections.abc import Callable, Iterator
from typing import Any

from fracrel._base.errors import InputError
from fracrel._base.progress import report_progress
from fracrel._base.provenance import software_digest
from fracrel.batch.journal import Journal
from fracrel.batch.outcome import Outcome, assess_rows
from fracrel.batch.pools import Pool
from fracrel.batch.register import Register, Variant
from fracrel.cases.verdict import Verdict

_LABEL = "Assessing rows"
_TASK_S = 0.5  # long enough to fill arrays, and short enough that a kill loses little
_MOST_ROWS = 1000
_GROWTH = 8


class Dispatch:
    """One pass over a register. Rows with the same inputs are assessed once.

    Attributes
    ----------
    meanwhile : Called once, when the last rows have been handed out.
    reused : How many rows an earlier run had finished.
    """

    def __init__(
        self,
        register: Register,
        pool: Pool,
        journal: Journal,
        meanwhile: Callable[[], object] | None,
    ) -> None:
        self.register, self.pool, self.journal, self.meanwhile = register, pool, journal, meanwhile
        self.reused = 0
        self._outcomes: dict[int, Outcome] = {}
        self._rows_per_task = 1
        self._first_alike: dict[int, int] = {}

    def run(self) -> list[Outcome]:
        count = len(self.register)
        report_progress(_LABEL, 0)
        for keys, (outcomes, seconds) in self.pool.completed(assess_rows, self._tasks()):
            done = dict(zip(keys, outcomes, strict=True))
            self.journal.record({keys[row]: o for row, o in done.items() if "results" in o})
            self._outcomes.update(done)
            # A small task that was handed out long ago says little of how long a row takes.
            if 2 * len(keys) >= self._rows_per_task:
                fitting = min(len(keys) * _TASK_S / max(seconds, 1e-6), _GROWTH * len(keys))
                self._rows_per_task = int(min(max(fitting, 1), _MOST_ROWS))
            if len(self._outcomes) < (distinct := count - len(self._first_alike)):
                report_progress(_LABEL, len(self._outcomes) / distinct)
        report_progress(_LABEL, 1)
        sources = (self._first_alike.get(row, row) for row in range(count))
        own = [self._worded(row, self._outcomes[source]) for row, source in enumerate(sources)]
        return [self._held_to_neighbours(row, own) for row in range(count)]

    def _tasks(self) -> Iterator[tuple[dict[int, str], tuple[Any, ...]]]:
        case, count = self.register.case, len(self.register)
        base = f"{software_digest()} {case.digest}"
        keys: dict[int, str] = {}
        first_with: dict[str, int] = {}
        variants: list[Variant] = []
        for row in range(count):
            try:
                variant = self.register.variant(row)
            except InputError as error:
                self._outcomes[row] = {"error": str(error)}
                continue
            key = variant.key(base)
            if key in first_with:
                self._first_alike[row] = first_with[key]
                continue
            if key in self.journal.finished:
                self._outcomes[row] = self.journal.finished[key]
                self.reused += 1
                continue
            keys[row], first_with[key] = key, row
            variants.append(variant)
            if len(keys) >= self._rows_per_task:
                yield keys, (case, variants)
                keys, variants = {}, []
        if keys:
            yield keys, (case, variants)
        if self.meanwhile:
            self.meanwhile()

    def _held_to_neighbours(self, row: int, outcomes: list[Outcome]) -> Outcome:
        """A combined flaw must pass under the inputs of each of its rows."""
        outcome, others = outcomes[row], self.register.neighbours_of(row)
        short = [self.register.ids[other] for other in others if not _passes(outcomes[other])]
        if not (short and _passes(outcome)):
            return outcome
        reason = (
            f"{outcome['results']['reason']} But it may combine with {', '.join(short)}, and is "
            "not shown to be acceptable with the inputs given there."
        )
        results = outcome["results"] | {"acceptable": None, "reason": reason}
        summary = Verdict(None, reason).summary
        return outcome | {"results": results, "verdict": summary, "withheld": True}

    def _worded(self, row: int, outcome: Outcome) -> Outcome:
        """The outcome with what only the register knows: its own warnings, rows and columns."""
        if "faults" in outcome:
            faults = outcome["faults"].items()
            return {"error": " ".join(self.register.blame(row, *fault) for fault in faults)}
        if "results" in outcome and (own := self.register.warnings(row)):
            return outcome | {"warnings": own + outcome["warnings"]}
        return outcome


def _passes(outcome: Outcome) -> bool:
    return "results" in outcome and outcome["results"]["acceptable"] is True
