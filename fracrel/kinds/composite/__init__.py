"""The `composite` kind."""

from fracrel.cases.exhibits import Entry, Step
from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.cases.verdict import Verdict
from fracrel.codes import dnv_os_c501, dnv_tables
from fracrel.kinds.composite.calculation import (
    Applied,
    blamed_on,
    resistance_model_factor,
    riser_factors,
    static_check,
)
from fracrel.kinds.composite.exhibits.figures import composite_figures
from fracrel.kinds.composite.exhibits.method import method_steps
from fracrel.kinds.composite.exhibits.tables import entries_of, factor_entries, factor_table
from fracrel.kinds.composite.inputs import CompositeCase, RiserLoad
from fracrel.kinds.composite.verdict import table_notes, verdict_of, warnings_of
from fracrel.reliability import Notice


def assess_composite(case: CompositeCase) -> Result:
    if case.assessment.long_term:
        return _long_term_factors(case)
    check = static_check(case)
    return Result(
        case=case,
        verdict=verdict_of(case, check),
        entries=entries_of(case, check),
        tables=[factor_table(check.factors)],
        figures=composite_figures(case, check),
        method=method_steps(case, check),
        warnings=[*table_notes(check.factors), *warnings_of(case, check)],
    )


def _long_term_factors(case: CompositeCase) -> Result:
    """Fatigue and stress rupture have criteria of their own, so their factors are only listed."""
    settings = case.assessment
    fatigue = dnv_os_c501.fatigue_factor(settings.safety_class)
    factors = [Applied("fatigue_factor", "Fatigue factor", r"\gamma_\mathrm{fat}", fatigue)]
    row = dnv_tables.C1[settings.criterion]
    if case.factors.resistance_model:
        with blamed_on(case):
            factors.append(resistance_model_factor(case))
    if isinstance(case.load, RiserLoad) and settings.criterion == "fatigue":
        factors += riser_factors(*dnv_os_c501.riser_load_factors(0, 0, "fls"))
    reason = (
        f"No check is made: apply the factors in the criterion of Section 6 {row.clause[0]}, which "
        f"fracrel does not implement. Table C1 gives a resistance model factor of {row.printed}."
    )
    warnings = table_notes(factors)
    if case.load or case.strength:
        unused = "The values of load and strength are not used for this criterion."
        warnings.append(Notice("inputs_unused", unused))
    text = "The factors are read from the tables that the results name."
    return Result(
        case=case,
        verdict=Verdict(None, reason, heading=f"The fatigue factor is {fatigue.value:g}"),
        entries=[
            *factor_entries(factors),
            Entry("resistance_model_factor_bounds", "Range of Table C1", (row.lower, row.upper)),
        ],
        tables=[factor_table(factors)],
        method=[Step(text, source="DNV-OS-C501, Section 8 E", model="dnv_factors")],
        warnings=warnings,
    )


KIND = Kind(
    name="composite",
    question="Which DNV-OS-C501 factors apply, and does the design pass?",
    model=CompositeCase,
    assess=assess_composite,
    ranked_by={"utilisation": "highest"},
)
