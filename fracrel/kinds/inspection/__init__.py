"""The `inspection` kind."""

from functools import partial

from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.inspection.calculation.findings import find
from fracrel.kinds.inspection.exhibits.figures import figures_of
from fracrel.kinds.inspection.exhibits.method import method_steps
from fracrel.kinds.inspection.exhibits.tables import entries_of, tables_of
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.kinds.inspection.verdict import notices_of, verdict_of
from fracrel.sections.growth.notices import growth_notices
from fracrel.sections.life.doubts import with_doubts
from fracrel.sections.life.growth_doubts import growth_doubts


def assess_inspection(case: InspectionCase) -> Result:
    found = find(case)
    return Result(
        case=case,
        verdict=verdict_of(case, found),
        entries=entries_of(case, found),
        tables=tables_of(case, found),
        figures=figures_of(case, found),
        method=method_steps(case, found),
        warnings=list(dict.fromkeys([*notices_of(case, found), *growth_notices(case)])),
        sketch=case.geometry.sketch(),
    )


KIND = Kind(
    name="inspection",
    question="Given what inspections found, how reliable is it now, and when is the next one due?",
    model=InspectionCase,
    assess=partial(with_doubts, assess_inspection, [growth_doubts]),
    ranked_by={"pf": "highest", "next_inspection_year": "lowest"},
)
