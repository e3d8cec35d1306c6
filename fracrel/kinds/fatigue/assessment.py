"""Runs a fatigue case and reaches its verdict."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.exhibits import Entry
from fracrel.cases.probability import estimate_entries, importance_table, probability
from fracrel.cases.result import Result
from fracrel.kinds.fatigue.calculation.studies import gain
from fracrel.kinds.fatigue.exhibits.studies import study_exhibits
from fracrel.kinds.fatigue.inputs import FatigueCase
from fracrel.reliability import Estimate, Notice
from fracrel.sections.growth.method import growth_steps
from fracrel.sections.growth.model import growth_history, growth_life, without_peening
from fracrel.sections.growth.notices import growth_notices
from fracrel.sections.growth.ranges import growth_range_notices
from fracrel.sections.life import exhibits
from fracrel.sections.life import verdict as judgement
from fracrel.sections.life.at_means import growth_table, life_entries, verdict_at_means
from fracrel.sections.life.figures import growth_charts
from fracrel.sections.life.sampling import LifeSample, life_and_range, sample_lives
from fracrel.service.life_sampling import Goal
from fracrel.service.lifetimes import pf_curve

_LIFE, _IN_RANGE, _UNPEENED = range(3)


def assess_fatigue(case: FatigueCase) -> Result:
    history = growth_history(case)
    histories, entries = {"Peened": history}, life_entries(case, history)
    if case.peening:
        histories["Unpeened"] = before = growth_history(without_peening(case))
        entries += [
            Entry("life_without_peening_cycles", "Life without peening, in cycles", before.life[0]),
            Entry(
                "arrested_without_peening", "Arrested without it", before.arrested[0], shown=False
            ),
        ]
    study_tables, study_charts = study_exhibits(case)
    result = Result(
        case=case,
        verdict=verdict_at_means(case, history),
        entries=entries,
        tables=[growth_table(history), *study_tables],
        figures=[*growth_charts(case, histories), *study_charts],
        method=growth_steps(case),
        warnings=[*growth_range_notices(history), *growth_notices(case)],
        sketch=case.geometry.sketch(),
    )
    if case.random_inputs():
        return _with_probability(case, result)
    return replace(result, warnings=[*result.warnings, *judgement.unused_targets(case)])


def _with_probability(case: FatigueCase, result: Result) -> Result:
    sample = _sample(case)
    rows = judgement.outcome_times(sample.times[_LIFE], sample.times[_IN_RANGE])
    outcomes = judgement.Outcomes(*map(sample.lifetimes, rows))
    lifetimes, target = outcomes.failure, case.assessment.target
    found, doubts = _in_service(case, sample)
    judged = judgement.judge_service(case, outcomes, found)
    drivers = found or sample.with_failures(_LIFE, lifetimes.time_at(target or 0.01))
    label = "Probability that the crack never fails"
    entries = [*judged.entries, Entry("probability_arrested", label, _never(sample), digits=2)]
    curves: dict[str, exhibits.Curve] = {"This crack": partial(pf_curve, lifetimes)}
    if case.peening:
        before = sample.lifetimes(sample.times[_UNPEENED])
        curves = {"Peened": curves["This crack"], "Unpeened": partial(pf_curve, before)}
        if case.service is not None:
            label, pf = "Probability without peening", before.estimate(case.service)
            entries += estimate_entries("pf_without_peening", label, pf)
        if target is not None:
            share = 100 * gain(*(floats(own.time_at(target)) for own in (lifetimes, before)))
            entries.append(Entry("gain_percent", "Gain in life at the target, %", share, digits=2))
    caption = "Reliability against time, with its 95% sampling interval."
    return replace(
        result,
        verdict=judged.verdict,
        entries=[*entries, *result.entries],
        tables=[
            exhibits.reliability_table(case, lifetimes),
            *importance_table(case, drivers),
            *result.tables,
        ],
        figures=[exhibits.reliability_chart(case, caption, lifetimes, curves), *result.figures],
        method=[*result.method, exhibits.sampling_step(lifetimes)],
        warnings=[*judged.warnings, *doubts, *result.warnings],
    )


def _measure(case: FatigueCase) -> list[FloatArray]:
    return life_and_range(case) + ([growth_life(without_peening(case))] if case.peening else [])


def _sample(case: FatigueCase) -> LifeSample:
    goals = judgement.goals_of(case, _LIFE)
    if case.service is not None:
        goals.append(Goal(_IN_RANGE, time=case.service, share=0.3))
    if case.peening:
        goals += [goal._replace(share=0.3) for goal in judgement.goals_of(case, _UNPEENED)]

    def enough(sample: LifeSample) -> bool:
        return judgement.is_settled(case, sample.lifetimes(sample.times[_LIFE]))

    return sample_lives(case, _measure, goals, enough)


def _never(sample: LifeSample) -> float:
    return float(np.average(np.isinf(sample.times[_LIFE]), weights=sample.weights))


def _in_service(case: FatigueCase, sample: LifeSample) -> tuple[Estimate | None, list[Notice]]:
    """The sample's own estimate, unless the general estimator, which searches harder, is needed."""
    if case.service is None:
        return None, []
    found = sample.with_failures(_LIFE, case.service)
    rough = found.accuracy > 0.1 and (found.is_upper_bound or found.pf > 1e-12)
    if not (rough or case.checks_fracture):
        return found, []
    general = probability(case, partial(_margin, case.service), case.assessment.target)
    if general.interval[0] <= 1.2 * found.interval[1]:
        return min(found, general, key=lambda estimate: (estimate.accuracy, estimate.pf)), []
    message = (
        "A second estimator found more failures in service than the sample of lives holds. pf is "
        "its value; the curve, the annual probability and the life at the target may be optimistic."
    )
    return general, [Notice("curve_unreliable", message)]


def _margin(service: float, case: FatigueCase) -> FloatArray:
    times = case.time_of(growth_life(case), service)
    return floats(np.log(np.clip(times / service, math.exp(-50), math.exp(50))))
