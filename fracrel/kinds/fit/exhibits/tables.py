"""The entries and tables of a fit to test results."""

from fracrel.cases.exhibits import Column, Entry, Table
from fracrel.kinds.fit.calculation.ranking import Ranking
from fracrel.kinds.fit.exhibits.parameters import case_line
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.scale import Scale


def percent(share: float) -> str:
    return f"{100 * share:.6g}%"


def fit_entries(case: FitCase, ranking: Ranking, scale: Scale) -> list[Entry]:
    chosen, dimension, settings = ranking.chosen, scale.dimension, case.assessment
    fit, fitted = chosen.fit, chosen.fit.distribution
    side = "upper" if settings.probability > 0.5 else "lower"
    fractile = f"The {percent(settings.probability)} fractile, best estimate"
    confidence, family = percent(float(settings.confidence)), ranking.governing.fit.family
    bound = f"Its {side} {confidence} bound, by the {family} fit"
    return [
        Entry("family", "Distribution", fit.family, headline=True),
        Entry("count", "Results", len(fit.data)),
        Entry("censored", "Of which censored", fit.data.censored),
        Entry("mean", "Mean, no margin", fitted.mean, dimension, headline=True),
        Entry("sd", "Standard deviation", fitted.sd, scale.spread, headline=True),
        Entry(
            "characteristic_value", fractile, chosen.value, dimension, symbol="x_p", headline=True
        ),
        Entry("characteristic_bound", bound, ranking.governing.bound, dimension, headline=True),
        Entry("bound_family", "Distribution behind the bound", ranking.governing.fit.family),
        Entry("case_line", "To paste into a case", case_line(fit, scale)),
    ]


def ranking_table(ranking: Ranking, scale: Scale) -> Table:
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


def lines_table(ranking: Ranking, scale: Scale) -> Table:
    fits = [candidate.fit for candidate in ranking.candidates]
    return Table(
        "Each fit as a case file writes it",
        [
            Column("family", "Distribution", [fit.family for fit in fits]),
            Column("case_line", "To paste", [case_line(fit, scale) for fit in fits]),
        ],
        name="case_lines",
    )
