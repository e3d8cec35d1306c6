"""The figures of a fit to test results."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.special import expit, logit
from fracrel.cases.exhibits import Chart
from fracrel.kinds.fit.calculation.ranking import Candidate, Ranking
from fracrel.kinds.fit.exhibits.parameters import NAMES
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.scale import Scale

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def probability_charts(case: FitCase, ranking: Ranking, scale: Scale) -> list[Chart]:
    name = NAMES[ranking.chosen.fit.family]
    censored = " Censored results are marked at the edge." * bool(ranking.chosen.fit.data.censored)
    return [
        Chart(
            f"{name}: the results on probability paper, with the fit and its bounds.{censored}",
            lambda: _papers(case, [ranking.chosen], scale),
        ),
        Chart(
            "Each family on its own probability paper.",
            lambda: _papers(case, ranking.candidates, scale),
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
