"""What a growing crack cannot have beside neighbours, or if it is to be recharacterised."""

from typing import Any

from fracrel.inputs.faults import Fault
from fracrel.sections.neighbours.forms import form_of, wall_thickness
from fracrel.sections.neighbours.inputs import check_options
from fracrel.sections.neighbours.layout import found_flaws


def check_growth_options(case: Any) -> None:
    """`check_options`, and more."""
    check_options(case)
    if case.is_calibrated and (case.neighbours or case.assessment.recharacterise):
        raise Fault(
            "neighbours" if case.neighbours else "assessment.recharacterise",
            "cannot be used with a calibrated law, which is fitted to one flaw in one form. Give a "
            "growth law of the steel.",
        )
    if case.assessment.recharacterise:
        _check_later_forms(case)
    if case.neighbours:
        _check_neighbours(case)


def _check_later_forms(case: Any) -> None:
    faults = {
        "needs a fracture check to end the growth of the through crack. Add a [fracture] section, "
        "or failure.toughness.": not case.checks_fracture,
        "follows the crack beyond any final size. Remove failure.size or failure.section_ratio.": (
            case.failure.size or case.failure.section_ratio
        ),
        "cannot grow a through crack under a residual stress that varies with depth. Give a "
        "uniform one, with no peening.": case.has_profile,
        "cannot follow a load that is new each year. Put the greatest in the service into "
        "fracture.stress.membrane, and remove annual_maximum.": case.meets_extremes,
    }
    if fault := next((fault for fault, applies in faults.items() if applies), None):
        raise Fault("assessment.recharacterise", fault)


def _check_neighbours(case: Any) -> None:
    if case.shape is not None and case.shape.initial_aspect_ratio is not None:
        fix = "Give geometry.length instead."
        raise Fault("shape.initial_aspect_ratio", f"cannot set the length of neighbours. {fix}")
    for path in (path for pair in case.correlation for path in pair):
        if path.startswith(("neighbours.", "geometry.")):
            fault = f"names {path}, but each flaw is grown on its own. Remove that pair."
            raise Fault("assessment.correlation", fault)
    wall = wall_thickness(case.geometry)
    for index, (given, flaw) in enumerate(zip(case.neighbours, found_flaws(case)[1:], strict=True)):
        near, far = flaw.faces_reached(wall)
        if (near or far) and given.ligament.distribution:
            fault = "cannot be random for a surface flaw that grows. Give one value."
            raise Fault(f"neighbours.{index}.ligament", fault)
        if case.has_profile and form_of(case.geometry) == "surface" and not near:
            raise Fault(
                f"neighbours.{index}",
                "is not on the face that the residual stress or the peening is given from. Give a "
                "uniform residual stress, with no peening.",
            )
