"""What a master curve is shown with."""

from functools import partial

import numpy as np

from fracrel._base.numbers import tex_number
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Column, Entry, Step, Table
from fracrel.inputs.units import STRESS_INTENSITY, TEMPERATURE
from fracrel.kinds.fit.calculation.toughness import Reference
from fracrel.kinds.fit.exhibits import Exhibits, percent, to_paste
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.scale import Scale
from fracrel.laboratory import MasterCurveFit
from fracrel.laboratory.master_curve import WINDOW

_SOURCE = "ASTM E1921, through secondary sources"


def reference_exhibits(case: FitCase, found: Reference) -> Exhibits:
    fit, degrees = found.fit, partial(Entry, dimension=TEMPERATURE)
    note = "Add the lowest service temperature to that section, as temperature."
    line, lines = to_paste("material.charpy", {"t0": f'"{found.to_use:.1f} degC"'}, note)
    bound = f"Its upper {percent(case.assessment.confidence)} bound"
    entries = [
        degrees("t0", "Reference temperature, best estimate", fit.t0, symbol="T_0", headline=True),
        degrees("t0_bound", bound, found.bound, headline=True),
        Entry("t0_sd", "Its standard deviation", fit.t0_sd, Scale.of("degC").spread, digits=3),
        degrees("lower_tail_t0", "T0 from the lower half of the results", fit.lower_tail_t0),
        Entry("valid", "T0 is valid", fit.is_valid, headline=True),
        Entry("count", f"Results within {WINDOW:g} °C of T0", int(fit.used.sum())),
        Entry("censored", "Of which censored", int(np.sum(fit.used & fit.censored))),
        Entry("outside_window", "Results left out", int(np.sum(~fit.used))),
        Entry("weight", "Sum of the weights, which must reach 1", fit.weight),
        line,
    ]
    caption = "The results at a thickness of 25.4 mm, and the master curve over its range."
    figures = [curve_chart(caption, _figure, case, fit)]
    return Exhibits(entries, [lines, _results(fit)], figures, _steps(case, found))


def _results(fit: MasterCurveFit) -> Table:
    uses = np.select([~fit.used, fit.censored], ["left out", "censored"], "valid").tolist()
    columns = [
        Column("temperature", "Temperature", fit.temperature, TEMPERATURE),
        Column("toughness", "Toughness at 25.4 mm", fit.toughness, STRESS_INTENSITY),
        Column("use", "Use", uses),
    ]
    return Table("Each result", columns, name="tests")


def _steps(case: FitCase, found: Reference) -> list[Step]:
    fit, confidence = found.fit, tex_number(float(case.assessment.confidence))
    t0, sd, bound, weight = map(tex_number, (fit.t0, fit.t0_sd, found.bound, fit.weight))
    return [
        Step(
            "A result above its specimen's capacity is held there and censored, with $d = 0$. So "
            "is a test that ended without cleavage. Each is then corrected to 25.4 mm thick. "
            "K is in MPa√m, and the ligament $b_0$ in m.",
            [
                r"K_\mathrm{lim} = \sqrt{\frac{E\, b_0\, \sigma_y}{30\, (1 - \nu^2)}}, \qquad"
                r" K_{25.4} = 20 + (K - 20) \left(\frac{B}{25.4}\right)^{1/4}"
            ],
            source=_SOURCE,
            model="master_curve_fit",
        ),
        Step(
            f"$T_0$ maximises the likelihood of the {fit.used.sum()} results within "
            f"{WINDOW:g} °C of it.",
            [
                r"\sum \left(1 - \frac{11}{S}\right) \left(d - "
                r"\left(\frac{K_{25.4} - 20}{S}\right)^4\right) = 0,"
                r" \qquad S = 11 + 77\, e^{0.019\, (T - T_0)}",
                rf"T_0 = {t0}\ ^\circ\mathrm{{C}}",
            ],
        ),
        Step(
            r"A valid result has a weight of 1/6 from $T_0 - 14$ up, 1/7 from $T_0 - 35$, and 1/8 "
            r"below that. $\beta$ is 18 to 20.1 °C, going by the median toughness of the tests.",
            [
                rf"\sum w = {weight}, \qquad s = \sqrt{{\beta^2 / {fit.valid_results} + 4^2}}"
                rf" = {sd}, \qquad T_0 + \Phi^{{-1}}({confidence})\, s = {bound}"
            ],
        ),
        Step(
            "As a screen for brittle zones, results above the median curve are censored at it and "
            r"$T_0$ is refitted while it rises. If it rises by more than $1.44\, s$, that value is "
            rf"pasted, with $14 / \sqrt{{{fit.valid_results}}}$ °C added.",
            [rf"T_{{0,\,\mathrm{{lower\ tail}}}} = {tex_number(fit.lower_tail_t0)}"],
            source="Pisarski and Wallin (2000), recalled by a model, and not confirmed",
        ),
    ]


def _figure(case: FitCase, fit: MasterCurveFit) -> Curves:
    line = fit.t0 + np.linspace(-WINDOW, WINDOW, 60)
    fractiles = {"Median": 0.5, "5% below": 0.05, "95% below": 0.95}
    groups = {
        "Valid": fit.used & ~fit.censored,
        "Censored": fit.used & fit.censored,
        "Left out": ~fit.used,
    }
    return Curves(
        Axis("Temperature", TEMPERATURE),
        Axis("Toughness at 25.4 mm", STRESS_INTENSITY),
        {name: (line, fit.quantile(line, p)) for name, p in fractiles.items()},
        points={name: (fit.temperature[at], fit.toughness[at]) for name, at in groups.items()},
    )
