"""The terms of Bowness and Lee's Mk, with the constants of one crack put in."""

import math
from itertools import product

from fracrel._base.numbers import tex_number
from fracrel.mechanics import WeldToeCrack
from fracrel.mechanics.bowness_lee import deepest_fit, deepest_terms, surface_fit, surface_terms
from fracrel.sections.geometries.working import aligned, tex

# Each # takes a constant. The terms nearly cancel, so they need more figures than the result.
_FORMULAS = {
    "deepest": (
        r"#\,x^{# + (#\,x)^{#}} + #\exp(x^{#}) + #",
        r"#\,(1 - x)^{#} + #\,x^{#}",
        r"#\,x^{#} + #\,x^{#} \\ &\quad + #\,x^2 + #\,x + #",
    ),
    "surface": (
        r"#\,x^{#} + #\,(1 - x)^{#} + #",
        r"#\,x^{#} + #\,(1 - x)^{#}",
        r"#\,x^{#} + #\exp(x^{#})",
    ),
}
_DIGITS = 6


def bowness_lee_working(crack: WeldToeCrack) -> list[str]:
    """An equation for each point and each load."""
    ratios, angle, sharper = crack.fit_arguments()
    equations = []
    for point, load in product(crack.points, ("membrane", "bending")):
        if point == "deepest":
            x, fit = deepest_fit(*ratios, angle=angle, bending=load == "bending")
            terms, numbers = deepest_terms(x, fit), [list(map(float, own)) for own in fit]
            numbers[0][2] = math.exp(numbers[0][2])  # it is kept as its logarithm
            whole, value = "f_1 + f_2 + f_3", sum(map(float, terms))
        else:
            x, fit = ratios[0], surface_fit(*ratios, bending=load == "bending")
            terms, numbers = surface_terms(x, fit), [list(map(float, own)) for own in fit]
            whole, value = "f_1 f_2 f_3", math.prod(map(float, terms))
        lines = [
            f"f_{index} &= {_filled(formula + ' = #', [*own, float(term)])}"
            for index, (formula, own, term) in enumerate(
                zip(_FORMULAS[point], numbers, terms, strict=True), 1
            )
        ]
        if sharper > 1:
            whole, value = rf"{tex(sharper)}\,({whole})", float(sharper) * value
        first = _filled(rf"x &= # \quad \text{{({point} point, {load})}}", [float(x)])
        equations.append(aligned(first, *lines, f"M_k &= {whole} = {tex(value)}"))
    return equations


def _filled(formula: str, numbers: list[float]) -> str:
    for number in numbers:
        formula = formula.replace("#", tex_number(number, _DIGITS), 1)
    return formula.replace("+ -", "- ").replace(" + 0 =", " =")
