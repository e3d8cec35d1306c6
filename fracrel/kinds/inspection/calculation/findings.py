"""Runs the updating for a case, and keeps what it found without the samples."""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.kinds.inspection.calculation.costs import Costing, cost_plans
from fracrel.kinds.inspection.calculation.cracks import CrackModel, GrownCracks
from fracrel.kinds.inspection.calculation.known_crack import Shrunk, shrunk_crack
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.reliability.estimate import systematic_choice
from fracrel.sections.life.sampling import early_fractures
from fracrel.service.calendar import Calendar
from fracrel.service.ensemble import Ensemble
from fracrel.service.planning import Plan, annual_risks, holds, over_all
from fracrel.service.risk import FEWEST_SURVIVORS, Risk
from fracrel.service.updating import update

LEVELS = (0.05, 0.5, 0.95)
# Samples go no further than ten standard deviations, so past this they cannot explain a record.
IMPOSSIBLE = 1e-15
_EXAMPLES = 3000


@dataclass(frozen=True)
class OutsideRange:
    """How far the answer rests on cracks beyond the range of their solution.

    Attributes
    ----------
    counted_failed : The risk to the end of service if they fail as they leave it.
    decides : Whether failing them, or sparing them, changes a verdict.
    breaks_plan : Whether failing them takes the plan over its target.
    """

    probability: float
    counted_failed: Risk
    decides: bool = False
    breaks_plan: bool = False


class Dependence(NamedTuple):
    """A risk that meets its target if inspections miss a crack independently, and not otherwise."""

    risk: Risk
    is_annual: bool
    decides: Literal["verdict", "plan", "least_cost"] = "verdict"


@dataclass(frozen=True, kw_only=True)
class Findings:
    """The risks are annual where they come one for each period, unless named cumulative.

    Attributes
    ----------
    risk : From now to the end of service, with no further inspection.
    uninspected : Over the whole service, with no record and no known survival.
    unseen, unseen_cumulative : The same, for each period.
    chances : How likely each record was, and last how likely survival to now was.
    chosen : The technique whose plan is put forward.
    finding : The probability that each inspection of that plan finds a crack.
    sizes : The `LEVELS` of the crack now, in mm, by dimension.
    examples : Points of standard normal space that stand for the crack as it is now known.
    """

    calendar: Calendar
    target: float | None
    risk: Risk
    uninspected: Risk
    past: tuple[Risk, ...]
    future: tuple[Risk, ...]
    cumulative: list[Risk]
    unseen: tuple[Risk, ...]
    unseen_cumulative: list[Risk]
    chances: list[float]
    plans: list[Plan]
    chosen: int
    finding: list[float]
    sizes: dict[str, FloatArray]
    outside: OutsideRange
    if_dependent: Dependence | None
    shrunk: Shrunk | None
    costing: Costing | None
    effective_size: float
    evaluations: int
    examples: FloatArray
    is_brief: bool

    @property
    def plan(self) -> Plan | None:
        return self.plans[self.chosen] if self.plans else None

    @property
    def is_resolved(self) -> bool:
        return self.effective_size >= FEWEST_SURVIVORS


def find(case: InspectionCase, *, brief: bool = False) -> Findings:
    """`brief` leaves out the risks year by year, but for those that decide something."""
    model, calendar = CrackModel(case), case.calendar()
    target = float(case.assessment.target_annual_pf) if case.assessment.target_annual_pf else None
    updated, sample = update(
        model,
        model.variables,
        calendar,
        dependent=case.inspection.misses == "dependent",
        target=target,
        techniques=len(case.inspection.all_techniques),
        seed=case.assessment.seed,
        suspected=early_fractures(case),
        brief=brief,
    )
    ensemble, plans, chances = updated.ensemble, updated.plans, updated.ensemble.chances()
    dated = zip([*calendar.records, calendar.now], chances, strict=True)
    if refuted := [year for year, chance in dated if not chance > IMPOSSIBLE]:
        ensemble = replace(ensemble, refuted=refuted[0])
        plans = [Plan((), ensemble.future[:1], None) for _ in plans]
    chosen = _choice(plans)
    years = plans[chosen].years if plans else ()
    present, uninspected = ensemble.present, ensemble.uninspected
    dimensions = ("size", "length") if "area" in case.dimensions() else ("size",)
    examples = present.index[:0]
    if present.effective_size >= FEWEST_SURVIVORS:
        examples = present.index[systematic_choice(present.weight, _EXAMPLES)]
    u, costing = np.clip(sample.u, -10, 10), None
    if case.inspection.costs and examples.size and not calendar.has_known_crack:
        costing = cost_plans(model, u, ensemble, plans)
    unseen = () if brief else ensemble.unseen
    return Findings(
        calendar=calendar,
        target=target,
        risk=present.risk(calendar.now, calendar.end),
        uninspected=uninspected.risk(0, calendar.end),
        past=() if brief else ensemble.past,
        future=ensemble.future,
        cumulative=[present.risk(calendar.now, end) for _, end in calendar.future],
        unseen=unseen,
        unseen_cumulative=[uninspected.risk(0, risk.end) for risk in unseen],
        chances=chances,
        plans=plans,
        chosen=chosen,
        finding=_finding(ensemble, chosen, years),
        sizes={name: _size_now(ensemble, name) for name in dimensions},
        outside=_outside(case, ensemble, chosen, years),
        if_dependent=_dependence(case, ensemble, chosen, plans)
        or _dependence_of_cheapest(case, ensemble, costing),
        shrunk=shrunk_crack(case, ensemble) if examples.size else None,
        costing=costing,
        effective_size=present.effective_size,
        evaluations=sample.spent + len(sample),
        examples=u[:, examples],
        is_brief=brief,
    )


