"""The `fit` kind."""

from fracrel.cases.exhibits import Chart
from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.kinds.fit.calculation.detection import detection_of
from fracrel.kinds.fit.calculation.ranking import rank
from fracrel.kinds.fit.exhibits.detection_curve import trial_entries, trial_figure, trial_steps
from fracrel.kinds.fit.exhibits.figures import probability_charts
from fracrel.kinds.fit.exhibits.method import fit_steps
from fracrel.kinds.fit.exhibits.tables import fit_entries, lines_table, ranking_table
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.sources import Results, Trial
from fracrel.kinds.fit.verdict.detection import trial_notices, trial_verdict
from fracrel.kinds.fit.verdict.distribution import fit_notices, fit_verdict


def assess_fit(case: FitCase) -> Result:
    data = case.data.read()
    return assess_hit_miss(case, data) if isinstance(data, Trial) else assess_results(case, data)


def assess_results(case: FitCase, results: Results) -> Result:
    ranking, scale = rank(case, results), results.scale
    return Result(
        case=case,
        verdict=fit_verdict(case, ranking, scale),
        entries=fit_entries(case, ranking, scale),
        tables=[ranking_table(ranking, scale), lines_table(ranking, scale)],
        figures=probability_charts(case, ranking, scale),
        method=fit_steps(case, ranking, scale),
        warnings=[*results.notices, *fit_notices(case, ranking, scale)],
    )


def assess_hit_miss(case: FitCase, trial: Trial) -> Result:
    found = detection_of(case, trial)
    return Result(
        case=case,
        verdict=trial_verdict(case, found),
        entries=trial_entries(case, found),
        figures=[Chart("The fitted detection curve.", lambda: trial_figure(case, found))],
        method=trial_steps(case, found),
        warnings=trial_notices(case, found),
    )


KIND = Kind(
    name="fit",
    question="Which distribution describes my test data, and what is its characteristic value?",
    model=FitCase,
    assess=assess_fit,
)
