"""Runs a calibration case and reaches its verdict."""

from typing import TYPE_CHECKING

from fracrel._base.numbers import format_number
from fracrel.assessments.exhibits import Chart, Column, Entry, Table
from fracrel.assessments.kinds.calibration.designs import FlawDesign
from fracrel.assessments.kinds.calibration.findings import Findings, calibrate
from fracrel.assessments.kinds.calibration.inputs import CalibrationCase
from fracrel.assessments.kinds.calibration.method import characteristic_value, method_steps
from fracrel.assessments.kinds.calibration.situations import ROLES
from fracrel.assessments.result import Result
from fracrel.assessments.verdict import Verdict
from fracrel.reliability import Normal, Notice, beta_from_pf

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def assess_calibration(case: CalibrationCase) -> Result:
    found = calibrate(case)
    caption = "The reliability of a design with no reserve, in each situation."
    return Result(
        case=case,
        verdict=_verdict(found),
        entries=_entries(found),
        tables=[_factor_table(found), _situation_table(found), *_design_point_table(found)],
        figures=[Chart(caption, lambda: _achieved_chart(found))],
        method=method_steps(found),
        warnings=_warnings(found),
    )


def _betas(found: Findings) -> list[float]:
    return [outcome.estimate.beta for outcome in found.outcomes if outcome]


def _verdict(found: Findings) -> Verdict:
    met = [outcome.met for outcome in found.outcomes if outcome]
    if not met:
        return Verdict(None, "With these factors no load passes in any situation.")
    ends = dict.fromkeys(format_number(end(_betas(found)), 3) for end in (min, max))
    target = format_number(float(beta_from_pf(found.case.assessment.target)), 3)
    reason = f"Designs with no reserve reach β = {' to '.join(ends)}, for a target of {target}."
    if False in met:
        where = f" in {met.count(False)} of {len(found.outcomes)} situations" * (len(met) > 1)
        return Verdict(False, reason, f"The factors miss the target{where}")
    if None in met:
        doubt = "That is too close to tell, or rests on samples outside the range of a solution."
        return Verdict(None, f"{reason} {doubt}")
    return Verdict(True, reason, "The factors meet the target")


def _entries(found: Findings) -> list[Entry]:
    betas, target = _betas(found), found.case.assessment.target
    return [
        *(
            Entry(
                f"{name}_factor",
                f"Factor on {ROLES[name].label}",
                value,
                symbol=ROLES[name].symbol,
                headline=True,
            )
            for name, value in found.factors.items()
        ),
        Entry("target_pf", "Target probability of failure", target, digits=3),
        Entry("target_beta", "Target index", beta_from_pf(target), symbol=r"\beta_t", digits=3),
        Entry("lowest_beta", "Lowest index", min(betas, default=None), digits=3, headline=True),
        Entry("highest_beta", "Highest index", max(betas, default=None), digits=3),
    ]


def _factor_table(found: Findings) -> Table:
    names, method = list(found.factors), found.case.assessment.method.replace("_", " ")
    return Table(
        "The factors",
        [
            Column("input", "Factor on", [ROLES[name].label for name in names]),
            Column("factor", "Factor", list(found.factors.values())),
            Column("applied_to", "Applied to", [characteristic_value(found, n) for n in names]),
            Column("source", "From", [method if name in found.free else "fixed" for name in names]),
            Column(
                "closed_form", "Closed form", [found.closed_form.get(n) for n in names], digits=3
            ),
        ],
        name="factors",
        note="A factor multiplies a load or a flaw size, and divides a resistance. The closed form "
        "is the largest over the situations, for comparison.",
    )


def _situation_table(found: Findings) -> Table:
    estimates = [outcome and outcome.estimate for outcome in found.outcomes]
    loads = [load if each else None for load, each in zip(found.loads, estimates, strict=True)]

    def column(name: str, label: str, attribute: str) -> Column:
        return Column(name, label, [e and getattr(e, attribute) for e in estimates], digits=3)

    return Table(
        "What the factors achieve",
        [
            Column("name", "Situation", [situation.name for situation in found.situations]),
            Column("load_multiple", "Multiple of the load", loads),
            column("beta", "β", "beta"),
            column("pf", "pf", "pf"),
            column("pf_interval", "95% interval", "interval"),
            column("pf_is_upper_bound", "Only a bound", "is_upper_bound"),
            column("pf_method", "Method", "method"),
            Column("meets_target", "Meets target", [each and each.met for each in found.outcomes]),
        ],
        name="situations",
        note="Each situation's loads are multiplied until it just passes the factored check.",
    )


def _design_point_table(found: Findings) -> list[Table]:
    if not found.points:
        return []
    columns = [
        Column(
            f"{name}_factor",
            ROLES[name].label.capitalize(),
            [factors.get(name) for factors in found.at_points],
            digits=3,
        )
        for name in found.closed_form
    ]
    return [
        Table(
            "Design-point factors",
            [Column("name", "Situation", [each.name for each in found.situations]), *columns],
            name="design_points",
            note="Each row suits its own situation alone. A factor below 1 means that the "
            "characteristic value is already beyond the design point.",
        )
    ]


def _warnings(found: Findings) -> list[Notice]:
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
            "The closed forms are for normal inputs, and some here are not. Go by the β achieved."
        )
        warnings.append(Notice("closed_form_not_normal", message))
    if isinstance(case.design, FlawDesign) and case.design.curve == "lefm":
        message = "The lefm curve does not check plastic collapse, so the factors do not cover it."
        warnings.append(Notice("collapse_not_checked", message))
    return warnings


def _achieved_chart(found: Findings) -> "Figure":
    from fracrel.plots.charts import dots

    pairs = zip(found.situations, found.outcomes, strict=True)
    rows = [(each.name, outcome.estimate.beta) for each, outcome in pairs if outcome]
    target = float(beta_from_pf(found.case.assessment.target))
    return dots(rows, "Reliability index β", {"Target": target})
