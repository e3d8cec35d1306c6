"""The verdict on a fatigue case, and its warnings."""

from collections.abc import Iterator

from fracrel.cases.verdict import Verdict
from fracrel.kinds.fatigue.calculation.findings import Findings
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.reliability import Notice
from fracrel.sections.growth.notices import growth_notices
from fracrel.sections.growth.ranges import growth_range_notices
from fracrel.sections.life.at_means import verdict_at_means, with_design_check
from fracrel.sections.life.verdict import service_notices, service_verdict, unused_targets


def verdict_of(case: FatigueCase, found: Findings) -> Verdict:
    at_means = verdict_at_means(case, found.history)
    if found.probabilities is None:
        return at_means
    return with_design_check(case, service_verdict(found.probabilities.outlook), at_means)


def notices_of(case: FatigueCase, found: Findings) -> Iterator[Notice]:
    sampled = found.probabilities
    yield from service_notices(sampled.outlook) if sampled else ()
    if sampled and sampled.outlook.unseen:
        yield Notice(
            "curve_unreliable",
            "A second search found failures that the sample of lives missed. The probability of "
            "failure includes them, and so does the interval of any annual probability. Do not "
            "rely on the curve against time, or on the life at the target.",
        )
    yield from growth_range_notices(found.history)
    yield from growth_notices(case)
    yield from () if sampled else unused_targets(case)
