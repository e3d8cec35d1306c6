"""The `inspection` kind."""

from collections.abc import Sequence
from functools import partial

from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.inspection.calculation.findings import find
from fracrel.kinds.inspection.calculation.first_flaw import other_first_flaws
from fracrel.kinds.inspection.exhibits.figures import figures_of
from fracrel.kinds.inspection.exhibits.first_flaw import with_first_flaws
from fracrel.kinds.inspection.exhibits.method import method_steps
from fracrel.kinds.inspection.exhibits.tables import entries_of, tables_of
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.kinds.inspection.verdict import notices_of, verdict_of
from fracrel.sections.growth.notices import growth_notices
from fracrel.sections.life.calibrated.assessing import with_calibration
from fracrel.sections.life.growth_doubts import growth_doubts


def assess_inspection(case: InspectionCase) -> Result:
    result = with_calibration(_as_given, [growth_doubts], case)
    if not case.is_calibrated:
        return result
    return with_first_flaws(result, assess_briefly(other_first_flaws(case)))


def assess_briefly(cases: Sequence[InspectionCase]) -> list[Result]:
    """With every check. A calibrated case gets no table of each year and no study of its flaw."""
    return [
        with_calibration(partial(_as_given, brief=c.is_calibrated), [growth_doubts], c)
        for c in cases
    ]


def _as_given(case: InspectionCase, *, brief: bool = False) -> Result:
    found = find(case, brief=brief)
    return Result(
        case=case,
        verdict=verdict_of(case, found),
        entries=entries_of(case, found),
        tables=tables_of(case, found),
        figures=() if brief else figures_of(case, found),
        method=() if brief else method_steps(case, found),
        warnings=list(dict.fromkeys([*notices_of(case, found), *growth_notices(case)])),
        sketch=case.geometry.sketch(),
    )


KIND = Kind(
    name="inspection",
    question="Given what inspections found, how reliable is it now, and when is the next one due?",
    model=InspectionCase,
    assess=assess_inspection,
    assess_many=assess_briefly,
    ranked_by={"pf": "highest", "next_inspection_year": "lowest"},
)
