"""Finds the factors of a calibration case, and what they achieve in each situation."""

import math
from dataclasses import dataclass

from fracrel._base.progress import tracked
from fracrel.kinds.calibration.calculation.factors import (
    Factors,
    Fit,
    closed_form_factors,
    design_point_factors,
    largest,
    mean_factors,
)
from fracrel.kinds.calibration.calculation.required_load import (
    NEVER_FAILS,
    Line,
    Unreachable,
    line_at_target,
)
from fracrel.kinds.calibration.inputs import CalibrationCase
from fracrel.kinds.calibration.inputs.situations import NO_LOAD, ROLES, Outcome, Situation
from fracrel.reliability import FormResult


@dataclass(frozen=True)
class Findings:
    """Lists run over the situations.

    Attributes
    ----------
    free : The names of the factors that were found, and not fixed by the user.
    points, at_points : The design points and their factors; empty where they were not needed.
    loads : The multiple of the loads that just passes the check with `factors`.
    outcomes : None where no load passes.
    """

    case: CalibrationCase
    situations: list[Situation]
    factors: Factors
    free: list[str]
    closed_form: Factors
    points: list[FormResult]
    at_points: list[Factors]
    loads: list[float]
    outcomes: list[Outcome | None]

    @property
    def betas(self) -> list[float]:
        return [outcome.estimate.beta for outcome in self.outcomes if outcome]


def calibrate(case: CalibrationCase) -> Findings:
    settings, situations = case.assessment, case.situations()
    fixed = {name: float(rule.value) for name, rule in case.rules.items() if rule.value}
    closed_form = largest([closed_form_factors(each, settings) for each in situations])
    free = [name for name in closed_form if name not in fixed]
    found, points, at_points = closed_form, [], []
    if free and settings.method != "closed_form":
        lines = [_line(case, each) for each in tracked(situations, "Design points")]
        pairs = zip(situations, lines, strict=True)
        points = [situation.design_point(math.exp(line.log_load)) for situation, line in pairs]
        at_points = list(map(design_point_factors, situations, points))
        found = largest(at_points)
        if settings.method == "calibrated":
            means = mean_factors(situations, at_points)
            found = Fit(situations, fixed, {name: means[name] for name in free}, settings).run(
                lines
            )
    for name in free:
        if not 0 < found[name] < math.inf:
            raise case.refusal(
                "assessment.method",
                f"gives no usable factor on {ROLES[name].label}, which scatters too much. "
                f'Use "calibrated", or fix design.{name}_factor.value.',
            )
    factors = {name: {**found, **fixed}[name] for name in ROLES if name in (*free, *fixed)}
    if not factors:
        raise case.refusal("design", "has no random input that takes a factor. Make one random.")
    loads = [float(situation.design_load(factors)) for situation in situations]
    outcomes = [
        _outcome(case, situation, load, factors)
        for situation, load in zip(tracked(situations, "Achieved reliability"), loads, strict=True)
    ]
    return Findings(
        case, situations, factors, free, closed_form, points, at_points, loads, outcomes
    )


def _line(case: CalibrationCase, situation: Situation) -> Line:
    try:
        return line_at_target(situation, case.assessment.target)
    except Unreachable as error:
        raise case.refusal(situation.path, str(error)) from None


def _outcome(
    case: CalibrationCase, situation: Situation, load: float, factors: Factors
) -> Outcome | None:
    if math.isinf(load):
        raise case.refusal(situation.path, NEVER_FAILS)
    return situation.outcome(load, factors, case.assessment.target) if load > NO_LOAD else None
