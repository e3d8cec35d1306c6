"""The numbers and tables of an inspection result."""

import math
from collections.abc import Sequence
from dataclasses import replace

from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.cases.probability import estimate_entries, probability_entries
from fracrel.cases.validity import outside_entries
from fracrel.inputs.units import LENGTH
from fracrel.kinds.inspection.calculation.findings import Findings
from fracrel.kinds.inspection.exhibits.costs import cost_entries, cost_tables
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.service.planning import Plan
from fracrel.service.risk import Risk


def entries_of(case: InspectionCase, found: Findings) -> list[Entry]:
    uninspected, coming, outside = found.uninspected, found.future[0], found.outside
    estimate, worst = found.risk.estimate(samples=found.evaluations), _highest(found.future)
    pf, *others = probability_entries(estimate)
    entries = [
        Entry("present_year", "Present year", case.dated(found.calendar.now)),
        replace(pf, label=pf.label.replace("failure", "failure from now to the end of service")),
        *(replace(entry, headline=False) for entry in others),
        Entry("effective_sample_size", "Effective sample size", round(found.effective_size)),
        *_risk_entries(
            "pf_without_inspection",
            "Probability of failure in service, with no records",
            uninspected,
            digits=3,
        ),
        *estimate_entries("annual_pf_now", "Annual probability now", coming.estimate(), digits=2),
        *_risk_entries("annual_pf", "Highest annual probability to come", worst, digits=2),
        Entry(
            "worst_year", "In the year up to" if case.dated(0) else "In year", case.dated(worst.end)
        ),
    ]
    for dimension, (low, median, high) in found.sizes.items():
        name = case.geometry.solution.size_name if dimension == "size" else dimension
        entries += [
            Entry(f"{dimension}_now", f"Crack {name} now, median", median, LENGTH, digits=3),
            Entry(f"{dimension}_now_5_to_95", "From 5% to 95%", (low, high), LENGTH, digits=3),
        ]
    return [
        *entries,
        *_plan_entries(case, found),
        *(cost_entries(case, found.costing) if found.costing else ()),
        *outside_entries(outside.probability, outside.counted_failed.pf),
    ]


def _risk_entries(name: str, label: str, risk: Risk, digits: int) -> list[Entry]:
    return estimate_entries(name, label, risk.estimate(), digits=digits, headline=True)


def _plan_entries(case: InspectionCase, found: Findings) -> list[Entry]:
    if (plan := found.plan) is None:
        return []
    years, name = _dates(case, plan), case.inspection.all_techniques[found.chosen].name
    return [
        Entry("plan_feasible", "A plan can hold the target", plan.feasible),
        Entry("plan_technique", "Technique of the plan", name, shown=bool(years)),
        Entry(
            "next_inspection_year",
            "Year of the next inspection",
            years[0] if years else None,
            headline=bool(years),
            shown=bool(years),
        ),
        Entry("inspection_years", "Years of the inspections", years, shown=years is not None),
    ]


def tables_of(case: InspectionCase, found: Findings) -> list[Table]:
    tables = [_records(case, found)]
    if found.plans:
        tables += [_plans(case, found), _planned_inspections(case, found)]
    tables += cost_tables(case, found.costing) if found.costing else []
    tables += [] if found.is_brief else [_annual(case, found), _cumulative(case, found)]
    return [table for table in tables if table.stored()]


def _records(case: InspectionCase, found: Findings) -> Table:
    visits = case.visits()
    sizes = [float(visit.record.size) if visit.record.size else None for visit in visits]
    return Table(
        "The records, and how likely each was by the model",
        [
            Column("year", "Year", [case.dated(visit.year) for visit in visits], digits=6),
            Column("technique", "Technique", [visit.technique for visit in visits]),
            Column("outcome", "Outcome", [visit.record.outcome for visit in visits]),
            Column("size", "Reported size", sizes, LENGTH),
            Column("probability", "Probability", found.chances[:-1], digits=2),
        ],
        name="records",
        note="Each probability allows for the earlier records. Where a size was reported, it is "
        "the probability of a size at least that far from the expected one.",
    )


