"""What a detection curve from signals is shown with."""

import math

import numpy as np

from fracrel._base.numbers import tex_number
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Entry, Step
from fracrel.inputs.units import LENGTH
from fracrel.kinds.fit.exhibits import Exhibits, inline, percent
from fracrel.kinds.fit.exhibits.detection_curve import size_entries
from fracrel.kinds.fit.inputs import FitCase
from fracrel.laboratory import SignalFit


def signal_exhibits(case: FitCase, fit: SignalFit) -> Exhibits:
    confidence, median = float(case.assessment.confidence), fit.size_at(0.5)
    bounds = fit.size_bound(0.9, 0.95), fit.size_bound(0.9, confidence)
    keys = {"model": '"lognormal"', "median": f'"{median:.5g} mm"', "log_sd": f"{fit.log_sd:.5g}"}
    entries = [
        *size_entries(median, fit.size_at(0.9), *bounds, confidence),
        Entry(
            "signal_scale", "Scale of the signal", "logarithmic" if fit.logarithmic else "linear"
        ),
        Entry("intercept", "Intercept, at 1 mm", fit.intercept, symbol="b_0"),
        Entry("slope", "Slope against ln size", fit.slope, symbol="b_1"),
        Entry("sd", "Standard deviation about the line", fit.sd, symbol=r"\tau"),
        Entry("count", "Flaws", len(fit.size)),
        Entry("censored", "Of which censored", int(np.count_nonzero(fit.censored))),
        Entry("case_line", "To paste into a case as detection", inline(keys)),
    ]
    figures = [
        curve_chart("Signal against size, with the fitted line.", _signals, case, fit),
        curve_chart("The detection curve that follows from that line.", _detection, case, fit),
    ]
    return Exhibits(entries, [], figures, _steps(fit, confidence))


def _steps(fit: SignalFit, confidence: float) -> list[Step]:
    b0, b1, sd = map(tex_number, (fit.intercept, fit.slope, fit.sd))
    needed = tex_number(math.log(fit.decision) if fit.logarithmic else fit.decision)
    a90, bound = map(tex_number, (fit.size_at(0.9), fit.size_bound(0.9, confidence)))
    return [
        Step(
            f"With $y$ the {'logarithm of the ' * fit.logarithmic}signal and sizes in mm, a line "
            "with normal scatter is fitted by maximum likelihood. A censored signal contributes "
            "the probability of lying on its side of the limit.",
            [
                rf"y = b_0 + b_1 \ln a = {b0} + {b1} \ln a, \qquad \tau = {sd}",
                r"\mathrm{POD}(a) = \Phi\left(\frac{b_0 + b_1 \ln a - y_\mathrm{dec}}{\tau}\right)",
                rf"a_{{90}} = \exp \frac{{{needed} - ({b0}) + 1.2816 \times {sd}}}{{{b1}}} = {a90}",
            ],
            source="MIL-HDBK-1823A (2009), through secondary sources",
            model="signal_fit",
        ),
        Step(
            r"The one-sided bound is by the delta method, with $V$ the covariance of $b_0$, $b_1$ "
            r"and $\tau$.",
            [
                rf"a_{{90}} \exp\left(\Phi^{{-1}}({tex_number(confidence)}) \sqrt{{d^T V d}}\right)"
                rf" = {bound}, \qquad d = (-1,\ -\ln a_{{90}},\ 1.2816) / b_1"
            ],
        ),
    ]


def _signals(case: FitCase, fit: SignalFit) -> Curves:
    line = np.array([fit.size.min(), fit.size.max()])
    lines = {"Median": 0.0, "Nine in ten are above": -1.2816}
    groups = {"Measured": fit.censored == 0, "Censored": fit.censored != 0}
    return Curves(
        Axis("Flaw size", LENGTH, log=True),
        Axis("Signal", log=fit.logarithmic),
        {name: (line, fit.signal_at(line, z)) for name, z in lines.items()},
        points={name: (fit.size[at], fit.signal[at]) for name, at in groups.items()},
        levels={"Decision threshold": fit.decision},
    )


def _detection(case: FitCase, fit: SignalFit) -> Curves:
    confidence, pods = float(case.assessment.confidence), 1 / (1 + np.geomspace(500, 0.002, 80))
    lines = {
        "Fitted": ([fit.size_at(pod) for pod in pods], pods),
        f"{percent(confidence)} bound": ([fit.size_bound(pod, confidence) for pod in pods], pods),
    }
    axes = Axis("Flaw size", LENGTH), Axis("Probability of detection")
    return Curves(*axes, lines, levels={"Nine in ten": 0.9})
