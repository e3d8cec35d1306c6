"""A growing crack with neighbours: each flaw is assessed, and the worst governs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from fracrel._base.numbers import format_probability
from fracrel.cases.exhibits import Column, Entry, Step
from fracrel.cases.result import Result
from fracrel.cases.verdict import Verdict
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.options.coalescence import grown_groups
from fracrel.sections.life.options.plans import has_plan, plans_in_turn, with_plan_for_all
from fracrel.sections.neighbours.exhibits import (
    RANKS,
    RULE_MATTERS,
    among_neighbours,
    on_other_flaws,
)
from fracrel.sections.neighbours.layout import Assessed, flaws_to_assess

_GROWING = Step(
    "The gaps are tested again with the flaws as they are when the first life ends. Any that "
    "interact by then are combined from the start, which is safe."
)
_COLUMNS = (
    ("life_cycles", "Life in cycles", 3),
    ("pf", "pf", 2),
    ("next_inspection_year", "Inspect by", 8),
    ("acceptable", "Acceptable", 4),
)
_LIVES = ("life_at_target_cycles", "life_at_target_years", "life_cycles")


def assess_neighbours(case: LifeCase, assess: Callable[[Any], Result]) -> Result:
    flaws = flaws_to_assess(case, grown_groups(case))
    for flaw in flaws:
        _check_fixed(case, flaw)
    results = [assess(case.case_of(flaw)) for flaw in flaws]

    def severity(index: int) -> tuple[float, ...]:
        own = results[index]
        lives = (float("inf") if own.get(key) is None else own[key] for key in _LIVES)
        seen = 0 if own.get("pf_is_upper_bound") else own.get("pf", _certain(own))
        rank = RANKS[False] + 1 if _severs(flaws[index]) else RANKS[own.acceptable]
        return rank, 1 if seen is None else seen, *(-life for life in lives)

    worst = max(range(len(flaws)), key=severity)
    whole = [f for f in flaws if not any(set(f.members) < set(other.members) for other in flaws)]
    result = _with_any_flaw(case, results[worst], flaws, whole, results)
    if _severs(flaws[worst]):
        result = replace(result, verdict=Verdict(False, ""))
    if not result.acceptable and all(map(has_plan, results)):
        result = with_plan_for_all(result, list(plans_in_turn(assess, results, len(whole))))
    others = [
        (f, own.warnings) for f, own in zip(flaws, results, strict=True) if f is not flaws[worst]
    ]
    warnings = [*result.warnings, *on_other_flaws(result, others)]
    parts = [own.acceptable for f, own in zip(flaws, results, strict=True) if not f.is_combined]
    if flaws[worst].is_combined and not result.acceptable and False not in parts:
        warnings.append(RULE_MATTERS)
    columns = [
        Column(key, label, [own.get(key) for own in results], digits=digits)
        for key, label, digits in _COLUMNS
        if key in result
    ]
    result = replace(result, warnings=warnings)
    return among_neighbours(case, result, flaws, flaws[worst], columns, [_GROWING])


def _severs(flaw: Assessed) -> bool:
    return bool(flaw.case.geometry.build().no_section)


def _check_fixed(case: LifeCase, flaw: Assessed) -> None:
    sizes = [f"geometry.{name}" for name in ("depth", "height", "length", "ligament")]
    for path in case.random_inputs() if flaw.is_combined else ():
        section, *rest = path.split(".")
        member = 0 if path in sizes else int(rest[0]) + 1 if section == "neighbours" else None
        if member in flaw.members:
            raise case.refusal(
                path,
                f"cannot be random, since the flaws {flaw.name} meet as they grow. Give their "
                "sizes and places as cautious fixed values, or enter them as one flaw.",
            )


def _with_any_flaw(
    case: LifeCase,
    result: Result,
    flaws: Sequence[Assessed],
    whole: Sequence[Assessed],
    results: Sequence[Result],
) -> Result:
    """The chance that any flaw fails is at most the sum over the `whole` ones, which stay apart."""
    annual = case.assessment.target_annual_pf
    targets = {"pf": case.assessment.target, "annual_pf": annual and float(annual)}
    for key, target in targets.items():
        if len(whole) < 2 or not any(key in own for own in results):
            continue
        tops = [(set(f.members), _top(own, key)) for f, own in zip(flaws, results, strict=True)]
        total = min(sum(max(top for m, top in tops if m <= set(f.members)) for f in whole), 1.0)
        label = f"{'Annual p' if key != 'pf' else 'P'}robability that any flaw fails, at most"
        entry = Entry(f"{key}_of_any_flaw", label, total, digits=2, headline=True)
        result = replace(result, entries=[*result.entries, entry])
        if result.acceptable and target and total > target:
            doubt = f"But for all the flaws together it may be up to {format_probability(total)}."
            result = replace(result, verdict=Verdict(None, f"{result.verdict.reason} {doubt}"))
    return result


def _certain(result: Result) -> float:
    """The probability of failure of a flaw that has no random input of its own."""
    return float(result.acceptable is False)


def _top(result: Result, key: str) -> float:
    """Of the interval of a probability, or the value by its cautious variant if that is higher."""
    interval: Any = result.get(f"{key}_interval") or [result.get(key, _certain(result))]
    return float(max(interval[-1], result.get(f"cautious_{key}") or 0.0))
