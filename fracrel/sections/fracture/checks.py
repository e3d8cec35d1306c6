"""Whether a geometry, its stresses, its steel and a curve can go together."""

from dataclasses import replace

from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import Value
from fracrel.inputs.units import LENGTH, STRESS, DisplayUnits
from fracrel.mechanics import EmbeddedCrack
from fracrel.mechanics.diagram.diagram import CurveName
from fracrel.mechanics.diagram.through_wall import SURFACE_FLAWS, without_toe
from fracrel.mechanics.pipes import Pipe
from fracrel.sections.fracture.material import Material
from fracrel.sections.fracture.profiles import ProofTestInputs, ResidualProfile
from fracrel.sections.fracture.stress import PARTS, Stress, acts
from fracrel.sections.geometries.base import GeometryInputs

# How far the last depth of a profile may be from the thickness, to which it is stretched.
_SPAN_TOLERANCE = 0.02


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
    solution, name, in_material = geometry.solution, geometry.type, f"{material_path}."
    if curve != "lefm":
        if not geometry.has_reference_stress:
            raise Fault(
                curve_path,
                f"needs a reference stress, and {name} has none. Give geometry.reference_membrane, "
                'or write "lefm" and check plastic collapse separately.',
            )
        steel.require(("yield_strength", "tensile_strength"), f"The {curve} curve", in_material)
    elif cut_off is not None:
        raise Fault(curve_path, "has no cut-off. Leave out lr_max, or choose another curve.")
    elif steel.tearing is not None:
        fix = 'Write "option1", or give the J at which tearing starts as j_integral.'
        raise Fault(curve_path, f"leaves out the plasticity that goes with tearing. {fix}")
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
    if stress.profile or stress.secondary or stress.residual_profile:
        _check_profiles(geometry, stress, stress_path)
    if stress.residual_profile:
        _check_weld(geometry, stress.residual_profile, f"{stress_path}.residual_profile")
    if stress.proof_test:
        steel.require(("tensile_strength",), "The proof test", in_material)
        _check_proof_test(geometry, stress.proof_test, steel, f"{stress_path}.proof_test")


def _check_profiles(geometry: GeometryInputs, stress: Stress, path: str) -> None:
    flaw, name = geometry.build().geometry, geometry.type
    known = isinstance(flaw, (*SURFACE_FLAWS, EmbeddedCrack)) or flaw.points == ("tip",)
    if not (known and geometry.takes_bending):
        key = next(key for key in PARTS if getattr(stress, key))
        fix = "Give its greatest value as a uniform stress."
        raise Fault(f"{path}.{key}", f"has no solution for {name}. {fix}")
    if (wall := getattr(flaw, "thickness", None)) is None:
        raise Fault("geometry.thickness", 'is missing. A stress profile needs it. Write "… mm".')
    for key, given in (("profile", stress.profile), ("secondary", stress.secondary)):
        if given and abs((last := given.build().depths[-1]) / wall - 1) > _SPAN_TOLERANCE:
            end, thickness = (DisplayUnits().format(x, LENGTH) for x in (last, wall))
            raise Fault(
                f"{path}.{key}.{'file' if given.file else 'depths'}",
                f"ends at {end}, but the wall is {thickness} thick. Give the stress from face to "
                f"face, with a last depth of {thickness}.",
            )
    if stress.profile and stress.profile.includes_toe and without_toe(flaw) is flaw:
        raise Fault(
            f"{path}.profile.includes_toe", "has no effect: this flaw takes no Mk. Remove it."
        )


def _check_weld(geometry: GeometryInputs, given: ResidualProfile, path: str) -> None:
    solution, girth = geometry.solution, given.weld_type == "girth"
    if not issubclass(solution, Pipe):
        return
    if given.weld_type == ("girth" if solution.axial else "butt"):
        raise Fault(
            f"{path}.weld_type",
            "runs across this flaw, and along a weld the stress is at yield throughout. Remove "
            f'residual_profile, or write "{"butt" if girth else "girth"}" for a weld along it.',
        )
    side = dict(geometry).get("side")
    if girth and side and given.cracked_face == ("cap" if side == "inside" else "root"):
        fault = f"is not the {side} of a girth weld, as geometry.side has it. Leave it out."
        raise Fault(f"{path}.cracked_face", fault)


def _check_proof_test(
    geometry: GeometryInputs, given: ProofTestInputs, steel: Material, path: str
) -> None:
    name, test = geometry.type, given.build()
    if given.test_pressure and not issubclass(geometry.solution, Pipe):
        fix = "Give the membrane stress that it causes as test_stress."
        raise Fault(f"{path}.test_pressure", f"needs a pipe, and {name} is not one. {fix}")
    if given.flaw_present and not geometry.has_reference_stress:
        raise Fault(
            f"{path}.flaw_present", f"needs a reference stress, and {name} has none. Remove it."
        )
    stress = replace(test, flaw_present=False).reference_stress(geometry.build().geometry)
    if stress > float(given.test_tensile_strength or steel.positive("tensile_strength")):
        raise Fault(
            f"{path}.{'test_pressure' if given.test_pressure else 'test_stress'}",
            f"gives {DisplayUnits().format(stress, STRESS)}, which is above the tensile strength. "
            "Check the number and its unit.",
        )
