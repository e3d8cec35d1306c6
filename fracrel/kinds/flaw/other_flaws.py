"""A flaw case that holds more than one flaw: its neighbours, or the forms that it may take."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias

from fracrel._base.lazy import LazySequence
from fracrel.cases.exhibits import Column, Table
from fracrel.cases.probability import side_probability
from fracrel.cases.result import Result
from fracrel.cases.verdict import meets
from fracrel.codes.interaction import Rule
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import Value
from fracrel.inputs.units import LENGTH
from fracrel.kinds.flaw.calculation.factored import FactoredCheck, factored_checks
from fracrel.kinds.flaw.calculation.findings import Findings, find
from fracrel.kinds.flaw.calculation.other_flaws import Source, later_form, of_any_flaw
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.kinds.flaw.verdict import factored_verdict, side_notices, verdict_at_means
from fracrel.reliability import Notice
from fracrel.sections.fracture.limit_states import margin
from fracrel.sections.fracture.point_steps import point_steps
from fracrel.sections.neighbours.exhibits import (
    RANKS,
    RULE_MATTERS,
    among_neighbours,
    on_other_flaws,
)
from fracrel.sections.neighbours.forms import alone, forms_from, shape_of
from fracrel.sections.neighbours.layout import DOUBTFUL_REACH, Assessed, flaws_to_assess, groups_by
from fracrel.sections.neighbours.recharacterised import Leak, with_later_forms

Assess: TypeAlias = Callable[[FlawCase, Findings, FactoredCheck | None, Source], Result]
"""The result of a single flaw, with the probabilities of its source."""
_ANY_FLAW = " That flaw is the worst at the means, and the probability covers all of them."


class Checked(NamedTuple):
    """One flaw at its values or means."""

    case: FlawCase
    found: Findings
    check: FactoredCheck | None

    @property
    def unfactored(self) -> bool | None:
        return verdict_at_means(self.case, self.found).acceptable

    @property
    def acceptable(self) -> bool | None:
        verdict = verdict_at_means(self.case, self.found)
        if self.check is not None:
            verdict = factored_verdict(verdict, self.check, random=False)
        return verdict.acceptable


def assess_neighbours(case: FlawCase, assess: Assess) -> tuple[Result, FlawCase]:
    """The result, and the case of the governing flaw."""
    flaws = flaws_to_assess(case, groups_by(case, case.assessment.interaction))
    each, random = [_checked(case, flaw.case) for flaw in flaws], bool(case.random_inputs())

    def severity(index: int) -> tuple[float, ...]:
        own = each[index]
        # A probability overrules the partial factors, but not a doubt at the means.
        first = RANKS[own.unfactored] * random
        return first, RANKS[own.acceptable], -own.found.load_reserve, own.found.lr

    worst = max(range(len(flaws)), key=severity)
    result = assess(*each[worst], Source(case))
    others = (
        (flaw, side_notices(own.found, own.check, None, case.units))
        for flaw, own in zip(flaws, each, strict=True)
        if flaw is not flaws[worst]
    )
    warnings = [*result.warnings, *on_other_flaws(result, others)]
    warnings += _rule_notices(case, result, flaws, each)
    reason = result.verdict.reason + _ANY_FLAW * random
    result = replace(result, verdict=replace(result.verdict, reason=reason), warnings=warnings)
    columns = _columns(case, each)
    return among_neighbours(case, result, flaws, flaws[worst], columns), each[worst].case


def _checked(case: FlawCase, single: FlawCase) -> Checked:
    """The partial factor on any flaw's size is for the greatest scatter that a size was given."""
    own = getattr(case.geometry, case.geometry.solution.size_name)
    sizes = (own, *(flaw.height or flaw.length for flaw in case.neighbours))
    scatter = [size.distribution for size in sizes if size.distribution]
    widest = max(scatter, key=lambda found: float(found.sd / found.mean), default=None)
    name = single.geometry.solution.size_name
    size = Value(getattr(single.geometry, name).value, widest)
    factored = single.model_copy(
        update={"geometry": single.geometry.model_copy(update={name: size})}
    )
    try:
        (check,) = factored_checks(single, [factored])
    except Fault as fault:
        raise case.refusal(fault.key, str(fault)) from None
    return Checked(single, find(single, 1)[0], check)


