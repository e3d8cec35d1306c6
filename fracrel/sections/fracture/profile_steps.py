"""The working and the figure for stress that varies through the wall."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.cases.exhibits import Chart, Step
from fracrel.inputs.units import LENGTH, STRESS, DisplayUnits
from fracrel.mechanics import AssessmentPoint, Diagram, EmbeddedCrack, Factors, Geometry, Stresses
from fracrel.mechanics.diagram.secondary import published_k
from fracrel.mechanics.diagram.through_wall import (
    SURFACE_FLAWS,
    flaw_line,
    section_line,
    thickness_of,
    wall_intensity,
    without_toe,
)
from fracrel.mechanics.diagram.weld_residual import POLYNOMIALS, t_butt_points
from fracrel.mechanics.stress_profiles import StressProfile
from fracrel.sections.geometries.working import (
    K_UNIT,
    MPA,
    SECONDARY_SOURCE,
    aligned,
    point_name,
    signed,
    tex,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def section_steps(stress: Stresses, flaw: Geometry) -> list[Step]:
    if stress.profile is None:
        return []
    line = stress.profile_line(flaw)
    text = (
        "For collapse, the primary profile $s$ is replaced by the line with the same force and "
        "moment, which adds to any other membrane and bending stress. Here $t$ is depth over $B$."
    )
    equation = (
        rf"P_m = \int_0^1 s\,dt = {tex(line.membrane)}{MPA}, \qquad"
        rf" P_b = 6\int_0^1 s\,(0.5 - t)\,dt = {tex(line.bending)}{MPA}"
    )
    return [Step(text, [equation], model="stress_profile")]


def proof_steps(diagram: Diagram, flaw: Geometry, point: AssessmentPoint) -> list[Step]:
    if (test := diagram.stress.proof_test) is None:
        return []
    body = "the flaw's reference stress" if test.flaw_present else "its unflawed membrane stress"
    low, flow = map(tex, test.strengths(diagram.steel))
    text = f"The proof test relaxed it by the same rule, with {body}. The lower value is used."
    equations = [
        rf"{low} \times \min(1,\ 1.4 - {tex(test.reference_stress(flaw))}/{flow})"
        rf" \to {tex(test.residual_stress(flaw, diagram.steel))}{MPA}, \qquad"
        rf" Q_m = {tex(point.residual)}{MPA}"
    ]
    return [Step(text, equations, source=SECONDARY_SOURCE, model="residual_stress")]


def profile_k_steps(diagram: Diagram, flaw: Geometry, name: str) -> list[Step]:
    """K of each profile at one point of the front."""
    stress, plain = diagram.stress, flaw.secondary_factors_at(name)
    text, equations = "", []
    if stress.profile is not None:
        body = without_toe(flaw) if stress.profile_includes_toe else flaw
        profile = stress.at_flaw(stress.profile, flaw)
        equations.append(_working("primary", body, profile, name, body.factors_at(name)))
        if without_toe(flaw) is not flaw:
            text += (
                " The primary profile includes the peak at the toe, and so takes no $M_k$."
                if stress.profile_includes_toe
                else " The primary profile takes $M_k$, since it leaves out the peak at the toe."
            )
    if stress.secondary is not None:
        profile = stress.at_flaw(stress.secondary, flaw)
        equations.append(_working("thermal", flaw, profile, name, plain))
    steps = []
    if stress.residual_profile is not None:
        shape, face, profile = _worst_published(diagram, flaw, name)
        equations.append(_working("weld", flaw, profile, name, plain))
        steps.append(_published_step(diagram, flaw, shape, face))
    if not equations:
        return []
    method, source = _method(flaw)
    text = f"Each profile gives a K at the {point_name(name)}. {method}{text}"
    model = "weight_function" if isinstance(flaw, SURFACE_FLAWS) else "stress_profile"
    return [*steps, Step(text, equations, source=source, model=model)]


def _method(flaw: Geometry) -> tuple[str, str]:
    if isinstance(flaw, SURFACE_FLAWS):
        text = (
            "Its linear part is a membrane and a bending stress, which take the factors above. "
            "The last term in the bracket is the rest of the profile, integrated "
            "over the crack with its weight function."
        )
        return text, "Shen and Glinka (1991); Tada, Paris and Irwin (2000)"
    if isinstance(flaw, EmbeddedCrack):
        text = (
            "Its chord across the flaw is raised until it is nowhere below the profile, and is "
            "taken to rise towards the nearer face. That gives a membrane and a bending stress."
        )
        return text, ""
    return "Its greatest stress is taken to act through the whole wall.", ""


def _working(label: str, flaw: Geometry, profile: StressProfile, name: str, y: Factors) -> str:
    k, weighted = wall_intensity(flaw, profile, name, y), isinstance(flaw, SURFACE_FLAWS)
    line = section_line(profile, thickness_of(flaw)) if weighted else flaw_line(profile, flaw)
    terms = [rf"{tex(a)} \times {signed(float(b))}" for a, b in zip(y, line, strict=True) if b]
    rest = float((k - flaw.intensity(y, *line)) / np.sqrt(np.pi * flaw.a))
    if abs(rest) > 1e-6 or not terms:
        terms.append(signed(rest))
    return aligned(
        rf"K_\mathrm{{{label}}} &= ({' + '.join(terms)}) \times \sqrt{{\pi \times {tex(flaw.a)}}}",
        rf"&= {tex(k)}{K_UNIT}",
    )


def _worst_published(diagram: Diagram, flaw: Geometry, name: str) -> tuple[str, str, StressProfile]:
    stress, steel = diagram.stress, diagram.steel
    assert stress.residual_profile is not None
    found = published_k(stress, steel, flaw, name, flaw.secondary_factors_at(name))
    profiles = stress.residual_profile.profiles(flaw, steel.positive("yield_strength"))
    worst = max(profiles, key=lambda key: float(found[key]))
    return *worst, profiles[worst]


def _published_step(diagram: Diagram, flaw: Geometry, shape: str, face: str) -> Step:
    weld, wall = diagram.stress.residual_profile, thickness_of(flaw)
    assert weld is not None
    kind = f"girth weld of {shape} input" if weld.weld == "girth" else f"`{shape}` weld"
    text = (
        f"The published residual stress across a {kind} follows, with $t$ the depth over $B$ "
        f"from the {'root' if weld.weld == 'girth' else 'cap'}. The flaw is measured from the "
        f"{face}."
    )
    if len(weld.profiles(flaw, wall)) > 1:
        text += " The case allows several profiles, and this is the worst of them."
    if shape == "t_butt":
        corners = (f"({tex(t)},\\ {tex(share)})" for t, share in t_butt_points(wall))
        equation = rf"(t,\ s/\sigma_y) \text{{ is straight between }} {', '.join(corners)}"
    else:
        powers = ("", "t", "t^2", "t^3", "t^4")
        terms = (f"{c:+g}{t}" for c, t in zip(POLYNOMIALS[shape], powers, strict=False) if c)
        equation = rf"s/\sigma_y = {' '.join(terms).removeprefix('+')}"
    source = "API 579 Annex 9D, through secondary sources"
    return Step(text, [equation], source=source, model="residual_profile")


def profile_charts(diagram: Diagram, flaw: Geometry, units: DisplayUnits) -> list[Chart]:
    """For a single flaw, if any of its stresses varies through the wall."""
    stress = diagram.stress
    if not (stress.profile or stress.secondary or stress.residual_profile):
        return []
    caption = "Stress through the unflawed wall, apart from any uniform stress or plain bending."
    return [Chart(caption, partial(_draw, diagram, flaw, units))]


def _draw(diagram: Diagram, flaw: Geometry, units: DisplayUnits) -> "Figure":
    from fracrel.plots.stress_profile import stress_profile

    stress, wall = diagram.stress, thickness_of(flaw)
    depth, lines = np.linspace(0, wall, 600), dict[str, FloatArray]()
    if stress.profile is not None:
        membrane, bending = stress.profile_line(flaw)
        lines["Primary"] = stress.at_flaw(stress.profile, flaw).stress(depth)
        lines["Linearised, for collapse"] = membrane + bending * (1 - 2 * depth / wall)
    if stress.secondary is not None:
        lines["Thermal"] = stress.at_flaw(stress.secondary, flaw).stress(depth)
    if stress.residual_profile is not None:
        point = diagram.point(flaw)
        name = max(point.front, key=lambda name: float(point.front[name].kr))
        lines["Residual, as published"] = _worst_published(diagram, flaw, name)[2].stress(depth)
        lines["Residual, uniform and relaxed"] = point.residual + np.zeros_like(depth)
    first, height = (flaw.ligament, flaw.height) if isinstance(flaw, EmbeddedCrack) else (0.0, wall)
    height = flaw.size if isinstance(flaw, SURFACE_FLAWS) else height
    return stress_profile(
        units.convert(depth, LENGTH),
        {name: units.convert(line, STRESS) for name, line in lines.items()},
        units.convert(first + height * np.arange(2), LENGTH),
        (units.label("Depth", LENGTH), units.label("Stress", STRESS)),
    )
