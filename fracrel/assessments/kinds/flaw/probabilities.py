"""The probability that a flaw with random inputs fails, and by which mode."""

from dataclasses import dataclass, replace

from fracrel.assessments.exhibits import Entry
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.assessments.kinds.flaw.limit_states import (
    collapse_margin,
    fracture_margin,
    inside_range,
    margin,
)
from fracrel.assessments.probability import estimate_entries, probability, side_probability
from fracrel.assessments.validity import RangeAwareProbability, range_aware_probability
from fracrel.assessments.verdict import describe, meets
from fracrel.reliability import Estimate, Notice

# A mode with less than this share of pf is not refined, and leaves the other's equal to pf.
_MINOR_SHARE = 1e-3


@dataclass(frozen=True)
class Probabilities:
    """`modes` is empty for lefm, which has only one."""

    whole: RangeAwareProbability
    modes: dict[str, Estimate]

    def entries(self) -> list[Entry]:
        entries = self.whole.entries()
        for mode, found in self.modes.items():
            capped = replace(found, pf=min(found.pf, self.whole.estimate.pf))
            entries += estimate_entries(f"pf_{mode}", f"Probability of {mode}", capped, digits=2)
        return entries


def find_probabilities(case: FlawCase) -> Probabilities:
    whole = range_aware_probability(case, margin, inside_range, case.target)
    if case.assessment.curve == "lefm":
        return Probabilities(whole, {})
    minor = max(_MINOR_SHARE * whole.estimate.pf, 1e-12)
    collapse, fracture = side_probability(case, collapse_margin, minor), whole.estimate
    if collapse.interval[1] > minor:
        fracture = probability(case, fracture_margin, negligible=minor)
    return Probabilities(whole, {"fracture": fracture, "collapse": collapse})


def pinned_outcome(case: FlawCase, restrained: Estimate) -> str:
    """What pinned ends would do to the probability, if they would change how it is judged."""
    pinned, target = case.pinned(), case.target
    if pinned is None or target is None or meets(restrained, target) is False:
        return ""
    estimate = side_probability(pinned, margin, target / 2, target)
    if meets(estimate, target) is meets(restrained, target):
        return ""
    return f"the probability of failure would be {describe(estimate)}"


def toughness_notices(case: FlawCase) -> list[Notice]:
    """Warns where a cautious estimate of toughness stands in for its distribution."""
    charpy, fix = case.material.charpy, "Give a distribution for it; the fit kind finds one."
    if charpy is not None:
        if charpy.fractile.distribution:
            return []
        fix = (
            "To sample the master curve, give material.charpy a transition temperature and "
            'fractile = { distribution = "uniform", lower = 0, upper = 1 }.'
        )
    elif case.material.source == case.material.measure:
        return []
    message = (
        "The toughness is a cautious estimate, but its scatter is not sampled. A real one is "
        f"sometimes lower, so a small probability of failure may be too small. {fix}"
    )
    return [Notice("toughness_scatter_ignored", message)]
