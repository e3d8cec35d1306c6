"""The `fit` kind."""

import math

from fracrel._base.errors import InputError
from fracrel._base.numbers import tex_number as tex_number
from fracrel.cases.exhibits import Chart, Entry
from fracrel.cases.exhibits import Column as Column
from fracrel.cases.exhibits import Step as Step
from fracrel.cases.exhibits import Table as Table
from fracrel.cases.kind import Kind
from fracrel.cases.result import Result
from fracrel.cases.verdict import Verdict
from fracrel.inputs.units import LENGTH
from fracrel.kinds.fit.calculation.ranking import Ranking as Ranking
from fracrel.kinds.fit.calculation.ranking import rank
from fracrel.kinds.fit.exhibits.detection_curve import trial_figure, trial_steps
from fracrel.kinds.fit.exhibits.figures import probability_charts
from fracrel.kinds.fit.exhibits.method import fit_steps
from fracrel.kinds.fit.exhibits.parameters import case_line as case_line
from fracrel.kinds.fit.exhibits.tables import fit_entries, lines_table, ranking_table
from fracrel.kinds.fit.exhibits.tables import percent as percent
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.scale import Scale as Scale
from fracrel.kinds.fit.inputs.sources import Results, Trial
from fracrel.kinds.fit.verdict import fit_notices, fit_verdict, trial_notices
from fracrel.reliability.fitting import HitMissFit as HitMissFit
from fracrel.reliability.fitting import fit_hit_miss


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
    try:
        fit = fit_hit_miss(trial.hits, trial.misses)
    except InputError as error:
        raise case.data_refusal(error) from None
    confidence = float(case.assessment.confidence)
    a90, a90_95, bound = (
        fit.size_at(0.9),
        fit.size_bound(0.9, 0.95),
        fit.size_bound(0.9, confidence),
    )
    median = trial.scale.written(float(trial.scale.typed(fit.median)))
    line = f'{{ model = "berens_hovey", median = {median}, slope = {fit.slope:.6g} }}'
    reason = f"Nine flaws in ten are found at {case.units.format(a90, LENGTH, 3)}. "
    reason += (
        f"With {100 * confidence:g}% confidence that size is at most "
        f"{case.units.format(bound, LENGTH, 3)}."
        if math.isfinite(bound)
        else "The trial is too small to bound that size."
    )
    bound_label = f"Upper {100 * confidence:g}% bound on a90"
    return Result(
        case=case,
        verdict=Verdict(None, reason, f"a90/95 is {case.units.format(a90_95, LENGTH, 3)}"),
        entries=[
            Entry("hits", "Flaws found", len(trial.hits)),
            Entry("misses", "Flaws missed", len(trial.misses)),
            Entry(
                "a50",
                "Size found half the time",
                fit.median,
                LENGTH,
                symbol="a_{50}",
                headline=True,
            ),
            Entry("slope", "Slope of the curve", fit.slope, symbol=r"\nu"),
            Entry("a90", "Size found 9 times in 10", a90, LENGTH, symbol="a_{90}", headline=True),
            Entry(
                "a90_95", "Its upper 95% bound", a90_95, LENGTH, symbol="a_{90/95}", headline=True
            ),
            Entry("a90_bound", bound_label, bound, LENGTH, shown=confidence != 0.95),
            Entry("a90_is_unbounded", "No bound", math.isinf(max(bound, a90_95)), shown=False),
            Entry("case_line", "To paste into a case", line),
        ],
        figures=[Chart("The fitted detection curve.", lambda: trial_figure(case, trial, fit))],
        method=trial_steps(fit, bound, confidence),
        warnings=trial_notices(case, trial, fit, max(bound, a90_95)),
    )


KIND = Kind(
    name="fit",
    question="Which distribution describes my test data, and what is its characteristic value?",
    model=FitCase,
    assess=assess_fit,
)
