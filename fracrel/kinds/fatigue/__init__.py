"""The `fatigue` kind."""

from functools import partial

from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.fatigue.calculation.acceptance import FatigueJudge
from fracrel.kinds.fatigue.calculation.findings import find
from fracrel.kinds.fatigue.exhibits.figures import figures_of, method_steps
from fracrel.kinds.fatigue.exhibits.studies import study_exhibits
from fracrel.kinds.fatigue.exhibits.tables import entries_of, tables_of
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.kinds.fatigue.verdict import notices_of, verdict_of
from fracrel.sections.life.calibrated.assessing import with_calibration
from fracrel.sections.life.growth_doubts import growth_doubts
from fracrel.sections.life.options.assessing import with_options


def assess_fatigue(case: FatigueCase, *, for_a_row: bool = False) -> Result:
    held_to_doubts = partial(with_calibration, _as_given, [growth_doubts])
    return with_options(held_to_doubts, FatigueJudge, case, for_a_row=for_a_row)


def _as_given(case: FatigueCase) -> Result:
    found, (study_tables, study_charts) = find(case), study_exhibits(case)
    return Result(
        case=case,
        verdict=verdict_of(case, found),
        entries=list(entries_of(case, found)),
        tables=[*tables_of(case, found), *study_tables],
        figures=[*figures_of(case, found), *study_charts],
        method=method_steps(case, found),
        warnings=list(notices_of(case, found)),
        sketch=case.geometry.sketch(),
    )


KIND = Kind(
    name="fatigue",
    question="How long until this crack is critical, and how does reliability fall with time?",
    model=FatigueCase,
    assess=assess_fatigue,
    assess_many=lambda cases: [assess_fatigue(case, for_a_row=True) for case in cases],
    ranked_by={"pf": "highest", "life_years": "lowest", "life_cycles": "lowest"},
)
