"""What a distribution fitted to test results is shown with."""

from fracrel.kinds.fit.calculation.ranking import Ranking
from fracrel.kinds.fit.exhibits import Exhibits
from fracrel.kinds.fit.exhibits.figures import probability_charts
from fracrel.kinds.fit.exhibits.method import fit_steps
from fracrel.kinds.fit.exhibits.tables import fit_entries, lines_table, ranking_table
from fracrel.kinds.fit.inputs import FitCase


def fit_exhibits(case: FitCase, ranking: Ranking) -> Exhibits:
    scale = ranking.scale
    return Exhibits(
        fit_entries(case, ranking, scale),
        [ranking_table(ranking, scale), lines_table(ranking, scale)],
        probability_charts(case, ranking, scale),
        fit_steps(case, ranking, scale),
    )
