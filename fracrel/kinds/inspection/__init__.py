"""The `inspection` kind."""

from collections.abc import Sequence
from functools import partial

from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.inspection.acceptance import InspectionJudge
from fracrel.kinds.inspection.calculation.findings import find
from fracrel.kinds.inspection.calculation.first_flaw import other_first_flaws
from fracrel.kinds.inspection.exhibits.figures import figures_of
from fracrel.kinds.inspection.exhibits.first_flaw import with_first_flaws
from fracrel.kinds.inspection.exhibits.method import method_steps
from fracrel.kinds.inspection.exhibits.tables import entries_of, tables_of
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.kinds.inspection.verdict import notices_of, verdict_of
from fracrel.sections.growth.counted import histogram_charts, histogram_tables
from fracrel.sections.growth.model import growth_history
from fracrel.sections.growth.notices import growth_notices
from fracrel.sections.life.at_means import design_entries
from fracrel.sections.life.calibrated.assessing import with_calibration
from fracrel.sections.life.fracture_check import FractureCheck
from fracrel.sections.life.growth_doubts import growth_doubts
from fracrel.sections.life.options.assessing import with_options


def assess_inspection(case: InspectionCase) -> Result:
    result = _assess(case, for_a_row=False)
    if not case.is_calibrated:
        return result
    return with_first_flaws(result, assess_briefly(other_first_flaws(case)))


def assess_briefly(cases: Sequence[InspectionCase]) -> list[Result]:
    """With every check. A calibrated case gets no table of each year and no study of its flaw."""
    return [_assess(case, for_a_row=True) for case in cases]


def _assess(case: InspectionCase, *, for_a_row: bool) -> Result:
    as_given = partial(_as_given, brief=for_a_row and case.is_calibrated)
    held_to_doubts = partial(with_calibration, as_given, [growth_doubts])
    return with_options(held_to_doubts, InspectionJudge, case, for_a_row=for_a_row)


def _as_given(case: InspectionCase, *, brief: bool) -> Result:
    found, history = find(case, brief=brief), growth_history(case)
    check = FractureCheck(case, history, " with no records")
    charts = [*check.charts(), *histogram_charts(case.loading, case.units)]
    return Result(
        case=case,
        verdict=verdict_of(case, found, history),
        entries=[*entries_of(case, found), *design_entries(case, history), *check.entries()],
        tables=[*tables_of(case, found), *histogram_tables(history.crack)],
        figures=() if brief else [*figures_of(case, found), *charts],
        method=() if brief else method_steps(case, found, check),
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
