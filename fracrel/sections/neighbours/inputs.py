"""The `neighbours` of a case, and its options for combining and recharacterising flaws."""

from itertools import combinations
from typing import Annotated, Any, Literal

from pydantic import Field

from fracrel.codes.interaction import ROUNDING, Rule, around, gaps
from fracrel.inputs.conditions import unless, when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, DisplayUnits
from fracrel.sections.neighbours.forms import form_of, wall_thickness
from fracrel.sections.neighbours.layout import circumference_of, found_flaws

MOST_NEIGHBOURS = 40


class Neighbour(Section):
    """Another flaw in the same wall, projected on to the plane of the main one."""

    start: Annotated[
        Value,
        Number(
            LENGTH,
            "Start of the neighbour",
            help="It is measured along the weld from the start of the main flaw, and is negative "
            "before it.",
        ),
    ]
    length: Annotated[Value, Number(LENGTH, "Length of the neighbour", above=0)]
    height: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Height of the neighbour",
            help="Its whole size through the wall. Leave it out beside a through crack.",
            above=0,
        ),
    ] = None
    ligament: Annotated[
        Value,
        Number(
            LENGTH,
            "Ligament of the neighbour",
            help="The sound metal between it and a face. It is zero for a surface flaw.",
            at_least=0,
        ),
    ] = default("0 mm")
    face: Annotated[
        Literal["same", "opposite"],
        About(
            "Face that its ligament is from",
            help="The face that the main flaw is measured from, or the other one.",
        ),
    ] = "same"
    name: Annotated[str, Field(max_length=80), About("Name of the neighbour")] = ""


Neighbours = Annotated[
    tuple[Neighbour, ...],
    About(
        "Neighbouring flaws",
        help="Other flaws in the same wall. Those that are close enough are also assessed as one.",
        advanced=True,
    ),
]


class FlawOptions(Section):
    """Mixed into the `assessment` section of a kind that takes `Neighbours`."""

    interaction: Annotated[
        Rule,
        About(
            "Rule for combining flaws",
            help="It sets how close two flaws must be to count as one. The most cautious joins "
            "them if any of the three codes would.",
            applies=when("neighbours"),
        ),
    ] = "most_cautious"
    recharacterise: Annotated[
        bool,
        About(
            "Recharacterise, and check leak before break",
            help="Also assess the surface flaw and the through crack that this flaw would "
            "become. The verdict does not change.",
            applies=unless("neighbours"),
            advanced=True,
        ),
    ] = False


def check_options(case: Any) -> None:
    """Raises a `Fault` where the neighbours or the options of a case cannot be honoured."""
    form, name = form_of(case.geometry), case.geometry.type
    if case.assessment.recharacterise:
        if form in (None, "through"):
            fault = f"needs a surface or embedded flaw with a length, and {name} is not one."
            raise Fault("assessment.recharacterise", f"{fault} Remove it.")
        if case.neighbours:
            raise Fault(
                "assessment.recharacterise",
                "is for one flaw. Run the case without it, and then enter the governing flaw, as "
                "combined, in a case of its own.",
            )
    if not case.neighbours:
        return
    if form is None:
        fix = "Give the main flaw a type that has a length, or enter one flaw that covers them all."
        raise Fault("neighbours", f"cannot be placed beside a flaw of type {name}. {fix}")
    if case.geometry.thickness is None:
        raise Fault("geometry.thickness", 'is missing. Neighbours need it. Write "… mm".')
    if case.acceptance is not None:
        fix = "Remove one of them, and hold each combined flaw against the table."
        raise Fault("acceptance", f"is for a flaw on its own, and this case has neighbours. {fix}")
    if len(case.neighbours) > MOST_NEIGHBOURS:
        fix = "Split the weld at a wide gap, or enter a cluster as one flaw."
        raise Fault("neighbours", f"has more than {MOST_NEIGHBOURS} flaws. {fix}")
    for index, neighbour in enumerate(case.neighbours):
        _check_in_wall(neighbour, f"neighbours.{index}", case, through=form == "through")
    _check_places(case)


def _mm(length: Any) -> str:
    return DisplayUnits().format(float(length), LENGTH)


def _check_in_wall(flaw: Neighbour, path: str, case: Any, *, through: bool) -> None:
    if through:
        if flaw.height is not None or float(flaw.ligament):
            raise Fault(
                f"{path}.{'height' if flaw.height else 'ligament'}",
                "has no use: beside a through crack, a flaw is taken as a through crack too. "
                "Leave it out.",
            )
        return
    if flaw.height is None:
        raise Fault(f"{path}.height", 'is missing. Write its size through the wall as "… mm".')
    wall = float(wall_thickness(case.geometry))
    if float(flaw.height) >= wall:
        fix = "Give a smaller height, or make this crack the main flaw, with a through type."
        raise Fault(f"{path}.height", f"leaves none of the wall of {_mm(wall)}. {fix}")
    if float(flaw.height) + float(flaw.ligament) > wall + ROUNDING:
        raise Fault(
            f"{path}.ligament",
            f"puts the flaw beyond the wall of {_mm(wall)}. Measure it to the near edge of the "
            f"flaw: with this height it is at most {_mm(wall - float(flaw.height))}.",
        )


def _check_places(case: Any) -> None:
    flaws = found_flaws(case)
    for first, second in combinations(range(len(flaws)), 2):
        if max(gaps(flaws[first], flaws[second])) < -ROUNDING:
            other = "the main flaw"
            if first:
                other = case.neighbours[first - 1].name or f"neighbours.{first - 1}"
            both = around([flaws[first], flaws[second]])
            raise Fault(
                f"neighbours.{second - 1}",
                f"overlaps {other}. Correct its start or its ligament, or enter the two as one "
                f"flaw, {_mm(both.length)} long and {_mm(both.height)} high.",
            )
    width, span = dict(case.geometry).get("width"), around(flaws).length
    if width is not None and span > float(width) + ROUNDING:
        fix = "Correct their starts, or give a wider plate."
        raise Fault("neighbours", f"and the main flaw span {_mm(span)}, more than the width. {fix}")
    if (circumference := circumference_of(case.geometry)) is not None:
        for index, flaw in enumerate(flaws[1:]):
            if flaw.length > circumference:
                fault = "is more than the circumference. Give a shorter flaw."
                raise Fault(f"neighbours.{index}.length", fault)
