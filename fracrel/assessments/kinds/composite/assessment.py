"""Runs a composite case and reaches its verdict."""

from fracrel._base.numbers import format_number
from fracrel.assessments.exhibits import Column, Entry, Step, Table
from fracrel.assessments.kinds.composite.check import (
    Applied,
    StaticCheck,
    annual_target,
    blamed_on,
    load_model,
    resistance_model_factor,
    riser_factors,
    static_check,
)
from fracrel.assessments.kinds.composite.figures import composite_figures
from fracrel.assessments.kinds.composite.inputs import CompositeCase, RiserLoad, TlpLoad
from fracrel.assessments.kinds.composite.method import method_steps
from fracrel.assessments.result import Result
from fracrel.assessments.verdict import Verdict
from fracrel.codes import dnv_os_c501, dnv_tables
from fracrel.codes.factor import ROUNDING
from fracrel.codes.load_resistance import computed_composite_factor
from fracrel.inputs.units import STRESS
from fracrel.reliability import Notice


def assess_composite(case: CompositeCase) -> Result:
    if case.assessment.long_term:
        return _long_term_factors(case)
    check = static_check(case)
    passes = check.utilisation <= 1 + ROUNDING
    shown = format_number(check.utilisation, 3 if abs(check.utilisation - 1) > 0.01 else 6)
    relation = "does not exceed" if passes else "exceeds"
    return Result(
        case=case,
        verdict=Verdict(passes, f"The utilisation is {shown}, which {relation} 1."),
        entries=_entries(case, check),
        tables=[_factor_table(check.factors)],
        figures=composite_figures(case, check),
        method=method_steps(case, check),
        warnings=[*_table_notes(check.factors), *_warnings(case, check)],
    )


def _entries(case: CompositeCase, check: StaticCheck) -> list[Entry]:
    needed = float(check.strength.characteristic) * check.utilisation
    entries = [
        Entry("utilisation", "Utilisation", check.utilisation, symbol="U", headline=True),
        Entry(
            "design_load_effect",
            "Design load effect",
            check.design_load_effect,
            STRESS,
            symbol="S_d",
            headline=True,
        ),
        Entry(
            "design_resistance",
            "Design resistance",
            check.design_resistance,
            STRESS,
            symbol="R_d",
            headline=True,
        ),
        Entry("required_strength", "Characteristic strength needed", needed, STRESS),
        *_factor_entries(check.factors),
    ]
    if check.governing:
        entries.append(Entry("combination", "Governing combination", check.governing))
    if (effect := load_model(check.load)) is not None:
        target = annual_target(case)
        label = "Target annual probability of failure"
        label += "" if case.assessment.target_annual_pf else ", inferred"
        entries.append(Entry("target_annual_pf", label, target))
        if check.load.type != "computed":
            label = "Combined factor computed for that target"
            label += " and a Gumbel load" if check.load.type == "general" else ""
            computed = computed_composite_factor(effect, float(check.strength.cov), target)
            entries.append(Entry("computed_factor", f"{label}, for comparison", computed))
    return entries


def _warnings(case: CompositeCase, check: StaticCheck) -> list[Notice]:
    load, cov = check.load, float(check.strength.cov)
    found = {
        "inferred_equation": "The form of the design rule is inferred from Section 8. The clause "
        "that states it, Section 2 C606, was not consulted."
    }
    if load.type == "computed":
        found["computed_factor"] = (
            "The combined factor is computed here. It is not a value from Appendix E of the "
            "standard, and can differ from one in the second decimal."
        )
        if not case.assessment.target_annual_pf:
            found["inferred_equation"] += " The annual target is inferred from Table B2."
        if cov > dnv_tables.B2_COVS[-1]:
            found["beyond_tables"] = (
                "The strength COV is above 0.15, where the standard's tables end. The factor "
                "depends strongly on the lower tail of the strength being normal."
            )
    if load.type == "general" and cov < dnv_tables.B2_COVS[0]:
        found["low_strength_cov"] = (
            "Table B1 is reproduced only for a strength COV of 0.05 or more. Below that, a load "
            "with much scatter needs a larger factor: compare the computed one."
        )
    if isinstance(load, RiserLoad) and case.assessment.limit_state == "sls":
        found["sls_load_factors"] = (
            "Table B3 has no serviceability row, so its ultimate load factors are used, which is "
            "on the safe side."
        )
    if sum(term.effect for term in check.combinations[check.governing]) < 0:
        found["load_reverses"] = (
            "Without factors the total load effect is negative. Check that direction too, with "
            "every sign reversed."
        )
    if isinstance(load, TlpLoad) and min(float(load.environmental), float(load.deformation)) < 0:
        found["relieving_load"] = (
            "An environmental or deformation load reduces the total. B702 asks for the worst "
            "feasible combination, so set it to zero unless it always acts."
        )
    return [Notice(code, message) for code, message in found.items()]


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
    warnings = _table_notes(factors)
    if case.load or case.strength:
        unused = "The values of load and strength are not used for this criterion."
        warnings.append(Notice("inputs_unused", unused))
    text = "The factors are read from the tables that the results name."
    return Result(
        case=case,
        verdict=Verdict(None, reason, heading=f"The fatigue factor is {fatigue.value:g}"),
        entries=[
            *_factor_entries(factors),
            Entry("resistance_model_factor_bounds", "Range of Table C1", (row.lower, row.upper)),
        ],
        tables=[_factor_table(factors)],
        method=[Step(text, source="DNV-OS-C501, Section 8 E", model="dnv_factors")],
        warnings=warnings,
    )


def _factor_entries(factors: list[Applied]) -> list[Entry]:
    return [Entry(each.name, each.label, each.factor.value, shown=False) for each in factors]


def _factor_table(factors: list[Applied]) -> Table:
    return Table(
        "The factors and their clauses",
        [
            Column("name", "Factor", [each.label for each in factors]),
            Column("factor", "Value", [each.factor.value for each in factors]),
            Column("source", "DNV-OS-C501, Section 8", [each.factor.source for each in factors]),
        ],
        name="factors",
    )


def _table_notes(factors: list[Applied]) -> list[Notice]:
    return [Notice("factor_note", note) for each in factors for note in each.factor.notes]
