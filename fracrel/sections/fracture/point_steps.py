"""How a flaw's Lr and Kr are found, with the numbers put in."""

from dataclasses import replace

from fracrel.cases.exhibits import Step
from fracrel.mechanics import Factors, Geometry, Stresses
from fracrel.mechanics.diagram.diagram import Diagram
from fracrel.mechanics.diagram.misalignment import Misalignment, is_root
from fracrel.mechanics.diagram.point import AssessmentPoint
from fracrel.mechanics.pipes import Pipe
from fracrel.sections.fracture.alignment import alignment_step
from fracrel.sections.fracture.profile_steps import profile_k_steps, proof_steps, section_steps
from fracrel.sections.fracture.tearing_steps import as_torn
from fracrel.sections.geometries.base import GeometryInputs
from fracrel.sections.geometries.working import (
    K_UNIT,
    MPA,
    SECONDARY_SOURCE,
    aligned,
    point_name,
    signed,
    tex,
)


def point_steps(inputs: GeometryInputs, diagram: Diagram) -> list[Step]:
    """For a single flaw. Kr is worked at the governing point of the front."""
    inputs, diagram, steps = as_torn(inputs, diagram)
    geometry = inputs.build().geometry
    point = diagram.point(geometry)
    steps += [*inputs.steps(), *_primary_steps(diagram.stress, geometry, point)]
    if diagram.curve != "lefm":
        strength = diagram.steel.positive("yield_strength")
        _, membrane, _, bending = map(float, point.stresses)
        step = inputs.reference_step(membrane, bending)
        lr = (
            rf"L_r = \frac{{\sigma_\mathrm{{ref}}}}{{\sigma_y}}"
            rf" = \frac{{{tex(point.lr * strength)}}}{{{tex(strength)}}} = {tex(point.lr)}"
        )
        steps.append(replace(step, equations=[*step.equations, lr]))
    if isinstance(diagram.stress.residual, str):
        steps += [_residual_step(diagram, geometry, point), *proof_steps(diagram, geometry, point)]
    name = max(point.front, key=lambda name: float(point.front[name].kr))
    steps += profile_k_steps(diagram, geometry, name)
    return [*steps, _k_step(diagram, geometry, point, name), _kr_step(diagram, point, name)]


def _primary_steps(stress: Stresses, geometry: Geometry, point: AssessmentPoint) -> list[Step]:
    opening, collapse, bending, collapse_bending = map(tex, point.stresses)
    steps = section_steps(stress, geometry)
    if isinstance(geometry, Pipe) and (stress.pressure or stress.global_bending):
        uniform, for_k, for_collapse = tex(stress.mean_stress(geometry)), "", ""
        text = "The loads on the pipe add to the membrane stress."
        equations = []
        if stress.pressure is not None:
            caused = tex(geometry.pressure_stress(stress.pressure))
            wall = "B" if geometry.axial else "2B"
            radius = tex(geometry.mean_radius)
            equations.append(
                rf"\frac{{p\,r_m}}{{{wall}}} = {caused}{MPA}, \qquad r_m = {radius}\ \mathrm{{mm}}"
            )
            uniform += f" + {caused}"
            if geometry.wetted:
                text += " The pressure on the faces of the crack adds to K."
                for_k = f" + {tex(max(float(stress.pressure), 0))}"
        if stress.global_bending is not None:
            text += " The flaw is taken to lie where the bending of the pipe pulls hardest."
            moment = tex(abs(float(stress.global_bending)))
            on_k, on_collapse = map(tex, geometry.global_bending_weights())
            for_k += rf" + {on_k} \times {moment}"
            for_collapse = rf" + {on_collapse} \times {moment}"
        equations.append(
            aligned(
                rf"\text{{for }} K\text{{: }} P_m &= {uniform}{for_k} = {opening}{MPA}",
                rf"\text{{for collapse: }} P_m &= |{uniform}|{for_collapse} = {collapse}{MPA}",
            )
        )
        steps.append(Step(text, equations))
    if isinstance(stress.misalignment, Misalignment):
        uniform_stress = float(stress.uniform(geometry))
        use = "Its bending is $(k_m - 1)$ times the membrane stress."
        steps.append(alignment_step(stress.misalignment, geometry, uniform_stress, use))
    if stress.misalignment is not None and is_root(geometry):
        steps.append(Step("From here on, $P_m$ includes $k_m$.", [f"k_m P_m = {opening}{MPA}"]))
    elif stress.misalignment is not None:
        text = "Misalignment adds bending. From here on, $P_b$ includes it."
        equations = [rf"P_b + (k_m - 1)|P_m| = {bending}{MPA}"]
        if bending != collapse_bending:
            text += " It may act either way, so for collapse it adds to the size of $P_b$."
            equations.append(rf"|P_b| + (k_m - 1)|P_m| = {collapse_bending}{MPA}")
        steps.append(Step(text, equations))
    return steps


def _residual_step(diagram: Diagram, geometry: Geometry, point: AssessmentPoint) -> Step:
    text, formula = "Heat treatment leaves some residual stress.", r"0.3\sigma_y"
    if diagram.stress.residual == "as_welded" and diagram.curve == "lefm":
        text, formula = "The residual stress is at yield, with no relaxation.", r"\sigma_y"
    elif diagram.stress.residual == "as_welded":
        text = (
            "The residual stress starts at yield and is relaxed by the load, to no less than "
            r"$0.4\sigma_y$. The flow strength is $\sigma_f = (\sigma_y + \sigma_u)/2$."
        )
        closes = point.stresses.bending < point.stresses.collapse_bending
        if diagram.stress.compresses(geometry) or closes:
            text += r" Here $\sigma_\mathrm{ref}$ is that of the net stress pulling on the flaw."
        formula = r"\sigma_y \min(1,\ 1.4 - \sigma_\mathrm{ref}/\sigma_f)"
    in_service = diagram.service_residual(geometry, point.stresses, point.lr)
    equation = f"Q_m = {formula} = {tex(in_service)}{MPA}"
    return Step(text, [equation], source=SECONDARY_SOURCE, model="residual_stress")


