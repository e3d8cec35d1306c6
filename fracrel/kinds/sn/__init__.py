"""The `sn` kind."""

from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.sn.calculation import design_check, reliability_of
from fracrel.kinds.sn.exhibits.figures import sn_figures
from fracrel.kinds.sn.exhibits.method import method_steps
from fracrel.kinds.sn.exhibits.tables import entries_of, tables_of
from fracrel.kinds.sn.inputs import SnCase
from fracrel.kinds.sn.verdict import judgement
from fracrel.sections.sn.damage import with_design_load


def assess_sn(given: SnCase) -> Result:
    case = with_design_load(given)
    check = design_check(case)
    reliability = reliability_of(case, check) if case.is_probabilistic else None
    verdict, warnings = judgement(case, check, reliability)
    return Result(
        case=given,
        verdict=verdict,
        entries=entries_of(case, check, reliability),
        tables=tables_of(case, check, reliability),
        figures=sn_figures(case, check, reliability),
        method=method_steps(case, check, reliability),
        warnings=warnings,
    )


KIND = Kind(
    name="sn",
    question="What are the damage, life and reliability of this detail by its S-N curve?",
    model=SnCase,
    assess=assess_sn,
    ranked_by={"pf": "highest", "utilisation": "highest", "life_cycles": "lowest"},
)
