"""Runs a fit of a detection curve to hits and misses."""

import math
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.errors import InputError
from fracrel._base.numbers import tex_number
from fracrel.assessments.exhibits import Chart, Entry, Step
from fracrel.assessments.kinds.fit.inputs import FitCase
from fracrel.assessments.kinds.fit.sources import Trial
from fracrel.assessments.result import Result
from fracrel.assessments.verdict import Verdict
from fracrel.inputs.units import LENGTH
from fracrel.reliability import Notice
from fracrel.reliability.fitting import HitMissFit, fit_hit_miss

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FEW_FLAWS = 40
_SURPRISING_MISS = 0.05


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
        figures=[Chart("The fitted detection curve.", lambda: _figure(case, trial, fit))],
        method=_steps(fit, bound, confidence),
        warnings=_notices(case, trial, fit, max(bound, a90_95)),
    )


def _notices(case: FitCase, trial: Trial, fit: HitMissFit, bound: float) -> list[Notice]:
    notices, flaws = [], len(trial.hits) + len(trial.misses)
    if flaws < _FEW_FLAWS:
        message = (
            f"With {flaws} flaws the curve is uncertain and tends to be too steep. The bound "
            "allows for that; the line to paste does not."
        )
        notices.append(Notice("few_results", message))
    if bound > max(trial.hits.max(), trial.misses.max()):
        message = "The bound on a90 is beyond the largest flaw in the trial. Add larger flaws."
        notices.append(Notice("far_beyond_data", message))
    largest, sizes = trial.misses.max(), np.concatenate([trial.hits, trial.misses])
    if np.sum(1 - fit.pod(sizes[sizes >= largest])) < _SURPRISING_MISS:
        message = (
            f"A flaw of {case.units.format(largest, LENGTH)} was missed, which the curve makes "
            "very unlikely. Detection may level off below 1, and the curve does not."
        )
        notices.append(Notice("poor_fit", message))
    return notices


def _steps(fit: HitMissFit, bound: float, confidence: float) -> list[Step]:
    median, slope, a90 = map(tex_number, (fit.median, fit.slope, fit.size_at(0.9)))
    return [
        Step(
            "The log-odds of detection is a straight line in the logarithm of size, fitted by "
            "maximum likelihood. Sizes are in mm.",
            [
                r"\mathrm{POD}(a) = \frac{1}{1 + (a_{50}/a)^\nu}"
                rf" = \frac{{1}}{{1 + ({median}/a)^{{{slope}}}}}",
                rf"a_{{90}} = a_{{50}}\, 9^{{1/\nu}} = {median} \times 9^{{1/{slope}}} = {a90}",
            ],
            source="Berens and Hovey (1982)",
            model="hit_miss_fit",
        ),
        Step(
            "The bound is the largest $a_{90}$ that the data allow. With $r$ the signed root of "
            "twice the loss in log-likelihood and $q$ the Wald statistic, it is where $r^*$, which "
            "corrects $r$ for a small trial, reaches the normal fractile of the confidence.",
            [
                rf"r^* = r + \frac{{\ln(q/r)}}{{r}} = \Phi^{{-1}}({tex_number(confidence)})"
                rf" \quad \text{{at}} \quad a_{{90}} = {tex_number(bound)}"
            ],
            source="Barndorff-Nielsen (1986)",
        ),
    ]


def _figure(case: FitCase, trial: Trial, fit: HitMissFit) -> "Figure":
    from fracrel.plots.charts import curves
    from fracrel.plots.ticks import plain_log_ticks

    confidence, sizes = float(case.assessment.confidence), np.append(trial.hits, trial.misses)
    ends = sizes.min() / 1.3, sizes.max() * 1.5
    line, pods = np.geomspace(*ends, 200), 1 / (1 + np.geomspace(50, 0.005, 25))
    bounds = np.array([fit.size_bound(pod, confidence) for pod in pods])

    def shown(size: np.ndarray) -> np.ndarray:
        return case.units.convert(size, LENGTH)

    figure = curves(
        {
            "Fitted": (shown(line), fit.pod(line)),
            f"{100 * confidence:g}% bound": (shown(bounds), pods),
        },
        case.units.label("Flaw size", LENGTH),
        "Probability of detection",
        points={
            "Found": (shown(trial.hits), np.ones_like(trial.hits)),
            "Missed": (shown(trial.misses), np.zeros_like(trial.misses)),
        },
        levels={"Nine in ten": 0.9},
        log="x",
    )
    figure.axes[0].set_xlim(*shown(np.array(ends)))
    plain_log_ticks(figure.axes[0].xaxis)
    return figure
