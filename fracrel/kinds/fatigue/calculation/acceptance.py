"""The probability of failure of a trial flaw of an acceptance table."""

from fracrel.kinds.fatigue.calculation.findings import find_probabilities
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.sections.acceptance.judge import SampledTrial
from fracrel.sections.life.options.judge import GrowthJudge, trial_of


class FatigueJudge(GrowthJudge):
    def sampled(self, case: FatigueCase, *, ranged: bool) -> SampledTrial:
        found = find_probabilities(self.cautious(case))
        return trial_of(found.outlook, found.drivers, ranged=ranged)
