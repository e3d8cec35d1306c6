"""How the probability of failure in time is shown and explained."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.progress import tracked
from fracrel.cases.exhibits import Chart, Column, Step, Table
from fracrel.reliability import beta_from_pf
from fracrel.sections.life.inputs import LifeCase
from fracrel.service.lifetimes import Lifetimes, pf_curve

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Curve = Callable[[FloatArray], FloatArray]
"""From times to a row of pf, or to that and the two ends of a band."""


def curve_times(case: LifeCase, lifetimes: Lifetimes, count: int) -> FloatArray:
    """Times from rare failure to likely failure, which take in the time in service."""
    ever = lifetimes.pf(np.inf)
    ends = [lifetimes.time_at(pf) for pf in (min(1e-6, ever / 1e3), 0.6 * ever) if pf > 0]
    ends = [time for time in (*ends, case.service) if time and np.isfinite(time)] or [1.0]
    first = min(*ends, max(ends) / 10)
    return np.geomspace(first, min(max(ends), 1e3 * max(case.service or 0, first)), count)


def reliability_chart(
    case: LifeCase, caption: str, governing: Lifetimes, curves: Mapping[str, Curve]
) -> Chart:
    """Over the times at which `governing` fails."""

    def draw() -> "Figure":
        from fracrel.plots.life_charts import reliability_curves

        times = curve_times(case, governing, 30)
        rows = {name: curve(times) for name, curve in tracked(curves.items(), "Drawing")}
        label, target = case.time_unit.capitalize(), case.assessment.target
        return reliability_curves(times, rows, label, target=target, service=case.service)

    return Chart(caption, draw)


def reliability_table(case: LifeCase, lifetimes: Lifetimes) -> Table:
    """At tenths of the time in service, or over the whole range if there is none."""
    unit, service = case.time_unit, case.service
    times = np.arange(1, 11) * service / 10 if service else curve_times(case, lifetimes, 10)
    pf, lower, upper = pf_curve(lifetimes, times)
    seen = [value or None for value in pf]
    columns = [
        Column("year" if unit == "years" else unit, unit.capitalize(), times, digits=3),
        Column("pf", "pf", seen, digits=3),
        Column("pf_interval", "95% interval", list(zip(lower, upper, strict=True)), digits=3),
        Column("beta", "β", [value and float(beta_from_pf(value)) for value in seen], digits=3),
    ]
    note = "Where no failure was sampled, only the interval is known." if None in seen else ""
    return Table("Reliability against time", columns, name="pf_by_time", note=note)


def sampling_step(lifetimes: Lifetimes) -> Step:
    text = (
        "The numbers above use the mean of each random input. The probability of failure repeats "
        "the growth for $n$ samples, drawn more often where lives are short and given weights "
        "$w_i$ that undo that. An arrested crack survives. A sample that starts beyond its end, "
        "or has no section or toughness, has failed."
    )
    if lifetimes.rate is None:
        return Step(text, [r"p_f(N) = \frac{1}{n} \sum_i w_i\, [N_i \le N]"])
    return Step(
        f"{text} Life is inversely proportional to the growth constant, so each life $N_i$ is "
        r"found for its mean $\bar C$, and its scatter is integrated exactly.",
        [r"p_f(N) = \frac{1}{n} \sum_i w_i\, P\left(C \ge \bar C\, N_i / N\right)"],
    )
