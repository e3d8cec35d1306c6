"""What a Charpy transition curve is shown with."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.numbers import tex_number
from fracrel.cases.exhibits import Chart, Entry, Step
from fracrel.inputs.units import ENERGY, TEMPERATURE
from fracrel.kinds.fit.calculation.toughness import Transition
from fracrel.kinds.fit.exhibits import Exhibits, to_paste
from fracrel.kinds.fit.inputs import FitCase

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def transition_exhibits(case: FitCase, found: Transition) -> Exhibits:
    fit, (energy, temperature) = found.fit, found.to_use
    degrees = partial(Entry, dimension=TEMPERATURE, digits=3)
    line, lines = to_paste("material.charpy", {f"t{energy}j": f'"{temperature:.1f} degC"'})
    shelf = fit.reaches_upper_shelf
    entries = [
        degrees(
            "t27j", "Temperature for 27 J, no margin", found.t27j, symbol="T_{27J}", headline=True
        ),
        degrees(
            "t40j", "Temperature for 40 J, no margin", found.t40j, symbol="T_{40J}", headline=True
        ),
        Entry(
            "upper_shelf",
            "Mean energy on the upper shelf",
            fit.upper_shelf if shelf else None,
            ENERGY,
            digits=3,
        ),
        degrees("middle", "Middle of the transition", fit.middle if shelf else None),
        Entry("upper_shelf_reached", "The tests reach the upper shelf", shelf, shown=not shelf),
        Entry("count", "Results", len(fit.energy)),
        line,
    ]
    note = "Add the lowest service temperature. A steel case takes t27j under [material]."
    caption = "The tests as full-size specimens, and the fitted curve."
    figures = [Chart(caption, lambda: _figure(case, found))]
    return Exhibits(entries, [replace(lines, note=note)], figures, _steps(found))


def _steps(found: Transition) -> list[Step]:
    fit, (energy, temperature) = found.fit, found.to_use
    upper, middle, width = map(tex_number, (fit.upper_shelf, fit.middle, fit.half_width))
    sub_size = Step(
        "The specimens have a width $B$ under 10 mm. Each energy is multiplied by $10/B$, and each "
        "temperature is raised.",
        [rf"\Delta T = -51.4 \ln\left(2\, (B/10)^{{1/4}} - 1\right) = {tex_number(fit.shift)}"],
        source="BS 7910, through secondary sources",
    )
    curve = Step(
        "The curve is fitted by least squares, in J and °C, with the lower shelf held at 2 J.",
        [
            r"C_V = 2 + \frac{U - 2}{2} \left(1 + \tanh \frac{T - T_{50}}{C}\right), \qquad"
            rf" U = {upper}, \quad T_{{50}} = {middle}, \quad C = {width}",
            rf"T_{{{energy}J}} = {middle} + {width}\, \mathrm{{artanh}}\left(2\, \frac"
            rf"{{{energy} - 2}}{{{upper} - 2}} - 1\right) = {tex_number(temperature)}",
        ],
        model="charpy_fit",
    )
    return [sub_size, curve] if fit.shift else [curve]


def _figure(case: FitCase, found: Transition) -> "Figure":
    from fracrel.plots.charts import curves

    fit, units, energy = found.fit, case.units, found.to_use[0]
    line = np.linspace(fit.temperature.min() - 5, fit.temperature.max() + 5, 120)
    return curves(
        {"Fitted": (units.convert(line, TEMPERATURE), units.convert(fit.energy_at(line), ENERGY))},
        units.label("Temperature", TEMPERATURE),
        units.label("Charpy energy", ENERGY),
        points={
            "Tests": (
                units.convert(fit.temperature, TEMPERATURE),
                units.convert(fit.energy, ENERGY),
            )
        },
        levels={f"{energy} J": float(units.convert(energy, ENERGY))},
    )
