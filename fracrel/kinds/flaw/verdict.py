"""The verdict on a flaw, and its warnings."""

from fracrel._base.numbers import format_number, format_probability
from fracrel.cases.validity import range_fact, range_notices
from fracrel.cases.verdict import Verdict, all_met, describe, meets
from fracrel.inputs.units import LENGTH, STRESS, DisplayUnits
from fracrel.kinds.flaw.calculation.factored import FactoredCheck
from fracrel.kinds.flaw.calculation.findings import Findings
from fracrel.kinds.flaw.calculation.probabilities import Probabilities
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.reliability import Estimate, Notice, pf_from_beta
from fracrel.sections.fracture.doubts import IMPLAUSIBLE, implausible
from fracrel.sections.fracture.limit_states import margin
from fracrel.sections.fracture.readings import WORDING
from fracrel.sections.fracture.recalled import recalled_rules

# The designs on which the factors reach their targets stay below this load ratio.
_CALIBRATED_LR = 0.9
_OUTCOMES = {
    True: "passes",
    False: "fails",
    None: "passes, but is then outside the range of the solution",
}


def verdict_at_means(case: FlawCase, found: Findings) -> Verdict:
    fact = _tearing_fact(case, found) + _fact(case, found)
    if not found.passes:
        hopeless = " No flaw is tolerable, however small." if found.critical_size == 0 else ""
        return Verdict(False, f"{fact}{hopeless}")
    # Asked of the case itself, since a stack does not know each member's unit.
    if implausible(case.material):
        return Verdict(None, f"{fact} {IMPLAUSIBLE}")
    if found.outside:
        beyond = " ".join(range_fact(limit) for limit in found.passed_limits if limit.violated)
        return Verdict(None, f"{fact} But that is only indicative. {beyond}")
    if found.fails_sooner:
        return Verdict(None, f"{fact} But it would fail with a lower load or a smaller size.")
    more = f"{format_number(100 * (found.k_shortfall - 1), 2)}% more"
    low = f" Finite elements give {more} K than the published fit." * (found.k_shortfall > 1)
    if found.doubt:
        return Verdict(None, f"{fact}{low} But the flaw fails {WORDING[found.doubt].condition}.")
    return Verdict(True, f"{fact}{low}{' The flaw passes with that too.' * bool(low)}")


def _tearing_fact(case: FlawCase, found: Findings) -> str:
    if found.tearing is None:
        return ""
    expected, assessed = (case.units.format(x, LENGTH, digits=3) for x in found.tearing[:2])
    outcome = f"tears by {expected} and stops" if found.tearing.expected else "does not tear"
    if not found.passes:
        outcome = "has no stable tearing within the J-R curve"
    return f"The flaw {outcome}. Its point with most margin is after {assessed} of tearing. "


def _fact(case: FlawCase, found: Findings) -> str:
    lr, kr = format_number(found.lr, 3), format_number(found.kr, 3)
    under = found.kr < found.allowed_kr
    if found.lr >= found.lr_max:
        limit = format_number(found.lr_max, 3)
        return (
            f"The load ratio is {lr}, which is not below the limit for plastic collapse, {limit}."
        )
    if found.section_ratio >= 1:
        stress = case.units.format(found.section_stress, STRESS, digits=3)
        return (
            f"The unflawed section fails. At a membrane stress of {stress}, its load is "
            f"{format_number(found.section_ratio, 3)} times that at which it collapses."
        )
    if case.assessment.curve == "lefm":
        fact = f"The fracture ratio is {kr}, which is {'' if under else 'not '}below 1."
    else:
        side, allowed = "inside" if under else "outside", format_number(found.allowed_kr, 3)
        fact = f"At Lr = {lr}, Kr = {kr} lies {side} the curve, which allows {allowed}."
    if not (under and found.near_face):
        return fact
    outcome = "does not" if found.surface_fails else "does"
    return (
        f"{fact} It is so near a face that it must also pass as a surface flaw, and it {outcome}."
    )


