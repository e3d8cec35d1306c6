"""Assesses a growing crack with whichever of its options the case asks for."""

from collections.abc import Callable
from typing import Any

from fracrel.cases.result import Result
from fracrel.sections.acceptance.exhibits import with_acceptance
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.options.judge import GrowthJudge
from fracrel.sections.life.options.neighbours import assess_neighbours
from fracrel.sections.life.options.recharacterised import recharacterised


def with_options(
    assess: Callable[[Any], Result], judging: type[GrowthJudge], case: LifeCase, *, for_a_row: bool
) -> Result:
    """`assess` is for a case with one flaw."""
    result = assess_neighbours(case, assess) if case.neighbours else assess(case)
    if case.assessment.recharacterise:
        result = recharacterised(result, case)
    return with_acceptance(result, judging, for_a_row=for_a_row)
