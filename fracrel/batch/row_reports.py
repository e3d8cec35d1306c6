"""A report for each row of a register, or for each that is not acceptable."""

import hashlib
import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any, Literal, TypeAlias

from fracrel._base.errors import BuildError, InputError
from fracrel._base.files import check_writable
from fracrel._base.progress import report_progress
from fracrel._base.provenance import software_digest
from fracrel.assessments import Case
from fracrel.batch.journal import Journal
from fracrel.batch.outcome import Outcome
from fracrel.batch.pools import Pool
from fracrel.batch.register import Register, Variant

FilePath: TypeAlias = str | os.PathLike[str]

_LABEL = "Writing reports"
_LONGEST_STEM = 50  # characters, which may take four bytes each
_LONGEST_REMARK = 2000
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


@dataclass(frozen=True)
class RowReports:
    """Which rows of a register get a report of their own, and how.

    Attributes
    ----------
    folder : Where they are written, each named after its row's id.
    only_failing : Leave out the acceptable rows. Undecided ones still get a report.
    notebook : A report notebook to run in place of the kind's own.
    """

    folder: FilePath
    _: KW_ONLY
    format: Literal["html", "pdf", "ipynb"] = "html"
    only_failing: bool = False
    notebook: FilePath | None = None


def file_stems(ids: Sequence[str]) -> list[str]:
    """A name for each id that is safe on any system, and that no other row has.

    An id that had to change gets a hash of itself, so that its name does not depend on its row.
    """
    stems = [_safe(name) for name in ids]
    spellings = Counter(stem.casefold() for stem in set(stems))
    taken: Counter[str] = Counter()
    for row, (name, stem) in enumerate(zip(ids, stems, strict=True)):
        if spellings[stem.casefold()] > 1:  # Windows and macOS ignore letter case
            stem = f"{stem}~{_short_hash(name)}"
        taken[stem] += 1
        stems[row] = stem if taken[stem] == 1 else f"{stem}~{taken[stem]}"
    return stems


def _safe(name: str) -> str:
    stem = re.sub(r"[^\w .-]+", "_", unicodedata.normalize("NFC", name))
    stem = stem[:_LONGEST_STEM].strip(" .-") or "row"
    if _WINDOWS_DEVICE.match(stem):
        stem = f"_{stem}"
    return stem if stem == name else f"{stem}~{_short_hash(name)}"


def _short_hash(name: str) -> str:
    return hashlib.sha256(name.encode(errors="backslashreplace")).hexdigest()[:8]


class ReportWriter:
    """Writes the reports of one batch. `style` holds the logo and the template."""

    def __init__(self, register: Register, wanted: RowReports, style: dict[str, Any]) -> None:
        if wanted.format not in ("html", "pdf", "ipynb"):
            raise InputError(f'"{wanted.format}" is not a report format. Use html, pdf or ipynb.')
        if wanted.notebook and not Path(wanted.notebook).is_file():
            raise InputError(f"{wanted.notebook}: no such notebook. Check its name and folder.")
        self.register, self.wanted = register, wanted
        self.options = style | {"notebook": wanted.notebook}
        self.paths = [Path(wanted.folder, f"{s}.{wanted.format}") for s in file_stems(register.ids)]
        check_writable(self.paths[0])
        self.failures: list[str] = []

    def rows(self, outcomes: Sequence[Outcome]) -> list[int]:
        """A withheld row gets no report, since that would say "Acceptable"."""
        return [
            row
            for row, outcome in enumerate(outcomes)
            if "results" in outcome
            and "withheld" not in outcome
            and not (self.wanted.only_failing and outcome["results"]["acceptable"])
        ]

    def write(self, rows: Sequence[int], pool: Pool, journal: Journal) -> None:
        """Write those not yet finished. A failure is noted in `failures`, and stops no other."""
        tasks = list(self._tasks(rows, journal))
        report_progress(_LABEL, 0)
        for done, ((row, key), failure) in enumerate(pool.completed(_write_report, tasks), 1):
            if failure:
                self.failures.append(f"{self.paths[row]}: {failure}")
            else:
                journal.record({key: _file_digest(self.paths[row])})
            report_progress(_LABEL, done / len(tasks))

    def raise_failures(self) -> None:
        if self.failures:
            raise BuildError("\n".join(["These reports could not be written:", *self.failures]))

    def _tasks(
        self, rows: Sequence[int], journal: Journal
    ) -> Iterator[tuple[tuple[int, str], tuple[Any, ...]]]:
        case = self.register.case
        own = [Path(path) for path in self.options.values() if path]
        styles = [_file_digest(file) for path in own for file in (path, *sorted(path.glob("*")))]
        for row in rows:
            variant, path = self.register.variant(row), self.paths[row].absolute()
            title = variant.changes.get("title", case.title)
            variant.changes["title"] = ": ".join(filter(None, (self.register.ids[row], title)))
            # The row's case cannot know these, and its report must not be read without them.
            if remarks := [message[:_LONGEST_REMARK] for _, message in self.register.warnings(row)]:
                given = variant.changes.get("report.assumptions", case.report.assumptions)
                variant.changes["report.assumptions"] = [*remarks, *given]
            key = variant.key(f"{software_digest()} {case.digest} {styles} {path}")
            if journal.finished.get(key) != _file_digest(path):
                yield (row, key), (case, variant, path, self.options)


def _file_digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""


def _write_report(base: Case, variant: Variant, path: Path, options: dict[str, Any]) -> str:
    from fracrel.reporting import report

    try:
        report(variant.case(base), path, **options)
    except (InputError, BuildError, OSError, RuntimeError) as error:
        return str(error)
    return ""