def warnings_at_means(case: FlawCase, found: Findings) -> list[Notice]:
    name = case.geometry.solution.size_name
    warnings = [
        *range_notices(found.passed_limits),
        *case.geometry.notices(bending=case.stress.has_bending or bool(case.alignment)),
    ]

    def warn(code: str, message: str) -> None:
        warnings.append(Notice(code, message))

    if case.assessment.curve == "lefm":
        warn("collapse_not_checked", "The lefm curve does not check plastic collapse.")
    else:
        warnings += case.geometry.collapse_notices()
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
    if case.stress.pressure is not None and float(case.stress.pressure) < 0:
        warn(
            "external_pressure",
            "Buckling under external pressure is checked only for a perfectly round, elastic "
            "pipe. A real one collapses sooner, so check it by its design code.",
        )
    if found.surface_fails and found.kr < found.allowed_kr:
        warn(
            "unconfirmed_equation",
            "The flaw fails only as the surface flaw that it may become, whose length, "
            "2c + 2a + p, is recalled from BS 7910 and not confirmed. Check it against your code.",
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
    return [*warnings, *_recalled_notices(case)] if found.passes else warnings


def factored_verdict(unfactored: Verdict, check: FactoredCheck, *, random: bool) -> Verdict:
    """The factors decide a fixed case. A probability overrules them, as they stand for one."""
    factors, acceptable, by_factors = (
        check.factoring.factors,
        unfactored.acceptable,
        check.point.acceptable,
    )
    outcome = _OUTCOMES[by_factors]
    if check.point.doubt:
        outcome = f"passes, but not {WORDING[check.point.doubt].condition}"
    reason = (
        f"{unfactored.reason} With the factors of {factors.table} for a target of "
        f"{format_number(factors.target_pf)}, the flaw {outcome}."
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


def probability_verdict(case: FlawCase, at_means: Verdict, found: Probabilities) -> Verdict:
    """A point at the means can only add to the doubts about a probability."""
    judged = found.whole.verdict
    if not (case.target is None or at_means.acceptable or judged.acceptable is False):
        return Verdict(at_means.acceptable, f"At the means: {at_means.reason}")
    if found.strict is None:
        return judged
    condition, strict = WORDING[found.strict.doubt].condition, describe(found.strict.estimate)
    return Verdict(None, f"{judged.reason} But it is {strict} {condition}.")


def _recalled_notices(case: FlawCase) -> list[Notice]:
    """Where a pass rests on an unconfirmed rule. A probability, factors or a table always may."""
    stress, notices = case.stress, list[Notice]()
    if not (case.alignment or stress.residual_profile or stress.proof_test):
        return notices
    plain = not (case.random_inputs() or case.assessment.partial_factors or case.acceptance)
    for rule in recalled_rules(stress, case.alignment, case.geometry.build().geometry):
        section = getattr(case, rule.section).model_copy(update=rule.without)
        fails = margin(case.model_copy(update={rule.section: section})) <= 0
        if fails or not plain:
            outcome = f" The flaw fails {rule.condition}." * bool(fails)
            notices.append(Notice("unconfirmed_equation", rule.advice + outcome))
    return notices


def side_notices(
    found: Findings, check: FactoredCheck | None, sampled: Probabilities | None, units: DisplayUnits
) -> list[Notice]:
    """Where the verdict depends on a stricter reading, on the restraint or on the length."""
    strict = sampled.strict.doubt if sampled and sampled.strict else ""
    doubts = dict.fromkeys((found.doubt, check.point.doubt if check else "", strict))
    notices = [WORDING[doubt].notice for doubt in doubts if doubt]
    if outcome := _if_pinned(found, check, sampled):
        message = (
            'The verdict depends on the bending restraint: with restraint = "pinned", '
            f"{outcome}. Make sure that the structure around the flaw restrains it."
        )
        notices.append(Notice("restraint_matters", message))
    length, outcome = found.shorter_length, "fails" if found.shorter_fails else ""
    if not outcome and sampled and sampled.shorter:
        outcome = f"has a probability of failure of {describe(sampled.shorter)}"
    if not outcome and check and check.point.shorter_fails:
        length, outcome = check.point.shorter_length, "fails with partial factors"
    if outcome:
        message = (
            f"A shorter flaw of the same depth, {units.format(length, LENGTH, digits=3)} long, "
            f"{outcome}, since K at its ends is higher. Ultrasonic tests tend to overstate "
            "length, so assess the shortest that the flaw could be too."
        )
        notices.append(Notice("shorter_flaw_fails", message))
    return notices


def _if_pinned(found: Findings, check: FactoredCheck | None, sampled: Probabilities | None) -> str:
    outcomes = {True: "the flaw would pass", False: "the flaw would fail"}
    if sampled is not None and sampled.pinned is not None:
        return f"the probability of failure would be {describe(sampled.pinned)}"
    if found.passes_pinned != found.passes:
        return outcomes[found.passes_pinned]
    if check is not None and check.passes_pinned != check.point.passes:
        return f"{outcomes[check.passes_pinned]} with partial factors"
    return ""
