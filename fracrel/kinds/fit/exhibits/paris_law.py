"""What a fitted Paris law is shown with."""

from functools import partial

import numpy as np

from fracrel._base.numbers import tex_number
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Column, Entry, Step, Table
from fracrel.inputs.units import LENGTH, STRESS_INTENSITY
from fracrel.kinds.fit.calculation.fatigue import Growth
from fracrel.kinds.fit.exhibits import Exhibits, inline, to_paste
from fracrel.kinds.fit.inputs import FitCase

_K_RANGE = {
    "centre_crack": r"\Delta K = \Delta\sigma \sqrt{\pi a \sec(\pi a / W)}",
    "compact": r"\Delta K = \frac{\Delta P}{B \sqrt{W}} \frac{2 + x}{(1 - x)^{3/2}} (0.886 + 4.64 x"
    r" - 13.32 x^2 + 14.72 x^3 - 5.6 x^4), \quad x = a/W",
}
_MOST_DRAWN = 1500


def growth_exhibits(case: FitCase, found: Growth) -> Exhibits:
    fit, c = found.fit, f"{found.fit.c:.5g}"
    if fit.log_sd:
        c = inline({"distribution": '"lognormal"', "median": c, "log_sd": f"{fit.log_sd:.4g}"})
    keys = {
        "law": '"paris"',
        "c": c,
        "m": f"{fit.m:.7g}",
        "rate_unit": '"mm"',
        "k_unit": '"N/mm^1.5"',
    }
    line, lines = to_paste("growth", keys)
    tested = (fit.k_range.min(), fit.k_range.max())
    main = partial(Entry, headline=True)
    entries = [
        main("m", "Growth exponent", fit.m, symbol="m"),
        main("c", "Median constant for mm and N/mm^1.5, no margin", fit.c, symbol="C"),
        main("log_sd", "Standard deviation of ln C between specimens", fit.log_sd, digits=3),
        Entry(
            "rate_log_sd", "The same for the rates of one specimen", fit.residual.std(), digits=3
        ),
        Entry("k_range_bounds", "Range of ΔK tested", tested, STRESS_INTENSITY, digits=3),
        Entry("specimens", "Specimens", len(fit.specimens)),
        Entry("count", "Rates", len(fit.rate)),
        line,
    ]
    columns = [Column("specimen", "Specimen", fit.specimens), Column("c", "C", fit.constants)]
    tables = [lines, Table("The constant of each specimen", columns, name="by_specimen")]
    caption = "The measured rates, and the fitted law."
    caption += " An even selection of the rates is drawn." * (len(fit.rate) > _MOST_DRAWN)
    return Exhibits(entries, tables, [curve_chart(caption, _figure, case, found)], _steps(found))


def _steps(found: Growth) -> list[Step]:
    fit = found.fit
    scatter = rf", \qquad s_{{\ln C}} = {tex_number(fit.log_sd, 3)}" if fit.log_sd else ""
    return [
        Step(
            "Each rate is the slope of a parabola through seven readings. For a specimen with "
            "under 12 readings it is a secant. Units are N and mm.",
            [_K_RANGE[found.geometry]],
            source="ASTM E647, through secondary sources",
            model="paris_fit",
        ),
        Step(
            "One exponent is fitted by least squares, with a separate intercept for each specimen.",
            [rf"\ln \frac{{da}}{{dN}} = b_i + m \ln \Delta K, \qquad m = {tex_number(fit.m)}"],
        ),
        Step(
            "Each specimen's constant is the one that gives its measured cycles. The scatter of a "
            "life is that between specimens, since the scatter of single rates averages out.",
            [
                r"C_i = \frac{1}{N_i} \int \frac{da}{\Delta K^m}, \qquad"
                rf" C = \exp \overline{{\ln C_i}} = {tex_number(fit.c)}{scatter}"
            ],
        ),
    ]


def _figure(case: FitCase, found: Growth) -> Curves:
    fit = found.fit
    line, every = np.array([fit.k_range.min(), fit.k_range.max()]), len(fit.rate) // _MOST_DRAWN + 1
    laws = {"Median": fit.c} | ({"Fastest specimen": fit.constants.max()} if fit.log_sd else {})
    return Curves(
        Axis("ΔK", STRESS_INTENSITY, log=True),
        Axis("Growth in one cycle", LENGTH, log=True),
        {name: (line, c * line**fit.m) for name, c in laws.items()},
        points={"Measured": (fit.k_range[::every], fit.rate[::every])},
        styles={"Measured": {"markersize": 2.5, "zorder": 1.5}},
    )
