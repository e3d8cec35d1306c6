"""The locus of a tearing flaw, with the numbers put in."""

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel._base.markup import markdown_table
from fracrel.cases.exhibits import Step
from fracrel.mechanics import Diagram, Geometry, load_reserve
from fracrel.mechanics.diagram.tearing import torn_flaw
from fracrel.mechanics.geometry import Built
from fracrel.mechanics.resistance import PowerResistance
from fracrel.sections.geometries.base import GeometryInputs
from fracrel.sections.geometries.working import K_UNIT, tex

_DIMENSIONS = ("depth", "height", "length", "ligament")
_ROUND_NUMBERS = np.array([0.5, 1, 1.5, 2, 3, 5, 10])


def as_torn(inputs: GeometryInputs, diagram: Diagram) -> tuple[GeometryInputs, Diagram, list[Step]]:
    """The plain flaw and diagram that have a single flaw's own point, and the steps to them."""
    flaw, curve = inputs.build().geometry, diagram.steel.tearing
    if curve is None or (torn := diagram.point(flaw).torn) is None:
        return inputs, diagram, []
    sizes = {name: getattr(torn.flaw, name) for name in _DIMENSIONS if dict(inputs).get(name)}
    law = "J is straight between the rows of its table"
    if isinstance(curve, PowerResistance):
        law = rf"$J = {tex(curve.j(1.0))}\,\Delta a^{{{tex(curve.exponent)}}}$ N/mm"
    capped = np.isfinite(diagram.steel.toughness_of(flaw))
    locus = Step(
        rf"The whole front of the flaw tears by $\Delta a$, and {law}. "
        r"Then $K_\mathrm{mat} = \sqrt{EJ/(1 - \nu^2)}$"
        f"{', but no more than the toughness for cleavage above' * bool(capped)}. "
        "The flaw is stable if any point of this locus is inside the curve, and it tears as far "
        "as the first. The last column is the factor on load that each point can carry."
        f"\n\n{_locus(diagram, flaw, torn.tearing)}",
        model="tearing",
    )
    plain = diagram.after(torn.tearing)
    listed = ", ".join(f"{name} ${tex(size)}$ mm" for name, size in sizes.items())
    chosen = Step(
        rf"The margin is greatest at $\Delta a = {tex(torn.tearing)}$ mm. The working that "
        f"follows is for that flaw, with {listed}.",
        [
            rf"J = {tex(curve.j(torn.tearing))}\ \mathrm{{N/mm}}, \qquad"
            rf" K_\mathrm{{mat}} = {tex(plain.steel.toughness_of(torn.flaw))}{K_UNIT}"
        ],
    )
    return inputs.with_values(sizes), plain, [locus, chosen]


def _locus(diagram: Diagram, flaw: Geometry, assessed: FloatArray) -> str:
    first, last = diagram.steel.tearing_span(flaw)
    tearing = np.unique(np.clip([first, *_ROUND_NUMBERS, assessed, last], first, last).round(6))
    built = Built.of(flaw)
    tearing = tearing[(tearing == tearing[0]) | ~torn_flaw(built, tearing).no_section]
    point, torn = diagram.point_after(built, tearing), torn_flaw(built, tearing).geometry
    allowed = np.where(point.lr < diagram.lr_max, point.allowed_kr, 0.0)
    reserve = load_reserve(diagram.after(tearing), torn)
    rows = np.transpose(
        np.broadcast_arrays(tearing, point.toughness, point.lr, point.kr, allowed, reserve)
    )
    head = (r"$\Delta a$", r"$K_\mathrm{mat}$", "$L_r$", "$K_r$", "$f(L_r)$", "Factor on load")
    return markdown_table(head, ([f"${tex(cell)}$" for cell in row] for row in rows), "r" * 6)
