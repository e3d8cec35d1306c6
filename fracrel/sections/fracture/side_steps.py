"""The checks that go with a flaw's own point, with the numbers put in."""

import numpy as np

from fracrel.cases.exhibits import Step
from fracrel.mechanics import AssessmentPoint, Diagram, Geometry
from fracrel.mechanics.diagram.unflawed import buckling_ratio, section_stress
from fracrel.mechanics.pipes import Pipe
from fracrel.sections.geometries.working import MPA, tex


def side_steps(diagram: Diagram, flaw: Geometry, point: AssessmentPoint) -> list[Step]:
    """For a single flaw, and only those that bear on it."""
    steps = []
    if np.isfinite(diagram.collapse_stress) and diagram.checks_section(flaw):
        stress, limit = section_stress(diagram.stress, flaw), diagram.collapse_stress
        formula = "|P_m|"
        if isinstance(flaw, Pipe):
            formula = (
                r"\max\left(|\sigma_h|,\ \sqrt{\sigma_h^2 - \sigma_h\sigma_a + \sigma_a^2}\right)"
            )
        relation = "<" if stress < limit else r"\ge"
        text = "The membrane stress of the unflawed section must stay below that of collapse."
        steps.append(Step(text, [f"{formula} = {tex(stress)} {relation} {tex(limit)}{MPA}"]))
    if buckling := buckling_ratio(diagram.stress, flaw, diagram.steel.positive("elastic_modulus")):
        equation = rf"|p| \Big/ \frac{{E (B/r_m)^3}}{{4(1 - 0.3^2)}} = {tex(buckling)}"
        text = "External pressure buckles a long, round pipe when this ratio reaches 1."
        steps.append(Step(text, [equation], source="Bryan (1888)"))
    if (other := point.recharacterised) is not None and other.applies:
        text = (
            "The ligament is less than half the flaw's height, and may break. So the flaw must "
            f"also pass as a surface flaw, $2a + p = {tex(other.flaw.size)}$ mm deep and "
            f"${tex(vars(other.flaw)['length'])}$ mm long, with pinned ends."
        )
        lr, kr, allowed = map(tex, (other.point.lr, other.point.kr, other.point.allowed_kr))
        equation = f"K_r = {kr}"
        if diagram.curve != "lefm":
            equation = rf"L_r = {lr}, \qquad {equation}, \qquad f(L_r) = {allowed}"
        steps.append(Step(text, [equation]))
    return steps
