"""Assesses cautious variants of a case too, so that its answer does not rest on a doubt."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

from fracrel.cases.exhibits import Entry
from fracrel.cases.result import Result
from fracrel.cases.verdict import Verdict
from fracrel.reliability import Notice

_TARGET_LIVES = ("life_at_target_years", "life_at_target_cycles")
_QUOTED = ("pf", "annual_pf", *_TARGET_LIVES, "life_cycles", "life_years", "arrested")
# These tell someone what to do, so the cautious ones take the place of the others.
_PLAN = (
    "plan_feasible",
    "plan_technique",
    "next_inspection_year",
    "inspection_years",
    "peening_is_enough",
    "sites_to_peen",
)
# Costs move no verdict, but the plan that they choose must hold for the cautious variant.
_COSTS = ("least_cost_", "expected_cost", "costs_by_")
_MISSES = "misses_matter"


@dataclass(frozen=True, kw_only=True)
class Doubt:
    """A way in which a case may be too kind.

    Attributes
    ----------
    code : That of its warning.
    condition : What the variant assumes, for the middle of a sentence: "with pinned ends".
    advice : Whole sentences on why it is in doubt and what to do.
    change : Makes the variant. Without one, nothing can settle the doubt. If it withholds, the
        case is then never acceptable, and `condition` is a sentence that says why.
    withholds : Whether the answer must hold for the variant too. If not, it only warns.
    always_warns : Whether it warns though the answer holds.
    entries : What it adds to the result.
    """

    code: str
    condition: str
    advice: str
    change: Callable[[Any], Any] | None
    withholds: bool = True
    always_warns: bool = False
    entries: Sequence[Entry] = ()


Doubter = Callable[[Any], Iterable[Doubt]]
"""The doubts on a case, leaving out any whose variant cannot differ from it."""


def with_doubts(assess: Callable[[Any], Result], doubters: Sequence[Doubter], case: Any) -> Result:
    """What `assess` gives, once held against each doubt that the `doubters` raise.

    The doubts that withhold make one variant together, since none may hide behind another.
    """
    result = cautious = assess(case)
    doubts = [doubt for doubter in doubters for doubt in doubter(case)]
    binding = [doubt for doubt in doubts if doubt.withholds and doubt.change]
    if binding:
        case = under(binding, case)
        cautious = assess(case)
        result = _held_to(_with_costs_of(cautious, result), cautious, binding)
        result = _with_misses_of(cautious, result, binding)
    for doubt in doubts:
        if doubt.change is None:
            result = _withheld(result, doubt)
        elif not doubt.withholds and not _is_plain_refusal(cautious):
            other = assess(under([doubt], case))
            if _is_worse(other, cautious):
                result = _warned(result, [doubt], _outcome(other, cautious, [doubt]))
    return result


def _with_costs_of(cautious: Result, result: Result) -> Result:
    if "expected_cost" not in cautious or "expected_cost" not in result:
        return result
    entries = {e.name: e for e in cautious.entries if e.name.startswith(_COSTS)}
    tables = {t.name: t for t in cautious.tables if t.name.startswith(_COSTS)}
    charts = {c.caption: c for c in cautious.figures if c.caption.startswith("Expected cost")}
    return replace(
        result,
        entries=[entries.get(entry.name, entry) for entry in result.entries],
        tables=[tables.get(table.name, table) for table in result.tables],
        figures=[charts.get(chart.caption, chart) for chart in result.figures],
    )


def _with_misses_of(cautious: Result, result: Result, doubts: Sequence[Doubt]) -> Result:
    """The variant may need inspections to miss independently, though the case as given does not."""
    if any(own.code == _MISSES for own in result.warnings):
        return result
    opening = f"This applies {_conditions(doubts)}."
    more = (
        Notice(w.code, f"{opening} {w.message}") for w in cautious.warnings if w.code == _MISSES
    )
    return replace(result, warnings=[*result.warnings, *more])


def under(doubts: Iterable[Doubt], case: Any) -> Any:
    """The variant of a case that has each of these doubts counted against it."""
    if studies := getattr(case, "studies", None):
        # They are slow, and move no verdict.
        case = case.model_copy(update={"studies": type(studies)()})
    for doubt in doubts:
        case = doubt.change(case) if doubt.change else case
    return case


def _is_plain_refusal(result: Result) -> bool:
    return result.acceptable is False and not result.verdict.heading


def _plan(result: Result) -> dict[str, Entry]:
    return {entry.name: entry for entry in result.entries if entry.name in _PLAN}


def _is_worse(other: Result, result: Result) -> bool:
    """Whether the variant's verdict, answer or plan differs, other than by being kinder."""
    ranks = {True: 0, None: 1, False: 2}
    if other.acceptable is not result.acceptable:
        return ranks[other.acceptable] > ranks[result.acceptable]
    for key in ("next_inspection_year", *_TARGET_LIVES):
        if other.get(key) and result.get(key) and other[key] > result[key]:
            return False
    shared = _plan(other).keys() & _plan(result).keys()
    new_plan = any(other[key] != result[key] for key in shared)
    return new_plan or other.verdict.heading != result.verdict.heading


