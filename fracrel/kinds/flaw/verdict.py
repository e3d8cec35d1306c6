"""The verdict on a flaw, and its warnings."""

from fracrel._base.numbers import format_number, format_probability
from fracrel.cases.probability import side_probability
from fracrel.cases.validity import range_fact, range_notices
from fracrel.cases.verdict import Verdict, all_met, describe, meets
from fracrel.kinds.flaw.calculation.factored import FactoredCheck
from fracrel.kinds.flaw.calculation.findings import Findings
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.reliability import Estimate, Notice, pf_from_beta
from fracrel.sections.fracture.limit_states import (
    margin,
)

# The designs on which the factors reach their targets stay below this load ratio.
_CALIBRATED_LR = 0.9
_OUTCOMES = {
    True: "passes",
    False: "fails",
    None: "passes, but is then outside the range of the solution",
}


def verdict_at_means(case: FlawCase, found: Findings) -> Verdict:
    lr, kr = format_number(found.lr, 3), format_number(found.kr, 3)
    if case.assessment.curve == "lefm":
        fact = f"The fracture ratio is {kr}, which is {'' if found.passes else 'not '}below 1"
    elif found.lr >= found.lr_max:
        limit = format_number(found.lr_max, 3)
        fact = f"The load ratio is {lr}, which is not below the limit for plastic collapse, {limit}"
    else:
        side, allowed = "inside" if found.passes else "outside", format_number(found.allowed_kr, 3)
        fact = f"At Lr = {lr}, Kr = {kr} lies {side} the curve, which allows {allowed}"
    if not found.passes:
        hopeless = " No flaw is tolerable, however small." if found.critical_size == 0 else ""
        return Verdict(False, f"{fact}.{hopeless}")
    if found.outside:
        return Verdict(None, f"{fact}. But the flaw is outside the range of the solution.")
    if found.fails_sooner:
        return Verdict(None, f"{fact}. But it would fail with a lower load or a smaller size.")
    return Verdict(True, f"{fact}.")


def warnings_at_means(case: FlawCase, found: Findings) -> list[Notice]:
    name = case.geometry.solution.size_name
    warnings = [
        *range_notices(found.passed_limits),
        *case.geometry.notices(bending=case.stress.has_bending),
    ]

    def warn(code: str, message: str) -> None:
        warnings.append(Notice(code, message))

    if case.assessment.curve == "lefm":
        warn("collapse_not_checked", "The lefm curve does not check plastic collapse.")
    if not case.stress.has_residual:
        warn(
            "no_residual_stress",
            'No residual stress is counted. Near a weld, give stress.residual = "as_welded" or '
            '"heat_treated". If there is none, give "0 MPa".',
        )
    if found.limits_at_critical:
        facts = " ".join(map(range_fact, found.limits_at_critical))
        warn(
            "critical_size_outside_range", f"The critical {name} is only indicative. There, {facts}"
        )
    if found.breaks_through:
        warn(
            "breaks_through",
            f"The flaw would break through before it failed, so the critical {name} is all that "
            "the section holds. To go further, assess the flaw that it would then be.",
        )
    if found.fails_sooner:
        warn(
            "fails_sooner",
            "The flaw passes as given, but would fail at a lower load or size. Each reserve "
            "factor is to the first failure on the way up from zero.",
        )
    if found.k == 0:
        warn("flaw_closed", "The stresses do not open the flaw, so K is taken as zero.")
    charpy = case.material.charpy
    if found.capped and charpy and charpy.energy is None and charpy.transition:
        warn(
            "charpy_ceiling",
            f"The toughness is held at the ceiling for {charpy.transition[0]} J. If the tests gave "
            "more, enter it as material.charpy.energy.",
        )
    return warnings


def factored_verdict(unfactored: Verdict, check: FactoredCheck, *, random: bool) -> Verdict:
    """The factors decide a fixed case. A probability overrules them, as they stand for one."""
    factors, acceptable, by_factors = (
        check.factoring.factors,
        unfactored.acceptable,
        check.point.acceptable,
    )
    reason = (
        f"{unfactored.reason} With the factors of {factors.table} for a target of "
        f"{format_number(factors.target_pf)}, the flaw {_OUTCOMES[by_factors]}."
    )
    if not random:
        both = (acceptable, by_factors)
        return Verdict(all_met(both), reason)
    if acceptable and not by_factors:
        if left_out := " and ".join(check.factoring.unsampled):
            return Verdict(None, f"{reason} The probability leaves out the scatter of {left_out}.")
        reason += " The probability decides, since the factors only stand for it."
    if acceptable is False and by_factors:
        reason += " The factors are not safe enough for this flaw."
    return Verdict(acceptable, reason)


def factored_notices(
    case: FlawCase, found: Findings, check: FactoredCheck, estimate: Estimate | None
) -> list[Notice]:
    """The table's own notes, and where a pass is not to be trusted."""
    warnings = [Notice("factor_note", note) for note in check.factoring.notes]
    if not check.point.passes:
        return warnings
    target, cov = case.target or 0.0, check.factoring.size_cov
    if estimate is not None and meets(estimate, target) is False:
        message = (
            "The partial factors pass this flaw, but its probability of failure, "
            f"{describe(estimate)}, misses the target of {format_probability(target)}. Do not "
            "rely on the factors here."
        )
        warnings.append(Notice("factors_miss_target", message))
    if estimate is None and check.point.lr > _CALIBRATED_LR:
        message = (
            "The factored point is close to plastic collapse, where the factors are known to miss "
            "their target. Give the inputs as distributions to find the probability of failure."
        )
        warnings.append(Notice("factors_near_collapse", message))
    if "size" in check.factoring.unsampled and cov > 0:
        through = float(pf_from_beta((found.section / found.size - 1) / cov))
        if through > target:
            message = (
                "If its size is normal with the COV given, the flaw is through the whole section "
                f"with a probability of {format_probability(through)}. That alone misses the "
                "target, and the partial factors cannot show it."
            )
            warnings.append(Notice("factors_miss_target", message))
    return warnings


def pinned_at_means(found: Findings, check: FactoredCheck | None) -> str:
    outcomes = {True: "the flaw would pass", False: "the flaw would fail"}
    if found.passes_pinned != found.passes:
        return outcomes[found.passes_pinned]
    if check is not None and check.passes_pinned != check.point.passes:
        return f"{outcomes[check.passes_pinned]} with partial factors"
    return ""


def pinned_outcome(case: FlawCase, restrained: Estimate) -> str:
    """What pinned ends would do to the probability, if they would change how it is judged."""
    pinned, target = case.pinned(), case.target
    if pinned is None or target is None or meets(restrained, target) is False:
        return ""
    estimate = side_probability(pinned, margin, target / 2, target)
    if meets(estimate, target) is meets(restrained, target):
        return ""
    return f"the probability of failure would be {describe(estimate)}"
