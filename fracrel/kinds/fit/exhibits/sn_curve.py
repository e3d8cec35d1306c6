"""What a fitted S-N curve is shown with."""

from functools import partial

import numpy as np

from fracrel._base.numbers import tex_number
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Entry, Step
from fracrel.inputs.units import STRESS
from fracrel.kinds.fit.calculation.fatigue import Endurance
from fracrel.kinds.fit.exhibits import Exhibits, to_paste
from fracrel.kinds.fit.inputs import FitCase
from fracrel.laboratory.sn_curve import REFERENCE_CYCLES


def endurance_exhibits(case: FitCase, found: Endurance) -> Exhibits:
    fit = found.fit
    keys = {
        "family": '"own"',
        "strength": f'"{found.strength:.5g} MPa"',
        "slope": f"{fit.slope:.5g}",
        "scatter": f"{fit.scatter:.4g}",
        "deviations": f"{found.deviations:.4g}",
    }
    line, lines = to_paste("sn_curve", keys)
    main, classed = partial(Entry, headline=True), fit.slope == 3
    strength = "Characteristic range at two million cycles"
    reached = "Highest class of EN 1993-1-9 that it reaches"
    entries = [
        main("characteristic_strength", strength, found.strength, STRESS),
        Entry("detail_class", reached, found.detail_class, shown=classed, headline=classed),
        Entry("mean_strength", "Mean range there, no margin", fit.strength(), STRESS),
        main("slope", "Slope", fit.slope, symbol="m"),
        Entry("log_a", "Mean intercept, for MPa", fit.log_a, symbol=r"\log a", digits=6),
        main("scatter", "Standard deviation of log N", fit.scatter, symbol="s", digits=3),
        Entry("likeliest_scatter", "The same by maximum likelihood", fit.sd, shown=False),
        Entry("deviations", "Standard deviations below the mean", found.deviations, symbol="k"),
        Entry("count", "Results", len(fit.cycles)),
        Entry("censored", "Of which run-outs", int(fit.run_out.sum())),
        line,
    ]
    chart = curve_chart("The tests, and the mean and characteristic curves.", _figure, case, found)
    return Exhibits(entries, [lines], [chart], _steps(case, found))


def _steps(case: FitCase, found: Endurance) -> list[Step]:
    fit, survival = found.fit, tex_number(1 - case.assessment.probability)
    m, sd, s, k = map(tex_number, (fit.slope, fit.sd, fit.scatter, found.deviations))
    log_a, n = tex_number(fit.log_a, 6), fit.failures
    freedom = n - 1 - fit.slope_is_fitted
    leverage = (
        "$h$ is the greatest leverage over the ranges that failed and out to two million cycles"
        if fit.slope_is_fitted
        else f"$h = 1/{n}$"
    )
    factor = rf"t_{{{freedom}}}({survival}) \sqrt{{1 + h}}"
    if found.confidence:
        centre = rf"\Phi^{{-1}}({survival}) / \sqrt{{h}}"
        factor = rf"t_{{{freedom},\, {centre}}}({tex_number(found.confidence)}) \sqrt{{h}}"
    return [
        Step(
            "The line is fitted by maximum likelihood, with stresses in MPa. A run-out contributes "
            f"the probability of lasting longer. The slope is "
            f"{'fitted' if fit.slope_is_fitted else 'held'}.",
            [rf"\log N = \log a - m \log S = {log_a} - {m} \log S, \qquad \hat s = {sd}"],
            model="sn_fit",
        ),
        Step(
            f"The characteristic curve is a {'tolerance' if found.confidence else 'prediction'} "
            f"bound. Only the {n} failures count towards the size of the sample, and {leverage}.",
            [
                rf"s = \hat s \sqrt{{{n}/{freedom}}} = {s}, \qquad k = {factor} = {k}",
                rf"\Delta\sigma_C = \left(\frac{{10^{{{log_a} - {k} \times {s}}}}}{{2 \times 10^6}}"
                rf"\right)^{{1/{m}}} = {tex_number(found.strength)}",
            ],
        ),
    ]


def _figure(case: FitCase, found: Endurance) -> Curves:
    fit = found.fit
    line = np.array([min(fit.cycles.min() / 2, 1e6), max(fit.cycles.max(), REFERENCE_CYCLES) * 2])
    lines = {"Mean": 0.0, "Characteristic": found.deviations}
    groups = {"Failed": ~fit.run_out, "Ran out": fit.run_out}
    return Curves(
        Axis("Cycles", log=True),
        Axis("Stress range", STRESS, log=True),
        {name: (line, fit.strength(k, line)) for name, k in lines.items()},
        points={name: (fit.cycles[at], fit.stress_range[at]) for name, at in groups.items()},
    )
