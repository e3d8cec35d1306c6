"""The `calibration` kind."""

from fracrel.cases.exhibits import Chart
from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.calibration.calculation.findings import calibrate
from fracrel.kinds.calibration.exhibits.figures import achieved_chart
from fracrel.kinds.calibration.exhibits.method import method_steps
from fracrel.kinds.calibration.exhibits.tables import (
    entries_of,
    tables_of,
)
from fracrel.kinds.calibration.inputs import CalibrationCase
from fracrel.kinds.calibration.verdict import verdict_of, warnings_of


def assess_calibration(case: CalibrationCase) -> Result:
    found = calibrate(case)
    caption = "The reliability, in each situation, of a design that only just passes the check."
    return Result(
        case=case,
        verdict=verdict_of(found),
        entries=entries_of(found),
        tables=tables_of(found),
        figures=[Chart(caption, lambda: achieved_chart(found))],
        method=method_steps(found),
        warnings=warnings_of(found),
    )


KIND = Kind(
    name="calibration",
    question="Which partial factors reach my target reliability with my scatter?",
    model=CalibrationCase,
    assess=assess_calibration,
    ranked_by={"lowest_beta": "lowest"},
)
