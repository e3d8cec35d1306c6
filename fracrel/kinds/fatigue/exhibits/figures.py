"""The figures and the method of a fatigue assessment."""

from collections.abc import Iterator

from fracrel.cases.exhibits import Chart, Step
from fracrel.kinds.fatigue.calculation.findings import Findings
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.sections.growth.counted import histogram_charts
from fracrel.sections.growth.method import growth_steps
from fracrel.sections.life.exhibits import reliability_chart, sampling_step
from fracrel.sections.life.figures import growth_charts
from fracrel.sections.life.fracture_check import FractureCheck


def figures_of(case: FatigueCase, found: Findings) -> Iterator[Chart]:
    if sampled := found.probabilities:
        lives, before = sampled.outlook.outcomes.failure, sampled.unpeened
        named = {"Peened": lives, "Unpeened": before} if before else {"This crack": lives}
        caption = "Reliability against time, with its 95% sampling interval."
        yield reliability_chart(case, caption, lives, {n: own.curve for n, own in named.items()})
    unpeened = {"Unpeened": found.unpeened} if found.unpeened else {}
    yield from growth_charts(case, {"Peened": found.history} | unpeened)
    yield from FractureCheck(case, found.history).charts()
    yield from histogram_charts(case.loading, case.units)


def method_steps(case: FatigueCase, found: Findings) -> list[Step]:
    sampled = (
        [sampling_step(found.probabilities.outlook.outcomes.failure)] if found.probabilities else []
    )
    check = FractureCheck(case, found.history).steps()
    return [*growth_steps(case, found.history), *check, *sampled]
