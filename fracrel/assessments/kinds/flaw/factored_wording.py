"""The check with partial factors as a verdict, entries, a table and warnings."""

from fracrel._base.numbers import format_number, format_probability
from fracrel.assessments.exhibits import Column, Entry, Table
from fracrel.assessments.kinds.flaw.factor_lookup import Factoring
from fracrel.assessments.kinds.flaw.factored import FactoredCheck, FactoredPoint
from fracrel.assessments.kinds.flaw.findings import Findings
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.assessments.verdict import Verdict, all_met, describe, meets
from fracrel.reliability import Estimate, Notice, pf_from_beta

# The designs on which the factors reach their targets stay below this load ratio.
_CALIBRATED_LR = 0.9
_OUTCOMES = {
    True: "passes",
    False: "fails",
    None: "passes, but is then outside the range of the solution",
}


def verdict(unfactored: Verdict, check: FactoredCheck, *, random: bool) -> Verdict:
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


def notices(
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


def entries(point: FactoredPoint, *, lefm: bool) -> list[Entry]:
    found = [
        Entry(
            "factored_acceptable", "Passes with partial factors", point.acceptable, headline=True
        ),
        Entry("factored_kr", "Fracture ratio with partial factors", point.kr, symbol="K_r"),
    ]
    if not lefm:
        found += [
            Entry("factored_lr", "Load ratio with partial factors", point.lr, symbol="L_r"),
            Entry("factored_allowed_kr", "The curve at that load ratio", point.allowed_kr),
        ]
    return found


def table(factoring: Factoring) -> Table:
    factors, multipliers = factoring.factors, factoring.multipliers
    rows = [
        ("Primary stress", factors.stress, multipliers.stress),
        *(
            [("Residual stress", factoring.residual, multipliers.residual)]
            if factoring.residual
            else []
        ),
        ("Flaw size", factors.size, multipliers.size),
        ("Toughness", factors.toughness, multipliers.toughness),
        ("Yield strength", factors.yield_strength, multipliers.strength),
    ]
    return Table(
        "Partial factors",
        [
            Column("input", "Input", [name for name, _, _ in rows]),
            Column("factor", "Factor", [factor.value for _, factor, _ in rows]),
            Column("design_over_mean", "Design value over mean", [row[2] for row in rows]),
            Column("source", "Source", [factor.source for _, factor, _ in rows]),
        ],
        name="factors",
        note="A random toughness is first lowered by one standard deviation, and a random yield "
        "strength by two. The design value of toughness is that of K.",
    )
