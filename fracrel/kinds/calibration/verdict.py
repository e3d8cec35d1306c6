"""The verdict on a calibration, and its warnings."""

from fracrel._base.numbers import format_number
from fracrel.cases.verdict import Verdict
from fracrel.kinds.calibration.calculation.findings import Findings
from fracrel.kinds.calibration.inputs.designs import FlawDesign
from fracrel.reliability import Normal, Notice, beta_from_pf


def verdict_of(found: Findings) -> Verdict:
    met = [outcome.met for outcome in found.outcomes if outcome]
    if not met:
        return Verdict(None, "With these factors no load passes in any situation.")
    ends = dict.fromkeys(format_number(end(found.betas), 3) for end in (min, max))
    target = format_number(float(beta_from_pf(found.case.assessment.target)), 3)
    reason = f"Designs with no reserve reach β = {' to '.join(ends)}, for a target of {target}."
    if False in met:
        where = f" in {met.count(False)} of {len(found.outcomes)} situations" * (len(met) > 1)
        return Verdict(False, reason, f"The factors miss the target{where}")
    if None in met:
        doubt = "That is too close to tell, or rests on a doubt that the warnings name."
        return Verdict(None, f"{reason} {doubt}")
    return Verdict(True, reason, "The factors meet the target")


def warnings_of(found: Findings) -> list[Notice]:
    case, settings = found.case, found.case.assessment
    places: dict[Notice, list[str]] = {}
    for index, situation in enumerate(found.situations):
        outcome = found.outcomes[index]
        rejected = "With these factors no load passes, so there is no design to judge."
        notices = list(outcome.warnings) if outcome else [Notice("no_design", rejected)]
        if found.points and not found.points[index].converged:
            message = "FORM did not converge, so its design-point factors are only approximate."
            notices.append(Notice("not_converged", message))
        for notice in notices:
            places.setdefault(notice, []).append(situation.name)
    warnings = [
        Notice(notice.code, f"{', '.join(names)}: {notice.message}")
        for notice, names in places.items()
    ]
    variables = [
        x for each in found.situations for n in found.free for x in each.variables(n).values()
    ]
    if settings.method == "closed_form" and not all(isinstance(x, Normal) for x in variables):
        message = (
            "The closed forms assume normal inputs, and some of these are not normal. Judge the "
            "factors by the β that they achieve."
        )
        warnings.append(Notice("closed_form_not_normal", message))
    if isinstance(case.design, FlawDesign) and case.design.curve == "lefm":
        message = "The lefm curve does not check plastic collapse, so the factors do not cover it."
        warnings.append(Notice("collapse_not_checked", message))
    return warnings
