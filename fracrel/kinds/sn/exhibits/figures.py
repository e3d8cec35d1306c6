"""The figures of an assessment by an S-N curve."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Chart
from fracrel.inputs.units import STRESS
from fracrel.kinds.sn.calculation import DesignCheck, Reliability
from fracrel.kinds.sn.inputs import SnCase
from fracrel.mechanics.growth import spectra
from fracrel.sections.sn.doubts import FEWEST_CYCLES
from fracrel.sections.sn.probability import SnReliability

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def sn_figures(case: SnCase, check: DesignCheck, reliability: Reliability | None) -> list[Chart]:
    span = "the service" if check.cycles else "one life"
    caption = (
        f"The curve, and the cycles in {span} that reach each range. The ranges include every "
        "factor. A spectrum can fail without touching the curve, since its damage adds up."
    )
    charts = [Chart(caption, lambda: _curve_with_spectrum(case, check))]
    if reliability is None:
        return charts
    model = reliability.model
    charts.append(Chart("Reliability against time.", lambda: _reliability(case, model)))
    if years := case.assessment.years:
        caption = "The probability of failure in each year, given survival to it."
        charts.append(curve_chart(caption, _annual, case, model, float(years)))
    return charts


def _curve_with_spectrum(case: SnCase, check: DesignCheck) -> "Figure":
    from fracrel.plots.life_charts import sn_curves
    from fracrel.plots.style import INK, legend

    curve, units = check.detail.curve, case.units
    total = check.cycles or min(check.life_cycles, 1e10)
    lives = np.geomspace(FEWEST_CYCLES, max(1e9, 3 * total), 300)
    lines = {curve.name: (lives, curve.strength(lives))}
    if curve.scatter and (deviations := float(case.sn_curve.deviations)):
        lines["Its mean"] = (lives * 10 ** (deviations * curve.scatter), curve.strength(lives))
    lines["Spectrum"] = _exceedances(check, total)
    shown = {name: (n, units.convert(ranges, STRESS)) for name, (n, ranges) in lines.items()}
    figure = sn_curves(shown, "Cycles", units.label("Stress range", STRESS))
    axes = figure.axes[0]
    lowest = min(lines[curve.name][1][-1], check.largest_range or np.inf) / 2
    axes.set_ylim(bottom=float(units.convert(lowest, STRESS)))
    if curve.fatigue_limit:
        level = float(units.convert(curve.fatigue_limit, STRESS))
        axes.axhline(level, color=INK, lw=1, linestyle=":", label="Fatigue limit")
        legend(axes)
    return figure


def _exceedances(check: DesignCheck, total: float) -> tuple[FloatArray, FloatArray]:
    """The corners of the line of how many cycles reach each range."""
    detail, spectrum = check.detail, check.detail.spectrum
    if isinstance(spectrum, spectra.WeibullSpectrum):
        counts = np.geomspace(1, max(total, 2) * 0.999, 300)
        ranges = spectrum.scale * np.log(max(total, 2) / counts) ** (1 / floats(spectrum.shape))
        return counts, detail.factor * ranges
    if isinstance(spectrum, spectra.ConstantAmplitude):
        ranges, shares = np.abs(floats(spectrum.stress_range)).reshape(1), floats([1.0])
    else:
        ranges, shares = detail.classes
    order = np.argsort(-ranges)
    ends = np.cumsum(shares[order]) * total
    counts = np.append(min(ends[0], FEWEST_CYCLES) / 10, np.repeat(ends, 2))
    return counts, detail.factor * np.append(np.repeat(ranges[order], 2), 1e-3 * ranges.max())


def _reliability(case: SnCase, model: SnReliability) -> "Figure":
    from fracrel.plots.life_charts import reliability_curves

    target, service = case.assessment.target, case.service
    ends = [model.time_at(pf)[0] for pf in (1e-6, 0.3, target) if pf]
    ends = [time for time in (*ends, service) if time and np.isfinite(time)] or [1.0]
    times = np.geomspace(min(*ends, max(ends) / 10), min(max(ends), 1e3 * (service or ends[0])), 50)
    found = [model.estimate(time) for time in times]
    rows = {"This detail": np.transpose([(own.pf, *own.interval) for own in found])}
    label = case.time_unit.capitalize()
    return reliability_curves(times, rows, label, target=target, service=service)


def _annual(case: SnCase, model: SnReliability, years: float) -> Curves:
    ends, target = np.linspace(min(1, years / 2), years, 60), case.assessment.target_annual_pf
    annual = [model.estimate(end, end - 1).pf for end in ends]
    lowest = min(max(min(annual), 1e-5 * max(annual)), float(target or 1))
    highest = max(*annual, float(target or 0))
    return Curves(
        Axis("Year", ends=(0, years)),
        Axis("Annual probability of failure", log=True, ends=(lowest / 2, 3 * highest)),
        {"This detail": (ends, annual)},
        levels={"Annual target": target},
    )
