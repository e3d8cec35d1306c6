"""A fatigue case that holds more than one flaw: its neighbours, or the forms that it may take."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from fracrel._base.arrays import floats
from fracrel._base.numbers import format_probability
from fracrel.cases.exhibits import Column, Entry, Step, Table
from fracrel.cases.probability import estimate_entries
from fracrel.cases.result import Result
from fracrel.cases.verdict import Verdict, all_met, meets
from fracrel.inputs.units import LENGTH
from fracrel.kinds.fatigue.calculation.coalescence import grown_groups
from fracrel.kinds.fatigue.calculation.later_forms import LaterForms
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.mechanics.growth import Ending
from fracrel.reliability import Estimate
from fracrel.sections.neighbours.exhibits import (
    RANKS,
    RULE_MATTERS,
    among_neighbours,
    on_other_flaws,
)
from fracrel.sections.neighbours.layout import Assessed, flaws_to_assess
from fracrel.sections.neighbours.recharacterised import with_later_forms

_GROWING = Step(
    "The gaps are tested again with the flaws as they are when the first life ends. Any that "
    "interact by then are combined from the start, which is safe."
)
_LIVES = ("life_at_target_cycles", "life_at_target_years", "life_cycles")


def assess_neighbours(case: FatigueCase, assess: Callable[[FatigueCase], Result]) -> Result:
    flaws = flaws_to_assess(case, grown_groups(case))
    for flaw in flaws:
        _check_fixed(case, flaw)
    results = [assess(flaw.case) for flaw in flaws]

    def severity(index: int) -> tuple[float, ...]:
        own = results[index]
        lives = (float("inf") if own.get(key) is None else own[key] for key in _LIVES)
        seen = 0 if own.get("pf_is_upper_bound") else own.get("pf", _certain(own))
        return RANKS[own.acceptable], seen, *(-life for life in lives)

    worst = max(range(len(flaws)), key=severity)
    result = _with_any_flaw(case, results[worst], flaws, results)
    others = [
        (f, own.warnings) for f, own in zip(flaws, results, strict=True) if f is not flaws[worst]
    ]
    warnings = [*result.warnings, *on_other_flaws(result, others)]
    parts = [own.acceptable for f, own in zip(flaws, results, strict=True) if not f.is_combined]
    if flaws[worst].is_combined and not result.acceptable and False not in parts:
        warnings.append(RULE_MATTERS)
    columns = [
        Column("life_cycles", "Life in cycles", [own["life_cycles"] for own in results], digits=3),
        *([Column("pf", "pf", [own.get("pf") for own in results], digits=2)] * ("pf" in result)),
        Column("acceptable", "Acceptable", [own.acceptable for own in results]),
    ]
    result = replace(result, warnings=warnings)
    return among_neighbours(case, result, flaws, flaws[worst], columns, [_GROWING])


def _check_fixed(case: FatigueCase, flaw: Assessed) -> None:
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
    case: FatigueCase, result: Result, flaws: Sequence[Assessed], results: Sequence[Result]
) -> Result:
    """The chance that any flaw fails is at most the sum over the flaws that stay apart."""
    whole = [f for f in flaws if not any(set(f.members) < set(other.members) for other in flaws)]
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


def recharacterised(result: Result, case: FatigueCase) -> Result:
    """`result`, with the growth of its crack on through each later form."""
    forms, random = LaterForms(case), bool(case.random_inputs())
    basis = "at the mean inputs, with no margin" if random else "with no margin"
    label = f"Life in cycles until the through crack fails, {basis}"
    entries = [Entry("recharacterised_life_cycles", label, forms.cycles)]
    estimate = forms.probability(case.service) if random and case.service else None
    if estimate is not None:
        label = "Probability that the through crack fails"
        entries += estimate_entries("recharacterised_pf", label, estimate)
    step = Step(
        "In each form the crack grows until it fails its fracture check, runs out of ligament or "
        "leaves the range of its solution. It takes every cautious reading that bears on that form."
    )
    acceptable = _later_verdict(forms, estimate)
    return with_later_forms(result, acceptable, forms.leak(), _table(forms), [step], entries)


def _later_verdict(forms: LaterForms, estimate: Estimate | None) -> bool | None:
    case, settings, last = forms.case, forms.case.assessment, forms.at_means[-1]
    if case.design_service is None:
        return None
    answers: list[bool | None] = []
    if estimate is None or settings.design_fatigue_factor:
        in_range = case.time_of(floats(forms.cycles), case.service) > case.design_service
        answers.append(True if in_range else None if last.cycles < last.history.life else False)
    if estimate is not None:
        answers.append(None if settings.target is None else meets(estimate, settings.target))
        answers += [None] * bool(settings.target_annual_pf)
    answers += [None for stage in forms.at_means for doubt in stage.doubts if not doubt.change]
    return all_met(answers)


def _table(forms: LaterForms) -> Table:
    rows = []
    for stage in forms.at_means:
        history, flaw = stage.history, stage.history.crack.geometry
        ending = Ending(history.ending[0]).name.lower()
        rows.append(
            (
                stage.form,
                None if stage.form == "through" else float(flaw.size),
                float(history.crack.length),
                stage.cycles[0],
                history.length_after(min(stage.cycles[0], history.life[0], 1e30))[0],
                "out of range" if stage.cycles < history.life else ending,
            )
        )
        if stage.cycles[0] == float("inf"):
            break
    form, height, length, cycles, last, endings = zip(*rows, strict=True)
    columns = [
        Column("form", "Form", form),
        Column("height", "First height or depth", height, LENGTH),
        Column("length", "First length", length, LENGTH),
        Column("cycles", "Cycles in this form", cycles, digits=3),
        Column("final_length", "Last length", last, LENGTH),
        Column("ending", "Ends by", endings),
    ]
    return Table("Growth through each form, at the mean inputs", columns, name="recharacterised")
