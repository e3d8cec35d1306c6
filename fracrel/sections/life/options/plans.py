"""One plan of inspection, or of peening, that holds for every flaw of a case."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from fracrel._base.arrays import floats
from fracrel._base.numbers import format_number
from fracrel.cases.result import Result
from fracrel.cases.verdict import Verdict, all_met
from fracrel.inputs.fields import Value
from fracrel.sections.life.inputs import LifeCase


def has_plan(result: Result) -> bool:
    return "plan_feasible" in result or "peening_is_enough" in result


def plans_in_turn(
    assess: Callable[[Any], Result], results: Sequence[Result], apart: int
) -> Iterator[Result]:
    """The most urgent flaw first. Each then counts on the inspections of those before it."""
    booked: set[float] = set()
    for result in sorted(results, key=lambda own: own.get("next_inspection_year") or math.inf):
        case: Any = result.case
        own, needed = result, set(result.get("inspection_years") or ())
        if apart > 1 and case.random_inputs():
            own = assess(_with_share_of_targets(case, apart).with_booked(booked))
        elif booked and not needed <= booked:
            own = assess(case.with_booked(booked))
        booked.update(own.get("inspection_years") or ())
        yield own


def _with_share_of_targets(case: LifeCase, count: int) -> LifeCase:
    """The risks of flaws that stay apart add up, so each of `count` is planned for its share."""
    settings = case.assessment
    targets = {"target_pf": settings.target, "target_annual_pf": settings.target_annual_pf}
    shares = {key: Value(floats(float(x) / count)) for key, x in targets.items() if x}
    own = settings.model_copy(update={"target_beta": None, **shares})
    return case.model_copy(update={"assessment": own})


def with_plan_for_all(result: Result, planned: Sequence[Result]) -> Result:
    """`result` with every date, or every site, that any of the `planned` asks for."""
    plan, text, heading = (_inspections if "plan_feasible" in result else _peening)(planned)
    if all(result[key] == value for key, value in plan.items()):
        return result
    entries = [
        replace(e, value=plan[e.name], shown=_is_shown(e.name, plan)) if e.name in plan else e
        for e in result.entries
    ]
    if result.acceptable is False and not result.verdict.heading:
        heading = ""  # it fails in a way that no inspection mends
    opening = "Undecided" if result.acceptable is None else "Not acceptable without inspection"
    reason = f"{result.verdict.reason} That, like the tables, is for this flaw alone. {text}"
    verdict = Verdict(result.acceptable, reason, heading and f"{opening}: {heading}")
    return replace(result, verdict=verdict, entries=entries)


def _is_shown(name: str, plan: dict[str, Any]) -> bool:
    return plan[name] is not None or name == "plan_feasible"


def _inspections(planned: Sequence[Result]) -> tuple[dict[str, Any], str, str]:
    feasible = all_met([own["plan_feasible"] for own in planned])
    needed = [own for own in planned if own["inspection_years"]]
    years = sorted({year for own in needed for year in own["inspection_years"]})
    technique = " and ".join(dict.fromkeys(own["plan_technique"] for own in needed or planned))
    usable = feasible or (feasible is None and years)
    plan = {
        "plan_feasible": feasible,
        "plan_technique": technique,
        "next_inspection_year": years[0] if usable and years else None,
        "inspection_years": years if usable else None,
    }
    if not usable:
        found = "holds the target" if feasible is False else "can be confirmed"
        return plan, f"For all the flaws, no plan {found}.", ""
    if not years:
        return plan, "No flaw needs an inspection for its annual target.", ""
    dates = [format_number(year, 8) for year in years]
    text = f"For all the flaws, inspect ({technique}) in these years: {', '.join(dates)}."
    doubt = "" if feasible else " That plan cannot be confirmed to the end of service."
    return plan, text + doubt, f"inspect by year {dates[0]}"


def _peening(planned: Sequence[Result]) -> tuple[dict[str, Any], str, str]:
    lists = [own.get("sites_to_peen") for own in planned]
    if any(sites is None for sites in lists):
        plan: dict[str, Any] = {"peening_is_enough": False, "sites_to_peen": None}
        return plan, "For all the flaws, peening is not enough.", ""
    sites = list(dict.fromkeys(site for own in lists for site in own or ()))
    plan = {"peening_is_enough": True, "sites_to_peen": sites}
    return plan, f"For all the flaws, peen: {', '.join(sites) or 'no site'}.", ""
