"""Assessing some rows of a register. This is the part that runs on a worker."""

import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, TypedDict

from fracrel._base.errors import InputError
from fracrel._base.parallel import spread
from fracrel._base.progress import watch
from fracrel.assessments import Case, Result
from fracrel.assessments.catalogue import find_kind
from fracrel.batch.register import Variant
from fracrel.cases.changes import with_columns
from fracrel.cases.kind import Kind


class Outcome(TypedDict, total=False):
    """What became of a row, as JSON data. One that was not assessed has only `faults` or `error`.

    Attributes
    ----------
    verdict, headline : The summary of the verdict, and the text of each headline entry by label.
    warnings : A code and a message for each.
    withheld : The row's own case is acceptable, but that of a neighbour is not.
    faults : The message for each input at fault, by its path.
    error : The faults in words, with the row and the column.
    """

    results: dict[str, Any]
    verdict: str
    headline: dict[str, str]
    warnings: list[list[str]]
    withheld: bool
    faults: dict[str, str]
    error: str


def assess_rows(base: Case, variants: Sequence[Variant]) -> tuple[list[Outcome], float]:
    """The outcome of each row, and their seconds of CPU. A bad row stops no other."""
    start, kind = time.thread_time(), find_kind(base.kind)
    outcomes: dict[int, Outcome] = {}
    cases: dict[int, Case] = {}
    quick: Sequence[Case | None] = [None] * len(variants)
    with suppress(Exception):  # the row at fault then shows it by itself
        quick = with_columns(base, [variant.changes for variant in variants])
    for position, variant in enumerate(variants):
        try:
            cases[position] = quick[position] or variant.case(base)
        except Exception as error:
            outcomes[position] = _failure(error, base)
    with spread(None), watch(None):
        outcomes.update(zip(cases, _assess(kind, list(cases.values())), strict=True))
    return [outcomes[position] for position in range(len(variants))], time.thread_time() - start


def _assess(kind: Kind, cases: list[Case]) -> list[Outcome]:
    if kind.assess_many is None and len(cases) != 1:
        return [_assess(kind, [case])[0] for case in cases]
    try:
        results = kind.assess_many(cases) if kind.assess_many else [kind.assess(cases[0])]
        return [_outcome(result, kind) for result in results]
    except Exception as error:
        if len(cases) <= 1:
            return [_failure(error, case) for case in cases]
    # Halving finds the row at fault, and leaves the others in arrays.
    return _assess(kind, cases[: len(cases) // 2]) + _assess(kind, cases[len(cases) // 2 :])


def _outcome(result: Result, kind: Kind) -> Outcome:
    # The summary has room for only a few, and must show those that it ranks by.
    headline = sorted(result.headline, key=lambda entry: entry.key not in kind.ranked_by)
    units = result.case.units
    return {
        "results": result.results,
        "verdict": result.verdict.summary,
        "headline": {entry.label: entry.text(units) for entry in headline},
        "warnings": [[warning.code, warning.message] for warning in result.warnings],
    }


def _failure(error: Exception, case: Case) -> Outcome:
    if isinstance(error, InputError):
        return {"faults": error.faults or {"": str(error).removeprefix(f"{case.place}: ")}}
    if isinstance(error, MemoryError):
        return {"faults": {"": "the calculation ran out of memory. Try again with fewer workers."}}
    fault = f"the calculation failed ({type(error).__name__}: {error}). Run this case singly."
    return {"faults": {"": fault}}