def _choice(plans: list[Plan]) -> int:
    """The usual technique if it will do, or else the one that needs the fewest inspections."""
    rank = {True: 0, None: 1, False: 2}
    order = [(rank[plan.feasible], index > 0, len(plan.years)) for index, plan in enumerate(plans)]
    return order.index(min(order)) if plans else 0


def _size_now(ensemble: Ensemble[GrownCracks], dimension: str) -> FloatArray:
    sizes = ensemble.gather(lambda block: block.spell.size(ensemble.calendar.now, dimension))
    return ensemble.present.quantiles(sizes, LEVELS)


def _finding(
    ensemble: Ensemble[GrownCracks], technique: int, years: tuple[float, ...]
) -> list[float]:
    lives, finding = ensemble.present, []
    for year, log_missed in ensemble.misses(technique, years):
        before, lives = lives.surviving(year), ensemble.present.surviving(year).given(log_missed)
        finding.append(1 - lives.share_of(before))
    return finding


def _outside(
    case: InspectionCase, ensemble: Ensemble[GrownCracks], technique: int, years: tuple[float, ...]
) -> OutsideRange:
    calendar, settings = ensemble.calendar, case.assessment
    risk = ensemble.present.risk(calendar.now, calendar.end)
    if not ensemble.leaves_range or math.isnan(risk.pf):
        return OutsideRange(0.0, risk)
    outside = ensemble.gather(lambda b: floats(b.life_in_range < np.minimum(b.life, calendar.end)))
    worst, best = ensemble.leaving_range(fails=True), ensemble.leaving_range(fails=False)
    counted_failed = worst.risk(calendar.now, calendar.end)
    decides = breaks_plan = False
    if (target := settings.target) is not None:
        met = holds([risk], target)
        opposite = counted_failed if met else best.risk(calendar.now, calendar.end)
        decides = met is not None and holds([opposite], target) is not met
    if settings.target_annual_pf:
        target = float(settings.target_annual_pf)
        if (met := holds(ensemble.future, target)) is not None:
            opposites = annual_risks(worst if met else best, (), calendar.future)
            decides |= holds(opposites, target) is not met
        if years:
            planned = annual_risks(worst, ensemble.misses(technique, years), calendar.future)
            breaks_plan = any(risk.exceeds(target) for risk in planned)
    return OutsideRange(ensemble.present.mean(outside), counted_failed, decides, breaks_plan)


def _dependence(
    case: InspectionCase, ensemble: Ensemble[GrownCracks], technique: int, plans: list[Plan]
) -> Dependence | None:
    """The same samples serve, weighted as dependent misses would weigh them."""
    if ensemble.dependent:
        return None
    other, calendar = replace(ensemble, dependent=True), ensemble.calendar
    settings = case.assessment
    if settings.target is not None:
        own, risk = (each.present.risk(calendar.now, calendar.end) for each in (ensemble, other))
        if holds([own], settings.target) and risk.exceeds(settings.target):
            return Dependence(risk, is_annual=False)
    if not plans or (plan := plans[technique]).feasible is False or not plan.annual:
        return None
    target = float(settings.target_annual_pf or 0)
    years = () if calendar.has_known_crack else plan.years
    risks = annual_risks(
        other.present, other.misses(technique, years), calendar.future[: len(plan.annual)]
    )
    over = [
        risk
        for risk, own in zip(risks, plan.annual, strict=True)
        if risk.exceeds(target) and own.upper <= target
    ]
    decides: Literal["plan", "verdict"] = "plan" if plan.years else "verdict"
    return Dependence(max(over, key=lambda risk: risk.pf), True, decides) if over else None


def _dependence_of_cheapest(
    case: InspectionCase, ensemble: Ensemble[GrownCracks], costing: Costing | None
) -> Dependence | None:
    """The plan of least cost has its own dates and technique, and a campaign follows it."""
    if ensemble.dependent or not (plan := costing and costing.cheapest) or not plan.years:
        return None
    other, calendar = replace(ensemble, dependent=True), ensemble.calendar
    risks = annual_risks(other.present, other.misses(plan.technique, plan.years), calendar.future)
    annual, total = case.assessment.target_annual_pf, over_all(risks)
    if over := [risk for risk in risks if annual and risk.exceeds(float(annual))]:
        return Dependence(max(over, key=lambda risk: risk.pf), True, "least_cost")
    target = case.assessment.target
    return Dependence(total, False, "least_cost") if target and total.exceeds(target) else None
