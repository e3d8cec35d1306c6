"""The verdict on a growing crack, applied to the trial flaws of an acceptance table."""

from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.growth import Ending, GrowthHistory
from fracrel.reliability import Estimate, Notice
from fracrel.sections.acceptance import judge as shared
from fracrel.sections.acceptance.judge import Judge, SampledTrial, Samples, Trial, Words, margin_to
from fracrel.sections.growth.model import growth_history, growth_life
from fracrel.sections.life.doubts import Doubt, under
from fracrel.sections.life.growth_doubts import doubts_in
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.outlook import Outlook
from fracrel.sections.life.probe import Probe, Survey, probe_samples

# A doubt is looked for on flaws of these shares of the section, each with these values of a/c.
_SURVEYED = np.array(np.meshgrid([0.002, 0.02, 0.1, 0.3, 0.6], [1, 0.3, 0.1, 0.01])).reshape(2, -1)
_SECTION_IF_ENDLESS = 1000.0
# Lives beyond this multiple of the service are all alike, so that no search is spent on them.
_AMPLE = 3.0
# The quick integration of many lives can be 0.5% long, which is more than a limit is shaded by.
_CONFIRMING = 1e-5
_AT_THE_CUT_OFF = 0.999
_NO_WORDS = np.asarray("")


@dataclass(frozen=True)
class _SurveyOfAllSizes(Survey):
    """A doubt may bear on a flaw in the table though not on the case's own."""

    spread: Any

    @cached_property
    def sampled(self) -> list[Probe]:
        return [*map(Probe, self.cracks(self.spread)), *Survey(self.case, self.cracks).sampled]


@dataclass(frozen=True)
class GrowthJudge(Judge):
    """A kind adds how it samples a trial flaw."""

    case: LifeCase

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
        readings = {"": stack}
        if self._doubts:
            readings[" and ".join(doubt.condition for doubt in self._doubts)] = self.cautious(stack)
        variants = [(crack, words) for words, own in readings.items() for crack in own.cracks()]
        if not whole:
            margin = reduce(np.minimum, (self._margin(growth_life(x)) for x, _ in variants))
            return Trial(margin, np.asarray(False), _NO_WORDS, _NO_WORDS)
        trials = []
        for variant, condition in variants:
            history = growth_history(variant, tolerance=_CONFIRMING)
            outside = ~(self._margin(history.cycles_in_range) > 0)
            cause = _cause(variant, history)
            trials.append(Trial(self._margin(history.life), outside, cause, np.asarray(condition)))
        return reduce(Trial.and_then, trials)

    def severity(self, case: LifeCase) -> FloatArray:
        life = reduce(np.minimum, map(growth_life, self.cautious(case).cracks()))
        return floats(-np.log(np.clip(life, 1, 1e30)))

    def failed_samples(self, case: LifeCase, estimate: Estimate, count: int) -> Samples | None:
        """Where the estimate keeps none, the shortest-lived of a wide spread stand in."""
        if estimate.failures is not None:
            return super().failed_samples(case, estimate, count)
        spread = probe_samples(case)
        leaves: Any = spread.leaves()
        worst = np.resize(np.argsort(-self.severity(spread))[: count // 4], count)
        return {path: leaves[path].value[worst] for path in case.random_inputs()}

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
        survey = _SurveyOfAllSizes(self.case, lambda case: case.cracks(), spread)
        return list(doubts_in(survey))

    @property
    def _longest(self) -> float:
        asked = self.case.acceptance.lengths if self.case.acceptance else ()
        return max(map(float, (*asked, dict(self.case.geometry)["length"])))

    def cautious(self, case: Any) -> Any:
        """With every doubt that the verdict must hold against."""
        return under(self._doubts, case)

    def _margin(self, cycles: FloatArray) -> FloatArray:
        share = self.case.time_of(cycles, self.case.service) / (self.case.design_service or 1)
        return floats(np.minimum(share, _AMPLE) - 1)


def trial_of(own: Outlook, drivers: Estimate, *, ranged: bool) -> SampledTrial:
    margin = _margin_to_targets(own)
    if ranged and own.range_matters:
        outcomes = own.outcomes._replace(failure=own.outcomes.either)
        lower = _margin_to_targets(Outlook(own.case, outcomes, own.outside_failed))
        cause = shared.RANGE if lower < margin - np.log(2) else shared.PROBABILITY
        return SampledTrial(min(lower, margin), drivers, cause)
    return SampledTrial(margin, drivers)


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


def _cause(case: LifeCase, history: GrowthHistory) -> Words:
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
