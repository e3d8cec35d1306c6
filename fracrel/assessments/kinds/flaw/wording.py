"""The findings on one flaw as a verdict, entries and warnings."""

import math

from fracrel._base.numbers import format_number
from fracrel.assessments.exhibits import Entry
from fracrel.assessments.kinds.flaw.findings import Findings
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.assessments.validity import range_fact, range_notices
from fracrel.assessments.verdict import Verdict
from fracrel.inputs.units import LENGTH, STRESS, STRESS_INTENSITY
from fracrel.reliability import Notice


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


def entries_at_means(case: FlawCase, found: Findings) -> list[Entry]:
    name, critical = case.geometry.solution.size_name, found.critical_size
    entries = [Entry("kr", "Fracture ratio", found.kr, symbol="K_r", headline=True)]
    if case.assessment.curve != "lefm":
        entries = [
            Entry("lr", "Load ratio", found.lr, symbol="L_r", headline=True),
            *entries,
            Entry("allowed_kr", "The curve at this load ratio", found.allowed_kr, symbol="f(L_r)"),
            Entry("lr_max", "Cut-off for plastic collapse", found.lr_max, symbol=r"L_{r,\max}"),
            Entry("rho", "Plasticity correction", found.rho, symbol=r"\rho", shown=found.rho > 0),
        ]
    residual, toughness = found.residual, found.toughness
    return [
        *entries,
        Entry("k", "Stress intensity", found.k, STRESS_INTENSITY, symbol="K"),
        Entry("toughness", "Toughness", toughness, STRESS_INTENSITY, symbol=r"K_\mathrm{mat}"),
        Entry(
            "residual_stress",
            "Residual stress",
            residual,
            STRESS,
            symbol="Q_m",
            shown=residual != 0,
        ),
        Entry("governing_point", "Governing point of the front", found.governing_point),
        Entry("mode", "Governing mode", "collapse" if found.collapses else "fracture"),
        Entry("load_reserve_factor", "Reserve factor on load", found.load_reserve, headline=True),
        Entry("toughness_reserve_factor", "Reserve factor on toughness", found.toughness_reserve),
        Entry("size_reserve_factor", f"Reserve factor on {name}", critical / found.size),
        Entry(f"critical_{name}", f"Critical {name}", critical, LENGTH, headline=True),
        *(
            Entry(key, label, flag, shown=False)
            for key, label, flag in (
                ("no_critical_load", "No load fails the flaw", math.isinf(found.load_reserve)),
                ("no_driving_force", "K is zero", math.isinf(found.toughness_reserve)),
                ("no_critical_size", "No size fails", math.isinf(critical)),
                ("unacceptable_at_any_size", "The smallest flaw fails", critical == 0),
                ("breaks_through", "The critical size is the whole section", found.breaks_through),
                (
                    "critical_size_outside_range",
                    "The critical size is outside the solution's range",
                    bool(found.limits_at_critical),
                ),
            )
        ),
    ]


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
