"""The `steel` kind."""

from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.steel.calculation import Selection
from fracrel.kinds.steel.exhibits.figures import steel_figures
from fracrel.kinds.steel.exhibits.method import method_steps
from fracrel.kinds.steel.exhibits.tables import answers, subgrade_table, workings
from fracrel.kinds.steel.inputs import SteelCase
from fracrel.kinds.steel.verdict import verdict_of, warnings_of


def assess_steel(case: SteelCase) -> Result:
    found = Selection(case)
    return Result(
        case=case,
        verdict=verdict_of(found),
        entries=[*answers(found), *workings(found)],
        tables=subgrade_table(found),
        figures=steel_figures(found),
        method=method_steps(found),
        warnings=warnings_of(found),
    )


KIND = Kind(
    name="steel",
    question="Which sub-grade avoids brittle fracture at this thickness and temperature?",
    model=SteelCase,
    assess=assess_steel,
    ranked_by={"utilisation": "highest"},
)
