"""The verdict on a flaw, applied to the trial flaws of an acceptance table."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.cases.probability import probability, side_probability, trying_first
from fracrel.cases.validity import fails_or_outside
from fracrel.inputs.faults import Fault
from fracrel.kinds.flaw.calculation.checks import Checks, run_checks
from fracrel.kinds.flaw.calculation.shortcut import FlawShortcut
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.mechanics.diagram.reserves import load_crossing
from fracrel.sections.acceptance import judge as shared
from fracrel.sections.acceptance.judge import Judge, SampledTrial, Trial, margin_to
from fracrel.sections.fracture.doubts import implausible
from fracrel.sections.fracture.limit_states import inside_range, margin
from fracrel.sections.fracture.readings import WORDING, doubts_of, strict_margin


@dataclass(frozen=True)
class FlawJudge(Judge):
    case: FlawCase

    scanned = 40

    @property
    def lacks(self) -> str:
        return shared.A_TARGET if self.case.random_inputs() and self.case.target is None else ""

    @property
    def credits_restraint(self) -> bool:
        return self.case.pinned() is not None

    def trial(self, flaws: dict[str, FloatArray], *, whole: bool) -> Trial:
        stack = self.stacked(flaws)
        checks = run_checks(stack)
        found = _trial(checks, checks.point.margin)
        if whole:
            sooner = load_crossing(checks.diagram, checks.flaw, checks.point).failed < 1
            lower = found._replace(
                margin=floats(0.5 - sooner), condition=np.asarray("at a lower load")
            )
            found = found.and_then(lower)
        factoring = self.case.factoring()
        # A probability overrules the factors, unless it leaves out some of their scatter.
        if factoring and (factoring.unsampled or not self.case.random_inputs()):
            found = found.and_then(self._factored(stack, checks.flaw.size))
        # Asked of the case itself, as its verdict does.
        if implausible(self.case.material):
            return found._replace(margin=floats(-1), cause=np.asarray(shared.IMPLAUSIBLE))
        return found

    def _factored(self, stack: FlawCase, sizes: FloatArray) -> Trial:
        multipliers, untabulated = self._multipliers(sizes)
        checks = run_checks(stack, multipliers)
        found = _trial(checks, checks.point.margin.min(axis=0))
        condition = np.char.strip(np.char.add("with partial factors ", found.condition))
        return found._replace(outside=found.outside | untabulated, condition=condition)

    def _multipliers(self, sizes: FloatArray) -> tuple[list[FloatArray], BoolArray]:
        """Those for each size, and where the table has none, so that the case's own stand in."""
        case, name = self.case, self.case.geometry.solution.size_name
        own = case.factoring()
        assert own is not None and case.assessment.partial_factors is not None
        by_size = case.assessment.partial_factors.table == "pd6493"
        varies = by_size or getattr(case.geometry, name).distribution is not None
        distinct, places = np.unique(sizes * varies, return_inverse=True)
        rows = []
        for size in distinct.tolist():
            try:
                factoring: Any = self.moved({name: size}).factoring() if varies else own
                rows.append((*factoring.multipliers, 0))
            except Fault:
                rows.append((*own.multipliers, 1))
        *multipliers, lacking = floats(rows)[places].T
        return multipliers, lacking > 0

    def sampled(self, case: FlawCase, *, ranged: bool) -> SampledTrial:
        target = case.target or 0.0
        estimated = partial(probability, case, negligible=target / 100)
        with trying_first(FlawShortcut(case)):
            own = strictest = estimated(margin)
            if doubts := doubts_of(case):
                strictest = estimated(partial(strict_margin, doubts))
            found = SampledTrial(min(margin_to(target, x) for x in (own, strictest)), own)
            if not ranged or side_probability(case, inside_range, target / 1000).pf < target / 1000:
                return found
            either = estimated(partial(fails_or_outside, margin, inside_range))
        cause = shared.RANGE if either.pf > 2 * own.pf else found.cause
        return SampledTrial(min(found.margin, margin_to(target, either)), own, cause)

    def severity(self, case: FlawCase) -> FloatArray:
        return -strict_margin(doubts_of(case), case)


def _trial(checks: Checks, own_margin: FloatArray) -> Trial:
    point = checks.point

    def anywhere(flags: BoolArray) -> BoolArray:
        # Partial factors add a first axis.
        return np.asarray(flags.any(axis=0)) if flags.ndim > 1 else flags

    causes = {
        shared.SECTION: checks.flaw.severed(),
        "plastic collapse": anywhere(point.collapse_ratio >= 1) | (checks.doubt == "ligament"),
        shared.SURFACE_FLAW: ~checks.passes & ~anywhere(point.own_ratio >= 1),
    }
    doubts = [checks.doubt == doubt for doubt in WORDING]
    return Trial(
        np.where(checks.doubt == "", own_margin, -1.0),
        checks.outside,
        np.select(list(causes.values()), list(causes), "fracture"),
        np.select(doubts, [wording.condition for wording in WORDING.values()], ""),
    )
