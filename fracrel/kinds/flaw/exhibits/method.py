"""The method of a flaw assessment, with the case's numbers put in."""

from fracrel.cases.exhibits import Step
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.sections.fracture.material_steps import curve_step, toughness_steps
from fracrel.sections.fracture.point_steps import point_steps
from fracrel.sections.fracture.side_steps import side_steps


def method_steps(case: FlawCase) -> list[Step]:
    diagram, geometry = case.diagram, case.geometry.build().geometry
    name, point = geometry.size_name, diagram.point(geometry)
    steps = [
        Step(
            "The working is in N, mm and MPa. Each random input is at its mean."
            if case.random_inputs()
            else "The working is in N, mm and MPa."
        ),
        *toughness_steps(case.material, geometry),
        *point_steps(case.geometry, diagram),
        curve_step(diagram, point),
        *side_steps(diagram, geometry, point),
        Step(
            "Each reserve factor changes one thing until the flaw first fails: it multiplies all "
            f"the primary stresses, divides the toughness, or multiplies the {name}. The load and "
            f"the {name} are searched upwards from zero, with everything else worked out afresh."
        ),
    ]
    if case.assessment.partial_factors is not None:
        steps.append(
            Step(
                "The check is repeated with the design values in the table of partial factors. "
                f"Only the {name} of the flaw is factored. A residual stress that follows from "
                "the yield strength keeps the value above, and a compressive stress is factored "
                "only if that does harm.",
                source="Burdekin and Hamour (2002), section 5",
                model="sintap_factors",
            )
        )
    if case.random_inputs():
        lefm = case.assessment.curve == "lefm"
        event = "K_r > 1" if lefm else r"K_r > f(L_r) \text{ or } L_r > L_{r,\max}"
        modes = "" if lefm else " A failure beyond the cut-off is collapse, and any other fracture."
        steps.append(
            Step(
                "The probability of failure repeats the calculation, without factors, on samples "
                "of the random inputs. A sample with no section, strength or toughness left "
                f"fails, and one with a negative flaw size has no flaw.{modes}",
                [rf"p_f = P({event}), \qquad \beta = -\Phi^{{-1}}(p_f)"],
            )
        )
    return steps
