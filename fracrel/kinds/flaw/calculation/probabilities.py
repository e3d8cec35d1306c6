"""The probability that a flaw with random inputs fails, and by which mode."""

from dataclasses import dataclass
from functools import partial

from fracrel._base.arrays import FloatArray
from fracrel.cases.probability import probability, side_probability
from fracrel.cases.validity import RangeAwareProbability, range_aware_probability
from fracrel.cases.verdict import meets
from fracrel.kinds.flaw.calculation.findings import Findings
from fracrel.kinds.flaw.calculation.other_flaws import Source
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.reliability import Estimate
from fracrel.sections.fracture.limit_states import (
    collapse_margin,
    fracture_margin,
    inside_range,
    margin,
)
from fracrel.sections.fracture.readings import Miss

# A mode with less than this share of pf is not refined, and leaves the other's equal to pf.
_MINOR_SHARE = 1e-3


@dataclass(frozen=True)
class Probabilities:
    """The last three are None unless they differ from `whole` on whether the target is met.

    Attributes
    ----------
    modes : Empty for lefm, which has only one.
    strict, pinned, shorter : By a stricter reading, with pinned ends, and for a shorter flaw.
    """

    whole: RangeAwareProbability
    modes: dict[str, Estimate]
    strict: Miss | None = None
    pinned: Estimate | None = None
    shorter: Estimate | None = None


def find_probabilities(flaw: FlawCase, found: Findings, source: Source) -> Probabilities:
    """Over the samples of `source`. `found` is for its governing `flaw`."""
    case, target, over = source.case, flaw.target, source.over_flaws
    whole = range_aware_probability(case, over(margin), over(inside_range), target)
    modes = {} if case.assessment.curve == "lefm" else _modes(source, whole.estimate)
    if target is None or (met := meets(whole.estimate, target)) is False:
        return Probabilities(whole, modes)
    strict = source.strict_miss(target) if whole.verdict.acceptable else None
    pinned = shorter = None
    if (free := case.pinned()) is not None:
        pinned = side_probability(free, over(margin), target / 2, target)
    if met and found.shorter_is_worse:
        share = found.shorter_length / float(dict(flaw.geometry)["length"])
        shorter = side_probability(case, over(partial(shortened_margin, share)), target / 2, target)
    differing = (x if x and meets(x, target) is not met else None for x in (pinned, shorter))
    return Probabilities(whole, modes, strict, *differing)


def _modes(source: Source, whole: Estimate) -> dict[str, Estimate]:
    case, over = source.case, source.over_flaws
    minor = max(_MINOR_SHARE * whole.pf, 1e-12)
    collapse, fracture = side_probability(case, over(collapse_margin), minor), whole
    if collapse.interval[1] > minor:
        fracture = probability(case, over(fracture_margin), negligible=minor)
    return {"fracture": fracture, "collapse": collapse}


def shortened(share: float, case: FlawCase) -> FlawCase:
    return case.with_values({"geometry.length": share * dict(case.geometry)["length"].value})


def shortened_margin(share: float, case: FlawCase) -> FloatArray:
    return margin(shortened(share, case))
