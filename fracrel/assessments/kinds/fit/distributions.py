"""Runs a fit of distributions to test results."""

from fracrel._base.numbers import format_number
from fracrel.assessments.exhibits import Column, Entry, Table
from fracrel.assessments.kinds.fit.figures import probability_charts
from fracrel.assessments.kinds.fit.inputs import FitCase
from fracrel.assessments.kinds.fit.method import fit_steps
from fracrel.assessments.kinds.fit.parameters import NAMES, case_line
from fracrel.assessments.kinds.fit.ranking import Ranking, rank
from fracrel.assessments.kinds.fit.scale import Scale
from fracrel.assessments.kinds.fit.sources import Results
from fracrel.assessments.result import Result
from fracrel.assessments.verdict import Verdict
from fracrel.reliability import Notice

_FEW_RESULTS = 15


def assess_results(case: FitCase, results: Results) -> Result:
    ranking, scale = rank(case, results), results.scale
    return Result(
        case=case,
        verdict=_verdict(case, ranking, scale),
        entries=_entries(case, ranking, scale),
        tables=[_ranking_table(ranking, scale), _lines_table(ranking, scale)],
        figures=probability_charts(case, ranking, scale),
        method=fit_steps(case, ranking, scale),
        warnings=[*results.notices, *_notices(case, ranking, scale)],
    )


def _percent(share: float) -> str:
    return f"{100 * share:.6g}%"


def _verdict(case: FitCase, ranking: Ranking, scale: Scale) -> Verdict:
    settings, chosen, governing = case.assessment, ranking.chosen, ranking.governing
    value, bound = (case.units.format(x, scale.dimension) for x in (chosen.value, governing.bound))
    side = "at most" if settings.probability > 0.5 else "at least"
    reason = (
        f"The {_percent(settings.probability)} fractile is estimated as {value}. With "
        f"{_percent(float(settings.confidence))} confidence it is {side} {bound}"
    )
    if governing is not chosen:
        reason += f", going by the {governing.fit.family} fit, which is about as good"
    return Verdict(None, f"{reason}.", f"{NAMES[chosen.fit.family]}, characteristic bound {bound}")


def _entries(case: FitCase, ranking: Ranking, scale: Scale) -> list[Entry]:
    chosen, dimension, settings = ranking.chosen, scale.dimension, case.assessment
    fit, fitted = chosen.fit, chosen.fit.distribution
    side = "upper" if settings.probability > 0.5 else "lower"
    fractile = f"The {_percent(settings.probability)} fractile"
    bound = f"Its {side} {_percent(float(settings.confidence))} bound"
    return [
        Entry("family", "Distribution", fit.family, headline=True),
        Entry("count", "Results", len(fit.data)),
        Entry("censored", "Of which censored", fit.data.censored),
        Entry("mean", "Mean", fitted.mean, dimension, headline=True),
        Entry("sd", "Standard deviation", fitted.sd, scale.spread, headline=True),
        Entry(
            "characteristic_value", fractile, chosen.value, dimension, symbol="x_p", headline=True
        ),
        Entry("characteristic_bound", bound, ranking.governing.bound, dimension, headline=True),
        Entry("bound_family", "Distribution behind the bound", ranking.governing.fit.family),
        Entry("case_line", "To paste into a case", case_line(fit, scale)),
    ]


def _ranking_table(ranking: Ranking, scale: Scale) -> Table:
    candidates, dimension = ranking.candidates, scale.dimension
    fits = [candidate.fit for candidate in candidates]
    unfitted = [f"No {family} fit. {reason}" for family, reason in ranking.unfitted.items()]
    return Table(
        "The fits, best first",
        [
            Column("family", "Distribution", [fit.family for fit in fits]),
            Column(
                "log_likelihood", "Log-likelihood", [fit.log_likelihood for fit in fits], digits=5
            ),
            Column(
                "aicc_above_best",
                "AICc above best",
                [f.aicc - fits[0].aicc for f in fits],
                digits=2,
            ),
            Column("rejected", "Rejected", [fit.rejected for fit in fits]),
            Column("characteristic_value", "Fractile", [c.value for c in candidates], dimension),
            Column("lower_bound", "Lower bound", [c.bounds[0] for c in candidates], dimension),
            Column("upper_bound", "Upper bound", [c.bounds[1] for c in candidates], dimension),
        ],
        name="ranking",
        note=" ".join(
            ["Rejection is by the Anderson-Darling test at 5%. Each bound is one-sided.", *unfitted]
        ),
    )


def _lines_table(ranking: Ranking, scale: Scale) -> Table:
    fits = [candidate.fit for candidate in ranking.candidates]
    return Table(
        "Each fit as a case file writes it",
        [
            Column("family", "Distribution", [fit.family for fit in fits]),
            Column("case_line", "To paste", [case_line(fit, scale) for fit in fits]),
        ],
        name="case_lines",
    )


def _notices(case: FitCase, ranking: Ranking, scale: Scale) -> list[Notice]:
    fit, probability = ranking.chosen.fit, case.assessment.probability
    measured, total = len(fit.data.values), len(fit.data)
    behind = fit.aicc - ranking.candidates[0].fit.aicc
    raised = {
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
            ranking.governing.bound < 0 < fit.data.lowest and scale.has_true_zero,
            "The bound is negative though every result is positive. If the quantity cannot be "
            "negative, choose the lognormal or Weibull family.",
        ),
    }
    return [Notice(code, message) for code, (holds, message) in raised.items() if holds]
