"""The content of a register's summary report, as plain data for its notebook."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from fracrel._base.version import __version__
from fracrel.assessments.catalogue import find_kind
from fracrel.batch.outcome import Outcome
from fracrel.batch.results_table import ResultsTable
from fracrel.cases.verdict import Verdict

MOST_RANKED = 50
MOST_ERRORS = 500
_MOST_INPUTS = 3
_MOST_HEADLINES = 4
_VERDICT_ORDER = {False: 0, None: 1, True: 2}


def severity(outcome: Outcome, ranked_by: Mapping[str, str]) -> tuple[float, ...]:
    """A key that sorts the worst first: by the verdict, and then by the kind's own measures."""
    results = outcome["results"]
    measures = (
        math.inf if (value := results.get(key)) is None else -value if worst == "highest" else value
        for key, worst in ranked_by.items()
    )
    return _VERDICT_ORDER[results["acceptable"]], *measures


def count_verdicts(outcomes: Sequence[Outcome]) -> dict[str, int]:
    verdicts = Counter(o["results"]["acceptable"] for o in outcomes if "results" in o)
    return {
        "not assessed": len(outcomes) - verdicts.total(),
        "not acceptable": verdicts[False],
        "without a verdict": verdicts[None],
        "acceptable": verdicts[True],
    }


def overall_verdict(outcomes: Sequence[Outcome]) -> Verdict:
    counts, total = count_verdicts(outcomes), len(outcomes)
    listed = ", ".join(f"{count:,} {name}" for name, count in counts.items() if count)
    acceptable = False if counts["not acceptable"] else counts["acceptable"] == total or None
    return Verdict(acceptable, f"Of {total:,} row{'s' * (total != 1)}: {listed}.")


def summarise(results: ResultsTable) -> dict[str, Any]:
    register, outcomes = results.register, results.outcomes
    case, grid = register.case, register.table.grid
    ranked_by = find_kind(case.kind).ranked_by
    errors = [row for row, outcome in enumerate(outcomes) if "error" in outcome]
    assessed = [row for row, outcome in enumerate(outcomes) if "results" in outcome]
    worst = sorted(assessed, key=lambda row: severity(outcomes[row], ranked_by))[:MOST_RANKED]
    labels = dict.fromkeys(label for row in worst for label in outcomes[row]["headline"])
    inputs = sorted(register.columns, key=lambda column: column.index)
    warned: dict[str, list[Any]] = {}
    for row in assessed:
        for code, message in {w[0]: w[1] for w in outcomes[row]["warnings"]}.items():
            warned.setdefault(code, [0, register.ids[row], message])[0] += 1
    present = {key for row in worst for key in outcomes[row]["results"]}
    return {
        "title": f"Register: {case.title}" if case.title.strip() else "Register summary",
        "verdict": asdict(overall_verdict(outcomes).markup()),
        "left_out": register.left_out(),
        "counts": count_verdicts(outcomes),
        "errors": [[register.ids[row], outcomes[row]["error"]] for row in errors[:MOST_ERRORS]],
        "ranked_by": [
            f"{end} {key.replace('_', ' ')}" for key, end in ranked_by.items() if key in present
        ],
        "worst": {
            "id": [register.ids[row] for row in worst],
            **{
                register.heading(column).replace("_", " "): [
                    str(grid.columns[column.index][row]) for row in worst
                ]
                for column in inputs[:_MOST_INPUTS]
            },
            "Verdict": [outcomes[row]["verdict"] for row in worst],
            **{
                label: [outcomes[row]["headline"].get(label, "–") for row in worst]
                for label in list(labels)[:_MOST_HEADLINES]
            },
            "Warnings": [str(len(outcomes[row]["warnings"])) for row in worst],
        },
        "campaign": results.campaign(),
        "warnings": [[code, *rest] for code, rest in warned.items()],
        "columns": [[register.heading(column), column.path] for column in inputs],
        "provenance": {
            "Register": register.table.place,
            "SHA-256 of the register": register.sha256,
            "SHA-256 of the base case": case.digest,
            "fracrel version": __version__,
        },
    }