def _conditions(doubts: Sequence[Doubt]) -> str:
    return " and ".join(doubt.condition for doubt in doubts)


def _outcome(other: Result, result: Result, doubts: Sequence[Doubt]) -> str:
    text = f'The answer {_conditions(doubts)} is "{other.verdict.summary}".'
    plan, before = _plan(other), _plan(result)
    for key in ("inspection_years", "sites_to_peen"):
        if other.get(key) and key in before and other[key] != result[key]:
            new, old = (each[key].text(result.case.units) for each in (plan, before))
            text += f" {plan[key].label}: {new}, in place of {old}."
    return text


def _held_to(result: Result, cautious: Result, doubts: Sequence[Doubt]) -> Result:
    """`result` with the variant's numbers beside its own, and with no answer kinder than that."""
    given, found, conditions = result.verdict, cautious.verdict, _conditions(doubts)
    worse = _is_worse(cautious, result)
    plan = _plan(cautious) if worse else {}
    entries = _entries(result, cautious, doubts, plan)
    if not worse:
        if given.acceptable is not None and found.acceptable is given.acceptable:
            lives = (
                f" The life at the target, in {entry.name.rpartition('_')[2]}, is then "
                f"{entry.text(result.case.units)}."
                for entry in _shorter_lives(cautious, result)
            )
            given = replace(
                given, reason=f"{given.reason} That stands {conditions}.{''.join(lives)}"
            )
        standing = [doubt for doubt in doubts if doubt.always_warns]
        return _warned(replace(result, verdict=given, entries=entries), standing, "")
    reason = f"{given.reason} But {conditions}, {found.reason[:1].lower()}{found.reason[1:]}"
    if found.reason == given.reason:
        reason = f"This answer is {conditions}. {given.reason}"
    verdict = Verdict(False if given.acceptable is False else None, reason, _heading(given, found))
    outcome = _outcome(cautious, result, doubts)
    if plan.get("inspection_years") or plan.get("sites_to_peen"):
        outcome += " Follow this plan. The tables and figures are for the case as given."
    return _warned(replace(result, verdict=verdict, entries=entries), doubts, outcome)


def _shorter_lives(other: Result, result: Result) -> list[Entry]:
    """The variant's life at the target, if that is the shorter. An unlimited one is stored null."""
    lives = (entry for entry in other.entries if entry.name in _TARGET_LIVES)
    return [x for x in lives if cast(float, x.value) < (result.get(x.key) or float("inf"))]


def _entries(
    result: Result, cautious: Result, doubts: Sequence[Doubt], plan: dict[str, Entry]
) -> list[Entry]:
    shorter = [entry.name for entry in _shorter_lives(cautious, result)]
    own = (replace(e, headline=False) if e.name in shorter else e for e in result.entries)
    quoted = (
        replace(
            e, name=f"cautious_{e.name}", label=f"{e.label} (cautious)", headline=e.name in shorter
        )
        for e in cautious.entries
        if e.name in _QUOTED
    )
    return [
        *(plan.get(entry.name, entry) for entry in own),
        Entry("cautious_variant", "The cautious values are", _conditions(doubts)),
        *(entry for doubt in doubts for entry in doubt.entries),
        *quoted,
        Entry("cautious_acceptable", "", cautious.acceptable, shown=False),
    ]


def _heading(given: Verdict, found: Verdict) -> str:
    """The variant's answer, such as its life or first inspection, under the case's own opening."""
    opening = given.heading.partition(": ")[0] if ": " in given.heading else "Undecided"
    answer = found.heading.partition(": ")[2]
    return f"{opening}: {answer}" if answer else found.heading


def _withheld(result: Result, doubt: Doubt) -> Result:
    if result.acceptable and doubt.withholds:
        reason = f"{result.verdict.reason} {doubt.condition}"
        result = replace(result, verdict=Verdict(None, reason))
    return _warned(result, [doubt], "")


def _warned(result: Result, doubts: Sequence[Doubt], outcome: str) -> Result:
    """The `outcome` is told once, with the first of the doubts."""
    notices = [
        Notice(doubt.code, f"{doubt.advice} {'' if index else outcome}".strip())
        for index, doubt in enumerate(doubts)
        if doubt.advice
    ]
    return replace(result, warnings=[*result.warnings, *notices])
