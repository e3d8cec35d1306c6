"""The entries, tables, figure and method of the costs of plans."""

from collections.abc import Sequence

from fracrel._base.numbers import format_number, tex_number
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Chart, Column, Entry, Step, Table
from fracrel.kinds.inspection.calculation.costs import CostedPlan, Costing
from fracrel.kinds.inspection.inputs import InspectionCase


def _years(case: InspectionCase, plan: CostedPlan) -> list[float]:
    return [case.dated(year) for year in plan.years]


def _described(case: InspectionCase, plan: CostedPlan) -> str:
    if plan.setting is None:
        return "No inspection"
    name, setting = case.inspection.all_techniques[plan.technique].name, format_number(plan.setting)
    if plan.rule == "threshold":
        return f"{name}, when the annual probability nears {setting}"
    return f"{name}, every " + ("year" if plan.setting == 1 else f"{setting} years")


def cost_entries(case: InspectionCase, costing: Costing) -> list[Entry]:
    best, alone = costing.cheapest, costing.plans[0].cost.total
    total, error = (best.cost.total, best.cost.error) if best else (0.0, 0.0)
    plan = _described(case, best) if best else "None of those tried holds the target"
    technique = best and case.inspection.all_techniques[best.technique].name
    return [
        Entry("least_cost_plan", "Plan of least cost", plan),
        Entry("least_cost_technique", "Its technique", technique, shown=False),
        Entry(
            "least_cost_years",
            "Its inspections, while nothing is found",
            best and _years(case, best),
        ),
        Entry("expected_cost", "Least expected cost", best and total, digits=3, headline=True),
        Entry(
            "expected_cost_interval",
            "Its 95% interval",
            best and (total - error, total + error),
            digits=3,
        ),
        Entry(
            "expected_cost_without_inspection", "Expected cost with no inspection", alone, digits=3
        ),
    ]


def cost_tables(case: InspectionCase, costing: Costing) -> list[Table]:
    periodic, threshold = (
        [p for p in costing.plans if p.rule == rule] for rule in ("periodic", "threshold")
    )
    intervals = Column("interval_years", "Every, in years", [plan.setting for plan in periodic])
    limits = Column("annual_pf_limit", "Limit", [plan.setting for plan in threshold], digits=2)
    dates = Column(
        "inspection_years", "Years", [_years(case, plan) for plan in threshold], digits=6
    )
    note = (
        "Each cost is the average over all that may be found, repaired or fail, discounted to the "
        "present year. The annual probability is that of the worst year, either on that average "
        "or if nothing is ever found, whichever is higher."
    )
    return [
        Table(title, _columns(case, plans, own), name=name, note=note)
        for title, name, plans, own in (
            (
                "The cost of inspecting at fixed intervals",
                "costs_by_interval",
                periodic,
                [intervals],
            ),
            (
                "The cost of inspecting at a limit of annual probability",
                "costs_by_threshold",
                threshold,
                [limits, dates],
            ),
        )
    ]


def _columns(case: InspectionCase, plans: Sequence[CostedPlan], own: list[Column]) -> list[Column]:
    names, costs = [each.name for each in case.inspection.all_techniques], [p.cost for p in plans]
    columns = [
        Column("technique", "Technique", [names[plan.technique] for plan in plans]),
        *own,
        *(
            Column(f"{part}_cost", part.capitalize(), [getattr(c, part) for c in costs], digits=3)
            for part in ("inspection", "repair", "failure")
        ),
        Column("expected_cost", "Total", [cost.total for cost in costs], digits=3),
        Column("pf", "pf", [cost.pf for cost in costs], digits=2),
        Column("annual_pf", "Annual pf", [cost.annual_pf for cost in costs], digits=2),
    ]
    if case.assessment.target or case.assessment.target_annual_pf:
        columns.append(Column("meets_target", "Holds the target", [plan.meets for plan in plans]))
    return columns


def cost_chart(case: InspectionCase, costing: Costing) -> Chart:
    caption = "Expected cost, with repairs and failure, against the years between inspections."
    return curve_chart(caption, _figure, case, costing)


def _figure(case: InspectionCase, costing: Costing) -> Curves:
    def line(plans: Sequence[CostedPlan]) -> tuple[list[float], list[float]]:
        return [plan.setting or 0.0 for plan in plans], [plan.cost.total for plan in plans]

    periodic = [plan for plan in costing.plans if plan.rule == "periodic"]
    lines = {
        technique.name: line([plan for plan in periodic if plan.technique == index])
        for index, technique in enumerate(case.inspection.all_techniques)
    }
    levels = {"No inspection": costing.plans[0].cost.total}
    if costing.cheapest and costing.cheapest.rule != "none":
        levels["Plan of least cost"] = costing.cheapest.cost.total
    return Curves(
        Axis("Years between inspections", ends=(0, None)),
        Axis("Expected cost", ends=(0, None)),
        lines,
        points={"Misses the target": line([plan for plan in periodic if not plan.meets])},
        levels=levels,
        styles={"Misses the target": {"marker": "x", "color": "black"}},
    )


def cost_step(case: InspectionCase) -> Step:
    given = case.inspection.costs
    assert given is not None
    rate, false_calls = (tex_number(float(x)) for x in (given.discount_rate, given.false_calls))
    return Step(
        "Each plan is costed over all that may happen. In each year $t$ the crack grows, and a "
        "failure costs $C_F$ and ends the service. A detail that survives may then be inspected "
        "for $C_I$, and an indication is repaired at once for $C_R$. A repair leaves a new first "
        "flaw, in the same steel and under the same load. $f$, $s$ and $d$ are the probabilities "
        "of a failure, an inspection and an indication.",
        [
            rf"C = \sum_t \frac{{C_F f(t) + C_I s(t) + C_R d(t)}}"
            rf"{{(1 + {rate})^{{t - t_\mathrm{{now}}}}}}",
            rf"P(\text{{indication}}) = 1 - M(x)\,(1 - {false_calls})",
        ],
    )
