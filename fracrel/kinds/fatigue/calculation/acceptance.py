"""The verdict on a growing crack, applied to the trial flaws of an acceptance table."""

from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.kinds.fatigue.calculation.findings import find_probabilities
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.mechanics.growth import Ending, GrowthHistory
from fracrel.reliability import Notice
from fracrel.sections.acceptance import judge as shared
from fracrel.sections.acceptance.judge import Judge, SampledTrial, Trial, Words, margin_to
from fracrel.sections.growth.model import growth_history, growth_life
from fracrel.sections.life.doubts import Doubt
from fracrel.sections.life.growth_doubts import doubts_in
from fracrel.sections.life.outlook import Outlook
from fracrel.sections.life.probe import Probe, Survey

# A doubt is looked for on flaws of these shares of the section, each with these values of a/c.
_SURVEYED = np.array(np.meshgrid([0.002, 0.02, 0.1, 0.3, 0.6], [1, 0.3, 0.1, 0.01])).reshape(2, -1)
_SECTION_IF_ENDLESS = 1000.0
# Lives beyond this multiple of the service are all alike, so that no search is spent on them.
_AMPLE = 3.0
_AT_THE_CUT_OFF = 0.999
_NO_WORDS = np.asarray("")


@dataclass(frozen=True)
class _SurveyOfAllSizes(Survey):
    """A doubt may bear on a flaw in the table though not on the case's own."""

    spread: Any

    @cached_property
    def sampled(self) -> list[Probe]:
        return [Probe(self.spread), *Survey(self.case, self.cracks).sampled]


@dataclass(frozen=True)
class FatigueJudge(Judge):
    case: FatigueCase

    @property
    def has_length(self) -> bool:
        shape = self.case.shape
        return super().has_length and (shape is None or shape.initial_aspect_ratio is None)

    @property
    def lacks(self) -> str:
        case, settings = self.case, self.case.assessment
        if case.service is None:
            return "Give assessment.years or assessment.cycles."
        targeted = settings.target is not None or settings.target_annual_pf is not None
        return shared.A_TARGET if case.random_inputs() and not targeted else ""

    @property
    def credits_restraint(self) -> bool:
        return any(doubt.code == "restraint_matters" for doubt in self._all_doubts)

    def notices(self) -> list[Notice]:
        recalled = (doubt for doubt in self._all_doubts if doubt.code == "unconfirmed_equation")
        return [Notice(doubt.code, doubt.advice) for doubt in recalled]

    def trial(self, flaws: dict[str, FloatArray], *, whole: bool) -> Trial:
        stack = self.stacked(flaws)
        if any(doubt.change is None for doubt in self._doubts):
            return Trial(floats(-1), np.asarray(False), np.asarray(shared.IMPLAUSIBLE), _NO_WORDS)
        variants = [stack, self._cautious(stack)][: 1 + bool(self._doubts)]
        if not whole:
            margin = reduce(np.minimum, (self._margin(growth_life(x)) for x in variants))
            return Trial(margin, np.asarray(False), _NO_WORDS, _NO_WORDS)
        conditions = ("", " and ".join(doubt.condition for doubt in self._doubts))
        trials = []
        for variant, condition in zip(variants, conditions, strict=False):
            history = growth_history(variant)
            outside = ~(self._margin(history.cycles_in_range) > 0)
            cause = _cause(variant, history)
            trials.append(Trial(self._margin(history.life), outside, cause, np.asarray(condition)))
        return reduce(Trial.and_then, trials)

    def sampled(self, case: FatigueCase, *, ranged: bool) -> SampledTrial:
        found = find_probabilities(self._cautious(case))
        own = found.outlook
        margin = _margin_to_targets(own)
        if ranged and own.range_matters:
            outcomes = own.outcomes._replace(failure=own.outcomes.either)
            lower = _margin_to_targets(Outlook(own.case, outcomes, own.outside_failed))
            cause = shared.RANGE if lower < margin - np.log(2) else shared.PROBABILITY
            return SampledTrial(min(lower, margin), found.drivers, cause)
        return SampledTrial(margin, found.drivers)

    def severity(self, case: FatigueCase) -> FloatArray:
        return floats(-np.log(np.clip(growth_life(self._cautious(case)), 1, 1e30)))

    @cached_property
    def _doubts(self) -> list[Doubt]:
        """Those that the verdict must hold against."""
        return [doubt for doubt in self._all_doubts if doubt.withholds]

    @cached_property
    def _all_doubts(self) -> list[Doubt]:
        body = self.case.geometry.build().geometry
        sizes = _SURVEYED[0] * np.minimum(body.room, _SECTION_IF_ENDLESS)
        flaws = (
            {"length": np.minimum(2 * sizes / _SURVEYED[1], self._longest)}
            if self.has_length
            else {}
        )
        spread = self.stacked(flaws | {body.size_name: sizes})
        survey = _SurveyOfAllSizes(self.case, lambda case: [case], spread)
        return list(doubts_in(survey))

    @property
    def _longest(self) -> float:
        asked = self.case.acceptance.lengths if self.case.acceptance else ()
        return max(map(float, (*asked, dict(self.case.geometry)["length"])))

    def _cautious(self, case: FatigueCase) -> FatigueCase:
        for doubt in self._doubts:
            case = doubt.change(case) if doubt.change else case
        return case

    def _margin(self, cycles: FloatArray) -> FloatArray:
        share = self.case.time_of(cycles, self.case.service) / (self.case.design_service or 1)
        return floats(np.minimum(share, _AMPLE) - 1)


def _margin_to_targets(outlook: Outlook) -> float:
    settings, margins = outlook.case.assessment, []
    assert outlook.found is not None
    if settings.target is not None:
        margins.append(margin_to(settings.target, outlook.found))
    if outlook.annual is not None:
        # No year is worse than the whole service.
        either = (outlook.annual[1], outlook.found)
        margins.append(max(margin_to(float(settings.target_annual_pf or 0), x) for x in either))
    return min(margins)


def _cause(case: FatigueCase, history: GrowthHistory) -> Words:
    every = np.arange(len(history.end))
    collapses = np.asarray(False)
    if case.fracture is not None:
        last = history.geometry_at(every, history.end)
        collapses = case.fracture_diagram(every).collapse_ratio(last) > _AT_THE_CUT_OFF
    grew, broke = history.life > 0, history.ending == Ending.FRACTURE
    causes = {
        "fatigue, then plastic collapse": grew & broke & collapses,
        "fatigue, then fracture": grew & broke,
        "fatigue to the final size": grew & (history.ending == Ending.SIZE),
        "fatigue through the section": grew,
        "plastic collapse": broke & collapses,
        "fracture": broke,
        "final size": history.ending == Ending.SIZE,
    }
    return np.select(list(causes.values()), list(causes), shared.SECTION)