def _plans(case: InspectionCase, found: Findings) -> Table:
    techniques, plans = case.inspection.all_techniques, found.plans
    dates = [_dates(case, plan) for plan in plans]
    return Table(
        "The plan for each technique",
        [
            Column("technique", "Technique", [technique.name for technique in techniques]),
            Column("feasible", "Holds the target", [plan.feasible for plan in plans]),
            Column("inspections", "Inspections", [None if d is None else len(d) for d in dates]),
            Column("inspection_years", "Years", dates, digits=6),
            Column(
                "annual_pf",
                "Highest annual probability",
                [_highest(plan.annual).pf if plan.feasible else None for plan in plans],
                digits=2,
            ),
        ],
        name="plans",
        note="Each plan assumes that its inspections find nothing. After a finding, plan again.",
    )


def _planned_inspections(case: InspectionCase, found: Findings) -> Table:
    years = [] if found.calendar.has_known_crack else _dates(case, found.plans[found.chosen]) or []
    return Table(
        "The planned inspections",
        [
            Column("year", "Year", years, digits=6),
            Column(
                "probability_found",
                "Probability of a finding",
                found.finding[: len(years)],
                digits=2,
            ),
        ],
        name="planned_inspections",
        note="Each probability assumes that the earlier inspections found nothing.",
    )


def _annual(case: InspectionCase, found: Findings) -> Table:
    risks = [*found.past, *found.future]
    columns = [
        Column("from_year", "From year", [case.dated(risk.start) for risk in risks], digits=6),
        Column("year", "To year", [case.dated(risk.end) for risk in risks], digits=6),
        Column("annual_pf", "Given the records", _shown(risks), digits=2),
        Column("annual_pf_interval", "95% interval", [(r.lower, r.upper) for r in risks], digits=2),
        Column("annual_pf_is_upper_bound", "Upper bound", [risk.is_upper_bound for risk in risks]),
        Column("annual_pf_without_inspection", "With no records", _shown(found.unseen), digits=2),
    ]
    if found.plan and found.plan.feasible and found.plan.years:
        planned = [None] * len(found.past) + _shown(found.plan.annual)
        columns.append(Column("annual_pf_with_plan", "With the plan", planned, digits=2))
    note = (
        "Each value assumes survival to the start of its period, allows for the records up to "
        "then, and is scaled to a whole year. In any column, a value below 1e-8 may be only an "
        "upper bound."
    )
    return Table("Annual probability of failure", columns, name="annual_pf_by_time", note=note)


def _cumulative(case: InspectionCase, found: Findings) -> Table:
    risks = found.cumulative
    return Table(
        "Cumulative probability of failure, with no further inspection",
        [
            Column("year", "By year", [case.dated(risk.end) for risk in risks], digits=6),
            Column("pf", "From now, given the records", _shown(risks), digits=3),
            Column("pf_interval", "95% interval", [(r.lower, r.upper) for r in risks], digits=3),
            Column("pf_is_upper_bound", "Upper bound", [risk.is_upper_bound for risk in risks]),
            Column(
                "pf_without_inspection",
                "From new, with no records",
                _shown(found.unseen_cumulative[len(found.past) :]),
                digits=3,
            ),
        ],
        name="pf_by_time",
    )


def _dates(case: InspectionCase, plan: Plan) -> list[float] | None:
    """None for a plan that fails, whose dates only show what was tried."""
    unusable = plan.feasible is False or (plan.feasible is None and not plan.years)
    return None if unusable else [case.dated(year) for year in plan.years]


def _shown(risks: Sequence[Risk]) -> list[float | None]:
    return [None if math.isnan(risk.pf) else risk.pf for risk in risks]


def _highest(risks: Sequence[Risk]) -> Risk:
    return max(risks, key=lambda risk: -1 if math.isnan(risk.pf) else risk.pf)
