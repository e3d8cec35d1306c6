"""How the probability of failure in time is shown and explained."""

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.progress import tracked
from fracrel.cases.exhibits import Chart, Column, Entry, Step, Table
from fracrel.cases.probability import estimate_entries, probability_entries
from fracrel.cases.validity import outside_entries
from fracrel.reliability import beta_from_pf
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.outlook import Outlook
from fracrel.service.series import SeriesLives

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Curve = Callable[[FloatArray], FloatArray]
"""From times to a row of pf, or to that and the two ends of a band."""


def service_entries(outlook: Outlook) -> list[Entry]:
    entries, unit = [], outlook.case.time_unit
    if found := outlook.found:
        outside, failed = outlook.outside, outlook.outside_failed.pf
        entries += probability_entries(found)
        entries += outside_entries(outside.pf, failed, bound=outside.is_upper_bound)
    if outlook.life_at_target:
        life, soonest, latest = outlook.life_at_target
        label = f"Life at the target, in {unit}"
        entries += [
            Entry(f"life_at_target_{unit}", label, life, digits=3, headline=True),
            Entry(
                f"life_at_target_interval_{unit}", "Its 95% interval", (soonest, latest), digits=3
            ),
            Entry("target_never_reached", "Never reached", math.isinf(life), shown=False),
        ]
    if outlook.annual:
        year, annual = outlook.annual
        entries += estimate_entries(
            "annual_pf", "Highest annual probability", annual, headline=True
        )
        entries.append(Entry("worst_year", "In year", year))
    return entries


def curve_times(case: LifeCase, lifetimes: SeriesLives, count: int) -> FloatArray:
    """Times from rare failure to likely failure, which take in the time in service."""
    ever = lifetimes.pf(np.inf)
    ends = [lifetimes.time_at(pf) for pf in (min(1e-6, ever / 1e3), 0.6 * ever) if pf > 0]
    ends = [time for time in (*ends, case.service) if time and np.isfinite(time)] or [1.0]
    first = min(*ends, max(ends) / 10)
    return np.geomspace(first, min(max(ends), 1e3 * max(case.service or 0, first)), count)


def reliability_chart(
    case: LifeCase, caption: str, governing: SeriesLives, curves: Mapping[str, Curve]
) -> Chart:
    """Over the times at which `governing` fails."""

    def draw() -> "Figure":
        from fracrel.plots.life_charts import reliability_curves

        times = curve_times(case, governing, 30)
        rows = {name: curve(times) for name, curve in tracked(curves.items(), "Drawing")}
        label, target = case.time_unit.capitalize(), case.assessment.target
        return reliability_curves(times, rows, label, target=target, service=case.service)

    return Chart(caption, draw)


def reliability_table(case: LifeCase, lifetimes: SeriesLives) -> Table:
    """At tenths of the time in service, or over the whole range if there is none."""
    unit, service = case.time_unit, case.service
    times = np.arange(1, 11) * service / 10 if service else curve_times(case, lifetimes, 10)
    pf, lower, upper = lifetimes.curve(times)
    seen = [value or None for value in pf]
    columns = [
        Column("year" if unit == "years" else unit, unit.capitalize(), times, digits=3),
        Column("pf", "pf", seen, digits=3),
        Column("pf_interval", "95% interval", list(zip(lower, upper, strict=True)), digits=3),
        Column("beta", "β", [value and float(beta_from_pf(value)) for value in seen], digits=3),
    ]
    note = "Where no failure was sampled, only the interval is known." if None in seen else ""
    return Table("Reliability against time", columns, name="pf_by_time", note=note)


def sampling_step(lifetimes: SeriesLives) -> Step:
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
