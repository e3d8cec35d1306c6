"""The verdict given the records, applied to the trial flaws of an acceptance table."""

from dataclasses import dataclass, field

from fracrel.kinds.inspection.calculation.findings import find
from fracrel.kinds.inspection.inputs import InspectionCase
from fracrel.kinds.inspection.verdict import verdict_on_records
from fracrel.reliability import Notice
from fracrel.sections.acceptance.judge import PROBABILITY, RANGE, SampledTrial, margin_to
from fracrel.sections.life.options.judge import GrowthJudge

_UNEXPLAINED = "records that so large a flaw cannot explain"
# The margin of a trial that meets its targets, and is still not acceptable.
_WITHHELD = -0.3
_MISSES_MATTER = Notice(
    "misses_matter",
    "An acceptable size holds only if each inspection on record missed the crack independently "
    "of the others. It is smaller if a crack that hid once hides again. To allow for that, write "
    'inspection.misses = "dependent".',
)


@dataclass(frozen=True)
class InspectionJudge(GrowthJudge):
    case: InspectionCase
    _on_trials: set[Notice] = field(default_factory=set)

    def notices(self) -> list[Notice]:
        return [*super().notices(), *self._on_trials]

    @property
    def rises_with_size(self) -> bool:
        calendar = self.case.calendar()
        return not (calendar.now or calendar.records)

    def sampled(self, case: InspectionCase, *, ranged: bool) -> SampledTrial:
        found = find(self.cautious(case.uncosted()), brief=True)
        estimate, total = found.risk.estimate(), case.assessment.target
        margins = [margin_to(total, estimate)] if total else []
        if found.target:
            margins += [margin_to(found.target, risk.estimate()) for risk in found.future]
        if (margin := min(margins)) < 0:
            return SampledTrial(
                margin, estimate, PROBABILITY if found.is_resolved else _UNEXPLAINED
            )
        if verdict_on_records(case, found).acceptable or (found.outside.decides and not ranged):
            if found.if_dependent and found.if_dependent.decides == "verdict":
                self._on_trials.add(_MISSES_MATTER)
            return SampledTrial(margin, estimate)
        return SampledTrial(_WITHHELD, estimate, RANGE if found.outside.decides else _UNEXPLAINED)
