"""The probability of failure of a joint that has a trial flaw at every site."""

from fracrel.kinds.joint.calculation.findings import as_it_stands
from fracrel.kinds.joint.inputs import JointCase
from fracrel.sections.acceptance.judge import SampledTrial
from fracrel.sections.life.options.judge import GrowthJudge, trial_of


class JointJudge(GrowthJudge):
    case: JointCase

    @property
    def lacks(self) -> str:
        if self.case.tubular_joint and self.case.tubular_joint.notices():
            return "The joint is outside the range of its SCFs. Give [[sites]] with your own."
        return super().lacks

    def sampled(self, case: JointCase, *, ranged: bool) -> SampledTrial:
        outlook = as_it_stands(self.cautious(case)).outlook
        assert outlook.found is not None
        return trial_of(outlook, outlook.found, ranged=ranged)
