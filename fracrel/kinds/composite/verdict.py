"""The verdict on a composite check, and its warnings."""

from collections.abc import Iterator

from fracrel._base.numbers import format_number
from fracrel.cases.verdict import Verdict
from fracrel.codes import dnv_tables
from fracrel.codes.factor import ROUNDING
from fracrel.kinds.composite.calculation import Applied, StaticCheck, factor_for_target
from fracrel.kinds.composite.inputs import CompositeCase, RiserLoad, TlpLoad
from fracrel.reliability import Notice


def warnings_of(case: CompositeCase, check: StaticCheck) -> list[Notice]:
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
    if _is_below_table(check):
        found["low_strength_cov"] = (
            "Table B1 is reproduced only for a strength COV of 0.05 or more. Below that, a load "
            "with much scatter needs a larger factor: compare the computed one."
        )
    if isinstance(load, RiserLoad) and case.assessment.limit_state == "sls":
        found["sls_load_factors"] = (
            "Table B3 has no serviceability row, so its ultimate load factors are used, which is "
            "on the safe side."
        )
    if check.reverses:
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


def table_notes(factors: list[Applied]) -> list[Notice]:
    return [Notice("factor_note", note) for each in factors for note in each.factor.notes]


def verdict_of(case: CompositeCase, check: StaticCheck) -> Verdict:
    passes = check.utilisation <= 1 + ROUNDING
    relation = "does not exceed" if passes else "exceeds"
    criterion = case.assessment.criterion.replace("_", " ")
    reason = f"The utilisation is {_shown(check.utilisation)}, which {relation} 1."
    if not passes:
        return Verdict(False, reason)
    if doubts := list(_doubts(case, check)):
        return Verdict(None, " ".join([reason, *doubts]))
    return Verdict(True, f"{reason} Only the {criterion} criterion is checked.")


def _shown(utilisation: float) -> str:
    return format_number(utilisation, 3 if abs(utilisation - 1) > 0.01 else 6)


def _doubts(case: CompositeCase, check: StaticCheck) -> Iterator[str]:
    """What the case's own inputs hold against a pass. Each also has its warning."""
    if check.reverses:
        yield "The load acts mainly in the other direction, which is not checked."
    if (unrelieved := check.utilisation_without_relief) > 1 + ROUNDING:
        yield f"When the relieving load does not act, it is {_shown(unrelieved)}."
    if _is_below_table(check) and (needed := factor_for_target(case, check)):
        utilisation = check.utilisation * needed / check.partial.factor.value
        if utilisation > 1 + ROUNDING:
            yield f"With the factor that meets the annual target, it is {_shown(utilisation)}."


def _is_below_table(check: StaticCheck) -> bool:
    return check.load.type == "general" and float(check.strength.cov) < dnv_tables.B2_COVS[0]
