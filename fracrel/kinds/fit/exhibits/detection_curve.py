"""The method and figure of a detection curve fitted to hits and misses."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Step
from fracrel.inputs.units import LENGTH
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.sources import Trial
from fracrel.reliability.fitting import HitMissFit

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def trial_steps(fit: HitMissFit, bound: float, confidence: float) -> list[Step]:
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


def trial_figure(case: FitCase, trial: Trial, fit: HitMissFit) -> "Figure":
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
