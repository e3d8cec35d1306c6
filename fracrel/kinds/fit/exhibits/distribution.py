"""What a distribution fitted to test results is shown with."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.special import expit, logit
from fracrel.cases.exhibits import Chart, Column, Entry, Table
from fracrel.kinds.fit.calculation.ranking import Candidate, Ranking
from fracrel.kinds.fit.exhibits import Exhibits, percent
from fracrel.kinds.fit.exhibits.method import fit_steps
from fracrel.kinds.fit.exhibits.parameters import NAMES, case_line
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.scale import Scale

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def fit_exhibits(case: FitCase, ranking: Ranking) -> Exhibits:
    tables, steps = [_ranking_table(ranking), _lines_table(ranking)], fit_steps(case, ranking)
    return Exhibits(_entries(case, ranking), tables, _charts(case, ranking), steps)


def _entries(case: FitCase, ranking: Ranking) -> list[Entry]:
    chosen, scale, settings = ranking.chosen, ranking.scale, case.assessment
    fit, fitted, dimension = chosen.fit, chosen.fit.distribution, scale.dimension
    side = "upper" if settings.probability > 0.5 else "lower"
    fractile = f"The {percent(settings.probability)} fractile, best estimate"
    confidence, family = percent(settings.confidence), ranking.governing.fit.family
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
        Entry("bound_family", "Distribution behind the bound", family),
        Entry("case_line", "To paste into a case", case_line(fit, scale)),
    ]


def _ranking_table(ranking: Ranking) -> Table:
    candidates, dimension = ranking.candidates, ranking.scale.dimension
    fits = [candidate.fit for candidate in candidates]
    behind = [fit.aicc - fits[0].aicc for fit in fits]
    unfitted = [f"No {family} fit. {reason}" for family, reason in ranking.unfitted.items()]
    return Table(
        "The fits, best first",
        [
            Column("family", "Distribution", [fit.family for fit in fits]),
            Column(
                "log_likelihood", "Log-likelihood", [fit.log_likelihood for fit in fits], digits=5
            ),
            Column("aicc_above_best", "AICc above best", behind, digits=2),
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


def _lines_table(ranking: Ranking) -> Table:
    fits = [candidate.fit for candidate in ranking.candidates]
    return Table(
        "Each fit as a case file writes it",
        [
            Column("family", "Distribution", [fit.family for fit in fits]),
            Column("case_line", "To paste", [case_line(fit, ranking.scale) for fit in fits]),
        ],
        name="case_lines",
    )


def _charts(case: FitCase, ranking: Ranking) -> list[Chart]:
    name = NAMES[ranking.chosen.fit.family]
    censored = " Censored results are marked at the edge." * bool(ranking.chosen.fit.data.censored)
    return [
        Chart(
            f"{name}: the results on probability paper, with the fit and its bounds.{censored}",
            lambda: _papers(case, [ranking.chosen], ranking.scale),
        ),
        Chart(
            "Each family on its own probability paper.",
            lambda: _papers(case, ranking.candidates, ranking.scale),
        ),
    ]


def _papers(case: FitCase, candidates: list[Candidate], scale: Scale) -> "Figure":
    from fracrel.plots.probability_paper import Paper, probability_papers

    settings, data = case.assessment, candidates[0].fit.data
    positions = data.plotting_positions()
    reach = logit([*positions[[0, -1]], settings.probability, 0.1, 0.9])
    probabilities = expit(np.linspace(reach.min() - 0.5, reach.max() + 0.5, 17))

    def shown(values: object) -> np.ndarray:
        return case.units.convert(np.asarray(values), scale.dimension)

    papers = [
        Paper(
            title=NAMES[fit.family],
            weibull=fit.family.startswith("weibull"),
            logarithmic=fit.family in ("lognormal", "weibull"),
            fitted=shown(fit.quantile(probabilities)),
            bounds=shown(
                [fit.quantile_bounds(p, float(settings.confidence)) for p in probabilities]
            ),
        )
        for fit in (candidate.fit for candidate in candidates)
    ]
    return probability_papers(
        papers,
        probabilities,
        (shown(data.values), positions),
        (shown(data.greater_than), shown(data.less_than)),
        settings.probability,
        case.units.label("Result", scale.dimension),
    )
