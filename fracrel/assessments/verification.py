"""Runs a stored result or report again, and says what has changed."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fracrel._base.errors import InputError
from fracrel._base.provenance import LABELS, software
from fracrel.assessments.reading import assess, load, validate_stored
from fracrel.assessments.stored import pages
from fracrel.assessments.stored.changes import Change, in_print, in_results
from fracrel.assessments.stored.opening import is_report, open_stored
from fracrel.assessments.stored.record import Printed, file_hashes
from fracrel.cases.result import INPUTS_LABEL, Result
from fracrel.cases.verdict import VERDICT_WORDS
from fracrel.inputs.limits import STORED_BYTES
from fracrel.inputs.text import read_bytes

_OTHER_SEEDS = 3
_CHANGES_LISTED = 20


@dataclass(frozen=True)
class Verification:
    """Whether a stored result still holds, and the lines that say why."""

    holds: bool
    lines: Sequence[str]


def verify(path: Path) -> Verification:
    place, content = str(path), read_bytes(path, STORED_BYTES, may_be_piped=True)
    stored = open_stored(content, place)
    shown = pages.printed(content, place) if is_report(content) else Printed("", [], {})
    if stored.result is None and not shown.values:
        raise InputError(
            f"{place}: this holds a case but no result of it. Give the report of one case, or "
            "what fracrel run --json printed."
        )
    now, old = assess(validate_stored(stored, place, folder=path.parent)), stored.result or {}
    labels = LABELS | {"inputs_sha256": INPUTS_LABEL}
    facts = old.get("provenance") or {key: shown.facts.get(text) for key, text in labels.items()}

    def compare(*others: Result) -> list[Change]:
        if old:
            return in_results(old["results"], now, others, place)
        return in_print(shown.values, now, others)

    found = compare()
    # The same software and inputs draw the same samples, so then nothing is put down to chance.
    identical = all(facts.get(key) == now.provenance[key] for key in labels)
    if not identical and any(change.moved for change in found):
        found = compare(*_with_other_seeds(now))
    moved = [change for change in found if change.moved]
    was = _former_verdict(old, shown, now)
    holds = was is None and not moved
    lines = [
        f"{place} {'still holds' if holds else 'no longer holds'}.",
        f"The verdict has changed. It was: {was}." if was else "",
        f"The verdict is {'now' if was else 'the same'}: {now.verdict.summary}. "
        + now.verdict.reason,
        *_values(found, moved, bool(old)),
        *_warnings(old, now),
        *_origin(facts, old, now),
    ]
    return Verification(holds, [line for line in lines if line])


def _former_verdict(old: Mapping[str, Any], shown: Printed, now: Result) -> str | None:
    """The stored verdict, if it is not today's. The numbers in a heading are compared as values."""
    answers = {words: answer for answer, words in VERDICT_WORDS.items()}
    if shown.verdict in answers and answers[shown.verdict] is not now.acceptable:
        return shown.verdict
    if old and (answer := old["results"].get("acceptable")) is not now.acceptable:
        return next((words for words in answers if answers[words] is answer), repr(answer))
    if old or shown.verdict in answers:
        return None
    was, today = (re.sub(r"\d[\d.,e-]*|\s", "", s) for s in (shown.verdict, now.verdict.summary))
    return None if was == today else shown.verdict or "not found in this report"


def _with_other_seeds(result: Result) -> list[Result]:
    case = result.case
    if case.seed is None or not case.random_inputs():
        return []
    seeds = (case.seed ^ step for step in range(1, _OTHER_SEEDS + 1))
    return [assess(load(case, {"assessment.seed": seed})) for seed in seeds]


def _values(found: Sequence[Change], moved: Sequence[Change], is_whole: bool) -> Iterator[str]:
    compared = [change for change in found if change.new is not None]
    yield f"Values that have changed: {len(moved):,} of {len(compared):,}."
    for change in moved[:_CHANGES_LISTED]:
        yield f"  {change.name} was {change.old}, and is {change.new}"
    if len(moved) > _CHANGES_LISTED:
        yield f"  and {len(moved) - _CHANGES_LISTED:,} more"
    if sampled := sum(change.by_chance for change in found):
        yield f"Values that differ only within sampling error: {sampled:,}."
    for change in found:
        if change.new is None:
            yield f"Not compared, since no result has this name now: {change.name}, {change.old}"
    if not is_whole:
        yield "This report carries no result as data, so its printed quantities were compared."


def _warnings(old: Mapping[str, Any], now: Result) -> Iterator[str]:
    before = {str(warning.get("code")) for warning in old.get("warnings", ())}
    for warning in now.warnings:
        if warning.code not in before:
            yield f"{'New warning' if old else 'Warning'}: {warning.message}"
    for code in sorted(before - {warning.code for warning in now.warnings}):
        yield f"The warning {code} is no longer given."


def _origin(facts: Mapping[str, Any], old: Mapping[str, Any], now: Result) -> Iterator[str]:
    today = file_hashes({"provenance": now.provenance})
    files = [name for name, digest in file_hashes(old).items() if today.get(name, digest) != digest]
    for name in files:
        yield f"The data file {name} is not the one from which the result was made."
    digest = str(facts.get("inputs_sha256"))
    if not files and re.fullmatch(r"\w{64}", digest) and digest != now.case.digest:
        yield "The inputs or their data files are not those from which the result was made."
    for key, value in software().items():
        if facts.get(key) not in (None, value):
            yield f"The {LABELS[key]} was {str(facts[key])[:12]}, and is {value[:12]}."
