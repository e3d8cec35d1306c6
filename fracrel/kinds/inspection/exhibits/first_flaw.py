"""How the answer of a calibrated case moves with its first flaw."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, cast

from fracrel.cases.exhibits import Column, Table
from fracrel.cases.result import Result
from fracrel.inputs.units import LENGTH
from fracrel.kinds.inspection.calculation.first_flaw import first_size
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.reliability import Notice

_COLUMNS = (
    ("calibration_misfit", "Misfit in β", 2),
    ("pf", "pf from now", 3),
    ("annual_pf", "Highest annual", 2),
    ("next_inspection_year", "Next inspection", 8),
    ("inspection_years", "Plan", 8),
)


def _size(result: Result) -> float:
    return first_size(cast(InspectionCase, result.case))


def with_first_flaws(result: Result, others: Sequence[Result]) -> Result:
    """`result` with a table of it and the `others`, and a warning if they undo its acceptance."""
    case, rows = cast(Any, result.case), sorted([result, *others], key=_size)
    name = case.geometry.solution.size_name
    table = Table(
        "How the answer moves with the first flaw",
        [
            Column("mean_size", f"Mean first {name}", list(map(_size, rows)), LENGTH, digits=3),
            *(
                Column(key, label, [row[key] for row in rows], digits=digits)
                for key, label, digits in _COLUMNS
                if key in result
            ),
        ],
        name="first_flaw_study",
        note="Each row is calibrated afresh, so all agree with the S-N curve, which says nothing "
        "of the size of the first flaw. A larger first flaw is easier to find, so an inspection "
        "that finds nothing then gains more.",
    )
    notices = [
        Notice(
            "first_flaw_matters",
            f"With a mean first {name} of {case.units.format(_size(row), LENGTH, digits=2)}, which "
            f'fits the S-N curve as well, the answer is "{row.verdict.summary}". Unless you have '
            "evidence for your first flaw, use that one.",
        )
        for row in others
        if result.acceptable and row.acceptable is False and not _misfits(row)
    ]
    # Beside the plan that it bears on, and before the long tables.
    tables = list(result.tables)
    tables.insert([own.name for own in tables].index("annual_pf_by_time"), table)
    return replace(result, tables=tables, warnings=[*result.warnings, *notices[:1]])


def _misfits(result: Result) -> bool:
    return any(warning.code == "calibration_misfit" for warning in result.warnings)