def _k_step(diagram: Diagram, geometry: Geometry, point: AssessmentPoint, name: str) -> Step:
    stress, front = diagram.stress, point.front[name]

    def working(k: str, y: str, s: str, factors: Factors, stresses: tuple[float, float]) -> str:
        symbols = f"{y}_m {s}_m"
        numbers = rf"{tex(factors.membrane)} \times {signed(stresses[0])}"
        if stresses[1]:
            symbols = f"({symbols} + {y}_b {s}_b)"
            numbers = rf"({numbers} + {tex(factors.bending)} \times {signed(stresses[1])})"
        if k == "K_p" and stress.concentration is not None:
            symbols, numbers = (
                f"k_t {symbols}",
                rf"{tex(stress.concentration)} \times {numbers}",
            )
        value = front.primary_k if k == "K_p" else front.secondary_k
        if k == "K_p" and stress.profile is not None:
            notch = 1.0 if stress.concentration is None else stress.concentration
            k, value = r"K_\mathrm{loads}", notch * geometry.intensity(factors, *stresses)
        elif k == "K_s" and (stress.secondary or stress.residual_profile):
            k, value = r"K_\mathrm{uniform}", geometry.intensity(factors, *stresses)
        return aligned(
            rf"{k} &= {symbols} \sqrt{{\pi a}}",
            rf"&= {numbers} \times \sqrt{{\pi \times {tex(geometry.a)}}} = {tex(value)}{K_UNIT}",
        )

    membrane, bending = map(float, stress.beside_profile(geometry, point.stresses))
    equations = [working("K_p", "Y", "P", geometry.factors_at(name), (membrane, bending))]
    if stress.profile is not None:
        others = max(abs(membrane), abs(bending)) > 1e-9
        total = r"K_\mathrm{loads} + " * others + "k_t " * (stress.concentration is not None)
        total = rf"K_p = {total}K_\mathrm{{primary}} = {tex(front.primary_k)}{K_UNIT}"
        equations = [*equations, total] if others else [total]
    text = (
        f"The stress intensity at the {point_name(name)} follows. A negative one is taken as zero."
    )
    if stress.profile is not None:
        text += " Here $P_m$ and $P_b$ leave out the profile." * others
    if stress.residual is not None or stress.residual_bending is not None:
        bending = float(stress.residual_bending or 0)
        secondary = (
            float(point.residual),
            abs(bending) if geometry.opened_by_either_bending else bending,
        )
        equations.append(working("K_s", "M", "Q", geometry.secondary_factors_at(name), secondary))
        if geometry.secondary_factors_at(name) != geometry.factors_at(name):
            text += " Residual stress takes no factor for width, bulging or a weld toe."
    if stress.secondary or stress.residual_profile:
        equations.append(f"K_s = {_secondary_sum(stress)} = {tex(front.secondary_k)}{K_UNIT}")
        text += " Of the two upper bounds on residual K, the lower is used." * bool(
            stress.residual_profile
        )
    return Step(text, equations)


def _secondary_sum(stress: Stresses) -> str:
    terms = []
    if stress.residual_profile is not None:
        terms.append(r"\min(K_\mathrm{uniform},\ K_\mathrm{weld})")
    elif stress.residual is not None or stress.residual_bending is not None:
        terms.append(r"K_\mathrm{uniform}")
    return " + ".join([*terms, r"K_\mathrm{thermal}"] if stress.secondary else terms)


def _kr_step(diagram: Diagram, point: AssessmentPoint, name: str) -> Step:
    front, text, equations = point.front[name], "The fracture ratio follows.", []
    top, numbers, rho, rho_number = "K_p", tex(front.primary_k), "", ""
    if diagram.stress.has_residual:
        top, numbers = "K_p + K_s", f"{numbers} + {tex(front.secondary_k)}"
    if interacts := diagram.stress.has_residual and diagram.curve != "lefm":
        text = (
            r"The fracture ratio includes $\rho$ for the plasticity that the two stresses cause "
            r"together. It is $\rho_1$ up to $L_r = 0.8$, and falls linearly to zero at 1.05."
        )
        if front.primary_k == 0 or point.stresses.opening < 0:
            text += (
                " Here $L_r/K_p$ leaves out compressive membrane stress, and is that of a "
                "vanishing tension if nothing else opens the flaw."
            )
        rho, rho_number = r" + \rho", f" + {tex(front.rho)}"
        equations = [
            rf"\chi = K_s L_r/K_p = {tex(front.chi)}, \qquad"
            r" \rho_1 = 0.1\chi^{0.714} - 0.007\chi^2 + 0.00003\chi^5"
        ]
    equations.append(
        rf"K_r = \frac{{{top}}}{{K_\mathrm{{mat}}}}{rho}"
        rf" = \frac{{{numbers}}}{{{tex(point.toughness)}}}{rho_number} = {tex(front.kr)}"
    )
    for other, there in point.front.items():
        if other != name:
            text += f" At the {point_name(other)}, $K_r = {tex(there.kr)}$ does not govern."
    if not interacts:
        return Step(text, equations)
    source = "Burdekin and Hamour (2002), Appendix, eq. 5"
    return Step(text, equations, source=source, model="residual_stress")
