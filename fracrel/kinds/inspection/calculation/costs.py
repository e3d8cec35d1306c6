"""The cost of periodic and threshold plans with each technique, and the plan of least cost."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Literal

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.progress import tracked
from fracrel.kinds.inspection.calculation.cracks import CrackModel, GrownCracks, Spell
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.reliability.blocks import stream
from fracrel.reliability.estimate import systematic_choice
from fracrel.service import costs
from fracrel.service.ensemble import Ensemble
from fracrel.service.planning import Plan, annual_risks, holds, over_all

_SAMPLES, _RENEWALS, _STREAM = 16_000, 4, 7
_MOST_INSPECTIONS, _MOST_INTERVALS = 60, 30
_LIMITS = (1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 3e-6, 1e-6)


@dataclass(frozen=True)
class CostedPlan:
    """`setting` is the interval in years, or the limit on the annual probability.

    Attributes
    ----------
    years : The dates as long as nothing is found.
    meets : Whether it holds the case's targets. True if there are none.
    """

    rule: Literal["none", "periodic", "threshold"]
    technique: int
    setting: float | None
    years: tuple[float, ...]
    cost: costs.Cost
    meets: bool


@dataclass(frozen=True)
class Costing:
    """`plans` begin with that of no inspection. `cheapest` is None if none holds the targets."""

    plans: list[CostedPlan]
    cheapest: CostedPlan | None


def cost_plans(
    model: CrackModel, u: FloatArray, ensemble: Ensemble[GrownCracks], targeted: list[Plan]
) -> Costing:
    """`targeted` are the plans for the annual target, one for each technique, if it has one."""
    case, plans = model.case, list[CostedPlan]()
    for technique, branches in enumerate(_branches(model, u, ensemble)):
        own = targeted[technique] if targeted and targeted[technique].feasible else None
        options = list(_options(case, branches, own))[bool(technique) :]
        for rule, setting, schedule in tracked(options, "Costing plans"):
            cost, years = branches.cost(schedule), tuple(schedule(None))
            plans.append(CostedPlan(rule, technique, setting, years, cost, _meets(case, cost)))
    for plan in sorted(plans, key=lambda plan: plan.cost.total):
        if plan.meets and _is_confirmed(case, ensemble, plan):
            return Costing(plans, plan)
        plans[plans.index(plan)] = replace(plan, meets=False)
    return Costing(plans, None)


def _options(
    case: InspectionCase, branches: costs.Branches, targeted: Plan | None
) -> Iterator[tuple[Literal["none", "periodic", "threshold"], float | None, costs.Schedule]]:
    yield "none", None, lambda start: ()
    calendar = branches.calendar
    span = (calendar.end - max(calendar.records, default=0.0)) / calendar.step
    fewest = max(1, int(np.ceil((calendar.end - calendar.now) / calendar.step / _MOST_INSPECTIONS)))
    counts = np.arange(fewest, max(np.ceil(span), fewest + 1))
    if len(counts) > _MOST_INTERVALS:
        counts = np.unique(np.geomspace(counts[0], counts[-1], _MOST_INTERVALS).round())
    for interval in (counts * calendar.step).round(9).tolist():
        if (schedule := branches.periodic(interval))(None):
            yield "periodic", interval, schedule
    seen: set[tuple[float, ...]] = {()}
    for limit in _LIMITS:
        years = tuple((schedule := branches.threshold(limit))(None))
        if years not in seen and len(years) <= _MOST_INSPECTIONS:
            seen.add(years)
            yield "threshold", limit, schedule
    if targeted and targeted.years and targeted.years not in seen:
        target = float(case.assessment.target_annual_pf or 0)
        # The same clearance of the target after a repair as before it.
        yield "threshold", target, branches.threshold(0.8 * target, targeted.years)


def _meets(case: InspectionCase, cost: costs.Cost) -> bool:
    settings = case.assessment
    return cost.annual_pf <= float(settings.target_annual_pf or 1) and cost.pf <= (
        settings.target or 1
    )


def _is_confirmed(case: InspectionCase, ensemble: Ensemble[GrownCracks], plan: CostedPlan) -> bool:
    """Whether the whole sample, with its intervals, bears the plan out while nothing is found."""
    calendar, settings = ensemble.calendar, case.assessment
    # A crack that leaves the range of its solution counts as failed here.
    lives = ensemble.leaving_range(fails=True) if ensemble.leaves_range else ensemble.present
    risks = annual_risks(lives, ensemble.misses(plan.technique, plan.years), calendar.future)
    if settings.target is not None and not over_all(risks).upper <= settings.target:
        return False
    return bool(holds(risks, float(settings.target_annual_pf or 1)))


def _branches(
    model: CrackModel, u: FloatArray, ensemble: Ensemble[GrownCracks]
) -> Iterator[costs.Branches]:
    """For each technique, on fewer samples, among which the failures are still well represented."""
    lives, case = ensemble.present, model.case
    given = case.inspection.costs
    assert given is not None
    failing = lives.weight * (lives.life <= ensemble.calendar.end)
    parts = (lives.weight, failing, np.sqrt(failing))
    chance = sum(part / part.sum() for part in parts if part.any())
    chosen = systematic_choice(floats(chance), _SAMPLES)
    weight, points = (lives.weight / np.maximum(chance, 1e-300))[chosen], u[:, lives.index[chosen]]
    present, *renewed = model.branches(points, stream(case.assessment.seed, _STREAM), _RENEWALS)
    hidden = np.exp(ensemble.log_hidden[lives.index[chosen]]) if ensemble.dependent else None
    size = cache(lambda turn, age, reads: [present, *renewed][turn].size(age, reads))
    for technique in case.inspection.all_techniques:
        curve, reads = technique.detection.build(), technique.detection.reads
        missed = cache(
            lambda turn, age, curve=curve, reads=reads: curve.missed(size(turn, age, reads))
        )
        first, *others = (
            costs.Spell(_life(spell), partial(missed, turn))
            for turn, spell in enumerate([present, *renewed])
        )
        prices = given.prices(technique.cost)
        yield costs.Branches(
            weight / weight.sum(), first, others, ensemble.calendar, prices, hidden
        )


def _life(spell: Spell) -> FloatArray:
    return spell.year_at(spell.grown.life)
