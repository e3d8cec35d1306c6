"""What a Charpy transition curve is shown with."""

from functools import partial

import numpy as np

from fracrel._base.numbers import tex_number
from fracrel.cases.curves import Axis, Curves, curve_chart
from fracrel.cases.exhibits import Entry, Step
from fracrel.inputs.units import ENERGY, TEMPERATURE
from fracrel.kinds.fit.calculation.toughness import Transition
from fracrel.kinds.fit.exhibits import Exhibits, to_paste
from fracrel.kinds.fit.inputs import FitCase


def transition_exhibits(case: FitCase, found: Transition) -> Exhibits:
    fit, (energy, temperature) = found.fit, found.to_use
    degrees = partial(Entry, dimension=TEMPERATURE, digits=3)
    note = "Add the lowest service temperature. A steel case takes t27j under [material]."
    line, lines = to_paste("material.charpy", {f"t{energy}j": f'"{temperature:.1f} degC"'}, note)
    shelf = fit.reaches_upper_shelf
    upper, middle = (fit.upper_shelf, fit.middle) if shelf else (None, None)
    main = partial(degrees, headline=True)
    entries = [
        main("t27j", "Temperature for 27 J, no margin", found.t27j, symbol="T_{27J}"),
        main("t40j", "Temperature for 40 J, no margin", found.t40j, symbol="T_{40J}"),
        Entry("upper_shelf", "Mean energy on the upper shelf", upper, ENERGY, digits=3),
        degrees("middle", "Middle of the transition", middle),
        Entry("upper_shelf_reached", "The tests reach the upper shelf", shelf, shown=not shelf),
        Entry("count", "Results", len(fit.energy)),
        line,
    ]
    caption = "The tests as full-size specimens, and the fitted curve."
    return Exhibits(entries, [lines], [curve_chart(caption, _figure, case, found)], _steps(found))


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


def _figure(case: FitCase, found: Transition) -> Curves:
    fit, energy = found.fit, found.to_use[0]
    line = np.linspace(fit.temperature.min() - 5, fit.temperature.max() + 5, 120)
    return Curves(
        Axis("Temperature", TEMPERATURE),
        Axis("Charpy energy", ENERGY),
        {"Fitted": (line, fit.energy_at(line))},
        points={"Tests": (fit.temperature, fit.energy)},
        levels={f"{energy} J": energy},
    )
