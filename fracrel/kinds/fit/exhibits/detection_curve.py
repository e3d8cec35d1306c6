"""The entries, method and figure of a detection curve fitted to hits and misses."""

import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.numbers import tex_number
from fracrel.cases.curves import Axis, Curves
from fracrel.cases.exhibits import Chart, Entry, Step
from fracrel.inputs.units import LENGTH
from fracrel.kinds.fit.calculation.detection import Detection
from fracrel.kinds.fit.exhibits import Exhibits, percent
from fracrel.kinds.fit.inputs import FitCase

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def trial_exhibits(case: FitCase, found: Detection) -> Exhibits:
    chart = Chart("The fitted detection curve.", lambda: _figure(case, found))
    return Exhibits(_entries(case, found), [], [chart], _steps(case, found))


def _entries(case: FitCase, found: Detection) -> list[Entry]:
    trial, fit, confidence = found.trial, found.fit, float(case.assessment.confidence)
    median = trial.scale.written(float(trial.scale.typed(fit.median)))
    line = f'{{ model = "berens_hovey", median = {median}, slope = {fit.slope:.6g} }}'
    handbook, one_sided = "The same by MIL-HDBK-1823A", found.convention == "one_sided"
    return [
        Entry("hits", "Flaws found", len(trial.hits)),
        Entry("misses", "Flaws missed", len(trial.misses)),
        *size_entries(fit.median, fit.size_at(0.9), found.a90_95, found.bound, confidence),
        Entry("a90_95_handbook", handbook, found.handbook_a90_95, LENGTH, shown=one_sided),
        Entry("convention", "Convention of the bound", found.convention, shown=False),
        Entry("slope", "Slope of the curve", fit.slope, symbol=r"\nu"),
        Entry("case_line", "To paste into a case", line),
    ]


def size_entries(
    a50: float, a90: float, a90_95: float, bound: float, confidence: float
) -> list[Entry]:
    size, label = partial(Entry, dimension=LENGTH, headline=True), "Upper {:g}% bound on a90"
    return [
        size("a50", "Size found half the time, best estimate", a50, symbol="a_{50}"),
        size("a90", "Size found 9 times in 10, best estimate", a90, symbol="a_{90}"),
        Entry("a90_bound", label.format(100 * confidence), bound, LENGTH, shown=confidence != 0.95),
        Entry("a90_is_unbounded", "No bound", math.isinf(max(bound, a90_95)), shown=False),
        size("a90_95", label.format(95), a90_95, symbol="a_{90/95}"),
    ]


def _steps(case: FitCase, found: Detection) -> list[Step]:
    fit = found.fit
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
        _bound_step(case, found),
    ]


def _bound_step(case: FitCase, found: Detection) -> Step:
    confidence, k = tex_number(float(case.assessment.confidence)), found.fit.repeats
    text = (
        "The bound is the largest $a_{90}$ that the data allow. Here $r$ is the signed root of "
        f"twice the loss in log-likelihood, and each flaw was inspected $k = {k}$ times."
    )
    at = rf" \quad \text{{at}} \quad a_{{90}} = {tex_number(found.bound)}"
    if found.convention == "mil_hdbk_1823a":
        return Step(
            f"{text} The bound is the upper end of a two-sided interval.",
            [rf"r^2 = k\, \chi^2_1({confidence}){at}"],
            source="MIL-HDBK-1823A (2009), inferred from its printed examples",
        )
    return Step(
        f"{text} The bound is one-sided, and the Wald statistic $q$ corrects it for a small trial.",
        [rf"r + \frac{{\ln(q/r)}}{{r}} = \sqrt{{k}}\, \Phi^{{-1}}({confidence}){at}"],
        source="Barndorff-Nielsen (1986)",
    )


def _figure(case: FitCase, found: Detection) -> "Figure":
    from fracrel.plots.ticks import plain_log_ticks

    trial, fit, confidence = found.trial, found.fit, float(case.assessment.confidence)
    ends = trial.sizes.min() / 1.3, trial.sizes.max() * 1.5
    line, pods = np.geomspace(*ends, 200), 1 / (1 + np.geomspace(50, 0.005, 25))
    bounds = [fit.size_bound(pod, confidence, convention=found.convention) for pod in pods]
    figure = Curves(
        Axis("Flaw size", LENGTH, log=True, ends=ends),
        Axis("Probability of detection"),
        {"Fitted": (line, fit.pod(line)), f"{percent(confidence)} bound": (bounds, pods)},
        points={
            "Found": (trial.hits, np.ones_like(trial.hits)),
            "Missed": (trial.misses, np.zeros_like(trial.misses)),
        },
        levels={"Nine in ten": 0.9},
    ).draw(case.units)
    plain_log_ticks(figure.axes[0].xaxis)
    return figure
