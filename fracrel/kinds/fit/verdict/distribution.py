"""The answer of a distribution fitted to test results, and its warnings."""

from fracrel._base.numbers import format_number
from fracrel.cases.verdict import Verdict
from fracrel.kinds.fit.calculation.ranking import Ranking
from fracrel.kinds.fit.exhibits import percent
from fracrel.kinds.fit.exhibits.parameters import NAMES
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.verdict import raised
from fracrel.reliability import Notice

_FEW_RESULTS = 15


def fit_verdict(case: FitCase, ranking: Ranking) -> Verdict:
    settings, chosen, governing = case.assessment, ranking.chosen, ranking.governing
    value, bound = (
        case.units.format(x, ranking.scale.dimension) for x in (chosen.value, governing.bound)
    )
    side = "at most" if settings.probability > 0.5 else "at least"
    reason = (
        f"The {percent(settings.probability)} fractile is estimated as {value}. With "
        f"{percent(settings.confidence)} confidence it is {side} {bound}"
    )
    if governing is not chosen:
        reason += f", going by the {governing.fit.family} fit, which is about as good"
        reason += f" as the {chosen.fit.family}"
    heading = f"{NAMES[governing.fit.family]}, characteristic bound {bound}"
    return Verdict(None, f"{reason}.", heading)


def fit_notices(case: FitCase, ranking: Ranking) -> list[Notice]:
    fit, probability = ranking.chosen.fit, case.assessment.probability
    measured, total = len(fit.data.values), len(fit.data)
    behind = fit.aicc - ranking.candidates[0].fit.aicc
    warnings = {
        "few_results": (
            measured < _FEW_RESULTS,
            f"With {measured} measured results, the parameters are uncertain and the fitted "
            "scatter tends to be too small. The bound allows for that; the line to paste does not.",
        ),
        "poor_fit": (
            fit.rejected,
            f"The Anderson-Darling test rejects the {fit.family} fit. Look at the probability plot "
            "for outliers or mixed populations before you use it.",
        ),
        "fit_not_tested": (
            fit.rejected is None,
            "With censored results the fit is not tested and the bounds are approximate. Judge "
            "the fit on the probability plot.",
        ),
        "better_fit_exists": (
            behind > 4,
            f"The {ranking.candidates[0].fit.family} fit is clearly better: its AICc is lower by "
            f"{format_number(behind, 2)}.",
        ),
        "far_beyond_data": (
            total * min(probability, 1 - probability) < 0.1,
            f"The fractile lies far beyond {total} results, so it rests on the choice of family.",
        ),
        "threshold_estimated": (
            fit.parameter_count == 3,
            "The threshold is estimated and poorly known, yet the line to paste rules out every "
            "value below it. Do not rest a small probability of failure on it.",
        ),
        "bound_below_zero": (
            ranking.governing.bound < 0 < fit.data.lowest and ranking.scale.has_true_zero,
            "The bound is negative though every result is positive. If the quantity cannot be "
            "negative, choose the lognormal or Weibull family.",
        ),
    }
    return raised(warnings)