def _rule_notices(
    case: FlawCase, result: Result, flaws: Sequence[Assessed], each: Sequence[Checked]
) -> Iterator[Notice]:
    """Where a failure would pass with no flaws combined, or a pass would fail with more of them."""
    if not result.acceptable:
        parts = [c.acceptable for f, c in zip(flaws, each, strict=True) if not f.is_combined]
        by_sampling = _meets_target(case, None, 1.0) if all(parts) else False
        if by_sampling or (by_sampling is None and not all(own.acceptable for own in each)):
            yield RULE_MATTERS
        return
    known = [flaw.members for flaw in flaws]

    def failing(reach: float) -> list[str]:
        wider = flaws_to_assess(case, groups_by(case, "most_cautious", reach))
        new = (flaw for flaw in wider if flaw.members not in known)
        return [flaw.name for flaw in new if not _checked(case, flaw.case).acceptable]

    if by_another := failing(1.0):
        yield Notice(
            "interaction_rule_matters",
            f"Another code would combine {by_another[0]}, and that flaw does not pass. Make sure "
            "that your code is the one that applies, or remove assessment.interaction.",
        )
    reach = DOUBTFUL_REACH
    if by_another or failing(reach) or _meets_target(case, "most_cautious", reach) is False:
        yield RULE_MATTERS


def _meets_target(case: FlawCase, rule: Rule | None, reach: float) -> bool | None:
    """By another rule, or by none. None unless the case is judged on a probability."""
    if case.target is None or not case.random_inputs():
        return None
    limit_state = partial(of_any_flaw, margin, rule, reach)
    return bool(meets(side_probability(case, limit_state, case.target, case.target), case.target))


def _columns(case: FlawCase, each: Sequence[Checked]) -> list[Column]:
    passes = "Passes" + " at the means" * bool(case.random_inputs())
    columns = [
        Column("lr", "Lr", [own.found.lr for own in each], digits=3),
        Column("kr", "Kr", [own.found.kr for own in each], digits=3),
        Column(
            "load_reserve_factor", "Load reserve", [c.found.load_reserve for c in each], digits=3
        ),
        Column("acceptable", passes, [own.acceptable for own in each]),
    ]
    return columns[case.assessment.curve == "lefm" :]


def recharacterised(result: Result, case: FlawCase, assess: Assess) -> Result:
    """`result`, with each later form of its flaw assessed in full beside it."""
    forms = forms_from(case.geometry)
    later = (
        alone(case, shape_of(case.geometry, later_form(case, f), through=f == "through"))
        for f in forms[1:]
    )
    each = [_checked(case, single) for single in (case, *later)]
    results = [
        result,
        *(assess(*c, Source(case, f)) for c, f in zip(each[1:], forms[1:], strict=True)),
    ]
    answers = [own.acceptable for own in results]
    through = each[-1]
    leak = Leak(
        through.found.size, through.found.critical_size, not through.found.limits_at_critical
    )
    given = [dict(own.case.geometry) for own in each]
    heights = [own.get("height") or own.get("depth") for own in given]
    columns = [
        Column("form", "Form", forms),
        Column("height", "Height or depth", [x and float(x) for x in heights], LENGTH),
        Column("length", "Length", [float(own["length"]) for own in given], LENGTH),
        *_columns(case, each)[:-1],
        *([Column("pf", "pf", [own["pf"] for own in results], digits=2)] if "pf" in result else []),
        Column("acceptable", "Acceptable", answers),
    ]
    table = Table("The flaw as found, and recharacterised", columns, name="recharacterised")
    steps = LazySequence(lambda: point_steps(through.case.geometry, through.case.diagram))
    return with_later_forms(result, min(answers, key=RANKS.__getitem__), leak, table, steps)
