"""The probability that a flaw with random inputs fails, and by which mode."""

from dataclasses import dataclass, replace

from fracrel.cases.exhibits import Entry
from fracrel.cases.probability import estimate_entries, probability, side_probability
from fracrel.cases.validity import RangeAwareProbability, range_aware_probability
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.reliability import Estimate
from fracrel.sections.fracture.limit_states import (
    collapse_margin,
    fracture_margin,
    inside_range,
    margin,
)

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
