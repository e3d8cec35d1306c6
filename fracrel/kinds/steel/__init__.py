"""The `steel` kind."""

from fracrel._base.numbers import format_number as format_number
from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.cases.validity import range_notices as range_notices
from fracrel.cases.verdict import Verdict as Verdict
from fracrel.codes.steel_selection import THICKEST as THICKEST
from fracrel.codes.steel_selection import subgrade_for as subgrade_for
from fracrel.inputs.units import LENGTH as LENGTH
from fracrel.inputs.units import STRESS_INTENSITY as STRESS_INTENSITY
from fracrel.inputs.units import TEMPERATURE as TEMPERATURE
from fracrel.kinds.steel.calculation import Selection
from fracrel.kinds.steel.exhibits.figures import steel_figures
from fracrel.kinds.steel.exhibits.method import method_steps
from fracrel.kinds.steel.exhibits.tables import answers, subgrade_table, workings
from fracrel.kinds.steel.inputs import SteelCase
from fracrel.kinds.steel.verdict import _OUTSIDE as _OUTSIDE
from fracrel.kinds.steel.verdict import _temperature_answer as _temperature_answer
from fracrel.kinds.steel.verdict import _thickness_answer as _thickness_answer
from fracrel.kinds.steel.verdict import verdict_of, warnings_of
from fracrel.reliability import Notice as Notice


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
