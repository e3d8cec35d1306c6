"""Runs an inspection case."""

from fracrel.assessments.growth.notices import growth_notices
from fracrel.assessments.kinds.inspection.figures import figures_of
from fracrel.assessments.kinds.inspection.findings import find
from fracrel.assessments.kinds.inspection.inputs import InspectionCase
from fracrel.assessments.kinds.inspection.judgement import notices_of, verdict_of
from fracrel.assessments.kinds.inspection.method import method_steps
from fracrel.assessments.kinds.inspection.tables import entries_of, tables_of
from fracrel.assessments.result import Result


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
