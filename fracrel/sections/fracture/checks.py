"""Whether a geometry, its stresses, its steel and a curve can go together."""

from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import Value
from fracrel.mechanics.diagram.diagram import CurveName
from fracrel.mechanics.pipes import Pipe
from fracrel.sections.fracture.material import Material
from fracrel.sections.fracture.stress import Stress, acts
from fracrel.sections.geometries.base import GeometryInputs


def check_diagram(
    geometry: GeometryInputs,
    stress: Stress,
    steel: Material,
    curve: CurveName,
    cut_off: Value | None = None,
    *,
    stress_path: str = "stress",
    material_path: str = "material",
    curve_path: str = "assessment.curve",
) -> None:
    """Raises a `Fault` for the input to mend, by the paths that the case keeps these under."""
    solution, name, in_material = geometry.solution, dict(geometry)["type"], f"{material_path}."
    if curve != "lefm":
        if not solution.has_reference_stress:
            raise Fault(
                curve_path,
                f'needs a reference stress, and {name} has none. It supports only "lefm": write '
                "that, and check plastic collapse separately.",
            )
        steel.require(("yield_strength", "tensile_strength"), f"The {curve} curve", in_material)
    elif cut_off is not None:
        raise Fault(curve_path, "has no cut-off. Leave out lr_max, or choose another curve.")
    if curve == "option2" and not steel.stress_strain:
        raise Fault(
            f"{in_material}stress_strain",
            "is missing. The option2 curve needs it. Write points such as "
            '[{ strain = 0.0015, stress = "310 MPa" }, …].',
        )
    if isinstance(stress.residual, str):
        steel.require(("yield_strength",), f"The {stress.residual} residual stress", in_material)
    if steel.charpy and not steel.charpy.front_length and not dict(geometry).get("thickness"):
        raise Fault("geometry.thickness", 'is missing. Charpy data need it. Write "… mm".')
    if steel.specimen_thickness and not dict(geometry).get("thickness"):
        need = "The length of the crack front needs it."
        raise Fault("geometry.thickness", f'is missing. {need} Write "… mm".')
    if not geometry.takes_bending:
        for key, neutral in (("bending", 0), ("residual_bending", 0), ("misalignment", 1)):
            if acts(getattr(stress, key), neutral):
                fix = "Add it to the membrane stress."
                raise Fault(f"{stress_path}.{key}", f"has no solution for {name}. {fix}")
    if acts(stress.pressure) and not issubclass(solution, Pipe):
        fix = "Give the membrane stress that it causes."
        raise Fault(f"{stress_path}.pressure", f"needs a pipe, and {name} is not one. {fix}")
    if acts(stress.global_bending) and (not issubclass(solution, Pipe) or solution.axial):
        raise Fault(
            f"{stress_path}.global_bending",
            f"acts only on a circumferential flaw in a pipe, not on {name}. Leave it out.",
        )
